"""Circuits mapped to a large device declare many qubits that they never touch."""

from inquir.dialects import circuit
from inquir.dialects.building import walk
from inquir.machine.model import Machine
from inquir.planning.options import Options


def drop_idle_qubits(program: circuit.ProgramOp, machine: Machine, options: Options) -> None:
    """If the circuit is too wide, erase the qubits that at most barriers mention.

    The baseline keeps them, since the paper's compiler initialises every declared qubit.
    """
    qubits, room = program.qubits, sum(node.num_of_qubits for node in machine.nodes)
    if options.strategy == "baseline" or len(qubits) <= room:
        return
    idle = {
        op.qubit: op
        for op in qubits
        if all(type(use.operation) is circuit.BarrierOp for use in op.qubit.uses)
    }
    for barrier in [op for op in walk(program.block) if type(op) is circuit.BarrierOp]:
        barrier.operands = [qubit for qubit in barrier.operands if qubit not in idle]
        if not barrier.operands:
            program.block.erase_op(barrier)
    for op in idle.values():
        program.block.erase_op(op)
