"""The surface code on a machine's physical qubits: its size, its speed and how often it fails."""

from math import isqrt
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.estimation.request import BEVERLAND, CIRCUIT_LEVEL, Request
from inquir.gates.table import CX
from inquir.machine.model import Machine
from inquir.machine.operations import MEASURE

ASSUMED_ERROR = 1e-3
"""For a machine that states no error rates."""
DISTANCES = range(1, 200, 2)
_THRESHOLDS = {BEVERLAND: 0.01, CIRCUIT_LEVEL: 0.00743}


class SurfaceCode(NamedTuple):
    model: str
    physical_error: float
    round_time: float
    """The time in which every check is measured once."""
    t_error: float
    """That of the T states that go into a factory."""

    @staticmethod
    def on(machine: Machine, request: Request) -> "SurfaceCode":
        """All modules share one code, which has to suit the noisiest and the slowest of them."""
        (error, key), model = worst_error(machine), request.model
        if error >= _THRESHOLDS[model]:
            raise MachineError(
                f"{key} is {error:g}, which is not below the threshold of {_THRESHOLDS[model]:g} "
                f"in the model '{model}', so no code distance helps; lower it, such as with "
                f"--set {key}={ASSUMED_ERROR:g}"
            )
        time = max(4 * node.longest(CX) + 2 * node.longest(MEASURE) for node in {*machine.nodes})
        if not time:
            raise MachineError("a round of the code takes no time; give measure_cost a value")
        error = error or ASSUMED_ERROR
        return SurfaceCode(model, error, time, request.t_error or error)

    def step_time(self, distance: int) -> float:
        return distance * self.round_time

    def suppression(self, distance: int) -> float:
        return (self.physical_error / _THRESHOLDS[self.model]) ** ((distance + 1) // 2)

    def step_error(self, distance: int) -> float:
        """That one tile fails in one step. Beverland et al. charge the step, and Jacinto et al.
        (arXiv:2504.08891) each of its rounds."""
        return (0.03 if self.model == BEVERLAND else 0.1 * distance) * self.suppression(distance)


def worst_error(machine: Machine) -> tuple[float, str]:
    return max(node.worst_error() for node in {*machine.nodes})


def tile_qubits(distance: int) -> int:
    return 2 * distance**2


def tiles_for(qubits: int) -> int:
    """2n + ceil(sqrt(8n)) + 1: the logical qubits, and the lanes through which steps reach them."""
    return 2 * qubits + isqrt(8 * qubits - 1) + 2 if qubits else 0
