"""Names that OpenQASM 3 allows, for a program's registers, parameters and counters."""

import re
from collections.abc import Sequence

from inquir.frontends.qasm.syntax import KEYWORDS
from inquir.gates.angles import split_indices
from inquir.gates.table import NAMES
from inquir.support.registers import Register, unused_name

_RESERVED = {
    *KEYWORDS[3],
    *NAMES,
    *("U", "CX", "phase", "cphase", "gphase", "pi", "tau", "euler", "true", "false", "im", "dim"),
    *("case", "default", "void", "readonly", "mutable", "durationof", "sizeof", "real", "imag"),
    *("sin", "cos", "tan", "arcsin", "arccos", "arctan", "exp", "log", "sqrt", "mod", "floor"),
    *("ceiling", "popcount", "rotl", "rotr", "\u03c0", "\u03c4"),
}
_GREEK = "\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03c9"


class Names:
    def __init__(self, registers: list[Register]) -> None:
        self._taken = set(_RESERVED)
        legal = [r.name for r in registers if _legal(r.name) == r.name and r.name not in _RESERVED]
        self._taken.update(legal)
        self.of_register = {
            r.name: r.name if r.name in legal else self.fresh(r.name) for r in registers
        }

    def of_parameters(self, names: Sequence[str]) -> dict[str, str]:
        """Readers sort the names, so these sort into the parameters' own order.

        Leading zeros in the indices mostly see to that. If not, each name starts with its place.
        """
        parts = list(map(split_indices, names))
        width = max((len(str(index)) for _, indices in parts for index in indices), default=0)
        wanted = [stem + "".join(f"_{n:0{width}}" for n in indices) for stem, indices in parts]
        found = [self.fresh(each, _GREEK) for each in wanted]
        if found != sorted(found):
            width = len(str(len(names) - 1))
            found = [self.fresh(f"p{n:0{width}}_{each}", _GREEK) for n, each in enumerate(wanted)]
        return dict(zip(names, found))

    def fresh(self, wanted: str, letters: str = "") -> str:
        self._taken.add(name := unused_name(_legal(wanted, letters), self._taken))
        return name


def _legal(name: str, letters: str = "") -> str:
    return re.sub(rf"^(?=[0-9]|$)|[^A-Za-z0-9_{letters}]", "_", name)
