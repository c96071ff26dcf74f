"""What the names of an OpenQASM file stand for."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from inquir import limits
from inquir.errors import InputError, suggestion
from inquir.frontends.qasm.expressions import Name
from inquir.frontends.qasm.memory import Meaning, Qubits
from inquir.frontends.qasm.values import BOOL, FLOAT, Value
from inquir.frontends.scanner import Place
from inquir.support.registers import Register, unused_name

_PI = dict.fromkeys(("pi", "π"), Value(FLOAT, math.pi))
_BUILT_IN = {
    2: _PI,
    3: {
        **_PI,
        **dict.fromkeys(("tau", "τ"), Value(FLOAT, math.tau)),
        **dict.fromkeys(("euler", "\u2107"), Value(FLOAT, math.e)),
        "true": Value(BOOL, 1),
        "false": Value(BOOL, 0),
    },
}


class QubitRegister(NamedTuple):
    register: Register
    place: Place


class Scope:
    """The global names, and those of each block that is open, the outermost first."""

    def __init__(self, version: int) -> None:
        self._version = version
        self.globals: dict[str, Meaning] = dict(_BUILT_IN[version])
        self.blocks: list[dict[str, Meaning]] = []
        self._in_definition = False
        self._registers: list[QubitRegister] = []
        self._first_physical: Place | None = None
        self.qubit_count = 0

    def declare(self, name: str, meaning: Meaning) -> None:
        names = self.blocks[-1] if self.blocks else self.globals
        if name in names:
            raise InputError(f"'{name}' is already declared")
        names[name] = meaning

    def declare_qubits(self, name: str, size: int, place: Place, *, single: bool) -> None:
        first = self.qubit_count
        limits.QUBITS.enforce(first + size)
        if self._first_physical:
            raise InputError("declared qubits cannot be mixed with physical ones")
        self.declare(name, Qubits(range(first, first + size), single))
        self._registers.append(QubitRegister(Register(name, size), place))
        self.qubit_count += size

    @contextmanager
    def definition(self, names: dict[str, Meaning]) -> Iterator[None]:
        """Enters the body of a gate or a subroutine, which cannot see its caller's variables."""
        outer = self.blocks, self._in_definition
        self.blocks, self._in_definition = [names], True
        try:
            yield
        finally:
            self.blocks, self._in_definition = outer

    def lookup(self, name: Name, noun: str = "") -> Meaning:
        place, text = name
        for names in reversed(self.blocks):
            if text in names:
                return names[text]
        found = self.globals.get(text)
        if found is None:
            if text.startswith("$") and self._version == 3:
                return self._physical(name)
            declared = [n for names in (self.globals, *self.blocks) for n in names]
            hint = suggestion(text, set(declared).difference(_BUILT_IN[3] if noun else ()))
            raise place.error(f"{noun}'{text}' is not declared{hint}")
        if self._in_definition and not isinstance(found, Value | Qubits):
            raise place.error(f"'{text}' is not a 'const', so pass it as an argument")
        return found

    def _physical(self, name: Name) -> Qubits:
        if self.qubit_count and not self._first_physical:
            raise name.place.error("physical qubits cannot be mixed with declared ones")
        index = int(name.name[1:20])
        if index >= limits.QUBITS.value:
            raise limits.QUBITS.error(name.place.position)
        self._first_physical = self._first_physical or name.place
        self.qubit_count = max(self.qubit_count, index + 1)
        return Qubits((index,), single=True)

    def qubit_registers(self) -> list[QubitRegister]:
        if self._first_physical is None:
            return self._registers
        name = unused_name("q", self.globals)
        return [QubitRegister(Register(name, self.qubit_count), self._first_physical)]
