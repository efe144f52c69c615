"""Borrowed arrays, matrices of costs and free ends, against plain oracles and parasail."""
import ctypes
import gzip
import itertools
import math
import subprocess
import unittest
from pathlib import Path

import numpy as np
from test_package import PROGRAM, ROOT, InScratch, command, letters, rng, solve

import thintrace
from thintrace import define

ENDS = ["a_start", "a_end", "b_start", "b_end"]
PLANS = [{"algorithm": "naive", "kernel": "scalar", "pruning": False}, {}, {"memory": "min"},
         {"algorithm": "hirschberg"}, {"algorithm": "labelled", "memory": "min"}]


def layouts(halves):
    """The same numbers, held in many ways."""
    odd = np.zeros(halves.size * 8 + 1, "u1")[1:].view("f8").reshape(halves.shape)
    odd[:] = halves
    mapped = np.memmap("mapped", "f4", "w+", shape=halves.shape)
    mapped[:] = halves
    return [halves, np.asfortranarray(halves, "f4"), halves[::-1, ::-1].copy()[::-1, ::-1], odd,
            np.repeat(halves.astype("f8"), 2, 1)[:, ::2], mapped, halves.astype(">f2")]


def answer(found):
    return [found.value] + [part.tolist() for part in (found.pairs, found.states, found.spans,
                                                       found.scores) if part is not None]


class Borrowing(InScratch):
    def problems(self):
        heard = -rng.exponential(2, (1500, 40)).astype("f2")
        heard[::7, 3], heard[::5, 4] = -np.inf, -6e-8
        said, moves = rng.integers(1, 40, 300), rng.dirichlet(np.ones(5), 5)
        series = np.cumsum(rng.normal(size=(1100, 3)), 0).astype("f2")
        yield heard, lambda x, **keys: define.ctc(x, said, **keys)
        yield heard[:60], lambda x, **keys: define.ctc(x, said[:1], **keys)
        yield heard[:99, :3], lambda x, **keys: define.ctc(x, "a?b", vocabulary=["_", "a", "b"],
                                                           unknown="star", **keys)
        yield heard[:300, :5], lambda x, **keys: define.hmm(moves[0], moves, likelihoods=x, **keys)
        yield series, lambda x, **keys: define.warping(x, x[30:], **keys)
        yield series[:, :1], lambda x, **keys: define.warping(x[:200] / 2, x, **keys)
        yield series[:200], lambda x, **keys: define.warping(x, x[9:], metric="cosine", **keys)
        yield -heard[:150], lambda x, **keys: define.warping(costs=x, **keys)

    def test_every_layout_gives_the_answer_of_doubles(self):
        for halves, make in self.problems():
            expected = answer(make(halves.astype("f8")).solve(**PLANS[0]))
            for given, (k, how) in itertools.product(layouts(halves), enumerate(PLANS)):
                found = answer(make(given, borrow=k != 1).solve(**how))
                self.assertEqual(found[0], expected[0])
                if how.get("algorithm") != "hirschberg":
                    self.assertEqual(found, expected, (given.dtype, given.strides, how))

    def test_only_a_borrowed_array_is_shared(self):
        for dtype, borrow in itertools.product(["f2", "f4", "f8"], [False, True]):
            heard = -np.ones((4, 2), dtype)
            dag = define.ctc(heard, [1], borrow=borrow)
            heard *= 2
            del heard
            self.assertEqual(dag.solve().value, -8 if borrow else -4)

    def test_sums_over_likelihoods(self):
        halves, moves = -rng.random((50, 3)).astype("f2"), rng.dirichlet(np.ones(3), 3)
        np.testing.assert_array_equal(*(define.hmm(moves[0], moves, likelihoods=x).posterior()
                                        for x in (halves, halves.astype("f8"))))

    def test_a_file_keeps_its_type(self):
        heard, said = -rng.random((4000, 30)).astype("f2"), rng.integers(1, 30, 500)
        expected = thintrace.force_align(heard.astype("f8"), said)
        np.save("said.npy", said)
        for given, pack in itertools.product(layouts(heard)[:2], [bytes, gzip.compress]):
            np.save("heard.npy", given)
            Path("heard.npy").write_bytes(pack(Path("heard.npy").read_bytes()))
            keys = dict(emissions="heard.npy", targets="said.npy")
            self.assertEqual(solve("ctc", **keys)[0], expected.value)
            subprocess.run([PROGRAM, "gen", "ctc", "emissions=heard.npy", "targets=said.npy", "-o",
                            "made.dag"], check=True, capture_output=True)
            self.assertLess(Path("made.dag").stat().st_size - given.nbytes, 5000)
            self.assertEqual(answer(thintrace.open("made.dag").solve()), answer(expected))

    def test_stored_files_of_format_3(self):
        found = {path.stem: thintrace.open(path).solve().value
                 for path in (ROOT / "tests/fixtures/format-3").glob("*.dag")}
        self.assertEqual(found, {"speech": -1.5, "series": 1, "costs": 6, "overlap": 8,
                                 "likelihoods": -1.5})


def plain_warp(costs, subsequence, diagonal):
    table = np.full(np.add(costs.shape, 1), np.inf)
    for (i, j), cost in np.ndenumerate(costs):
        table[i + 1, j + 1] = min(table[i, j] + diagonal * cost, table[i, j + 1] + cost,
                                  table[i + 1, j] + cost,
                                  cost if i == 0 and (subsequence or j == 0) else np.inf)
    return table[-1].min() if subsequence else table[-1, -1]


class Costs(InScratch):
    def test_against_a_plain_table(self):
        for shape, least, mode, diagonal in itertools.product(
                [(70, 45), (45, 70), (1, 3)], [0, -2], ["global", "subsequence"], [1, 2]):
            costs = rng.integers(least, 9, shape).astype("f4")
            costs[1:-1][rng.random(shape)[1:-1] < 0.1] = np.inf
            expected = plain_warp(costs, mode == "subsequence", diagonal)
            for how in PLANS:
                found = thintrace.warp(costs=costs, mode=mode, diagonal=diagonal, **how)
                self.assertEqual(found.value, expected)
            text = "".join(" ".join(map(str, row)) + "\n" for row in costs)
            for given in costs, text:
                value, _ = solve("dtw", costs=given, mode=mode, diagonal=diagonal)
                self.assertEqual(value, expected)

    def test_costs_are_pruned_and_summed_as_their_series_are(self):
        a = np.cumsum(rng.integers(-3, 4, 1300))
        b = a[100:] + rng.integers(2, size=1200)
        costs = abs(a[:, None] - b).astype("f4")
        found = thintrace.warp(costs=costs)
        self.assertEqual(answer(found), answer(thintrace.warp(a, b, pruning=False)))
        self.assertIn("trimmed", found.plan)
        self.assertEqual(define.warping(costs=costs[:9, :7]).count(),
                         define.warping(a[:9], b[:7]).count())
        self.assertRaises(thintrace.NoPathError, thintrace.warp, costs=[[1], [np.inf], [1]])
        self.assertRaisesRegex(ValueError, "pair 0, 1", thintrace.warp, costs=[[1, np.nan]])


def all_scores(a, b, ends, opening):
    """The score of every alignment: a match is 2, a mismatch -3, and a gap's letter -1."""
    def go(i, j, last):
        if (i == len(a) and (j == len(b) or "b_end" in ends)) or (j == len(b) and "a_end" in ends):
            yield 0
        for move, x, y in ("M", i + 1, j + 1), ("I", i + 1, j), ("D", i, j + 1):
            if x <= len(a) and y <= len(b):
                gain = (2 if a[i] == b[j] else -3) if move == "M" else opening * (move != last) - 1
                yield from (gain + rest for rest in go(x, y, move))
    starts = {(i * ("a_start" in ends), 0) for i in range(len(a) + 1)}
    starts |= {(0, j * ("b_start" in ends)) for j in range(len(b) + 1)}
    return [score for start in starts for score in go(*start, "M")]


class FreeEnds(InScratch):
    choices = [ends for size in range(5) for ends in itertools.combinations(ENDS, size)]
    scores = dict(match=2, mismatch=-3, gap_extend=-1)

    def test_values_and_sums_against_every_alignment(self):
        for ends, sizes, opening in itertools.product(self.choices, [(4, 3), (3, 5)], [0, -2]):
            a, b = (letters(size, "AC") for size in sizes)
            gaps = {"gap_open": opening} if opening else {}
            dag = define.alignment(a, b, free_ends=ends, **self.scores, **gaps)
            every, counts = all_scores(a, b, ends, opening), dag.count()
            self.assertEqual((dag.solve().value, counts.paths, counts.optimal_paths),
                             (max(every), len(every), every.count(max(every))), (a, b, ends))
            self.assertAlmostEqual(counts.log_total, math.log(sum(map(math.exp, every))))
            self.assertEqual(len(dag.sample(2)), 2)

    def test_against_parasail(self):
        peer = ctypes.CDLL("libparasail.so")
        peer.parasail_matrix_create.restype = peer.parasail_sg_flags.restype = ctypes.c_void_p
        matrix = ctypes.c_void_p(peer.parasail_matrix_create(b"ACGT", 2, -3))
        for ends, sizes in itertools.product(self.choices, [(90, 9, 60), (9, 90, 0), (0, 40, 99)]):
            core = letters(250)
            a, b = letters(sizes[0]) + core, letters(sizes[1]) + core[:99] + core[105:]
            b += letters(sizes[2])
            expected = peer.parasail_result_get_score(ctypes.c_void_p(peer.parasail_sg_flags(
                a.encode(), len(a), b.encode(), len(b), 5, 1, matrix, *(e in ends for e in ENDS))))
            found = [thintrace.align(a, b, free_ends=ends, gap_open=-4, **self.scores, **how)
                     for how in PLANS]
            self.assertEqual({each.value for each in found}, {expected}, ends)
            keys = {"mode": "overlap"} if len(ends) == 4 else {"free_ends": ",".join(ends) or ","}
            result, rows = command("solve", "grid", "--answer=answer", a=f">a\n{a}", b=f">b\n{b}",
                                   gap_open=-4, **self.scores, **keys)
            self.assertEqual((result["value"], rows[0][0]), (expected, found[0].cigar))

    def test_refusals(self):
        for message, keys in [("positive match", {"free_ends": "a_start,b_end"}),
                              ("mode=local", {"free_ends": ["a_end"], "mode": "local"}),
                              ("a_stat", {"free_ends": "a_stat"})]:
            self.assertRaisesRegex(ValueError, message, thintrace.align, "A", "C", **keys)


if __name__ == "__main__":
    unittest.main()
