#!/bin/bash
# Usage: figures.sh BUILD
# Makes all that is drawn or quoted from results/reference: plots/reference, paper/generated.tex,
# and the blocks between "<!-- generated: NAME -->" and "<!-- end -->" in the Markdown pages.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for folder in results/reference/*/; do
    name=$(basename "$folder")
    "$1/thintrace" plot "$folder" --config "configs/$name.json" --out "$work/plots/$name" >/dev/null
    jq -s --arg name "$name" '{($name): {run: .[0], rows: .[1:]}}' "$folder/run.json" "$folder/results.jsonl"
done >"$work/sets"
for file in results/reference/*.jsonl; do
    jq -s --arg name "$(basename "$file" .jsonl)" '{($name): .}' "$file"
done >>"$work/sets"
jq -s -L scripts/quoted -f scripts/quoted/all.jq "$work/sets" >"$work/quoted"

mkdir -p "$work/plots/sweeps"
jq -rs -f scripts/quoted/sweeps.jq results/reference/sweeps/results.jsonl >"$work/sweeps"
for format in svg pdf; do
    gnuplot -e "format = '$format'" "$work/sweeps" plots/sweeps.gp >"$work/plots/sweeps/predicted.$format"
done

jq -r '
    def latex: gsub("(?<c>[\\\\{}$&#%_^~<>|])"; "\\symbol{\(.c | explode[0])}") | gsub("×"; "$\\times$") | gsub("ω"; "$\\omega$")
        | gsub("±"; "$\\pm$") | gsub("†"; "\\rlap{\\dag}") | gsub("‡"; "\\rlap{\\ddag}") | gsub("\\*"; "\\rlap{*}") | gsub("\\s+"; " ");
    def line: map(latex) | join(" & ") + " \\\\";
    # A long heading over numbers takes two lines. It breaks after a colon or a comma, or else near its middle.
    def folded: . as $words | (length / 2) as $half
        | ([match("[:,] "; "g") | .offset + 1] | last) // ([match(" "; "g").offset] | min_by(. - $half | fabs)) | . as $at
        | if $at and $half > 4.5 then "\\twolines{\($words[:$at] | latex)}{\($words[$at + 1:] | latex)}" else $words | latex end;
    def heading($align): [range(length) as $k | .[$k] | if $align[$k:$k + 1] == "r" then folded else latex end] | join(" & ") + " \\\\";
    "% Made by `make figures` from results/reference.",
    (.numbers | to_entries[] | "\\defineresult{\(.key)}{\(.value | latex)}"),
    (.tables | to_entries[] | .value as $table | "\\defineresult{table \(.key)}{\\begin{tabular}{@{}\($table.align)@{}}\\toprule",
        ($table.rows[0] | heading($table.align)) + " \\midrule", ($table.rows[1:][] | line), "\\bottomrule\\end{tabular}}")' "$work/quoted" >"$work/generated.tex"
cp "$work/generated.tex" paper/

for page in README.md docs/results.md; do
    jq -j --rawfile page "$page" '
        def line: map(gsub("(?<c>[|<*_`\\\\])"; "\\\(.c)")) | "| " + join(" | ") + " |\n";
        def markdown: (.rows[0] | line) + (.align | split("") | map(if . == "r" then "--:" else "---" end) | line) + (.rows[1:] | map(line) | add);
        .tables as $tables | $page
        | gsub("<!-- generated: (?<name>[a-z]+) -->\n(\\|[^\n]*\n)*"; "<!-- generated: \(.name) -->\n\($tables[.name] | markdown)")' "$work/quoted" >"$work/page"
    cp "$work/page" "$page"
done

find "$work/plots" -type f ! -name '*.svg' ! -name '*.pdf' -delete
find "$work/plots" -type d -empty -delete
# A PDF holds the time at which it was drawn, so one that looks the same is kept.
find "$work/plots" -name '*.pdf' -printf '%P\n' | while read -r pdf; do
    if [[ -f plots/reference/$pdf ]] && cmp -s <(pdftoppm "plots/reference/$pdf") <(pdftoppm "$work/plots/$pdf"); then
        cp "plots/reference/$pdf" "$work/plots/$pdf"
    fi
done
rm -rf plots/reference
mv "$work/plots" plots/reference
