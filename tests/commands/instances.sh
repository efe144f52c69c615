#!/bin/bash
# Other people's instances and builds: commands, globs, ready files, tags, `program` and `report`.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

# config INSTANCES [MORE]: writes c.json.
config() {
    jq -n "{instances: [$1], algorithms: [\"naive\"], runs: 1, massif: \"none\", plots: []} + {${2:-}}" >c.json
}
to_do() {
    runs_left c.json --out "$1"
}

# A path of n edges is worth n times the seed. The generator gets its arguments as they are.
cat >./make <<'END'
#!/bin/sh
printf '%s\n' "$*" >>made
case $1 in
3) echo 'out of <b>letters</b>' >&2; exit 7 ;;
4) echo 'still thinking' >&2; exec sleep 100 ;;
5) exit 0 ;;
6) echo 'a b c d e' ;;
*) seq "$1" | awk -v w="$2" '{ print $1 - 1, $1, w }' ;;
esac
END
chmod +x make
# shellcheck disable=SC2016 # it must stay text
config '{name: "p", command: ["./make", "{n}", "{seed}", "$(touch PWNED); {{x}"], parameters: {n: [2, 3, 4, 5, 6, 7], seed: 2}, timeout: 0.5, tags: {Lab: "A&B"}}'
exits 0 'out of <b>letters' thintrace bench c.json --out r
holds 'map(.status) == ["ok", "no_instance", "no_instance", "no_instance", "no_instance", "ok"] and .[5].value == 14
       and .[0].params == {n: 2, seed: 2, Lab: "A&B"} and (.[1].cause | test("status 7: out of"))
       and (.[2].cause | test("stopped after.*still thinking")) and (.[3].cause | test("printed nothing"))' r/results.jsonl
# shellcheck disable=SC2016
same "$(head -n 1 made) $(find . -name PWNED)" '2 2 $(touch PWNED); {x} '
grep -q 'out of &#60;b&#62;letters' r/report.html
thintrace bench c.json --out r >/dev/null 2>&1
same "$(wc -l <made) $(to_do r)" "6 0"
echo '# edited' >>./make
same "$(to_do r)" 6

# A generator may print a DAG file, and a ready one serves as it is.
thintrace gen chain length=50 objective=min -o kept.dag
config '{name: "printed", command: ["thintrace", "gen", "chain", "length={n}", "objective=min", "-o", "-"], parameters: {n: 50}},
        {family: "dag", file: "kept.dag", tags: {source: "kept"}}, {family: "chain", length: 50, objective: "min"}'
thintrace bench c.json --out dags >/dev/null 2>&1
holds 'length == 3 and all(.status == "ok") and (map([.value, .path_hash]) | unique | length) == 1' dags/results.jsonl

# The 24 files of one sweep give a line of 8 points for each algorithm.
mkdir data
for n in 10 20 40 80 160 320 640 1280; do
    for seed in 1 2 3; do ./make $n $seed >data/n$n-s$seed.txt; done
done
config '{name: "files", family: "edges", file: {glob: "data/n{n}-s{seed}.txt"}}' \
    'algorithms: ["naive", "value"], plots: [{name: "p", x: "vertices", y: "value"}]'
thintrace bench c.json --out globbed >/dev/null 2>&1
holds 'length == 48 and all(.value == .params.n * .params.seed)' globbed/results.jsonl
same "$(grep -c '<< END' globbed/plots/p.gp) $(grep -c '^1281 2560 1280 3840$' globbed/plots/p.gp) $(grep -cE '^[0-9 ]+$' globbed/plots/p.gp)" "2 2 16"
config '{family: "edges", file: {glob: "data/*-s1.txt"}}' 'plots: [{name: "p", x: "vertices", y: "value"}]'
thintrace bench c.json --out starred >/dev/null 2>&1
same "$(grep -c '<< END' starred/plots/p.gp) $(grep -cE '^[0-9 ]+$' starred/plots/p.gp)" "1 8"
config '{family: "edges", file: {glob: "data/*.csv"}}'
exits 2 'instances[0].file: no file matches' thintrace bench c.json --out never
[[ ! -e never ]]

# Two globs pair up by their names.
for pair in x:ACGT:ACT y:AAAA:CCCC; do
    IFS=: read -r name a b <<<"$pair"
    echo "$a" >"data/$name.a" && echo "$b" >"data/$name.b"
done
config '{family: "grid", a: {glob: "data/{gene}.a"}, b: {glob: "data/{gene}.b"}}'
thintrace bench c.json --out pairs >/dev/null 2>&1
holds 'map([.params.gene, .value]) == [["x", 1], ["y", 4]]' pairs/results.jsonl
echo ACGT >data/z.a
exits 2 'z.a has no partner' thintrace bench c.json --out pairs

# Another build takes its turns. This one opens only the files that it made itself.
cat >older <<END
#!/bin/sh
echo "\$1" >>'$PWD/calls'
case \$1 in
gen) thintrace "\$@" && for word; do case \$word in *.dag) touch "\$word.mine" ;; esac; done ;;
*) test -e "\$2.mine" && exec thintrace "\$@" ;;
esac
END
chmod +x older
config '{family: "chain", length: 500}' 'runs: 2, algorithms: ["labelled", {name: "labelled", label: "before", program: "./older"}]'
thintrace bench c.json --out builds >/dev/null 2>&1
holds 'map(.contestant) == ["labelled", "before"] and all(.canonical) and .[0].path_hash == .[1].path_hash' builds/results.jsonl
same "$(xargs <calls)" "info gen solve solve solve"
echo '# rebuilt' >>older
same "$(to_do builds)" 1

# A report makes fields, which the config's own can use and which can be edited without measuring.
config '{family: "ladder", steps: 10}' 'fields: {twice: "2 * Nodes + evaluations"},
    algorithms: [{name: "mine", command: ["sh", "-c", "echo nodes 40; echo 19; echo cells 7 >&2"], report: {Nodes: "nodes ([0-9]+)", evaluations: "cells ([0-9]+)", lost: "lost (.)"}}]'
exits 0 'no number for lost' thintrace bench c.json --out reported
holds '.[0] | .status == "ok" and .Nodes == 40 and .twice == 87 and .sweeps == 0.35 and .lost == null' reported/results.jsonl
sed -i 's/2 \* Nodes/3 * Nodes/' c.json
same "$(to_do reported) $(thintrace table reported --config c.json --fields twice --format csv | xargs)" "0 twice 127"
sed -i 's/3 \* Nodes/3 * nodes/' c.json
exits 2 'fields.twice: at character 5: unknown field "nodes": did you mean "Nodes"?' thintrace bench c.json --out never
sed -i 's/3 \* nodes/3 * (Nodes/' c.json
exits 2 'fields.twice: at character 25: expected ")"' thintrace bench c.json --out never
jq '.fields.twice = "(" * 1000 + "1" + ")" * 1000' c.json >deep.json
exits 2 'nested more than 64 deep' thintrace bench deep.json --out never
[[ ! -e never ]]

# A file that a program reads by itself counts once the entry depends on it. Without that, a forced
# generator that prints something new is pointed out.
# shellcheck disable=SC2016 # for the script
printf '#!/bin/sh\necho 0 1 "$(cat weight)"\n' >weighs
chmod +x weighs
echo 5 | tee weight >answer
config '{command: ["./weighs"]}' 'algorithms: ["naive", {name: "mine", command: ["sh", "-c", "cat answer"], depends: "answer"}]'
exits 0 '' thintrace bench c.json --out depends
echo 6 >weight
same "$(to_do depends)" 0
exits 0 'list them under "depends"' thintrace bench c.json --out depends --force
echo 6 >answer
same "$(to_do depends)" 1
jq '.instances[0].depends = ["weight"]' c.json >d.json && mv d.json c.json
exits 0 '' thintrace bench c.json --out depends
echo 7 | tee weight >answer
same "$(to_do depends)" 2
thintrace bench c.json --out depends --dry-run | grep 'not known before they run' >/dev/null
exits 0 '' thintrace bench c.json --out depends
holds 'map([.status, .value]) == [["ok", 7], ["ok", 7]]' depends/results.jsonl

# Another name or label measures nothing.
jq '.algorithms[1] += {name: "ours", label: "Our way"}' c.json >d.json && mv d.json c.json
same "$(to_do depends)" 0
exits 0 '' thintrace bench c.json --out depends
holds 'map([.algorithm, .contestant]) == [["naive", "naive"], ["ours", "Our way"]]' depends/results.jsonl
rm weight
exits 2 'instances[0]: depends: cannot read the file' thintrace bench c.json --out depends

# Two slips of a first program are named.
echo 1623.436 >weight
config '{command: ["./weighs"]}' 'algorithms: [{name: "rounds", command: ["echo", "1623.44"]},
    {name: "backwards", command: ["printf", "1623.436\\n1\\n0\\n"], path: "numbers"}]'
exits 0 'print it with %.17g' thintrace bench c.json --out slips
grep -q 'give the source first' err

# An optional instance whose file is not there is left out, with all that is only about it.
config '{family: "ladder", steps: 5}, {name: "kept", family: "edges", file: "gone.tsv", optional: true}' \
    'tables: [{name: "both", instances: ["ladder", "kept"], value: "value"}, {name: "one", instances: "kept", value: "value"}],
     expect: [{instances: "kept", field: "value", at_least: 1}]'
exits 0 'note: kept is left out, because the file gone.tsv is not there' thintrace bench c.json --out optional
holds '.[0].not_judged | length == 1' optional/run.json
exits 0 '' thintrace plot optional --config c.json
same "$(cd optional/plots && echo ./*.md)" ./both.md
printf 'x\ty\t3\n' >gone.tsv
exits 0 '' thintrace bench c.json --out optional
holds 'map(.group) == ["ladder", "kept"]' optional/results.jsonl
