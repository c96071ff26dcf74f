"""`inquir.Protocol`: the examples against their known results, and random code against Python."""

import inspect
import math
import operator
import runpy
from collections import Counter
from contextlib import contextmanager
from random import Random

import numpy as np
import pytest
import stim
from helpers import EXAMPLES, SCALE, assert_samples, line
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator

import inquir
from inquir import InquirError


def example(name):
    return runpy.run_path(str(EXAMPLES / "protocols" / f"{name}.py"))


def assert_computes(protocol, circuit):
    safety = inquir.check(protocol)
    assert (safety.verdict, safety.warnings) == ("safe", [])
    assert inquir.verify(circuit, protocol).proved


def test_teleportation():
    assert_computes(example("teleportation")["teleportation"](), "qreg q[1]; id q;")


@pytest.mark.parametrize("n", [2, 5, 100])
def test_ghz(n):
    protocol = example("ghz")["ghz"](n)
    fan = "".join(f"cx q[0], q[{k}];" for k in range(1, n))
    assert_computes(protocol, f"qreg q[{n}]; reset q; h q[0]; {fan}")
    assert (inquir.cost(protocol).epr_pairs, inquir.cost(protocol).e_depth) == (n - 1, 1)


def test_broadcast_and_reduce():
    both = example("collectives")
    fan = "".join(f"reset q[{k}]; cx q[0], q[{k}];" for k in range(1, 6))
    assert_computes(both["broadcast"](6), f"qreg q[6]; {fan}")
    assert_computes(
        both["reduce"](6), "qreg q[6];" + "".join(f"cx q[{k}], q[5];" for k in range(5))
    )
    assert {inquir.cost(both[name](6)).epr_pairs for name in ("broadcast", "reduce")} == {5}


def test_dejmps_has_the_published_chance_and_fidelity():
    good, bad = 0.8, 0.2 / 3
    passes = (good + bad) ** 2 + (2 * bad) ** 2
    run = inquir.run(example("dejmps")["dejmps"](good), shots=100_000, noisy=True)
    assert run.mean["epr_pairs"] == pytest.approx(2 / passes, rel=0.01)
    assert_samples(run.counts, {"1": (flips := 4 * bad**2 / passes), "0": 1 - flips})


def test_a_repeater_chain_with_and_without_distillation():
    def joined(flip):
        return 2 * flip * (1 - flip)

    def distilled(flip):
        return flip**2 / (1 - joined(flip))

    chain, flip = example("repeater")["chain"], 2 / 3 * 0.3
    assert inquir.check(chain(2, 0.7)).verdict == "safe"
    for protocol, chance in (
        (chain(2, 0.7, distil=False), joined(joined(flip))),
        (chain(1, 0.7), joined(distilled(flip))),
    ):
        counts = inquir.run(protocol, shots=5000, noisy=True).counts
        assert_samples(counts, {"1": chance, "0": 1 - chance})


@pytest.mark.parametrize("secret", [[1], [1, 2], [3, 5], [2, 7, 1]])
def test_blind_computation_gives_the_result(secret):
    circuit = QuantumCircuit(1)
    circuit.h(0)
    for k in [*secret, 0]:
        circuit.rz(k * math.pi / 4, 0)
        circuit.h(0)
    counts = inquir.run(example("blind")["blind"](secret), shots=400).counts
    assert_samples(counts, Statevector(circuit).probabilities_dict())


def test_the_servers_view_does_not_depend_on_the_secret():
    blind, codes = example("blind")["blind"], set()
    for secret in ([0], [1], [6]):
        protocol, views = blind(secret, show_server=True), Counter()
        for key, count in inquir.run(protocol, shots=8000).counts.items():
            views[key.split()[1]] += count
        assert_samples(views, {f"{view:08b}": 1 / 256 for view in range(256)})
        codes.add(inquir.export(protocol, "inq").split("\n1 {")[1].count(";"))
        named = [each.name for each in protocol.received(1) if each.name]
        assert named == ["angle[0]", "angle[1]", "angle[2]"] * 2
        assert len(protocol.received(1)) == len(named) + 4  # two corrections for each teleportation
    assert len(codes) == 1


def test_a_pinned_computation_sends_only_its_result():
    def received(pin):
        p = inquir.Protocol("linear:3")
        both = p.random(0, name="a") & p.random(1, name="b")
        with p.when(p.compute(1, both, name="both") if pin else both):
            p.free(p.qubit(2))
        return [[(each.name, each.sender) for each in p.received(node)] for node in (1, 2)]

    assert received(pin=True) == [[("a", 0)], [("both", 1)]]
    assert sorted(received(pin=False)[1]) == [("a", 0), ("b", 1)]


OPERATORS = (operator.add, operator.sub, operator.mul, operator.xor, operator.and_, operator.or_)
RELATIONS = (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge)


def random_steps(random, depth=0):
    kinds = ["set", "set", "flip", "cx", "measure", "pin", "trip"] + ["when", "repeat", "do"] * (
        depth < 2
    )
    return [
        (kind, random.sample(range(3), 3), random.randrange(6), random.randrange(8), inner)
        for kind in random.choices(kinds, k=random.randint(2, 6 - depth))
        for inner in [random_steps(random, depth + 1) if kind in kinds[7:] else None]
    ]


def in_python(steps, qubits, numbers):
    for kind, (a, b, c), choice, constant, inner in steps:
        if kind == "set":
            numbers[a] = OPERATORS[choice](numbers[b] + constant, numbers[c]) % 8
        elif kind == "flip":
            qubits[a] ^= numbers[b].bit_count() % 2
        elif kind == "cx":
            qubits[a] ^= qubits[b]
        elif kind in ("measure", "pin"):
            numbers[a] = (2 * numbers[b] + qubits[c]) % 8
        elif kind == "when" and RELATIONS[choice](numbers[a], constant):
            in_python(inner, qubits, numbers)
        elif kind in ("repeat", "do"):
            for _ in range(1 + choice % 3):
                in_python(inner, qubits, numbers)
            numbers[a] = qubits[b]


def in_protocol(p, steps, qubits, numbers, in_branch=False):
    for kind, (a, b, c), choice, constant, inner in steps:
        if kind == "set":
            numbers[a].set(OPERATORS[choice](numbers[b] + constant, numbers[c]))
        elif kind == "flip":
            p.rx(sum((bit * math.pi for bit in numbers[b]), 0.0), qubits[a])
        elif kind == "cx":
            p.remote("cx", qubits[b], qubits[a])
        elif kind in ("measure", "pin"):
            value = 2 * numbers[b] + p.measure(qubits[c])
            numbers[a].set(p.compute(a, value) if kind == "pin" else value)
        elif kind == "trip" and not in_branch:
            p.teleport(qubits[a], b)
            p.teleport(qubits[a], a)
        elif kind == "when":
            with p.when(RELATIONS[choice](numbers[a], constant)):
                in_protocol(p, inner, qubits, numbers, True)
        elif kind in ("repeat", "do"):
            with p.repeat(1 + choice % 3) if kind == "repeat" else counting(p, 1 + choice % 3):
                in_protocol(p, inner, qubits, numbers, in_branch)
                last = p.measure(qubits[b])
            numbers[a].set(last)


@contextmanager
def counting(p, count):
    turns = p.variable(2)
    with p.do() as until:
        yield
        turns.set(turns + 1)
        until(turns == count)


@pytest.mark.parametrize("seed", range(40 * SCALE))
def test_random_protocols_compute_what_python_does(seed):
    steps, p = random_steps(Random(seed)), inquir.Protocol("linear:3")
    qubits, numbers = [p.qubit(node) for node in range(3)], [p.variable(3, n) for n in (5, 2, 7)]
    p.x(qubits[1])
    in_protocol(p, steps, qubits, numbers)
    p.output("c", *map(p.measure, qubits), *numbers)
    in_python(steps, bits := [0, 1, 0], values := [5, 2, 7])
    key = "".join(f"{value:03b}" for value in values[::-1]) + "".join(map(str, bits[::-1]))
    for program in (p, inquir.export(p, "inq")):
        assert inquir.run(program, shots=2).counts == {key: 2}


def test_remote_gates_and_routed_pairs():
    p = inquir.Protocol("ring:5")
    a, b, c = (p.qubit(2 * n, f"q[{n}]") for n in range(3))
    p.remote("cz", a, b)
    p.remote("swap", b, c)
    p.remote("crz", "theta", a, c)
    p.remote("ccx", c, a, b)
    p.output("q", a, b, c)
    circuit = 'OPENQASM 3; include "stdgates.inc"; input float theta; qubit[3] q; cz q[0], q[1];'
    assert_computes(p, circuit + "swap q[1], q[2]; crz(theta) q[0], q[2]; ccx q[2], q[0], q[1];")


def watched_pairs(machine, rounds):
    p = inquir.Protocol(machine)
    a, b, before = p.qubit(0), p.qubit(1), p.variable()
    p.entangle(a, b)
    with p.repeat(rounds) as k:
        near, far = p.pair(0, 1)
        p.cx(a, near)
        p.cx(b, far)
        now = p.measure(near, free=True) ^ p.measure(far, free=True)
        p.detector(now ^ before)
        before.set(now)
        p.output("history", now, index=k)
    p.detector(before ^ (last := p.measure(a) ^ p.measure(b)))
    p.observable(last)
    return p


def test_detectors_in_a_long_loop():
    protocol = watched_pairs(inquir.Machine("linear:2", set={"fidelity": 0.9}), 10**6)
    circuit = stim.Circuit(inquir.export(protocol, "stim", noisy=True))
    assert (circuit.num_detectors, circuit.num_observables) == (10**6 + 1, 1)
    assert circuit.detector_error_model().num_errors > 10**6 > 100 > len(circuit)


@pytest.mark.parametrize("node", [None, "line:3"])
def test_the_result_goes_to_every_target(node, tmp_path):
    keys = {"gates": ["CZ", "Rz", "SX", "X"]}
    protocol = watched_pairs(inquir.Machine("linear:2", node=node, set=keys), 3)
    assert inquir.run(protocol, shots=20).counts == {"0000 0 000": 20}
    counts = AerSimulator().run(inquir.to_qiskit(protocol), shots=20).result().get_counts()
    assert {key.split()[-1] for key in counts} == {"000"}
    inquir.to_netqasm(protocol, tmp_path)
    assert inquir.cost(inquir.export(protocol)).epr_pairs == 4
    assert not np.any(
        stim.Circuit(inquir.export(protocol, "stim")).compile_detector_sampler().sample(9)
    )


def test_a_named_topology_gets_the_room_that_the_protocol_needs():
    p = inquir.Protocol("linear:3")
    for node in (1, 2):
        p.pair(0, node)
    for _ in range(5):
        p.qubit(2)
    machine = inquir.export(p, "inq").split("\n")[0]
    assert '"num_of_qubits": 5' in machine and "[0, 1, 2]" in machine


def in_block(block, action):
    with block:
        action()


def freed(p):
    p.free(qubit := p.qubit(0))
    return qubit


def leaked_counter(p):
    with p.repeat(2) as k:
        pass
    return k


MISTAKES = {
    "no node 2": lambda p, a, b: p.qubit(2),
    "on the nodes 0 and 1; teleport one": lambda p, a, b: p.cx(a, b),
    "'cx' acts on 2 qubits, not 1": lambda p, a, b: p.cx(a),
    "given twice": lambda p, a, b: p.cx(a, a),
    "was freed at line": lambda p, a, b: p.h(freed(p)),
    "another protocol": lambda p, a, b: p.h(inquir.Protocol("linear").qubit(0)),
    "expected an angle": lambda p, a, b: p.rz(p.measure(a), a),
    "only the angle of": lambda p, a, b: p.u2(p.measure(a) * 0.5, 0, a),
    "known only in a run": lambda p, a, b: p.measure(a) and 1,
    "has no bit 3": lambda p, a, b: p.random(1, 1)[3],
    "both of these are node 1": lambda p, a, b: p.pair(1, 1),
    "half of a pair cannot be output": lambda p, a, b: p.output("q", p.pair(0, 1)[0]),
    "used after that loop": lambda p, a, b: p.rz(leaked_counter(p), a),
    "cannot be freed in it": lambda p, a, b: in_block(p.repeat(2), lambda: p.free(a)),
    "cannot be teleported in it": lambda p, a, b: in_block(p.when(1), lambda: p.teleport(a, 1)),
    "name of a register first": lambda p, a, b: p.output(p.measure(a)),
    "not a finite number": lambda p, a, b: p.rz(p.measure(a) * math.inf, a),
    "changes only by 'set'": lambda p, a, b: operator.iadd(p.variable(2), 1),
    "does not fit in a variable of 2 bits": lambda p, a, b: p.variable(2, 7),
    "from 0, not -1": lambda p, a, b: p.measure(a).choose(-1, 1),
    "use 'when' or 'choose'": lambda p, a, b: [a, b][p.measure(a)],
    "starts with 'with'": lambda p, a, b: [p.when(p.measure(a)), p.x(b), p.build()],
    "a loop> is known only in a run": lambda p, a, b: p.when(leaked_counter(p) + 1 == 2),
    "or Python's own 'for'": lambda p, a, b: leaked_counter(p) and p.x(a),
    "would overwrite": lambda p, a, b: in_block(p.repeat(2), lambda: p.output("c", p.measure(a))),
    "an index is made of": lambda p, a, b: p.output("c", 1, index=p.measure(a)),
    "name of a gate first": lambda p, a, b: p.remote(p.cx, a, b),
    "name with an index": lambda p, a, b: p.qubit(0, "q"),
    "has only 2 data qubits": lambda p, a, b: [p.qubit(0), p.qubit(0), p.build()],
    "has a full link": lambda p, a, b: [p.pair(0, 1), p.pair(0, 1), p.build()],
}
IN_BLOCKS = {
    "not freed in it": lambda p, a, b: in_block(p.repeat(2), lambda: p.qubit(0)),
    "where it began": lambda p, a, b: in_block(p.repeat(2), lambda: p.teleport(a, 1)),
    "must say once when it ends": lambda p, a, b: in_block(p.do(), list),
}


@pytest.mark.parametrize("message", MISTAKES | IN_BLOCKS)
def test_a_mistake_is_reported_at_the_users_line(message):
    p, mistake = inquir.Protocol(line(2, 2)), (MISTAKES | IN_BLOCKS)[message]
    with pytest.raises(InquirError, match=message) as caught:
        mistake(p, p.qubit(0), p.qubit(1))
    culprit = mistake if message in MISTAKES else in_block
    expected = inspect.getsourcelines(culprit)[1] + (culprit is in_block)
    assert caught.value.position[:2] == (__file__, expected)


def test_pi_in_the_text_of_an_angle_is_the_number():
    p = inquir.Protocol("linear:2")
    p.rx("pi", qubit := p.qubit(0))
    p.output("c", p.measure(qubit))
    assert inquir.run(p, shots=8).counts == {"1": 8}


def test_a_counter_may_come_before_the_bits_of_an_angle():
    p = inquir.Protocol("linear:2")
    p.x(flag := p.qubit(0))
    one, qubit = p.measure(flag), p.qubit(0)
    with p.repeat(2) as k:
        p.rx(k * math.pi / 2 + one * (math.pi / 4), qubit)
    p.output("c", p.measure(qubit).choose(np.int64(2), np.int64(1)))
    assert inquir.run(p, shots=8).counts == {"10": 8}


def test_the_default_topology_gets_the_capacity_that_it_needs_too():
    p = inquir.Protocol(inquir.Machine(hardware="ions"))
    p.pair(0, 1)
    p.pair(0, 1)
    assert inquir.cost(p).epr_pairs == 2


def test_until_is_refused_in_a_branch_that_it_would_ignore():
    p = inquir.Protocol("linear:2")
    with pytest.raises(InquirError, match="in its own 'do'"), p.do() as until, p.when(p.random(0)):
        until(1)


def test_a_counter_may_be_an_exponent():
    p = inquir.Protocol("linear:2")
    p.rx(math.pi / 8, qubit := p.qubit(0))
    with p.repeat(3) as k:
        p.rx(np.pi / 2 ** (k + 1), qubit)
    p.output("c", p.measure(qubit))
    assert inquir.run(inquir.export(p, "inq"), shots=64).counts == {"1": 64}


def test_division_and_remainder():
    p = inquir.Protocol("linear:2")
    number = p.random(0, 3)
    p.output("c", number, number // 3, number % 3)
    expected = {f"{n % 3:03b}{n // 3:03b}{n:03b}" for n in range(8)}
    assert set(inquir.run(p, shots=256).counts) == expected


@pytest.mark.parametrize("node", [0, 1])
@pytest.mark.parametrize("gate", ["crx", "cp", "rzz"])
def test_bits_steer_rotations_of_two_qubits(gate, node):
    p, expected = inquir.Protocol("linear:2"), {}
    a, b, number = p.qubit(0), p.qubit(node), p.random(1, 2)
    p.ry(1, a)
    p.ry(2, b)
    p.remote(gate, 0.4 - number / 2 * 3, a, b)
    p.h(a)
    p.output("c", p.measure(a), p.measure(b), number)
    for value in range(4):
        circuit = QuantumCircuit(2)
        circuit.ry(1, 0)
        circuit.ry(2, 1)
        getattr(circuit, gate)(0.4 - value * 1.5, 0, 1)
        circuit.h(0)
        chances = Statevector(circuit).probabilities()
        expected |= {4 * value + n: chance / 4 for n, chance in enumerate(chances)}
    counts = inquir.run(p, shots=20_000).counts
    assert_samples({int(key, 2): count for key, count in counts.items()}, expected)
