"""The commands that sum over paths, against Biopython and pomegranate."""
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter

import numpy as np
import pomegranate
from Bio import Align

PROGRAM = os.path.join(os.path.abspath(sys.argv[1]), "thintrace")


def run(*words):
    done = subprocess.run([PROGRAM, *map(str, words), "--json"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def put(name, text):
    with open(name, "w") as file:
        file.write(text)


def alignments(rng):
    a, b = ("".join(rng.choices("AC", k=rng.randint(5, 40))) for _ in range(2))
    match, mismatch, opening, extension = 1, -rng.randint(0, 3), -rng.randint(0, 2), -1
    put("a", a)
    put("b", b)
    keys = ["grid", "a=a", "b=b", f"match={match}", f"mismatch={mismatch}",
            f"gap_extend={extension}"] + [f"gap_open={opening}"] * (opening < 0 or len(a) % 2)
    theirs = Align.PairwiseAligner(match_score=match, mismatch_score=mismatch,
                                   open_gap_score=opening + extension,
                                   extend_gap_score=extension).align(a, b)
    ours = run("count", *keys)
    assert (ours["optimum"], ours["optimal_paths"]) == (theirs.score, len(theirs)), keys
    run("sample", *keys, "--temperature=0", "--count=200", "--answer=drawn")
    with open("drawn") as file:
        drawn = Counter(file.read().split())
    assert sum(drawn.values()) == 200 and (len(drawn) == len(theirs) or len(theirs) > 12)
    for cigar in drawn:
        assert theirs.score == sum(
            int(length) * {"=": match, "X": mismatch}.get(kind, extension)
            + opening * (kind in "ID") for length, kind in re.findall(r"(\d+)(.)", cigar))


def posteriors(rng):
    numbers, states = np.random.default_rng(rng.randrange(1000)), rng.choice([2, 5, 37])
    start, moves, emits = (numbers.dirichlet(np.ones(size), rows)
                           for size, rows in [(states, None), (states, states), (4, states)])
    seen = rng.choices("ACGT", k=1500)
    put("model", json.dumps({"symbols": "ACGT", "start": start.tolist(),
                             "transition": moves.tolist(), "emission": emits.tolist()}))
    put("seen", "".join(seen))
    model = pomegranate.HiddenMarkovModel.from_matrix(
        moves, [pomegranate.DiscreteDistribution(dict(zip("ACGT", row))) for row in emits], start,
        state_names=[f"{k:03}" for k in range(states)])
    keys = "hmm", "model=model", "observations=seen"
    assert np.isclose(run("count", *keys)["log_total"], model.log_probability(seen), rtol=1e-9)
    expected = model.predict_proba(seen)
    for options in [["--memory=min"], ["--memory=64K"], ["--kernel=scalar"]]:
        run("posterior", *keys, *options, "--answer=rows.npy")
        assert np.allclose(np.load("rows.npy"), expected, atol=1e-8)
    run("posterior", *keys, "--answer=rows.txt")
    assert np.allclose(np.loadtxt("rows.txt", skiprows=1), expected, atol=1e-8)


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    for seed in range(40):
        alignments(random.Random(seed))
    for seed in range(6):
        posteriors(random.Random(seed))
