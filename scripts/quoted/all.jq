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
   + ($rows | { runs: ([$timed[].rows[].samples | length | select(. > 0)] | "\(min) to \(max)"), rows: (length | tostring), noisy: (map(select(.noisy)) | length | tostring),
                spread: (map((.seconds_high - .seconds_low) / .seconds) | sort | .[length / 2 | floor] | percent) })) as $n

| { numbers: $n,
    sentences: {
      auto: "`auto` was within 15% of the fastest canonical run that fits its budget in \($n["auto close"]) cases, and at worst took \($n["auto worst"]) as long.",
      textbook: "Our scalar `hirschberg` takes \($n["textbook instructions"]) the instructions of the textbook's, \($n["textbook time"]) its CPU time and \($n["textbook memory"]) its memory.",
      closest: "Where we do worst, BiWFA takes \($n["affine closest"]) with affine gaps, and \($n["edit closest"]) for edit distance." },
    tables: $claims.tables,
    page_tables: {
      headline: table("lr"; ["what was measured", "result"],
        ["The first \($n["genome letters"]) letters of two bacterial genomes, aligned exactly with affine gaps", "\($n["genome time"]), in \($n["genome rss"])"],
        ["The best path through a DAG file of \($n["file vertices"]) vertices", "in \($n["file rss"])"],
        ["Its time on four such files, over that of a plain loop with the DAG and a full table in memory", $n["file times"]],
        ["The CPU time of the aligner WFA2 over ours on long pairs, with affine gaps, from our worst pair to our best", $n["affine leads"]],
        ["The same by edit distance", $n["edit leads"]],
        ["The same on 10,000 short reads, where we lose", $n["reads lead"]],
        ["The states that Nye's algorithm computes at width \($n["work width"]), over those of labelled-recursive in its least memory", $n["work saved"]]),

      machine: table("ll"; ["what", "which"],
        ["machine", "\($n.cores) cores of an \($n.cpu), whose best kernel is \($n.kernel)"],
        ["build", "commit \($n.commit), by \($n.compiler) with \($n.flags)"],
        ["measured", "on \($n.date), with \($n.hyperfine) and \($n.valgrind)"],
        ["peers", "WFA2-lib \($n["libwfa2-dev"]), \($n["wfa2 build"]); Debian's edlib \($n["libedlib-dev"]), parasail \($n["libparasail-dev"]), abPOA \($n.abpoa) and OpenFst \($n["libfst-tools"])"],
        ["a time", "the median of \($n.runs) runs, and then the median over seeds"],
        ["noise", "a typical time has an interval of \($n.spread) of its median, and \($n.noisy) of \($n.rows) have one of over a fifth"],
        ["expectations", "\($targets | map(select(.met)) | length) of \($targets | length) are met"],
        ($targets | map(select(.met | not) | .text |= gsub("(?<x>[0-9]+\\.[0-9]{3,})"; .x | tonumber | digits(2)) | . + (.text | capture("^(?<what>.*) is (?<found>[^;]*); (?<bound>.*)$")))
         | group_by([.name, (.what |= sub(" seed=[0-9]+"; "")).what, .bound])[]
         | ["missed in \(.[0].name)", "\(.[0].what | sub(" seed=[0-9]+"; "")) is \(map(.found) | join(", ")); \(.[0].bound)"])),

      instances: instance_table($n) } }
