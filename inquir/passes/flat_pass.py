"""Passes that work on the flat form. Several in a row share one reading and one writing of the IR.

They are not rewrite patterns, since one such pass on a large program takes longer as a pattern than
that reading and writing together. `docs/architecture.md` has the figures.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.dialects import circuit
from inquir.dialects.branches import flatten_branches
from inquir.dialects.builder import write_back
from inquir.dialects.common import UnitOp
from inquir.dialects.reading import FlatUnit, read_unit
from inquir.frontends.kernels import lowered_units


@dataclass(frozen=True)
class FlatPass(ModulePass, ABC):
    level: ClassVar[type[UnitOp]]
    """The kind of circuit or program that it changes. It leaves the others alone."""

    @abstractmethod
    def transform(self, unit: FlatUnit) -> None: ...

    def check_arguments(self) -> None:
        """Raises an error for bad ones, even if the module holds nothing to change."""

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        Fused((self,)).apply(ctx, op)


@dataclass(frozen=True)
class Fused(ModulePass):
    """Flat passes that run one after the other, with no IR between them."""

    name = "fused"
    passes: tuple[FlatPass, ...]

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for unit in self.transformed(op):
            write_back(unit)

    def transformed(self, op: ModuleOp) -> list[FlatUnit]:
        """What the passes make of each unit that concerns them, before it is written as IR."""
        for step in self.passes:
            step.check_arguments()
        units = []
        for found in lowered_units(op):
            if any(step.level is type(found) for step in self.passes):
                unit = flattened(found)
                for step in self.passes:
                    if step.level is unit.level:
                        step.transform(unit)
                units.append(unit)
        return units


def flattened(op: UnitOp) -> FlatUnit:
    """It changes a circuit in place, if that is written with `scf.if`."""
    if isinstance(op, circuit.ProgramOp):
        flatten_branches(op)
    return read_unit(op)


def fused(passes: Iterable[ModulePass]) -> list[ModulePass]:
    """Passes with the same result, for when nobody looks at the IR between them."""
    result: list[ModulePass] = []
    for step in passes:
        if not isinstance(step, FlatPass):
            result.append(step)
        elif result and isinstance(last := result[-1], Fused):
            result[-1] = Fused((*last.passes, step))
        else:
            result.append(Fused((step,)))
    return result
