"""Uneven machines, and a Stim simulation of a program on one, with every fault of the estimate."""

import math
from collections.abc import Sequence
from random import Random
from typing import Any

import stim
from xdsl.dialects.builtin import ModuleOp

from inquir.analysis.cost.figures import CostModel
from inquir.dialects import inquir as dialect
from inquir.dialects.modules import only_unit
from inquir.flat import instructions as ins
from inquir.machine.model import Pool
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.loading import load_sound

_NAMES = {"sdg": "S_DAG", "sx": "SQRT_X", "sxdg": "SQRT_X_DAG", "id": "I"}
_QUARTER_TURNS = ("I", "SQRT_{}", "{}", "SQRT_{}_DAG")


def uneven_machine(random: Random, width: int, spread: float) -> dict[str, Any]:
    """A ring with chords, with room for half as many qubits again. Each error varies by up
    to the factor `spread`."""

    def error(usual: float) -> float:
        return usual * spread ** (random.random() - 0.5)

    count = random.randint(4, 7)
    nodes = [
        {
            "num_of_qubits": -(-3 * width // (2 * count)),
            "single_gate_error": error(5e-5),
            "local_cx_error": error(1e-3),
            "measure_error": error(1e-3),
            "coherence_time": 1 / error(1e-7),
        }
        for _ in range(count)
    ]
    ends = {(n, (n + 1) % count) for n in range(count)}
    ends |= {tuple(random.sample(range(count), 2)) for _ in range(2)}
    links = [
        [a, b, random.randint(1, 2), {"fidelity": 1 - error(5e-3), "gen_ent_cost": time}]
        for a, b in sorted({(min(pair), max(pair)) for pair in ends})
        for time in [random.choice((500, 1000, 2000))]
    ]
    return {"nodes": nodes, "connections": links}


class _NoisyWriter(Observer):
    """A bit is a set of measurements to xor. Every qubit of the program gets one of Stim's."""

    def __init__(self, model: CostModel) -> None:
        self.lines, self.outputs = list[str](), dict[str, frozenset[int]]()
        self._machine, self._events = model.program.machine, {e.step: e for e in model.events()}
        self._bits, self._measured = dict[int, frozenset[int]](), 0
        self._since: dict[int, float] = {}
        Execution(model.program, self).run()

    def _wait(self, step: ins.Instruction) -> None:
        node, end = self._machine.nodes[step.node], self._events[step].end
        for qubit in step.qubits:
            fault = -math.expm1(-node.decay_rate() * (end - self._since[qubit]))
            self.lines.append(f"DEPOLARIZE1({min(fault, 0.75)}) {qubit}")
            self._since[qubit] = end

    def _do(self, step: ins.Instruction, names: Sequence[str], *qubits: int) -> None:
        node, targets = self._machine.nodes[step.node], " ".join(map(str, qubits))
        self.lines += [f"{name} {targets}" for name in names]
        error = node.local_cx_error if len(qubits) == 2 else node.single_gate_error
        self.lines += [f"DEPOLARIZE{len(qubits)}({error}) {targets}"] * (1 + 2 * ("SWAP" in names))

    def _read(self, step: ins.Instruction, qubit: int, result: int) -> None:
        self.lines.append(f"M({self._machine.nodes[step.node].measure_error}) {qubit}")
        self._bits[result], self._measured = frozenset([self._measured]), self._measured + 1

    def init(self, step: ins.Init) -> None:
        self._since[step.qubits[0]] = self._events[step].end
        self._do(step, ["R"], *step.qubits)

    def pair(self, first: ins.GenEnt, second: ins.GenEnt) -> None:
        (a,), (b,) = first.qubits, second.qubits
        supply = self._machine.supplies[first.node, second.node]
        self._since[a] = self._since[b] = self._events[first].end
        self.lines += [f"H {a}", f"CX {a} {b}", f"DEPOLARIZE1({1 - supply.fidelity}) {a}"]

    def gate(self, step: ins.Apply) -> None:
        self._wait(step)
        base, angles, controls = step.gate
        names = ["C" * controls + _NAMES.get(base, base.upper())]
        if angles:
            turns = zip("ZYZ", (angles[2], *angles[:2])) if base == "u" else [(base[1:], angles[0])]
            names = [
                _QUARTER_TURNS[round(angle / (math.pi / 2)) % 4].format(axis.upper() or "Z")
                for axis, angle in turns
            ]
        if step.bits:
            for index in self._bits[step.bits[0]]:
                self.lines.append(f"C{names[0]} rec[{index - self._measured}] {step.qubits[0]}")
            names = []
        self._do(step, names, *step.qubits)

    def measure(self, step: ins.Measure) -> None:
        self._wait(step)
        self._read(step, *step.qubits, step.result)

    def ent_swap(self, step: ins.EntSwap, pools: Sequence[Pool]) -> None:
        self._wait(step)
        self._do(step, ["CX"], *step.qubits)
        self._do(step, ["H"], step.qubits[0])
        for offset, qubit in enumerate(step.qubits):
            self._read(step, qubit, step.result + offset)

    def logic(self, step: ins.Logic) -> None:
        assert step.operator in ("^", 0), "Stim has feedback on xors only"
        self._bits[step.result] = frozenset()
        for bit in step.bits:
            self._bits[step.result] ^= self._bits[bit]

    def recv(self, step: ins.Recv, sent: ins.Send) -> None:
        self._bits[step.result] = self._bits[sent.bits[0]]

    def output(self, step: ins.Output) -> None:
        if step.bits:
            self.outputs[step.slot] = self._bits[step.bits[0]]


def noisy_samples(program: ModuleOp, shots: int, issue: str = "just-in-time") -> dict[str, Any]:
    """For each output bit of a Clifford program, its value in each shot."""
    writer = _NoisyWriter(CostModel(load_sound(only_unit(program, dialect.SystemOp)), issue))
    records = stim.Circuit("\n".join(writer.lines)).compile_sampler(seed=0).sample(shots)
    return {slot: records[:, sorted(bit)].sum(axis=1) % 2 for slot, bit in writer.outputs.items()}


def failure_rate(program: ModuleOp, circuit: str, shots: int) -> float:
    """How often a result breaks a parity that the Clifford circuit's results always have.

    `circuit` is OpenQASM with one gate a line, which ends by measuring `q` into `c`.
    """
    tableau = stim.TableauSimulator()
    for name, *qubits in (line.strip(";").replace(",", "").split() for line in circuit.split("\n")):
        if name in ("h", "s", "cx", "cz"):
            getattr(tableau, name)(*(int(qubit[2:-1]) for qubit in qubits))
    bits, failed = noisy_samples(program, shots), False
    # With the X parts eliminated first, the stabilizers that are left have only Z.
    rows = tableau.canonical_stabilizers()
    for qubit in range(tableau.num_qubits):
        if (pivot := next((row for row in rows if row[qubit] in (1, 2)), None)) is not None:
            rows = [r * pivot if r[qubit] in (1, 2) else r for r in rows if r is not pivot]
    for row in rows:
        parity = sum(bits[f"c[{qubit}]"] for qubit in row.pauli_indices()) % 2
        failed = failed | (parity != (row.sign == -1))
    return float(failed.mean()) if rows else 0.0
