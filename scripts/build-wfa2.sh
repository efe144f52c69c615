#!/bin/sh
# Usage: build-wfa2.sh FOLDER
# Builds WFA2-lib for this processor in FOLDER, from the source of Debian's package, and prints the
# folder's full path. Debian's own build is generic, and slower. If the source cannot be had or
# built, this says so and prints nothing. It needs no root, and leaves apt's own state alone.
set -eu
mkdir -p "$(dirname "$1")"
folder=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

private_apt() {
    apt-get -qq -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts=/nonexistent \
        -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" "$@"
}

# The source comes from the archives that the system takes its packages from.
build() {
    mkdir -p "$work/lists/partial" "$work/cache" "$work/source" && chmod 777 "$work" && cd "$work" &&
        apt-cache policy libwfa2-dev | awk '$NF == "Packages" { sub("/", " ", $3); print "deb-src", $2, $3 }' | sort -u >sources.list &&
        private_apt update && private_apt source --tar-only libwfa2 &&
        tar -xf libwfa2_*.orig.tar.* -C source --strip-components 1 &&
        MAKEFLAGS='' make -C source BUILD_TOOLS=0 BUILD_EXAMPLES=0 BUILD_WFA_PARALLEL=0 &&
        echo libwfa2_*.orig.tar.* | sed 's/^libwfa2_//; s/\.orig.*//' >source/VERSION && # its own lacks the last part
        mv source "$folder"
}

if [ -e "$folder" ] || (build) >"$work/log" 2>&1; then
    echo "$folder"
else
    tail -n 3 "$work/log" >&2
    echo "WFA2-lib could not be built from source, so the system's is used, which is slower." >&2
fi
