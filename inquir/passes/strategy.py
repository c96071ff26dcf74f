"""The arguments that the passes which make a strategy's decisions have in common."""

from abc import ABC
from dataclasses import dataclass

from xdsl.passes import ModulePass

from inquir.errors import InputError
from inquir.planning.options import Options

Number = float | int | str
"""xDSL prints a float such as 1e-09, but reads it back as a word."""


def number(argument: Number) -> float:
    try:
        return float(argument) if isinstance(argument, str) else argument
    except ValueError:
        raise InputError(f"expected a number, not {argument!r}") from None


@dataclass(frozen=True)
class StrategyPass(ModulePass, ABC):
    strategy: str = Options.strategy
    objective: str = Options.objective
    effort: int = Options.effort
    seed: int = Options.seed

    @property
    def options(self) -> Options:
        return Options(self.strategy, self.objective, self.effort, self.seed)
