# Makes the inputs of configs/pruning.json and jobs.json in the folder `out`, from a genome in FASTA. It goes with mutate.awk.
function reversed(text,    k, made) {
    for (k = length(text); k > 0; k--) made = made substr("TGCA", index("ACGT", substr(text, k, 1)), 1)
    return made
}

END {
    seed = 1
    fasta("megabase", substr(genome, 1, 1000000))
    fasta("read-1", mutated(substr(genome, 500001, 10000), 0.01))
    fasta("read-10", mutated(substr(genome, 500001, 10000), 0.1))
    fasta("short", substr(genome, 300001, 600))
    fasta("long", substr(genome, 1, 630000))

    # Four copies of a 30 kb unit between two flanks. The haplotype skips the third.
    gfa = out "/repeat.gfa"
    haplotype = stretch(substr(genome, 100001, 15000))
    for (copy = 1; copy <= 4; copy++) {
        before = ends[1]
        walk = stretch(substr(genome, 115001, 30000))
        if (copy == 3) skip = before; else haplotype = haplotype walk
    }
    fasta("haplotype", mutated(haplotype stretch(substr(genome, 145001, 15000)), 0.001))

    for (k = 0; k < 200000; k++) {
        level = 0.95 * level + random() - 0.5
        print level >(out "/series.txt")
        if (k >= 120000 && k < 124000) print level + 0.1 * (random() - 0.5) >(out "/excerpt.txt")
        if (k < 15000) { print sin(k / 50) >(out "/sine.txt"); print 1 + sin(k / 50) >(out "/raised-sine.txt") }
    }

    fasta("region", region = substr(genome, 700001, 20000))
    for (k = 1; k <= 10000; k++)
        print ">r" k "\n" mutated(substr(region, 1 + int(19850 * random()), 150), 0.02) >(out "/reads.fa")

    split("30 100 300 1000", lengths)
    for (k = 1; k <= 4; k++) {
        fasta("forward-" lengths[k], read = mutated(substr(genome, 600001, lengths[k]), 0.02))
        fasta("reversed-" lengths[k], reversed(read))
    }

    # Alleles of four letters between two flanks, and a query of 150 through one of them.
    fasta("allele", mutated(substr(genome, 800001, 150), 0.02))
    for (count = 300; count <= 30000; count *= 10) {
        gfa = out "/alleles-" count ".gfa"
        left = segment(substr(genome, 800001, 73)); right = segment(substr(genome, 800078, 73))
        for (k = 0; k < count; k++) {
            allele = segment(letter() letter() letter() letter())
            link(left, allele); link(allele, right)
        }
    }
}
