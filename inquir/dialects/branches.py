"""Flattens `scf.if` in a circuit into conditions on the operations in its arms."""

from xdsl.dialects.builtin import i1
from xdsl.ir import Block, Operation, SSAValue

from inquir.dialects import bits, circuit
from inquir.dialects.attributes import gate_properties
from inquir.dialects.building import adopt, append, discard, drain, operands_of, position_of, walk
from inquir.errors import InputError, warn

_BRANCHES = ("scf.if", "arith.select")
"""MLIR's canonicaliser makes the second of a branch that only yields."""


def has_branches(program: circuit.ProgramOp) -> bool:
    return any(op.name in _BRANCHES for op in walk(program.block))


def flatten_branches(program: circuit.ProgramOp) -> None:
    """In place. A branch that holds nothing of `circuit`, and gives no bit, is left as it is."""
    for op in drain(program.block) if has_branches(program) else ():
        if op.name in _BRANCHES and _concerns_circuit(op):
            _add_under(program.block, op, None)
        else:
            adopt(program.block, op)


def _concerns_circuit(op: Operation) -> bool:
    return i1 in op.result_types or any(inner.dialect_name() == "circuit" for inner in op.walk())


def _add_under(block: Block, op: Operation, condition: SSAValue | None) -> None:
    """Add a drained operation to the block, to take effect only if the condition holds."""
    operands, at = list(operands_of(op)), op.location

    def both(own: list[SSAValue]) -> SSAValue:
        first, *rest = own if condition is None else [condition, *own]
        return bits.combine(block, "&", first, rest[0], at) if rest else first

    if op.name == "scf.if" and set(op.result_types) <= {i1}:
        ways, yielded = (operands[0], bits.negate(block, operands[0], at)), []
        for way, region in zip(ways, op.regions):
            guard = both([way])
            for inner in drain(region.block) if region.blocks else ():
                if inner.name == "scf.yield":
                    yielded.append([bits.combine(block, "&", way, v, at) for v in inner.operands])
                    discard(inner)
                else:
                    _add_under(block, inner, guard)
        for result, then, otherwise in zip(op.results, *yielded):
            result.replace_all_uses_with(bits.combine(block, "^", then, otherwise, at))
    elif op.name == "arith.select" and op.result_types[0] == i1:
        way, then, otherwise = operands
        change = bits.combine(block, "&", way, bits.combine(block, "^", then, otherwise, at), at)
        op.results[0].replace_all_uses_with(bits.combine(block, "^", otherwise, change, at))
    elif isinstance(op, circuit.BlockOp):
        warn("a block under a condition is not kept together", position_of(op))
        for inner in drain(op.body.block):
            _add_under(block, inner, condition)
    elif isinstance(op, circuit.GateOp):
        gate, qubits, _ = op.parts()
        operands = [*qubits, both(operands[len(qubits) :])]
        append(block, circuit.GateOp, operands, (), gate_properties(gate, True), at)
    else:
        if isinstance(op, circuit.ResetOp):
            op.operands = [operands[0], both(operands[1:])]
        elif isinstance(op, circuit.MeasureOp):
            otherwise = operands[2:] or [bits.constant(block, 0, at)]
            op.operands = [operands[0], both(operands[1:2]), *otherwise]
        elif not (isinstance(op, circuit.BarrierOp) or bits.is_logic(op)):
            cause = "in a circuit, 'scf.if' holds only gates, measurements, resets and logic"
            raise InputError(f"'{op.name}': {cause}, and yields only bits", position_of(op))
        return adopt(block, op)
    return discard(op)
