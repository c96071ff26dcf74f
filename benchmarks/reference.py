"""A small simulator for `.inq` text and Qiskit circuits that shares no code with inquir.

It keeps a vector for every course of outcomes, so it suits a few qubits and a dozen measurements.
It reads one statement a line, with no branches and no composite instructions but `entSwap`.
"""

import re
from collections import defaultdict, deque

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit.library import get_standard_gate_name_mapping

_GATES = get_standard_gate_name_mapping()
Mixture = dict[frozenset[str], np.ndarray]
"""A density matrix for each set of output bits that are 1."""


class _Branches:
    def __init__(self, state: np.ndarray) -> None:
        width = len(state).bit_length() - 1
        self.inputs = [f"q[{n}]" for n in range(width)]
        self.qubits: list[object] = list(self.inputs)
        self.vectors = state.reshape(1, *[2] * width).astype(complex)
        self.bits: dict[object, np.ndarray] = {}

    def rename(self, old: object, new: object) -> None:
        self.qubits[self.qubits.index(old)] = new

    def add(self, qubit: object) -> None:
        self.vectors = np.stack([self.vectors, 0 * self.vectors], axis=-1)
        self.qubits.append(qubit)

    def gate(self, name: str, angles: list[float], qubits: list, where: object = True) -> None:
        gate = _GATES[{"i": "id"}.get(name, name)]
        self.apply(gate.base_class(*angles).to_matrix(), qubits, where)

    def apply(self, matrix: np.ndarray, qubits: list, where: object) -> None:
        axes, ends = [1 + self.qubits.index(q) for q in qubits[::-1]], range(-len(qubits), 0)
        moved = np.moveaxis(self.vectors, axes, ends)
        turned = (moved.reshape(-1, len(matrix)) @ matrix.T).reshape(moved.shape)
        chosen = np.reshape(where, (-1, *[1] * len(self.qubits)))
        self.vectors = np.moveaxis(np.where(chosen, turned, moved), ends, axes)

    def take_out(self, qubit: object, bit: object) -> None:
        """Measure a qubit and remove it."""
        both = np.moveaxis(self.vectors, 1 + self.qubits.index(qubit), 0)
        self.qubits.remove(qubit)
        count, vectors = len(self.vectors), np.concatenate(both)
        kept = np.flatnonzero(abs(vectors.reshape(2 * count, -1)).max(axis=1) > 1e-15)
        self.bits = {name: values[kept % count] for name, values in self.bits.items()}
        self.vectors, self.bits[bit] = vectors[kept], kept >= count

    def measure(self, qubit: object, bit: object) -> None:
        self.take_out(qubit, bit)
        self.add(qubit)
        self.gate("x", [], [qubit], self.bits[bit])

    def mixture(self) -> Mixture:
        for qubit in [qubit for qubit in self.qubits if qubit not in self.inputs]:
            self.take_out(qubit, None)
        order = [0, *(1 + self.qubits.index(qubit) for qubit in self.inputs)]
        vectors = self.vectors.transpose(order).reshape(len(self.vectors), -1)
        outputs = [name for name in self.bits if isinstance(name, str)]
        rows = defaultdict(list)
        for row in range(len(vectors)):
            rows[frozenset(name for name in outputs if self.bits[name][row])].append(row)
        return {ones: vectors[at].T @ vectors[at].conj() for ones, at in rows.items()}


def run_circuit(circuit: QuantumCircuit, state: np.ndarray) -> Mixture:
    run = _Branches(state)

    def slot(bit) -> str:
        register, index = circuit.find_bit(bit).registers[0]
        return f"{register.name}[{index}]"

    for step in circuit.data:
        qubits = [*map(slot, step.qubits)]
        if step.name == "measure":
            run.measure(qubits[0], slot(step.clbits[0]))
        elif step.name == "reset":
            run.take_out(qubits[0], None)
            run.add(qubits[0])
        elif step.name == "if_else":
            (register, value), (inner,) = step.operation.condition, step.operation.blocks[0].data
            read = sum(run.bits.get(slot(bit), 0) * 2**n for n, bit in enumerate(register))
            run.apply(inner.operation.to_matrix(), [*map(slot, inner.qubits)], read == value)
        else:
            run.apply(step.operation.to_matrix(), qubits, True)
    return run.mixture()


def run_program(text: str, state: np.ndarray) -> Mixture | None:
    """None if the program gets stuck."""
    blocks = re.findall(r"^(\d+) \{\n(.*?)^\}", text, re.MULTILINE | re.DOTALL)
    code = {node: deque(filter(None, map(str.strip, body.split(";")))) for node, body in blocks}
    interpreter = _Interpreter(_Branches(state), code)
    while any(code.values()):
        if not any(lines and interpreter.step(node) for node, lines in code.items()):
            return None
    for qubit, slot in interpreter.outputs:
        interpreter.run.rename(qubit, slot)
    return interpreter.run.mixture()


class _Interpreter:
    def __init__(self, run: _Branches, code: dict[str, deque[str]]) -> None:
        self.run, self.code, self.outputs = run, code, []
        self.mail: dict[tuple[str, str], deque] = defaultdict(deque)

    def value(self, node: str, expression: str) -> np.ndarray:
        """Python's ~, &, ^ and | have the same precedence as the language's operators."""
        count = len(self.run.vectors)
        words = re.findall(r"\w+", expression)
        constants = {"0": np.zeros(count, bool), "1": np.ones(count, bool)}
        values = {f"_{w}": constants.get(w, self.run.bits.get((node, w))) for w in words}
        return eval(re.sub(r"\w+", r"_\g<0>", expression).replace("!", "~"), {}, values)

    def step(self, node: str) -> bool:
        """Take the node's next statement, unless it has to wait."""
        run, line = self.run, self.code[node][0]
        words = re.findall(r"\w+\[\d+\]|\w+", line)
        names = [(node, word) for word in words]
        if found := re.fullmatch(r"\w+ = genEnt\[(\d+)\]\((\w+)\)", line):
            other = self.code[found[1]]
            if not (other and other[0].endswith(f"genEnt[{node}]({found[2]})")):
                return False
            halves = [names[0], (found[1], other.popleft().split()[0])]
            for half in halves:
                run.add(half)
            run.gate("h", [], halves[:1])
            run.gate("cx", [], halves)
        elif found := re.fullmatch(r"send\[(\d+)\]\(\w+, (\w+):(.*)\)", line):
            run.bits[message := object()] = self.value(node, found[3])
            self.mail[found[1], found[2]].append(message)
        elif words[0] == "recv":
            if not self.mail[node, words[2]]:
                return False
            run.bits[names[3]] = run.bits.pop(self.mail[node, words[2]].popleft())
        elif words[0] == "free":
            run.take_out(names[1], None)
        elif words[0] == "output" and words[1] in run.inputs:
            self.outputs.append((names[2], words[1]))
        elif words[0] == "output":
            run.bits[words[1]] = self.value(node, line.partition("=")[2].strip())
        elif " = entSwap(" in line:
            run.gate("cx", [], names[3:])
            run.gate("h", [], names[3:4])
            for bit, half in zip(names, names[3:]):
                run.take_out(half, bit)
        elif " = init(q" in line:
            run.rename(words[2], names[0])
        elif " = init(" in line:
            run.add(names[0])
        elif " = measure " in line:
            (qubit,) = names[2:]
            run.measure(qubit, names[0])
        elif found := re.fullmatch(r"([A-Z]\w*)(?:\((.*?)\))?(?:\[(.*)\])? ([\w ]+)", line):
            angles = [float(angle) for angle in found[2].split(",")] if found[2] else []
            qubits = [(node, name) for name in found[4].split()]
            run.gate(found[1].lower(), angles, qubits, self.value(node, found[3] or "1"))
        elif not re.search(r"\b(open|close|stop)\b", line):
            run.bits[names[0]] = self.value(node, line.partition("=")[2].strip())
        self.code[node].popleft()
        return True


def distance(got: Mixture | None, wanted: Mixture) -> float:
    if got is None:
        return 1
    return sum(np.linalg.norm(got.get(key, 0) - wanted.get(key, 0)) for key in {*got, *wanted})
