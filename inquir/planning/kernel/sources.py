"""The files that are compiled into the kernel. The build reads this file too."""

import zlib
from pathlib import Path

_FOLDER = Path(__file__).parent
SOURCES = [_FOLDER.parent / "tuning.py"]
SOURCES += sorted(set(_FOLDER.glob("[a-z]*.py")) - {Path(__file__)})
EXPORTED = (
    "Annealing",
    "Beam",
    "Graph",
    "wire_graph",
    "Multilevel",
    "Hypergraph",
    "Jobs",
    "Scheduler",
    "TaskTimes",
    "Network",
    "Random",
    "Tasks",
    "Trees",
    "ints",
    "Chip",
    "Needs",
    "Pattern",
    "Embedding",
    "SwapSearch",
)
"""What code outside the kernel uses."""


def fingerprint() -> int:
    return zlib.crc32(b"".join(path.read_bytes() for path in SOURCES))
