"""Random circuits and programs with loops, each with a flat twin that is written out here."""

import json
import math
import re
from collections import Counter
from typing import NamedTuple

from helpers import random_machine
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, transpile
from qiskit.circuit.classical import expr
from qiskit_aer import AerSimulator

import inquir

GATES = {"h": 1, "t": 1, "sx": 1, "rz": 1, "ry": 1, "cx": 2, "cz": 2, "swap": 2, "crz": 2, "ccx": 3}


class Looped(NamedTuple):
    text: str
    flat: str
    width: int


def random_looped_circuit(random, most_turns=50, *, dynamic=False):
    """OpenQASM 3, and OpenQASM 2. A dynamic one measures in loops, and feeds outcomes back."""
    width, registers = random.randint(3, 7), {"m": 1} if dynamic else {}

    def formula(counters, *choices):
        return " + ".join(f"{random.choice(choices)}*{name}" for name in counters)

    def statement(counters):
        names = [name for name in (*GATES, "cx", "cx", "cz") if GATES[name] <= width]
        name = random.choice(names)
        qubits = ", ".join(f"q[{n}]" for n in random.sample(range(width), GATES[name]))
        angle = f"{random.uniform(-3, 3):.4f}"
        if counters and random.random() < 0.4:
            angle += " + " + formula(counters, 0.1, 0.25, -0.03)
        gate = f"{name}({{{angle}}}) {qubits};" if "r" in name else f"{name} {qubits};"
        if not dynamic or random.random() < 0.75:
            return gate, gate
        qubit, kind = f"q[{random.randrange(width)}]", random.randrange(4)
        if kind == 0:
            return f"m[0] = measure {qubit};", f"measure {qubit} -> m[0];"
        if kind == 1:
            return f"if (m[0]) {{{{ {gate} }}}}", f"if(m==1) {gate}"
        if kind == 2 or len(counters) != 1:
            return (f"reset {qubit};",) * 2
        ((counter, count),) = counters.items()
        registers[register := f"r{len(registers)}"] = count
        place = f"{register}[{{{counter}}}]"
        return f"{place} = measure {qubit};", f"measure {qubit} -> {place};"

    def block(counters, turns_left, must_loop):
        items = [statement(counters) for _ in range(random.randint(2 * bool(counters), 7))]
        for _ in range(must_loop + (turns_left > 3 and random.random() < 0.3)):
            count, counter = random.randint(2, turns_left), "kjin"[len(counters)]
            body = block(counters | {counter: count}, turns_left // count, False)
            items.insert(random.randint(0, len(items)), (counter, count, body))
        return items

    class Symbols(dict):
        """Fills each field with its own text, or with its value if the counters have values."""

        def __missing__(self, field):
            return repr(eval(field, {}, dict(self))) if "flat" in self else field

    def filled(text, values):
        pieces = text.replace("{{", "\0").replace("}}", "\1").replace("}", "{").split("{")
        pieces[1::2] = map(Symbols(values).__missing__, pieces[1::2])
        return "".join(pieces).replace("\0", "{").replace("\1", "}")

    def lines(items, values):
        for item in items:
            if len(item) == 2:
                yield filled(item["flat" in values], values)
            elif "flat" in values:
                for turn in range(item[1]):
                    yield from lines(item[2], values | {item[0]: turn})
            else:
                yield from (f"for int {item[0]} in [0:{item[1] - 1}] {{", *lines(item[2], {}), "}")

    items = block({}, most_turns, True)
    if random.random() < 0.5:
        registers["c"] = width
        items.append(("c = measure q;", "measure q -> c;"))
    new = ["OPENQASM 3.0;", 'include "stdgates.inc";', f"qubit[{width}] q;"]
    old = ["OPENQASM 2.0;", 'include "qelib1.inc";', f"qreg q[{width}];"]
    new += [*(f"bit[{size}] {name};" for name, size in registers.items()), *lines(items, {})]
    old += [*(f"creg {name}[{n}];" for name, n in registers.items()), *lines(items, {"flat": 1})]
    return Looped("\n".join(new) + "\n", "\n".join(old) + "\n", width)


def random_looped_program(random, most_turns=50, *, noisy=False):
    """`.inq` text on uneven nodes. Parts never meet, senders run ahead, and loops differ."""
    nodes = random.randint(2, 4)
    times = (30, 60, 61, 240, 1000, 1003) if not noisy else (30, 60.5, 240, 1000.25)
    keys = ("single_gate_cost", "local_cx_cost", "measure_cost", "gen_ent_cost")
    errors = {"local_cx_error": 1e-3, "measure_error": 2e-3, "coherence_time": 1e7} if noisy else {}
    machine = {
        "nodes": [
            {
                "num_of_qubits": random.randint(3, 7),
                **{k: random.choice(times) for k in keys},
                **errors,
            }
            for _ in range(nodes)
        ],
        "connections": [
            [a, b, random.randint(1, 3), {"fidelity": 0.99, "latency": 7.5} if noisy else {}]
            for a in range(nodes)
            for b in range(a + 1, nodes)
        ],
    }

    def action(members):
        """The statements of each node that takes part."""
        a, x, y = random.choice(members), *random.sample("ab", 2)
        b, kind = random.choice(members), random.randrange(7)
        if a != b and kind < 2:
            label = f"l{min(a, b)}_{max(a, b)}"
            return {
                a: f"e = genEnt[{b}]({label}); rcxc[{b}](s, {label}, {x}, e);",
                b: f"e = genEnt[{a}]({label}); rcxt[{a}](s, {label}, {y}, e);",
            }
        if a != b and kind < 4:
            return {a: f"send[{b}](s, m{a}:{random.choice('mn')});", b: f"recv(s, m{a}:n);"}
        ancilla = f"t = init(); {f'CX {x} t;' * random.randrange(2)} m = measure t; free t;"
        moved = f"t = init(); SWAP {x} t; free {x}; {x} = init(); SWAP {x} t; free t;"
        local = (f"H {x};" * random.randint(1, 9), f"CX {x} {y};", f"X[n] {x};", ancilla, moved)
        return {a: random.choice((*local, f"m = measure {x};", "o = m; m = n; n = o;"))}

    def block(members, turns_left, loops):
        items = [action(members) for _ in range(random.randint(1, 6))]
        for _ in range(loops + (turns_left > 3 and random.random() < 0.4)):
            count = (
                random.randint(turns_left // 2, turns_left)
                if loops
                else random.randint(0, turns_left)
            )
            inner = random.sample(members, random.randint(min(2, len(members)), len(members)))
            body = block(inner, turns_left // max(2, count), 0)
            items.insert(random.randint(0, len(items)), (count, body))
        return items

    def text(items, node, flat):
        def one(item):
            if isinstance(item, dict):
                return item.get(node, "")
            count, body = item[0], text(item[1], node, flat)
            if flat or not body.strip():
                return body.strip() and body * count
            each = random.choice((1, 1, 2, 3))
            return f"{body * (count % each)}\nrepeat {count // each} {{\n{body * each}\n}}\n"

        return "\n".join(map(one, items))

    items = block([*range(nodes)], most_turns, random.randint(1, 2))

    def program(flat):
        start = f"s = open{[*range(nodes)]}; a = init(q[{{0}}]); b = init(); m = 0; n = 1;\n"
        bodies = (
            f"{node} {{\n{start.format(node)}{text(items, node, flat)}\noutput q[{node}] = a;\n}}"
            for node in range(nodes)
        )
        return "\n".join([f"//! machine {json.dumps(machine)}", *bodies]) + "\n"

    return Looped(program(False), program(True) if most_turns <= 1000 else "", nodes)


def random_looped_machine(random, width):
    """One in four has chips."""
    if random.random() < 0.75:
        return random_machine(random, width)
    topology, chip = random.choice(("linear:2", "ring:3")), random.choice(("line:6", "grid:2x3"))
    return inquir.Machine(topology, node=chip, ports=random.randint(1, 2))


def late_mutants(random, text):
    """Changes to a loop of a `.inq` program that spare its first turn, or all but its last."""
    loops = list(re.finditer(r"repeat (\d+)(?: as (\w+))? \{\n( +)(?=\S)", text))
    random.shuffle(loops)
    for loop in loops:
        first = re.compile(r"\b(q\d+)\b( =)?").search(text, loop.end())
        if first is None or first[2] or "}" in text[loop.end() : first.start()]:
            continue  # it needs a qubit that the turn starts with
        count, counter, before, rest = (
            int(loop[1]),
            loop[2] or "z",
            text[: loop.start()],
            text[loop.end() :],
        )
        opening = f"repeat {count} as {counter} {{"
        yield f"{before}{opening} Rx(0.4*{counter}) {first[1]}; {rest}"
        yield f"{before}late = 0; {opening} X[late] {first[1]}; late = 1; {rest}"
        yield f"{before}{opening} Rx(exp(40*({counter} - {count - 1}))) {first[1]}; {rest}"
        yield text.replace(f"repeat {count} ", f"repeat {count - 1} ")
        return


def _retrying(qubits, bits, attempt, *, tested_first=False):
    """Repeats an attempt until its bits are all 0, and counts the turns in unary, up to six."""
    q, flags = QuantumRegister(qubits, "q"), ClassicalRegister(bits, "f")
    turns, result = ClassicalRegister(6, "turns"), ClassicalRegister(1, "r")
    built = QuantumCircuit(q, flags, turns, result)
    built.ry(0.7, qubits - 1)
    if tested_first:
        attempt(built)
    else:
        built.store(flags[0], True)
    with built.while_loop(expr.not_equal(flags, 0)):
        attempt(built)
        for place in range(5, 0, -1):
            built.store(turns[place], turns[place - 1])
        built.store(turns[0], True)
    built.h(qubits - 1)
    built.measure(qubits - 1, result)
    return built


def _v_gate(built):
    """Nielsen and Chuang's rotation by arccos(3/5), which succeeds five times in eight."""
    built.reset([0, 1])
    built.h([0, 1])
    built.ccx(0, 1, 2)
    built.s(2)
    built.ccx(0, 1, 2)
    built.z(2)
    built.h([0, 1])
    built.measure([0, 1], [0, 1])


def _gearbox(built):
    built.reset(0)
    built.rx(1.1, 0)
    built.cx(0, 1)
    built.rx(-1.1, 0)
    built.measure(0, 0)
    with built.if_test((0, 1)):
        built.rx(math.pi / 2, 1)


def _distillation(built):
    """Two tilted pairs; the second is measured, and the first kept if its halves agree."""
    built.reset(range(4))
    for a, b in ((0, 2), (1, 3)):
        built.h(a)
        built.cx(a, b)
        built.ry(0.9, b)
    built.cx([0, 2], [1, 3])
    built.cx(1, 3)
    built.measure(3, 0)
    built.swap(2, 3)


REPEAT_UNTIL_SUCCESS = {
    "V gate": lambda: _retrying(3, 2, _v_gate),
    "gearbox": lambda: _retrying(2, 1, _gearbox, tested_first=True),
    "distillation": lambda: _retrying(4, 1, _distillation),
}


class Agreement(NamedTuple):
    turns: float
    aer_turns: float
    deviation: float
    """The largest difference in a count, or in the mean of the turns, in standard deviations."""


def against_aer(circuit, machine, shots):
    program = inquir.distribute(circuit, machine)
    assert inquir.check(program).verdict == "safe"
    gap, ours, theirs = largest_gap(circuit, program, shots)
    turns = [[key.split()[1].count("1") for key in each.elements()] for each in (ours, theirs)]
    means = [sum(each) / shots for each in turns]
    spread = sum((n - mean) ** 2 for each, mean in zip(turns, means) for n in each) ** 0.5 / shots
    return Agreement(*means, max(gap, abs(means[0] - means[1]) / spread))


def random_open_circuit(random):
    """A Qiskit circuit with loops on measurements: in and around others, and under conditions."""
    width = random.randint(3, 4)
    built = QuantumCircuit(width, 3)

    def block(depth, flags):
        for _ in range(random.randint(1, 4)):
            a, b = random.sample(range(width), 2)
            kind, bit = random.randrange(9), random.choice(flags or [0])
            if kind < 3:
                built.ry(random.uniform(0.5, 2.5), a)
                random.choice((built.cx, built.cz, built.swap))(a, b)
            elif kind == 3 and flags:
                built.measure(a, bit)
            elif kind == 4:
                with built.if_test((random.randrange(3), 1)):
                    block(depth - 1, flags)
            elif kind == 5 and depth > 0:
                with built.for_loop(range(2)):
                    block(depth - 1, flags)
            elif depth > 0 and flags:
                retry(depth, flags)

    def retry(depth, flags):
        (bit, *others), qubit = random.sample(flags, len(flags)), random.randrange(width)
        with built.while_loop((bit, wanted := random.randrange(2))):
            block(depth - 1, others)
            built.reset(qubit)
            built.ry(2 if not wanted else 1.1, qubit)
            built.measure(qubit, bit)

    built.h(range(width))
    built.measure(0, 0)
    retry(2, [0, 1, 2])
    block(2, [0, 1, 2])
    built.measure_all()
    return built


def largest_gap(circuit, program, shots):
    """Between a count of ours and Aer's, in standard deviations; and both sets of counts."""
    simulator = AerSimulator(seed_simulator=1)
    result = simulator.run(
        transpile(circuit, simulator, optimization_level=0), shots=shots
    ).result()
    ours, theirs = Counter(inquir.run(program, shots=shots).counts), Counter(result.get_counts())
    gaps = (abs(ours[k] - theirs[k]) / math.sqrt(ours[k] + theirs[k]) for k in ours | theirs)
    return max(gaps), ours, theirs
