"""A partitioning pass of one's own, in place of inquir's."""

from dataclasses import dataclass
from pathlib import Path

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass, PassPipeline
from xdsl.universe import Universe

import inquir
from inquir.dialects import circuit


@dataclass(frozen=True)
class RoundRobin(ModulePass):
    """Deals the qubits out to the nodes like cards."""

    name = "round-robin"
    nodes: int = 4

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in [inner for inner in op.walk() if isinstance(inner, circuit.ProgramOp)]:
            for number, qubit in enumerate(program.qubits):
                qubit.place(number % self.nodes)


# The steps of `inquir-opt --distribute`, with the rewrites as passes of their own, and ours added.
# `insert-telegates` places only the qubits that have no node yet.
PIPELINE = (
    'set-machine{topology="ring:4"},decompose{keep-controls=true},merge-toffolis,'
    "simplify-circuit,form-blocks,round-robin,insert-telegates,route-entanglement,"
    "expand-shares,defer-corrections,project-processes"
)

source = Path(__file__).with_name("adder.qasm")
module = inquir.load(source)
passes = Universe.get_multiverse().all_passes | {RoundRobin.name: lambda: RoundRobin}
PassPipeline.parse_spec(passes, PIPELINE).apply(Context(), module)

print("round robin: ", inquir.cost(module).epr_pairs, "pairs")
print("inquir's own:", inquir.cost(inquir.distribute(source, "ring:4")).epr_pairs, "pairs")
print(inquir.verify(source, module))
