"""Random circuits, distributed as other tools do it and without any of the product's code."""

from typing import NamedTuple

from helpers import HEADER, HEADER_3

PREPARATIONS = (
    "h {a}; cx {a},{b};",
    "h {b}; cx {b},{a};",
    "h {a}; h {b}; cz {a},{b}; h {b};",
    "h {b}; h {a}; cz {b},{a}; h {a};",
    "ry(pi/2) {a}; barrier {a},{b}; cx {a},{b};",
    "rz(pi/2) {a}; sx {a}; rz(pi/2) {a}; u2(0,pi) {b}; cz {a},{b}; rz(pi/2) {b}; sx {b}; s {b};",
    "x {b}; h {a}; cx {a},{b}; x {a};",
    "rxx(pi/2) {a},{b}; s {a};",
    "h {a}; crx(pi/2) {a},{b}; crx(pi/2) {a},{b}; s {a};",
    "epr {a},{b};",
)
"""Each makes (00 + 11)/√2 from state 00."""


class Foreign(NamedTuple):
    original: str
    distributed: str
    place: list[int]
    starts: list[int]
    pairs: int


def foreign_circuit(random):
    """One register in a random order. Each node has a spare data qubit and two for pairs."""
    width, nodes = random.randint(2, 4), random.randint(2, 3)
    is_old, resets = random.random() < 0.5, random.choice(("before", "after", "by feedback"))
    homes = [n % nodes for n in range(width)]
    wires = [("data", n) for n in (*homes, *range(nodes))] + [("comm", n) for n in range(nodes)]
    number = random.sample(range(len(wires)), len(wires))
    name = [f"w[{n}]" for n in number]
    comm = {node: name[width + nodes + node] for node in range(nodes)}
    spare = {node: [name[width + node]] for node in range(nodes)}
    at = [(name[n], homes[n]) for n in range(width)]
    original, lines, bits, pairs = [], [], [], 0

    def measure(qubit):
        bits.append(bit := f"m{len(bits)}")
        lines.append(f"measure {qubit} -> {bit}[0];" if is_old else f"{bit}[0] = measure {qubit};")
        if resets == "by feedback":
            correct(bit, "x", qubit)
        lines.extend([f"reset {qubit};"] * (resets == "after"))
        return bit

    def correct(bit, gate, qubit):
        test = random.choice((f"{bit}[0]", f"{bit} == 1", f"{bit}[0] == true"))
        lines.append(
            f"if({bit}==1) {gate} {qubit};" if is_old else f"if ({test}) {{ {gate} {qubit}; }}"
        )

    def pair(here, there):
        nonlocal pairs
        a, b, pairs = comm[here], comm[there], pairs + 1
        lines.extend([f"reset {each};" for each in random.sample((a, b), 2)] * (resets == "before"))
        lines.append(random.choice(PREPARATIONS).format(a=a, b=b))
        return a, b

    for _ in range(random.randint(2, 7)):
        i, j = random.sample(range(width), 2)
        turn = f"u3({','.join(f'{random.uniform(-3, 3):.3f}' for _ in range(3))})"
        gate = random.choice(("cx", "cz", f"crz({random.uniform(-3, 3):.3f})"))
        original += [f"{turn} q[{i}];", f"{gate} q[{i}],q[{j}];"]
        lines.append(f"{turn} {at[i][0]};")
        (qubit, here), (target, there) = at[i], at[j]
        if here == there:
            lines.append(f"{gate} {qubit},{target};")
        elif spare[there] and random.random() < 0.4:
            near, far = pair(here, there)
            lines.append(f"cx {qubit},{near}; h {qubit};")
            correct(measure(near), "x", far)
            correct(measure(qubit), "z", far)
            at[i] = (home := spare[there].pop(), there)
            spare[here].append(qubit)
            lines.append(f"reset {home}; swap {far},{home}; {gate} {home},{target};")
        else:
            near, far = pair(here, there)
            lines.append(f"cx {qubit},{near};")
            correct(measure(near), "x", far)
            lines.append(f"{gate} {far},{target}; h {far};")
            correct(measure(far), "z", qubit)
    lines += [f"measure {qubit} -> c[{n}];" for n, (qubit, _) in enumerate(at)]
    head = [HEADER + "opaque epr a,b;" if is_old else HEADER_3, f"qreg w[{len(wires)}];"]
    head += [f"creg c[{width}];", *(f"creg {bit}[1];" for bit in bits)]
    original = [HEADER, f"qreg q[{width}]; creg c[{width}];", *original, "measure q -> c;"]
    place = [node for _, (_, node) in sorted(zip(number, wires))]
    return Foreign("\n".join(original), "\n".join(head + lines), place, number[:width], pairs)


def unruly_circuit(random):
    """Pairs, resets, swaps and feedback in any order: with loops, unrolled, and the nodes."""
    place = [0, 0, 1, 1, 2]

    def statement():
        a = random.randrange(5)
        near, far = (
            random.choice(
                [b for b in range(5) if b != a and (place[b] == place[a]) == is_near] or [a]
            )
            for is_near in (True, False)
        )
        a, near, far = (f"w[{wire}]" for wire in (a, near, far))
        measure, test = f"measure {a} -> m[0];", "if(m==1)"
        resets = random.choice((f"reset {a};", f"{measure} {test} x {a};")) + f" reset {far};"
        return random.choice(
            [f"{resets} {random.choice(PREPARATIONS[:-1]).format(a=a, b=far)}"] * 2
            + [f"ry(1.1) {a};", f"h {a};", measure, f"reset {a};", f"{test} h {a};"]
            + [f"{test} reset {a};", f"{test} {measure}"]
            + [f"{gate} {a},{near};" for gate in ("cx", "swap") if near != a] * 2
        )

    def block(depth):
        for _ in range(random.randint(1, 4 - depth)):
            if depth < 2 and random.random() < 0.3:
                looped, flat = map(" ".join, zip(*block(depth + 1)))
                yield f"for int k{depth} in [1:2] {{ {looped} }}", f"{flat} {flat}"
            else:
                yield (statement(),) * 2

    while True:
        looped, flat = map("\n".join, zip(*block(0), *block(0)))
        if flat.count("measure") + flat.count("reset") < 14:  # the oracle follows every outcome
            break
    read = random.sample(range(5), 2)
    head = "qreg w[5]; creg m[1]; creg c[2];\n"
    end = "".join(f"measure w[{wire}] -> c[{n}];" for n, wire in enumerate(read))
    return HEADER_3 + head + looped + end, HEADER + head + flat + end, place
