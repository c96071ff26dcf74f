"""The choices that a user makes about an estimate."""

from dataclasses import dataclass

from inquir.errors import InputError, require_choice

BEVERLAND, CIRCUIT_LEVEL = MODELS = ("beverland", "circuit-level")
VOLUME, QUBITS, TIME = GOALS = ("volume", "qubits", "time")
STRATEGIES = ("optimize", "baseline")
_SMALLEST_CHANCE = 1e-30


@dataclass(frozen=True)
class Request:
    error_budget: float = 0.01
    model: str = BEVERLAND
    minimise: str = VOLUME
    t_error: float | None = None

    def __post_init__(self) -> None:
        _require_chance("error budget", self.error_budget)
        if self.t_error is not None:
            _require_chance("error of a T gate", self.t_error)
        require_choice("model", self.model, MODELS)
        require_choice("figure to minimise", self.minimise, GOALS)


def _require_chance(what: str, value: object) -> None:
    if not (isinstance(value, int | float) and _SMALLEST_CHANCE <= value < 1):
        allowed = f"at least {_SMALLEST_CHANCE:g} and below 1"
        raise InputError(f"the {what} must be a number of {allowed}, not {value!r}")
