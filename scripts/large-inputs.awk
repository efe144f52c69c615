# Makes the text inputs of configs/memory.json in the folder `out`, from a genome in FASTA. It goes with mutate.awk.
function put(name, line) { print line >(out "/" name) }
function below(count) { return int(count * random()) }

END {
    seed = 1
    fasta("long", long = substr(genome genome genome, 1, 10000000))
    fasta("long-copy", mutated(long, 0.0001))
    fasta("read", mutated(substr(genome, 500001, 10000), 0.01))
    fasta("amplicon", amplicon = substr(genome, 200001, 150))
    for (k = 1; k <= 100000; k++) put("reads.fa", ">r" k "\n" mutated(amplicon, 0.02))
    fasta("region", substr(genome, 1, 50000))
    for (k = 1; k <= 600; k++) put("few-reads.fa", ">r" k "\n" substr(genome, 1 + below(49000), 30))

    gfa = out "/graph.gfa"
    for (k = 0; k < 15; k++) haplotype = haplotype stretch(substr(genome, 1 + 100000 * k, 100000))
    fasta("haplotype", mutated(haplotype, 0.001))

    for (k = 0; k < 200000; k++) {
        level = 0.95 * level + random() - 0.5
        put("series.txt", level)
        put("noisy-series.txt", level + 0.1 * (random() - 0.5))
    }

    put("casino.json", "{\"symbols\": [\"A\", \"C\", \"G\", \"T\"], \"start\": [0.5, 0.5], \"transition\": [[0.999, 0.001], [0.001, 0.999]],")
    put("casino.json", " \"emission\": [[0.3, 0.2, 0.2, 0.3], [0.2, 0.3, 0.3, 0.2]]}")

    put("bag.txt", 100000 " " 50000)
    for (k = 0; k < 100000; k++) put("bag.txt", 1 + below(1000) " " 1 + below(1000))

    for (k = 1; k < 3000000; k++)
        for (arc = 0; arc < 3; arc++) {
            from = k - 1 - (arc ? below(k < 100 ? k : 100) : 0)
            put("edges.tsv", from "\t" k "\t" below(1000))
            if (k < 1000000) put("machine.txt", from "\t" k "\t" 1 + arc "\t" 1 + below(50) "\t" below(1000) / 8)
        }
    put("machine.txt", 999999)
}
