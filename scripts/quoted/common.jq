# Units, and ways to find rows in a set of results.

def digits($count):
  if . == null then "-" elif . == 0 then "0"
  else pow(10; $count - 1 - (fabs | log10 | floor)) as $scale
    | if $scale >= 1 then (. * $scale | round) / $scale else (. * $scale | round) * (1 / $scale | round) end | tostring end;
def times: if . == null then "-" else digits(if . < 10 then 2 else 3 end) + "×" end;
def time: if . == null then "-" elif . < 0.9995 then (. * 1000 | digits(3)) + " ms" else digits(3) + " s" end;
def size:
  if . == null then "-" elif . < 999.5 then "\(.) B" elif . < 999.5 * 1024 then (. / 1024 | digits(3)) + " KiB"
  elif . < 999.5 * 1048576 then (. / 1048576 | digits(3)) + " MiB" else (. / 1073741824 | digits(3)) + " GiB" end;
def count:
  if . >= 1e9 then (. / 1e9 | digits(2)) + "G" elif . >= 1e6 then (. / 1e6 | digits(2)) + "M"
  elif . >= 1e4 then (. / 1e3 | digits(2)) + "k" else tostring end;
def whole: tostring | if length > 3 then "\(.[:-3] | whole),\(.[-3:])" else . end;
def millions: "\(. / 1e6 | digits(2)) million";
def percent: "\(100 * . | digits(2))%";
def hundredths: (. * 100 | round) as $n | (if $n < 0 then "−" else "" end) + "\($n | fabs / 100 | floor).\(100 + ($n | fabs) % 100 | tostring[1:])";
def over($a; $b): if $a == null or $b == null then null else $a / $b end;
def sweeps: over(.evaluations; .vertices);

def median: sort | (.[(length - 1) / 2 | floor] + .[length / 2 | floor]) / 2;
def runs($group; $name): [.rows[] | select(.group == $group and (.contestant == $name or .series == $name))];
# Lists of the rows that differ only in their seed, in the order of the results.
def by_seeds: to_entries | group_by(.value | [.contestant, (.instance | sub(" seed=[0-9]+"; ""))]) | sort_by(.[0].key) | map(map(.value));
def middle: . as $rows | first | with_entries(.key as $key | if .value | type == "number" then .value = ($rows | map(.[$key]) | median) else . end);
def series($group; $name): runs($group; $name) | by_seeds | map(middle);
def last_seeds($group; $name): runs($group; $name) | by_seeds | last // error("no row for \($group) / \($name)");
def last_of($group; $name): last_seeds($group; $name) | middle;
# For each of these rows, its field over that of the rival on the same instance.
def against($rivals; field): map(. as $row | field / ($rivals[] | select(.instance == $row.instance) | field));
def ratios($group; $name; $rival; field): runs($group; $rival) as $rivals | last_seeds($group; $name) | against($rivals; field);
def ratio($group; $name; $rival; field): ratios($group; $name; $rival; field) | median | times;
def with_range: "\(median | times)" + if length > 1 and (min | times) != (max | times) then " (\(min | times) to \(max | times))" else "" end;
def engine_ratio($group; $name; $rival): ratio($group; $name; $rival; .engine_seconds);
def param($group; $key): [.rows[] | select(.group == $group).params[$key]] | last // error("\($group) has no \($key)");
def table($align; rows): {align: $align, rows: [rows]};
