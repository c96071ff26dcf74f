from dataclasses import dataclass, fields

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.ir import Operation
from xdsl.passes import ModulePass

from inquir.dialects.attributes import MachineAttr
from inquir.dialects.modules import (
    COST_KEY,
    MACHINE_KEY,
    SAFETY_KEY,
    demand_of,
    find_machine,
)
from inquir.frontends.kernels import lowered_units
from inquir.machine.choice import Demand, MachineChoice
from inquir.machine.settings import parse_settings


@dataclass(frozen=True)
class SetMachine(ModulePass):
    """Attaches the machine to the module. Without a topology, one already there is kept.

    `set` is text as `--set` takes it, such as `set="fidelity=0.99,latency=50"`.
    """

    name = "set-machine"
    topology: str | None = None
    qubits_per_node: int | None = None
    link_capacity: int | None = None
    node: str | None = None
    ports: int | None = None
    hardware: str | None = None
    set: str | None = None

    @property
    def choice(self) -> MachineChoice:
        sizes = (self.qubits_per_node, self.link_capacity)
        values = (self.hardware, parse_settings(self.set))
        return MachineChoice(self.topology, *sizes, self.node, self.ports, *values)

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        attach_machine(op, self.choice)


def machine_pass(arguments: object) -> SetMachine:
    """The pass for parsed flags, or for another pass that has the same arguments."""
    return SetMachine(*(getattr(arguments, field.name) for field in fields(SetMachine)))


def attach_machine(module: ModuleOp, choice: MachineChoice) -> None:
    found = lowered_units(module)
    demand = Demand(*map(max, zip(*map(demand_of, found))))
    # An operation further in that names a machine of its own would hide the module's.
    holders: dict[Operation, None] = {module: None}
    for unit in found:
        op: Operation | None = unit
        while op is not None and op is not module:
            op.attributes.pop(COST_KEY, None)
            op.attributes.pop(SAFETY_KEY, None)
            if MACHINE_KEY in op.attributes:
                holders[op] = None
            op = op.parent_op()
    module.attributes.pop(COST_KEY, None)
    for holder in holders:
        holder.attributes[MACHINE_KEY] = MachineAttr(choice.resolve(demand, find_machine(holder)))
