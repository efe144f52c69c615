#!/bin/bash
# Tables as people write them, and what the commands say about their order.
# shellcheck source=tests/commands/cases.sh
. "$(dirname "$0")/cases.sh"

# reads CONTENT VALUE MESSAGE FAMILY [KEY ...]: the file t has this value, and the message is said.
reads() {
    printf '%b' "$1" >t
    exits 0 "$3" thintrace solve "${@:4}" file=t --json
    same "$(jq .value out)" "$2"
}

case_a_column_called_id() {
    reads 'id,manager_id,time\n7,3,10\n9,7,25\n' 35 'from "id" to "manager_id"' edges
    reads 'id,dst,cost\na,b,2\nb,c,3\n' 5 'from "id" to "dst"' edges
    reads 'id,a,b,cost\n0,x,y,2\n1,y,z,3\n' 5 'from "a" to "b"' edges
    reads 'id,parent,days\n1,0,3\n2,1,4\n' 1 '"id" is read as an index: if it is a vertex' edges
}

case_named_columns_settle_the_separator() {
    reads 'job;hours;needs\ndig;2;get a permit\npour the floor;5;dig\n' 7 'read 2 edges' edges from=needs to=job weight=hours
}

case_an_empty_from_begins_a_path() {
    reads 'job\thours\tneeds\ndig\t2\t\npour\t5\tdig\n' 7 '1 with an empty from' edges from=needs to=job weight=hours
    reads 'from,to,weight\n,a,2\n,b,9\na,c,1\nb,c,1\n' 3 '' edges source=a
    printf 'job,hours,needs\ndig,2,\npour,5\n' >t
    exits 2 't:3: 2 fields, where 3 are expected' thintrace solve edges file=t from=needs to=job weight=hours
    printf 'job,hours,needs\ndig,2,\npour,5,dig\nTotal,7,\n' >t
    exits 2 't:4: this line looks like a sum' thintrace solve edges file=t from=needs to=job weight=hours
    printf 'from,weight\na,1\n' >t
    exits 2 'from= and to=' thintrace solve edges file=t header=true weight=weight
}

case_ids_as_floats_and_a_list_in_one_field() {
    for order in auto given; do
        reads 'from,to,weight\n1,2E+00,1\n2,3E+00,1\n' 2 'ids are read as numbers' edges order=$order
        reads 'from,to,weight\ns,a,1\ns,b,1\na;b,c,5\n' 5 '"a;b" is read as one vertex' edges order=$order
    done
}

case_scores_in_an_automaton() {
    reads '0 1 7 7 1.5\n0 1 8 8 0.25\n1 2 -1 -1 0\n2\n' 0.25 'objective=max' fst
    reads '0 1 7 7 1.5\n0 1 8 8 0.25\n1 2 -1 -1 0\n2\n' 1.5 '' fst objective=max
}

case_the_weight_before_the_profit() {
    reads '3 10\n4 8\n6 70\n5 40\n' 4 'columns=weight,profit' knapsack
    reads '3 10\n4 8\n6 70\n5 40\n' 78 'profit from column 2' knapsack columns=weight,profit
    printf 'profit,weight\n3,4\n' >t
    exits 2 'the other order' thintrace solve knapsack file=t capacity=5 columns=weight,profit
}

case_a_dot_in_fastq() {
    printf '@r\nG.T.A\n+\nIIIII\n' >a.fq
    echo GNTCA >b
    same "$(thintrace solve grid a=a.fq b=b --json 2>/dev/null | jq .value)" 1
}

case_a_wide_order_gets_a_note_and_a_profile() {
    awk -v long=300 -v short=5 -f "$root/scripts/long-grid.awk" >t
    exits 0 'order=search would give a width of about 6' thintrace gen edges file=t -o t.dag
    thintrace info t.dag --profile --json >facts
    holds '.[0] | (.profile | length == 64 and last[0] == 1499 and (map(.[1]) | max) == 301) and .longest_lived[0].steps == 301' facts
    same "$(jq .least_bytes facts)" "$(thintrace solve t.dag -m min --json | jq .least_bytes)"
    exits 0 'width 301' thintrace gen edges file=- order=given -o t.dag <t
}

case_a_generator_in_c() {
    jq '. + {runs: 1, massif: "none", plots: []}' "$root/examples/outside/inventory.json" >c.json
    rows 'all(.canonical) and map(.vertices) == [100100, 100100, 1000100, 1000100]'
}

case_the_spread_of_seeds_and_a_ratio_to_one_name() {
    config '(sh("ours"; "echo 19 {seed}0") | .["label"] = "first" | .filter = "left"), (sh("ours"; "echo 19 5") | .["label"] = "second" | .filter = "right"),
            sh("theirs"; "echo 19 60") | .report = {cost: " ([0-9]+)"}' \
        'instances: [{name: ("left", "right"), family: "none", parameters: {seed: [1, 2, 3]}}],
         tables: [{name: "t", rows: "group", algorithms: "theirs", value: "cost", relative_to: "ours", spread: true}]'
    rows 'length == 12'
    same "$(grep -E '^(left|right)' r/plots/t.txt | xargs)" 'left 3× ±100% right 12× ±0%'
    # With two of that name on one instance, there is no telling which is meant.
    jq 'del(.algorithms[].filter)' c.json >both.json
    exits 2 'unknown label "ours"' thintrace bench both.json --out r
}

case_an_included_program_finds_the_file_of_a_glob() {
    mkdir common && echo 7 >n1.txt
    echo '{"algorithms": [{"name": "reader", "command": ["cat", "{text}"]}]}' >common/programs.json
    config '' 'include: "common/programs.json", instances: [{family: "none", value: 7, parameters: {text: {glob: "n{seed}.txt"}}}]'
    rows 'map([.status, .value]) == [["ok", 7]]'
}

run_cases
