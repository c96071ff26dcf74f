"""A nested repeater chain: each level distils two pairs of half the length, and then joins them."""

import inquir


def entangle(p: inquir.Protocol, left, right, distil: bool) -> None:
    """Makes two qubits a pair. They must be a power of two apart."""
    if right.node - left.node == 1:
        return p.entangle(left, right)
    inner = [p.qubit((left.node + right.node) // 2) for _ in range(2)]
    for ends in ((left, inner[0]), (inner[1], right)):
        (distilled if distil else entangle)(p, *ends, distil)
    p.cx(*inner)
    p.h(inner[0])
    with p.when(p.measure(inner[0], free=True)):
        p.z(left)
    with p.when(p.measure(inner[1], free=True)):
        p.x(right)


def distilled(p: inquir.Protocol, left, right, distil: bool) -> None:
    with p.do() as until:
        checks = p.qubit(left.node), p.qubit(right.node)
        entangle(p, left, right, distil)
        entangle(p, *checks, distil)
        p.cx(left, checks[0])
        p.cx(right, checks[1])
        until(p.measure(checks[0], free=True) == p.measure(checks[1], free=True))


def chain(levels: int, fidelity: float, *, distil: bool = True) -> inquir.Protocol:
    p = inquir.Protocol(inquir.Machine(f"linear:{2**levels + 1}", set={"fidelity": fidelity}))
    ends = p.qubit(0), p.qubit(2**levels)
    entangle(p, *ends, distil)
    p.output("flip", p.measure(ends[0]) ^ p.measure(ends[1]))
    return p


if __name__ == "__main__":
    for distil in (False, True):
        run = inquir.run(chain(2, 0.97, distil=distil), shots=2000, noisy=True)
        print(f"{run.mean['epr_pairs']} pairs, {run.right}")
