"""Makes processes of a protocol: it routes the pairs, and projects the one order onto the nodes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from xdsl.dialects.builtin import ArrayAttr, ModuleOp, StringAttr

from inquir.authoring.blocks import Draft
from inquir.dialects import remote
from inquir.dialects.attributes import MachineAttr
from inquir.dialects.builder import write_back
from inquir.dialects.modules import MACHINE_KEY, verify_module
from inquir.dialects.reading import FlatUnit
from inquir.errors import MachineError, Position, counted
from inquir.flat import instructions as ins
from inquir.flat.counters import reaches
from inquir.flat.instructions import Instruction, walk
from inquir.flat.stretches import given_bits
from inquir.flat.unrolling import loops_in
from inquir.machine.choice import Demand, MachineChoice, leaves_capacity_open
from inquir.machine.model import Machine, Pool
from inquir.passes.assign_sites import AssignSites
from inquir.passes.looped_projection import Bodies, LoopedProjection
from inquir.passes.lower_to_native import LowerToNative
from inquir.passes.project_processes import as_processes
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.runtime.loading import load_sound
from inquir.support.registers import Register


class Received(NamedTuple):
    """A bit that a node is sent, and the line of the protocol that makes it."""

    name: str
    sender: int
    position: Position | None


class Lowered(NamedTuple):
    module: ModuleOp
    received: Mapping[int, list[Received]]


def lowered(
    draft: Draft,
    ending: Sequence[Instruction],
    choice: MachineChoice,
    registers: Sequence[str],
) -> Lowered:
    """The program for a draft and the instructions that end it. `registers` names its outputs."""
    code = [*draft.flat(), *ending]
    module, unit, machine = _routed(code, draft, choice)
    if machine.is_laid_out and (branches := [s for s in walk(code) if type(s) is ins.If]):
        raise MachineError("on chips, a branch can hold only gates", branches[0].position)
    AssignSites().transform(unit)
    makers = {bit: step for step in walk(unit.code) for bit in step.written}
    projection = _Projection(unit, machine, draft.pins)
    as_processes(unit, bodies := projection.project(unit.code))
    received = defaultdict[int, list[Received]](list)
    for node, step in ((n, s) for n, body in bodies.items() for s in walk(body)):
        if type(step) is ins.Recv:
            bit, sender = projection.sent[step.result]
            received[node].append(Received(draft.names.get(bit, ""), sender, makers[bit].position))
    LowerToNative().transform(unit)
    sizes = dict.fromkeys(registers, 0)
    for name, _, highest, _ in reaches(code, {}):
        sizes[name] = max(sizes.get(name, 0), highest + 1)
    if sizes:
        unit.op.registers = ArrayAttr(StringAttr(str(Register(*each))) for each in sizes.items())
    load_sound(unit)
    write_back(unit)
    verify_module(module)
    return Lowered(module, received)


def _routed(
    code: list[Instruction], draft: Draft, choice: MachineChoice
) -> tuple[ModuleOp, FlatUnit, Machine]:
    """A named topology gets the qubits and the capacity that the protocol needs, unless stated."""
    claims, most_halves = _peaks(code)
    demand = Demand(on_one_node=max(map(len, claims.values()), default=0))
    machine, capacity = choice.resolve(demand), 1
    while True:
        for node, own in claims.items() if not machine.is_laid_out else ():
            if len(own) > (size := machine.pool_size(Pool(node))):
                cause = f"node {node} has only {counted(size, 'data qubit')}, and all are in use"
                raise MachineError(cause, own[size].position)
        module = ModuleOp([op := remote.ProgramOp()], {MACHINE_KEY: MachineAttr(machine)})
        unit = FlatUnit(op, remote.ProgramOp, code, copy(draft.numbers))
        try:
            RouteEntanglement().transform(unit)
            return module, unit, machine
        except MachineError:
            if capacity > most_halves or not leaves_capacity_open(choice):
                raise
        capacity += 1
        machine = replace(choice, link_capacity=capacity).resolve(demand)


def _peaks(code: list[Instruction]) -> tuple[dict[int, list[Instruction]], int]:
    """What the code holds at once.

    It gives, for each node, the steps with which it first holds 1, 2 and more data qubits; and the
    most halves of pairs on all nodes together.
    """
    claims, pool_of = defaultdict[int, list[Instruction]](list), dict[int, int | None]()
    held, most_halves = defaultdict[int | None, int](int), 0
    for step in walk(code):
        if isinstance(step, ins.Init | ins.Pair):
            node = step.pool.node if isinstance(step, ins.Init) else None
            pool_of.update(dict.fromkeys(step.qubits, node))
            held[node] += len(step.qubits)
            if node is not None and held[node] > len(claims[node]):
                claims[node].append(step)
        elif step.moved:
            pool_of[step.moved[0]] = pool_of[step.qubits[0]]
        elif isinstance(step, ins.Free | ins.EntSwap):
            for qubit in step.qubits:
                held[pool_of[qubit]] -= 1
        most_halves = max(most_halves, held[None])
    return claims, most_halves


class _Projection(LoopedProjection):
    """The compiler's projection, with logic that is pinned to a node and branches on several."""

    def __init__(self, unit: FlatUnit, machine: Machine, pins: Mapping[int, int]) -> None:
        super().__init__(unit.numbers, machine, unit.code)
        self._pins = pins
        self.sent: dict[int, tuple[int, int]] = {}
        """For each received bit, the protocol's bit and the node that sends it."""

    def _home_of(self, step: ins.Logic) -> int | None:
        return self._pins[step.result] if step.result in self._pins else super()._home_of(step)

    def _sent(self, bit: int, source: int, target: int) -> int:
        self.sent[received := super()._sent(bit, source, target)] = bit, source
        return received

    def _local(self, step: Instruction, node: int | None = None) -> None:
        if type(step) is ins.If:
            self._branch(step)
        else:
            super()._local(step, node)

    def _branch(self, branch: ins.If) -> None:
        """Each node that takes part gets a branch of its own, and is sent the condition."""
        body = [step for step in branch.arms[0] if type(step) is not ins.Yield]
        for bit in given_bits(body) if loops_in(body) else ():
            self._settle(bit)
        outer, before, self._bodies = self._bodies, self._copies.copy(), Bodies(list)
        self.project(body)
        given = [then for then, _ in branch.yields]
        homes = {each.result: self._place([each]) for each in given}
        ends, arms = self._hand_over(given, homes), self._bodies
        self._bodies, self._copies, self._origin = outer, before, branch.origin
        skips = self._hand_over([otherwise for _, otherwise in branch.yields], homes)
        heard = {node: self._bit_at(branch.bits[0], node) for node in sorted({*arms, *ends})}
        for node, condition in heard.items():
            then = [*arms[node], *ends[node]]
            self._add(node, ins.If(len(then), (condition,), then + skips[node]))
