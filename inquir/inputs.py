"""Turns whatever a caller gives as a circuit or a program into IR."""

import os
import sys
from collections.abc import Sequence
from typing import Any

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp

from inquir import limits
from inquir.binding import bind_in_place
from inquir.dialects import circuit, inquir
from inquir.dialects.builder import cloned
from inquir.dialects.common import UnitOp
from inquir.dialects.halves import has_site
from inquir.dialects.modules import (
    all_units,
    demand_of,
    find_machine,
    holds_counted_loops,
    machine_of,
    only_unit,
    some_units,
    units,
    verify_module,
)
from inquir.dialects.parameters import declared_parameters
from inquir.errors import InputError, counted
from inquir.files import Source
from inquir.frontends.kernels import kernels, lowered_units, needs_lowering
from inquir.frontends.loading import detect_format, is_valid_by_construction, read_source
from inquir.frontends.stacks.objects import source_of
from inquir.machine.choice import MachineChoice
from inquir.machine.model import Link, Machine
from inquir.machine.node import Node
from inquir.passes.pipeline import distribute_module
from inquir.passes.unroll_loops import UnrollLoops
from inquir.planning.options import Options

_PLENTY = 10**9
_WRITTEN = (str, os.PathLike, Source, ModuleOp)
"""Inputs that are no object of another stack."""


def verified(
    given: Any,
    format_name: str | None = None,
    arguments: Any = None,
    *,
    keep_loops: bool = True,
    kernel: str | None = None,
) -> ModuleOp:
    """Any input as a verified module, with its kernels lowered.

    A module of the caller's is never changed: it comes back as it is, or as a copy.
    """
    module = _read(given, format_name, arguments, keep_loops)
    module = lowered(module, kernel, in_place=module is not given)
    if arguments is not None and isinstance(given, _WRITTEN):
        module = cloned(module) if module is given else module
        _fix_arguments(module, arguments)
    if not keep_loops and holds_counted_loops(module):
        module = cloned(module) if module is given else module
        UnrollLoops().apply(Context(), module)
    return module


def compared(given: Any, kernel: str | None) -> ModuleOp:
    """One side of a comparison. If it has only one kernel, that is meant, whatever its name."""
    module = _read(given, None, None, keep_loops=True)
    name = kernel if len(kernels(module)) > 1 else None
    return lowered(module, name, in_place=module is not given)


def lowered(module: ModuleOp, kernel: str | None, *, in_place: bool = False) -> ModuleOp:
    """Lowers the kernels, or just the one named. With nothing to do, it gives the same module."""
    if kernel is not None or any(map(needs_lowering, kernels(module))):
        module = module if in_place else cloned(module)
        lowered_units(module, kernel)
    return module


def _fix_arguments(module: ModuleOp, arguments: Sequence[Any]) -> None:
    names = declared_parameters(only_unit(module, UnitOp))
    if len(arguments) > len(names):
        raise InputError(
            f"the kernel takes {counted(len(names), 'argument')}, not {len(arguments)}"
        )
    bind_in_place(module, {name: v for name, v in zip(names, arguments) if v is not None})


def _read(given: Any, format_name: str | None, arguments: Any, keep_loops: bool) -> ModuleOp:
    if printed := source_of(given, None if isinstance(given, _WRITTEN) else arguments):
        given, format_name, arguments = *printed, None

    if isinstance(given := as_source(given), Source):
        format_name = format_name or detect_format(given)
        if arguments is not None and format_name != "mlir":
            raise InputError("only a kernel, of CUDA-Q or in our own MLIR, takes arguments")
        module = read_source(given, format_name, keep_loops=keep_loops)
        if is_valid_by_construction(format_name):
            return module
    elif isinstance(given, ModuleOp):
        module = given
    elif (own := sys.modules.get("inquir.authoring.protocol")) and isinstance(given, own.Protocol):
        module = given.build()
    elif "qiskit" in sys.modules and isinstance(given, sys.modules["qiskit"].QuantumCircuit):
        from inquir.frontends.qiskit.reader import from_qiskit

        module = from_qiskit(given, keep_loops=keep_loops)
    else:
        kinds = "a path, text, a ModuleOp or a Qiskit QuantumCircuit, or a stack's kernel"
        raise InputError(f"expected {kinds}, not {type(given).__name__}")
    verify_module(module)
    return module


def as_source(given: Any) -> Any:
    """Text or a path as a `Source`, and any other object as it is."""
    if isinstance(given, str) and _is_text(given):
        return Source.of_text(given)
    return Source.of_file(given) if isinstance(given, str | os.PathLike) else given


def _is_text(given: str) -> bool:
    return "\n" in given or (any(sign in given for sign in ";{") and not os.path.isfile(given))


def machine_choice(given: Any) -> MachineChoice:
    return given if isinstance(given, MachineChoice) else MachineChoice(given)


def distributed(given: Any, machine: Any, options: Options, kernel: str | None = None) -> ModuleOp:
    """Compiles any input for the machine. A module of the caller's stays as it was."""
    module = verified(given, kernel=kernel)
    if not all_units(module):
        some_units(module, circuit.ProgramOp)
    if module is given:
        module = cloned(module)
    distribute_module(module, machine_choice(machine), options)
    return module


def system_and_machine(
    module: ModuleOp,
    machine: Any,
    options: Options | None = None,
    *,
    in_place: bool = False,
    roomy: bool = False,
) -> tuple[inquir.SystemOp, Machine]:
    """The one program of a module. Given options, a circuit is distributed first.

    With `roomy`, a program that has no machine gets one with all the links and qubits it wants,
    unless it names sites.
    """
    if (
        options is not None
        and units(module, circuit.ProgramOp)
        and not units(module, inquir.SystemOp)
    ):
        only_unit(module, circuit.ProgramOp)  # several are refused before they are compiled
        module = module if in_place else cloned(module)
        distribute_module(module, machine_choice(machine), options)
        machine = None
    system, choice = only_unit(module, inquir.SystemOp), machine_choice(machine)
    current = find_machine(system)
    if current is None and choice.topology is None:
        free = roomy and not any(map(has_site, system.walk()))
        current = _roomy_machine(system) if free else machine_of(system)
    return system, choice.resolve(demand_of(system), current)


def _roomy_machine(system: inquir.SystemOp) -> Machine:
    count = 1 + max((process.node.value.data for process in system.processes), default=0)
    limits.NODES.enforce(count)
    links = {
        (min(ends), max(ends))
        for process in system.processes
        for op in process.walk()
        if isinstance(op, inquir.GenEntOp)
        and len(ends := {process.node.value.data, op.peer.value.data}) == 2
    }
    links = {(a, b) for a, b in links if a >= 0 and b < count}
    return Machine((Node(_PLENTY),) * count, tuple(Link(a, b, _PLENTY) for a, b in sorted(links)))
