from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp

from inquir.dialects import circuit
from inquir.dialects.building import position_of
from inquir.dialects.modules import machine_of, units
from inquir.errors import InputError
from inquir.machine.model import Machine
from inquir.passes.idle_qubits import drop_idle_qubits
from inquir.passes.listing import CircuitView
from inquir.passes.rendering import hoist_foreign_operations, replace_with_steps
from inquir.passes.strategy import StrategyPass
from inquir.planning.decomposition import decomposed
from inquir.planning.items import Listing
from inquir.planning.options import Options
from inquir.planning.steps import Step
from inquir.planning.teledata import Teledata
from inquir.planning.telegates import Telegates


@dataclass(frozen=True)
class InsertTelegates(StrategyPass):
    """Lowers a placed circuit to `remote`, choosing how each gate across nodes is done."""

    name = "insert-telegates"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        options = self.options
        for program in units(op, circuit.ProgramOp):
            hoist_foreign_operations(program)
            drop_idle_qubits(program, machine := machine_of(program), options)
            view = CircuitView(program)
            view.require_fit(machine)
            for qubit in view.qubits:
                if qubit.node is None:
                    cause = f"{qubit.slot.data} has no node yet; run the pass partition first"
                    raise InputError(cause, position_of(qubit))
            replace_with_steps(view, _plan(view.listing, machine, options))


def _plan(listing: Listing, machine: Machine, options: Options) -> list[Step]:
    if options.strategy == "optimize":
        from inquir.planning.search.portfolio import choose_steps

        return choose_steps(listing, machine, options)
    listing.items = decomposed(listing.items, keep_controls=False)
    if options.strategy == "teledata":
        return Teledata(listing, machine).plan()
    return Telegates(listing).plan()
