"""Prints a program as one dynamic OpenQASM 3 circuit, with the real protocol.

It keeps to what Qiskit reads: conditions are single bits, and bits come only from measuring.
It takes no index from a counter either, so a loop whose counter picks an output is unrolled.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from itertools import count
from math import pi
from typing import NamedTuple

from inquir.errors import warn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import hint_after, swaps_home
from inquir.gates.formula_text import angle_text
from inquir.gates.table import ECR, Gate
from inquir.machine.model import Machine, Pool
from inquir.machine.working import working_sites
from inquir.runtime.program import Program
from inquir.simulation.parities import Parities, Parity
from inquir.simulation.recording import output_registers, outputs_in
from inquir.support.registers import Register, is_key_word, split_slot
from inquir.targets.one_circuit import bits_read
from inquir.targets.qasm3_actions import last_uses, qasm3_actions
from inquir.targets.qasm3_names import Names

_FUNCTIONS = {
    **{f"a{name}": f"arc{name}({{}})" for name in ("sin", "cos", "tan")},
    "ceil": "ceiling({})",
    "abs": "sqrt(({0})*({0}))",
    # The quotient has the sign of the argument, and lies between -1 and 1.
    "sign": "(floor(arctan({0})/4.0) + ceiling(arctan({0})/4.0))",
}
_MOST_NESTED = 8
_SELF_INVERSE = ("x", "y", "z", "h", "swap", "id", "ecr")
FAULTS = ("inquir_fault", "inquir_fault_2", "inquir_flip")
"""They stand for faults until `targets.qiskit` replaces them: on one qubit, on two, and an X."""
_FAULTS = [f"gate {name}(p) {on} {{ }}" for name, on in zip(FAULTS, ("a", "a, b", "a"))]
_ECR = "gate ecr a, b { rz(pi/2) a; sx b; cx a, b; x a; }"


class Qasm3(NamedTuple):
    text: str
    registers: list[Register]
    """The source's classical registers, which the text declares first and in this order."""
    starts: dict[str, int]
    """For each source qubit, the number of the declared qubit that holds it at first."""
    ends: dict[str, int]
    inputs: dict[str, str]
    """The name in the text of each free parameter."""
    counters: list[str | None]
    """The program's counter for each `for` of the text, in order."""
    holds: list[dict[str, str]]
    """For each loop of the text, the qubit or bit that holds each name of its checkpoint."""


def write_qasm3(program: Program, actions: list[Instruction], parameters: Sequence[str]) -> Qasm3:
    registers = [r for r in output_registers(program) if r.size and not is_key_word(r.name)]
    return _Writer(registers, program.machine, actions, parameters).write()


def to_qasm3(program: Program) -> str:
    error = program.approximation_error
    written = write_qasm3(program, qasm3_actions(program), program.parameters)
    return written.text + f"// approximation error: {error!r}\n" * bool(error)


class _Writer:
    """Gives each qubit and bit of the actions a *place*: an element of a register in the text.

    A freed qubit's place is used again by its pool. Logic is not written where it stands, but
    followed as parities of outcomes. Where a condition or an output needs one as a bit, a spare
    qubit is flipped once for each term, and measured.
    """

    def __init__(
        self,
        registers: list[Register],
        machine: Machine,
        actions: list[Instruction],
        parameters: Sequence[str],
    ) -> None:
        self._registers, self._actions, self._names = registers, actions, Names(registers)
        self._machine, self._inputs = machine, self._names.of_parameters(parameters)
        self._variables = dict(self._inputs)
        """The name in the text of each parameter and counter."""
        self._counters: list[str | None] = []
        self._holds: list[dict[str, str]] = []
        self._is_noisy, self._last_uses = False, last_uses(actions)
        self._depth = 0
        """How many loops are around what is being written."""
        self._outcomes, self._outcome_count = self._names.fresh("outcomes"), count()
        self._lines: list[str] = []
        self._pools: dict[Pool | None, tuple[str, list[str]]] = {}
        """For each pool, its register and the qubits of that. Scratch qubits have no pool."""
        self._spare = defaultdict[Pool | None, list[str]](list)
        self._qubit: dict[Hashable, tuple[str, Pool]] = {}
        self._places: dict[str, dict[str, str]] = {"starts": {}, "ends": {}}
        self._parities, self._bit = Parities(), dict[Hashable, str]()
        if machine.is_laid_out:
            self._declare_sites(machine)
        self._parities.note_logic(actions)
        looped = walk(step for step in actions if type(step) is Loop)
        self._looped = set(outputs_in(looped, quantum=False))
        """The bits of the source that a loop outputs. The others can wait until the end."""
        self._times_output = Counter(s.slot for s in walk(actions) if type(s) is ins.Output)
        self._unwritten: dict[str, Parity] = {}
        """The outputs that no measurement gives directly, and that are computed at the end."""
        for slot, bit in outputs_in(actions, quantum=False).items():
            if is_key_word(slot) or slot in self._looped:
                continue
            place, parity = self._slot_place(slot), self._parities.of(bit)
            if not self._claim(place, parity) and (parity.terms or parity.constant):
                self._unwritten[place] = parity

    def _slot_place(self, slot: str) -> str:
        name, index = split_slot(slot)
        return f"{self._names.of_register[name]}[{index}]"

    def _claim(self, place: str, parity: Parity) -> bool:
        """Has a plain outcome that is still to come measured straight into the place, if it can."""
        terms, constant = parity
        if len(terms) != 1 or constant or terms[0] in self._bit:
            return False
        if terms[0] in self._parities.products:
            return False
        self._bit[terms[0]] = place
        return True

    def _declare_sites(self, machine: Machine) -> None:
        """A register for each chip. Sites that the program never uses can serve as scratch."""
        used = {pool for action in walk(self._actions) for pool in _pools_of(action)}
        for index, node in enumerate(machine.nodes):
            name, sites = self._names.fresh(f"node{index}"), range(node.num_of_qubits)
            if sites:
                self._pools[Pool(index)] = (name, [f"{name}[{site}]" for site in sites])
            working = working_sites(node)
            idle = (site for site in working if Pool(index, None, site) not in used)
            self._spare[Pool(index)] = [f"{name}[{site}]" for site in idle]

    def write(self) -> Qasm3:
        self._write_all(self._actions)
        for place, parity in self._unwritten.items():
            self._compute(place, [parity])
        head = ["OPENQASM 3.0;", 'include "stdgates.inc";']
        head += [_ECR] * any(action.gate == ECR for action in walk(self._actions))
        head += _FAULTS * self._is_noisy
        declared = [("input float[64]", ours, name) for name, ours in self._inputs.items()]
        declared += [(f"bit[{n}]", self._names.of_register[r], r) for r, n in self._registers]
        for kind, ours, name in declared:
            head.append(f"{kind} {ours};" + (f"  // {json.dumps(name)}" if ours != name else ""))
        if size := next(self._outcome_count):
            head.append(f"bit[{size}] {self._outcomes};")
        pools = [self._pools[pool] for pool in sorted(self._pools, key=_pool_order)]
        head += [f"qubit[{len(qubits)}] {name};" for name, qubits in pools]
        number = {qubit: n for n, qubit in enumerate(q for _, qubits in pools for q in qubits)}
        starts, ends = (
            {slot: number[qubit] for slot, qubit in places.items()}
            for places in self._places.values()
        )
        text = "\n".join(head + self._lines) + "\n"
        return Qasm3(text, self._registers, starts, ends, self._inputs, self._counters, self._holds)

    def _take(self, pool: Pool | None) -> str:
        """A qubit in state 0. OpenQASM 3 leaves the state of a new one undefined."""
        qubit = self._spare[pool].pop(0) if self._spare.get(pool) else self._declare(pool)
        self._lines.append(f"reset {qubit};")
        return qubit

    def _start(self, slot: str, pool: Pool) -> str:
        """A source qubit brings its input state, so nothing should have used its place before."""
        if pool.site is None or not self._spare.get(pool):
            return self._declare(pool)
        warn(f"{slot} starts in state 0 here, since {pool} is used before it")
        return self._take(pool)

    def _declare(self, pool: Pool | None) -> str:
        if pool is not None and pool.site is not None:
            return self._pools[Pool(pool.node)][1][pool.site]
        if pool not in self._pools:
            self._pools[pool] = (self._names.fresh(_pool_name(pool)), [])
        name, qubits = self._pools[pool]
        qubits.append(f"{name}[{len(qubits)}]")
        return qubits[-1]

    def _write_all(self, actions: Sequence[Instruction]) -> None:
        for at, action in enumerate(actions):
            if type(action) is Loop:
                self._loop(action, hint_after(actions, at))
            elif type(action) is not ins.Checkpoint:
                self._write(action)

    def _write(self, action: Instruction) -> None:
        qubits, bits = action.qubits, action.bits
        slot = action.slot if isinstance(action, ins.Init | ins.Output) else None
        for qubit, pool in zip(qubits, _pools_of(action)):
            self._qubit[qubit] = (self._start(slot, pool) if slot else self._take(pool), pool)
        names = [self._qubit[qubit][0] for qubit in qubits]
        if type(action) is ins.Pair:
            self._lines += [f"h {names[0]};", f"cx {names[0]}, {names[1]};"]
        elif type(action) is ins.Apply:
            statement = f"{_gate_text(action.gate, self._variables)} {', '.join(names)};"
            self._under(bits, statement, self_inverse=_is_self_inverse(action.gate))
        elif type(action) is ins.Measure:
            if bits and self._depth:  # if it is skipped, the last turn's outcome must not stay
                self._compute(self._place(action.result), [Parity((), 0)])
            self._measure(action, names[0])
        elif type(action) is ins.Reset:
            self._lines.append(f"reset {names[0]};")
        elif type(action) is ins.Depolarise:
            self._fault(FAULTS[len(names) - 1], action.chance, names)
        elif type(action) is ins.Free:
            name, pool = self._qubit.pop(qubits[0])
            self._spare[pool].append(name)
        elif slot and qubits:
            verb = "ends" if type(action) is ins.Output else "starts"
            self._places[verb][slot] = names[0]
            self._lines.append(f"// {json.dumps(slot)} {verb} in {names[0]}")
        elif slot and slot in self._looped and not is_key_word(slot):
            self._assign({self._slot_place(slot): self._parities.of(bits[0])})

    def _fault(self, kind: str, chance: float, qubits: Sequence[str]) -> None:
        self._lines.append(f"{kind}({chance!r}) {', '.join(qubits)};")
        self._is_noisy = True

    def _measure(self, action: ins.Measure, qubit: str) -> None:
        """A circuit cannot flip just the bit. So if the qubit is still needed, a copy is read."""
        read, pool = qubit, self._free_pool()
        if action.error and action not in self._last_uses:
            read = self._take(pool)
            self._under(action.bits, f"cx {qubit}, {read};")
        if action.error:
            self._fault(FAULTS[-1], action.error, [read])
        self._under(action.bits, f"{self._place(action.result)} = measure {read};")
        if read != qubit:
            self._spare[pool].append(read)

    def _free_pool(self) -> Pool | None:
        return next((pool for pool, spare in self._spare.items() if spare), None)

    def _loop(self, loop: Loop, hints: list[Instruction]) -> None:
        """Each variable has one bit or qubit. A `while` tests first, so it gets a bit for that."""
        of = self._parities.of
        read = set(self._parities.sources(bits_read(loop.parts[loop.carried :])))
        first, last = dict[str, Parity](), dict[str, Parity]()
        hinted = {bit for hint in hints for bit in hint.bits}
        for entry, end in zip(loop.entries, loop.ends):
            if entry.qubits:
                self._qubit[entry.moved[0]] = self._qubit.pop(entry.qubits[0])
                continue
            last[place := self._place(entry.result)] = of(end.bits[0])
            is_unset = not self._depth and of(entry.bits[0]) == Parity((), 0)
            if entry.result in read or loop.bits or (entry.result in hinted and not is_unset):
                first[place] = of(entry.bits[0])
        if loop.count is None:
            again = self._new_place()
            first[again] = of(loop.bits[0]) if loop.bits else Parity((), 1)
            last[again] = of(loop.body[-1].bits[0])
        header = f"while ({again})" if loop.count is None else self._for(loop.counter, loop.count)
        self._assign(first)
        held = {
            slot: place
            for hint in hints
            if type(hint) is ins.Checkpoint
            for slot, place in zip(hint.slots, self._places_of(hint))
        }
        self._holds.append(held)
        outer, self._lines, known = self._lines, [], len(self._bit)
        for end in loop.ends:  # a turn may overwrite early what it does not read
            if end.bits and end.result not in read:
                self._claim(self._bit[end.result], of(end.bits[0]))
        self._turn(loop)
        self._assign(last)
        while len(self._bit) > known:  # what a turn has worked out holds only for that turn
            self._bit.popitem()
        if self._lines:
            outer += (f"// {json.dumps(slot)} is held in {place}" for slot, place in held.items())
            outer += [f"{header} {{", *(f"  {line}" for line in self._lines), "}"]
        else:
            self._counters.pop()
            self._holds.pop()
        self._lines = outer

    def _places_of(self, hint: Instruction) -> list[str]:
        bits = (self._place(*self._parities.of(bit).terms) for bit in hint.bits)
        return [*(self._qubit[qubit][0] for qubit in hint.qubits), *bits]

    def _for(self, counter: str | None, turns: int) -> str:
        self._counters.append(counter)
        key = counter or f" {self._depth}"
        if key not in self._variables:
            self._variables[key] = self._names.fresh(counter or "turn")
        kind = "int" if turns < 2**31 else "int[64]"
        return f"for {kind} {self._variables[key]} in [0:{turns - 1}]"

    def _turn(self, loop: Loop) -> None:
        """Writes the body of a loop, and then swaps each carried qubit back to where it began."""
        ends = [end for end in loop.ends if end.qubits]
        homes = [self._qubit[end.moved[0]] for end in ends]
        for slot, bit in outputs_in(loop.body, quantum=False).items():
            if self._times_output[slot] == 1 and not is_key_word(slot):
                self._claim(self._slot_place(slot), self._parities.of(bit))
        self._depth += 1
        self._write_all(loop.body)
        self._depth -= 1
        wires = [self._qubit.pop(end.qubits[0]) for end in ends]
        self._lines += (f"swap {a}, {b};" for (a, _), (b, _) in swaps_home(wires, homes))
        for name, pool in wires:
            self._spare[pool].append(name)
        for end, (name, pool) in zip(ends, homes):
            self._spare[pool].remove(name)
            self._qubit[end.moved[0]] = (name, pool)

    def _assign(self, values: dict[str, Parity]) -> None:
        """Sets these bits all at once, by way of spare bits where one takes another's old value."""
        changes = {}
        for place, (terms, constant) in values.items():
            self._prepare(terms)
            if constant or [self._bit[term] for term in terms] != [place]:
                changes[place] = Parity(terms, constant)
        done = set[str]()
        for place, parity in changes.items():
            if any(self._bit[term] in done for term in parity.terms):
                self._compute(self._place(key := object()), [parity])
                changes[place] = Parity((key,), 0)
            done.add(place)
        for place, parity in changes.items():
            self._compute(place, [parity])

    def _new_place(self) -> str:
        return f"{self._outcomes}[{next(self._outcome_count)}]"

    def _place(self, bit: Hashable) -> str:
        if bit not in self._bit:
            self._bit[bit] = self._new_place()
        return self._bit[bit]

    def _under(
        self, condition: tuple[Hashable, ...], statement: str, *, self_inverse: bool = False
    ) -> None:
        """Writes a statement under its condition, if it has one.

        Under an xor, a gate that is its own inverse is simply done once for each bit.
        """
        parity = self._parities.of(condition[0]) if condition else Parity((), 1)
        parts = [parity]
        if self_inverse and len(parity.terms) > 1:
            parts = [Parity((term,), 0) for term in parity.terms] + [Parity((), parity.constant)]
        for part in parts:
            self._all_of([part], statement)

    def _all_of(self, factors: list[Parity], statement: str) -> None:
        """Writes a statement that runs if all the factors are 1. An and becomes nested `if`s."""
        tests: list[str] = []
        for factor in factors:
            terms, constant = factor
            if not terms:
                if not constant:
                    return
            elif (
                len(terms) == 1
                and not constant
                and terms[0] in self._parities.products
                and len(tests) < _MOST_NESTED
            ):
                factors += self._parities.products[terms[0]]
            else:
                tests.append(self._test(factor))
        self._lines.append(
            "".join(f"if ({test}) {{ " for test in tests) + statement + " }" * len(tests)
        )

    def _test(self, parity: Parity) -> str:
        """The text of a condition on one bit, which is computed first if no place holds it."""
        key = parity.terms[0] if len(parity.terms) == 1 else parity.terms
        if key not in self._bit:
            self._prepare(parity.terms)
            if key not in self._bit:
                self._compute(self._place(key), [Parity(parity.terms, 0)])
        return "!" * parity.constant + self._bit[key]

    def _prepare(self, terms: tuple[Hashable, ...]) -> None:
        """Give each product among the terms a bit of its own, innermost first."""
        products, pending = self._parities.products, list(terms)
        while pending:
            term = pending.pop()
            if term not in self._bit:
                inner = [t for factor in products[term] for t in factor.terms if t not in self._bit]
                if inner:
                    pending += [term, *inner]
                else:
                    self._compute(self._place(term), list(products[term]))

    def _compute(self, place: str, factors: list[Parity]) -> None:
        """Write the and of some xors into a bit, by way of a qubit that is free."""
        for factor in factors:
            self._prepare(factor.terms)
        tests = "".join(f"if ({self._test(factor)}) {{ " for factor in factors[1:])
        pool = self._free_pool()
        if pool is None and self._machine.is_laid_out and None not in self._pools:
            cause = "no site is free to compute a bit on"
            warn(f"{cause}, so the circuit gets an extra qubit, 'scratch'")
        qubit, (terms, constant) = self._take(pool), factors[0]
        gates = pool and self._machine.nodes[pool.node].gates
        x = "rx(pi)" if gates and "X" not in gates else "x"
        flips = [f"if ({self._bit[term]}) {{ {x} {qubit}; }}" for term in terms]
        flips += [f"{x} {qubit};"] * constant
        self._lines += [tests + flip + " }" * (len(factors) - 1) for flip in flips]
        self._lines.append(f"{place} = measure {qubit};")
        self._spare[pool].append(qubit)


def _pools_of(action: Instruction) -> Sequence[Pool]:
    """The pools that an instruction takes its new qubits from."""
    if type(action) is ins.Pair:
        return action.pools
    return [action.pool] if type(action) is ins.Init else []


def _pool_order(pool: Pool | None) -> tuple[int, ...]:
    """Sorts pools by node, with each node's data qubits first and the scratch qubits last."""
    return (1,) if pool is None else (0, pool.node, -1 if pool.peer is None else pool.peer)


def _pool_name(pool: Pool | None) -> str:
    if pool is None:
        return "scratch"
    return f"data{pool.node}" if pool.peer is None else f"comm{pool.node}_{pool.peer}"


def _is_self_inverse(gate: Gate) -> bool:
    """Up to its phase. A half turn is how a native gate set spells a correction."""
    return gate.base in _SELF_INVERSE or (gate.base in ("rx", "ry", "rz") and gate.angles == (pi,))


def _gate_text(gate: Gate, inputs: dict[str, str]) -> str:
    name = {"u": "U", "sxdg": "rx(-pi/2)", "id": "U(0, 0, 0)"}.get(gate.name, gate.name)
    angles = (angle_text(angle, inputs.__getitem__, _FUNCTIONS) for angle in gate.angles)
    return f"{name}({', '.join(angles)})" if gate.angles else name
