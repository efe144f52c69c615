#!/bin/bash
# Usage: figures.sh BUILD
# Makes all that is drawn or quoted from results/reference: plots/reference, paper/generated.tex,
# and the blocks between "<!-- generated: NAME -->" and "<!-- end -->" in the Markdown pages.
# A NAME of the form SET/TABLE is a table of that set's config, and any other comes from quoted/all.jq.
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
        | gsub("±"; "$\\pm$") | gsub("−"; "$-$") | gsub("\\s+"; " ");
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

(cd "$work/plots" && for table in */*.md; do jq -Rs --arg name "${table%.md}" '{($name): .}' "$table"; done) >"$work/pivots"
for page in README.md docs/results.md; do
    jq -j --rawfile page "$page" --slurpfile pivots "$work/pivots" '
        def line: map(gsub("(?<c>[|<*_`\\\\])"; "\\\(.c)")) | "| " + join(" | ") + " |\n";
        def markdown: (.rows[0] | line) + (.align | split("") | map(if . == "r" then "--:" else "---" end) | line) + (.rows[1:] | map(line) | add);
        (($pivots | add) + (.tables + .page_tables | map_values(markdown)) + (.sentences | map_values(. + "\n"))) as $blocks | $page
        | gsub("<!-- generated: (?<name>[a-z/-]+) -->\n([^<\n][^\n]*\n|\n)*";
               "<!-- generated: \(.name) -->\n\($blocks[.name] // error("nothing is called \(.name)"))")' "$work/quoted" >"$work/page"
    cp "$work/page" "$page"
done

# Only what a page or the report shows is kept. `thintrace plot` draws the rest.
find "$work/plots" \( -type f -o -type l \) -printf '%P\n' | while read -r file; do
    case $file in
    *.svg) grep -qF "plots/reference/$file" README.md docs/*.md ;;
    *.pdf) grep -qF "{${file%.*}}" paper/*.tex ;;
    *.tex) grep -qF "made{${file%.*}}" paper/*.tex ;;
    *) false ;;
    esac || rm "$work/plots/$file"
done
find "$work/plots" -type d -empty -delete
# A PDF holds the time at which it was drawn, so one that looks the same is kept.
find "$work/plots" -name '*.pdf' -printf '%P\n' | while read -r pdf; do
    if [[ -f plots/reference/$pdf ]] && cmp -s <(pdftoppm "plots/reference/$pdf") <(pdftoppm "$work/plots/$pdf"); then
        cp "plots/reference/$pdf" "$work/plots/$pdf"
    fi
done
rm -rf plots/reference
mv "$work/plots" plots/reference
