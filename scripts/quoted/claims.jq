# What tests the claims of the source paper: counts of paths, bytes and evaluations.
include "common";

def fit($group; $name; $x; $y):
  last_of($group; $name).contestant as $contestant
  | first(.run.fits[] | select(.group == $group and .contestant == $contestant and .x == $x and .y == $y))
    // error("no fit of \($y) for \($group) / \($name)");
def interval: "\(.exponent | hundredths) ± \(.margin | hundredths)";
def span($x): "\(first[$x] | count) to \(last[$x] | count)";
def rise(x; y): ((last | y) - (first | y)) / ((last | x) - (first | x));

# One experiment. `$x` is the field that varies, and `$bound` the exponent that the claim allows.
def growth($title; $group; $name; $x; $y; $bound):
  fit($group; $name; $x; $y) as $fit
  | [$title, "\(if $x == "width" then "ω" else "T" end) = \(series($group; $name) | span($x))", ($fit.points | tostring), $bound, ($fit | interval)];

def rates:
  map(select(.instances | startswith("max-min") | not)) as $sums
  | def share($name; field): $sums | map(select(.algorithm == $name)) | 100 * (map(field) | add) / (map(.count) | add) | digits(2) + "%";
  { numbers: {
      "printed optimal": share("universal-printed"; .optimal), "largest optimal": share("universal-largest"; .optimal),
      "largest canonical": share("universal-largest"; .canonical), "repaired canonical": share("universal"; .canonical),
      "rate instances": ($sums | map(select(.algorithm == "universal").count) | add | tostring) },
    tables: { rates: table("lrrrrrrr";
      ["\(first.count) instances of", "printed: valid", "printed: optimal", "largest: optimal", "largest: canonical", "repaired: optimal", "repaired: canonical", "labelled: canonical"],
      (. as $rows | reduce .[].instances as $name ([]; . - [$name] + [$name]) | .[] as $name
       | $rows | map(select(.instances == $name)) | INDEX(.algorithm)
       | [$name, (.["universal-printed"] | .valid, .optimal), (.["universal-largest", "universal"] | .optimal, .canonical), .["labelled-recursive"].canonical]
       | map(tostring))) } };

def exponents($scaling; $widths; $passes):
  def heap_in_t($title; $group): $scaling | growth($title; $group; "universal"; "vertices"; "working_bytes"; "0.2");
  def heap_in_width($title; $group): $widths | growth($title; $group; "universal"; "width"; "working_bytes"; "1");
  def chain($name): $scaling | series("4-chain"; $name);
  def stack_steps($name): chain($name) | map(.massif_stack_bytes) | [range(1; length) as $k | .[$k] - .[$k - 1] | tostring] | join(", ");
  # T log(T / B), where the base size B is the square of log T.
  (chain("universal") | rise(.vertices | log; .vertices | . * (. / (log2 * log2 | ceil) | log2) | log) | hundredths) as $time_bound
  | { numbers: {
      "time bound": $time_bound, "universal stack steps": stack_steps("universal"), "labelled stack steps": stack_steps("labelled-recursive"),
      "deepest stack": ([$scaling.rows[].massif_stack_bytes | numbers] | max | size),
      "words a slot": ($widths | series("short side"; "universal") | rise(.width; .working_bytes / 8) | digits(2)),
      "hirschberg chain sweeps": (chain("hirschberg") | map(sweeps | digits(2)) | join(", ")),
      "chain span": (chain("hirschberg") | span("vertices")),
      "late vertices": ($scaling | last_of("late"; "stream").vertices | count),
      "late stream": ($scaling | last_of("late"; "stream").working_bytes | size),
      "late labelled": ($scaling | last_of("late"; "labelled").working_bytes | size),
      "late price": ($scaling | engine_ratio("late"; "labelled"; "naive")),
      "two passes slope": ($passes | fit("many blocks"; "two passes"; "vertices"; "working_bytes") | interval),
      "passes slope": ([$passes.rows[] | select(.group == "one size" and .algorithm == "multipass")] | by_seeds | map(middle) | sort_by(.settings.passes)
                       | rise(.settings.passes | log; .working_bytes | log) | hundredths),
      "late slope": ($scaling | fit("late"; "stream"; "vertices"; "working_bytes") | interval),
      "gadget slope": ($widths | fit("gadget"; "stream"; "width"; "working_bytes") | interval),
      "massif gap": ([$scaling.rows[] | select(.massif_heap_bytes) | .massif_heap_bytes - .peak_bytes] | "\(min) to \(max) bytes") },
    tables: { slopes: table("llrrr"; ["what grows", "as this varies", "points", "claimed at most", "exponent"],
      heap_in_width("heap on a random DAG, T fixed"; "pathwidth"),
      heap_in_t("heap on a 4-chain"; "4-chain"),
      ($scaling | growth("stack on a 4-chain"; "4-chain"; "universal"; "vertices"; "massif_stack_bytes"; "0.2"),
                  growth("stack on a 4-chain (labelled-recursive)"; "4-chain"; "labelled-recursive"; "vertices"; "massif_stack_bytes"; "0.2")),
      heap_in_t("heap on a directed path"; "path"),
      heap_in_t("heap on a grid, in its long side"; "asymmetric"),
      heap_in_width("heap on a grid, in its short side"; "short side"),
      heap_in_t("heap with affine gaps, in the long side"; "asymmetric, affine"),
      heap_in_width("heap with affine gaps, in the short side"; "short side, affine"),
      heap_in_t("heap on a band, in its length"; "band"),
      heap_in_width("heap on a band, in its breadth"; "band"),
      ($widths | growth("heap on a square grid"; "square"; "universal"; "vertices"; "working_bytes"; "0.5"),
                 growth("evaluations on a random DAG, T fixed"; "pathwidth"; "universal"; "width"; "evaluations"; "1")),
      ($scaling | growth("evaluations on a 4-chain"; "4-chain"; "universal"; "vertices"; "evaluations"; $time_bound),
                  growth("evaluations on a 4-chain (hirschberg)"; "4-chain"; "hirschberg"; "vertices"; "evaluations"; "1"),
                  growth("heap on a ladder (labelled)"; "ladder"; "labelled"; "vertices"; "working_bytes"; "0.2"))) } };

def independent_sets:
  { tables: { sets: table("rrrrrrr"; ["bag", "steps", "all states", "least heap", "its sweeps", "heap with 64 states", "its sweeps"],
      (group_by([.steps != 1680, .bag, .steps])[] | sort_by(.least | not)
       | [(first | (.bag | tostring), (.steps | count), (.steps * 4 * pow(2; .bag) | size)), (.[] | (.peak_bytes | size), (.sweeps | digits(2)))])) } };

def claims: (.["failure-rates"] | rates) * exponents(.scaling; .widths; .passes) * (.["independent-set"] | independent_sets);
