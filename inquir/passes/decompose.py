from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.dialects import circuit
from inquir.dialects.modules import units
from inquir.passes.listing import CircuitView
from inquir.planning.decomposition import decomposed


@dataclass(frozen=True)
class Decompose(ModulePass):
    """Rewrites every gate, exactly, into the gates of InQuIR.

    `keep-controls` stops at x, z and p under controls, which the optimiser distributes whole.
    """

    name = "decompose"
    keep_controls: bool = False

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, circuit.ProgramOp):
            view = CircuitView(program)
            view.rewrite(decomposed(view.listing.items, keep_controls=self.keep_controls))
