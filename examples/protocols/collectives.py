"""Broadcast and reduce on a line of n nodes, each with n - 1 pairs."""

from itertools import pairwise

import inquir


def broadcast(n: int) -> inquir.Protocol:
    """Turns a|0> + b|1> on node 0 into a|00...0> + b|11...1> on all nodes."""
    p = inquir.Protocol(f"linear:{n}")
    copies = [p.qubit(0, "q[0]"), *map(p.qubit, range(1, n))]
    for source, copy in pairwise(copies):
        near, far = p.pair(source.node, copy.node)
        p.swap(far, copy)
        p.free(far)
        p.cx(source, near)
        with p.when(p.measure(near, free=True)):
            p.x(copy)
    p.output("q", *copies)
    return p


def reduce(n: int) -> inquir.Protocol:
    """Adds the parity of all the other qubits to that of the last node, and leaves them alone."""
    p = inquir.Protocol(f"linear:{n}")
    qubits = [p.qubit(node, f"q[{node}]") for node in range(n)]
    sums = []  # on each further node, the parity of the qubits before it
    for qubit in qubits[:-1]:
        near, far = p.pair(qubit.node, qubit.node + 1)
        for source in (qubit, *sums[-1:]):
            p.cx(source, near)
        with p.when(p.measure(near, free=True)):
            p.x(far)
        sums.append(far)
    p.cx(sums[-1], qubits[-1])
    phase = 0
    for qubit, far in reversed(list(zip(qubits, sums))):
        p.h(far)
        phase = p.compute(far.node, phase ^ p.measure(far, free=True))
        with p.when(phase):
            p.z(qubit)
    p.output("q", *qubits)
    return p
