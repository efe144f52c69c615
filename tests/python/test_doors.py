"""One input gives one value, answer and list of notes through the command line, C and Python."""
import json
import subprocess
import unittest
import warnings
from pathlib import Path

import numpy as np
from test_package import PROGRAM, ROOT, InScratch, letters

import thintrace

C_PROGRAM = r"""
#include <math.h>
#include <stdio.h>
#include <thintrace_problems.h>
static tt_scores scores(tt_mode mode, double match, const char *matrix) {
    tt_scores made = {TT_IMPLIED, match, NAN, NAN, NAN, NULL, NULL, matrix};
    tt_complete_scores(&made, mode, NULL);
    return made;
}
static void note(void *context, const char *text) { printf("note %s\n", text); }
static void list(const int64_t *numbers, int64_t count) {
    for (int64_t k = 0; numbers && k < count; k++) printf(" %lld", (long long)numbers[k]);
}
int main(void) {
    tt_dag *dag;
    tt_result result = TT_RESULT_INIT;
    tt_answer answer = TT_ANSWER_INIT;
    if (DEFINE || tt_read_notes(dag, note, NULL, NULL) ||
        tt_solve_answer(dag, NULL, &result, &answer, NULL)) return 1;
    printf("%.17g\n", result.number ? result.value.real : result.value.integer);
    if (answer.cigar) printf("%c%s", result.reversed ? '-' : '+', answer.cigar);
    list(answer.pairs, 2 * answer.count);
    list(answer.states, answer.count);
    list(answer.spans, 3 * answer.count);
    return puts("") < 0;
}
"""


def in_c(array, kind="double"):
    return f"({kind}[]){{{', '.join(map(repr, np.ravel(array).tolist() or [0]))}}}"


def other_strand(text):
    return text[::-1].translate(str.maketrans("ACGT", "TGCA"))


def spelt(found):
    if found.cigar is not None:
        return found.strand + found.cigar
    return " ".join(str(number) for part in (found.pairs, found.states, found.spans)
                    if part is not None for number in part.ravel())


class Doors(InScratch):
    def through_c(self, kind, fields):
        define = f"tt_define_{kind}(&(tt_{kind}){{sizeof(tt_{kind}), {fields}}}, &dag, NULL)"
        Path("door.c").write_text(C_PROGRAM.replace("DEFINE", define))
        subprocess.run(["cc", "-w", "door.c", "-I", ROOT / "engine/include", "-o", "door",
                        PROGRAM.parent / "engine/libthintrace.a", "-lm", "-lpthread"], check=True)
        *notes, value, answer = subprocess.check_output("./door", text=True).splitlines()
        return float(value), answer.strip(), [note.removeprefix("note ") for note in notes]

    def through_command(self, family, keys, read):
        for name, given in keys.items():
            if isinstance(given, np.ndarray):
                np.save(name, given)
                keys[name] = f"{name}.npy"
            elif "\n" in str(given):
                Path(name).write_text(given)
                keys[name] = name
        recipe = [family, *(f"{name}={given}" for name, given in keys.items())]
        run = subprocess.run([PROGRAM, "solve", *recipe, "--json", "--answer=answer",
                              *["--format=sam"] * (family == "grid")],
                             capture_output=True, text=True, check=True)
        subprocess.run([PROGRAM, "gen", *recipe, "-o", "made.dag"], check=True, capture_output=True)
        rows = [row.split("\t") for row in Path("answer").read_text().splitlines() if row[0] != "@"]
        return (json.loads(run.stdout)["value"], read(rows),
                [line.split("note: ")[1] for line in run.stderr.splitlines() if "note: " in line])

    def agree(self, doubt, call, kind, fields, family, keys, read):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            found = call()
        for each in caught:
            self.assertEqual((each.category, each.filename), (thintrace.Note, __file__))
        python = found.value, spelt(found), [str(each.message) for each in caught]
        self.assertEqual(python, self.through_c(kind, fields))
        self.assertEqual(python, self.through_command(family, keys, read))
        stored = thintrace.open("made.dag").solve()
        self.assertEqual(python[:2], (stored.value, spelt(stored)))
        self.assertEqual([doubt in note for note in python[2]], [True] * bool(doubt), python)
        return found

    def test_alignments(self):
        b = letters(400)
        for doubt, a, keys, strand in [
                ("", b[:190] + b[200:], {}, "+"), ("strand=both", other_strand(b), {}, "+"),
                ("", other_strand(b), {"strand": "both", "match": 3}, "-"),
                ("", other_strand(b), {"strand": "forward"}, "+"),
                ("U and the other T", b.replace("T", "U"), {}, "+"),
                ("", letters(300, "WKRYMLF"), {"matrix": "BLOSUM62"}, "+")]:
            matrix = json.dumps(keys.get("matrix")).replace("null", "NULL")
            found = self.agree(
                doubt, lambda: thintrace.align(a, b, **keys), "alignment",
                f'"{a}", "{b}", {len(a)}, {len(b)}, '
                f'.strand = {[None, "forward", "both"].index(keys.get("strand"))}, '
                f'.scores = scores(TT_GLOBAL, {keys.get("match", "NAN")}, {matrix})',
                "grid", {"a": f">a\n{a}", "b": f">b\n{b}", **keys},
                lambda rows: "+-"[rows[0][1] == "16"] + rows[0][5])
            self.assertEqual(found.strand, strand)

    def test_graphs(self):
        b = letters(40)
        turned = other_strand(b)
        for doubt, a, segment, matrix, value in [
                ("", turned[:9] + "X" + turned[10:], b, None, 1),
                ("U and the other T", b.replace("T", "U"), b, None, b.count("T")),
                ("", "KKKK", "MMMM", "BLOSUM62", -4)]:  # M would be the complement of K
            keys = {"matrix": matrix} if matrix else {}
            found = self.agree(
                doubt, lambda: thintrace.align_graph(a, [segment], [], **keys), "graph_alignment",
                f'"{a}", {len(a)}, 1, "{segment}", {in_c(len(segment), "int64_t")}, '
                f'.strand = TT_ANY_STRAND, .scores = scores(TT_GLOBAL, NAN, '
                f'{json.dumps(matrix) if matrix else "NULL"})',
                "graph", {"graph": f"S 1 {segment}\n", "a": f">a\n{a}", **keys},
                lambda rows: rows[0][4] + rows[0][-1].removeprefix("cg:Z:"))
            self.assertEqual(found.value, value)

    def test_warpings(self):
        for doubt, shape, keys in [("", (30, 2), {}), ("samples=columns", (5, 80), {}),
                                   ("", (5, 80), {"samples": "rows"})]:
            a, b = np.random.default_rng(1).random((2, *shape))
            self.agree(doubt, lambda: thintrace.warp(a, b, **keys), "warping",
                       f"{in_c(a)}, {in_c(b)}, {len(a)}, {len(b)}, {shape[1]}, "
                       f".surely_rows = {len(keys)}", "dtw", {"a": a, "b": b, **keys},
                       lambda rows: " ".join(sum(rows, [])))

    def test_likelihoods(self):
        start, moves = [.5, .5], [[.75, .25], [.25, .75]]
        chances = np.random.default_rng(1).dirichlet([1, 1], 20)
        for doubt, table in [("", np.log(chances)), ("look like probabilities", chances)]:
            self.agree(doubt, lambda: thintrace.viterbi(start, moves, likelihoods=table), "hmm",
                       f"2, 0, 20, {in_c(start)}, {in_c(moves)}, .likelihoods = {in_c(table)}",
                       "hmm", {"model": json.dumps({"start": start, "transition": moves}) + "\n",
                               "likelihoods": table},
                       lambda rows: " ".join(state for state, begin, end in rows
                                             for _ in range(int(begin), int(end))))

    def test_speech(self):
        chances = np.random.default_rng(1).dirichlet([1] * 4, 20)
        usual, logs = ["<pad>", "é", "t", "|"], np.log(chances)
        for doubt, heard, text, names in [
                ("", logs, "e\u0301te\u0301 t", usual), ("case", logs, "ÉTÉ", usual),
                ("look like probabilities", chances, "té", usual), ("no targets", logs, "", usual),
                ("blank=3", logs, "té", usual[::-1]),
                ("units=subwords", logs, "été", ["<pad>", "é", "t", "▁été"])]:
            quoted = ", ".join(f'"{name}"' for name in names)
            self.agree(doubt, lambda: thintrace.force_align(heard, text, vocabulary=names), "ctc",
                       f'20, 4, 0, {in_c(heard)}, .name_count = 4, .transcript = "{text}", '
                       f".names = (const char *[]){{{quoted}}}", "ctc",
                       {"emissions": heard, "targets": text + "\n",
                        "vocabulary": json.dumps(names) + "\n"},
                       lambda rows: " ".join(f"{names.index(row[0])} {row[1]} {row[2]}"
                                             for row in rows))


if __name__ == "__main__":
    unittest.main()
