"""Files written by the real pandas, numpy and fstprint give the clean answer, or say why not."""
import itertools
import json
import math
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter

import numpy as np
import pandas as pd

PROGRAM = os.path.join(os.path.abspath(sys.argv[1]), "thintrace")
outcomes = Counter()


def check(keys, expected, what, doubtful=False):
    """Only a file that has two readings may give another value, and then with a note."""
    run = subprocess.run([PROGRAM, "solve", *keys, "--json"], capture_output=True, text=True)
    if run.returncode == 0 and math.isclose(json.loads(run.stdout)["value"], expected,
                                            rel_tol=1e-6, abs_tol=1e-9):
        outcomes["right"] += 1
    elif doubtful and run.returncode == 2 and "data" in run.stderr:
        outcomes["refused"] += 1
    elif doubtful and run.returncode == 0 and "note: " in run.stderr:
        outcomes["noted"] += 1
    else:
        with open("data", "rb") as file:
            sys.exit(f"{what}: expected {expected}\n{run.stdout}{run.stderr}{file.read(300)}")


def frames(rng, frame):
    """Saves the frame as "data" in many ways. A bare index cannot be told from data."""
    for index, header in itertools.product([True, False], repeat=2):
        options = dict(index=index, header=header, sep=rng.choice(",\t; "),
                       quoting=rng.choice([0, 0, 1, 2]), lineterminator=rng.choice(["\n", "\r\n"]),
                       encoding=rng.choice(["utf-8", "utf-8-sig", "utf-16"]),
                       compression=rng.choice([None, None, "gzip"]),
                       index_label=rng.choice([None, None, False, "index"]))
        frame.to_csv("data", **options)
        numbered = header and not isinstance(frame.columns[0], str)
        yield options, (index and not header) or numbered


def arrays(rng, array, types):
    for kind in rng.sample(types, 2):
        order = rng.choice("CF")
        with open("data", "wb") as file:
            np.save(file, np.array(array, dtype=kind, order=order))
        yield (kind, order), False
    options = dict(fmt=rng.choice(["%.18e", "%g", "%.3f"]), delimiter=rng.choice(" ,\t"),
                   header=rng.choice(["", "saved by numpy"]))
    np.savetxt("data", array, **options)
    yield options, False


def graphs(rng):
    count = rng.randint(4, 12)
    edges = [(rng.randrange(head), head, rng.randint(4, 80) / 4)
             for head in range(1, count) for _ in range(2)]
    best = [0.0] * count
    for tail, head, weight in edges:
        best[head] = max(best[head], best[tail] + weight)
    rng.shuffle(edges)
    for what, doubtful in arrays(rng, edges, ["<f8", ">f8", "<f4"]):
        check(["edges", "file=data"], max(best), what, doubtful)
    frame = pd.DataFrame(edges, columns=["source", "target", "weight"])
    if rng.random() < 0.5:
        frame[["source", "target"]] = "task " + frame[["source", "target"]].astype(str)
    for what, doubtful in frames(rng, frame):
        check(["edges", "file=data"], max(best), what, doubtful)
    frame[rng.sample(list(frame.columns), 3)].to_csv("data")
    check(["edges", "file=data"], max(best), "columns in another order")


def warping_cost(a, b):
    cost = np.full((len(a) + 1, len(b) + 1), np.inf)
    cost[0, 0] = 0
    for i, j in itertools.product(range(len(a)), range(len(b))):
        cost[i + 1, j + 1] = np.linalg.norm(a[i] - b[j]) + min(cost[i, j], cost[i + 1, j],
                                                               cost[i, j + 1])
    return cost[-1, -1]


def series(rng):
    dimensions, step = rng.randint(1, 3), rng.choice([1, 0.25])
    a, b = (np.array([[rng.randint(-50, 50) * step for _ in range(dimensions)]
                      for _ in range(rng.randint(5, 12))]) for _ in range(2))
    np.savetxt("other", b)
    types = ["<f8", ">f4", "<f2"] + (["<i8", ">i2", "i1"] if step == 1 else [])
    frame = pd.DataFrame(a, columns=rng.choice([None, list("xyz"[:dimensions])]))
    for what, doubtful in itertools.chain(arrays(rng, a.squeeze(), types), frames(rng, frame)):
        check(["dtw", "a=data", "b=other"], warping_cost(a, b), what, doubtful)


def observations(rng):
    numbers = np.random.default_rng(rng.randrange(1000))
    start, moves, emits = (numbers.dirichlet(np.ones(size), rows)
                           for size, rows in [(3, None), (3, 3), (4, 3)])
    with open("model", "w") as file:
        json.dump({"startprob_": start.tolist(), "transmat_": moves.tolist(),
                   "emissionprob_": emits.tolist()}, file)
    seen = numbers.integers(4, size=rng.randint(6, 20))
    best = start * emits[:, seen[0]]
    for symbol in seen[1:]:
        best = (best[:, None] * moves).max(axis=0) * emits[:, symbol]
    frame = pd.DataFrame(seen, columns=rng.choice([None, ["symbol"]]))
    for what, doubtful in itertools.chain(
            arrays(rng, seen, ["<i8", "u1", "<f8"]), frames(rng, frame),
            arrays(rng, np.eye(4)[seen], ["<f4", "?", "<i4"])):
        check(["hmm", "model=model", "observations=data"], math.log(best.max()), what, doubtful)


def automata(rng):
    count, acceptor = rng.randint(3, 9), rng.random() < 0.5
    arcs = [(rng.randrange(head), head, rng.randrange(4), rng.choice([0, 1, 2, 0.25, -1.5]))
            for head in range(1, count) for _ in range(2)]
    best = [0] + [math.inf] * (count - 1)
    for tail, head, _, weight in arcs:
        best[head] = min(best[head], best[tail] + weight)
    final = rng.choice([0, 3, 0.5])
    source = "".join(f"{tail} {head} {label} {label} {weight}\n"
                     for tail, head, label, weight in sorted(arcs)) + f"{count - 1} {final}\n"
    machine = subprocess.run(["fstcompile"], input=source.encode(), capture_output=True, check=True)
    with open("symbols", "w") as file:
        file.write("<eps> 0\nword 1\n7 2\n1.5 3\n")
    for named, ones in itertools.product([True, False], repeat=2):
        flags = (["--acceptor"] * acceptor + ["--show_weight_one"] * ones
                 + ["--isymbols=symbols", "--osymbols=symbols"] * named)
        with open("data", "wb") as file:
            subprocess.run(["fstprint", *flags], input=machine.stdout, stdout=file, check=True)
        check(["fst", "file=data"], best[-1] + final, flags, doubtful=True)
        check(["fst", "file=data", f"acceptor={str(acceptor).lower()}"], best[-1] + final, flags)


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    for seed in range(int(sys.argv[2]) if len(sys.argv) > 2 else 10):
        for kind in graphs, series, observations, automata:
            kind(random.Random(seed))
print(dict(outcomes))
assert outcomes["right"] > 4 * (outcomes["refused"] + outcomes["noted"])
