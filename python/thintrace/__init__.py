"""The optimal path of a dynamic program, within a memory budget."""
from . import define
from ._calls import Error, InvalidError, LimitError, NoPathError, Note
from ._calls import tell as _tell
from ._library import lib as _lib
from .dag import Counts, Dag, Solution, open
from .problems import align, align_graph, best_path, force_align, knapsack, reverse, viterbi, warp
from .results import load_results

__version__: str = _lib.tt_version().decode()
__all__ = ["Counts", "Dag", "Error", "InvalidError", "LimitError", "NoPathError", "Note",
           "Solution", "align", "align_graph", "best_path", "define", "force_align", "knapsack",
           "load_results", "open", "reverse", "viterbi", "warp"]

if _lacks := _lib.tt_build_note():
    _tell(_lacks.decode())
