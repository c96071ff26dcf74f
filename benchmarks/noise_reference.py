"""Builds the noise of a straight `.inq` program for Aer and for Stim, with no code of the product.

It reads the text, keeps its own clock, and takes the faults from the machine's JSON.
"""

import json
import math
import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterator
from typing import Any, NamedTuple

import stim
from qiskit import QuantumCircuit
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator
from qiskit_aer import AerSimulator
from qiskit_aer.noise import depolarizing_error, pauli_error

_GATES = get_standard_gate_name_mapping()
_COSTS = {"single_gate_cost": 30, "local_cx_cost": 60, "measure_cost": 240}
_DEFAULTS = _COSTS | {"classical_comm_cost": 30, "gen_ent_cost": 1000}


class Bit(NamedTuple):
    outcomes: frozenset[int]
    time: float


class Noisy:
    """`steps` has ("reset", wire), ("gate", gate, wires, outcomes or None), ("fault", chance,
    wires) and ("measure", wire, chance of a flip)."""

    def __init__(self, text: str) -> None:
        self._machine = json.loads(re.search(r"//! machine (.*)", text)[1])
        self.steps, self.outputs, self.measured = list[Any](), dict[str, frozenset[int]](), 0
        self._ready, self._place = list[float](), list[tuple[int, Any, Any]]()
        self._free, self._mail = dict[Any, list[int]](), defaultdict[Any, deque[Bit]](deque)
        self._names: dict[tuple[int, str], Any] = {}
        processes = re.findall(r"^(\d+) \{\n(.*?)^\}", text, re.DOTALL | re.MULTILINE)
        self._code = {int(n): deque(re.findall(r"^ *([^/\n]*);", b, re.M)) for n, b in processes}
        while any(self._code.values()):
            assert [node for node, code in self._code.items() if code and self._step(node)], "stuck"

    def _key(self, key: str, node: int, *sites: Any) -> Any:
        own = self._machine["nodes"][node]
        local = own["site_keys"][sites[0]] if len(sites) == 1 and "site_keys" in own else {}
        for coupling in own.get("coupling", ()) if len(sites) == 2 else ():
            local = coupling[2] if set(coupling[:2]) == set(sites) and coupling[2:] else local
        return (_DEFAULTS | own | local).get(key, 0)

    def _at(self, key: str, *wires: int) -> Any:
        return self._key(key, self._place[wires[0]][0], *(self._place[w][2] for w in wires))

    def _link(self, a: int, b: int) -> list[Any]:
        return next([*c, {}] for c in self._machine["connections"] if set(c[:2]) == {a, b})

    def _take(self, node: int, peer: int | None, site: str | None) -> int:
        pool = (node, None, int(site)) if site else (node, peer, None)
        if pool not in self._free:
            size = self._key("num_of_qubits", node) if peer is None else self._link(node, peer)[2]
            first, size = len(self._ready), 1 if site else size
            self._free[pool] = [*range(first, first + size)]
            self._ready += [0] * size
            self._place += [pool] * size
        self._free[pool].remove(wire := min(self._free[pool], key=self._ready.__getitem__))
        self.steps.append(("reset", wire))
        return wire

    def _busy(self, wires: list[int], time: float, after: float = 0, *, new: bool = False) -> float:
        end = max(after, *(self._ready[wire] for wire in wires)) + time
        for wire in wires:
            if not new and (coherence := self._at("coherence_time", wire)):
                self._fault(1 - math.exp((self._ready[wire] - end) / coherence), wire)
            self._ready[wire] = end
        return end

    def _fault(self, chance: float, *wires: int) -> None:
        self.steps += [("fault", chance, wires)] * (chance > 0)

    def _gate(self, name: str, wires: list[int], angles: Any = (), condition: Any = None) -> None:
        kind = _GATES[{"I": "id"}.get(name, name.lower())].base_class
        self.steps.append(("gate", kind(*angles), wires, condition))

    def _read(self, wire: int, time: float) -> Bit:
        self.steps.append(("measure", wire, self._at("measure_error", wire)))
        self.measured += 1
        return Bit(frozenset([self.measured - 1]), time)

    def _step(self, node: int) -> bool:
        line, names = self._code[node][0], self._names

        def value(name: str) -> Any:
            return Bit(frozenset(), 0) if name == "0" else names[node, name]

        if found := re.fullmatch(r"(\w+) = genEnt\[(\d+)\]\((\w+)\)(?: at (\d+))?", line):
            peer = int(found[2])
            waiting = rf"(\w+) = genEnt\[{node}\]\({found[3]}\)(?: at (\d+))?"
            if not (other := re.fullmatch(waiting, self._code[peer][0])):
                return False
            self._code[peer].popleft()
            halves = [self._take(node, peer, found[4]), self._take(peer, node, other[2])]
            names[node, found[1]], names[peer, other[1]] = halves
            keys, ends = self._link(node, peer)[3], (node, peer)
            time = keys.get("gen_ent_cost") or max(self._key("gen_ent_cost", n) for n in ends)
            self._busy(halves, time, new=True)
            self._gate("H", halves[:1])
            self._gate("CX", halves)
            self._fault(1 - keys.get("fidelity", 1), halves[1])
        elif found := re.fullmatch(r"recv\(\w+, (\w+):(\w+)\)", line):
            if not (box := self._mail[node, found[1]]):
                return False
            bit, cost = box.popleft(), self._key("classical_comm_cost", node)
            names[node, found[2]] = bit._replace(time=bit.time + cost)
        elif found := re.fullmatch(r"send\[(\d+)\]\(\w+, (\w+):(\w+)\)", line):
            bit, cost = value(found[3]), self._key("classical_comm_cost", node)
            self._mail[int(found[1]), found[2]].append(bit._replace(time=bit.time + cost))
        elif found := re.fullmatch(r"(\w+) = init\(.*\)(?: at (\d+))?", line):
            wire = names[node, found[1]] = self._take(node, None, found[2])
            self._busy([wire], self._at("single_gate_cost", wire), new=True)
            self._fault(self._at("single_gate_error", wire), wire)
        elif found := re.fullmatch(r"(\w+) = measure (\w+)", line):
            wire = value(found[2])
            names[node, found[1]] = self._read(
                wire, self._busy([wire], self._at("measure_cost", wire))
            )
        elif found := re.fullmatch(r"\((\w+), (\w+)\) = entSwap\((\w+), (\w+)\)", line):
            halves = [value(found[3]), value(found[4])]
            cost = self._key("ent_swap_cost", node) or self._key("single_gate_cost", node)
            end = self._busy(halves, cost)
            self._gate("CX", halves)
            self._fault(self._at("local_cx_error", *halves), *halves)
            self._gate("H", halves[:1])
            self._fault(self._at("single_gate_error", halves[0]), halves[0])
            for name, wire in zip(found.groups(), halves):
                names[node, name] = self._read(wire, end)
                self._free[self._place[wire]].append(wire)
        elif found := re.fullmatch(r"(\w+) = (\w+) \^ (\w+)", line):
            a, b = value(found[2]), value(found[3])
            names[node, found[1]] = Bit(a.outcomes ^ b.outcomes, max(a.time, b.time))
        elif found := re.fullmatch(r"free (\w+)", line):
            self._free[self._place[value(found[1])]].append(value(found[1]))
        elif found := re.fullmatch(r"output (\S+) = (\w+)", line):
            if isinstance(bit := value(found[2]), Bit):
                self.outputs[found[1]] = bit.outcomes
        elif found := re.fullmatch(r"([A-Z]\w*)(?:\((.*)\))?(?:\[(\w+)\])? (.*)", line):
            name, wires = found[1], list(map(value, found[4].split()))
            kind, times = "local_cx" if wires[1:] else "single_gate", 3 if name == "SWAP" else 1
            times *= not (name == "Rz" and self._key("gates", node))
            condition = value(found[3]) if found[3] else Bit(None, 0)
            self._busy(wires, times * self._at(f"{kind}_cost", *wires), condition.time)
            angles = json.loads(f"[{found[2] or ''}]")
            self._gate(name, wires, angles, condition.outcomes)
            for _ in range(times):
                self._fault(self._at(f"{kind}_error", *wires), *wires)
        else:
            assert "= open[" in line, line
        self._code[node].popleft()
        return True

    def _keys(self, rows: Iterator[Any]) -> Iterator[str]:
        bits = [self.outputs[f"c[{index}]"] for index in reversed(range(len(self.outputs)))]
        return ("".join(str(sum(int(row[n]) for n in bit) % 2) for bit in bits) for row in rows)

    def in_aer(self, shots: int) -> Counter[str]:
        """Conditions must be on Paulis. A measurement reads a copy on one more qubit."""
        used = sorted({step[1] for step in self.steps if step[0] == "reset"})
        circuit, copy, count = QuantumCircuit(len(used) + 1, self.measured), len(used), 0
        for step in self.steps:
            match step:
                case "reset", wire:
                    circuit.reset(used.index(wire))
                case "gate", gate, wires, None:
                    circuit.append(gate, [*map(used.index, wires)])
                case "gate", gate, wires, outcomes:
                    for outcome in outcomes:
                        with circuit.if_test((outcome, 1)):
                            circuit.append(gate, [*map(used.index, wires)])
                case "fault", chance, wires:
                    error = depolarizing_error(chance / (1 - 4.0 ** -len(wires)), len(wires))
                    circuit.append(error, [*map(used.index, wires)])
                case "measure", wire, flip:
                    circuit.reset(copy)
                    circuit.cx(used.index(wire), copy)
                    circuit.append(pauli_error([("X", flip), ("I", 1 - flip)]), [copy])
                    circuit.measure(copy, count)
                    count += 1
        result = AerSimulator(seed_simulator=1).run(circuit, shots=shots, memory=True).result()
        return Counter(self._keys(row[::-1] for row in result.get_memory()))

    def in_stim(self, shots: int) -> Counter[str]:
        circuit = stim.Circuit()
        for step in self.steps:
            match step:
                case "reset", wire:
                    circuit.append("R", wire)
                case "gate", gate, wires, outcomes:
                    tableau = stim.Tableau.from_unitary_matrix(Operator(gate).data, endian="little")
                    if outcomes is None:
                        for part in tableau.to_circuit():
                            circuit.append(part.name, [wires[t.value] for t in part.targets_copy()])
                    for outcome in outcomes or ():
                        read = stim.target_rec(outcome - circuit.num_measurements)
                        circuit.append("C" + "IXYZ"[tableau.to_pauli_string()[0]], [read, *wires])
                case "fault", chance, wires:
                    circuit.append(f"DEPOLARIZE{len(wires)}", wires, chance)
                case "measure", wire, flip:
                    circuit.append("M", wire, flip)
        return Counter(self._keys(iter(circuit.compile_sampler(seed=1).sample(shots))))


def deviation(ours: dict[str, int], theirs: dict[str, int]) -> float:
    """The greatest difference, in standard deviations, in the share of any parity of the bits."""
    sizes, worst = [sum(each.values()) for each in (ours, theirs)], 0.0
    for mask in range(1, 2 ** len(next(iter(ours)))):
        odd = [
            sum(n for key, n in each.items() if (int(key, 2) & mask).bit_count() % 2)
            for each in (ours, theirs)
        ]
        if 0 < (chance := sum(odd) / sum(sizes)) < 1:
            spread = math.sqrt(chance * (1 - chance) * (1 / sizes[0] + 1 / sizes[1]))
            worst = max(worst, abs(odd[0] / sizes[0] - odd[1] / sizes[1]) / spread)
    return worst
