"""Programs with loops: reading, costing, checking and running them."""

import math
from random import Random

import pytest
from helpers import SCALE
from looped_programs import random_looped_program

import inquir
from inquir import InputError
from inquir.errors import LimitError
from inquir.targets.cost import cost_table

MACHINE = '//! machine {"nodes": [{"num_of_qubits": 2%s}, {"num_of_qubits": 2}], "connections": [[0, 1, 1%s]]}\n'  # noqa: E501


def two(first, second, node="", link=""):
    bodies = (
        f"{n} {{ s = open[0,1]; a = init(q[{n}]); {body} output q[{n}] = a; }}\n"
        for n, body in enumerate((first, second))
    )
    return MACHINE % (node, link) + "".join(bodies)


def telegates(count, **keys):
    return two(
        f"repeat {count} as k {{ e = genEnt[1](l); rcxc[1](s, m, a, e); Rx(0.1*k) a; }}",
        f"repeat {count} {{ e = genEnt[0](l); rcxt[0](s, m, a, e); }}",
        **keys,
    )


UNTIL = two(
    "do { e = genEnt[1](l); m = measure e; free e; send[1](s, d:m); } while !m; output c[0] = m;",
    "do { e = genEnt[0](l); m = measure e; free e; recv(s, d:d); } while !d; output c[1] = m;",
)


@pytest.mark.parametrize("seed", range(30 * SCALE))
def test_a_loop_costs_what_its_turns_do(seed):
    looped, flat, _ = random_looped_program(Random(seed), 120, noisy=seed % 2)
    for issue in ("dataflow", "in-order", "just-in-time"):
        ours, theirs = (inquir.cost(text, issue=issue).as_dict() for text in (looped, flat))
        assert ours == pytest.approx(theirs, rel=1e-9)
    assert inquir.check(looped).peaks == inquir.check(flat).peaks
    assert inquir.cost(inquir.load(looped)) == inquir.cost(flat)
    for target in ("inq", "mlir"):
        assert inquir.cost(inquir.export(looped, target)) == inquir.cost(looped)


@pytest.mark.parametrize("seed", range(10 * SCALE))
def test_any_count_settles(seed):
    looped = random_looped_program(Random(seed), 10**12).text
    assert inquir.cost(looped).total_time > 10**9
    assert inquir.check(looped).verdict == "safe"


@pytest.mark.parametrize(
    "arms", ["{ y = measure a; } else { X a; }", "{ X a; } else { y = measure a; }"]
)
def test_the_arm_that_ends_last_says_whether_an_output_was_measured(arms):
    body = f"b = init(); x = measure b; repeat 50 {{ H b; }} if x {arms} free b;"
    text = two(body, "repeat 1000 { H a; }", node=', "coherence_time": 1e5')
    # The measurement of `a` runs from 270 to 510, and `b` lives through 240 + 50 * 30.
    for program in (text, inquir.load(text)):
        assert inquir.cost(program).expected_faults == pytest.approx((480 + 1740) / 1e5)


def test_the_largest_count_is_exact():
    cost, count = inquir.cost(telegates(10**18)), 10**18
    short, longer = (inquir.cost(inquir.load(telegates(n))).total_time for n in (10, 11))
    assert cost.total_time == short + (longer - short) * (count - 10)
    assert (cost.epr_pairs, cost.e_depth, cost.c_count) == (count, count, 4 * count)
    assert "time (days)" in cost_table([(None, cost)], False)


def test_a_slow_start_is_overtaken_late():
    """Qubit b gains 30 ns on a in each turn, and starts 30 s behind."""
    text = two("b = init(); repeat 1000000000 { H a; } repeat %d { H a; H b; H b; } free b;", "")
    for count in (10**9 - 1, 10**9 + 5, 10**12):
        assert inquir.cost(text % count).total_time == 30 + max(30 * (10**9 + count), 60 * count)


def test_nested_loops_multiply():
    text = two("repeat 1000000 { repeat 1000000 { H a; } m = measure a; }", "")
    assert inquir.cost(text).total_time == 30 + 10**6 * (30 * 10**6 + 240)


def test_expected_faults_outlast_the_chance_of_none():
    cost = inquir.cost(telegates(10**9, link=', {"fidelity": 0.99}'))
    assert cost.error_free == 0
    assert cost.expected_faults == pytest.approx(-(10**9) * math.log(0.99))


def test_long_loops_on_failing_links_are_sampled():
    """A turn waits for its pair, whose attempts are geometric, and then takes a fixed time."""
    count, link = 10**7, ', {"success_probability": 0.25}'
    cost = inquir.cost(telegates(count, link=link))
    one = inquir.cost(telegates(count)).total_time / count
    assert cost.total_time == pytest.approx(count * (one + 3000), rel=0.03)
    deviation = 1000 * math.sqrt(count * 0.75) / 0.25
    assert cost.time_p90 - cost.time_p50 == pytest.approx(1.28 * deviation, rel=0.25)


def test_late_pairs_in_long_loops_agree_with_every_turn():
    text = telegates(3000, node=', "coherence_time": 1e9')
    ours, theirs = (inquir.cost(p, issue="just-in-time") for p in (text, inquir.load(text)))
    assert ours.expected_faults == pytest.approx(theirs.expected_faults, rel=1e-3)


def test_loops_cut_differently_are_sampled_turn_by_turn():
    turn = "e = genEnt[%d](l); free e;"
    text = two(
        f"repeat 6000 {{ {turn % 1} }}",
        f"repeat 3000 {{ {turn % 0} {turn % 0} }}",
        link=', {"success_probability": 0.5}',
    )
    assert inquir.cost(text, samples=4).total_time == pytest.approx(6000 * 2000, rel=0.03)


def test_a_missing_turn_is_a_deadlock():
    for count in (5, 10**15):
        text = telegates(count).replace(f"repeat {count} {{", f"repeat {count - 1} {{")
        safety = inquir.check(text)
        assert (safety.verdict, safety.errors[0].kind) == ("unsafe", "deadlock")
        assert (safety.schedule is not None) == (count == 5)


def test_what_needs_every_turn_is_refused_at_once():
    for command in (inquir.run, inquir.load, lambda text: inquir.cost(text).timeline):
        with pytest.raises(LimitError, match="needs the loops unrolled"):
            command(telegates(10**15))


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("repeat 2 { b = init(); }", "left over"),
        ("repeat 2 { free a; } a = init();", "the qubits that it began with"),
        ("repeat 2 { b = init(q[5]); free b; }", "in every turn"),
        ("repeat 2 { send[1](s, l:1); close(s); }", "already closed"),
        ("b = init(); repeat 2 { b = init(); free b; } H b;", "made in the loop"),
    ],
)
def test_a_turn_must_leave_things_as_it_found_them(body, cause):
    try:
        found = str(inquir.check(two(body, "")))
    except InputError as error:
        found = f"unsafe: {error}"
    assert found.startswith("unsafe") and cause in found


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("repeat 3 as k { output c[k - 1] = 0; }", "below 0"),
        ("repeat 3 as k { output c[k*k] = 0; }", "whole multiples"),
        ("repeat 3 as k { } Rz(k) a;", "'k' is neither"),
        ("repeat 0 { m = measure a; } X[m] a;", "may not run"),
        ("repeat 1000000000000000001 { }", "too large"),
        ("do { H a; }", "expected 'while'"),
    ],
)
def test_bad_loops_name_the_cause(body, cause):
    with pytest.raises(InputError, match=cause):
        inquir.load(two(body, ""), keep_loops=True)


def test_names_keep_their_values_from_turn_to_turn():
    body = "x = 1; y = 0; repeat 3 as k { repeat 2 as k { t = x; x = y; y = t ^ y; } output c[k] = x; }"  # noqa: E501
    text, x, y, bits = two(body, ""), 1, 0, ""
    for _ in range(3):
        x, y = x ^ y, x
        bits = f"{x}{bits}"
    for program in (text, inquir.export(text, "inq"), inquir.export(text, "mlir")):
        assert inquir.run(program, shots=1).counts == {bits: 1}


def test_a_loop_on_a_measurement_costs_one_turn_and_runs_two():
    cost, run = inquir.cost(UNTIL), inquir.run(UNTIL, shots=4000)
    assert (cost.epr_pairs, cost.lower_bound, cost.upper_bound) == (1, True, False)
    assert run.counts == {"11": 4000}
    assert run.mean["epr_pairs"] == pytest.approx(2, abs=0.12)
    assert run.mean["total_time"] == pytest.approx(run.mean["epr_pairs"] * cost.total_time)
    assert run.as_dict()["mean"] == run.mean
    assert inquir.run(UNTIL, shots=50, interleaving="random", trace=True).counts == {"11": 50}


def test_processes_that_disagree_on_going_round_are_unsafe():
    assert inquir.check(UNTIL).verdict == "safe"
    for wrong in ("while d", "while 0", "while !m"):
        assert inquir.check(UNTIL.replace("while !d", wrong)).verdict == "unsafe"


def test_a_fault_of_the_third_turn_is_found():
    first = "x = 0; y = 0; do { m = measure a; send[1](s, d:m); if y { recv(s, z:z); } y = x; x = 1; } while m;"  # noqa: E501
    second = "do { recv(s, d:d); } while d;"
    assert inquir.check(two(first, second)).verdict == "unsafe"
    assert (
        inquir.check(
            two(first.replace("recv(s, z:z);", "send[0](s, z:1); recv(s, z:z);"), second)
        ).verdict
        == "safe"
    )


def test_a_long_loop_around_an_open_one_is_safe():
    text = UNTIL.replace("do {", "repeat 1000000000 { do {").replace("; output c", "; } output c")
    assert inquir.check(text).verdict == "safe"
    assert inquir.cost(text).epr_pairs == 10**9


def test_a_run_that_does_not_end_meets_a_limit(monkeypatch):
    monkeypatch.setenv("INQUIR_MAX_TURNS", "50")
    with pytest.raises(LimitError, match=r"50 turns in a row.*INQUIR_MAX_TURNS"):
        inquir.run(two("do { m = measure a; } while !m;", ""))
