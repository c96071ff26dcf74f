"""Random circuits and programs with loops, each with a flat twin that is written out here."""

import json
from typing import NamedTuple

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
    """`.inq` text on uneven nodes. Parts never meet, senders run ahead, and loops are cut unevenly."""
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
