"""The writers as xDSL targets."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.utils.target import Target

from inquir.analysis.cost.figures import DEFAULT_SAMPLES, Cost, CostModel
from inquir.dialects import inquir
from inquir.dialects.modules import only_unit, some_units
from inquir.dialects.reading import FlatUnit, read_unit
from inquir.errors import InputError
from inquir.noise.choice import chosen_noise
from inquir.runtime.loading import load_sound
from inquir.support.collector import collector_paused
from inquir.targets.cost import cost_json, cost_table


def require_room_for_noise(target: str, *, noisy: bool | None) -> None:
    if noisy and target != StimTarget.name:
        cause = f"the target '{target}' cannot hold noise"
        raise InputError(f"{cause}; use 'stim', inquir.to_qiskit or 'inquir run'")


class FlatTarget(Target, ABC):
    """A writer that takes the flat form, so that a program need not become IR on its way here."""

    @abstractmethod
    def text(self, systems: Iterable[FlatUnit]) -> str: ...


@dataclass(frozen=True)
class InqTarget(FlatTarget):
    name = "inq"

    def text(self, systems: Iterable[FlatUnit]) -> str:
        from inquir.targets.inq import to_inq

        return to_inq(*systems)

    @collector_paused()
    def emit(self, ctx: Context, module: ModuleOp, output: IO[str]) -> None:
        output.write(self.text([read_unit(only_unit(module, inquir.SystemOp))]))


@dataclass(frozen=True)
class CostTarget(FlatTarget):
    name = "cost"
    issue: str = "dataflow"
    samples: int = DEFAULT_SAMPLES
    seed: int = 0
    timeline: bool = False

    def costs(self, systems: Iterable[FlatUnit]) -> list[tuple[str | None, Cost]]:
        return [
            (
                system.op.sym_name.data if system.op.sym_name else None,
                CostModel(load_sound(system), self.issue).cost(self.samples, self.seed),
            )
            for system in systems
        ]

    def text(self, systems: Iterable[FlatUnit]) -> str:
        return cost_table(self.costs(systems), self.timeline)

    def emit(self, ctx: Context, module: ModuleOp, output: IO[str]) -> None:
        output.write(self.text(map(read_unit, some_units(module, inquir.SystemOp))))


class CostJsonTarget(CostTarget):
    name = "cost-json"

    def text(self, systems: Iterable[FlatUnit]) -> str:
        return cost_json(self.costs(systems), self.timeline)


@dataclass(frozen=True)
class Qasm3Target(Target):
    name = "qasm3"

    def emit(self, ctx: Context, module: ModuleOp, output: IO[str]) -> None:
        from inquir.targets.qasm3 import to_qasm3

        output.write(to_qasm3(load_sound(only_unit(module, inquir.SystemOp))))


@dataclass(frozen=True)
class StimTarget(Target):
    name = "stim"
    noisy: bool | None = None
    issue: str = "dataflow"

    def emit(self, ctx: Context, module: ModuleOp, output: IO[str]) -> None:
        from inquir.targets.stim import to_stim

        program = load_sound(only_unit(module, inquir.SystemOp))
        output.write(to_stim(program, chosen_noise(program.machine, self.noisy, self.issue)))


@dataclass(frozen=True)
class NetqasmTarget(Target):
    name = "netqasm"
    folder: str = ""

    def emit(self, ctx: Context, module: ModuleOp, output: IO[str]) -> None:
        from inquir.targets.netqasm.folder import write_netqasm

        if self.folder in ("", "-"):
            raise InputError("the target 'netqasm' writes a folder; name one (-o FOLDER)")
        write_netqasm(module, self.folder)
