"""Costs or estimates every combination of circuits, machines and strategies."""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor, as_completed
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import cache
from importlib.metadata import version
from itertools import product
from typing import Any

from inquir import inputs
from inquir.analysis.cost.figures import DEFAULT_SAMPLES, CostModel
from inquir.dialects.functions import symbol_of
from inquir.dialects.inquir import SystemOp
from inquir.dialects.modules import units
from inquir.errors import (
    InputError,
    InquirError,
    InquirWarning,
    counted,
    held_warnings,
    require_choice,
    warn,
)
from inquir.estimation.request import Request
from inquir.files import PathLike, Source
from inquir.frontends.loading import detect_format, read_source
from inquir.machine.choice import MachineChoice, names_a_file
from inquir.machine.description import read_machine, to_description
from inquir.machine.settings import require_keys
from inquir.planning.options import DEFAULT_EFFORT, Options
from inquir.runtime.loading import load_sound
from inquir.studies.table import (
    COLUMNS,
    ESTIMATE_COLUMNS,
    ESTIMATE_FIGURES,
    Row,
    Table,
    case_key,
    marked,
)
from inquir.support.progress import track

_COMPILING_COLUMNS = ("strategy", "objective", "effort", "tolerance")
"""They stay empty for a file that is compiled already, as we do not know how it was."""
WORKER_FAILED = "the worker failed"
"""How the `error` of a row starts if the case crashed, and was not refused for a stated cause."""


@dataclass(frozen=True)
class _Case:
    """The work for one row. It holds the files' text, as a worker may be on another computer."""

    circuit: Source
    machine: MachineChoice
    options: Options
    samples: int
    release: str
    """The version of inquir that the row will be recorded under."""
    kernel: str | None = None
    request: Request | None = None
    """If there is one, the case is an estimate."""

    @property
    def fingerprint(self) -> str:
        """A hash of what the row's columns do not show, to tell whether a stored row is stale."""
        parts = [self.release, self.circuit.text, self.machine.topology, self.samples]
        parts += sorted((self.machine.set or {}).items())
        return "h" + hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:15]


@cache
def _release() -> str:
    return version("inquir")


def _work(case: _Case) -> tuple[Row, list[InquirWarning]]:
    """What a worker does."""
    if _release() != case.release:
        raise InputError(
            f"a worker runs version {_release()} of inquir, and this is {case.release}"
        )
    with held_warnings() as doubts:
        return _figures(case), doubts


def _figures(case: _Case) -> dict[str, Any]:
    try:
        if case.request:
            return _estimated(case, case.request)
        module = inputs.verified(case.circuit, kernel=case.kernel)
        system, machine = inputs.system_and_machine(
            module, case.machine, case.options, in_place=True
        )
        return dict(
            CostModel(load_sound(system, machine), case.options.issue)
            .cost(case.samples, case.options.seed)
            .as_dict()
        )
    except InquirError as error:
        return {"error": str(error)}


def _estimated(case: _Case, request: Request) -> Row:
    from inquir.estimation.estimator import estimate

    chosen = {key: getattr(case.options, key) for key in ("strategy", "effort", "seed")}
    result = estimate(case.circuit, case.machine, **asdict(request), **chosen, kernel=case.kernel)
    figures = result.as_dict() | {"failure_probability": result.error}
    return {key: None if figures[key] is False else figures[key] for key in ESTIMATE_FIGURES}


def _requests(estimate: bool | Mapping[str, Any]) -> list[Request | None]:
    if not isinstance(estimate, Mapping):
        return [Request() if estimate else None]
    for key in estimate:
        require_choice("key of 'estimate'", key, vars(Request()))
    return [Request(**values) for values in _product(estimate, "key of 'estimate'")]


def sweep(
    circuits: Iterable[PathLike],
    *,
    topologies: Iterable[PathLike | None] = (None,),
    link_capacities: Iterable[int | None] = (None,),
    qubits_per_node: Iterable[int | None] = (None,),
    nodes: Iterable[str | None] = (None,),
    ports: Iterable[int | None] = (None,),
    hardware: Iterable[str | None] = (None,),
    set: Mapping[str, Any] | None = None,
    strategies: Iterable[str] = ("optimize",),
    objective: str = "balanced",
    effort: int = DEFAULT_EFFORT,
    seed: int = 0,
    issue: str = "dataflow",
    tolerance: float = 0,
    samples: int = DEFAULT_SAMPLES,
    kernel: str | None = None,
    estimate: bool | Mapping[str, Any] = False,
    output: PathLike | None = None,
    executor: Executor | None = None,
) -> list[dict[str, Any]]:
    """One row for each combination, with the CSV's columns as keys; a failure fills `error`.

    `set` maps machine keys to a value or a list of values, and each key becomes a column.
    Rows that `output` already holds for unchanged files are kept instead of being run again.
    Without an executor the cases run one after the other. With `kernel`, a row's `circuit` is
    `FILE@KERNEL`. With `estimate`, each row is an estimate instead of a cost; it may map
    `error_budget`, `model`, `minimise` and `t_error` to a value or a list of values.
    """
    files, shapes = _listed(circuits), _listed(topologies)
    if not all(isinstance(each, str | os.PathLike) for each in [*files, *filter(None, shapes)]):
        raise InputError("a sweep names its circuits and machines, so save these as files first")
    choices = [Options(s, objective, effort, seed, issue, tolerance) for s in _listed(strategies)]
    chips = _listed(nodes)
    if not all(chip is None or isinstance(chip, str) for chip in chips):
        raise InputError("a sweep takes chips by name; put any other in a machine's JSON file")
    axes = [*map(_listed, (link_capacities, qubits_per_node, chips, ports, hardware))]
    axes.append(_combinations(set))
    sizes = [MachineChoice(None, size, capacity, *rest) for capacity, size, *rest in product(*axes)]
    requests = _requests(estimate)
    columns, figure = (COLUMNS, "local_cx") if None in requests else (ESTIMATE_COLUMNS, "modules")
    is_plain = (objective, issue, tolerance) == (Options.objective, Options.issue, 0)
    if None not in requests and not (is_plain and all(s.node is s.ports is None for s in sizes)):
        raise InputError("estimates take no objective, issue policy, tolerance, chips or ports")
    table, keys = Table(output, columns), dict[tuple[Any, ...], None]()
    pending: list[tuple[Row, _Case]] = []
    read, is_program = cache(Source.of_file), cache(_holds_a_program)
    for path, topology, size, options, request in product(files, shapes, sizes, choices, requests):
        name, shape = os.fspath(path), topology and os.fspath(topology)
        given = vars(size) | asdict(options) | (asdict(request) if request else {})
        given |= {"topology": shape or None, "tolerance": tolerance or None}
        row: Row = {column: given.get(column) for column in columns} | dict(size.set or {})
        row["circuit"] = name if kernel is None else f"{name}@{kernel}"
        with suppress(InquirError):  # a file that cannot be read gets its row below
            if not request and is_program(read(name), kernel):
                row |= dict.fromkeys(_COMPILING_COLUMNS)
        if (key := case_key(row)) in keys:
            continue
        keys[key] = None
        try:
            source = read(name)
            machine = _self_contained(replace(size, topology=shape))
        except InquirError as error:
            table.add(row | {"error": str(error), "fingerprint": marked("", row)})
            continue
        case = _Case(source, machine, options, samples, _release(), kernel, request)
        row["fingerprint"], before = marked(case.fingerprint, row), table.rows.get(key)
        stale = before is None or before["error"] or before[figure] is None
        if stale or (before and before["fingerprint"] != row["fingerprint"]):
            pending.append((row, case))
    for row in track(_finished(pending, executor), "sweeping", len(pending)):
        table.add(row)
    table.save(keys)
    return [table.rows[key] for key in keys]


def _combinations(lists: Mapping[str, Any] | None) -> list[dict[str, Any]]:
    if lists is None:
        return [{}]
    require_keys(lists)
    return _product(lists, "machine key")


def _product(lists: Mapping[str, Any], what: str) -> list[dict[str, Any]]:
    axes = {key: _listed(values) for key, values in lists.items()}
    if empty := [key for key, values in axes.items() if not values]:
        raise InputError(f"the list of values for the {what} '{empty[0]}' is empty")
    return [dict(zip(axes, values)) for values in product(*axes.values())]


def _holds_a_program(source: Source, kernel: str | None) -> bool:
    if (format_name := detect_format(source)) != "mlir":
        return format_name == "inq"
    found = units(read_source(source), SystemOp) if "inquir.system" in source.text else []
    return any(kernel in (None, symbol_of(system)) for system in found)


def _self_contained(choice: MachineChoice) -> MachineChoice:
    """The same choice with the machine's description in place of its file, for a worker."""
    if not (choice.topology and names_a_file(choice.topology)):
        return choice
    machine = read_machine(Source.of_file(choice.topology), choice.platform)
    return replace(choice, topology=to_description(machine), hardware=None)


def _listed(values: Any) -> list[Any]:
    """A single value stands for a list of one."""
    is_list = isinstance(values, Iterable) and not isinstance(values, str | os.PathLike)
    return list(values) if is_list else [values]


def _finished(pending: list[tuple[Row, _Case]], executor: Executor | None) -> Iterator[Row]:
    if executor is None:
        yield from (row | _figures(case) for row, case in pending)
        return
    futures = {executor.submit(_work, case): row for row, case in pending}
    stopped, left = "", 0
    try:
        for future in as_completed(futures):
            error = (
                InputError("the cases were cancelled") if future.cancelled() else future.exception()
            )
            if error is None:
                figures, doubts = future.result()
                for doubt in doubts:
                    warn(doubt.message, doubt.position)
                yield futures[future] | figures
            elif isinstance(error, InquirError):  # the executor's fault, and not the case's
                stopped, left = stopped or error.message, left + 1
            else:
                cause = f"{WORKER_FAILED}: {type(error).__name__}: {error}"
                yield futures[future] | {"error": cause}
    finally:
        for future in futures:
            future.cancel()
    if stopped:
        rest = f"run the sweep again for the {counted(left, 'case')} left"
        raise InputError(f"{stopped}; finished rows are kept, so {rest}")
