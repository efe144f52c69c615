#!/bin/bash
# Hostile names stay text in commands, plots, the CSV and the page; and the page works in Chromium.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

# shellcheck disable=SC2016 # meant literally
nasty='="q" '\''s'\'' `touch PWNED` $(touch PWNED) <script>document.title="PWNED"</script> 5%d a_b #x'$'\n''end'
folder="it's 100%p \$(touch PWNED) #1"
mkdir "$folder"
printf 'a b 1\n' >"$folder/\`touch PWNED\`.txt"
jq -n --arg nasty "$nasty" '{name: $nasty, description: $nasty, runs: 1, massif: "heap",
    instances: [{family: "chain", name: $nasty, length: [20000, 3000]}, {family: "edges", file: "`touch PWNED`.txt", algorithms: "naive"}],
    algorithms: [{name: "naive", label: $nasty}, "universal-printed", {name: ("-" + $nasty), command: ["sh", "-c", "echo \"$0\" >&2; exit 9", $nasty]}],
    plots: [{x: "vertices", y: "seconds", title: $nasty, size: 12}]}' >"$folder/c.json"
thintrace bench "$folder/c.json" --out "$folder/r" >/dev/null 2>&1
cd "$folder"
same "$(jq -rs '.[0].contestant' r/results.jsonl)" "$nasty"
holds '.[0].massif_heap_bytes > 0 and .[6].status == "ok"' r/results.jsonl
eval "$(jq -rs '.[6].command' r/results.jsonl)" >/dev/null
eval "$(jq -rs '.[2].command' r/results.jsonl) --dry-run" | grep '^1 runs' >/dev/null
# shellcheck disable=SC2016
grep -qF '`touch PWNED` $(touch PWNED) &lt;script>document.title="PWNED"&lt;/script> 5%d a_b #x end' r/plots/*.svg
grep -qF ",\"'=\"\"q\"\" 's'" r/results.csv
if grep -E '(^|,)"?[=@]' r/results.csv; then fail "a cell is a formula"; fi
same "$(find "$scratch" -name 'PWNED*')" ""

if grep -E '(src|href)="?(http|//|[a-z./]+")' r/report.html; then fail "the page needs another file"; fi
cat r/report.html - >"$scratch/probe.html" <<'END'
<script>
addEventListener("load", () => {
  const shown = (column) => Array.from(table.tBodies[0].rows).filter((row) => !row.hidden).map((row) => row.cells[column].textContent);
  const seen = { title: document.querySelector("h1").textContent, scripts: document.scripts.length };
  const button = table.tHead.querySelectorAll("button")[3];
  button.click();
  seen.rising = shown(3);
  button.click();
  seen.falling = shown(3);
  filter.value = "PRINTED wrong";
  filter.dispatchEvent(new Event("input"));
  seen.filtered = shown(1);
  seen.images = Array.from(document.images).map((image) => image.naturalWidth > 0);
  seen.failures = document.querySelectorAll("#failures li").length;
  seen.timelines = document.querySelectorAll(".timeline").length;
  seen.fits = document.documentElement.scrollWidth <= innerWidth;
  document.body.textContent = "PROBE" + encodeURIComponent(JSON.stringify(seen)) + "END";
});
</script>
END
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update
    --disable-sync --user-data-dir="$scratch/browser" "--window-size=500,800")
[[ $(id -u) != 0 ]] || flags+=(--no-sandbox)
encoded=$(chromium "${flags[@]}" --dump-dom "file://$scratch/probe.html" 2>/dev/null | grep -oE 'PROBE%.*END')
encoded=${encoded#PROBE} && encoded=${encoded%END}
printf '%b' "${encoded//%/\\x}" >seen
same "$(jq -r .title seen)" "$nasty"
holds '.[0] | .scripts == 2 and .images == [true] and .failures == 4 and .timelines == 3 and .fits
       and .rising == ["2", "3000", "3000", "3000", "20000", "20000", "20000"] and .falling == (.rising | reverse)
       and .filtered == ["universal-printed", "universal-printed"]' seen
