#!/bin/bash
# A study over a month, as docs/start.md tells it. It is changed only through thintrace, tar and an
# editor, for which sed stands; the rest is checking.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

mkdir -p lab/study lab/data
cd lab/study
cp "$root"/examples/folding/fold.c .
cc -O2 fold.c -o fold
echo GGGAAAUCCGGAAACC >../data/short.txt
cat >common.json <<'END'
{ "algorithms": [ { "name": "table", "command": ["./fold", "table"], "stdin": "{input}" },
                  { "name": "mine", "command": ["sh", "mine.sh"], "stdin": "{input}" } ],
  "baseline": "table", "runs": 3, "massif": "none" }
END
cat >study.json <<END
{ "include": "common.json",
  "instances": [ { "name": "RNA", "family": "none", "command": ["./fold", "draw", "{n}", "{seed}"],
                   "parameters": { "n": { "from": 50, "to": 100, "step": 50 }, "seed": [1, 2] } },
                 { "name": "short", "family": "none", "file": "../data/short.txt" },
                 { "name": "mine too", "family": "none", "file": "$PWD/../data/short.txt" } ],
  "plots": [ { "name": "time", "x": "n", "y": "seconds" } ] }
END
echo 'exec ./fold sparse' >mine.sh

# Measure, and add instances.
exits 0 '' thintrace bench study.json --out r
holds 'length == 12 and all(.status == "ok" and (.measured | fromdate) > 0 and (.program_hash | length) == 32)' r/results.jsonl
sed -i 's/"to": 100/"to": 150/' study.json
exits 0 'not measured again: 12 of the runs' thintrace bench study.json --out r
exits 0 'nothing to compare' thintrace compare r

# Change a contestant, and compare.
sed -i '1i sleep 0.1' mine.sh
exits 0 'not measured again: 8 of the runs' thintrace bench study.json --out r
exits 1 'in the 8 runs that have been measured again' thintrace compare r
same "$(lines_with 'mine: another program' out) $(lines_with 'mine: time' out)" "8 8"

# Drop a run.
sed -i 's/"include"/"filter": "!n=150 seed=2 mine", "include"/' study.json
exits 0 '1 rows of this folder are not in the config' thintrace bench study.json --out r
holds 'length == 15' r/results.jsonl

# Merge a second folder, which has another seed, and two instances that both have measured.
sed 's/\[1, 2\]/3/; s/"filter": "[^"]*",//' study.json >more.json
exits 0 '' thintrace bench more.json --out second
exits 0 'conflict: r and second both have short / mine' thintrace merge r second -o all
holds 'length == 21 and (map(.id) | unique | length) == 21' all/results.jsonl
holds 'length == 12' all/history.jsonl
exits 0 '' thintrace table all --value seconds --rows n --instances RNA --format csv
same "$(wc -l <out)" 4
sed -i 's/\[1, 2\]/[1, 2, 3]/' study.json
exits 0 'not measured again: 21 of the runs' thintrace bench study.json --out all
holds 'length == 12' all/history.jsonl

# Archive, unpack elsewhere, and run again.
# shellcheck disable=SC2016 # backquotes of Markdown
exits 0 'not packed: The program `sh`' thintrace archive all -o ../../study.tar.gz
cd "$scratch"
rm -r lab
mkdir elsewhere
tar -xzf study.tar.gz -C elsewhere
same "$(tar -tvzf study.tar.gz | awk '{ print $2 }' | sort -u)" 0/0
cd elsewhere/study
if grep -rF -e "$scratch" -e "$root" .; then fail "the archive has a path of this machine"; fi
sed -n 's/^    //p' HOW-TO-RUN.md >steps
bash -e steps >log 2>&1 || fail "$(<log)"
[[ -s results/plots/time.pdf ]]
same "$(jq -c '[.id, .status, .value, .program_hash]' again/results.jsonl)" "$(jq -c '[.id, .status, .value, .program_hash]' results/results.jsonl)"
