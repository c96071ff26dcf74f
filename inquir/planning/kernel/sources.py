"""The files that are compiled into the kernel. The build reads this file too."""

import zlib
from pathlib import Path

_FOLDER = Path(__file__).parent
SOURCES = [_FOLDER.parent / "tuning.py"]
SOURCES += sorted(set(_FOLDER.glob("[a-z]*.py")) - {Path(__file__)})
EXPORTED = (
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
)
"""What code outside the kernel uses."""


def fingerprint() -> int:
    return zlib.crc32(b"".join(path.read_bytes() for path in SOURCES))
