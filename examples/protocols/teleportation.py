"""Teleportation, written out. `p.teleport(qubit, node)` does the same."""

import inquir

ALICE, BOB = 0, 1


def teleportation() -> inquir.Protocol:
    p = inquir.Protocol("linear:2")
    state, arrived = p.qubit(ALICE, "q[0]"), p.qubit(BOB)
    near, far = p.pair(ALICE, BOB)
    p.cx(state, near)
    p.h(state)
    phase, flip = p.measure(state, free=True), p.measure(near, free=True)
    with p.when(flip):  # Bob's qubit needs these bits, so he is sent them
        p.x(far)
    with p.when(phase):
        p.z(far)
    p.swap(far, arrived)
    p.output("q", arrived)
    return p


if __name__ == "__main__":
    print(inquir.verify("qreg q[1]; id q;", teleportation()))
