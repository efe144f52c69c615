#!/bin/sh
# Usage: fetch-data.sh SET ...     (mitochondria, bacteria, graph, similar, arrays, large, hierarchies)
# Puts real inputs from Debian's packages in build/data. The packages are unpacked and not
# installed, since slim systems drop the documentation folders that hold the data.
set -eu
data="$(cd "$(dirname "$0")/.." && pwd)/build/data"
mkdir -p "$data"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# take PACKAGE FILE ...
take() {
    package=$1
    shift
    missing=
    for file in "$@"; do
        [ -s "$data/$file" ] || missing="$missing $file"
    done
    [ -n "$missing" ] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "Put these files of Debian's $package package in $data:$missing" >&2
        exit 2
    fi
    echo "Taking$missing from the $package package"
    chmod 777 "$work" # apt downloads as its own user
    if ! (cd "$work" && apt-get download -qq "$package"); then
        "$(dirname "$0")/install-packages.sh" --update
        (cd "$work" && apt-get download -qq "$package")
    fi
    dpkg-deb -x "$work/$package"_*.deb "$work/$package"
    for file in $missing; do
        cp "$(find "$work/$package" -name "$file" | sort | head -n 1)" "$data/$file.part"
        mv "$data/$file.part" "$data/$file"
    done
}

# The first letters of a genome, between flanks that make all walks begin and end alike.
flanked() {
    flank=ACGTTGCAAGCTTCGATGCCATGGTACCGT
    printf '>%s\n%s%s%s\n' "$1" "$flank" "$(gzip -dc "$data/$1" | grep -v '>' | tr -d '\n' | cut -c "1-$2")" "$flank"
}

# abPOA builds a graph of two strains, and a third is the query.
make_graph() {
    take ragout-examples G27.fasta.gz SJM180.fasta.gz ELS37.fasta.gz
    [ ! -s "$data/pylori.gfa" ] || return 0
    flanked ELS37.fasta.gz 16000 >"$data/pylori-query.fa"
    { flanked G27.fasta.gz 19000 && flanked SJM180.fasta.gz 19000; } >"$work/strains.fa"
    # The graph depends on the vector instructions, and Debian has a build that is the same everywhere.
    "$(command -v abpoa.generic || echo abpoa)" -r 3 "$work/strains.fa" >"$data/pylori.part" 2>"$work/log"
    mv "$data/pylori.part" "$data/pylori.gfa"
}

# mutate GENOME SCRIPT FOLDER: makes the folder again if its scripts have changed.
mutate() {
    take ragout-examples "$1"
    cat "$(dirname "$0")/mutate.awk" "$(dirname "$0")/$2" >"$work/recipe.awk"
    ! cmp -s "$work/recipe.awk" "$data/$3/recipe.awk" || return 0
    mkdir -p "$data/$3"
    gzip -dc "$data/$1" | awk -v out="$data/$3" -f "$work/recipe.awk"
    cp "$work/recipe.awk" "$data/$3/" # last, since it says that the inputs are whole
}

make_arrays() {
    [ ! -d "$data/arrays" ] || return 0
    mkdir -p "$data/arrays.part"
    "$(dirname "$0")/jobs.py" make "$data/arrays.part"
    mv "$data/arrays.part" "$data/arrays"
}

# in_order NAME: keeps the edges on standard input, sorted so that order=given can read them.
in_order() {
    cat >"$work/edges"
    tsort "$work/edges" | awk 'NR == FNR { place[$1] = FNR; next } { print place[$2] "\t" $1 "\t" $2 "\t1" }' - "$work/edges" |
        sort -s -n -k 1,1 | cut -f 2- >"$data/$1.part"
    mv "$data/$1.part" "$data/$1"
}

# Each has an edge from a concept to every concept that is a kind of it. The ontology has parts too.
make_hierarchies() {
    take wordnet-base data.noun
    take genometools-common so.obo
    [ -s "$data/wordnet.tsv" ] ||
        awk '/^[0-9]/ { for (k = 5; k < NF && $k != "|"; k++) if ($k ~ /^@i?$/) print "n" $(k + 1), "n" $1 }' "$data/data.noun" | in_order wordnet.tsv
    [ -s "$data/ontology.tsv" ] ||
        awk '/^id:/ { id = $2 } /^is_a: SO/ { print $2, id } /^relationship: part_of SO/ { print $3, id }' "$data/so.obo" | in_order ontology.tsv
}

for set in "$@"; do
    case $set in
    mitochondria) take minimap2 MT-human.fa.gz MT-orang.fa.gz ;;
    bacteria) take ragout-examples G27.fasta.gz SJM180.fasta.gz COL.fasta.gz N315.fasta.gz ;;
    graph) make_graph ;;
    similar)
        mutate G27.fasta.gz similar-inputs.awk similar
        mutate MG1655-K12.fasta.gz similar-pairs.awk pairs
        ;;
    arrays) make_arrays ;;
    large) mutate MG1655-K12.fasta.gz large-inputs.awk large ;;
    hierarchies) make_hierarchies ;;
    *)
        echo "unknown data set: $set" >&2
        exit 2
        ;;
    esac
done
