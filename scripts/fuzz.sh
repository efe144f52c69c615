#!/bin/sh
# Usage: fuzz.sh BUILD SECONDS JOBS
# Runs each fuzzer for SECONDS, JOBS at a time. Corpora, logs and findings stay in BUILD/corpus.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "$1" && pwd)

seed() {
    mkdir -p "$build/corpus/$1"
    parser=$1
    shift
    (cd "$root" && cp --backup=numbered "$@" "$build/corpus/$parser/")
}
data=examples/data
seed config configs/small.json
seed dag "$root"/tests/fixtures/*/*.dag
seed edges $data/house.csv
seed fst $data/words.fst.txt
seed gfa $data/gene.gfa
seed speech $data/heard.txt $data/said.txt $data/tokens.json
seed hmm $data/weather.json
seed knapsack $data/bag.txt
seed matrix $data/dna.matrix
seed observations $data/quick.txt $data/read.fa
seed path $data/quick.txt
seed results tests/fixtures/v1/results/results.jsonl
seed sequence $data/read.fa $data/references.fa
seed series $data/slow.txt

mkdir -p "$build/corpus/expression"
printf '%s' '-a ^ 2 / log2(b + 1e3) * max(1, sqrt(a), min(.5, b))' >"$build/corpus/expression/sample"

# The other formats of each reader, as the tests spell them, and each reader's seeds in gzip.
"$build/fuzz_seeds" "$build/corpus"
for parser in edges sequence series; do
    cat "$build/corpus/$parser"/sample-* | gzip >"$build/corpus/$parser/packed"
done

cd "$build/corpus"
# The files that go with a fuzzed one.
echo ACCA >letters
echo 1 1 >numbers
printf '%s\n' - '|' A C >tokens
yes -- '-1 -2 -1 -3' | head -n 12 >emissions
# shellcheck disable=SC2016 # the inner shell expands these
for parser in */; do echo "${parser%/}"; done | xargs -n 1 -P "$3" sh -c '
    if "../fuzz_$2" -max_total_time="$1" -timeout=60 -close_fd_mask=2 -artifact_prefix="$2-" "$2" >"$2.log" 2>&1
    then echo "$2: $(tail -n 1 "$2.log")"
    else echo "$2: FINDING, see $PWD/$2.log"; exit 1
    fi' fuzz "$2"
