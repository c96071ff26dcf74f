"""What the exporters share. Each runs in its tool's environment, and saves its cases as JSON."""

import json
import sys
from collections import Counter

import numpy as np

ANGLES = (0.3, 1.1, -0.7, 2.3, 0.9, -1.9, 0.5, 1.7)
SHOTS = 1000
_cases, _unwritten = [], []


def unitary(name, export, matrix, *, first_is_lowest=False):
    """A gate. `export` and `matrix` are functions, since a tool may be unable to write it."""
    if (text := _exported(name, export)) is None:
        return
    found = np.array(matrix(), dtype=complex)
    if not first_is_lowest:
        width = len(found).bit_length() - 1
        order = [int(f"{n:0{width}b}"[::-1], 2) for n in range(len(found))]
        found = found[np.ix_(order, order)]
    _cases.append(
        {"name": name, "qasm": text, "unitary": [found.real.tolist(), found.imag.tolist()]}
    )


def counts(name, export, outcomes):
    """A dynamic circuit. `outcomes` gives shots keyed as Qiskit keys them."""
    if (text := _exported(name, export)) is not None:
        _cases.append({"name": name, "qasm": text, "counts": dict(Counter(outcomes()))})


def _exported(name, export):
    try:
        return export()
    except Exception as error:
        _unwritten.append(f"{name}: {str(error)[:100]}")
        return None


def finish(version):
    with open(sys.argv[1], "w") as file:
        json.dump({"version": version, "cases": _cases, "unwritten": _unwritten}, file)
