from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.dialects import circuit
from inquir.dialects.modules import units
from inquir.passes.listing import CircuitView
from inquir.planning.rewriting.blocks import with_blocks


@dataclass(frozen=True)
class FormBlocks(ModulePass):
    """Groups gates into `circuit.block`s, and says in which basis each qubit can be shared."""

    name = "form-blocks"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, circuit.ProgramOp):
            view = CircuitView(program)
            view.rewrite(with_blocks(view.listing.items))
