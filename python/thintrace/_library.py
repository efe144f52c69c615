"""The C library, and the structs of its headers."""
import ctypes
import os
from ctypes import (CFUNCTYPE, POINTER, Structure, c_char, c_char_p, c_double, c_int, c_int32,
                    c_int64, c_size_t, c_uint64, c_void_p)
from typing import Any

lib = ctypes.CDLL(os.environ.get("THINTRACE_LIBRARY")
                  or os.path.join(os.path.dirname(__file__), "libthintrace.so"))


def members(*groups: tuple[Any, str]) -> list[tuple[str, Any]]:
    return [(name, kind) for kind, names in groups for name in names.split()]


class Sized(Structure):
    _fields_ = [("size", c_size_t)]

    def __init__(self, **given: Any) -> None:
        super().__init__(size=ctypes.sizeof(self), **given)


class Value(ctypes.Union):
    _fields_ = [("integer", c_int64), ("real", c_double)]

    def read(self, is_real: int) -> float:
        number: float = self.real if is_real else self.integer
        return number


class Edge(Structure):
    _fields_ = [("tail", c_int64), ("weight", Value)]


class Vertex(Structure):
    _fields_ = members((c_int64, "number slot degree"), (POINTER(Edge), "edges"),
                       (c_void_p, "slots"))


PATH = CFUNCTYPE(c_int, c_void_p, c_void_p, c_size_t)
PROGRESS = CFUNCTYPE(c_int, c_void_p, c_int64, c_int64)
STEP = CFUNCTYPE(c_int, c_void_p, c_int64, c_void_p, c_void_p)
PREDECESSORS = CFUNCTYPE(c_int64, c_void_p, c_int64, POINTER(Edge))
VISIT = CFUNCTYPE(c_int, c_void_p, POINTER(Vertex))
DRAWN = CFUNCTYPE(c_int, c_void_p, c_int64, c_int64)  # a tt_value is passed as an integer is
NOTE = CFUNCTYPE(None, c_void_p, c_char_p)
PROBABILITIES = CFUNCTYPE(c_int, c_void_p, c_int64, c_void_p, c_size_t)


class Problem(Sized):
    _fields_ = members((c_int64, "vertices width max_degree"), (c_int, "objective number"),
                       (PREDECESSORS, "predecessors"), (c_void_p, "slot context"))


class Options(Sized):
    _fields_ = members((c_char_p, "algorithm"), (c_int64, "memory base"), (c_char_p, "kernel"),
                       (c_int32, "threads no_pruning no_check"), (PATH, "path"),
                       (PROGRESS, "progress"), (c_void_p, "context"), (c_int64, "window"),
                       (c_double, "progress_seconds"), (POINTER(c_char_p), "settings"))


class Result(Sized):
    _fields_ = members(
        (c_int, "number"), (Value, "value"),
        (c_int64, "path_length evaluations peak_bytes reading_bytes least_bytes spilled_bytes"),
        (c_char_p, "algorithm kernel"), (c_char * 160, "plan"), (c_int32, "pruned reversed"))


class Steps(Sized):
    _fields_ = members((c_int64, "count state_bytes"), (c_void_p, "start"),
                       (STEP, "forward backward"), (c_void_p, "context"))


class Facts(Sized):
    _fields_ = members((c_int64, "vertices edges width slots max_degree target"),
                       (c_int, "objective number kind"), (c_int64, "states"))


class Matrix(Sized):
    _fields_ = members((c_void_p, "data"), (c_int, "element borrowed"),
                       (c_int64, "row_stride column_stride"))


class Scores(Structure):
    _fields_ = members((c_int, "scoring"), (c_double, "match mismatch gap_open gap_extend"),
                       (c_char_p, "alphabet"), (c_void_p, "matrix"), (c_char_p, "matrix_name"))


class Alignment(Sized):
    _fields_ = members((c_char_p, "a b"), (c_int64, "a_length b_length"), (c_int, "mode"),
                       (Scores, "scores"), (c_int32, "banded"), (c_int64, "band"),
                       (c_int32, "reverse_complement"), (c_int64, "strand free_ends"))


class GraphAlignment(Sized):
    _fields_ = members((c_char_p, "a"), (c_int64, "a_length segments"), (c_char_p, "letters"),
                       (c_void_p, "ends"), (c_int64, "links"), (c_void_p, "link_ends"),
                       (POINTER(c_char_p), "names"), (c_int, "mode"), (Scores, "scores"),
                       (c_int32, "reverse_complement"), (c_int64, "strand"))


class Warping(Sized):
    _fields_ = members((c_void_p, "a b"), (c_int64, "a_length b_length dimensions"),
                       (c_int32, "windowed"), (c_int64, "window"),
                       (c_int32, "metric subsequence diagonal"), (c_int64, "surely_rows"),
                       (POINTER(Matrix), "a_array b_array costs"))


class Hmm(Sized):
    _fields_ = members((c_int64, "states symbols length"),
                       (c_void_p, "start transition emission observations likelihoods"),
                       (POINTER(Matrix), "likelihood_array"))


class Knapsack(Sized):
    _fields_ = members((c_int64, "count capacity"), (c_void_p, "weights profits decimal_profits"))


class Ctc(Sized):
    _fields_ = members((c_int64, "frames tokens length"), (c_void_p, "emissions targets"),
                       (c_int64, "blank"), (c_char_p, "blank_name"), (c_int64, "name_count"),
                       (POINTER(c_char_p), "names"), (c_void_p, "numbers"),
                       (c_char_p, "transcript"), (c_int, "units unknown"),
                       (c_double, "frame_seconds"), (POINTER(Matrix), "emission_array"))


class Answer(Sized):
    _fields_ = members((c_int64, "count"), (c_void_p, "path"), (c_char_p, "cigar"),
                       (c_int64, "a_begin a_end b_begin b_end"),
                       (c_void_p, "pairs states items spans scores walk"),
                       (c_int64, "walk_length word_count"), (c_void_p, "words word_times"))


class Sums(Sized):
    _fields_ = members((c_double, "temperature"), (c_int32, "only_optimal"), (c_uint64, "seed"),
                       (c_int64, "draws"), (DRAWN, "drawn"))


class Counts(Sized):
    _fields_ = members((c_int64, "paths optimal_paths"),
                       (c_double, "log10_paths log10_optimal_paths log_total"), (c_int, "number"),
                       (Value, "optimum"))


lib.tt_version.restype = lib.tt_build_note.restype = c_char_p
lib.tt_close.restype = lib.tt_free_answer.restype = None
