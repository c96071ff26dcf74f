"""An estimate's figures, and what limits the run."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from inquir.estimation.links import seam_noise, seam_rate
from inquir.estimation.request import BEVERLAND
from inquir.estimation.sizing import Design, Sizer
from inquir.estimation.surface_code import tile_qubits
from inquir.support.display import Shown
from inquir.support.progress import track

OPEN_LOOPS = "The figures are for one turn of each loop on a measurement, and so a lower bound."
SECOND = 1e9
_NOTICEABLE = 0.01
"""What adds less than this part to the time does not limit it."""
_MOST_REFINEMENTS = 8
_FITTED_ERRORS, _FITTED_SEAM_NOISE, _FITTED_DISTANCE = (5e-4, 1e-3), 0.05, 13
_MICROSOFTS_DISTANCE = 50


class Sized(NamedTuple):
    """A layout with its best design."""

    sizer: Sizer
    design: Design
    goal: str
    topology: str | None


@dataclass(frozen=True, repr=False)
class Estimate(Shown):
    """Times are in nanoseconds, and rates in raw pairs a second on one link."""

    modules: int
    physical_qubits: int
    largest_module: int
    distance: int
    factories: int
    t_states: int
    logical_pairs: int
    raw_pairs: float
    total_time: float
    error: float
    """The expected number of failures, which bounds the chance of any."""
    needed_pair_rate: float
    """Past this, the links add less than 1% to the time. It is 0 if none is used."""
    limited_by: str
    """`links`, `factories`, or `gates` where the modules hardly wait for either."""
    logical_qubits: int
    extrapolated: bool
    """A formula is used outside its fitted range. The notes say which."""
    lower_bound: bool
    model: str
    error_budget: float
    topology: str | None
    qubits_by_use: dict[str, int]
    error_by_cause: dict[str, float]
    counts: dict[str, float]
    """The logical operations of all modules, and the T gates that a rotation takes."""
    factory: dict[str, Any] | None
    each_module: list[dict[str, Any]]
    each_link: list[dict[str, Any]]
    notes: list[str]
    one_chip: "Estimate | None" = None
    """The same circuit on one module of any size."""
    _sized: Sized = field(compare=False, kw_only=True)
    _tried: Sequence[Sized] = field(default=(), compare=False, kw_only=True)

    def as_dict(self) -> dict[str, Any]:
        """The figures under their JSON keys."""
        values = {f.name: getattr(self, f.name) for f in fields(self) if f.name[0] != "_"}
        chip = values.pop("one_chip")
        return values | ({"one_chip": chip.as_dict()} if chip else {})

    def __str__(self) -> str:
        from inquir.estimation.wording import as_text

        return as_text(self)


def summarised(sized: Sized, budget: float, notes: list[str]) -> Estimate:
    sizer, design, _, topology = sized
    layout, work, factory, k = sizer.layout, sizer.work, design.factory, sizer.t_per_rotation
    modules, links = list(_modules(sizer, design)), list(_links(sizer, design))
    sizes = dict(zip(sizer.pacer.loads, design.sizes))
    data, factories, network = map(sum, zip(*(sizes[load] for load in layout.loads.values())))
    in_data, in_network = sizer.tile_errors(design)
    errors = {
        "data": in_data,
        "factories": sizer.t_states * factory.error if factory else 0,
        "network": in_network + sum(link["logical_pairs"] * link["error"] for link in links),
        "synthesis": sizer.synthesis_error,
    }
    (rate, limit), doubts = _limits(sized), list(_extrapolations(sizer, design))
    return Estimate(
        modules=len(modules),
        physical_qubits=design.qubits,
        largest_module=sum(design.largest),
        distance=design.distance,
        factories=sum(module["factories"] for module in modules),
        t_states=sizer.t_states,
        logical_pairs=sizer.logical_pairs,
        raw_pairs=sum(link["raw_pairs"] for link in links),
        total_time=design.time,
        error=sum(errors.values()),
        needed_pair_rate=rate,
        limited_by=limit,
        logical_qubits=sum(module["logical_qubits"] for module in modules),
        extrapolated=bool(doubts),
        lower_bound=OPEN_LOOPS in notes,
        model=sizer.code.model,
        error_budget=budget,
        topology=topology,
        qubits_by_use={"data": data, "factories": factories, "network": network},
        error_by_cause=errors,
        counts=work._asdict() | {"t_per_rotation": k},
        factory=factory and factory._asdict() | {"levels": [e._asdict() for e in factory.levels]},
        each_module=modules,
        each_link=links,
        notes=[*notes, *doubts],
        _sized=sized,
    )


def _modules(sizer: Sizer, design: Design) -> Iterator[dict[str, Any]]:
    kinds, k = {load: n for n, load in enumerate(sizer.pacer.loads)}, sizer.t_per_rotation
    for node, load in sizer.layout.loads.items():
        yield {
            "node": node,
            "logical_qubits": load.qubits + load.halves,
            "physical_qubits": sum(design.sizes[kinds[load]]),
            "factories": design.factories[kinds[load]],
            "t_states": load.work.t_states(k),
            "steps": load.work.steps(k),
        }


def _links(sizer: Sizer, design: Design) -> Iterator[dict[str, Any]]:
    schemes = dict(zip(sizer.pacer.wires, design.schemes))
    for ends, wire in sizer.layout.wires.items():
        scheme, pairs = schemes[wire], sizer.layout.pairs[ends]
        yield {
            "nodes": list(ends),
            "scheme": str(scheme),
            "logical_pairs": pairs,
            "raw_pairs": pairs * scheme.raw_pairs * wire.raw_pairs,
            "error": scheme.error,
            "physical_qubits": 2 * scheme.memory * tile_qubits(design.distance),
        }


def _limits(sized: Sized) -> tuple[float, str]:
    """The pair rate that is needed, and what the modules wait for longest."""
    (sizer, design, goal, _), rate, links_add = sized, 0.0, 0.0
    pacer, unhindered = sizer.pacer, design
    if sizer.logical_pairs:
        # Faster links shorten the run, which may lower the distance and call for more factories.
        unhindered = sizer.best(goal, pair_time=0, like=design) or design
        rate = _needed_rate(sizer, unhindered)
        if any(wire.pair_time * rate > SECOND for wire in pacer.wires):
            links_add = design.time - unhindered.time
    factories_add = unhindered.time - pacer.time(unhindered.prices)
    if max(links_add, factories_add) <= _NOTICEABLE * unhindered.time:
        return rate, "gates"
    return rate, "links" if links_add >= factories_add else "factories"


def _needed_rate(sizer: Sizer, design: Design) -> float:
    """For a design that was timed with raw pairs that take no time.

    The bounds of the pacer give a pair time that may be short enough. A run at that time either
    confirms it, or adds a bound that gives a shorter one.
    """
    pacer, schemes = sizer.pacer, design.schemes
    # Aiming a little lower mostly saves a run.
    aim, allowed = (design.time * (1 + part * _NOTICEABLE) for part in (0.75, 1))

    def prices(raw: float) -> tuple[float, ...]:
        times = (old if s.is_seam else raw * s.raw_pairs for s, old in zip(schemes, design.prices))
        return (*times, *design.prices[len(schemes) :])

    has_seam = any(scheme.is_seam for scheme in schemes)
    raw = 1 / seam_rate(sizer.code, design.distance) if has_seam else allowed
    for _ in track(range(_MOST_REFINEMENTS), "finding the pair rate", _MOST_REFINEMENTS):
        while pacer.at_least(prices(raw)) > aim:
            raw *= 0.99
        if pacer.time(prices(raw)) <= allowed:
            break
    return SECOND / raw


def _extrapolations(sizer: Sizer, design: Design) -> Iterator[str]:
    levels = design.factory.levels if design.factory else ()
    distance, p = (
        max([design.distance, *(each.distance for each in levels)]),
        sizer.code.physical_error,
    )
    beyond: list[str] = []
    if sizer.code.model == BEVERLAND:
        if distance > _MICROSOFTS_DISTANCE:
            beyond.append(
                f"distance {distance} (Microsoft's estimator stops at {_MICROSOFTS_DISTANCE})"
            )
    else:
        low, high = _FITTED_ERRORS
        if distance > _FITTED_DISTANCE:
            beyond.append(f"distance {distance} (fitted up to {_FITTED_DISTANCE})")
        if not low <= p <= high:
            beyond.append(f"an error rate of {p:g} (fitted from {low:g} to {high:g})")
        seams = (w for w, scheme in zip(sizer.pacer.wires, design.schemes) if scheme.is_seam)
        if (
            noise := max((seam_noise(w.fidelity) for w in seams), default=0)
        ) > _FITTED_SEAM_NOISE * 1.000001:
            beyond.append(f"a seam's noise of {noise:.3g} (fitted up to {_FITTED_SEAM_NOISE})")
    if beyond:
        yield f"Extrapolated to {', and to '.join(beyond)}."
