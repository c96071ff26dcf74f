"""Spreads a logical circuit over modules, with the ordinary planner and passes.

A plan is made for nominal prices, and never for the real rate, fidelity or budget. The same plans
are then on offer whatever those are, which is why a better machine cannot get a worse estimate.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from math import inf
from typing import NamedTuple

from inquir.dialects import circuit
from inquir.dialects.attributes import MachineAttr
from inquir.dialects.modules import MACHINE_KEY
from inquir.dialects.reading import FlatUnit
from inquir.estimation.circuit import work_in
from inquir.estimation.counting import Tally
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.stretches import with_stretches
from inquir.flat.unrolling import recounted
from inquir.flat.writer import Numbering, Writer
from inquir.gates.table import CCX, X
from inquir.machine.logical import FREE, Module, Work
from inquir.machine.model import Link, Machine, Pool
from inquir.machine.operations import MESSAGE
from inquir.passes.defer_corrections import DeferCorrections
from inquir.passes.expand_shares import ExpandShares
from inquir.passes.planning import planned
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.passes.schedule_processes import reorderings
from inquir.passes.trial import adopt_plan
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.runtime.loading import load_sound
from inquir.runtime.program import Program

UNLIMITED = 10**9
"""A node of this size, the most that a machine can state, has no limit."""
_STEP, _T_PER_ROTATION, _PAIR_STEPS = 1000, 16, 4
"""The nominal prices. A pair's is that of its two halves."""
_SLOWEST_LINK = 1000


class Wire(NamedTuple):
    """What a physical link delivers, with all its capacity and after any purification."""

    pair_time: float
    fidelity: float
    raw_pairs: float
    """The pairs that it makes for each that it delivers."""


class Load(NamedTuple):
    """All that sizing needs to know of a module. Most modules of a large machine are alike."""

    work: Work
    qubits: int
    """The logical qubits that hold data."""
    halves: int
    """The logical qubits that hold halves of pairs."""
    wires: tuple[Wire, ...]
    limit: float
    """The most physical qubits that it may have."""


@dataclass
class Layout:
    """A circuit as it is spread over modules. Those that take no part are left out."""

    loads: dict[int, Load]
    wires: dict[tuple[int, int], Wire] = field(default_factory=dict)
    pairs: Counter[tuple[int, int]] = field(default_factory=Counter)
    program: Program | None = None
    """The processes. One module needs none, since its steps simply add up."""


def limit_of(machine: Machine, node: int) -> float:
    size = machine.nodes[node].num_of_qubits
    return inf if size >= UNLIMITED else size


def on_one_module(work: Work, qubits: int, limit: float = inf) -> Layout:
    return Layout({0: Load(work, qubits, 0, (), limit)})


def _wire(machine: Machine, ends: tuple[int, int]) -> Wire:
    supply, link = machine.supplies[ends], machine.link_between[ends]
    return Wire(supply.time / link.pairs_at_once, supply.fidelity, supply.raw_pairs)


def logical_machines(physical: Machine, width: int, capacity: int) -> Iterator[Machine]:
    """The machines to plan for, each with room for just the circuit's qubits.

    If the nodes or the links are unequal, there are more, which make use of the difference.
    """
    sizes = [0 if node.repeater else node.num_of_qubits for node in physical.nodes]
    # Factories and links take much the same from each module, so the small ones may hold less.
    shares = (_shares(width, sizes, part * min(filter(None, sizes))) for part in (0, 0.5, 0.9))
    times = [_wire(physical, (link.a, link.b)).pair_time for link in physical.links]
    quickest = max(min(times, default=0), max(times, default=0) / _SLOWEST_LINK)
    slowness = tuple(max(1, round(time / (quickest or 1))) for time in times)
    for rooms in dict.fromkeys(shares):
        nodes = tuple(
            Module(room, repeater=node.repeater, step_time=_STEP, t_per_rotation=_T_PER_ROTATION)
            for room, node in zip(rooms, physical.nodes)
        )
        for factors in dict.fromkeys(((1,) * len(times), slowness)):
            ends = zip(physical.links, factors)
            links = (Link(k.a, k.b, capacity, factor * _PAIR_STEPS * _STEP) for k, factor in ends)
            yield Machine(nodes, tuple(links))


def _shares(width: int, sizes: Sequence[int], reserved: float) -> tuple[int, ...]:
    """Splits the qubits in proportion to what each size has beyond the reserve."""
    weights = [size and size - int(reserved) for size in sizes]
    exact = [divmod(width * weight, sum(weights)) for weight in weights]
    left = width - sum(whole for whole, _ in exact)
    # Among equals, the first and the last modules have the fewest links, and so the most room.
    order = sorted(range(len(sizes)), key=lambda n: (-exact[n][1], min(n, len(sizes) - 1 - n)))
    lucky = set(order[:left])
    return tuple(whole + (n in lucky) for n, (whole, _) in enumerate(exact))


def distributed(source: FlatUnit, listing: Listing, logical: Machine, options: Options) -> FlatUnit:
    """The circuit as a `remote` program, with every pair on one link."""
    op = circuit.ProgramOp({"registers": source.op.registers} if source.op.registers else {})
    op.attributes[MACHINE_KEY] = MachineAttr(logical)
    unit = FlatUnit(
        op, circuit.ProgramOp, listing.code(), Numbering(listing.width, source.numbers.bits)
    )
    adopt_plan(unit, planned(unit, listing, options, rewrite=False).steps)
    RouteEntanglement().transform(unit)
    return unit


def laid_out(unit: FlatUnit, logical: Machine, physical: Machine) -> Layout:
    """Counts the work of a `remote` program, and turns it into processes."""
    tally, unit = Tally(unit.code), copy(unit)
    unit.replace(with_stretches(tally.priced(unit.code), lambda s: _with_toffolis(s, unit.numbers)))
    ExpandShares().transform(unit)
    # With messages that take for ever, each correction is put off for as long as it can be.
    unhurried = tuple(replace(node, classical_comm_cost=1e30) for node in logical.nodes)
    unit.op.attributes[MACHINE_KEY] = MachineAttr(replace(logical, nodes=unhurried))
    DeferCorrections().transform(unit)
    ProjectProcesses().transform(unit)

    pairs, peaks = +tally.pairs, tally.peaks
    wires = {ends: _wire(physical, ends) for ends in sorted(tally.pairs)}
    loads = {}
    for node in sorted({pool.node for pool in peaks}):
        peers = [peer for peer in logical.neighbours[node] if peaks[Pool(node, peer)]]
        own = tuple(sorted(wires[min(node, peer), max(node, peer)] for peer in peers))
        qubits = peaks[Pool(node)], sum(peaks[Pool(node, peer)] for peer in peers)
        loads[node] = Load(tally.work.get(node, FREE), *qubits, own, limit_of(physical, node))
    nodes = tuple(
        Module(peaks[Pool(n)], classical_comm_cost=node.duration(MESSAGE))
        for n, node in enumerate(physical.nodes)
    )
    links = tuple(
        Link(k.a, k.b, max(1, peaks[Pool(k.a, k.b)], peaks[Pool(k.b, k.a)]), latency=k.latency)
        for k in physical.links
    )
    # Loading marks each instruction with its process, and other plans share some of them.
    unit.replace(recounted(unit.code, lambda loop: loop.count))
    unit.op.attributes[MACHINE_KEY] = MachineAttr(Machine(nodes, links))
    # The planner's order is for nodes that do many things at once, and would make modules wait.
    unit.replace(next(reorderings(unit, lambda step: work_in(step).steps(_T_PER_ROTATION))))
    return Layout(loads, wires, pairs, load_sound(unit))


def _with_toffolis(code: list[Instruction], numbers: Numbering) -> list[Instruction]:
    """Spells out each share of the AND of two qubits, whose usual expansion has seven T gates."""
    out = Writer(numbers)
    for step in code:
        if type(step) is ins.Share and len(step.qubits) > 3:
            out.origin, (first, second, near, far) = step.origin, step.qubits
            out.gate(CCX, (first, second, near))
            out.gate(X, (far,), out.measure(near))
        else:
            out.code.append(step)
    return out.code
