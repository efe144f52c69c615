#!/bin/bash
# Usage: reference.sh BUILD JOBS [SET ...]
# Measures results/reference again, or some of its sets.
# The work stays in results/local/reference, so a second call resumes it.
set -euo pipefail
cd "$(dirname "$0")/.."
thintrace=$1/thintrace

# Every contestant's malloc asks for huge pages. A virtual machine can bill a small page's fault
# as user time, which would flatter whatever touches little memory.
export GLIBC_TUNABLES=glibc.malloc.hugetlb=1

sets=("${@:3}")
((${#sets[@]})) || sets=(
    peers applications divergence own explicit orders pruning jobs memory textbook kernels quick scaling widths sweeps passes sums
    budgets large genome failure-rates independent-set inputs peer-packages
)
mkdir -p results/local/reference results/reference

for name in "${sets[@]}"; do
    work=results/local/reference/$name
    # A set of counts, which times nothing, is a script that prints its rows.
    if [[ -x scripts/$name.sh ]]; then
        "scripts/$name.sh" "$1" >"$work.jsonl"
        mv "$work.jsonl" results/reference/
        continue
    fi
    # A missed expectation is a result too.
    "$thintrace" bench "configs/$name.json" --out "$work" --jobs "$2" || [[ $? == 1 ]]
    "$thintrace" bench "configs/$name.json" --out "$work" --clear-cache
    mkdir -p "results/reference/$name"
    cp "$work/results.jsonl" "$work/run.json" "results/reference/$name/"
done
