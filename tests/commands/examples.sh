#!/bin/bash
# Each example gives the answer that its input was made to have, or that brute force finds.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

same "$(seam | grep -E '^(row 500:|energy)' | xargs)" "row 500: column 200 energy 3000"
same "$(align) $(align GATTACA gatcaca)" "3 1X3=1X1=1D 1 3=1X3="
same "$(force_align | sed -n '1p;3p' | xargs)" "score -5000 sound 1000 begins at frame 10000"

# The set must be independent, and weigh what the last line says.
checked_weight() {
    independent_set "$@" | awk -v width="$1" '/^weight/ { print (total == $2 && !touching) ? $2 : "wrong"; next }
        { taken[$1]; total += 1 + $1 * $1 % 23; touching += ($1 + width in taken) + (($1 + 1) % width > 0 && $1 + 1 in taken) }'
}
heaviest() {
    awk -v width="$1" -v count=$(($1 * $2)) 'function best(v,  without, with) {
            if (v == count) return 0
            without = best(v + 1)
            if (taken[v - width] || (v % width > 0 && taken[v - 1])) return without
            taken[v] = 1; with = best(v + 1) + 1 + v * v % 23; taken[v] = 0
            return with > without ? with : without }
        BEGIN { print best(0) }'
}
for shape in "1 9" "3 6" "4 5" "5 4"; do
    # shellcheck disable=SC2086 # two numbers
    same "$(checked_weight $shape -1)" "$(heaviest $shape)"
done
same "$(checked_weight 8 500 -1)" "$(checked_weight 8 500 9000000 | grep -v wrong)"

cp "$root"/examples/outside/full_table.awk .
jq '.runs = 1 | .massif = "none" | .plots = [] | .instances[0].vertices.to = 40000 | .instances +=
    [{family: "chain", length: 500, objective: "min", real: true}, {family: "fst", states: 300}, {family: "grid", m: 20, mode: "local", match: 2},
     {family: "edges", vertices: 900, sources: 0.1, seed: 2, objective: "bottleneck", algorithms: "root checkpoints"}]' "$root/examples/outside/contest.json" >c.json
thintrace bench c.json --out r >/dev/null 2>&1
holds 'length == 23 and all(.status == "ok" and (.canonical or .algorithm == "hirschberg"))' r/results.jsonl

# A user's own DP gives the canonical path as a plain loop and in both of the library's ways.
if command -v thintrace-own-ctc >/dev/null; then
    jq '.runs = 1 | del(.expect) | .instances[0] += {frames: 600, length: 90} | .instances[1].m = 400 | del(.instances[2:], .instances[].seed)
        | .algorithms |= map(if .memory then .memory = "24K" else . end)' "$root/configs/own.json" >own.json
    thintrace bench own.json --out own >/dev/null 2>&1
    holds 'length == 7 and all(.status == "ok" and .canonical)' own/results.jsonl
fi
