"""The search's hot loops: typed Python on integer arrays, which the build compiles with Cython.

Without the compiled module, or once the source has been edited, the source itself runs, and gives
the same results more slowly. So that it can be compiled, code here keeps to a subset: every
`int` fits in 64 bits, `__init__` annotates every attribute, and methods hold no closures.

Compiled, no index is checked and no signal is seen. So each `while` says why it ends, or counts its
turns, and each long loop calls `heed_interrupt`.
"""

import os
from contextlib import suppress
from importlib import import_module
from typing import TYPE_CHECKING

from inquir.planning.kernel.sources import EXPORTED, fingerprint

__all__ = [
    "KERNEL",
    "Annealing",
    "Beam",
    "Chip",
    "Embedding",
    "Graph",
    "Hypergraph",
    "Jobs",
    "Multilevel",
    "Needs",
    "Network",
    "Pattern",
    "Random",
    "Scheduler",
    "SwapSearch",
    "TaskTimes",
    "Tasks",
    "Trees",
    "ints",
    "wire_graph",
]

_is_compiled = False
with suppress(ImportError):
    _compiled = import_module("inquir.planning.kernel._compiled")
    _is_compiled = fingerprint() == _compiled.FINGERPRINT and not os.getenv("INQUIR_PURE_PYTHON")
KERNEL = "compiled kernel" if _is_compiled else "pure-Python kernel"

if TYPE_CHECKING or not _is_compiled:
    from inquir.planning.kernel.annealing import Annealing
    from inquir.planning.kernel.arrays import Random, ints
    from inquir.planning.kernel.beam import Beam
    from inquir.planning.kernel.chip import Chip
    from inquir.planning.kernel.graphs import Graph, wire_graph
    from inquir.planning.kernel.hypergraph import Hypergraph
    from inquir.planning.kernel.jobs import Jobs
    from inquir.planning.kernel.multilevel import Multilevel
    from inquir.planning.kernel.needs import Needs
    from inquir.planning.kernel.network import Network
    from inquir.planning.kernel.scheduler import Scheduler
    from inquir.planning.kernel.subgraphs import Embedding, Pattern
    from inquir.planning.kernel.swaps import SwapSearch
    from inquir.planning.kernel.tasks import Tasks, TaskTimes
    from inquir.planning.kernel.trees import Trees
else:
    globals().update({name: getattr(_compiled, name) for name in EXPORTED})
