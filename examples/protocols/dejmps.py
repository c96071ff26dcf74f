"""One round of DEJMPS distillation (Deutsch et al., PRL 77, 2818), until it succeeds."""

from math import pi

import inquir


def dejmps(fidelity: float) -> inquir.Protocol:
    p = inquir.Protocol(inquir.Machine("linear:2", set={"fidelity": fidelity}))
    kept = p.qubit(0), p.qubit(1)
    with p.do() as until:
        p.entangle(*kept)
        outcomes = []
        for own, check, turn in zip(kept, p.pair(0, 1), (pi / 2, -pi / 2)):
            p.rx(turn, own)
            p.rx(turn, check)
            p.cx(own, check)
            outcomes.append(p.measure(check, free=True))
        until(outcomes[0] == outcomes[1])

    # Measuring both halves tells whether the pair still has a bit flip.
    p.output("flip", p.measure(kept[0]) ^ p.measure(kept[1]))
    return p


if __name__ == "__main__":
    run = inquir.run(dejmps(0.8), shots=100_000, noisy=True)
    print(run, run.mean, sep="\n")
