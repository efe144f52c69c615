#!/bin/bash
# What `export` writes has the DAG's own optimum, and `solve` takes a family in place of a file.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

printf '%s\n' 'say "hi",#x,2' '"#x",(a b),3' '"#x",other,1' 'start,other,9' >odd.csv
recipes=("grid m=30 n=25" "grid m=0 n=0" "grid m=20 scoring=affine mode=local match=2" "grid m=9 n=30 mode=semiglobal explicit=true"
    "band m=50 band=6 scoring=lcs" "chain length=300 objective=min real=true" "chain length=1 objective=bottleneck"
    "pathwidth vertices=400 objective=bottleneck" "gadget query=3" ladder late "nested blocks=3" "edges vertices=300 sources=0.1"
    "edges file=odd.csv" "edges file=odd.csv objective=bottleneck" "edges file=odd.csv target=(a~b)" "fst states=80"
    "hmm states=3 length=40" "dtw m=12 n=17" "knapsack items=12 capacity=90" "ctc frames=30 length=9" "graph m=12")
for recipe in "${recipes[@]}"; do
    read -ra keys <<<"$recipe"
    keys=("${keys[@]//\~/ }")
    thintrace gen "${keys[@]}" -o made.dag 2>/dev/null
    thintrace solve made.dag --json >direct
    same "$(TMPDIR=. thintrace solve "${keys[@]}" --json 2>/dev/null | jq -c '[.value, .path_hash]')" "$(jq -c '[.value, .path_hash]' direct)"
    for flag in --format=edges --numbers; do
        thintrace export made.dag "$flag" -o edges.tsv
        same "$recipe $(thintrace solve edges file=edges.tsv --json 2>/dev/null | jq .value)" "$recipe $(jq .value direct)"
    done
    [[ $recipe == *bottleneck* ]] && continue
    sign=$(thintrace info made.dag --json | jq 'if .semiring == "max-plus" then -1 else 1 end')
    cost=$(thintrace export made.dag --format fst | fstcompile --acceptor | fstshortestdistance --reverse | awk 'NR == 1 { print $2 }')
    holds ".[0].value * $sign - $cost | fabs < 1e-3" direct
done
for family in $(thintrace list | awk -F: '/^[a-z]+:/ { print $1 }'); do
    [[ " ${recipes[*]} " == *" $family "* ]] || fail "add a recipe for $family"
done
same "$(find . -name 'thintrace-*')" ""

thintrace export edges file=odd.csv 2>/dev/null | thintrace solve edges file=- objective=min --path path.txt >/dev/null 2>&1
same "$(paste -sd '|' path.txt)" 'say "hi"|#x|other'
same "$(thintrace export chain length=3000 k=2 --format dot | gc -n -e | awk '{ print $1, $2 }')" "3000 5997"
exits 2 'cannot hold a bottleneck' thintrace export chain objective=bottleneck --format fst
exits 2 'replace the input' thintrace solve edges file=odd.csv --path odd.csv
exits 2 'one word too many' thintrace solve made.dag made.dag
exits 2 'did you mean "grid"' thintrace solve gird m=5
exits 2 'cannot write' thintrace export chain length=1e5 -o /dev/full
