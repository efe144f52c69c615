# Makes the inputs of configs/peers.json in the folder `out`, from a genome in FASTA: stretches of it, and
# for each of three seeds their mutated copies. It goes with mutate.awk.
END {
    fasta("genome", genome)
    fasta("megabase", megabase = substr(genome, 1, 1000000))
    fasta("500kb", substr(genome, 1, 500000))
    fasta("100kb", substr(genome, 1, 100000))
    fasta("amplicon", amplicon = substr(genome, 200001, 150))
    for (copy = 1; copy <= 3; copy++) {
        seed = 1000003 * copy
        fasta("genome-0.01-" copy, mutated(genome, 0.0001))
        fasta("megabase-0.1-" copy, mutated(megabase, 0.001))
        fasta("megabase-1-" copy, mutated(megabase, 0.01))
        fasta("100kb-1-" copy, mutated(substr(genome, 1, 100000), 0.01))
        fasta("10kb-1-" copy, mutated(substr(genome, 250000 * copy, 10000), 0.01))
        fasta("10kb-10-" copy, mutated(substr(genome, 250000 * copy, 10000), 0.1))
        fasta("500kb-8-" copy, mutated(substr(genome, 1, 500000), 0.08))
        for (k = 1; k <= 10000; k++) print ">r" k "\n" mutated(amplicon, 0.02) >(out "/amplicon-2-" copy ".fa")
    }
}
