"""Passes that work on a circuit's listing. Several in a row can share one reading of the IR."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.dialects import circuit
from inquir.dialects.modules import units
from inquir.passes.listing import CircuitView


@dataclass(frozen=True)
class CircuitPass(ModulePass, ABC):
    @abstractmethod
    def transform(self, view: CircuitView) -> None: ...

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, circuit.ProgramOp):
            view = CircuitView(program)
            self.transform(view)
            view.write_back()


@dataclass(frozen=True)
class _Fused(CircuitPass):
    name = "fused"
    first: CircuitPass
    second: CircuitPass

    def transform(self, view: CircuitView) -> None:
        self.first.transform(view)
        self.second.transform(view)


def fused(passes: Iterable[ModulePass]) -> list[ModulePass]:
    """Passes with the same result, for when nobody looks at the IR between them."""
    result: list[ModulePass] = []
    for step in passes:
        if result and isinstance(last := result[-1], CircuitPass) and isinstance(step, CircuitPass):
            result[-1] = _Fused(last, step)
        else:
            result.append(step)
    return result
