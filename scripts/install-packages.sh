#!/bin/sh
# Usage: install-packages.sh GROUP ...      or: install-packages.sh --update
# Says which Debian packages of the groups are missing, and installs them: directly as root, else
# through sudo. It accepts whatever already serves, however that was installed, and it never
# removes a package. What it cannot install it names, and the build goes on without it. With
# NO_INSTALL=1, or without apt, it only lists what is missing.
set -eu

packages_of() {
    case $1 in
    build) echo gcc libc6-dev make cmake libxxhash-dev zlib1g-dev libjansson-dev libparasail-dev libutf8proc-dev ;;
    bench) echo hyperfine valgrind gnuplot-nox fonts-dejavu-core ;;
    peers) echo libedlib-dev libwfa2-dev libparasail-dev libfst-tools abpoa python3-numpy ;;
    test)
        echo libcmocka-dev jq samtools graphviz chromium g++ git pkg-config procps dpkg-dev file
        echo poppler-utils texlive-latex-base python3-numpy python3-pandas
        echo python3-biopython python3-pomegranate python3-build python3-setuptools python3-venv python3-wheel
        ;;
    figures) echo gnuplot-nox fonts-dejavu-core jq poppler-utils ;;
    paper) echo texlive-latex-base texlive-latex-recommended lmodern ;;
    lint) echo clang clang-format clang-tidy shellcheck flake8 mypy ;;
    gcc11) echo gcc-11 ;;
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

has_program() {
    command -v "$1" >/dev/null
}

has_header() {
    echo "#include <$1>" | "${CC:-cc}" -E - >/dev/null 2>&1
}

# Whether the job of a package is done already, by it or by something else.
serves() {
    dpkg-query -W -f '${Status}\n' "$1" 2>/dev/null | grep -q 'ok installed' && return
    case $1 in
    gcc) has_program "${CC:-cc}" ;;
    libc6-dev) has_header stdio.h ;;
    libxxhash-dev) has_header xxhash.h ;;
    zlib1g-dev) has_header zlib.h ;;
    libjansson-dev) has_header jansson.h ;;
    libparasail-dev) has_header parasail.h ;;
    libutf8proc-dev) has_header utf8proc.h ;;
    libedlib-dev) has_header edlib.h ;;
    gnuplot-nox) has_program gnuplot ;;
    libfst-tools) has_program fstcompile ;;
    graphviz) has_program dot ;;
    poppler-utils) has_program pdftoppm ;;
    texlive-latex-base) has_program pdflatex ;;
    procps) has_program pgrep ;;
    slurm-client) has_program sbatch ;;
    *) has_program "$1" ;;
    esac
}

apt() {
    if [ "$(id -u)" = 0 ]; then
        DEBIAN_FRONTEND=noninteractive apt-get -q "$@"
    else
        sudo DEBIAN_FRONTEND=noninteractive apt-get -q "$@"
    fi
}

may_install() {
    [ "$(id -u)" = 0 ] || { has_program sudo && sudo true; }
}

install() {
    apt install -y --no-remove --no-install-recommends "$@"
}

no_install=${NO_INSTALL:-0}
if [ "${1:-}" = --update ]; then
    [ "$no_install" != 0 ] || ! may_install || apt update
    exit
fi

wanted=$(for group in "$@"; do packages_of "$group"; done)
missing=
for package in $wanted; do
    case "$missing " in
    *" $package "*) ;;
    *) serves "$package" || missing="$missing $package" ;;
    esac
done
[ -n "$missing" ] || exit 0
echo "Missing packages:$missing" >&2
if ! has_program apt-get; then
    echo "There is no apt here. Those are Debian's names: make sure that you have their like." >&2
    exit 0
elif [ "$no_install" != 0 ]; then
    echo "NO_INSTALL is set, so they are not installed." >&2
    exit 0
elif ! may_install; then
    echo "Going on without them. To install them, run as root:" >&2
    echo "    apt-get install --no-remove --no-install-recommends$missing" >&2
    exit 0
fi
echo "Installing them (NO_INSTALL=1 prevents this)." >&2
apt update || echo "Some package lists could not be updated." >&2
# One unknown name or conflict fails a whole call, so each is then tried alone.
# shellcheck disable=SC2086 # a list of words
install $missing && exit 0
for package in $missing; do
    install "$package" || echo "Going on without $package, which cannot be installed here." >&2
done
