"""Gates by name, the library's and the file's own, and their expansion under modifiers."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

from inquir import limits
from inquir.errors import InputError, counted, suggestion
from inquir.frontends.qasm.expressions import Expression
from inquir.frontends.qasm.syntax import Call, Definition, Directive
from inquir.gates import matrices
from inquir.gates.modifiers import controlled, inverted
from inquir.gates.table import BASES, NAMES, Gate, Step, unfolded

BARRIER = Gate("barrier")
_LIBRARY = {
    2: {**NAMES, "U": NAMES["u"], "CX": NAMES["cx"]},
    3: {**NAMES, "U": NAMES["u"], "CX": NAMES["cx"]}
    | {"phase": NAMES["p"], "cphase": NAMES["cp"], "gphase": ("p", -1)},
}
Number = Callable[[Expression, dict[str, float], str], float]
"""Evaluates an expression under a gate's parameters, as an `angle`, `exponent` or `count`."""


class Known(NamedTuple):
    """A gate that can be called: one of the table, or a body of calls."""

    name: str
    angles: int
    qubits: int
    form: tuple[str, int] | None = None
    parameters: Sequence[str] = ()
    body: Sequence[tuple["Use | None", Sequence[Expression], tuple[int, ...]]] | None = None
    size: int = 1
    depth: int = 0


class Use(NamedTuple):
    """A known gate under modifiers, outermost first. Exponents may wait for parameters."""

    gate: Known
    modifiers: Sequence[tuple[str, float | Expression]] = ()
    controls: int = 0
    size: int = 1


class Definitions:
    def __init__(self, version: int, number: Number) -> None:
        self._number = number
        self._own: set[str] = set()
        self._spent = 0
        self.known = {
            name: Known(name, BASES[base].angles, BASES[base].qubits + controls, (base, controls))
            for name, (base, controls) in _LIBRARY[version].items()
        }

    def define(self, definition: Definition, is_constant: Callable[[str], bool]) -> None:
        """A file's own version of a library gate replaces it from here on."""
        place, name, parameters, qubits, statements = definition
        if name in self._own or name in ("U", "CX"):
            raise place.error(f"gate '{name}' is already defined")
        if len({*parameters, *qubits}) < len(parameters) + len(qubits):
            raise place.error(f"gate '{name}' has two arguments of one name")
        if not qubits:
            raise place.error(f"gate '{name}' needs at least one qubit")
        known = Known(name, len(parameters), len(qubits), None, parameters)
        if statements is not None:
            body = [self._in_body(definition, inner, is_constant) for inner in statements]
            uses = [use for use, _, _ in body if use is not None]
            depth = 1 + max((use.gate.depth for use in uses), default=0)
            if depth > limits.NESTING.value:
                raise limits.NESTING.error(place.position)
            size = 1 + len(body) - len(uses) + sum(use.size for use in uses)
            known = known._replace(body=body, size=size, depth=depth)
        elif name in self.known and self.known[name][:3] == known[:3]:
            return  # an opaque declaration of a library gate
        self._own.add(name)
        self.known[name] = known

    def _in_body(
        self, definition: Definition, inner: Call | Directive, is_constant: Callable[[str], bool]
    ) -> tuple[Use | None, Sequence[Expression], tuple[int, ...]]:
        for operand in inner.operands:
            if operand.name not in definition.qubits or operand.selection is not None:
                cause = f"the body of gate '{definition.name}' may use only its own qubits"
                raise operand.place.error(f"{cause}, not '{operand.name}'")
        wires = tuple(definition.qubits.index(operand.name) for operand in inner.operands)
        if isinstance(inner, Directive):
            return None, (), wires
        if inner.name == definition.name:
            raise inner.place.error(f"gate '{inner.name}' is recursive: it calls itself")
        if len(set(wires)) < len(wires):
            raise inner.place.error(f"gate '{inner.name}' is given the same qubit twice")
        for angle in (*inner.angles, *(e for _, e in inner.modifiers if e is not None)):
            for name in angle.names:
                if name not in definition.parameters and not is_constant(name):
                    raise angle.place.error(f"'{name}' is not a parameter of the gate")
        return self.resolve(inner, definition.parameters), inner.angles, wires

    def resolve(self, call: Call, parameters: Sequence[str] = ()) -> Use:
        gate = self.known.get(call.name)
        if gate is None:
            raise call.place.error(f"unknown gate '{call.name}'{suggestion(call.name, self.known)}")
        if gate.form is None and gate.body is None:
            raise call.place.error(f"gate '{call.name}' is opaque, so it cannot be compiled")
        modifiers: list[tuple[str, float | Expression]] = []
        controls, size = 0, gate.size
        for modifier, argument in call.modifiers:
            if modifier == "inv":
                modifiers.append(("pow", -1))
            elif argument is not None and modifier == "pow":
                waits = not set(argument.names).isdisjoint(parameters)
                exponent = argument if waits else self._number(argument, {}, "exponent")
                modifiers.append(("pow", exponent))
                size *= 1 if isinstance(exponent, Expression) else max(1, abs(int(exponent)))
            else:
                count = 1 if argument is None else int(self._number(argument, {}, "count"))
                if count < 1:
                    raise call.place.error(f"'{modifier}' needs at least one control")
                modifiers.append((modifier, count))
                controls += count
        for noun, wanted, given in (
            ("angle", gate.angles, len(call.angles)),
            ("qubit", gate.qubits + controls, len(call.operands)),
        ):
            if given != wanted:
                cause = f"gate '{call.name}' takes {counted(wanted, noun)}, not {given}"
                raise call.place.error(cause)
        return Use(gate, modifiers, controls, size)

    def expand(
        self, use: Use, angles: Sequence[float], qubits: Sequence[int], scope: dict[str, float]
    ) -> list[Step]:
        gate, targets = use.gate, tuple(qubits[use.controls :])
        if gate.form is not None:
            steps = [(Gate(gate.form[0], tuple(angles), gate.form[1]), targets)]
        else:
            steps, inner_scope = [], dict(zip(gate.parameters, angles))
            for inner, expressions, wires in gate.body or ():
                chosen = tuple(targets[wire] for wire in wires)
                if inner is None:
                    steps.append((BARRIER, chosen))
                    continue
                values = [self._number(e, inner_scope, "angle") for e in expressions]
                steps += self.expand(inner, values, chosen, inner_scope)
        taken = use.controls
        if use.modifiers:
            steps = [step for step in steps if step[0] is not BARRIER]
        for modifier, argument in reversed(use.modifiers):
            if isinstance(argument, Expression):
                argument = self._number(argument, scope, "exponent")
                self._spent += len(steps) * abs(int(argument))
                limits.GATES.enforce(self._spent)
            if modifier == "pow":
                steps = _power(steps, argument, gate.name)
            else:
                controls = tuple(qubits[taken - int(argument) : taken])
                taken -= len(controls)
                steps = controlled(steps, controls, [modifier == "ctrl"] * len(controls))
        return steps


def _power(steps: list[Step], exponent: float, name: str) -> list[Step]:
    plain = [part for step in steps for part in unfolded(*step)]
    if exponent == int(exponent):
        return (inverted(plain) if exponent < 0 else plain) * abs(int(exponent))
    operands = {qubits for _, qubits in plain if qubits}
    if not operands:
        return [(g._replace(angles=(g.angles[0] * exponent,)), ()) for g, _ in plain]
    qubits = operands.pop()
    controls = len(qubits) - 1
    if operands or any(gate.base == "swap" or (controls and not wires) for gate, wires in plain):
        raise InputError(f"a fractional power of gate '{name}' is not supported")
    whole = reduce(
        lambda total, step: matrices.product(_matrix(step), total), plain, matrices.IDENTITY
    )
    gate, angle = matrices.as_gate(matrices.power(whole, exponent))
    return [(Gate("p", (angle,), controls - 1), qubits[:-1]), (gate.controlled(controls), qubits)]


def _matrix(step: Step) -> matrices.Matrix:
    found = matrices.matrix(step[0])
    return found if step[1] else (found[3], 0, 0, found[3])
