"""Graphs, speech, warping and likelihoods against brute force, on small cases full of ties.

Each printed answer is scored again from its text."""
import itertools
import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile

import numpy as np

PROGRAM = os.path.join(os.path.abspath(sys.argv[1]), "thintrace")
OTHER_STRAND = str.maketrans("ACGT", "TGCA")


def attempt(*words):
    return subprocess.run([PROGRAM, "solve", *map(str, words), "--json", "--answer", "answer"],
                          capture_output=True, text=True)


def solve(*words):
    """The value and the answer's rows; None if there is no path."""
    run = attempt(*words)
    if run.returncode == 1 and "no path" in run.stderr:
        return None, []
    assert run.returncode == 0, (words, run.stderr)
    with open("answer") as file:
        return json.loads(run.stdout)["value"], [line.rstrip("\n").split("\t") for line in file]


def refused(message, *words):
    run = attempt(*words)
    assert run.returncode in (1, 2) and message in run.stderr, (message, run.stderr)


def put(name, text):
    with open(name, "w") as file:
        file.write(text)


def save(name, array):
    with open(name, "wb") as file:
        np.save(file, array)


def turned(letters):
    return letters.translate(OTHER_STRAND)[::-1]


def align(a, b, mode, match, mismatch, opening, extension):
    """Tries every gap length at every cell."""
    best = {}
    for i, j in itertools.product(range(len(a) + 1), range(len(b) + 1)):
        offers = [0] * (mode == "local" or i == 0 and (j == 0 or mode == "semiglobal"))
        if i and j:
            offers.append(best[i - 1, j - 1] + (match if a[i - 1] == b[j - 1] else mismatch))
        offers += [best[i - k, j] + opening + k * extension for k in range(1, i + 1)]
        offers += [best[i, j - k] + opening + k * extension for k in range(1, j + 1)]
        best[i, j] = max(offers)
    return max(value for (i, j), value in best.items()
               if mode == "local" or i == len(a) and (j == len(b) or mode == "semiglobal"))


def score_gaf(fields, query, stored, scores):
    match, mismatch, opening, extension = scores
    steps = re.findall(r"([<>])(\d+)", fields[5])
    walk = "".join(stored[int(name)] if way == ">" else turned(stored[int(name)])
                   for way, name in steps)
    assert len(walk) == int(fields[6])
    a, b = query[int(fields[2]):int(fields[3])], walk[int(fields[7]):int(fields[8])]
    a, total = a if fields[4] == "+" else turned(a), 0
    for length, operation in re.findall(r"(\d+)([=XID])", fields[-1]):
        length = int(length)
        if operation in "=X":
            assert all((x == y) == (operation == "=") for x, y in zip(a[:length], b))
        total += length * {"=": match, "X": mismatch}.get(operation, extension)
        total += opening * (operation in "ID")
        a, b = a[length * (operation != "D"):], b[length * (operation != "I"):]
    assert a == b == ""
    return total, [int(name) for _, name in steps]


def graphs(rng):
    count, letters = rng.randint(1, 6), rng.choice(["AC", "ACGT"])
    segments = ["".join(rng.choices(letters, k=rng.randint(1, 3))) for _ in range(count)]
    links = [pair for pair in itertools.combinations(range(count), 2) if rng.random() < 0.45]
    signs = rng.choices("+-", k=count)
    stored = [text if sign == "+" else turned(text) for text, sign in zip(segments, signs)]
    flip = {"+": "-", "-": "+"}
    lines = [f"S\t{k}\t{text}\tDP:i:1" for k, text in enumerate(stored)] + ["P\tp\t0+\t*"]
    lines += [rng.choice([f"L\t{x}\t{signs[x]}\t{y}\t{signs[y]}\t0M",
                          f"L\t{y}\t{flip[signs[y]]}\t{x}\t{flip[signs[x]]}\t*"]) for x, y in links]
    put("graph", "H\tVN:Z:1.0\n" + "\n".join(rng.sample(lines, len(lines))))
    query = "".join(rng.choices(letters, k=rng.randint(1, 7)))
    put("query", ">q\n" + query)

    def walks(last):
        onward = [y for x, y in links if x == last]
        return [segments[last] + rest for y in onward for rest in walks(y)] or [segments[last]]
    texts = [text for k in range(count) if all(y != k for _, y in links) for text in walks(k)]
    mode = rng.choice(["global", "semiglobal", "local"])
    scores = rng.randint(1, 2), -rng.randint(0, 2), -rng.randint(0, 2), -rng.randint(0, 2)
    value, [fields] = solve("graph", "graph=graph", "a=query", f"mode={mode}", *map(
        "{}={}".format, ["match", "mismatch", "gap_open", "gap_extend"], scores))
    assert value == max(align(a, b, mode, *scores) for a in (query, turned(query)) for b in texts)
    total, walk = score_gaf(fields, query, stored, scores)
    assert total == value and all(tuple(sorted(step)) in links for step in zip(walk, walk[1:]))


def speech(rng):
    frames, blank = rng.randint(1, 6), rng.randrange(3)
    emissions = np.array([rng.choices([0, -1, -1, -2, -np.inf], k=3) for _ in range(frames)])
    targets = rng.choices([k for k in range(3) if k != blank], k=rng.randint(1, min(3, frames)))
    save("emissions", emissions.astype(rng.choice(["<f4", "<f8"]))[(None,) * rng.randrange(2)])
    put("targets", " ".join(map(str, targets)))
    best = max((emissions[range(frames), heard].sum()
                for heard in itertools.product(range(3), repeat=frames)
                if [token for token, _ in itertools.groupby(heard) if token != blank] == targets),
               default=-np.inf)
    value, rows = solve("ctc", "emissions=emissions", "targets=targets", f"blank={blank}")
    assert value == (best if best > -np.inf else None)
    heard = [blank] * frames
    for token, begin, end, _ in rows:
        heard[int(begin):int(end)] = [int(token)] * (int(end) - int(begin))
    assert value is None or (emissions[range(frames), heard].sum() == value
                             and [int(row[0]) for row in rows] == targets)


METRICS = {"euclidean": lambda x, y: np.linalg.norm(x - y),
           "sqeuclidean": lambda x, y: ((x - y) ** 2).sum(),
           "manhattan": lambda x, y: abs(x - y).sum(),
           "cosine": lambda x, y: 1 - x @ y / np.linalg.norm(x) / np.linalg.norm(y)}


def warping(rng):
    dimensions, metric = rng.randint(1, 3), rng.choice(list(METRICS))
    diagonal, mode = rng.randint(1, 2), rng.choice(["global", "subsequence"])
    a, b = (np.array([rng.choices([-1, 1, 2], k=dimensions) for _ in range(rng.randint(1, 5))])
            for _ in range(2))
    save("a", a)
    save("b", b)
    cost = np.array([[METRICS[metric](x, y) for y in b] for x in a])

    def onward(i, j):
        ends = i == len(a) - 1 and (j == len(b) - 1 or mode == "subsequence")
        return min([0] * ends + [weight * cost[i + x, j + y] + onward(i + x, j + y)
                                 for x, y, weight in [(1, 1, diagonal), (1, 0, 1), (0, 1, 1)]
                                 if i + x < len(a) and j + y < len(b)])
    best = min(cost[0, j] + onward(0, j) for j in range(len(b) if mode == "subsequence" else 1))
    value, rows = solve("dtw", "a=a", "b=b", "samples=rows", f"metric={metric}", f"mode={mode}",
                        f"diagonal={diagonal}")
    pairs = np.array(rows, dtype=int)
    weights = [1] + [diagonal if step.all() else 1 for step in np.diff(pairs, axis=0)]
    assert np.allclose([value, cost[pairs[:, 0], pairs[:, 1]] @ weights], best)


def likelihoods(rng):
    numbers = np.random.default_rng(rng.randrange(1000))
    states, length = rng.choice([3, 24]), rng.randint(1, 9)
    moves = np.zeros((states, states))
    for row in moves:
        np.add.at(row, numbers.integers(states, size=2), 0.5)
    given = numbers.integers(-3, 2, size=(length, states))
    put("model", json.dumps({"start": [1 / states] * states, "transition": moves.tolist()}))
    save("likelihoods", given)
    with np.errstate(divide="ignore"):
        moves = np.log(moves)
    best = given[0] - math.log(states)
    for row in given[1:]:
        best = (best[:, None] + moves).max(axis=0) + row
    value, rows = solve("hmm", "model=model", "likelihoods=likelihoods")
    path = [int(state) for state, begin, end in rows for _ in range(int(begin), int(end))]
    total = given[range(length), path].sum() + moves[path[:-1], path[1:]].sum() - math.log(states)
    assert np.allclose([value, total], best.max())


def words_and_refusals():
    tokens = ["-", "|", "A", "B"]
    save("emissions", np.eye(4)[[0, 2, 2, 3, 1, 0, 3, 0, 3]] * 8 - 8.5)
    put("text", "ab\nBB\n")
    keys = "ctc", "emissions=emissions", "targets=text", "vocabulary=tokens", "frame_seconds=0.5"
    for form in ["\n".join(tokens), json.dumps(tokens), "B 3\nA 2\n| 1\n- 0\n",
                 json.dumps({token: tokens.index(token) for token in sorted(tokens)}, indent=1)]:
        put("tokens", form)
        assert solve(*keys, "--format=words")[1] == [["ab", "0.5", "2", "-0.5"],
                                                     ["BB", "3", "4.5", "-0.5"]]
    put("text", "a\nb\u00e9")
    refused('text:2: the vocabulary lacks "\u00e9"', *keys)
    put("text", "aaaaaa")
    refused("need 11 frames", *keys)
    put("query", "ACGT")
    for message, lines in [("y -> x -> y", "L x + y + 0M\nL y + x + 0M"),
                           (":3: this link overlaps by 2M", "L x + y + 2M"),
                           (':3: this link names "z"', "L x + z + 0M"),
                           (":3: this segment has no letters", "S z *")]:
        put("graph", "S x AC\nS y GT\n" + lines)
        refused(message, "graph", "graph=graph", "a=query")
    put("graph", "S x AC\nS y AAC\nS z T\nL x + y + *\nL x + y - *\nL y + z + *\nL y - z + *")
    put("query", "ACGTTT")
    assert solve("graph", "graph=graph", "a=query")[1][0][5] == ">x<y>z"


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    words_and_refusals()
    for seed, kind in itertools.product(range(120), [graphs, speech, warping, likelihoods]):
        try:
            kind(random.Random(seed))
        except AssertionError:
            print(kind.__name__, "with seed", seed)
            raise
