#!/bin/sh
# Usage: install-packages.sh GROUP ...      or: install-packages.sh --update
# Says which Debian packages of the groups are missing, and installs them: directly as root, else
# through sudo. With NO_INSTALL=1, or without apt, it only lists them.
set -eu

packages_of() {
    case $1 in
    build) echo gcc libc6-dev make cmake libxxhash-dev zlib1g-dev libjansson-dev ;;
    bench) echo hyperfine valgrind gnuplot-nox fonts-dejavu-core ;;
    peers) echo libedlib-dev libwfa2-dev libparasail-dev libfst-tools ;;
    test) echo libcmocka-dev jq samtools graphviz chromium g++ git pkg-config procps dpkg-dev file poppler-utils texlive-latex-base ;;
    figures) echo gnuplot-nox fonts-dejavu-core jq ;;
    paper) echo texlive-latex-base texlive-latex-recommended lmodern ;;
    lint) echo clang clang-format clang-tidy shellcheck ;;
    cross) echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    fuzz) echo clang libclang-rt-dev ;;
    package) echo dpkg-dev file ;;
    slurm) echo slurmctld slurmd slurm-client iproute2 jq ;;
    *)
        echo "unknown group: $1" >&2
        exit 2
        ;;
    esac
}

apt() {
    if [ "$(id -u)" = 0 ]; then
        DEBIAN_FRONTEND=noninteractive apt-get -q "$@"
    elif command -v sudo >/dev/null; then
        sudo DEBIAN_FRONTEND=noninteractive apt-get -q "$@"
    else
        echo "There is no sudo here. As root, run: apt-get $*" >&2
        exit 2
    fi
}

no_install=${NO_INSTALL:-0}
if [ "${1:-}" = --update ]; then
    [ "$no_install" != 0 ] || apt update
    exit
fi

wanted=$(for group in "$@"; do packages_of "$group"; done)
if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "There is no apt here. Make sure that you have what Debian calls:" >&2
    echo "$wanted" >&2
    exit 0
fi

missing=
for package in $wanted; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0
echo "Missing packages:$missing" >&2
if [ "$no_install" != 0 ]; then
    echo "NO_INSTALL is set, so they are not installed." >&2
    exit 0
fi
echo "Installing them (NO_INSTALL=1 prevents this)." >&2
apt update
# shellcheck disable=SC2086 # a list of words
apt install -y --no-install-recommends $missing
