from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.dialects import circuit
from inquir.dialects.modules import units
from inquir.passes.listing import CircuitView
from inquir.planning.rewriting.toffolis import merged, with_toffolis


@dataclass(frozen=True)
class MergeToffolis(ModulePass):
    """Recognises decomposed Toffolis, and merges ladders of them into one controlled X."""

    name = "merge-toffolis"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, circuit.ProgramOp):
            view = CircuitView(program)
            view.rewrite(merged(with_toffolis(view.listing.items)))
