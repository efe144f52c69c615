#!/bin/bash
# Runs every `console` block of the manual from a copy of examples/data, and compares what it
# prints. Lines that tell a time or a plan vary, so they are left out of the comparison.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

steady() {
    grep -vE '^(cost|algorithm) ' || true
}

cp "$root"/examples/data/* .
awk '/^```console/ { inside = 1; next } /^```/ { inside = 0 } inside' "$root"/docs/*.md >expected
while read -r line; do
    echo "$line"
    bash -c "${line#\$ }" 2>&1 </dev/null || true
done < <(grep '^\$ ' expected) >found
(($(grep -c '^\$ ' found) > 15))
diff <(steady <expected) <(steady <found)

# The worked example of an algorithm gives naive's path. It is built in place of `value`.
if ! grep -q '^THINTRACE_SANITIZE:STRING=.' "$build/CMakeCache.txt"; then
    awk '/^```c/ { inside = 1; next } /^```/ { inside = 0 } inside' "$root/docs/extending.md" >halves.c
    cc -I "$root/engine" -I "$root/engine/include" -Dhalves_algorithm=value_algorithm -Wall -Werror halves.c -o halves \
        "$build"/harness/{CMakeFiles/thintrace.dir/main.c.o,libthintrace_harness.a} "$build/generators/libthintrace_generators.a" \
        "$build/engine/libthintrace_internal.a" -ljansson -lutf8proc -lz -lm -lpthread
    # The library's first program finds a path that costs what it says.
    awk '/^```c/ && !seen++ { inside = 1; next } /^```/ { inside = 0 } inside' "$root/docs/library.md" >walk.c
    cc -O2 -Wall -Werror -I "$root/engine/include" walk.c "$build/engine/libthintrace.a" -lm -lpthread -o walk
    ./walk | awk '/least cost/ { said = $NF } /enters/ { enters[$2] = $NF }
        END { for (step = 0; step < 20000; step++) { if (step in enters) column = enters[step]; sum += step * column % 7 }
              exit !(column == 999 && sum == said && sum > 0) }'
    # The README's call prints what its comment says.
    awk '/^```c$/ { inside = 1; print "#include <stdio.h>"; next } /^```/ && inside { print "}"; exit }
        inside { print } inside && /^#include/ { print "int main(void) {" }' "$root/README.md" >call.c
    cc -Wall -Werror -I "$root/engine/include" call.c "$build/engine/libthintrace.a" -lm -lpthread -o call
    grep -qF "/* $(./call) */" call.c
    for recipe in "pathwidth vertices=5000" "grid m=300 scoring=affine" "hmm states=3 length=90" "chain length=1"; do
        # shellcheck disable=SC2086 # several keys
        same "$(./halves solve $recipe -a halves --json | jq .path_hash)" "$(thintrace solve $recipe -a naive --json | jq .path_hash)"
    done
    # Its own key reaches it from a config, and is checked on the command line.
    echo '{"instances": [{"family": "chain", "length": 8e4}], "algorithms": [{"name": "halves", "share": [0.25, 0.5]}], "runs": 1, "massif": "none", "plots": []}' >own.json
    exits 2 'share must be from 0 to 0.9' ./halves solve chain -a halves --set share=2
    exits 2 'naive has no keys of its own' ./halves solve chain -a naive --set share=0.5
    ./halves bench own.json --out own >/dev/null 2>&1
    holds 'map(.settings.share) == [0.25, 0.5] and all(.canonical) and .[0].working_bytes > 1.4 * .[1].working_bytes' own/results.jsonl
fi

# The README's config gives its table.
awk '/^```json/ { inside = 1; next } /^```/ { inside = 0 } inside' "$root/README.md" | jq '.runs = 1 | .plots = []' >mine.json
same "$(thintrace bench mine.json 2>&1 | grep -A 3 '^vertices T')" "$(grep -A 3 '^vertices T' "$root/README.md")"

for key in $(jq -r '[.. | .properties? | objects | keys[]] | unique[]' "$root/configs/schema.json"); do
    grep -qF "\`$key\`" "$root"/docs/*.md || fail "no page describes the key $key"
done
