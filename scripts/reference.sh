#!/bin/bash
# Usage: reference.sh BUILD JOBS [SET ...]
# Measures results/reference again, or some of its sets.
# The work stays in results/local, so a second call resumes it.
set -euo pipefail
cd "$(dirname "$0")/.."
thintrace=$1/thintrace

sets=("${@:3}")
((${#sets[@]})) || sets=(quick scaling budgets problems own large kernels genome peers divergence applications sums failure-rates)
mkdir -p results/local results/reference

for name in "${sets[@]}"; do
    if [[ $name == failure-rates ]]; then
        scripts/failure-rates.sh "$thintrace" >results/local/failure-rates.jsonl
        mv results/local/failure-rates.jsonl results/reference/
        continue
    fi
    work=results/local/$name
    # A missed expectation is a result too.
    "$thintrace" bench "configs/$name.json" --out "$work" --plots "plots/local/$name" --jobs "$2" || [[ $? == 1 ]]
    "$thintrace" bench "configs/$name.json" --out "$work" --clear-cache
    mkdir -p "results/reference/$name"
    cp "$work/results.jsonl" "$work/run.json" "results/reference/$name/"
done
