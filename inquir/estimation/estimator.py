"""The way in: it lays a circuit out on each machine that is allowed, and keeps the best design."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import Any

from inquir import inputs
from inquir.dialects import circuit as circuit_dialect
from inquir.dialects.builder import cloned
from inquir.dialects.modules import find_machine, only_unit
from inquir.errors import InputError, MachineError, require_choice
from inquir.estimation.budgets import better_designs, design_for
from inquir.estimation.circuit import in_given_order, logical_circuit, with_blocks
from inquir.estimation.counting import Tally
from inquir.estimation.layouts import (
    Layout,
    distributed,
    laid_out,
    limit_of,
    logical_machines,
    on_one_module,
)
from inquir.estimation.refusals import smallest_design, too_small
from inquir.estimation.request import QUBITS, STRATEGIES, Request
from inquir.estimation.results import OPEN_LOOPS, Estimate, Sized, summarised
from inquir.estimation.shapes import Shapes
from inquir.estimation.sizing import LAST, Design, Sizer
from inquir.estimation.surface_code import (
    ASSUMED_ERROR,
    SurfaceCode,
    tile_qubits,
    tiles_for,
    worst_error,
)
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.unrolling import has_open_loops, unrolled_size
from inquir.machine.logical import FREE
from inquir.machine.model import Machine
from inquir.passes.flat_pass import flattened
from inquir.passes.planning import is_short
from inquir.planning.listing import Listing
from inquir.planning.options import DEFAULT_EFFORT, Options
from inquir.support.collector import collector_paused
from inquir.support.progress import track

_FEW_GATES, _MANY_GATES = 400, 3000
"""With few, every number of modules is tried. With many, the numbers double."""
_FEW_MODULES = 8
"""On more, plans are dear, and the routes of the baseline too long for it to have a chance."""
_MANY_MODULES = 256
"""Past so many, a plan takes long, and the first that fits is the last."""
_WORTH_GOING_ON = 0.95
"""With many gates, the modules stop doubling unless that has cut the figure to this part."""


def estimate(
    circuit: Any,
    machine: Any = None,
    *,
    error_budget: float = Request.error_budget,
    model: str = Request.model,
    minimise: str = Request.minimise,
    t_error: float | None = None,
    strategy: str = STRATEGIES[0],
    effort: int = DEFAULT_EFFORT,
    seed: int = 0,
    kernel: str | None = None,
) -> Estimate:
    """Sizes an error-corrected machine on which a circuit fails with at most `error_budget`.

    The machine's keys are physical, and its `qubits_per_node` is the most that a module may have.
    If its topology has no size, the number of modules is chosen too. `model` is `beverland` or
    `circuit-level`, and `minimise` is `volume`, `qubits` or `time`. `t_error` is that of a physical
    T gate, if it is not the machine's largest error rate.
    """
    request = Request(error_budget, model, minimise, t_error)
    require_choice("strategy", strategy, STRATEGIES)
    options = Options(strategy, "pairs", effort, seed)
    module = inputs.verified(circuit, kernel=kernel)
    op = only_unit(cloned(module) if module is circuit else module, circuit_dialect.ProgramOp)
    shapes = Shapes(inputs.machine_choice(machine), find_machine(op))
    with collector_paused():
        return _Estimator(op, shapes, request, options).estimate()


class _Estimator:
    def __init__(
        self, op: circuit_dialect.ProgramOp, shapes: Shapes, request: Request, options: Options
    ) -> None:
        self._shapes, self._request, self._options = shapes, request, options
        self._code = SurfaceCode.on(shapes.first, request)
        self._source = flattened(op)
        self._listing = logical_circuit(self._source)
        if not self._listing.width:
            raise InputError("the circuit has no qubits, so there is nothing to estimate")
        self._work = Tally(self._listing.items).work.get(0, FREE)
        self._gates = _planned_size(self._listing.items)
        self._tried: list[tuple[Sizer, str | None]] = []
        self._found: list[Sized] = []
        self._misfit: tuple[Sizer, Design] | None = None
        """Of the layouts that do not fit, the one that needs the smallest modules."""

    def estimate(self) -> Estimate:
        shapes, goal = self._shapes, self._request.minimise
        chip = self._sizer(on_one_module(self._work, self._listing.width))
        one_chip = Sized(chip, design_for(chip, goal) or smallest_design(chip), goal, "linear:1")
        one_chip = self._improved(one_chip, [(chip, "linear:1")]) or one_chip
        self._try(shapes.name if isinstance(shapes.name, str) else None, shapes.first)
        self._try_larger()
        best = min(self._found, key=lambda each: each.design.rank(goal), default=None)
        if better := self._improved(best, self._tried):
            self._found.append(best := better)
        if best is None:
            raise self._refusal()
        notes = list(self._notes())
        beside = summarised(one_chip, self._request.error_budget, notes)
        result = summarised(best, self._request.error_budget, notes)
        return replace(result, one_chip=beside, _tried=self._found)

    def _sizer(self, layout: Layout) -> Sizer:
        return Sizer(layout, self._code, self._request.error_budget)

    def _improved(
        self, best: Sized | None, layouts: Sequence[tuple[Sizer, str | None]]
    ) -> Sized | None:
        """A design for a stricter budget that beats the best, if any of these layouts has one."""
        goal, found = self._request.minimise, None
        for sizer, name in track(layouts, "trying stricter budgets", len(layouts)):
            to_beat = best.design.rank(goal) if best else LAST
            for stricter, design in better_designs(sizer, goal, to_beat):
                best = found = Sized(stricter, design, goal, name)
        return found

    def _layouts(self, machine: Machine) -> Iterator[Layout]:
        listing, hosts = (
            self._listing,
            [n for n, node in enumerate(machine.nodes) if not node.repeater],
        )
        if not hosts:
            raise MachineError("every node of the machine is a repeater, so none can hold a qubit")
        if len(hosts) == 1:
            yield on_one_module(self._work, listing.width, limit_of(machine, hosts[0]))
            return
        for form, strategy in self._forms(len(machine.nodes)):
            options = replace(self._options, strategy=strategy)
            # With every gate paid singly, both controls of a Toffoli gate may come over one link.
            for logical in logical_machines(machine, listing.width, 1 + (strategy == "baseline")):
                yield laid_out(distributed(self._source, form, logical, options), logical, machine)

    def _forms(self, modules: int) -> Iterator[tuple[Listing, str]]:
        """The optimiser sees neither layers nor waiting modules, so small cases get more plans."""
        is_small = modules <= _FEW_MODULES and self._gates <= _MANY_GATES
        if self._options.strategy == "optimize":
            blocks = with_blocks(self._listing)
            if self._work.rotations:
                yield in_given_order(blocks), "optimize"
            if is_small or not self._work.rotations:
                yield blocks, "optimize"
        if is_small or self._options.strategy == "baseline":
            yield self._listing, "baseline"

    def _try(self, name: str | None, machine: Machine) -> float:
        """Gives the least figure of its layouts, which is infinite if none fits."""
        least, goal = inf, self._request.minimise
        for sizer in map(self._sizer, self._layouts(machine)):
            self._tried.append((sizer, name))
            if design := design_for(sizer, goal):
                self._found.append(Sized(sizer, design, goal, name))
                least = min(least, design.rank(goal)[0])
            elif not self._found:
                rough = sizer.tightest(min(sizer.limits), is_rough=True)
                design, before = rough or smallest_design(sizer), self._misfit
                if not before or sum(design.largest) < sum(before[1].largest):
                    self._misfit = sizer, design
        return least

    def _try_larger(self) -> None:
        """Goes through ever more modules, from the fewest that fit, until that stops paying."""
        gates, width = self._gates, self._listing.width
        is_large = gates > _MANY_GATES
        patience = inf if gates <= _FEW_GATES else 1 if is_large else 3
        names, record, idle = self._shapes.larger(width, is_coarse=is_large), inf, 0
        for name, machine in track(self._shapes.machines(names), "trying machines", len(names)):
            if not (self._found or self._might_fit(machine)):
                continue
            try:
                figure = self._try(name, machine)
            except MachineError:  # its links are too noisy, as those of any larger one would be
                if not self._found:
                    raise
                return
            is_better = figure < record * (_WORTH_GOING_ON if is_large else 1)
            record, idle = min(record, figure), 0 if is_better or record == inf else idle + 1
            if idle >= patience or (record < inf and len(machine.nodes) > _MANY_MODULES):
                return

    def _lightest(self, machine: Machine) -> Sizer:
        """One of its modules with one half of a pair, and no wait for any other."""
        load = -(-self._listing.width // len(machine.nodes))
        return self._sizer(on_one_module(self._work, load + 1, limit_of(machine, 0)))

    def _might_fit(self, machine: Machine) -> bool:
        """Planning is dear, so it is spared where the modules are plainly too full."""
        if self._lightest(machine).best(QUBITS) is None:
            return False
        if self._misfit is None or (fewer := len(self._misfit[0].layout.loads)) == 1:
            return True
        # At best, the further modules cut the time in proportion, which may lower the distance.
        (sizer, design), code, count = self._misfit, self._code, len(machine.nodes)
        allowed = code.step_error(design.distance) * sizer.share * count / fewer
        distance, failures = design.distance, sum(sizer.tile_errors(design))
        while distance > 1 and failures * code.step_error(distance - 2) <= allowed:
            distance -= 2
        fullest = list(sizer.pacer.loads)[design.sizes.index(size := design.largest)]
        tiles = (size.data + size.network) // tile_qubits(design.distance)
        tiles -= tiles_for(fullest.qubits + fullest.halves)
        tiles += tiles_for(self._listing.width // count + fullest.halves)
        return tiles * tile_qubits(distance) + size.factories <= limit_of(machine, 0)

    def _refusal(self) -> MachineError:
        assert self._misfit is not None
        sizer, _ = self._misfit
        is_open = self._shapes.family is not None and self._listing.width > 1
        if is_open and len(sizer.layout.loads) == 1:  # no larger machine was worth a plan
            sizer = self._sizer(on_one_module(self._work, 2, min(sizer.limits)))
            return too_small(sizer, smallest_design(sizer), is_bound=True, may_split=False)
        may_split = not is_open and len(sizer.layout.loads) < self._listing.width
        return too_small(sizer, smallest_design(sizer), is_bound=False, may_split=may_split)

    def _notes(self) -> Iterator[str]:
        if not worst_error(self._shapes.first)[0]:
            yield f"The machine states no error rates, so {ASSUMED_ERROR:g} is assumed."
        if self._work == FREE:
            yield "The circuit has only Clifford gates, which take one chip no time."
        if has_open_loops(self._listing.items):
            yield OPEN_LOOPS


def _planned_size(items: Sequence[Instruction]) -> int:
    """About how many gates the planner sees. It unrolls the short loops."""
    loops = (step for step in items if type(step) is Loop)
    sizes = (
        unrolled_size([each]) if is_short(each) else _planned_size(each.body) for each in loops
    )
    return len(items) + sum(sizes)
