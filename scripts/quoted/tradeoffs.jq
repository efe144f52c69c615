# Single figures about thintrace's own algorithms.
include "common";

def budget_numbers:
  . as $set
  | def at($group; $name; $memory): $set | last_of($group; "\($name) memory=\($memory)");
    # auto's time over that of the fastest canonical run that fits the same budget.
    def regret: . as $auto
      | [$set.rows[] | select(.instance == $auto.instance and .status == "ok" and .peak_bytes <= $auto.memory and .spilled_bytes == 0
                              and (.algorithm | IN("naive", "labelled", "checkpoint", "stream"))).engine_seconds]
      | min | select(. != null) | $auto.engine_seconds / .;
    [.rows[] | select(.algorithm == "auto" and .status == "ok") | regret] as $regrets
  | { "sweep time": (last_of("explicit grid"; "value") | 1e9 * .engine_seconds / .vertices | digits(2) + " ns"),
      "naive to value": engine_ratio("explicit grid"; "naive"; "value"),
      "compact sweeps": (at("compact grid"; "auto"; "2M") | sweeps | digits(3)),
      "compact least sweeps": (at("compact grid"; "labelled"; "min") | sweeps | digits(3)),
      "hirschberg sweeps": (last_of("compact grid"; "hirschberg base=1000") | sweeps | digits(3)),
      "band least sweeps": (at("explicit band"; "labelled"; "min") | sweeps | digits(2)),
      "chain vertices": (last_of("chain"; "naive").vertices | millions),
      "chain merging sweeps": (at("chain"; "labelled"; "min") | sweeps | hundredths),
      "chain recursion sweeps": (at("chain"; "labelled-recursive"; "min") | sweeps | digits(3)),
      "chain spill": (at("chain"; "checkpoint"; "2M").spilled_bytes | size),
      "auto close": "\($regrets | map(select(. <= 1.15)) | length) of \($regrets | length)",
      "auto worst": ($regrets | max | times) };

# At the greatest width at which universal ran.
def work_numbers:
  last_of("pathwidth"; "universal") as $universal
  | (series("pathwidth"; "labelled-recursive")[] | select(.width == $universal.width)) as $labelled
  | { "work width": ($universal.width | tostring), "work saved": ($universal.evaluations / $labelled.evaluations | times),
      "universal sweeps": ($universal | sweeps | digits(3)), "labelled sweeps": ($labelled | sweeps | digits(2)) };

def tradeoffs:
  (.budgets | budget_numbers) + (.widths | work_numbers)
  + (.kernels | {threads: engine_ratio("H. pylori"; "one thread"; "two threads"), "wide labelled": engine_ratio("H. pylori"; "labelled"; "one thread")})
  + (.large.rows | last | {"large vertices": (.vertices | millions), "large budget": (.memory | size), "large rss": (.rss_bytes | size), "large sweeps": (sweeps | digits(3))})
  + (.sweeps.rows[0] | {"sweeps vertices": (.vertices | millions)});
