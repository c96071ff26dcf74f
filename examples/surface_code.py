"""Plots the logical error of a surface code on two nodes against the fidelity of their link.

python examples/surface_code.py PLOT.png [MOST_SHOTS]
"""

import sys
from functools import cache

import matplotlib.pyplot as plt
import sinter
import stim

import inquir

ERRORS = {"single_gate_error": 1e-3, "local_cx_error": 1e-3, "measure_error": 1e-3}


@cache
def compiled(distance: int, basis: str):
    code = f"surface_code:rotated_memory_{basis}"
    source = stim.Circuit.generated(code, distance=distance, rounds=distance)
    return inquir.distribute(source, "linear:2")


def task(distance: int, basis: str, fidelity: float) -> sinter.Task:
    machine = inquir.Machine(set=ERRORS | {"fidelity": fidelity})
    program = inquir.distribute(compiled(distance, basis), machine)
    noisy = stim.Circuit(inquir.export(program, "stim", noisy=True))
    return sinter.Task(circuit=noisy, json_metadata={"d": distance, "b": basis, "f": fidelity})


def main(plot: str, most_shots: str = "1000000") -> None:
    fidelities = (0.7, 0.8, 0.9, 0.95, 0.98, 0.999)
    stats = sinter.collect(
        tasks=[task(d, basis, f) for d in (3, 5, 7) for basis in "xz" for f in fidelities],
        decoders=["pymatching"],
        max_shots=int(most_shots),
        max_errors=300,
        num_workers=2,
    )
    figure, axes = plt.subplots(1, 2, sharey=True, figsize=(8, 3.5), layout="constrained")
    for basis, own in zip("xz", axes):
        sinter.plot_error_rate(
            ax=own,
            stats=[each for each in stats if each.json_metadata["b"] == basis],
            x_func=lambda each: each.json_metadata["f"],
            group_func=lambda each: f"distance {each.json_metadata['d']}",
            failure_units_per_shot_func=lambda each: each.json_metadata["d"],
        )
        own.set(title=f"{basis.upper()} memory", xlabel="fidelity of a pair", yscale="log")
    axes[0].set(ylabel="logical error a round")
    axes[0].legend()
    figure.savefig(plot)


if __name__ == "__main__":
    main(*sys.argv[1:])
