# Single figures about thintrace against other programs, and what the instances are.
include "common";

def file($name): first(.inputs[] | select(.file == $name)) // error("no input \($name)");
def letters($name): file($name).letters | whole;
def budget($group; $name): last_of($group; $name).memory | size;

def span: "\(min | times) to \(max | times)";

def peers:
  . as {$peers, $divergence, $genome, $own, $applications, $explicit, $textbook}
  | def closest($scoring): $divergence | runs($scoring; "thintrace, \($scoring)") as $ours | runs($scoring; "BiWFA, \($scoring)") | by_seeds
      | map([(against($ours; .cpu_seconds) | median), .[0].params.divergence]) | min | "\(.[0] | times) our CPU time (at \(.[1] | percent))";
    def lead($group; $peer; $scoring): $peers | ratios($group; "\($peer), \($scoring)"; "thintrace, \($scoring)"; .cpu_seconds) | with_range;
    # On every single pair of both sets, over the faster of WFA2's modes that ran.
    def leads($scoring): [($peers, $divergence) | [.rows[] | select(.contestant == "thintrace, \($scoring)")] as $ours
      | [.rows[] | select(.contestant | IN("BiWFA, \($scoring)", "WFA, \($scoring)"))] | group_by(.instance | sub(" seed=[0-9]+"; ""))[]
      | by_seeds | map(against($ours; .cpu_seconds) | median) | min] | span;
    def over_textbook(field): $textbook | ratio(.rows[0].group; "our hirschberg, scalar"; "textbook Hirschberg"; field);
  { "genome letters": ($genome | param("S. aureus"; "prefix") | whole), "genome time": ($genome.rows[0].seconds | time),
    "genome rss": ($genome.rows[0].rss_bytes | size),
    divergences: ($divergence | series("edit"; "thintrace, edit") | map(.params.divergence) | "\(length) divergences from \(min | percent) to \(max | percent)"),
    "affine closest": closest("affine"), "edit closest": closest("edit"),
    "affine leads": leads("affine"), "edit leads": leads("edit"),
    "file times": ($explicit | [(.rows | map(.group) | unique[]) as $group | ratios($group; "solve"; "plain loop"; .counted_seconds) | median] | span),
    "reads lead": lead("10,000 reads, edit"; "WFA loop"; "edit"),
    "file vertices": ($explicit | last_of("pathwidth 200"; "solve").vertices | millions),
    "file rss": ($explicit | last_of("pathwidth 200"; "solve").rss_bytes | size),
    "textbook instructions": over_textbook(.instructions), "textbook memory": over_textbook(.footprint_bytes), "textbook time": over_textbook(.cpu_seconds),
    "human letters": letters("MT-human.fa.gz"), "orangutan letters": letters("MT-orang.fa.gz"),
    "pylori letters": ($peers | param("H. pylori, affine"; "prefix") | whole),
    "protein letters": ($peers | param("proteins, local"; "m") | whole),
    "peer grid": ($peers | last_of("explicit grid"; "thintrace, DAG file").vertices | whole),
    "affine scores": ($peers | last_of("H. pylori, affine"; "thintrace, affine").params
                      | "a match scores \(.match), a mismatch \(.mismatch), and a gap of k letters -(\(-.gap_open) + \(-.gap_extend)k)" | gsub("-"; "−")),
    "graph letters": letters("pylori.gfa"), "query letters": letters("pylori-query.fa"),
    "graph lead": ($applications | ratio("H. pylori graph"; "abPOA"; "thintrace, graph"; .user_seconds)),
    "graph memory": ($applications | ratio("H. pylori graph"; "abPOA"; "thintrace, graph"; .rss_bytes)),
    "speech frames": ($applications | param("20 minutes of speech"; "frames") | whole),
    "speech lead": ($applications | ratio("20 minutes of speech"; "plain loop"; "speech, no pruning"; .user_seconds)),
    "pruned speech lead": ($applications | ratio("20 minutes of speech"; "plain loop"; "thintrace, speech"; .user_seconds)),
    "short letters": ($own | param("short pairs at 10%"; "m") | whole), "short divergence": ($own | param("short pairs at 10%"; "divergence") | percent),
    "short pairs": ($own | ratios("short pairs at 10%"; "edlib, 10,000 calls"; "thintrace, 10,000 calls"; .seconds) | with_range),
    "reverse budget": ($own | budget("CTC"; "tt_reverse, CTC")),
    "reverse price": ($own | ratio("CTC"; "tt_reverse, CTC"; "plain loop, CTC"; .user_seconds)),
    "callback price": ($own | ratio("CTC"; "vertex callback, CTC"; "plain loop, CTC"; .user_seconds)),
    "wfa2 build": (if any(.["peer-packages"][]; .built) then "built for the processor" else "in Debian's generic build" end) }
  + (.["peer-packages"] | map({(.package): (.version | sub("[+~].*"; ""))}) | add);

def instance_table($n):
  def array($name): file("arrays/\($name)-540000-f2.npy") | "\(.shape | map(whole) | join(" × ")) numbers, or \(.bytes | size)";
  def samples($name): file("similar/\($name).txt").samples | whole;
  def sized($set; $group; $key): .[$set] | param($group; $key) | whole;
  table("lll"; ["config", "instance", "what it is"],
    ["peers", "E. coli", "the \(letters("pairs/genome.fa")) letters of the strain MG1655, or its first ones, against copies with equal shares of substitutions, insertions and deletions"],
    ["peers", "10,000 reads", "such copies of \(letters("pairs/amplicon.fa")) letters, 2% apart from them, aligned globally"],
    ["peers", "mitochondria", "the \($n["human letters"]) letters of the human one against the \($n["orangutan letters"]) of the orangutan's"],
    ["peers, kernels", "H. pylori", "the first \($n["pylori letters"]) letters of the strains G27 and SJM180"],
    ["peers", "affine", $n["affine scores"]],
    ["peers", "proteins", "two random sequences of \($n["protein letters"]) letters, under BLOSUM62"],
    ["peers", "explicit grid", "an edit distance of \($n["peer grid"]) vertices, given edge by edge"],
    ["divergence", "both", "random pairs of \(sized("divergence"; "edit"; "m")) letters"],
    ["applications", "H. pylori graph", "\($n["query letters"]) letters of one strain against a graph of \($n["graph letters"]), which abPOA builds from two others"],
    ["applications", "speech", "\($n["speech frames"]) synthetic frames and \(sized("applications"; "20 minutes of speech"; "length")) tokens"],
    ["applications", "warping", "two series of \(sized("applications"; "warping in 12 dimensions"; "m")) samples"],
    ["genome", "S. aureus", "the first \($n["genome letters"]) letters of the strains COL and N315, with affine gaps, in \(.genome.rows[0].memory | size)"],
    ["pruning", "haplotype", "\(letters("similar/haplotype.fa")) letters against a graph of \(letters("similar/repeat.gfa")) with a long repeat, on one strand"],
    ["pruning", "read", "\(letters("similar/read-1.fa")) or \(letters("similar/read-10.fa")) letters, found in \(letters("similar/megabase.fa")) of H. pylori"],
    ["pruning", "random knapsack", "\(sized("pruning"; "random knapsack"; "items")) items and a capacity of \(sized("pruning"; "random knapsack"; "capacity"))"],
    ["pruning", "noisy excerpt", "\(samples("excerpt")) samples, found in \(samples("series"))"],
    ["jobs", "speech, 3 hours", array("emissions")],
    ["jobs", "warping, 3 hours", "two series, each of \(array("a"))"],
    ["jobs", "likelihoods, 3 hours", array("likelihoods")],
    ["jobs", "reads", "about \(file("similar/reads.fa") | .letters / .records | round) letters each, found in \(letters("similar/region.fa"))"],
    ["own", "CTC", "\(sized("own"; "CTC"; "frames")) frames and \(sized("own"; "CTC"; "length")) tokens; the library has \($n["reverse budget"])"],
    ["own", "weighted edit distance", "two sequences of \(sized("own"; "weighted edit distance"; "m")) letters"],
    ["own", "short pairs", "one pair of \($n["short letters"]) letters, aligned again and again"],
    ["large", "both", "a random DAG of width \(sized("large"; "pathwidth"; "width")), given edge by edge, in \($n["large budget"])"],
    ["sweeps", "each", "\($n["sweeps vertices"]) vertices, given edge by edge"]);
