"""Problems as DAGs, to solve, count or sample. The keywords are the command line's keys."""
import math
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from ctypes import byref, c_char_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _library as c
from ._calls import (Array, InvalidError, array_of, check, choice, floats_of, matrix_of, text_of,
                     unmasked, whole)
from .dag import Dag

Letters = str | bytes | Sequence[str] | Array
Segments = Mapping[Any, Letters] | Sequence[Letters]
Vocabulary = Sequence[str] | Mapping[str, Any]
MODES = "global semiglobal local overlap"
SCORES = "match mismatch gap_open gap_extend"
STRANDS = "forward both any"
IMPLIED = 4  # a tt_scoring


def _encoded(name: str, given: Letters) -> bytes:
    if isinstance(given, np.ndarray) and given.dtype.itemsize == 1:
        given = unmasked(name, given).tobytes()
    letters = given if isinstance(given, bytes) else "".join(given).encode()
    if not letters.isascii():
        raise InvalidError(f"{name} may hold only ASCII letters")
    return letters


def _scores(mode: str, scoring: str | None = None,
            matrix: str | tuple[str, ArrayLike] | None = None, **given: float) -> c.Scores:
    """`matrix` is a name, or an alphabet and a square of scores."""
    for key, score in given.items():
        if key not in SCORES.split():
            raise InvalidError(f"{key!r} is no keyword of this function, and no score: "
                               f"the scores are {', '.join(SCORES.split())}")
        if math.isnan(score):
            raise InvalidError(f"{key} must be a number")
    scores = c.Scores(
        scoring=choice("scoring", scoring, "edit lcs linear affine") if scoring else IMPLIED,
        matrix_name=text_of("matrix", matrix) if isinstance(matrix, str) else None,
        **{key: given.get(key, math.nan) for key in SCORES.split()})
    if matrix is not None and not isinstance(matrix, str):
        square = array_of("the matrix", matrix[1], "f8", 2)
        scores.alphabet = _encoded("the alphabet", matrix[0])
        if square.shape != (len(scores.alphabet),) * 2:
            raise InvalidError("the matrix needs a row and a column for each letter")
        scores.matrix = square.ctypes.data
        setattr(scores, "kept", square)
    check(c.lib.tt_complete_scores, byref(scores), choice("mode", mode, MODES))
    return scores


def _stated(name: str, given: str | None, choices: str) -> int:
    """The library's 0 is a default that it may doubt."""
    return 0 if given is None else 1 + choice(name, given, choices)


def alignment(a: Letters, b: Letters, *, mode: str = "global", band: int | None = None,
              reverse_complement: bool = False, strand: str | None = None,
              free_ends: str | Iterable[str] = (), **scoring: Any) -> Dag:
    ends = free_ends.replace(",", " ").split() if isinstance(free_ends, str) else free_ends
    free = sum({1 << choice("a free end", end, "a_start a_end b_start b_end") for end in ends})
    first, second, scores = _encoded("a", a), _encoded("b", b), _scores(mode, **scoring)
    return Dag(c.lib.tt_define_alignment, byref(c.Alignment(
        a=first, b=second, a_length=len(first), b_length=len(second), scores=scores,
        mode=choice("mode", mode, MODES), banded=band is not None, band=whole("band", band or 0),
        reverse_complement=reverse_complement, strand=_stated("strand", strand, STRANDS),
        free_ends=free)))


def graph_alignment(a: Letters, segments: Segments, links: Iterable[tuple[Any, Any]], *,
                    mode: str = "global", reverse_complement: bool = False,
                    strand: str | None = None, **scoring: Any) -> Dag:
    """A link is a pair of keys of `segments`, or of places in it."""
    named = segments if isinstance(segments, Mapping) else dict(enumerate(segments))
    texts = [_encoded(f"segment {name}", letters) for name, letters in named.items()]
    places = {name: place for place, name in enumerate(named)}
    try:
        pairs = np.array([(places[tail], places[head]) for tail, head in links], "i8")
    except KeyError as missing:
        raise InvalidError(f"a link names {missing}, and there is no such segment") from None
    query, scores = _encoded("a", a), _scores(mode, **scoring)
    ends = np.cumsum([len(text) for text in texts], dtype="i8")
    names = (c_char_p * len(texts))(*(str(name).encode() for name in named))
    return Dag(c.lib.tt_define_graph_alignment, byref(c.GraphAlignment(
        a=query, a_length=len(query), segments=len(texts), letters=b"".join(texts),
        ends=ends.ctypes.data, links=len(pairs), link_ends=pairs.ctypes.data, names=names,
        mode=choice("mode", mode, MODES), scores=scores, reverse_complement=reverse_complement,
        strand=_stated("strand", strand, STRANDS))))


def warping(a: ArrayLike | None = None, b: ArrayLike | None = None, *, window: int | None = None,
            metric: str = "euclidean", mode: str = "global", diagonal: int = 1,
            samples: str | None = None, costs: ArrayLike | None = None,
            borrow: bool = False) -> Dag:
    """Two series; or the cost of each pair, with a row for each sample of the first."""
    turned = _stated("samples", samples, "rows columns") == 2
    problem = c.Warping(
        windowed=window is not None, window=whole("window", window or 0),
        metric=choice("metric", metric, "euclidean sqeuclidean manhattan cosine"),
        subsequence=choice("mode", mode, "global subsequence"),
        diagonal=whole("diagonal", diagonal, 32), surely_rows=samples is not None)
    if costs is not None and a is None and b is None:
        table = floats_of("costs", costs, 2)
        problem.costs, (problem.a_length, problem.b_length) = matrix_of(table, borrow), table.shape
    elif costs is None and a is not None and b is not None:
        x, y = (floats_of(name, unmasked(name, given).T if turned else given, 1, 2)
                for name, given in [("a", a), ("b", b)])
        sizes = [series.shape[1] if series.ndim > 1 else 1 for series in (x, y)]
        if sizes[0] != sizes[1] or sizes[0] == 0:
            raise InvalidError(f"a has {sizes[0]} dimensions and b has {sizes[1]}: the keyword "
                               "samples says whether a sample is a row or a column")
        problem.a_array, problem.b_array = matrix_of(x, borrow), matrix_of(y, borrow)
        problem.a_length, problem.b_length, problem.dimensions = len(x), len(y), sizes[0]
    else:
        raise InvalidError("give either a and b, or costs")
    return Dag(c.lib.tt_define_warping, byref(problem), borrows=borrow)


def hmm(start: ArrayLike, transition: ArrayLike, emission: ArrayLike | None = None,
        observations: ArrayLike | None = None, *, likelihoods: ArrayLike | None = None,
        borrow: bool = False) -> Dag:
    """Probabilities, and symbols by number; or logarithms, with a row for each position."""
    first, moves = array_of("start", start, "f8", 1), array_of("transition", transition, "f8", 2)
    problem = c.Hmm(states=len(first), start=first.ctypes.data, transition=moves.ctypes.data)
    if likelihoods is not None and emission is None and observations is None:
        table = floats_of("likelihoods", likelihoods, 2)
        problem.likelihood_array, (problem.length, states) = matrix_of(table, borrow), table.shape
    elif likelihoods is None and emission is not None and observations is not None:
        table = array_of("emission", emission, "f8", 2)
        seen = array_of("observations", observations, "u2", 1, 2)
        if seen.ndim == 2 and 1 not in seen.shape:
            raise InvalidError(f"observations must be one row or one column, not {seen.shape}")
        problem.emission, (states, problem.symbols) = table.ctypes.data, table.shape
        problem.observations, problem.length = seen.ctypes.data, seen.size
    else:
        raise InvalidError("give either emission and observations, or likelihoods")
    if (*moves.shape, states) != (len(first),) * 3:
        raise InvalidError(f"start has {len(first)} states, but the shapes of the other arrays "
                           f"are {moves.shape} and {table.shape}")
    return Dag(c.lib.tt_define_hmm, byref(problem), borrows=borrow)


def _numbered(vocabulary: Vocabulary, language: str | None) -> Mapping[str, Any]:
    if not isinstance(vocabulary, Mapping):
        tokens = {name: number for number, name in enumerate(vocabulary)}
        if len(tokens) != len(vocabulary):
            raise InvalidError("a token is in the vocabulary twice")
        vocabulary = tokens
    nested = {name: inner for name, inner in vocabulary.items() if isinstance(inner, Mapping)}
    if language is None and len(nested) < 2:
        return next(iter(nested.values()), vocabulary)
    if language not in nested:
        raise InvalidError(f"language must name one of the {len(nested)} vocabularies within: "
                           + ", ".join(list(nested)[:8]))
    return nested[language]


def ctc(emissions: ArrayLike, targets: ArrayLike | str, blank: int | str | None = None, *,
        vocabulary: Vocabulary | None = None, language: str | None = None, units: str | None = None,
        unknown: str = "refuse", frame_seconds: float = 0.02, borrow: bool = False) -> Dag:
    """The targets are token numbers; or text, with a vocabulary. Each array may have a leading
    batch of one."""
    if isinstance(targets, str) and vocabulary is None:
        raise InvalidError("targets that are text need a vocabulary")
    heard = floats_of("emissions", emissions, 2, 3)
    said = array_of("targets", [] if isinstance(targets, str) else targets, "i8", 1, 2)
    if (heard.ndim == 3 and len(heard) != 1) or (said.ndim == 2 and len(said) != 1):
        raise InvalidError("a batch must hold one recording")
    tokens = _numbered(vocabulary or {}, language)
    numbers = array_of("the tokens' numbers", list(tokens.values()), "i8", 1)
    problem = c.Ctc(
        frames=heard.shape[-2], tokens=heard.shape[-1],
        emission_array=matrix_of(heard[0] if heard.ndim == 3 else heard, borrow),
        blank_name=None if blank is None else text_of(
            "blank", blank if isinstance(blank, str) else str(whole("blank", blank))),
        name_count=len(tokens), numbers=numbers.ctypes.data, frame_seconds=frame_seconds,
        units=_stated("units", units, "letters words subwords"),
        unknown=choice("unknown", unknown, "refuse skip star"))
    if vocabulary is not None:
        problem.names = (c_char_p * len(tokens))(*(text_of("a token", name) for name in tokens))
    if isinstance(targets, str):
        problem.transcript = text_of("targets", targets)
    else:
        problem.targets, problem.length = said.ctypes.data, said.size
    return Dag(c.lib.tt_define_ctc, byref(problem), borrows=borrow)


def knapsack(profits: ArrayLike, weights: ArrayLike, capacity: int) -> Dag:
    decimal = np.asarray(profits).dtype.kind == "f"
    worth = array_of("profits", profits, "f8" if decimal else "i8", 1)
    heavy = array_of("weights", weights, "i8", 1)
    if len(worth) != len(heavy):
        raise InvalidError(f"there are {len(worth)} profits and {len(heavy)} weights")
    return Dag(c.lib.tt_define_knapsack, byref(c.Knapsack(
        count=len(heavy), capacity=whole("capacity", capacity), weights=heavy.ctypes.data,
        **{"decimal_profits" if decimal else "profits": worth.ctypes.data})))


def callback(vertices: int, predecessors: Callable[[int], Iterable[tuple[int, float]]], *,
             width: int, max_degree: int, objective: str = "max") -> Dag:
    """predecessors(v) gives the tails and weights of v's in-edges, in tie order. A vertex without
    any is a source, no edge may be longer than `width`, and the last vertex is the target."""
    current = threading.local()

    def write_edges(vertex: int, edges: Any, count: list[int]) -> None:
        given = list(predecessors(vertex))
        for k, (tail, weight) in enumerate(given[:max_degree]):
            edges[k].tail, edges[k].weight.real = whole("a tail", tail), weight
        count[0] = len(given)

    def describe(_: object, vertex: int, edges: Any) -> int:
        count = [max_degree + 1]  # which stops the library
        current.call.guarded(write_edges)(None, vertex, edges, count)
        return count[0]

    return Dag(c.lib.tt_define, byref(c.Problem(
        vertices=whole("vertices", vertices), width=whole("width", width), number=1,
        max_degree=whole("max_degree", max_degree), predecessors=c.PREDECESSORS(describe),
        objective=choice("objective", objective, "max min bottleneck"))), current)
