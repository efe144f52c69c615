# Every measured number and table that the README, docs/results.md and the paper quote.
# The input is a list of {SET: {run, rows}}, and {rates}.

def digits($count):
  if . == null then "-" elif . == 0 then "0"
  else pow(10; $count - 1 - (fabs | log10 | floor)) as $scale
    | if $scale >= 1 then (. * $scale | round) / $scale else (. * $scale | round) * (1 / $scale | round) end | tostring end;
def times: if . == null then "-" else digits(if . < 1 then 2 else 3 end) + "×" end;
def time: if . == null then "-" elif . < 0.9995 then (. * 1000 | digits(3)) + " ms" else digits(3) + " s" end;
def size:
  if . == null then "-" elif . < 999.5 then "\(.) B" elif . < 999.5 * 1024 then (. / 1024 | digits(3)) + " KiB"
  elif . < 999.5 * 1048576 then (. / 1048576 | digits(3)) + " MiB" else (. / 1073741824 | digits(3)) + " GiB" end;
def count: if . >= 1e9 then (. / 1e9 | digits(2)) + "G" elif . >= 1e6 then (. / 1e6 | digits(2)) + "M" else tostring end;
def exponent: (. * 100 | round) as $n | (if $n < 0 then "-" else "" end) + "\($n | fabs / 100 | floor).\(100 + ($n | fabs) % 100 | tostring[1:])";
def over($a; $b): if $a == null or $b == null then null else $a / $b end;

def series($group; $name): [.rows[] | select(.group == $group and (.contestant == $name or .series == $name))];
def last_of($group; $name): series($group; $name) | last // error("no row for \($group) / \($name)");
def groups: reduce .rows[].group as $group ([]; if index([$group]) then . else . + [$group] end);
def slope(x; y):
  map(select(.status == "ok") | [(x | log), (y | log)])
  | (map(.[0]) | add / length) as $mean | (map((.[0] - $mean) * .[1]) | add) / (map(pow(.[0] - $mean; 2)) | add);
def heap_slope($group; $name; x): series($group; $name) | if length > 1 then slope(x; .working_bytes) | exponent else "-" end;
def table($align; rows): {align: $align, rows: [rows]};
def beside_first: . as $set | table("llrrrr"; ["work", "program", "time", "over the first", "user time", "RSS"],
  (groups[] as $group | [$set.rows[] | select(.group == $group)] | group_by(.params)[] | .[0] as $first | .[]
   | [if . == $first then .instance else "" end, .contestant, (.seconds | time), (over(.seconds; $first.seconds) | times), (.user_seconds | time), (.rss_bytes | size)]));

. as $sets | add as {$scaling, $budgets, $problems, $large, $kernels, $genome, $peers, $divergence, $own, $applications, $rates}
| [$sets[] | to_entries[] | select(.value | type == "object") | .value.run.provenance + {set: .key}] as $each
| ($scaling.run.provenance + {commit: ($each | map(.commit) | unique | join(", ")), date: ($each | map(.date) | unique | join(", "))}) as $made
| def at_budget($group; $name; $memory): $budgets | last_of($group; "\($name) memory=\($memory)");
  def to_naive: over(.engine_seconds; (. as $row | $budgets | last_of($row.group; "naive").engine_seconds));
  def lead($group; $peer; field): over($peers | last_of($group; $peer) | field; $peers | last_of($group; "thintrace") | field);
  def gain($group; $slow; $fast): over($kernels | last_of($group; $slow).engine_seconds; $kernels | last_of($group; $fast).engine_seconds);
  # auto's time over that of the fastest canonical run that fits the same budget.
  def regret: . as $auto
    | [$budgets.rows[] | select(.group == $auto.group and .status == "ok" and .peak_bytes <= $auto.memory
                                and (.algorithm | IN("naive", "labelled", "checkpoint", "stream")))]
    | min_by(.engine_seconds) | select(. != null) | {auto: $auto, best: ., ratio: ($auto.engine_seconds / .engine_seconds)};

  [$budgets.rows[] | select(.algorithm == "auto" and .status == "ok") | regret] as $regrets
| ($budgets | last_of("explicit grid"; "value")) as $sweep
| ($scaling | series("pathwidth"; "universal") | map(select(.width == 256))[0]) as $universal
| ($scaling | series("pathwidth"; "labelled") | map(select(.width == 256))[0]) as $labelled
| [$scaling.rows[] | select(.massif_heap_bytes) | .massif_heap_bytes - .peak_bytes] as $gaps
| [$scaling, $budgets, $problems, $large, $kernels, $genome, $peers, $divergence, $own, $applications | .rows[]] as $all
| ($rates | map(select(.instances | startswith("max-min") | not))) as $sums
| def share($name; field): $sums | map(select(.algorithm == $name)) | 100 * (map(field) | add) / (map(.count) | add) | digits(3) + "%";
  def peer_wins($group; $peer): $divergence | series($group; $peer) | map(select(.ratio < 1) | .params.divergence) | if length > 0 then 100 * max | digits(2) + "%" else "none of those tried" end;

{ "peers cpu": $peers.run.provenance.cpu, cpu: $made.cpu, cores: $made.cores, compiler: $made.compiler, kernel: $made.kernel, hyperfine: $made.hyperfine,
  valgrind: $made.valgrind, commit: $made.commit, date: $made.date,
  rows: ($all | length | tostring), noisy: ($all | map(select(.noisy)) | length | tostring),
  "printed optimal": share("universal-printed"; .optimal), "repaired optimal": share("universal"; .optimal),
  "repaired canonical": share("universal"; .canonical), "labelled canonical": share("labelled"; .canonical),
  "rate instances": ($sums | map(select(.algorithm == "labelled").count) | add | tostring),
  "chain naive": ($scaling | last_of("chain"; "naive").massif_heap_bytes | size),
  "chain universal": ($scaling | last_of("chain"; "universal").massif_heap_bytes | size),
  "chain universal working": ($scaling | last_of("chain"; "universal").working_bytes | size),
  "chain labelled": ($scaling | last_of("chain"; "labelled").massif_heap_bytes | size),
  "chain stream": ($scaling | last_of("chain"; "stream").working_bytes | size),
  "chain slope": ($scaling | heap_slope("chain"; "universal"; .vertices)),
  "asymmetric slope": ($scaling | heap_slope("asymmetric"; "universal"; .vertices)),
  "band slope": ($scaling | heap_slope("band"; "universal"; .vertices)),
  "width slope": ($scaling | heap_slope("pathwidth"; "universal"; .width)),
  "ladder slope": ($scaling | heap_slope("ladder"; "labelled"; .vertices)),
  "gadget slope": ($scaling | heap_slope("gadget"; "stream"; .width)),
  "late slope": ($scaling | heap_slope("late"; "stream"; .vertices)),
  "late stream": ($scaling | last_of("late"; "stream").massif_heap_bytes | size),
  "late labelled": ($scaling | last_of("late"; "labelled").massif_heap_bytes | size),
  "work slope": ($scaling | series("pathwidth"; "universal") | slope(.width; .evaluations) | exponent),
  "universal sweeps": ($universal | .evaluations / .vertices | digits(3)),
  "labelled sweeps": ($labelled | .evaluations / .vertices | digits(2)),
  speedup: ($universal.engine_seconds / $labelled.engine_seconds | times),
  "massif gap": "\($gaps | min) to \($gaps | max) bytes",
  "sweep time": ($sweep | 1e9 * .engine_seconds / .vertices | digits(2) + " ns"),
  "sweep wall time": ($sweep | 1e9 * .seconds / .vertices | digits(2) + " ns"),
  "naive to value": (1 / ($sweep | to_naive) | times),
  "grid auto": (at_budget("explicit grid"; "auto"; "2M") | to_naive | times),
  "chain auto": (at_budget("chain"; "auto"; "2M") | to_naive | times),
  "compact sweeps": (at_budget("compact grid"; "auto"; "2M") | .evaluations / .vertices | digits(3)),
  "hirschberg sweeps": ($budgets | last_of("compact grid"; "hirschberg") | .evaluations / .vertices | digits(3)),
  "auto close": "\($regrets | map(select(.ratio <= 1.15)) | length) of \($regrets | length)",
  "auto worst": ($regrets | map(.ratio) | max | times),
  "large rss": ($large.rows[1].rss_bytes | size), "large ratio": ($large.rows[1].seconds / $large.rows[0].seconds | times),
  "large sweeps": ($large.rows | map(.evaluations / .vertices | digits(3)) | join(" and ")),
  "genome time": ($genome.rows[0].seconds | time), "genome rss": ($genome.rows[0].rss_bytes | size), "genome value": ($genome.rows[0].value | tostring),
  threads: (gain("H. pylori"; "vector"; "two threads") | times), "wide checkpoint": (gain("H. pylori"; "vector"; "checkpoint") | times),
  "affine loss": peer_wins("affine"; "BiWFA"), "edit loss": peer_wins("edit"; "BiWFA, edit")
} as $numbers

| { numbers: $numbers, tables: {
  headline: table("lll"; ["on one thread", "result", "processor"],
    (["a 4-chain of 10 million vertices: the full table, and the same path at the least budget", "\($numbers["chain naive"]) and \($numbers["chain labelled"]) of heap"],
     ["an explicit grid of 25 million vertices in 2 MiB", "\($numbers["grid auto"]) the full table's time"],
     ["labelled against the paper's algorithm, at ω = 256", "\($numbers.speedup) faster"] | . + [$made.cpu]),
    (["H. pylori, 100,000 letters, affine gaps, against BiWFA", "\(lead("H. pylori, affine"; "BiWFA"; .seconds) | times) faster"],
     ["the same pair, edit distance, against edlib", "\(lead("H. pylori, edit"; "edlib"; .seconds) | times) faster"],
     ["S. aureus, 1,000,000 letters, affine and exact", "\($numbers["genome time"]) in \($numbers["genome rss"]) resident"] | . + ["\($numbers["peers cpu"]), AVX2"])),

  machine: table("llll"; ["sets", "processor", "its best kernel", "commits"],
    ($each | group_by(.cpu)[] | [(map(.set) | join(", ")), .[0].cpu, .[0].kernel, (map(.commit) | unique | join(", "))])),

  tools: table("ll"; ["what", "which"], ($made | to_entries[] | select(.key | IN("cores", "compiler", "flags", "hyperfine", "valgrind", "date")) | [.key, .value]),
    ["noisy rows", "\($numbers.noisy) of \($numbers.rows)"]),

  own: ($own | beside_first),
  applications: ($applications | beside_first),

  facts: table("lll"; ["what", "result", "config"],
    ["value on an explicit grid, for a vertex: the sweep; the process, which also verifies the file", "\($numbers["sweep time"]); \($numbers["sweep wall time"])", "budgets"],
    ["naive's time there, over value's", $numbers["naive to value"], "budgets"],
    ["massif's heap less the engine's count", $numbers["massif gap"], "scaling"],
    ["sweeps at ω = 256: universal; labelled at its least", "\($numbers["universal sweeps"]); \($numbers["labelled sweeps"])", "scaling"],
    ["sweeps of a compact square grid: auto in 2 MiB; hirschberg", "\($numbers["compact sweeps"]); \($numbers["hirschberg sweeps"])", "budgets"],
    ["budgets at which auto is within 15% of the best canonical run", $numbers["auto close"], "budgets"],
    ["resident memory on an explicit file of 160M vertices, over 2 GB", $numbers["large rss"], "large"],
    ["its time over that of a tenth of it; the sweeps of each", "\($numbers["large ratio"]); \($numbers["large sweeps"])", "large"],
    ["S. aureus, 1,000,000 letters: score, time, resident memory", "\($numbers["genome value"]), \($numbers["genome time"]), \($numbers["genome rss"])", "genome"],
    ["two threads against one, on H. pylori without pruning", "\($numbers.threads) faster", "kernels"],
    ["checkpoint against auto there", "\($numbers["wide checkpoint"]) faster", "kernels"],
    ["the greatest divergence at which BiWFA is faster: affine; edit", "\($numbers["affine loss"]); \($numbers["edit loss"])", "divergence"]),

  rates: table("lrrrrr"; ["200 instances of", "printed: valid", "optimal", "repaired: optimal", "canonical", "labelled: canonical"],
    ($rates | _nwise(3) | INDEX(.algorithm) | [.labelled.instances, (.["universal-printed"] | .valid, .optimal), (.universal | .optimal, .canonical), .labelled.canonical] | map(tostring))),

  slopes: table("llrrrrr"; ["instances", "in", "naive", "hirschberg", "universal", "labelled", "stream"],
    ($scaling | groups[] as $group | ($group | IN("pathwidth", "gadget")) as $wide
     | [$group, if $wide then "ω" else "T" end, heap_slope($group; "naive", "hirschberg", "universal", "labelled", "stream"; if $wide then .width else .vertices end)])),

  budgets: table("lrrrrrrrr"; ["instance", "T", "naive", "its heap", "hirschberg", "labelled, least", "its heap", "checkpoint, 2M", "auto, 2M"],
    ($budgets | groups[] as $group | last_of($group; "naive") as $naive
     | [$group, ($naive | (.vertices | count), (.engine_seconds | time), (.peak_bytes | size)), (last_of($group; "hirschberg") | to_naive | times),
        (at_budget($group; "labelled"; "min") | (to_naive | times), (.peak_bytes | size)), (at_budget($group; "checkpoint", "auto"; "2M") | to_naive | times)])),

  regrets: table("llllr"; ["instance", "budget", "auto ran", "the best run", "auto over best"],
    ($regrets[] | select(.ratio > 1.15) | [.auto.group, .auto.settings.memory, .auto.chosen, .best.contestant, (.ratio | times)])),

  problems: table("lrrrrr"; ["problem", "T", "naive", "its heap", "auto in 16 MiB", "its heap"],
    ($problems | groups[] as $group | [$group, (last_of($group; "naive").vertices | count), (last_of($group; "naive", "auto") | (.seconds | time), (.peak_bytes | size))])),

  kernels: table("lrrr"; ["problem", "scalar twin", "vector kernel", "gain"],
    ($kernels | groups[] as $group | select(series($group; "scalar") | length > 0)
     | [$group, (last_of($group; "scalar", "vector").engine_seconds | time), (gain($group; "scalar"; "vector") | times)])),

  peers: table("llrrrrr"; ["work", "program", "time", "over ours", "in user time", "RSS", "over ours"],
    ($peers.rows[] | (.contestant == "thintrace") as $ours
     | [if $ours then .group else "" end, .contestant, (.seconds | time), (if $ours then "" else lead(.group; .contestant; .seconds) | times end),
        (if $ours then "" else lead(.group; .contestant; .user_seconds) | times end), (.rss_bytes | size), (if $ours then "" else lead(.group; .contestant; .rss_bytes) | times end)]))
} }
