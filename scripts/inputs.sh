#!/bin/bash
# Usage: inputs.sh
# Measures the inputs in build/data that the reference reads, so that no page has to type a size.
set -euo pipefail
cd "$(dirname "$0")/../build/data"

# sequences FILE ...: the letters of the records of a FASTA file, or of the segments of a GFA file.
sequences() {
    for file in "$@"; do
        gzip -dcf "$file" | awk -v file="$file" '
            /^>/ { records++; next }
            $1 == "S" { records++; letters += length($3) }
            file !~ /gfa$/ { letters += length($1) }
            END { printf "{\"file\":\"%s\",\"records\":%d,\"letters\":%d}\n", file, records, letters }'
    done
}

sequences MT-{human,orang}.fa.gz pylori.gfa pylori-query.fa pairs/{genome,amplicon}.fa similar/*.fa similar/*.gfa
for file in similar/*.txt; do
    printf '{"file":"%s","samples":%d}\n' "$file" "$(wc -l <"$file")"
done
for file in arrays/*-f2.npy; do
    printf '{"file":"%s","bytes":%d,"shape":[%s]}\n' "$file" "$(wc -c <"$file")" "$(head -n 1 "$file" | grep -aoE '[0-9]+, [0-9]+')"
done
