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
from inquir.planning.options import Options
from inquir.planning.placing.placement import placements_for, prices_for
from inquir.planning.resynthesis.regions import resynthesised
from inquir.planning.rewrites import rewritten
from inquir.planning.routes import Routes
from inquir.planning.search.portfolio import Portfolio
from inquir.planning.working_copies import as_if_read_only, detours, with_working_copies
from inquir.rewriting.blocks import with_blocks
from inquir.rewriting.peephole import cancelled


def candidates(written: Form, listing: Listing, fitting: list[Capacity]) -> list[Form]:
    """The forms to search: the most promising first, and the `written` one last, if at all."""
    listings = list(rewritten(listing))
    forms = [
        written if each.is_like(listing) else Form(each, fitting)
        for each in (form.with_items(with_blocks(form.items)) for form in listings)
    ]
    for capacity in fitting if forms[0].tasks.count <= tuning.FEW_TASKS else fitting[:1]:
        for placed, start in _made_for_a_placement(listings[0], forms[0], capacity):
            forms.append(_form_for(placed, start, capacity))
    if forms[0].tasks.count <= tuning.TASKS_RESYNTHESISED_AGAIN:
        forms += _luckiest(forms, _drawn(listings[0], forms[0], fitting))
    tasks = written.tasks.count
    has_chance = tasks <= tuning.FEW_TASKS or (
        tasks <= tuning.MANY_TASKS and forms[0].tasks.count > tuning.TASKS_LEFT * tasks
    )
    distinct: list[Form] = []
    for form in forms + [written] * has_chance:
        if form.suggested or not any(map(form.has_the_tasks_of, distinct)):
            distinct.append(form)
    return distinct


def _form_for(listing: Listing, start: list[int], capacity: Capacity) -> Form:
    return Form(listing.with_items(with_blocks(listing.items)), [capacity], start)


def _drawn(listing: Listing, form: Form, fitting: list[Capacity]) -> Iterator[Form]:
    """Resynthesises the circuit for each placement along a random walk.

    Placements of the same price can give gates that differ widely in pairs and time.
    """
    draws = min(tuning.MOST_DRAWS, tuning.TASKS_DRAWN // max(1, form.tasks.count))
    for capacity in fitting:
        placements, routes = placements_for(form, capacity, "pairs"), Routes(capacity.machine)
        nodes, seen = placements.first(), set[tuple[int, ...]]()
        for _ in range(draws // len(fitting) if placements.movable else 0):
            for _ in range(tuning.NUDGES_PER_DRAW):
                nodes = placements.nudged(nodes)
            regions = resynthesised(listing, routes, nodes)
            if regions and (key := tuple(regions[1])) not in seen:
                seen.add(key)
                yield _form_for(listing.with_items(cancelled(regions[0])), regions[1], capacity)


def _luckiest(known: list[Form], drawn: Iterator[Form]) -> list[Form]:
    """Those of the drawn forms that a brief search ranks among the best few of all forms."""
    if not (new := list(drawn)):
        return []
    ranks: dict[tuple[float, ...], Form] = {}
    for form in known + new:
        ranks.setdefault(_probed(form), form)
    return [ranks[rank] for rank in sorted(ranks)[: tuning.DRAWS_KEPT] if ranks[rank] in new]


def _probed(form: Form) -> tuple[float, ...]:
    bound, capacity = min(form.capacities.items())
    (portfolio := Portfolio(form, capacity, bound, Options())).probe()
    return portfolio.rank


def _made_for_a_placement(
    listing: Listing, form: Form, capacity: Capacity
) -> Iterator[tuple[Listing, list[int]]]:
    """The circuit resynthesised, and with working copies, each with the placement that it suits."""
    machine, placements = capacity.machine, placements_for(form, capacity, "pairs")
    targets = [(Routes(machine), start := placements.first())]
    if form.tasks.count <= tuning.TASKS_RESYNTHESISED_AGAIN and placements.best != start:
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
