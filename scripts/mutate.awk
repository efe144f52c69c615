# What the scripts that make sequences share. Their own random numbers give the same files with any awk.
function random() { seed = seed * 48271 % 2147483647; return seed / 2147483647 }
function letter() { return substr("ACGT", 1 + int(4 * random()), 1) }
function other(old,    new) { do new = letter(); while (new == old); return new }
function fasta(name, letters) { print ">" name "\n" letters >(out "/" name ".fa") }

# Equal shares of substitutions, insertions and deletions.
function mutated(text, rate,    made, k, kept, old, kind) {
    for (k = kept = 1; k <= length(text); k++) {
        if (random() >= rate) continue
        old = substr(text, k, 1)
        kind = int(3 * random())
        made = made substr(text, kept, k - kept) (kind == 0 ? other(old) : kind == 1 ? letter() old : "")
        kept = k + 1
    }
    return made substr(text, kept)
}

function segment(letters) { print "S\t" ++segments "\t" letters >gfa; return segments }
function link(from, to) { if (from) print "L\t" from "\t+\t" to "\t+\t0M" >gfa }

# Adds a stretch with a one-letter branch every 200 letters. Returns one walk's letters.
function stretch(text,    k, walk, body, old, new, first, second) {
    for (k = 1; k <= length(text); k += 200) {
        body = segment(substr(text, k, 199))
        link(ends[1], body); link(ends[2], body); link(skip, body)
        old = substr(text, k + 199, 1); new = other(old); skip = 0
        first = segment(old); second = segment(new)
        link(body, first); link(body, second)
        ends[1] = first; ends[2] = second
        walk = walk substr(text, k, 199) (random() < 0.2 ? new : old)
    }
    return walk
}

# The script that follows finds all the letters of its input in `genome`.
!/^>/ { part = part $0; if (length(part) > 200000) { genome = genome part; part = "" } }
END { genome = genome part }
