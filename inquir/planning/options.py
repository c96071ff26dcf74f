"""The choices that a user makes about a compilation."""

from dataclasses import dataclass

from inquir.errors import require_choice, require_seed

STRATEGIES = ("optimize", "baseline", "teledata")
OBJECTIVES = ("balanced", "pairs", "latency")
EFFORTS = (0, 1, 2, 3)
DEFAULT_EFFORT = 1


@dataclass(frozen=True)
class Options:
    strategy: str = STRATEGIES[0]
    objective: str = OBJECTIVES[0]
    effort: int = DEFAULT_EFFORT
    seed: int = 0

    def __post_init__(self) -> None:
        require_choice("strategy", self.strategy, STRATEGIES)
        require_choice("objective", self.objective, OBJECTIVES)
        require_choice("effort", self.effort, EFFORTS)
        require_seed(self.seed)

    def rank(self, pairs: int, time: float) -> tuple[float, float]:
        """The less the better, under the objective."""
        if self.objective == "balanced":
            return (pairs + 1) * time, pairs
        return (pairs, time) if self.objective == "pairs" else (time, pairs)
