"""A compiler for quantum computers made of several linked processors.

The names in `__all__` and those that the manual lists are public; all else is internal.
They load on first use, since every xDSL tool imports this package when it starts.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from inquir.errors import (
    ExecutionError,
    InputError,
    InquirError,
    InquirWarning,
    LimitError,
    MachineError,
)

if TYPE_CHECKING:
    from inquir.analysis.cost.figures import Cost
    from inquir.analysis.equivalence.verdict import Equivalence
    from inquir.analysis.safety.verdict import Safety
    from inquir.api import (
        bind,
        check,
        cost,
        distribute,
        export,
        load,
        parameters,
        run,
        to_netqasm,
        to_qiskit,
        verify,
    )
    from inquir.authoring.protocol import Protocol
    from inquir.estimation.estimator import estimate
    from inquir.estimation.results import Estimate
    from inquir.importing.entry import import_circuit
    from inquir.machine.choice import MachineChoice as Machine
    from inquir.simulation.sampling import Run
    from inquir.studies.notebook import draw, report
    from inquir.studies.sweep import sweep

    __version__: str

__all__ = [
    "Cost",
    "Equivalence",
    "Estimate",
    "ExecutionError",
    "InputError",
    "InquirError",
    "InquirWarning",
    "LimitError",
    "Machine",
    "MachineError",
    "Protocol",
    "Run",
    "Safety",
    "bind",
    "check",
    "cost",
    "distribute",
    "draw",
    "estimate",
    "export",
    "import_circuit",
    "load",
    "parameters",
    "report",
    "run",
    "sweep",
    "to_netqasm",
    "to_qiskit",
    "verify",
]

_ELSEWHERE = {
    "Cost": "analysis.cost.figures.Cost",
    "Equivalence": "analysis.equivalence.verdict.Equivalence",
    "Estimate": "estimation.results.Estimate",
    "Machine": "machine.choice.MachineChoice",
    "Protocol": "authoring.protocol.Protocol",
    "Run": "simulation.sampling.Run",
    "Safety": "analysis.safety.verdict.Safety",
    "draw": "studies.notebook.draw",
    "import_circuit": "importing.entry.import_circuit",
    "report": "studies.notebook.report",
    "estimate": "estimation.estimator.estimate",
    "sweep": "studies.sweep.sweep",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "__version__":
            return import_module("importlib.metadata").version("inquir")
        if name not in __all__:
            raise AttributeError(f"module 'inquir' has no attribute {name!r}")
        module, _, attribute = _ELSEWHERE.get(name, f"api.{name}").rpartition(".")
        return getattr(import_module(f"inquir.{module}"), attribute)

    def __dir__() -> list[str]:
        return __all__
