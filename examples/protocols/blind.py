"""Blind computation on one wire (Broadbent, Fitzsimons and Kashefi, arXiv:0807.4154).

The server applies H Rz(k pi/4) to |+> for each of the client's secret numbers k, and measures in
the X basis. It learns neither them nor the result.
"""

from math import pi

import inquir

CLIENT, SERVER = 0, 1


def blind(secret: list[int], *, show_server: bool = False) -> inquir.Protocol:
    p = inquir.Protocol("linear:2")
    masks, qubits = [], []
    for _ in range(len(secret) + 1):
        masks.append(p.random(CLIENT, 3))
        qubits.append(qubit := p.qubit(CLIENT))
        p.h(qubit)
        p.rz(masks[-1] * (pi / 4), qubit)
        p.teleport(qubit, SERVER)
        if len(qubits) > 1:
            p.cz(qubits[-2], qubit)

    x = z = p.compute(CLIENT, 0)  # the Paulis that earlier outcomes have left on the next qubit
    for k, mask, qubit in zip([*secret, 0], masks, qubits):
        flip = p.random(CLIENT)
        wanted = x.choose(-k % 8, k % 8).resized(3)
        angle = p.compute(CLIENT, wanted - mask + ((z ^ flip) << 2), name="angle")
        p.rz(angle * (pi / 4), qubit)
        p.h(qubit)
        outcome = p.measure(qubit, free=True)
        x, z = p.compute(CLIENT, outcome ^ flip), x
        if show_server:
            p.output("view", p.compute(SERVER, angle), outcome)
    p.output("result", x)
    return p


if __name__ == "__main__":
    print(inquir.run(blind([1, 2])))
    print(*blind([1, 2]).received(SERVER), sep="\n")
