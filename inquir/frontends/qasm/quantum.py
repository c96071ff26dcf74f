"""Turns the statements that act on qubits into actions, or into the body of a gate."""

from collections.abc import Callable, Sequence

from inquir.errors import InputError
from inquir.frontends.qasm import braket, syntax
from inquir.frontends.qasm.actions import (
    Action,
    Barrier,
    Branch,
    Broadcast,
    Gates,
    Measurements,
    Resets,
)
from inquir.frontends.qasm.definitions import Definitions, Part
from inquir.frontends.qasm.evaluation import Evaluator, describe
from inquir.frontends.qasm.expressions import Expression, Name, names_in
from inquir.frontends.qasm.logic import Signal
from inquir.frontends.qasm.memory import Meaning, Qubits
from inquir.frontends.qasm.values import DURATION, FLOAT, UNKNOWN, Value
from inquir.frontends.scanner import Place
from inquir.gates.angles import Angle, Formula
from inquir.gates.modifiers import placed
from inquir.gates.table import Gate
from inquir.gates.unitaries import unitary_steps

_MISDEFINED_BY_HQSLIB = ("cu3", "c3sqrtx")
_NATIVE_TO_IONQ = ("gpi", "gpi2", "ms")


class QuantumStatements:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator, self._budget = evaluator, evaluator.budget
        self.definitions = Definitions(evaluator)
        self.actions: list[Action] = []
        self.defining: syntax.Definition | None = None
        self.is_finished = self.includes_hqslib = False
        self._parts: list[Part] = []
        self._feedback: dict[int, Signal] = {}

    def _add(self, action: Action) -> None:
        if self.is_finished or self.defining:
            raise InputError("a subroutine that a gate's body calls cannot act on qubits")
        self.actions.append(action)

    def under(self, condition: Signal, run: Callable[[], None]) -> None:
        """What `run` adds happens only if the condition holds."""
        outer, self.actions = self.actions, []
        run()
        if self.actions:
            outer.append(Branch(condition, self.actions))
        self.actions = outer

    def call(self, call: syntax.Call) -> None:
        if self.defining:
            return self._add_part(self.defining, call)
        if call.name in ("measure_ff", "cc_prx") and call.name not in self.definitions.own:
            return self._feed_forward(call)
        use = self.definitions.resolve(call)
        angles = tuple([self._evaluator.angle(angle) for angle in call.angles])
        if use.gate.builtin:
            self._warn_of_other_meaning(call, angles)
        operands = [self._evaluator.qubits(operand) for operand in call.operands]
        sizes = {len(qubits) for qubits, single in operands if not single}
        if len(sizes) > 1:
            found = " and ".join(map(str, sorted(sizes)))
            raise InputError(f"gate '{call.name}' pairs registers of sizes {found}")
        times, lists = min(sizes, default=1), [qubits for qubits, _ in operands]
        self._budget.charge(times * use.size)
        for turn in range(times if len(lists) > 1 else 0):
            _require_distinct([qubits[turn % len(qubits)] for qubits in lists], call.name)
        form = use.gate.form
        if form is None or use.modifiers or sizes:
            return self._add(Broadcast(call.place, use, angles, lists, times))
        step = Gate(form[0], angles, form[1]), tuple([qubits[0] for qubits in lists])
        return self._add(Gates(call.place.source, (call.place.offset,), (step,)))

    def _warn_of_other_meaning(self, call: syntax.Call, angles: Sequence[Angle]) -> None:
        name, warn = call.name, self._evaluator.warnings.once
        numbers = (abs(angle) for angle in angles if not isinstance(angle, Formula))
        if name in _MISDEFINED_BY_HQSLIB and self.includes_hqslib:
            cause = f"'{name}' is read as pytket and Qiskit mean it"
            warn(f"{cause}; hqslib1.inc defines it otherwise", call.place)
        elif name in _NATIVE_TO_IONQ and 0 < max(numbers, default=0) <= 1:
            cause = f"'{name}' is read in radians, as Braket writes it"
            warn(f"{cause}; if its angles are IonQ's turns, multiply them by 2*pi", call.place)

    def measure(
        self, place: Place, qubits: Sequence[int], previous: Sequence[Signal] | None = None
    ) -> list[Signal]:
        """In a branch that is not taken, the results are the `previous` bits."""
        self._budget.charge(len(qubits))
        if previous is None or not self._evaluator.memory.open_branches:
            previous = [0] * len(qubits)
        outcomes = [self._evaluator.logic.outcome(bit) for bit in previous]
        self._add(Measurements(place, qubits, outcomes))
        return outcomes

    def directive(self, directive: syntax.Directive) -> None:
        place, name, operands, duration = directive
        if self.defining:
            if name == "barrier":
                wires = self._wires(self.defining, operands) or range(len(self.defining.qubits))
                self._parts.append(Part(None, (), tuple(wires), {}))
            return
        self.check_duration(duration)
        named = [self._evaluator.qubits(operand).indices for operand in operands]
        if name in ("reset", "barrier"):
            named = named or [range(self._evaluator.scope.qubit_count)]
            self._budget.charge(sum(map(len, named)))
            self._add(Resets(place, named[0]) if name == "reset" else Barrier(place, named))

    def check_duration(self, duration: Expression | None) -> None:
        if duration is not None and self._evaluator.value(duration).type != DURATION:
            raise InputError("expected a duration, such as 100ns")

    def pragma(self, pragma: syntax.Pragma) -> None:
        match pragma.text.replace("(", " ").split()[:2]:
            case ["braket", "unitary"]:
                rows, operands = braket.parse_unitary(pragma)
                qubits = [q for o in operands for q in self._evaluator.qubits(o).indices]
                _require_distinct(qubits, "unitary")
                self._budget.charge(len(rows) ** 3)
                steps = placed(unitary_steps(rows, len(qubits)), qubits)
                self._add(Gates(pragma.place.source, [pragma.place.offset] * len(steps), steps))
            case ["braket", "noise"]:
                raise InputError("'pragma braket noise' is not supported: a circuit has no noise")
            case ["braket", "result"]:
                cause = "'pragma braket result' is ignored; only 'measure' gives results"
                self._evaluator.warnings.once(cause, pragma.place)

    def _feed_forward(self, call: syntax.Call) -> None:
        """Braket's `measure_ff(key) q` keeps a bit, and `cc_prx(theta, phi, key) q` uses it."""
        if call.modifiers or not call.angles or len(call.operands) != 1:
            raise InputError(f"'{call.name}' takes a key and one qubit, and no modifier")
        key = self._evaluator.size(call.angles[-1])
        if call.name == "cc_prx":
            if key not in self._feedback:
                raise InputError(f"no 'measure_ff' has the key {key}")
            gate = call._replace(name="prx", angles=call.angles[:-1])
            return self.under(self._feedback[key], lambda: self.call(gate))
        qubits = self._evaluator.qubits(call.operands[0]).indices
        if len(call.angles) > 1 or len(qubits) != 1:
            raise InputError("'measure_ff' takes a key and one qubit")
        (self._feedback[key],) = self.measure(call.place, qubits, [self._feedback.get(key, 0)])
        return None

    def define(
        self, definition: syntax.Definition, run: Callable[[list[syntax.Statement]], None]
    ) -> None:
        """`run` unrolls the body's loops, and hands each call back to this object."""
        _, name, parameters, qubits, body = definition
        if len({*parameters, *qubits}) < len(parameters) + len(qubits):
            raise InputError(f"gate '{name}' has two arguments of one name")
        if body is None:
            return self.definitions.define(definition, None)
        _require_only_gates(name, body)
        names: dict[str, Meaning] = dict.fromkeys(parameters, Value(FLOAT, UNKNOWN))
        names |= {qubit: Qubits((wire,), single=True) for wire, qubit in enumerate(qubits)}
        self.defining, self._parts = definition, []
        with self._evaluator.scope.definition(names):
            run(body)
        self.defining = None
        return self.definitions.define(definition, self._parts)

    def _wires(self, gate: syntax.Definition, operands: Sequence[Expression]) -> tuple[int, ...]:
        wires: list[int] = []
        for operand in operands:
            if not (isinstance(operand, Name) and operand.name in gate.qubits):
                cause = f"the body of gate '{gate.name}' may use only its own qubits"
                raise InputError(f"{cause}, not {describe(operand)}")
            wires += self._evaluator.qubits(operand).indices
        return tuple(wires)

    def _add_part(self, gate: syntax.Definition, call: syntax.Call) -> None:
        wires = self._wires(gate, call.operands)
        if call.name == gate.name:
            raise InputError(f"gate '{call.name}' is recursive: it calls itself")
        _require_distinct(wires, call.name)
        scope, loop_variables = self._evaluator.scope, {}
        for expression in (*call.angles, *(argument for _, argument in call.modifiers)):
            for name in names_in(expression):
                if any(name.name in names for names in scope.blocks[1:]):
                    loop_variables[name.name] = self._evaluator.value(name)
                elif name.name not in gate.parameters and not isinstance(
                    scope.globals.get(name.name), Value
                ):
                    raise name.place.error(f"'{name.name}' is not a parameter of the gate")
        self._budget.charge(len(scope.blocks) > 1)
        use = self.definitions.resolve(call, gate)
        self._parts.append(Part(use, call.angles, wires, loop_variables))


def _require_distinct(qubits: Sequence[int], gate: str) -> None:
    if len(set(qubits)) < len(qubits):
        raise InputError(f"gate '{gate}' is given the same qubit twice")


def _require_only_gates(gate: str, body: Sequence[syntax.Statement]) -> None:
    for statement in body:
        if isinstance(statement, syntax.For | syntax.Block):
            _require_only_gates(gate, statement.body)
        elif not isinstance(statement, syntax.Call) and (
            not isinstance(statement, syntax.Directive) or statement.name == "reset"
        ):
            cause = f"the body of gate '{gate}' holds only gates and barriers, and loops of them"
            raise statement.place.error(cause)
