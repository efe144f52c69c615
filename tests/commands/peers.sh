#!/bin/bash
# The adapters give paths that our checker accepts, and OpenFst finds our costs.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

jq '.runs = 1 | .check = "full" | .plots = [] | del(.expect) | .algorithms |= map(del(.kernel)) |
    .instances |= map(del(.a, .b, .prefix) + {m: 90, n: [70, 110], divergence: 0.3})' "$root/configs/peers.json" >c.json
thintrace bench c.json --out r >/dev/null 2>&1
holds 'length >= 20 and all(.status == "ok" and .check == "full" and .rss_bytes > 0)' r/results.jsonl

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
