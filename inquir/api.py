"""The Python interface. No function here changes a module that it is given.

Each takes `kernel`, the name of the one circuit or program that is meant in a module of several.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from io import StringIO
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp

from inquir import inputs
from inquir.analysis.cost.figures import DEFAULT_SAMPLES, Cost, CostModel
from inquir.analysis.safety.verdict import DEFAULT_BUDGET, Safety, check_program
from inquir.binding import bind_in_place, bound_copy
from inquir.dialects import circuit as circuit_dialect
from inquir.dialects.modules import only_unit
from inquir.dialects.parameters import FreeGates
from inquir.errors import ExecutionError, MisuseError, require_choice
from inquir.machine.choice import MachineChoice
from inquir.noise.choice import chosen_noise
from inquir.planning.options import DEFAULT_EFFORT, Options
from inquir.runtime.loading import load_program, load_sound
from inquir.runtime.program import Finding
from inquir.support.extras import require_extra
from inquir.targets.shown import shown

if TYPE_CHECKING:
    from networkx import Graph
    from qiskit import QuantumCircuit

    from inquir.analysis.equivalence.verdict import Equivalence
    from inquir.simulation.sampling import Run

Input: TypeAlias = "str | os.PathLike[str] | ModuleOp | QuantumCircuit"
MachineLike: TypeAlias = "MachineChoice | str | os.PathLike[str] | Mapping[str, Any] | Graph | None"
Strategy = Literal["optimize", "baseline", "teledata"]
Objective = Literal["balanced", "pairs", "latency", "fidelity"]
Issue = Literal["dataflow", "in-order", "just-in-time"]


def load(
    source: Input,
    *,
    format: str | None = None,
    arguments: Sequence[Any] | None = None,
    keep_loops: bool = False,
    kernel: str | None = None,
) -> ModuleOp:
    """Read and verify a circuit or a program.

    A string with a newline, `;` or `{` is text; any other is a path. `format` is `mlir`,
    `qasm`, `inq`, `stim`, `catalyst`, `quake` or `mqt`; by default the input tells.
    `arguments` fixes those of a kernel; one that is None stays free. Counted loops are
    unrolled, unless `keep_loops` is set; loops on measurements always stay.
    """
    module = inputs.verified(source, format, arguments, keep_loops=keep_loops, kernel=kernel)
    return module if module is source else shown(module)


def distribute(
    circuit: Input,
    machine: MachineLike = None,
    *,
    strategy: Strategy = "optimize",
    objective: Objective = "balanced",
    effort: int = DEFAULT_EFFORT,
    seed: int = 0,
    issue: Issue = "dataflow",
    tolerance: float = 0,
    ignore_distance: bool = False,
    kernel: str | None = None,
) -> ModuleOp:
    """Compile every circuit of the input into processes, in a module that carries the machine.

    With `issue="in-order"` the processes are ordered for such controllers. The optimiser may drop
    rotations, for an error of at most `tolerance` in operator norm. A circuit with detectors keeps
    its distance, unless `ignore_distance` is set.
    """
    options = Options(strategy, objective, effort, seed, issue, tolerance, ignore_distance)
    return shown(inputs.distributed(circuit, machine, options, kernel))


def parameters(program: Input, *, kernel: str | None = None) -> list[str]:
    """The names of the free parameters of a circuit or a program, in Qiskit's order."""
    return FreeGates(inputs.verified(program, kernel=kernel)).parameters


def bind(
    program: Input, values: Mapping[Any, Any] | Iterable[float], *, kernel: str | None = None
) -> ModuleOp:
    """A copy with values for some or all free parameters. Nothing is planned again.

    A key is a name, or a Qiskit `Parameter`; a vector takes a list. A sequence gives all, in order.
    """
    if isinstance(program, ModuleOp):  # verifying it would take longer than binding
        return shown(bound_copy(inputs.lowered(program, kernel), values))
    bind_in_place(module := inputs.verified(program, kernel=kernel), values)
    return shown(module)


def cost(
    program: Input,
    machine: MachineLike = None,
    *,
    issue: Issue = "dataflow",
    samples: int = DEFAULT_SAMPLES,
    seed: int = 0,
    kernel: str | None = None,
) -> Cost:
    """The cost figures of a distributed program, on its own machine unless one is given."""
    system, model = inputs.system_and_machine(inputs.verified(program, kernel=kernel), machine)
    return CostModel(load_sound(system, model), issue).cost(samples, seed)


def check(
    program: Input,
    machine: MachineLike = None,
    *,
    budget: int = DEFAULT_BUDGET,
    kernel: str | None = None,
) -> Safety:
    """Whether a distributed program is safe under every interleaving and outcome."""
    try:
        module = inputs.verified(program, kernel=kernel)
    except MisuseError as error:
        fault = Finding(error.kind, error.message, error.position)
        return Safety("unsafe", "by the types", [fault])
    return check_program(load_program(*inputs.system_and_machine(module, machine)), budget)


def run(
    program: Input,
    machine: MachineLike = None,
    *,
    shots: int = 1024,
    seed: int = 0,
    interleaving: Literal["fixed", "random"] = "fixed",
    trace: bool = False,
    noisy: bool | None = None,
    issue: Issue = "dataflow",
    kernel: str | None = None,
) -> Run:
    """Execute a program from the all-zero state. A circuit is distributed first, by default.

    A `noisy` run draws the machine's faults, and is compared with an ideal one.
    """
    from inquir.noise import running

    module = inputs.verified(program, kernel=kernel)
    options = Options(issue=issue)
    lowered = load_sound(*inputs.system_and_machine(module, machine, options, roomy=True))
    result = running.run(lowered, shots, seed, interleaving, trace=trace, noisy=noisy, issue=issue)
    if result.stuck:
        raise ExecutionError(result.stuck)
    return result


def verify(
    circuit: Input,
    program: Input,
    machine: MachineLike = None,
    *,
    seed: int = 0,
    tolerance: float = 0,
    kernel: str | None = None,
) -> Equivalence:
    """Whether a distributed program computes a circuit, within `tolerance` in operator norm.

    `kernel` chooses on each side that has several.
    """
    from inquir.analysis.equivalence.verdict import unsafe, verify_program

    source = only_unit(inputs.compared(circuit, kernel), circuit_dialect.ProgramOp)
    try:
        module = inputs.compared(program, kernel)
    except MisuseError as error:
        return unsafe(error)
    lowered = load_program(*inputs.system_and_machine(module, machine, roomy=True))
    result = verify_program(source, lowered, seed, tolerance=tolerance)
    if result.verdict != "same" and (recorded := lowered.approximation_error) > tolerance:
        hint = f"; the program records an error of {recorded!r}"
        return replace(result, evidence=result.evidence + hint)
    return result


def export(
    program: Input,
    target: Literal["mlir", "inq", "qasm3", "stim"] = "mlir",
    *,
    noisy: bool | None = None,
    issue: Issue = "dataflow",
    kernel: str | None = None,
) -> str:
    """The text of a module, or of its one distributed program. Only `stim` can be `noisy`."""
    from inquir.targets import plugin

    stim = plugin.StimTarget(noisy, issue)
    writers = {"inq": plugin.InqTarget(), "qasm3": plugin.Qasm3Target(), "stim": stim}
    require_choice("target", target, ["mlir", *writers])
    plugin.require_room_for_noise(target, noisy=noisy)
    module, text = inputs.verified(program, kernel=kernel), StringIO()
    if target == "mlir":
        return f"{module!s}\n"
    writers[target].emit(Context(), module, text)
    return text.getvalue()


def to_netqasm(
    program: Input, folder: str | os.PathLike[str], *, kernel: str | None = None
) -> None:
    """Write a distributed program into a folder, as a NetQASM application for each node."""
    from inquir.targets.plugin import NetqasmTarget

    module = inputs.verified(program, kernel=kernel)
    NetqasmTarget(os.fspath(folder)).emit(Context(), module, StringIO())


def to_qiskit(
    program: Input,
    *,
    noisy: bool | None = None,
    issue: Issue = "dataflow",
    kernel: str | None = None,
) -> QuantumCircuit:
    """A distributed program as one dynamic circuit, with the real protocol.

    A `noisy` one has the machine's faults as instructions of Aer.
    """
    require_extra("qiskit", "a QuantumCircuit", "qiskit", "qiskit_qasm3_import")
    if noisy:
        require_extra("noise", "a noisy QuantumCircuit", "qiskit_aer")
    from inquir.targets.qiskit import to_quantum_circuit

    module = inputs.verified(program, kernel=kernel)
    lowered = load_sound(*inputs.system_and_machine(module, None))
    return to_quantum_circuit(lowered, chosen_noise(lowered.machine, noisy, issue))
