from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp

from inquir.dialects import circuit
from inquir.dialects.modules import machine_of, units
from inquir.passes.idle_qubits import drop_idle_qubits
from inquir.passes.listing import CircuitView
from inquir.passes.strategy import StrategyPass
from inquir.planning.sequential import fill


@dataclass(frozen=True)
class Partition(StrategyPass):
    """Gives every qubit that has none a node to start on."""

    name = "partition"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        options = self.options
        for program in units(op, circuit.ProgramOp):
            drop_idle_qubits(program, machine := machine_of(program), options)
            view = CircuitView(program)
            view.require_fit(machine)
            listing = view.listing
            start = listing.start
            if options.strategy == "optimize":
                from inquir.planning.search.portfolio import choose_placement

                start = choose_placement(listing, machine, options)
            nodes = fill(start, machine, range(listing.width), range(len(machine.nodes)))
            for qubit, node in zip(view.qubits, nodes):
                if qubit.node is None:
                    qubit.place(node)
