# Every measured number and table that the README, docs/results.md and the paper quote.
# The input is a list of {SET: {run, rows}}, and of {SET: rows} for the sets of counts.
include "common";
include "claims";
include "tradeoffs";
include "peers";

add | . as $sets
| [.[] | objects] as $timed
| def provenance($key): $sets | del(.quick, .pruning, .jobs, .passes, .sweeps) | map(objects | .run.provenance[$key] | tostring) | unique | join(", ");
  (claims * tradeoffs * peers) as $found
| ($found.numbers + ([("cpu", "cores", "compiler", "flags", "kernel", "hyperfine", "valgrind", "commit", "date") | {(.): provenance(.)}] | add)
   + ([$timed[].rows[]] | {rows: (length | tostring), noisy: (map(select(.noisy)) | length | tostring)})) as $n
# A headline says so if it rests on a noisy row.
| def steady($set; $group; names): if [$sets[$set] | last_of($group; names).noisy] | any then " (noisy)" else "" end;

$found * { numbers: $n, tables: {
  headline: table("ll"; ["on an \($n.cpu)", "result"],
    ["The memory of the full table, for a chain of 10 million states", $n["chain naive"]],
    ["The least memory in which thintrace finds the same path", $n["chain labelled"]],
    ["Its time in 2 MiB on a grid of 25 million states, over that of the full table", $n["grid auto"] + steady("headline"; "explicit grid"; "naive", "auto")],
    ["The work of Nye's algorithm over ours, with 256 values alive at once", $n["work saved"]],
    ["Its lead over the aligner BiWFA (Debian's WFA2-lib \($n["libwfa2-dev"])), on 100,000 letters of two bacterial genomes",
     $n["affine lead"] + steady("leads"; "H. pylori, affine"; "thintrace", "BiWFA")]),

  machine: table("ll"; ["what", "which"], ["processor", $n.cpu], ["its best kernel", $n.kernel],
    (("cores", "compiler", "flags", "hyperfine", "valgrind", "commit", "date") | [., $n[.]]),
    ($sets["peer-packages"][] | ["Debian's \(.package)", $n[.package]]), ["rows that are noisy", "\($n.noisy) of \($n.rows)"]),

  missed: table("ll"; ["config", "the target that was missed"],
    ($timed[].run | [.name] + (.expectations[] | select(.met | not) | [.text | gsub("(?<x>[0-9]+\\.[0-9]{3,})"; .x | tonumber | digits(2))]))
    // ["", "Every target was met."]),

  facts: table("lrl"; ["what was measured", "result", "config"],
    ["The time of a vertex in one sweep of an explicit grid", $n["sweep time"], "budgets"],
    ["The same for the whole process, which also verifies the file", $n["sweep wall time"], "budgets"],
    ["The time of naive on that grid, over that of one sweep", $n["naive to value"], "budgets"],
    ["The sweeps of universal at ω = 256", $n["universal sweeps"], "headline"],
    ["The sweeps of labelled there, at its least budget", $n["labelled sweeps"], "headline"],
    ["The time of universal there, over that of labelled", $n.speedup + steady("headline"; "pathwidth"; "universal", "labelled-recursive"), "headline"],
    ["The sweeps of labelled on a 4-chain of 10 million vertices, at its least budget", $n["chain merging sweeps"], "headline"],
    ["The sweeps of labelled-recursive there", $n["chain recursion sweeps"], "headline"],
    ["The sweeps of auto on a compact square grid, in 2 MiB", $n["compact sweeps"], "budgets"],
    ["The sweeps of hirschberg on that grid", $n["hirschberg sweeps"], "budgets"],
    ["The bytes that each fourfold T adds to universal's stack, over five sizes", $n["universal stack steps"], "scaling"],
    ["The same for labelled-recursive", $n["labelled stack steps"], "scaling"],
    ["The heap that massif sees beyond the engine's own count", $n["massif gap"], "scaling"],
    ["The resident memory for an explicit file of over 2 GB, with a budget of 2 MiB", $n["large rss"], "large"],
    ["The sweeps that this file takes", $n["large sweeps"], "large"],
    ["The time for this file, over that for a file a tenth of its size", $n["large ratio"], "large"],
    ["The time to align a million letters of two S. aureus strains exactly, with affine gaps", $n["genome time"] + ($sets.genome.rows[0] | noise_mark), "genome"],
    ["The resident memory for that alignment", $n["genome rss"], "genome"],
    ["The score of that alignment", $n["genome value"], "genome"],
    ["The gain from a second thread, on H. pylori without pruning", $n.threads, "kernels"],
    ["The time of labelled there, over that of auto, which keeps stored frontiers", $n["wide labelled"], "kernels"],
    ["The budgets at which auto is within 15% of the fastest canonical run", $n["auto close"], "budgets"],
    ["Those of the other budgets at which the fastest run was of the algorithm that auto chose", $n["auto same"], "budgets"],
    ["The greatest ratio between the times of two equal plans, which is noise", $n["equal plans"], "budgets"],
    ["The divergences, of the six tried, at which BiWFA is faster, with affine gaps", $n["affine loss"], "divergence"],
    ["The divergences, of the six tried, at which BiWFA is faster, for edit distance", $n["edit loss"], "divergence"])
} }
