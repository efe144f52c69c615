#!/bin/bash
# Other people's programs: their sweeps, their placeholders, and their heap behind a script.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

cat >hold.c <<'END'
#include <stdio.h>
#include <stdlib.h>
int main(int count, char **words) {
    void *volatile held = malloc(strtoul(words[1], NULL, 10));
    free(held);
    return printf("%s\n", words[count - 1]) < 0;
}
END
cc hold.c -o hold
cc -static hold.c -o static-hold
# shellcheck disable=SC2016 # the script expands these
printf '#!/bin/sh\necho "$*" >>seen\n"./$1" "$2" 19\ntrue\n' >wrapper
chmod +x wrapper
cat >c.json <<'END'
{ "instances": [ { "family": "ladder", "steps": 10 } ], "runs": 1, "massif": "heap",
  "algorithms": [ { "name": "mine", "memory": ["1M", "4M"], "parameters": { "block": { "from": 2, "to": 4, "times": 2 } },
                    "command": ["./wrapper", "hold", "{memory}", "{block}", "{vertices}", "{width}", "{objective}"] },
                  { "name": "static", "command": ["./wrapper", "static-hold", "999999"] } ],
  "plots": [ { "name": "p", "x": "memory", "y": "massif_heap_bytes", "algorithms": "mine" } ] }
END
thintrace bench c.json --out r >summary 2>/dev/null
[[ $(xargs -d '\n' <summary | tr -s ' ') == *'For 5 of the outside runs only the value was checked'* ]]
holds '.[:4] | all(.status == "ok" and .massif_heap_bytes == .memory and (.massif_note | test("that of hold")))
       and map(.contestant)[1] == "mine memory=1M block=4"' r/results.jsonl
holds '.[4] | .status == "ok" and .massif_heap_bytes == null and (.massif_note | test("static"))' r/results.jsonl
grep -qx 'hold 4194304 2 20 10 max' seen
same "$(head -n 1 r/results.csv | cut -d, -f 36,42) $(sed -n 3p r/results.csv | cut -d, -f 44)" "command,block 4"
grep -q 'mine, block = 4' r/plots/p.svg
sed -i 's/"4M"/"4M", "8M"/' c.json
same "$(thintrace bench c.json --out r --dry-run | grep -c '^run ')" 2

# One entry that reads {fst} is right whichever way the instance is optimised, names or none.
printf 'p q 2\nq r 3\np s 4\n' >graph.txt
jq '{runs: 1, massif: "none", plots: [], algorithms: .algorithms | map(select(.name == "fstshortestpath")),
     instances: [{family: "chain", length: 50, objective: ["max", "min"]}, {family: "edges", file: "graph.txt", objective: ["max", "min"]}]}' \
    "$root/configs/peers.json" >fst.json
thintrace bench fst.json --out fst >/dev/null 2>&1
holds 'all(.status == "ok" and .check == "full") and map(.value)[2:] == [5, 4] and .[0].value > 0 and .[1].value < 0' fst/results.jsonl
jq 'del(.algorithms[0].cost)' fst.json >unsigned.json
exits 0 'only the sign differs' thintrace bench unsigned.json --out fst

# A pass of massif that would be slow is left out, and the row says so.
jq -n '{instances: [{family: "ladder", steps: 10}], runs: 1, massif_limit: 5, plots: [],
        algorithms: [{name: "slow", command: ["sh", "-c", "sleep 0.5; echo 19"]}]}' >slow.json
exits 0 '' thintrace bench slow.json --out slow
holds '.[0] | .status == "ok" and .massif_heap_bytes == null and (.massif_note | test("left out"))
       and .cpu_seconds < .seconds and .user_seconds >= 0 and .system_seconds >= 0' slow/results.jsonl
tr -s '\n ' ' ' <out | grep 'Massif would be too slow on 1' >/dev/null
