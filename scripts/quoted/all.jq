# What the README, docs/results.md and the report quote, beyond the configs' own tables and figures.
# The input is a list of {SET: {run, rows}}, and of {SET: rows} for the sets of counts.
include "common";
include "claims";
include "tradeoffs";
include "peers";

add | . as $sets
| [.[] | objects] as $timed
| [$timed[].rows[] | select(.samples | length > 1)] as $rows
| [$timed[].run | .name as $name | .expectations[] | .name = $name] as $targets
| claims as $claims
| def provenance($key): $timed | map(.run.provenance[$key] | tostring) | unique | join(", ");
  ($claims.numbers + tradeoffs + peers
   + ([("cpu", "cores", "compiler", "flags", "kernel", "hyperfine", "valgrind", "commit", "date") | {(.): provenance(.)}] | add)
   + ($rows | { runs: (map(.samples | length) | "\(min) to \(max)"), rows: (length | tostring), noisy: (map(select(.noisy)) | length | tostring),
                spread: (map((.seconds_high - .seconds_low) / .seconds) | sort | .[length / 2 | floor] | percent) })) as $n

| { numbers: $n,
    sentences: {
      auto: "`auto` was within 15% of the fastest canonical run that fits its budget in \($n["auto close"]) cases, and at worst took \($n["auto worst"]) as long.",
      closest: "Where we do worst, BiWFA takes \($n["affine closest"]) with affine gaps, and \($n["edit closest"]) for edit distance." },
    tables: $claims.tables,
    page_tables: {
      headline: table("lr"; ["what was measured", "result"],
        ["The memory of the full table, for a chain of \($n["chain vertices"]) states", $n["chain naive"]],
        ["The least memory in which thintrace finds the same path", $n["chain labelled"]],
        ["Its time in \($n["grid budget"]) on a grid of \($n["grid vertices"]) states, over that of the full table in \($n["grid naive"])", $n["grid auto"]],
        ["How many times more states Nye's algorithm computes than ours, with \($n["work width"]) values alive at once", $n["work saved"]],
        ["Its speed over the aligner BiWFA, \($n["wfa2 build"]), on \($n["pylori letters"]) letters of two bacterial genomes", $n["affine lead"]]),

      machine: table("ll"; ["what", "which"],
        ["machine", "\($n.cores) cores of an \($n.cpu), whose best kernel is \($n.kernel)"],
        ["build", "commit \($n.commit), by \($n.compiler) with \($n.flags)"],
        ["measured", "on \($n.date), with \($n.hyperfine) and \($n.valgrind)"],
        ["peers", "WFA2-lib \($n["libwfa2-dev"]), \($n["wfa2 build"]); Debian's edlib \($n["libedlib-dev"]), parasail \($n["libparasail-dev"]), abPOA \($n.abpoa) and OpenFst \($n["libfst-tools"])"],
        ["a time", "the median of \($n.runs) runs"],
        ["noise", "a typical time has an interval of \($n.spread) of its median, and \($n.noisy) of \($n.rows) have one of over a fifth"],
        ["expectations", "\($targets | map(select(.met)) | length) of \($targets | length) are met"],
        ($targets[] | select(.met | not) | ["missed in \(.name)", (.text | gsub("(?<x>[0-9]+\\.[0-9]{3,})"; .x | tonumber | digits(2)))])),

      instances: instance_table($n) } }
