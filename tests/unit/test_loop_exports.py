"""Loops in each export, judged by Qiskit's reader and Aer, by Stim, and by NetQASM's executor."""

import json
import math
import warnings
from collections import Counter
from random import Random

import pytest
import stim
from helpers import HEADER_3, SCALE, line
from netqasm_network import Network
from qiskit import qasm3
from qiskit_aer import AerSimulator

import inquir
from inquir.errors import InputError, LimitError
from inquir.targets import stim_loops


def program(*bodies, machine=None):
    machine = machine or line(*[4] * max(2, len(bodies)))
    members = ",".join(map(str, range(len(bodies))))
    processes = (f"{n} {{\ns = open[{members}];\n{body}\n}}\n" for n, body in enumerate(bodies))
    header = f"//! machine {json.dumps(machine)}\n" + '//! parameters ["theta"]\n' * (
        "theta" in str(bodies)
    )
    return header + "".join(processes).replace("pi", repr(math.pi))


def aer_counts(circuit, shots):
    """Of the first register alone."""
    found = Counter()
    result = AerSimulator().run(circuit, shots=shots, seed_simulator=1).result()
    for key, count in result.get_counts().items():
        found[key.split()[-1]] += count
    return found


def by_qasm3(source, shots, folder):
    return aer_counts(qasm3.loads(inquir.export(source, "qasm3")), shots)


def by_qiskit(source, shots, folder):
    circuit = inquir.to_qiskit(source)
    assert not any(each.name.startswith(("_loop", "inquir")) for each in circuit.parameters)
    return aer_counts(circuit, shots)


def by_stim(source, shots, folder):
    circuit = stim.Circuit(inquir.export(source, "stim"))
    rows = circuit.compile_sampler(seed=1).sample(shots)[:, -circuit.num_observables :]
    return Counter("".join(str(int(bit)) for bit in row[::-1]) for row in rows)


def by_netqasm(source, shots, folder):
    inquir.to_netqasm(source, folder)
    (key,) = inquir.run(source, shots=1).counts
    return Network(folder).counts(min(shots, 12), ("c", len(key)))


RUNS = 250
WITH_WHILE = [by_qasm3, by_qiskit, by_netqasm]
TARGETS = [*WITH_WHILE, by_stim]


def assert_like_run(counts, source):
    """Each bit and each xor of two is within five standard deviations, or equal if certain."""
    expected = inquir.run(source, shots=RUNS, seed=1).counts
    width, shots = len(next(iter(expected))), sum(counts.values())
    assert {len(key) for key in counts} == {width}
    for pair in ({a, b} for a in range(width) for b in range(a + 1)):
        ours, theirs = (
            sum(n for key, n in each.items() if sum(int(key[at]) for at in pair) % 2)
            for each in (counts, expected)
        )
        chance = (ours + theirs) / (shots + RUNS)
        spread = math.sqrt(chance * (1 - chance) * (1 / shots + 1 / RUNS))
        slack = 5 * spread + (1 / shots if 0 < theirs < RUNS else 0)
        assert abs(ours / shots - theirs / RUNS) <= slack, (pair, counts, expected)


class RandomProgram:
    """Two nodes in step. Each has the qubits a and b and the bits x, y and z."""

    def __init__(self, seed, *, linear):
        self.random, self.linear, self.outputs = Random(seed), linear, 0
        start = "a = init(); b = init(); X a; x = measure a; y = measure b; z = 1;"
        bodies = self.block([], 0, 6)
        ends = [" ".join(self.output(bit) for bit in "xyzuv") for _ in bodies]
        finish = "u = measure a; v = measure b; free a; free b;"
        self.text = program(*(f"{start}\n{b}\n{finish} {end}" for b, end in zip(bodies, ends)))

    def output(self, value, counters=()):
        self.outputs += 1 + 2 * len(counters)
        index = " + ".join([*counters, str(self.outputs - 1 - 2 * len(counters))])
        return f"output c[{index}] = {value};"

    def block(self, counters, depth, length):
        pairs = [self.statement(counters, depth) for _ in range(length)]
        return ["\n".join(side) for side in zip(*pairs)]

    def statement(self, counters, depth):
        random = self.random
        if depth < 2 and random.random() < (0.25 if depth else 0.5):
            return self.loop(counters, depth + 1)
        node, (q, r), (x, y, z) = (
            random.randrange(2),
            random.sample("ab", 2),
            random.sample("xyz", 3),
        )
        here, there = f"e = genEnt[{1 - node}](l);", f"e = genEnt[{node}](l);"
        choices = [
            (f"{random.choice(('X', 'X', 'X', 'H', 'S'))} {q};", f"CX {q} {r};"),
            (f"{x} = measure {q};", f"X[{x} ^ {y}] {q};"),
            (f"{x} = {x} ^ !{y};", f"t = {x}; {x} = {y}; {y} = {z}; {z} = t;"),
            (f"X[{x}] {q}; {x} = measure {r};", f"{x} = !{x};"),
            (f"send[{1 - node}](s, m:{x} ^ {y});", f"recv(s, m:{z});"),
            (
                f"{here} rcxc[{1 - node}](s, m, {q}, e);",
                f"{there} rcxt[{node}](s, m, {r}, e);",
            ),
            (
                f"{here} qsend[{1 - node}](s, m, {q}, e); {here} {q} = qrecv(s, m, e);",
                f"{there} g = qrecv(s, m, e); CX {r} g; {there} qsend[{node}](s, m, g, e);",
            ),
            (
                f"w = init(); {here} qsend[{1 - node}](s, m, {q}, e); {here} {q} = qrecv(s, m, e);"
                " free w;",
                f"{there} g = qrecv(s, m, e); X g; {there} qsend[{node}](s, m, g, e);",
            ),
            (self.output(f"{x} ^ {y}", [k for k in counters if random.random() < 0.4]), ""),
            (f"{x} = measure {q}; {self.output(x)}", ""),
        ]
        turn = f"pi*{random.choice(counters)}" if counters else "pi"
        choices += [(f"Rx({turn}) {q};", "")]
        if not self.linear:
            choices += [
                (f"if {x} {{ {y} = measure {q}; }}", f"{x} = {y} & !{z};"),
                (f"if {x} {{ if {y} {{ X {q}; {z} = !{z}; }} else {{ CX {q} {r}; }} }}", ""),
                (f"SWAP[{x} ^ {y}] {q} {r};", f"{x} = {y} | {z};"),
            ]
        return random.choice(choices)[:: 1 - 2 * node]

    def loop(self, counters, depth):
        random, length = self.random, self.random.randint(2, 5)
        if self.linear or random.random() < 0.6:
            count, counter = random.choice((0, 1, 2, 2, 3, 3, 3)), f"k{depth}"
            bodies = self.block([*counters, counter], depth, length)
            return [f"repeat {count} as {counter} {{\n{body}\n}}" for body in bodies]
        # Two turns, or by the toss of a coin.
        go, bodies = f"go{depth}", self.block(counters, depth, length)
        coin = random.choice((f"w = init(); H w; {go} = measure w; free w;", f"{go} = !{go};"))
        tests = (f"{coin} send[1](s, m:{go});", f"recv(s, m:{go});")
        loops = [f"do {{\n{body}\n{test} }} while {go};" for body, test in zip(bodies, tests)]
        if random.random() < 0.5:
            return [f"{go} = 0; {loop}" for loop in loops]
        entries = (f"on = {random.choice('xyz')}; send[1](s, m:on);", "recv(s, m:on);")
        return [f"{go} = 0; {entry} if on {{ {loop} }}" for entry, loop in zip(entries, loops)]


@pytest.mark.parametrize("seed", range(10 * SCALE))
@pytest.mark.parametrize("target", TARGETS)
def test_random_programs(target, seed, tmp_path):
    source = RandomProgram(f"{target.__name__} {seed}", linear=target is by_stim).text
    assert_like_run(target(source, 100, tmp_path), source)


ONE = "a = init(); X a; one = measure a; X a; zero = measure a;"
EXACT = {
    "bits change places": (
        f"{ONE} x = one; y = zero; z = zero; repeat 4 {{ t = z; z = y; y = x; x = t; }} free a;"
        "output c[0] = x; output c[1] = y; output c[2] = z;",
        "010",
    ),
    "an xor is worked out again in each turn": (
        f"{ONE} x = zero; repeat 3 {{ X[x ^ one] a; x = !x; }} X[x ^ one] a; m = measure a;"
        "output c[0] = m; output c[1] = x; free a;",
        "10",
    ),
    "no turns": (
        f"{ONE} x = one; repeat 0 {{ X a; x = zero; output c[1] = one; }} m = measure a;"
        "output c[0] = x; output c[2] = m; free a;",
        "001",
    ),
    "indices from two counters": (
        "a = init(); repeat 2 as j { repeat 3 as k { X a; m = measure a;"
        "output c[3*j - k + 2] = m; } } free a;",
        "010101",
    ),
    "the last output counts": (
        f"{ONE} output c[1] = one; repeat 2 {{ X a; m = measure a; output c[0] = m;"
        "output c[1] = m; output c[2] = m; } output c[0] = one; free a;",
        "001",
    ),
    "counters in angles": (
        "a = init(); repeat 3 as j { repeat 2 as k { Rx(pi*j + pi*k) a; } } m = measure a;"
        "output c[0] = m; free a;",
        "1",
    ),
    "counters with awkward names": (
        "a = init(); repeat 2 as c { repeat 3 as q { Rx(pi*c) a; Rz(pi*q) a; } }"
        "repeat 4 as node { repeat 2 as x { Rx(pi*node*x) a; } } m = measure a;"
        "output c[0] = m; free a;",
        "1",
    ),
}


@pytest.mark.parametrize("name", EXACT)
@pytest.mark.parametrize("target", TARGETS)
def test_certain_outcomes(target, name, tmp_path):
    body, expected = EXACT[name]
    assert set(target(program(body), 3, tmp_path)) == {expected}


UNDER_CONDITIONS = {
    "a skipped measurement keeps the last value": (
        f"{ONE} x = one; m = zero; repeat 2 {{ X a; if x {{ m = measure a; }} x = !x; }}"
        "output c[0] = m; free a;",
        "1",
    ),
    "an inner branch does not stay taken": (
        f"{ONE} x = one; repeat 2 {{ if x {{ if one {{ X a; }} }} x = !x; }} m = measure a;"
        "output c[0] = m; free a;",
        "1",
    ),
    "a loop that is not entered": (
        f"{ONE} x = one; y = zero; if zero {{ do {{ X[x ^ y] a; x = zero; output c[2] = one; }}"
        "while x; } X[one ^ y] a; m = measure a; output c[0] = m; output c[1] = x; free a;",
        "011",
    ),
    "a loop that is entered in the first turn alone": (
        f"{ONE} x = one; repeat 2 {{ if x {{ do {{ X a; }} while zero; }} x = !x; }}"
        "m = measure a; output c[0] = m; free a;",
        "1",
    ),
    "until success": (
        "a = init(); do { H a; m = measure a; } while !m; output c[0] = m; free a;",
        "1",
    ),
}


@pytest.mark.parametrize("name", UNDER_CONDITIONS)
@pytest.mark.parametrize("target", WITH_WHILE)
def test_certain_outcomes_under_conditions(target, name, tmp_path):
    body, expected = UNDER_CONDITIONS[name]
    assert set(target(program(body), 5, tmp_path)) == {expected}


def round_trips(count, gate="X"):
    """Node 0's qubit goes to node 1 and back, and finds its own place taken."""
    return program(
        f"a = init(); repeat {count} as k {{ e = genEnt[1](l); qsend[1](s, m, a, e); w = init();"
        "e = genEnt[1](l); a = qrecv(s, m, e); free w; } m = measure a; output c[0] = m; free a;",
        f"repeat {count} as k {{ e = genEnt[0](l); g = qrecv(s, m, e); {gate} g;"
        "e = genEnt[0](l); qsend[0](s, m, g, e); }",
    )


@pytest.mark.parametrize("target", TARGETS)
def test_a_carried_qubit_that_comes_back_to_another_wire(target, tmp_path):
    assert [set(target(round_trips(n), 3, tmp_path)) for n in (2, 3)] == [{"0"}, {"1"}]


@pytest.mark.parametrize("target", TARGETS)
def test_processes_that_are_not_in_step(target, tmp_path):
    source = program(
        "a = init(); repeat 4 { X a; m = measure a; send[1](s, l:m); } free a;",
        "repeat 2 as k { recv(s, l:x); recv(s, l:y); output c[2*k] = x; output c[2*k + 1] = y; }",
    )
    assert set(target(source, 2, tmp_path)) == {"0101"}


@pytest.mark.parametrize("target", WITH_WHILE)
def test_a_message_may_wait_while_its_receiver_loops(target, tmp_path):
    source = program(
        "a = init(); X a; m = measure a; send[1](s, l:m); free a;",
        "a = init(); do { H a; m = measure a; } while !m; recv(s, l:x);"
        "output c[0] = m; output c[1] = x; free a;",
    )
    assert set(target(source, 5, tmp_path)) == {"11"}
    assert inquir.check(source).verdict == "safe"


@pytest.mark.parametrize("target", TARGETS)
def test_each_turn_reads_the_message_of_the_turn_before(target, tmp_path):
    source = program(
        "a = init(); m = measure a; send[1](s, l:m);"
        "repeat 3 { X a; n = measure a; send[1](s, l:n); } free a;",
        "repeat 3 as k { recv(s, l:x); output c[k] = x; } recv(s, l:y); output c[3] = y;",
    )
    assert set(target(source, 2, tmp_path)) == {"1010"}


def test_a_billion_turns_are_as_short_as_three(tmp_path):
    def texts(count):
        angled = round_trips(count, "Rx(0.1*k)")
        inquir.to_netqasm(angled, tmp_path)
        files = [(tmp_path / f"app_node{node}.py").read_text() for node in (0, 1)]
        applications = [text.partition("\n")[2] for text in files]  # after the checksum
        exports = inquir.export(angled, "qasm3"), inquir.export(round_trips(count), "stim")
        return "".join([*applications, *exports])

    long = texts(10**9).replace("1000000000", "3").replace("999999999", "2")
    assert long == texts(3)
    circuit = stim.Circuit(inquir.export(round_trips(10**9), "stim"))
    assert circuit.num_measurements == 4 * 10**9 + 2
    source = round_trips(10**9, "Rx(0.1*k)")
    for loaded in (inquir.to_qiskit(source), qasm3.loads(inquir.export(source, "qasm3"))):
        (loop,) = (each.operation for each in loaded.data if each.name == "for_loop")
        assert loop.params[0] == range(10**9)


def test_qiskit_takes_any_formula_of_counters_and_parameters():
    source = program(
        "a = init(); repeat 3 as k { repeat 2 { Rx(theta*sin(k)) a; } } m = measure a;"
        "output c[0] = m; free a;"
    )
    with warnings.catch_warnings():
        warnings.simplefilter("error", inquir.errors.InquirWarning)
        circuit = inquir.to_qiskit(source)
    bound = circuit.assign_parameters({"theta": math.pi / 2 / (math.sin(1) + math.sin(2))})
    assert aer_counts(bound, 50) == {"1": 50}


def test_only_the_loops_concerned_are_unrolled():
    source = program(
        "a = init(); repeat 3 as k { repeat 1000000000 { X a; } Rz(pi*k) a; m = measure a;"
        "output c[k] = m; } free a;"
    )
    assert inquir.export(source, "qasm3").count("in [0:999999999]") == 3
    assert inquir.export(source, "stim").count("REPEAT 1000000000") == 3


def test_stim_keeps_a_loop_whose_counter_picks_outputs():
    source = program("a = init(); repeat 501 as k { X a; m = measure a; output c[k] = m; } free a;")
    assert "REPEAT 501" in inquir.export(source, "stim")
    assert set(by_stim(source, 2, None)) == {"10" * 250 + "1"}


def test_stim_reads_a_bit_from_before_a_very_long_loop():
    source = program(
        f"{ONE} output c[0] = one; repeat 1000000000 {{ m = measure a; }} X[one] a;"
        "m = measure a; output c[1] = m; free a;"
    )
    circuit = stim.Circuit(inquir.export(source, "stim"))
    shorter = stim.Circuit(str(circuit).replace("1000000000", "7"))
    assert shorter.compile_sampler().sample(1)[0, -2:].all()


@pytest.mark.parametrize("seed", range(10 * SCALE))
def test_stim_with_every_bit_out_of_reach(seed, monkeypatch):
    monkeypatch.setattr(stim_loops, "_FAR", 3)
    source = RandomProgram(seed, linear=True).text
    assert_like_run(by_stim(source, 100, None), source)


def test_stim_unrolls_where_that_makes_a_condition_constant():
    source = program(
        "a = init(); x = 0; repeat 4 { H[x] a; x = !x; } m = measure a; output c[0] = m; free a;"
    )
    assert set(by_stim(source, 20, None)) == {"0"}
    with pytest.raises(InputError, match="only Pauli gates under a condition"):
        inquir.export(source.replace("repeat 4", "repeat 1000000000"), "stim")


def test_what_cannot_be_written_is_refused_at_once(monkeypatch):
    with pytest.raises(InputError, match="Stim has no loop on a measurement"):
        inquir.export(program(UNDER_CONDITIONS["until success"][0]), "stim")
    with pytest.raises(LimitError, match="needs the loops unrolled"):
        inquir.export(round_trips(10**9, "Rz(pi*k)"), "stim")
    monkeypatch.setenv("INQUIR_MAX_GATES", "1000")
    with pytest.raises(LimitError, match="needs the loops unrolled"):
        inquir.export(program("repeat 5000 as k { output c[k] = 1; }"), "qasm3")


def test_netqasm_keeps_loops_in_branches_and_loops_that_stop(tmp_path):
    source = program(
        f"{ONE} x = one; repeat 3 as k {{ if x {{ repeat 3 {{ w = init(); X a; free w; }} }}"
        "x = zero; m = measure a; output c[k] = m; } free a;"
        "repeat 5 as k { output c[k + 3] = one; stop; }"
    )
    inquir.to_netqasm(source, tmp_path)
    assert Network(tmp_path).shot() == {f"c[{n}]": 1 for n in range(4)}


def test_netqasm_with_processes_that_share_a_node(tmp_path):
    body = "0 {{ a = init(); repeat {} {{ X a; }} m = measure a; output c[{}] = m; free a; }}\n"
    inquir.to_netqasm(program() + body.format(2, 0) + body.format(3, 1), tmp_path)
    assert Network(tmp_path).shot() == {"c[0]": 0, "c[1]": 1}


def test_netqasm_refuses_more_nesting_than_python_allows(tmp_path):
    def nested(depth):
        return program("a = init();" + "repeat 1 {" * depth + "X a;" + "}" * depth + "free a;")

    inquir.to_netqasm(nested(20), tmp_path)
    assert Network(tmp_path).shot() == {}
    with pytest.raises(InputError, match="only 20 loops"):
        inquir.to_netqasm(nested(21), tmp_path)


CHIPS = {
    "nodes": [{"num_of_qubits": 4, "coupling": [[0, 1], [1, 2], [2, 3]]}] * 2,
    "connections": [[0, 1, 1, {"sites": [[3, 0]]}]],
}


@pytest.mark.parametrize("machine", [line(2, 1, 2), CHIPS])
@pytest.mark.parametrize("target", TARGETS)
def test_compiled_circuits(target, machine, tmp_path):
    turn = "cx q[0], q[3]; cx q[3], q[2]; c[1] = measure q[2]; if (c[1]) x q[1];"
    if target is not by_stim:
        turn += "while (!c[0]) { reset q[0]; h q[0]; cx q[0], q[3]; c[0] = measure q[0]; }"
    source = f"{HEADER_3} qubit[4] q; bit[4] c; x q[0]; for int k in [0:4] {{ {turn} }}"
    source += "c = measure q;"
    compiled = inquir.export(inquir.distribute(source, machine, strategy="baseline"), "inq")
    assert "repeat 5" in compiled
    assert target(compiled, 4, tmp_path) == aer_counts(qasm3.loads(source), 4)
