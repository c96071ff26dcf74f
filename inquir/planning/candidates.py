"""Rewrites a circuit into the *forms* that are worth a search: circuits that do the same.

Some rewrites help under any placement. Others, such as resynthesis, need to know which gates cross
nodes, so they are made for a first placement, which the form then suggests to the search.
"""

from collections.abc import Iterator
from dataclasses import replace

from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.forms import Form
from inquir.planning.listing import Listing
from inquir.planning.placing.placement import placements_for, prices_for
from inquir.planning.resynthesis.regions import resynthesised
from inquir.planning.rewriting.rewrites import rewritten
from inquir.planning.rewriting.working_copies import as_if_read_only, detours, with_working_copies
from inquir.planning.routes import Routes
from inquir.rewriting.blocks import with_blocks
from inquir.rewriting.peephole import cancelled


def candidates(written: Form, listing: Listing, fitting: list[Capacity]) -> list[Form]:
    """The most promising form comes first. The circuit as written is last, if it has a chance."""
    listings = list(rewritten(listing))
    forms = [
        written if each.is_like(listing) else Form(each, fitting)
        for each in (form.with_items(with_blocks(form.items)) for form in listings)
    ]
    for capacity in fitting if forms[0].tasks.count <= tuning.FEW_TASKS else fitting[:1]:
        for placed, start in _made_for_a_placement(listings[0], forms[0], capacity):
            forms.append(Form(placed.with_items(with_blocks(placed.items)), [capacity], start))
    tasks = written.tasks.count
    has_chance = tasks <= tuning.FEW_TASKS or (
        tasks <= tuning.MANY_TASKS and forms[0].tasks.count > tuning.TASKS_LEFT * tasks
    )
    distinct: list[Form] = []
    for form in forms + [written] * has_chance:
        if form.suggested or not any(map(form.has_the_tasks_of, distinct)):
            distinct.append(form)
    return distinct


def _made_for_a_placement(
    listing: Listing, form: Form, capacity: Capacity
) -> Iterator[tuple[Listing, list[int]]]:
    machine, placements = capacity.machine, placements_for(form, capacity, "pairs")
    targets = [(Routes(machine), start := placements.first())]
    if form.tasks.count <= tuning.TASKS_RESYNTHESISED_TWICE and placements.best != start:
        targets.append((targets[0][0], placements.best))
    if machine.has_errors and form.tasks.count <= tuning.MANY_TASKS:
        clean = placements_for(form, capacity, "fidelity")
        targets.append((Routes(machine, prices_for(form, machine, "fidelity").link), clean.best))
    for routes, nodes in targets:
        if regions := resynthesised(listing, routes, nodes):
            yield listing.with_items(cancelled(regions[0])), regions[1]
    if form.tasks.count > tuning.MANY_TASKS or len(set(start) - {-1}) < 2:
        return
    found, room = list(detours(listing.items, listing.width)), _room(machine, listing)
    if found and room:
        ideal = placements_for(Form(as_if_read_only(listing, found), [room]), room, "pairs")
        sizes = [node.num_of_qubits for node in machine.nodes]
        if copied := with_working_copies(listing, found, ideal.best, sizes):
            yield copied


def _room(machine: Machine, listing: Listing) -> Capacity | None:
    """The machine with one qubit of each node set aside, as far as the circuit still fits."""
    nodes, spare = list(machine.nodes), machine.data_qubits - listing.width
    for index, node in sorted(enumerate(nodes), key=lambda each: -each[1].num_of_qubits):
        if spare and node.num_of_qubits > max(1, listing.start.count(index)):
            nodes[index], spare = replace(node, num_of_qubits=node.num_of_qubits - 1), spare - 1
    smaller = replace(machine, nodes=tuple(nodes))
    return Capacity(smaller, None) if smaller != machine else None
