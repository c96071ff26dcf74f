"""Brings a Qualtran bloq in: it prints OpenQASM 3 that runs the bloq over and over.

    python qualtran_adder.py 64 1000000 | inquir estimate - --topology=linear:4

Any bloq that decomposes into Clifford gates, T, rotations and And gates works the same way.
"""

import sys

import cirq
from qualtran import Bloq, QUInt
from qualtran.bloqs.arithmetic import Add
from qualtran.bloqs.mcmt import And


def is_simple(operation: cirq.Operation) -> bool:
    """And gates stay whole, since a Toffoli gate is cheaper than its T gates."""
    if isinstance(operation.gate, And):
        return True
    return len(operation.qubits) <= 3 and cirq.qasm(operation, args=Names({}), default=None)


class Names(cirq.QasmArgs):
    def __init__(self, names: dict[cirq.Qid, str]) -> None:
        super().__init__(precision=17, version="3.0", qubit_id_map=names)

    def format_field(self, value: object, spec: str) -> str:
        if isinstance(value, cirq.Qid):
            return self.qubit_id_map.get(value, "q")
        return super().format_field(value, spec)


def statement(operation: cirq.Operation, names: Names) -> str:
    if not isinstance(gate := operation.gate, And):
        return cirq.qasm(operation, args=names).strip()
    a, b, target = (names.qubit_id_map[qubit] for qubit in operation.qubits)
    flips = "".join(f"x {qubit}; " for qubit, value in ((a, gate.cv1), (b, gate.cv2)) if not value)
    if gate.uncompute:  # by a measurement, which takes no T state
        undo = f"h {target}; m = measure {target}; if (m) {{ cz {a}, {b}; x {target}; }}"
        return f"{flips}{undo} {flips}".strip()
    return f"{flips}ccx {a}, {b}, {target}; {flips}".strip()


def repeated(bloq: Bloq, turns: int) -> str:
    manager = cirq.GreedyQubitManager("ancilla", maximize_reuse=True)
    circuit = bloq.as_composite_bloq().to_cirq_circuit(qubit_manager=manager)
    operations = cirq.decompose(circuit, keep=is_simple, context=cirq.DecompositionContext(manager))
    qubits = sorted({qubit for operation in operations for qubit in operation.qubits})
    names = Names({qubit: f"q[{index}]" for index, qubit in enumerate(qubits)})
    lines = ["OPENQASM 3.0;", 'include "stdgates.inc";', f"// {', '.join(map(str, qubits))}"]
    lines += [f"qubit[{len(qubits)}] q;", "bit m;", f"for int k in [1:{turns}] {{"]
    lines += [f"  {statement(operation, names)}" for operation in operations]
    return "\n".join([*lines, "}"])


if __name__ == "__main__":
    bits, turns = map(int, sys.argv[1:] or (64, 1_000_000))
    print(repeated(Add(QUInt(bits)), turns))
