#!/bin/sh
# Usage: with-sizes.sh ANSWER RECIPE BUDGET
# Runs `thintrace solve RECIPE` on files in build/data, and prints the sizes of those and of the answer.
set -eu
build="$(cd "$(dirname "$0")/../build" && pwd)"
cd "$build/data"
# shellcheck disable=SC2086 # a recipe is several words
"$build/thintrace" solve $2 --memory "$3" --kernel avx2 --answer "$1"
input=0
for word in $2; do
    [ ! -f "${word#*=}" ] || input=$((input + $(wc -c <"${word#*=}")))
done
echo "input $input, answer $(wc -c <"$1")"
