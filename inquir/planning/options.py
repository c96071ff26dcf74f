"""The choices that a user makes about a compilation."""

from dataclasses import dataclass
from typing import NamedTuple

from inquir.errors import require_choice, require_seed, require_tolerance

STRATEGIES = ("optimize", "baseline", "teledata")
OBJECTIVES = ("balanced", "pairs", "latency", "fidelity")
ISSUE_POLICIES = ("dataflow", "in-order", "just-in-time")
EFFORTS = (0, 1, 2, 3)
DEFAULT_EFFORT = 1


class Figures(NamedTuple):
    pairs: int
    time: float
    faults: float
    """The expected number of faults, which is -ln `error_free`."""


@dataclass(frozen=True)
class Options:
    strategy: str = STRATEGIES[0]
    objective: str = OBJECTIVES[0]
    effort: int = DEFAULT_EFFORT
    seed: int = 0
    issue: str = ISSUE_POLICIES[0]
    tolerance: float = 0
    ignore_distance: bool = False

    def __post_init__(self) -> None:
        require_choice("strategy", self.strategy, STRATEGIES)
        require_choice("objective", self.objective, OBJECTIVES)
        require_choice("effort", self.effort, EFFORTS)
        require_seed(self.seed)
        require_choice("issue policy", self.issue, ISSUE_POLICIES)
        require_tolerance(self.tolerance)

    def rank(self, figures: Figures) -> tuple[float, ...]:
        """The less the better, under the objective. Faults break ties before anything else."""
        pairs, time, faults = figures
        own = {"pairs": pairs, "latency": time, "fidelity": faults}
        # With no pair at all the product would hide the time, so that counts as half a pair.
        return own.get(self.objective, max(pairs, 0.5) * time), faults, pairs, time
