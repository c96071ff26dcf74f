"""`check` against a plain search of every interleaving and outcome, on random small systems."""

import os
from itertools import product
from random import Random

import pytest
from helpers import line

import inquir
from inquir import inputs
from inquir.runtime.loading import load_program
from inquir.simulation.sampling import replay_program

BITS = ("a", "b")


def random_system(random):
    """Statements mostly come in matching pairs, so that both verdicts are common."""
    count = random.choice((2, 2, 3))
    nodes = list(range(count)) + [
        random.randrange(count) for _ in range(random.choice((0, 1, 1, 2)))
    ]
    bodies = [[] for _ in nodes]

    def put(process, *statements):
        body = bodies[process]
        body.insert(
            len(body) if random.random() < 0.8 else random.randint(0, len(body)), list(statements)
        )

    def held(take):
        inner = [("init",), ("free",)] if random.random() < 0.3 else []
        return [take, *inner, *([("free",)] if random.random() < 0.95 else [("leak",)])]

    for _ in range(random.randint(1, 4)):
        p, q = random.sample(range(len(nodes)), 2)
        label, bit, kind = random.choice("kl"), random.choice(BITS), random.randrange(7)
        ours, theirs = [("send", nodes[q], label, bit)], [("recv", label, random.choice(BITS))]
        if kind < 3 and abs(nodes[p] - nodes[q]) == 1:
            ours, theirs = held(("pair", nodes[q], label)), held(("pair", nodes[p], label))
        elif kind == 3:
            ours, theirs = held(("init",)), held(("init",))
        elif kind == 4 and random.random() < 0.4:
            ours, theirs = [("if", bit, (("stop",),), ())], [("flip", bit)]
        if random.random() < 0.35:
            ours = [("measure", bit), ("send", nodes[q], "m", bit), ("if", bit, tuple(ours), ())]
            arms = (tuple(theirs), ()) if random.random() < 0.9 else ((), tuple(theirs))
            theirs = [("recv", "m", "a"), ("if", "a", *arms)]
        put(p, *ours)
        put(q, *theirs)
    bodies = [[s for group in body for s in group] for body in bodies]
    for process in range(count):
        bodies[process] = [("open",), *bodies[process], *[("close",)] * (random.random() < 0.15)]
    return (
        nodes,
        [tuple(body) for body in bodies],
        count,
        random.choice((1, 1, 2)),
        random.choice((1, 1, 2)),
    )


def as_text(nodes, bodies, count):
    """`measure` stands for any outcome: a fresh qubit's would do, as no state is simulated."""

    def block(body, depth):
        lines = []
        for kind, *rest in body:
            depth += kind in ("init", "pair")
            if kind == "if":
                lines.append(
                    f"if {rest[0]} {{ {block(rest[1], depth)} }} else {{ {block(rest[2], depth)} }}"
                )
            else:
                lines.append(
                    FORMS[kind].format(*rest, q=f"q{depth}", all=",".join(map(str, range(count))))
                )
            depth -= kind in ("free", "leak")
        return " ".join(lines)

    return "\n".join(
        f"{n} {{ a = 0; b = 1; coin = init(); {block(body, 0)} }}" for n, body in zip(nodes, bodies)
    )


FORMS = {
    "open": "s = open[{all}];",
    "close": "close(s);",
    "stop": "stop;",
    "leak": "",
    "init": "{q} = init();",
    "pair": "{q} = genEnt[{0}]({1});",
    "free": "free {q};",
    "send": "send[{0}](s, {1}:{2});",
    "recv": "recv(s, {0}:{1});",
    "measure": "{0} = measure coin;",
    "flip": "{0} = !{0};",
}


def can_get_stuck(nodes, bodies, count, sizes, capacity):
    """A state: for each process its code, bits and held pools; the pools' use; mail; open nodes."""

    def moves(state):
        processes, taken, mail, opened = state

        def after(changes, taken=taken, mail=mail, opened=opened):
            return (
                tuple(changes.get(n, p) for n, p in enumerate(processes)),
                tuple(sorted(taken)),
                mail,
                opened,
            )

        heads = [code[0] if code else None for code, _, _ in processes]
        for n, (code, bits, held) in enumerate(processes):
            if not code:
                continue
            (kind, *rest), code, node = code[0], code[1:], nodes[n]

            def bound(name, value, n=n, code=code, bits=bits, held=held):
                return {
                    n: (code, tuple(value if b == name else v for b, v in zip(BITS, bits)), held)
                }

            value = dict(zip(BITS, bits))
            if kind == "if":
                yield after({n: (rest[1 if value[rest[0]] else 2] + code, bits, held)})
            elif kind == "stop":
                yield after({n: ((), bits, held)})
            elif kind in ("measure", "flip"):
                yield from (
                    after(bound(rest[0], v))
                    for v in ((0, 1) if kind == "measure" else (1 - value[rest[0]],))
                )
            elif kind in ("free", "leak"):
                left = list(taken)
                if kind == "free":
                    left.remove(held[-1])
                yield after({n: (code, bits, held[:-1])}, left)
            elif kind in ("init", "coin") and taken.count((node, -1)) < sizes[node]:
                held += ((node, -1),) * (kind == "init")  # the coin is never freed
                yield after({n: (code, bits, held)}, (*taken, (node, -1)))
            elif kind == "pair":
                ours, theirs = (node, rest[0]), (rest[0], node)
                for m, (other, their_bits, their_held) in enumerate(processes):
                    meets = nodes[m] == rest[0] and heads[m] == ("pair", node, rest[1])
                    if meets and max(taken.count(ours), taken.count(theirs)) < capacity:
                        both = {
                            n: (code, bits, (*held, ours)),
                            m: (other[1:], their_bits, (*their_held, theirs)),
                        }
                        yield after(both, (*taken, ours, theirs))
            elif kind == "open" and all(heads[m] == ("open",) for m in range(count)):
                yield after(
                    {m: (processes[m][0][1:], *processes[m][1:]) for m in range(count)},
                    opened=frozenset(range(count)),
                )
            elif kind == "close" and node in opened:
                yield after(
                    {n: (code, bits, held)},
                    mail=tuple(m for m in mail if m[0] != node),
                    opened=opened - {node},
                )
            elif kind == "send" and node in opened:
                letter = ((rest[0], rest[1], value[rest[2]]),) * (rest[0] in opened)
                yield after(
                    {n: (code, bits, held)}, mail=tuple(sorted(mail + letter, key=lambda m: m[:2]))
                )
            elif kind == "recv" and node in opened:
                for at in [at for at, letter in enumerate(mail) if letter[:2] == (node, rest[0])][
                    :1
                ]:
                    yield after(bound(rest[1], mail[at][2]), mail=mail[:at] + mail[at + 1 :])

    pending = [(tuple(((("coin",), *body), (0, 1), ()) for body in bodies), (), (), frozenset())]
    seen = set(pending)
    while pending:
        state = pending.pop()
        successors = set(moves(state))
        if not successors and any(code for code, _, _ in state[0]):
            return True
        pending += successors - seen
        seen |= successors
    return False


@pytest.mark.parametrize("batch", range(10 * int(os.environ.get("INQUIR_TEST_SCALE", "1"))))
def test_check_agrees_with_brute_force(batch):
    verdicts = []
    for seed in product([batch], range(300)):
        nodes, bodies, count, spare, capacity = random_system(Random(str(seed)))
        sizes = [nodes.count(node) + spare for node in range(count)]
        text, machine = as_text(nodes, bodies, count), line(*sizes, capacity=capacity)
        module = inquir.load(text)
        safety = inquir.check(module, machine)
        assert safety.verdict == (
            "unsafe" if can_get_stuck(nodes, bodies, count, sizes, capacity) else "safe"
        ), text
        verdicts.append(safety.verdict)
        if safety.verdict == "unsafe":
            program = load_program(*inputs.system_and_machine(module, machine))
            assert safety.errors[0].message in replay_program(program, safety.schedule).stuck
    assert min(verdicts.count("safe"), verdicts.count("unsafe")) > 40
