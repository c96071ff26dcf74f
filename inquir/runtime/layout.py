"""Checks a program against its machine's sites, coupling maps, gates, ports and repeaters."""

from collections.abc import Hashable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.unrolling import loops_in
from inquir.machine.model import Machine
from inquir.runtime.program import Finding, Program


class _Place(NamedTuple):
    """A site where a qubit may be. If a branch gave the qubit: that branch, and the arm's guard."""

    site: int
    branch: Hashable = None
    guard: int = 0


def layout_faults(program: Program) -> Iterator[Finding]:
    machine, loops = program.machine, loops_in(program.unit.code if program.unit else ())
    variables = {qubit for loop in loops for entry in loop.entries for qubit in entry.moved}
    for node, code in zip(program.nodes, program.code):
        if not 0 <= node < len(machine.nodes):
            continue
        places: dict[int, set[_Place]] = {}
        for step in code:
            if machine.nodes[node].repeater and (slot := _hosted_qubit(step)):
                cause = f"node {node} is a repeater, and cannot hold {slot}"
                yield Finding("repeater", cause, step.position)
            if type(step) is ins.Init or type(step) is ins.GenEnt:
                if fault := _site_fault(step, machine):
                    yield Finding("site", fault, step.position)
                elif step.pool.site is not None:
                    places[step.qubits[0]] = {_Place(step.pool.site)}
            elif type(step) is ins.Yield and step.moved[0] in variables and step.moved[0] in places:
                sites = (
                    {each.site for each in places.get(q, ())} for q in step.qubits + step.moved
                )
                if next(sites) != next(sites):
                    cause = "a turn must leave each qubit at the site where it began"
                    yield Finding("site", cause, step.position)
            elif type(step) is ins.Yield:
                for given in places.get(step.qubits[0], ()):
                    place = _Place(given.site, step.origin, step.guard)
                    places.setdefault(step.moved[0], set()).add(place)
            elif step.gate and (lack := machine.nodes[node].refusal(step.gate)):
                advice = "; lower-to-native translates it"
                yield Finding("gate", f"node {node} {lack}{advice}", step.position)
            elif len(step.qubits) > 1 and type(step) is not ins.Arm:
                for a, b in _meeting_sites([places.get(qubit, set()) for qubit in step.qubits]):
                    if not machine.nodes[node].couples(a, b):
                        cause = f"sites {a} and {b} of node {node} are not coupled"
                        yield Finding("coupling", cause, step.position)
                    elif step.gate and (lack := machine.nodes[node].refusal(step.gate, (a, b))):
                        yield Finding("gate", f"node {node} {lack}", step.position)


def _hosted_qubit(step: Instruction) -> str | None:
    if type(step) is ins.Init or (type(step) is ins.Output and step.qubits):
        return step.slot
    return None


def _site_fault(step: ins.Init | ins.GenEnt, machine: Machine) -> str | None:
    node, site = step.node, step.pool.site
    if site is None:
        return "on a laid-out machine, each new qubit needs 'at'" if machine.is_laid_out else None
    if not machine.is_laid_out:
        return f"a qubit is put at site {site}, but the machine is not laid out"
    if not machine.pool_size(step.pool):
        return f"node {node} has no site {site}; it has {machine.nodes[node].num_of_qubits}"
    if type(step) is ins.GenEnt and (node, step.peer) in machine.link_between:
        ports = sorted({here for here, _ in machine.ports(node, step.peer)})
        if site not in ports:
            return f"site {site} of node {node} is no port to node {step.peer}, unlike {ports}"
    return None


def _meeting_sites(operands: list[set[_Place]]) -> list[tuple[int, int]]:
    """The sites of consecutive operands, but for those that are in two arms of one branch."""
    return sorted(
        {
            (a.site, b.site)
            for both in pairwise(operands)
            for a, b in product(*both)
            if a.site != b.site and (a.branch is not b.branch or a.guard == b.guard)
        }
    )
