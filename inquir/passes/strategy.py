"""The arguments that the passes which make a strategy's decisions have in common."""

from abc import ABC
from dataclasses import dataclass

from xdsl.passes import ModulePass

from inquir.planning.options import Options


@dataclass(frozen=True)
class StrategyPass(ModulePass, ABC):
    strategy: str = Options.strategy
    objective: str = Options.objective
    effort: int = Options.effort
    seed: int = Options.seed

    @property
    def options(self) -> Options:
        return Options(self.strategy, self.objective, self.effort, self.seed)
