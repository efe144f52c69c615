# thintrace against other programs.
include "common";

# Each instance's rows, as multiples of its first.
def beside_first:
  . as $set | table("llrrrr"; ["work", "program", "time", "over the first", "the same in user time", "RSS"],
    (groups[] as $group | [$set.rows[] | select(.group == $group)] | group_by(.params)[] | .[0] as $first | .[]
     | [if . == $first then .instance else "" end, .contestant, (.seconds | time) + noise_mark,
        if . == $first then "", "" else (over(.seconds; $first.seconds), over(user_time; $first | user_time) | times) end, (.rss_bytes | size)]));

def peers:
  . as {$peers, $leads, $divergence, $genome, $own, $applications, $pruning, $jobs}
  | def wins($group): $divergence | series($group; if $group == "edit" then "BiWFA, edit" else "BiWFA" end)
      | map(select(.ratio < 1) | .params.divergence) | if length > 0 then "those up to " + (100 * max | digits(2)) + "%" else "none of them" end;
  { numbers: ({
      "genome time": ($genome.rows[0].seconds | time), "genome rss": ($genome.rows[0].rss_bytes | size), "genome value": ($genome.rows[0].value | tostring),
      "affine loss": wins("affine"), "edit loss": wins("edit"),
      "affine lead": ($leads | ratio("H. pylori, affine"; "BiWFA"; "thintrace"; .seconds)),
      "edit lead": ($leads | ratio("H. pylori, edit"; "edlib"; "thintrace"; .seconds)),
      "graph lead": ($applications | ratio("H. pylori graph"; "abPOA"; "in 16 MiB"; .user_seconds)),
      "graph memory": ($applications | ratio("H. pylori graph"; "abPOA"; "in 16 MiB"; .rss_bytes)),
      "speech lead": ($applications | ratio("20 minutes of speech"; "plain loop"; "in 8 MiB, unpruned"; .user_seconds)),
      "pruned speech lead": ($applications | ratio("20 minutes of speech"; "plain loop"; "in 8 MiB"; .user_seconds)),
      "local lead": ($peers | ratio("proteins, local"; "parasail local scan"; "thintrace"; .user_seconds)),
      "short pairs": ($own | ratio("short pairs"; "edlib, 10,000 calls"; "thintrace, 10,000 calls"; .seconds)),
      "reverse price": ($own | ratio("CTC"; "tt_reverse, CTC"; "plain loop, CTC"; .user_seconds)),
      "callback price": ($own | ratio("CTC"; "vertex callback, CTC"; "plain loop, CTC"; .user_seconds)) }
      + (.["peer-packages"] | map({(.package): (.version | sub("[+~].*"; ""))}) | add)),
    tables: { peers: ($peers | beside_first), own: ($own | beside_first), applications: ($applications | beside_first),
              pruning: ($pruning | beside_first), jobs: ($jobs | beside_first) } };
