"""The choices that a user makes about an estimate."""

from dataclasses import dataclass

from inquir.errors import InputError, require_choice

BEVERLAND, CIRCUIT_LEVEL = MODELS = ("beverland", "circuit-level")
VOLUME, QUBITS, TIME = GOALS = ("volume", "qubits", "time")
STRATEGIES = ("optimize", "baseline")
_SMALLEST_BUDGET = 1e-30


@dataclass(frozen=True)
class Request:
    error_budget: float = 0.01
    model: str = BEVERLAND
    minimise: str = VOLUME

    def __post_init__(self) -> None:
        budget = self.error_budget
        if not (isinstance(budget, int | float) and _SMALLEST_BUDGET <= budget < 1):
            allowed = f"at least {_SMALLEST_BUDGET:g} and below 1"
            raise InputError(f"the error budget must be a number of {allowed}, not {budget!r}")
        require_choice("model", self.model, MODELS)
        require_choice("figure to minimise", self.minimise, GOALS)
