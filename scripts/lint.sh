#!/bin/sh
# Usage: lint.sh BUILD
# Checks layout, scripts, warnings under GCC and clang, clang-tidy, and the build for arm64.
set -eu
cd "$(dirname "$0")/.."
build=$1
folders="engine generators harness tests examples"

# shellcheck disable=SC2086 # a list of words
find $folders -name '*.[ch]' -exec clang-format --dry-run --Werror {} +
shellcheck -x .ci/run scripts/*.sh scripts/thintrace.bash tests/commands/*.sh harness/peers/thintrace-*
flake8 --max-line-length 100 python tests examples scripts
/usr/bin/python3 -m mypy --cache-dir "$build/mypy" python examples/study

# Unoptimised builds are enough to check types, and much quicker.
strict() {
    folder=$build/$1
    targets=$2
    shift 2
    cmake -S . -B "$folder" -DCMAKE_BUILD_TYPE=Debug -DTHINTRACE_WERROR=ON "$@" >/dev/null
    # shellcheck disable=SC2086
    cmake --build "$folder" --target $targets -j "$(nproc)" >/dev/null
}
strict gcc all -DCMAKE_C_COMPILER=gcc -DTHINTRACE_PEERS=ON
strict clang all -DCMAKE_C_COMPILER=clang -DTHINTRACE_PEERS=ON
# For arm64 the libraries are built, and the program compiled but not linked. These headers suit any
# architecture.
mkdir -p "$build/headers"
headers=$(cd "$build/headers" && pwd)
(cd /usr/include && cp xxhash.h zlib.h zconf.h jansson.h jansson_config.h "$headers/" && cp -r parasail.h parasail "$headers/")
strict arm64 "thintrace_shared thintrace_static thintrace_harness" -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DUTF8PROC_LIBRARY=OFF -DZLIB_LIBRARY=z -DJANSSON_LIBRARY=jansson \
    -DXXHASH_INCLUDE_DIR="$headers" -DMATRICES_INCLUDE_DIR="$headers" -DZLIB_INCLUDE_DIR="$headers" -DJANSSON_INCLUDE_DIR="$headers"

# Each file is checked once, however often it is compiled.
cmake -S . -B "$build/tidy" -DCMAKE_C_COMPILER=clang -DTHINTRACE_PEERS=ON -DTHINTRACE_TESTS=ON -DTHINTRACE_FUZZ=ON >/dev/null
cmake --build "$build/tidy" --target thintrace_generated >/dev/null
jq 'unique_by(.file)' "$build/tidy/compile_commands.json" >"$build/compile_commands.json"
# shellcheck disable=SC2086
find $folders -name '*.c' -not -path '*/fixtures/*' -print0 | xargs -0 -n 4 -P "$(nproc)" clang-tidy -p "$build" --quiet 2>"$build/tidy.log"
echo "lint: clean"
