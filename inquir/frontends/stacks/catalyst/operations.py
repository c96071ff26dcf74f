"""The operations of Catalyst's `quantum` dialect."""

import numpy as np
from xdsl.ir import Operation

from inquir.dialects.circuit import ProgramOp
from inquir.dialects.functions import op_name
from inquir.dialects.locations import position_of
from inquir.errors import InputError, Position
from inquir.frontends.classical.budget import Budget
from inquir.frontends.classical.flow import Values
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.stacks.catalyst.gates import named_steps
from inquir.frontends.stacks.circuits import Circuit, Wires, qubits_of
from inquir.frontends.stacks.fields import field, has, segments
from inquir.frontends.stacks.gates import angles_of, matrix_steps, pauli_rotation
from inquir.frontends.stacks.interpreter import Handler, Interpreter, on_known, passed_on
from inquir.frontends.stacks.standard import adjoint
from inquir.frontends.stacks.values import Unknown, known
from inquir.gates.modifiers import controlled, global_phase, inverted, placed
from inquir.gates.table import Step, X

RESULT = Unknown("the results of a quantum function")


class Launch(Circuit):
    """One call of a quantum function."""

    def __init__(self, budget: Budget, keeping: Keeping, position: Position | None) -> None:
        super().__init__(budget, keeping, position)
        self.adds_wires = False
        self._added: tuple[int, ...] = ()
        self.observed: dict[int, None] = {}
        self.results: Values = []
        self.undo_with_attempts(self, "_added", "observed")

    def grown(self, wires: Wires, at_least: int = 0, position: Position | None = None) -> Wires:
        if not wires.grows:
            return wires
        self._added += self.allocate(max(0, at_least - len(self._added)), position).qubits
        return wires._replace(qubits=wires.qubits + self._added[len(wires.qubits) :])

    def finish(self) -> ProgramOp:
        """Observed wires are measured into `c`, and returned measurements go to `m`."""
        self.output_bits("c", [self.measure(qubit) for qubit in self.observed])
        self.output_values("m", self.results)
        return super().finish()


def _launch(run: Interpreter) -> Launch:
    if not isinstance(run.circuit, Launch):
        raise InputError("a quantum operation stands outside a quantum function")
    return run.circuit


def _count(op: Operation, key: str, operands: Values, what: str) -> int:
    """A number that is given either as a field or as the first of the operands."""
    return int(field(op, key).value.data if has(op, key) else known(operands[0], what))


def _alloc(run: Interpreter, op: Operation, values: Values) -> Values:
    size, launch = _count(op, "nqubits_attr", values, "the number of qubits"), _launch(run)
    return [launch.allocate(size, position_of(op))._replace(grows=launch.adds_wires and not size)]


def _device(run: Interpreter, op: Operation, values: Values) -> Values:
    _launch(run).adds_wires = has(op, "auto_qubit_management")
    return []


def _extract_or_insert(run: Interpreter, op: Operation, values: Values) -> Values:
    index = _count(op, "idx_attr", values[1:], "a wire")
    register = _launch(run).grown(values[0], index + 1, position_of(op))
    if op_name(op) == "quantum.extract":
        return [register.at(index)]
    return [values[0] if register.at(index) == values[-1] else register.holding(index, values[-1])]


def _observe(run: Interpreter, op: Operation, values: Values) -> Values:
    _launch(run).observed.update(dict.fromkeys(values[0].qubits))
    return [RESULT] * len(op.results)


def _refuse_observable(run: Interpreter, op: Operation, values: Values) -> Values:
    raise InputError(f"'{op_name(op)}' is not supported here; return probs, counts or sample")


def _measure(run: Interpreter, op: Operation, values: Values) -> Values:
    if has(op, "postselect"):
        raise InputError("postselection is not supported")
    return [run.measure(*values[0].qubits), values[0]]


def _basis_state(run: Interpreter, op: Operation, values: Values) -> Values:
    for bit, wires in zip(known(values[0], "a basis state"), values[1:], strict=True):
        run.circuit.reset(*wires.qubits)
        run.apply([(X, wires.qubits)] if bit else [])
    return values[1:]


def _gate(run: Interpreter, op: Operation, values: Values) -> Values:
    numbers, *wired, controls, wanted = segments(op, values)
    targets = wired[-1] if wired else []
    steps = placed(_steps(run, op, numbers, len(targets)), qubits_of(targets))
    settings = [known(value, "the value of a control") for value in wanted]
    steps = inverted(steps) if has(op, "adjoint") else steps
    run.apply(controlled(steps, qubits_of(controls), settings))
    return targets + controls


def _steps(run: Interpreter, op: Operation, numbers: Values, width: int) -> list[Step]:
    name = op_name(op)
    if name == "quantum.unitary":
        return matrix_steps(run.circuit, numbers[0], width, name)
    title = field(op, "gate_name").data if name == "quantum.custom" else name
    angles = angles_of(numbers, title)
    if name == "quantum.gphase":
        return [global_phase(-angles[0])]
    if name == "quantum.multirz":
        return pauli_rotation(angles[0], "Z" * width)
    if name == "quantum.paulirot":
        return pauli_rotation(angles[0], "".join(p.data for p in field(op, "pauli_product")))
    return named_steps(title, angles, width)


_OPERATIONS: dict[str, Handler] = {
    **dict.fromkeys(("custom", "multirz", "paulirot", "gphase", "unitary"), on_known(_gate)),
    **dict.fromkeys(("extract", "insert"), on_known(_extract_or_insert)),
    **dict.fromkeys(("probs", "counts", "sample"), _observe),
    **dict.fromkeys(("namedobs", "mcmobs", "expval", "var"), _refuse_observable),
    **dict.fromkeys(("device_release", "dealloc", "dealloc_qb", "init", "finalize"), passed_on),
    "device": _device,
    "alloc": _alloc,
    "alloc_qb": lambda run, op, values: [run.circuit.allocate(1, position_of(op))],
    "num_qubits": lambda run, op, values: [np.asarray(len(run.circuit.qubits))],
    "compbasis": lambda run, op, values: [Wires(qubits_of(map(_launch(run).grown, values)))],
    "state": lambda run, op, values: [RESULT] * len(op.results),
    "adjoint": adjoint,
    "measure": _measure,
    "set_basis_state": on_known(_basis_state),
}
QUANTUM = {f"quantum.{name}": handler for name, handler in _OPERATIONS.items()}
