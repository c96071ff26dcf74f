from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.dialects.builder import write_back
from inquir.dialects.modules import holds_counted_loops
from inquir.dialects.reading import unrolled_unit
from inquir.frontends.kernels import lowered_units
from inquir.passes.flat_pass import flattened


@dataclass(frozen=True)
class UnrollLoops(ModulePass):
    """Replaces each `repeat` by its turns, at any level. Loops on measurements stay."""

    name = "unroll-loops"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for unit in filter(holds_counted_loops, lowered_units(op)):
            write_back(unrolled_unit(flattened(unit)))
