"""Settings that make the tests quicker, and change nothing that they check."""

import gc
import os

# The tests already keep every core busy, and their matrices are small.
for library in ("OMP", "OPENBLAS", "RAYON"):
    os.environ.setdefault(f"{library}_NUM_THREADS", "1")


def pytest_collection_finish():
    """Otherwise the collector scans all of Qiskit and xDSL again during each compilation."""
    gc.freeze()
    gc.set_threshold(20_000)
