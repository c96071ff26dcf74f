"""A program as a Qiskit `QuantumCircuit`: the same circuit as its OpenQASM 3 text."""

import operator
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from math import sqrt
from typing import Any

from qiskit import ClassicalRegister, QuantumCircuit, qasm3
from qiskit.circuit import CircuitInstruction, ForLoopOp, Parameter, ParameterVector
from qiskit.circuit.library import ECRGate
from qiskit.quantum_info import Kraus, Pauli

from inquir import limits
from inquir.errors import InputError, warn
from inquir.flat.instructions import Instruction
from inquir.gates.angles import OPERATORS, Angle, Formula, parameter, split_indices
from inquir.runtime.program import Program
from inquir.support.registers import split_slot
from inquir.targets.qasm3 import FAULTS, write_qasm3
from inquir.targets.qasm3_actions import qasm3_actions

_METHODS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}


def to_quantum_circuit(program: Program, noise: str | None = None) -> Any:
    """Registers whose names OpenQASM reserves get their own names back.

    Qiskit's reader knows few functions, so each formula goes through the text as one input.
    """
    stand_ins: dict[Formula, str] = {}

    def simplified(step: Instruction) -> Instruction:
        if step.parts:
            return step.changed(parts=list(map(simplified, step.parts)))
        if not ((gate := step.gate) and gate.is_free):
            return step
        for angle in gate.angles:
            if isinstance(angle, Formula):
                stand_ins.setdefault(angle, f"inquir_formula_{len(stand_ins)}")
        named = (parameter(stand_ins[a]) if isinstance(a, Formula) else a for a in gate.angles)
        return step.changed(gate=gate._replace(angles=tuple(named)))

    actions = list(map(simplified, qasm3_actions(program, noise)))
    written = write_qasm3(program, actions, list(stand_ins.values()))
    loaded, own = qasm3.loads(written.text), _parameters(program.parameters)
    counters = {name: Parameter(name) for name in written.counters if name}
    known = own | counters
    formulas = {written.inputs[name]: _expression(each, known) for each, name in stand_ins.items()}
    inputs = (each for each in loaded.parameters if each.name in formulas)  # 2.0 adds counters
    loaded.assign_parameters({each: formulas[each.name] for each in inputs}, inplace=True)
    names = [register.name for register in written.registers]
    renamed = [
        ClassicalRegister(name=name, bits=list(old)) for name, old in zip(names, loaded.cregs)
    ]
    circuit = QuantumCircuit(*loaded.qregs, *renamed, *loaded.cregs[len(names) :])
    circuit.metadata = {"starts": written.starts, "ends": written.ends}
    if written.holds:
        own_name = {old.name: new.name for old, new in zip(loaded.cregs, renamed)}
        circuit.metadata["holds"] = [
            {slot: _renamed(place, own_name) for slot, place in held.items()}
            for held in written.holds
        ]
    in_order = (counters.get(name or "") for name in written.counters)
    instructions = loaded.data
    if program.machine.has_native_gates:
        instructions = _on_device(instructions, {loaded.qubits[n] for n in written.starts.values()})
    for instruction in instructions:
        circuit.append(_restored(instruction, in_order))
    # A parameter that no gate needs keeps its place in a list of values.
    used = {each.name for each in circuit.parameters}
    circuit.global_phase = sum(each for name, each in own.items() if name not in used)
    if [each.name for each in circuit.parameters if each.name in own] != program.parameters:
        warn("Qiskit lists these parameters in another order than we do; bind them by name")
    return circuit


def _on_device(instructions: Iterable[Any], inputs: Iterable[Any]) -> Iterator[Any]:
    """Leaves out the reset of a site that is still in state 0, as resets are slow or missing.

    The sites of the circuit's `inputs` may start in any state.
    """
    used = set(inputs)
    for instruction in instructions:
        if instruction.name != "reset" or used.issuperset(instruction.qubits):
            yield instruction
        used.update(instruction.qubits)


def _renamed(place: str, registers: dict[str, str]) -> str:
    name, index = split_slot(place)
    return f"{registers.get(name, name)}[{index}]"


def _restored(instruction: Any, counters: Iterator[Any], *, in_while: bool = False) -> Any:
    """Puts back what the text loses: ECR is Qiskit's own gate, a fault is Aer's, and each
    `for_loop` takes the next counter, which the reader has not seen in any formula."""
    if instruction.name == "ecr":
        return instruction.replace(operation=ECRGate())
    if instruction.name in FAULTS:
        error = _error(instruction.name, float(*instruction.params), in_while)
        return instruction.replace(operation=error)
    if not instruction.is_control_flow():
        return instruction
    is_counted, operation = instruction.name == "for_loop", instruction.operation
    in_while |= instruction.name == "while_loop"
    counter, blocks = next(counters) if is_counted else None, []
    for block in operation.blocks:
        blocks.append(body := block.copy_empty_like())
        body.global_phase = 0  # the reader mentions its own counters there
        for inner in block.data:
            body.append(_restored(inner, counters, in_while=in_while))
    if is_counted:
        operation = ForLoopOp(
            operation.params[0], counter if counter in body.parameters else None, body
        )
    else:
        operation = operation.replace_blocks(blocks)
    return CircuitInstruction(operation, instruction.qubits, instruction.clbits)


@lru_cache(maxsize=1 << 10)
def _error(kind: str, chance: float, in_while: bool) -> Any:
    """Aer draws a Pauli error once for all turns of a `while_loop`, but a channel in each."""
    from qiskit_aer.noise import pauli_error

    labels = ["".join(each) for each in product("IXYZ", repeat=2 if kind == FAULTS[1] else 1)]
    identity, *faults = "IX" if kind == FAULTS[-1] else labels
    terms = [(identity, 1 - chance), *((fault, chance / len(faults)) for fault in faults)]
    if in_while:
        return Kraus([sqrt(p) * Pauli(label).to_matrix() for label, p in terms]).to_instruction()
    return pauli_error(terms).to_instruction()


def _parameters(names: list[str]) -> dict[str, Any]:
    """Qiskit's parameter for each name, in vectors where plain ones would sort in another order."""
    indices, found = defaultdict[str, list[int]](list), {name: Parameter(name) for name in names}
    for stem, index in map(split_indices, names if names != sorted(names) else ()):
        indices[stem] += index if len(index) == 1 else ()
    for stem, taken in indices.items():
        limits.BITS.enforce(size := max(taken, default=-1) + 1)
        vector = ParameterVector(stem, size)
        found |= {vector[index].name: vector[index] for index in taken}
    return found


def _expression(angle: Angle, own: dict[str, Any]) -> Any:
    if not isinstance(angle, Formula):
        return angle
    total: Any = angle.constant
    for atom, factor in angle.terms.items():
        if isinstance(atom, str):
            value = own[atom]
        else:
            value = _applied(atom.function, *(_expression(a, own) for a in atom.arguments))
        total = total + (value if factor == 1 else factor * value)
    return total


def _applied(function: str, *arguments: Any) -> Any:
    if function in OPERATORS:
        return (operator.pow if function == "**" else OPERATORS[function])(*arguments)
    if function in ("floor", "ceil"):
        raise InputError(f"Qiskit has no '{function}' of a parameter; bind it first")
    (argument,) = arguments
    return (
        argument**0.5
        if function == "sqrt"
        else getattr(argument, _METHODS.get(function, function))()
    )
