#!/bin/bash
# The adapters give paths that our checker accepts, and OpenFst finds our costs.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

cp -r "$root/configs/common" .
printf '>b\nGATTACAGATTACACCGGTT\n' >b.fa
printf '>one\nGATTACGATTACACCAGGTA\n' >one.fa
{ cat one.fa && printf '>two\nGATTACAGACCGGTT\n'; } >two.fa
small='.runs = 1 | .check = "full" | del(.expect) |
    .algorithms |= map(if .command[0] == "thintrace" then .command |= map(sub("^avx2$"; "auto")) else . end) |
    if .instances then .instances |= map(if .family == "none" then .parameters += ({a: (if .name | test("reads") then "two.fa" else "one.fa" end), b: "b.fa"} | map_values("\(env.PWD)/\(.)"))
                                         else del(.a, .b, .prefix, .seed) + {m: 90, n: [70, 110], divergence: 0.3} end) else . end'
jq "$small" "$root/configs/common/aligners.json" >common/aligners.json
jq "$small" "$root/configs/peers.json" >c.json
exits 0 '' thintrace bench c.json --out r
# Each entry whose program is here has its rows, and they agree in their values.
wanted=$(jq -r '.config | (.algorithms | INDEX(.label // .name)) as $known | .instances[] | (.n // [1])[] as $size | $known[.algorithms[]].command[0]' r/run.json |
    while read -r program; do command -v "$program" || true; done | wc -l)
holds "length == $wanted and $wanted >= 40" r/results.jsonl
holds 'all(.status == "ok" and .rss_bytes > 0 and .doubts == [] and .check != "none")' r/results.jsonl

# A race checks only an adapter's value, so its path is checked here.
jq -n '{runs: 1, massif: "none", check: "full", plots: [],
        instances: [{family: "grid", m: 90, n: [70, 110], divergence: 0.3} | . + ({name: "edit", algorithms: "edit"},
                    {name: "affine", algorithms: "affine", match: 0, mismatch: -4, gap_open: -6, gap_extend: -2})],
        algorithms: [("edlib A B", "wfa2 ultralow A B", "wfa2 high A B" | {name: "edit", "label": .}),
                     ("wfa2 ultralow A B -4 -6 -2", "wfa2 high A B -4 -6 -2", "parasail nw_trace_scan_16 A B 0 -4 -6 -2" | {name: "affine", "label": .})
                     | . + {path: "cigar", optional: true, command: ("thintrace-\(.label)" | sub("A B"; "{a} {b}") | split(" "))}]}' >paths.json
exits 0 '' thintrace bench paths.json --out paths
holds 'length >= 4 and all(.status == "ok" and .check == "full")' paths/results.jsonl

for seed in $(seq 12); do
    awk -v seed="$seed" 'BEGIN {
        srand(seed)
        print 0, 1, 1, 1, 0.5
        for (to = 2; to < 40; to++)
            for (arc = 0; arc < 3; arc++) print int(rand() * to), to, arc + 1, to, int(rand() * 40 - 8) / 4
        for (state = 30; state < 40; state += 3) print state, int(rand() * 20) / 4 }' >machine.txt
    theirs=$(fstcompile machine.txt | fstshortestpath | fstprint | awk 'NF == 5 || NF == 2 { cost += $NF } END { print cost + 0 }')
    fstcompile machine.txt | fstprint | thintrace gen fst file=- -o machine.dag
    same "$(thintrace solve machine.dag --answer arcs --json | jq .value)" "$theirs"
    # The arcs of the answer, with the final weight of their last state, add up to the same.
    same "$(awk 'NR == FNR { cost += $3; last = $2; next } NF == 2 && $1 == last { print cost + $2 }' arcs machine.txt)" "$theirs"
done

# abPOA builds a graph of two mitochondria, and its exact mode aligns a mixture of them.
letters() {
    gzip -dc "$root/build/data/MT-$1.fa.gz" | grep -v '>' | tr -d '\n' | cut -c "$2" | tr acgt ACGT
}
flank=ACGTTGCAAGCTTCGATGCC
printf '>%s\n%s\n' human "$flank$(letters human 577-3000)$flank" orang "$flank$(letters orang 1-2400)$flank" >apes.fa
abpoa -r 3 apes.fa >apes.gfa 2>/dev/null
for other in 1300-1500 9000-9200; do
    printf '>mixture\n%s\n' "$flank$(letters human 577-1700)$(letters orang "$other" | tr C T)$(letters orang 1400-2350)$flank" >mixture.fa
    abpoa -b -1 -M 1 -X 2 -O 2,0 -E 1 -r 3 -i apes.gfa mixture.fa >joined.gfa 2>/dev/null
    same "$(thintrace solve graph graph=apes.gfa a=mixture.fa match=2 mismatch=-4 gap_open=-4 gap_extend=-2 --json 2>/dev/null | jq .value)" \
        "$(thintrace-abpoa-score joined.gfa 2 -4 -4 -2)"
done

# The plain loop over an explicit DAG finds our optimum, of either sign.
for recipe in "grid m=200 explicit=true" "pathwidth vertices=5000"; do
    # shellcheck disable=SC2086 # several keys
    thintrace gen $recipe -o loop.dag
    same "$(thintrace-plain-loop loop.dag | head -n 1)" "$(thintrace solve loop.dag --json | jq .value)"
done

# Each textbook method finds an optimal path, also where a side is empty or the blocks are uneven.
jq -n '{runs: 1, massif: "none", check: "full", plots: [],
        instances: [{family: "grid", m: [0, 1, 67, 301], n: [0, 2, 250], divergence: 0.3}],
        algorithms: [(["hirschberg"], ["checkpoints"], ["fastlsa", "2"], ["fastlsa", "7"])
                     | {name: join(" "), path: "cigar", command: (["thintrace-textbook-\(.[0])", "{a}", "{b}"] + .[1:])}]}' >textbook.json
exits 0 '' thintrace bench textbook.json --out textbook
holds 'length == 48 and all(.status == "ok" and .check == "full")' textbook/results.jsonl
