"""A GHZ state on a line of n nodes, with one round of pairs."""

from itertools import pairwise

import inquir


def ghz(n: int) -> inquir.Protocol:
    p = inquir.Protocol(f"linear:{n}")
    qubits = [p.qubit(node) for node in range(n)]
    for qubit in qubits:
        p.h(qubit)
    differences = []
    for left, right in pairwise(qubits):
        near, far = p.pair(left.node, right.node)
        p.cx(left, near)
        p.cx(right, far)
        differences.append(p.measure(near, free=True) ^ p.measure(far, free=True))
    flipped = 0
    for qubit, difference in zip(qubits[1:], differences):
        flipped = p.compute(qubit.node, flipped ^ difference)  # does it differ from the first?
        with p.when(flipped):
            p.x(qubit)
    p.output("q", *qubits)
    return p


if __name__ == "__main__":
    print(inquir.cost(ghz(100)).as_dict())
