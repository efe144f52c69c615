#!/bin/bash
# What the README, the docs and the paper quote comes from results/reference, and only from there.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

mkdir -p copy/{plots,results}
cp -r "$root"/{scripts,configs,docs,paper,README.md} copy/
cp -r "$root/results/reference" copy/results/
cp "$root/plots/sweeps.gp" copy/plots/
# This set has most of the figures, of which a page shows the first.
jq '.plots |= .[:1]' "$root/configs/quick.json" >copy/configs/quick.json
copy/scripts/figures.sh "$build"
for file in README.md docs/results.md paper/generated.tex; do diff "$root/$file" "copy/$file"; done
diff <(cd "$root/plots/reference" && find . -type f | sort && cat ./*/*.tex) <(cd copy/plots/reference && find . -type f | sort && cat ./*/*.tex)
cp -r copy first
copy/scripts/figures.sh "$build"
diff -r first copy

jq -c 'if .group == "chain" and .algorithm == "naive" then .peak_bytes = 987 * 1048576 else . end' \
    first/results/reference/budgets/results.jsonl >copy/results/reference/budgets/results.jsonl
jq -c 'if .params.length == 16000 and .algorithm == "naive" then .working_bytes *= 9 else . end' \
    first/results/reference/scaling/results.jsonl >copy/results/reference/scaling/results.jsonl
jq -c '.expectations += [{met: false, text: "a lead is 1.23456; expected at least 77"}]' \
    first/results/reference/budgets/run.json >copy/results/reference/budgets/run.json
jq -c '.rss_bytes = 765 * 1048576' first/results/reference/genome/results.jsonl >copy/results/reference/genome/results.jsonl
copy/scripts/figures.sh "$build"
grep -q '765 MiB' copy/README.md
grep -qF '| missed in budgets | a lead is 1.2; expected at least 77 |' copy/docs/results.md
grep -qE '^\| chain .* 987 MiB' copy/docs/results.md
grep -qE '^chain .* 987 MiB' copy/plots/reference/budgets/budget-heap.tex
grep -qF '{genome rss}{765 MiB}' copy/paper/generated.tex
if cmp -s {first,copy}/plots/reference/scaling/growth.pdf; then fail "the figure did not change"; fi

grep -ohE '\\result\{[^}]+\}' "$root"/paper/*.tex | sort -u | while read -r use; do
    grep -qF "define${use#\\}" copy/paper/generated.tex || fail "the paper quotes $use, which is not generated"
done
