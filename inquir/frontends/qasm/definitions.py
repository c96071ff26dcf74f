"""Gates by name, the library's and the file's own, and their expansion under modifiers."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from inquir import limits
from inquir.errors import InputError
from inquir.frontends import library
from inquir.frontends.library import BARRIER, Builtin
from inquir.frontends.qasm.expressions import Expression, names_in
from inquir.frontends.qasm.meanings import Meanings
from inquir.frontends.qasm.memory import Meaning
from inquir.frontends.qasm.syntax import Call, Definition
from inquir.frontends.qasm.values import FLOAT, Value
from inquir.frontends.scanner import Place
from inquir.gates.angles import Angle, Formula
from inquir.gates.modifiers import branch_cut_doubt, controlled, global_phase, placed, powered
from inquir.gates.table import Gate, Step

# MQT Core defines Qiskit's `u` under this name, relying on the specification's phase for `U`.
_USES_SPECIFIED_PHASE = "_mqt_u"
_SPECIFIED_U = Builtin(3, 1, None, lambda *a: [global_phase(a[0] / 2), (Gate("u", a), (0,))])
# PennyLane writes these with as many qubits as its own operation has.
_ON_ANY_QUBITS = {
    "gphase": Builtin(1, 0, None, lambda angle: [global_phase(angle)]),
    "id": Builtin(0, 0, None, list),
}


class Part(NamedTuple):
    """A call in a gate's body, or with no `use` a barrier. `names` holds its loop variables."""

    use: "Use | None"
    angles: Sequence[Expression]
    wires: tuple[int, ...]
    names: Mapping[str, Meaning]


class Known(NamedTuple):
    """A gate that can be called: built in, a body of calls, or else opaque."""

    name: str
    angles: int
    qubits: int
    builtin: Builtin | None = None
    parameters: Sequence[str] = ()
    body: Sequence[Part] | None = None
    size: int = 1
    depth: int = 0

    @property
    def form(self) -> tuple[str, int] | None:
        return self.builtin.form if self.builtin else None


class Use(NamedTuple):
    """A known gate under modifiers, outermost first. Exponents may wait for parameters."""

    place: Place
    gate: Known
    modifiers: Sequence[tuple[str, float | Expression]]
    controls: int
    size: int


class Definitions:
    """Finds the gate that a call names, and expands it into gates of the table."""

    def __init__(self, meanings: Meanings) -> None:
        self._meanings = meanings
        self.own: set[str] = set()
        self._known: dict[str, Known] = {}
        """The file's own gates, and the built-in ones that it has used."""
        self._spent = 0

    def define(self, definition: Definition, body: Sequence[Part] | None) -> None:
        """A file's own version of a built-in gate replaces it from here on."""
        _, name, parameters, qubits, _ = definition
        known = Known(name, len(parameters), len(qubits), None, parameters)
        if body is not None:
            uses = [part.use for part in body if part.use is not None]
            depth = 1 + max((use.gate.depth for use in uses), default=0)
            limits.NESTING.enforce(depth)
            size = 1 + len(body) - len(uses) + sum(use.size for use in uses)
            known = known._replace(body=body, size=size, depth=depth)
        elif library.may_be_opaque(name, known.angles, known.qubits):
            return
        self.own.add(name)
        self._known[name] = known

    def has_body(self, name: str) -> bool:
        return name in self.own and self._known[name].body is not None

    def forget(self, name: str) -> None:
        """The name means the built-in gate again."""
        self.own.remove(name)
        del self._known[name]

    def _find(self, call: Call, qubits: int) -> Known:
        name = call.name
        if name in self._known:
            return self._known[name]
        if name == "postselectz":
            raise InputError("the QDK's 'postselectz' is not supported: no circuit postselects")
        if cause := library.dispute(name, self._meanings.version):
            raise InputError(f"gate '{name}' is ambiguous, so the file must define it: {cause}")
        gate = library.builtin(name, qubits)
        if gate is None:
            shape = len(call.angles), qubits
            alike = (n for n in sorted(self.own) if n.lower() == name.lower())
            meant = next((n for n in alike if self._known[n][1:3] == shape), None)
            meant = meant or library.same_gate(name, *shape)
            hint = f"; did you mean '{meant}'?" if meant else ""
            raise InputError(f"unknown gate '{name}'{hint}")
        size = 1
        if gate.steps is not None and gate.angles == len(call.angles):
            size = max(1, len(gate.steps(*[0.0] * gate.angles)))
        known = Known(name, gate.angles, gate.qubits, gate, size=size)
        if not library.has_any_width(name):
            self._known[name] = known
        return known

    def resolve(self, call: Call, inside: Definition | None = None) -> Use:
        modifiers: list[tuple[str, float | Expression]] = []
        controls, repeats = 0, 1
        for modifier, argument in call.modifiers:
            if modifier == "inv":
                modifiers.append(("pow", -1.0))
            elif argument is not None and modifier == "pow":
                if inside and any(name in inside.parameters for _, name in names_in(argument)):
                    modifiers.append(("pow", argument))
                else:
                    exponent = self._meanings.exponent(argument)
                    modifiers.append(("pow", exponent))
                    repeats *= max(1, abs(int(exponent)))
            else:
                count = 1 if argument is None else self._meanings.size(argument)
                if count < 1:
                    raise InputError(f"'{modifier}' needs at least one control")
                modifiers.append((modifier, float(count)))
                controls += count
        gate = self._find(call, targets := len(call.operands) - controls)
        if gate.builtin is None and gate.body is None:
            raise InputError(f"gate '{call.name}' is opaque, so it cannot be compiled")
        if gate.builtin and gate.name in _ON_ANY_QUBITS and targets > gate.qubits:
            gate = gate._replace(qubits=targets, builtin=_ON_ANY_QUBITS[gate.name])
        if gate.builtin and gate.name == "U" and inside and inside.name == _USES_SPECIFIED_PHASE:
            gate = gate._replace(builtin=_SPECIFIED_U)
        wanted, given = (
            (gate.angles, gate.qubits + controls),
            (len(call.angles), len(call.operands)),
        )
        if cause := library.misfit(call.name, wanted, given):
            raise InputError(cause)
        return Use(call.place, gate, modifiers, controls, gate.size * repeats)

    def expand(self, use: Use, angles: Sequence[Angle], qubits: Sequence[int]) -> list[Step]:
        return self._expand(use, angles, qubits, {})[0]

    def _expand(
        self, use: Use, angles: Sequence[Angle], qubits: Sequence[int], names: dict[str, Meaning]
    ) -> tuple[list[Step], Angle]:
        """The steps, and the global phase by which the specification's reading of them differs."""
        steps, gap = self._body(use.gate, angles, tuple(qubits[use.controls :]))
        taken, is_power = use.controls, False
        if use.modifiers:
            steps = [step for step in steps if step[0] is not BARRIER]
        for modifier, argument in reversed(use.modifiers):
            if not isinstance(argument, float):
                with self._meanings.scope.definition(names):
                    argument = self._meanings.exponent(argument)
                self._spent += len(steps) * abs(int(argument))
                limits.GATES.enforce(self._spent)
            if modifier != "pow" or not argument.is_integer():
                self._warn_of_phase(gap, use)
                gap = 0.0
            if modifier == "pow":
                title = f"gate '{use.gate.name}'"
                if doubt := branch_cut_doubt(steps, argument, title, is_power=is_power):
                    self._meanings.warn_once(doubt, use.place)
                steps, gap, is_power = powered(steps, argument, title), gap * argument, True
            else:
                controls = tuple(qubits[taken - int(argument) : taken])
                taken -= len(controls)
                steps = controlled(steps, controls, [modifier == "ctrl"] * len(controls))
        return steps, gap if isinstance(gap, Formula) else math.remainder(gap, math.tau)

    def _body(
        self, gate: Known, angles: Sequence[Angle], targets: tuple[int, ...]
    ) -> tuple[list[Step], Angle]:
        if gate.form is not None:
            step = Gate(gate.form[0], tuple(angles), gate.form[1]), targets
            return [step], _phase_gap(gate.name, angles)
        if gate.builtin and gate.builtin.steps:
            return placed(gate.builtin.steps(*angles), targets), 0.0
        steps: list[Step] = []
        gap: Angle = 0.0
        parameters = {name: Value(FLOAT, angle) for name, angle in zip(gate.parameters, angles)}
        for use, expressions, wires, loop_variables in gate.body or ():
            chosen = tuple(targets[wire] for wire in wires)
            if use is None:
                steps.append((BARRIER, chosen))
                continue
            names = {**parameters, **loop_variables}
            with self._meanings.scope.definition(names):
                values: list[Any] = [self._meanings.angle(each) for each in expressions]
            inner, inner_gap = self._expand(use, values, chosen, names)
            steps += inner
            gap += inner_gap
        return steps, gap

    def _warn_of_phase(self, gap: Angle, use: Use) -> None:
        if isinstance(gap, Formula) or abs(math.remainder(gap, math.tau)) > 1e-12:
            self._meanings.warn_once(
                f"gate '{use.gate.name}' is read with Qiskit's global phase for U, u2 and u3; "
                "the specification's phase differs, and shows under this modifier",
                use.place,
            )


def _phase_gap(name: str, angles: Sequence[Angle]) -> Angle:
    """The global phase by which the specification's gate differs from Qiskit's, which we read."""
    if name == "U":
        return angles[0] / 2
    return -angles[-2] / 2 - angles[-1] / 2 if name in ("u2", "u3") else 0.0
