#!/bin/bash
# Files as other tools write them give the right value, or a note that names the doubt.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

# gives VALUE NOTE RECIPE ...: an empty NOTE means that there is none.
gives() {
    exits 0 "$2" thintrace solve "${@:3}" --json
    holds ".[0].value == $1" out
    [[ -n $2 || $(<err) != *note:* ]] || fail "${*:3}: $(<err)"
}

# Strands.
printf 'S\t1\tMMMYY\n' >protein.gfa
printf '>p\nRRKKK\n' >protein.fa
gives -7 "" graph graph=protein.gfa a=protein.fa matrix=BLOSUM62 gap_open=-50
printf 'S\ta\tAACCAGT\nS\tb\tGGATTC\nL\ta\t+\tb\t+\t0M\n' >two.gfa
printf '>r\nGAATCXACTGGTT\n' >turned.fa
gives 1 "" graph graph=two.gfa a=turned.fa
same "$(thintrace solve graph graph=two.gfa a=turned.fa --answer - 2>/dev/null | cut -f 5,6)" $'-\t>a>b'
same "$(thintrace solve graph graph=two.gfa a=turned.fa --answer - --format vg 2>/dev/null | cut -f 5,6,15)" $'+\t<b<a\tcg:Z:5=1X7='
printf '>r\nAACCAGUGGAUUC\n' >rna.fa
gives 3 "U and the other T" graph graph=two.gfa a=rna.fa
printf 'S\ta\tACTGGTT\nS\tb\tGGATTC\nL\ta\t-\tb\t+\t0M\n' >flipped.gfa
printf '>r\nAACCAGTGGATTC\n' >plain.fa
gives 0 "" graph graph=flipped.gfa a=plain.fa
exits 0 "strand=both" thintrace solve graph graph=flipped.gfa a=plain.fa strand=forward

# The choice of strand is inside the solve: its work is counted, and its memory is in the budget.
thintrace solve graph graph=two.gfa a=plain.fa --json --no-pruning -a value strand=forward >one 2>/dev/null
thintrace solve graph graph=two.gfa a=plain.fa --json --no-pruning -a value >two 2>/dev/null
cat one two >both
holds '.[1].evaluations >= 2 * .[0].evaluations' both
exits 3 "too small" thintrace solve graph graph=two.gfa a=plain.fa --memory 16

printf '>ref\nAACCAGTGGATTCAAAAAAA\n' >long.fa
same "$(thintrace solve grid a=plain.fa b=long.fa prefix=13 --answer - --format sam 2>/dev/null | grep -o 'LN:.*')" LN:20

# Columns.
printf 'lat,lon\n1,7\n2,9\n4,9\n' >first.csv
printf 'lon,lat\n7,1\n9,2\n9,4\n' >second.csv
exits 0 "list the names in the key columns" thintrace solve dtw a=first.csv b=second.csv
exits 0 "" thintrace solve dtw a=first.csv b=second.csv columns=lat,lon --json
holds '.[0].value == 0' out
printf '1 5 6 0\n1 7 8 0\n1 9 9 0\n' >first.txt
printf '2 5 6 1\n2 7 8 1\n2 9 9 1\n' >second.txt
gives 0 "" dtw a=first.txt b=second.txt columns=2-3
gives 3 "" dtw a=first.txt b=second.txt columns=2-3,4
exits 2 "columns" thintrace solve dtw a=first.txt b=second.txt columns=3-9

# Comments may hold anything, and be of any length.
arcs=$'p sp 3 3\na 1 2 4\na 2 3 4\na 1 3 5'
echo "$arcs" >road.gr
gives 8 "objective=min" edges file=road.gr
{ for _ in $(seq 3000); do echo "c it's \"long, and; odd"; done; echo "$arcs"; } >wordy.gr
gives 5 "" edges file=wordy.gr objective=min
printf '%%%%MatrixMarket matrix coordinate unsigned-integer general\n%% a 3" nail, \xff\n3 3 2\n1 2 6\n2 3 1\n' >small.mtx
gives 7 "" edges file=small.mtx

echo 'p q 1e280' >huge.tsv
thintrace count edges file=huge.tsv --temperature 1e-90 --json 2>/dev/null >out
/usr/bin/python3 -c 'import json, sys; json.load(open("out"), parse_constant=sys.exit)'

# Speech. Each frame has one token at -1, and the others at -50.
heard() {
    for token in "${@:2}"; do
        for k in $(seq 0 $(($1 - 1))); do printf '%s ' $((k == token ? -1 : -50)); done
        echo
    done >heard.txt
}
speech=(ctc emissions=heard.txt targets=said.txt vocabulary=tokens.json)
heard 3 1 0 2
echo '["<pad>", "Ж", "Й"]' >tokens.json
echo 'жй' >said.txt
gives -3 "case" "${speech[@]}"
printf 'ЖИ\xcc\x86\n' >said.txt
gives -3 "" "${speech[@]}"
echo '«ЖЙ»!' >said.txt
exits 2 "unknown=" thintrace solve "${speech[@]}"
gives -3 "" "${speech[@]}" unknown=skip
echo 'Ж7' >said.txt
gives -1 "" "${speech[@]}" unknown=star
printf 'ЖЙ\n#1\n' >said.txt
gives -3 "said.txt:2" "${speech[@]}"
: >said.txt
gives -101 "no targets" "${speech[@]}"
echo 'ЖЙ' >said.txt
echo '{"rus": {"<pad>": 0, "Ж": 1, "Й": 2}}' >tokens.json
gives -3 "" "${speech[@]}"
echo '{"bul": {"<pad>": 0}, "rus": {"<pad>": 0, "Ж": 1, "Й": 2}}' >tokens.json
exits 2 "language" thintrace solve "${speech[@]}"
gives -3 "" "${speech[@]}" language=rus
heard 3 0 2 1
echo '["Ж", "Й", "_"]' >tokens.json
for blank in 2 -1 _; do gives -3 "" "${speech[@]}" blank=$blank; done
exits 2 "blank" thintrace solve "${speech[@]}" blank=nothing
heard 6 4 0 5
echo '["<blk>", "d", "o", "g", "▁dog", "s"]' >tokens.json
echo dogs >said.txt
gives -3 "" "${speech[@]}" units=subwords
heard 6 4 0 0 5
exits 0 "units=subwords" thintrace solve "${speech[@]}"

# The rooms: only the engine knows a problem's insides, and a generator solves nothing.
if grep -rE '#include "(problems|lattice)/' "$root"/{generators,harness,examples}; then fail "a header of a problem is included"; fi
if grep -rE 'tt_solve|solve_dag|settle_strand' "$root/generators"; then fail "a generator solves"; fi
