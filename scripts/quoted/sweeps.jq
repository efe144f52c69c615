# The data of plots/sweeps.gp, from the rows of the set `sweeps`: the sweeps that were counted, and
# those that the report's formulas predict. A prediction uses only T, ω, the memory and the size of
# naive's table, and knows nothing of the plan that ran.
def choose($n; $k): reduce range($k) as $i (1; . * ($n - $i) / ($i + 1));
def block($name; lines): "$\($name) << END", lines, "END";

# The bytes for two plays of a tree of so many nodes, with marks of two bytes.
def clusters($nodes; $slots): ([(9 * $slots + (81 * $slots * $slots + 192 * $nodes | sqrt)) / 12, 4 * ($nodes | sqrt)] | min) as $size
    | 2 * $slots + 4 * $nodes / $size + ([9 * ($nodes / $size + $slots), 6 * $size] | max);

def panel($number):
  first(.[] | select(.algorithm == "naive")) as $naive
  | $naive.vertices as $vertices | ($naive.width + 1) as $slots
  | (($naive.working_bytes - 8 * $slots) / $vertices) as $bytes_a_vertex

  # Beside 8 bytes of value and 2 of label for each slot, every further cut saves a label. The cuts
  # are the best ones, unless two sweeps with clusters find all crossings for less.
  | def labelled: (. - 8 * $slots) as $scratch | select($scratch >= ([4 * $slots, 2048] | max)) | ($vertices * $bytes_a_vertex / $scratch) as $tables
      | (2 + (($scratch - 2 * $slots) / (8 + $slots * (if $slots > 256 then 2 else 1 end)) | floor)) as $parts
      | (($tables | log) / ($parts | log) | ceil) as $levels
      | if $tables <= 1 then 1
        else [if $levels == 1 then 2 else $levels + 1 - (pow($parts; $levels) - $tables) / ($parts - 1) / $tables end,
              if clusters($tables * $slots; $slots) + 4 * $tables <= $scratch then 3 else infinite end] | min end;

    # The best division of the budget between a table and s frontiers.
    def checkpoint: . as $budget
      | [range(1; $budget / (8 * $slots)) as $s | ($vertices * $bytes_a_vertex / ($budget - 8 * $slots * $s) | ceil) as $segments
         | select($s == 1 or $s < $segments)
         | first(range(infinite) | select(choose($s + .; .) >= $segments)) as $r
         | 1 + $r - (if $r == 0 then 0 else choose($s + $r; $r - 1) / $segments end)] | min // empty;

    # An empty line ends a seed's curve.
    def counted($name): group_by(.params.seed)[]
      | (.[] | select(.algorithm == $name and .status == "ok") | "\(((.memory // .peak_bytes) - .window_bytes) / 1024) \(.evaluations / .vertices)"), "";
    def predicted(sweeps): range(0; 7.01; 0.05) | 4096 * pow(2; .) | "\(. / 1024) \(sweeps)";

    "name\($number) = \"\($naive.group), ω = \($naive.width)\"",
    (("hirschberg", "universal", "labelled-recursive", "checkpoint", "multipass", "clustered") as $name
     | block("\($name | split("-")[0])\($number)"; counted($name))),
    block("levels\($number)"; predicted(labelled)), block("binomial\($number)"; predicted(checkpoint)),
    block("stretches\($number)"; range(2; 33)
          | "\(((if . > 2 then 10 else 8 end) * $slots + clusters($vertices / (. - 1); $slots)) / 1024) \(. / 2 + 1)");

. as $rows | [.[] | select(.algorithm == "naive" and .params.seed == 1) | .group] | to_entries[] | . as {$key, $value}
| $rows | map(select(.group == $value)) | panel($key + 1)
