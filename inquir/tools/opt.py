"""`inquir-opt`: `xdsl-opt` with our pipeline, plain errors, and output that is all or nothing."""

import sys
import time
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from inspect import signature
from io import BytesIO
from typing import Any

from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass, PassPipeline
from xdsl.universe import Universe
from xdsl.utils.arg_spec import ArgSpec, parse_pipeline, parse_spec
from xdsl.utils.exceptions import ArgSpecParseError, DiagnosticException, ShrinkException
from xdsl.xdsl_opt_main import xDSLOptMain

from inquir.binding import bind_in_place, checked_values, parse_assignments
from inquir.dialects import circuit
from inquir.dialects.modules import all_units, machine_of, some_units, units, verify_module
from inquir.dialects.parameters import FreeGates
from inquir.errors import InputError, InquirError, Position, suggestion
from inquir.files import Source
from inquir.frontends.kernels import lowered_units
from inquir.frontends.loading import FORMATS, detect_format, is_valid_by_construction, read_source
from inquir.machine.choice import MachineChoice
from inquir.passes.analyze_cost import AnalyzeCost
from inquir.passes.flat_pass import Fused, fused
from inquir.passes.pipeline import distribution_passes
from inquir.passes.set_machine import SetMachine, machine_pass
from inquir.planning.kernel import KERNEL
from inquir.targets.plugin import (
    CostJsonTarget,
    CostTarget,
    InqTarget,
    NetqasmTarget,
    StimTarget,
    require_room_for_noise,
)
from inquir.tools import arguments

_SEPARATOR = "// -----"
_COST_TARGETS = {target.name: target for target in (CostTarget, CostJsonTarget)}
_FLAT_TARGETS = _COST_TARGETS | {InqTarget.name: InqTarget}
_everything = cache(Universe.get_multiverse)


def main(argv: Sequence[str]) -> int:
    with _usage_errors():
        tool = _Opt("Compile quantum circuits for machines of several linked processors.", argv)
    return tool.status()


@contextmanager
def _usage_errors() -> Iterator[None]:
    """xDSL reports a malformed pass or target in several kinds of exception."""
    try:
        yield
    except (ArgSpecParseError, ValueError) as error:
        raise InputError(str(error).strip()) from None


class _Opt(xDSLOptMain):
    version_format = f"inquir-opt, on xDSL {{xdsl_version}}, with the {KERNEL}"

    def register_all_dialects(self) -> None:
        for name, factory in _everything().all_dialects.items():
            self.ctx.register_dialect(name, factory)

    def register_all_frontends(self) -> None:
        self.available_frontends.update(_everything().all_frontends)

    def register_all_passes(self) -> None:
        self.available_passes.update(_everything().all_passes)

    def register_all_targets(self) -> None:
        self.available_targets.update(_everything().all_targets)

    def register_all_arguments(self, arg_parser: ArgumentParser) -> None:
        arguments.take_over_exits(arg_parser)
        add = arg_parser.add_argument
        add(
            "--distribute", action="store_true", help="compile circuits to processes; -p runs after"
        )
        add("--print-pipeline", action="store_true", help="print the passes, as -p takes them")
        add("--verify-each", action="store_true", help="verify after each pass of --distribute")
        arguments.add_noisy_flag(arg_parser, "with -t stim: write the machine's faults too")
        arguments.add_kernel_flag(arg_parser)
        arguments.add_bind_flag(arg_parser)
        arguments.add_machine_flags(arg_parser)
        arguments.add_strategy_flags(arg_parser)
        arguments.add_cost_flags(arg_parser).add_argument(
            "--timeline", action="store_true", help="with -t cost or cost-json: every start and end"
        )
        super().register_all_arguments(arg_parser)

    def setup_pipeline(self) -> None:
        args = self.args
        for spec in parse_pipeline(args.passes):
            if spec.name not in self.available_passes:
                raise InputError(
                    f"unknown pass '{spec.name}'{suggestion(spec.name, self.available_passes)}"
                )
        if not args.distribute and (given := arguments.given_options(args)):
            flag = next(iter(given)).replace("_", "-")
            raise InputError(f"--{flag} has no effect without --distribute")
        self._values = parse_assignments(args.bind)
        self._users = PassPipeline.parse_spec(self.available_passes, args.passes).passes
        passes: list[ModulePass] = []
        if arguments.chosen_machine(args) != MachineChoice() or args.distribute:
            passes.append(machine_pass(args))
        if args.distribute:
            ours = distribution_passes(arguments.chosen_options(args))
            watched = args.verify_each or args.print_between_passes or args.time_passes
            passes += ours if watched or args.print_pipeline else fused(ours)
        self._last_of_ours = passes[-1] if args.distribute else None
        passes += self._users
        target = parse_spec(args.target)
        if args.distribute and target.name == "mlir":
            passes.append(AnalyzeCost(args.issue, args.samples, args.seed))
        if target.name in _COST_TARGETS:
            flags = {key: (getattr(args, key),) for key in ("issue", "samples", "seed", "timeline")}
            args.target = str(ArgSpec(target.name, flags | target.parameters))
        if target.name == StimTarget.name:
            flags = {"issue": (args.issue,)} | ({"noisy": (True,)} if args.noisy else {})
            args.target = str(ArgSpec(target.name, flags | target.parameters))
        self._check_target()
        require_room_for_noise(target.name, noisy=args.noisy)
        if target.name == "netqasm" and args.split_input_file:
            raise InputError("the target 'netqasm' takes one program, and no --split-input-file")
        self._folder = target.name == "netqasm" and args.output_file
        self.pipeline = PassPipeline(tuple(passes))

    def _check_target(self) -> None:
        """Checks the target early, so that a `ValueError` while it writes counts as our fault."""
        spec = parse_spec(self.args.target)
        if spec.name not in self.available_targets:
            hint = suggestion(spec.name, self.available_targets)
            raise InputError(f"unknown target '{spec.name}'{hint}")
        entry: Any = self.available_targets[spec.name]
        if not signature(entry).parameters:  # xDSL's older targets are plain functions
            entry().from_spec(spec)

    def status(self) -> int:
        args = self.args
        if args.print_pipeline:
            print(",".join(map(str, self.pipeline.passes)))
            return 0
        source = Source.of_file(args.input_file or "-")
        try:
            text = f"{_SEPARATOR}\n".join([self._compile(part) for part in self._chunks(source)])
        except ShrinkException:
            if not args.shrink:
                raise
            print("Success, can shrink")
            return 0
        arguments.write_output(None if self._folder else args.output_file, text)
        if args.shrink:
            print("Failure, can't shrink")
        return int(args.shrink)

    def _chunks(self, source: Source) -> Iterator[Source]:
        """Blank lines in front of each chunk keep its line numbers those of the file."""
        lines = 0
        for text in source.text.split(_SEPARATOR) if self.args.split_input_file else [source.text]:
            yield replace(source, text="\n" * lines + text)
            lines += text.count("\n")

    def _compile(self, source: Source) -> str:
        expected = self.args.parsing_diagnostics
        try:
            module, is_valid = self._read(source)
            expected = self.args.verify_diagnostics
            if self.args.verify_each or not is_valid:
                self._verify(module)
            if self._values or self.args.distribute or self.args.kernel is not None:
                lowered_units(module, self.args.kernel)
            if self._values:  # a mistake shows before the work is done
                checked_values(self._values, FreeGates(module).parameters)
            elif is_valid and (text := self._without_ir(module)) is not None:
                return text
            self._transform(module, is_valid)
            if self._values:
                bind_in_place(module, self._values)
            if self._folder:
                NetqasmTarget(self._folder).emit(self.ctx, module, sys.stdout)
                return ""
            return self.output_resulting_program(module)
        except DiagnosticException as error:
            failure: InquirError = InputError(str(error).strip(), getattr(error, "position", None))
        except InquirError as error:
            failure = error
        failure.position = failure.position or Position(source.name)
        if expected:
            return f"{failure}\n"
        raise failure

    def _read(self, source: Source) -> tuple[ModuleOp, bool]:
        """The module, and whether its reader can only build valid ones."""
        extension = source.name.rpartition(".")[2]
        foreign = extension in self.available_frontends and extension not in FORMATS
        name = self.args.frontend or (extension if foreign else detect_format(source))
        if name in FORMATS:
            implicit = not self.args.no_implicit_module
            module = read_source(source, name, self.ctx, implicit_module=implicit)
            return module, is_valid_by_construction(name)
        parsed = self.parse_chunk(BytesIO(source.text.encode("utf-8", "surrogateescape")), name)
        assert parsed is not None
        return parsed, False

    def _without_ir(self, module: ModuleOp) -> str | None:
        """Compiles a circuit straight to the target's text; None if something needs the IR."""
        spec = parse_spec(self.args.target)
        match self.pipeline.passes:
            case [SetMachine() as setting, Fused() as compiling] if spec.name in _FLAT_TARGETS:
                target = _FLAT_TARGETS[spec.name].from_spec(spec)
                setting.apply(self.ctx, module)
                return target.text(compiling.transformed(module))
        return None

    def _verify(self, module: ModuleOp) -> None:
        if not self.args.disable_verify:
            verify_module(module)

    def _transform(self, module: ModuleOp, is_valid: bool) -> None:
        """Written IR is verified at both ends of our pipeline; each pass of -p, after it."""
        args, passes = self.args, self.pipeline.passes
        if args.distribute and not units(module, circuit.ProgramOp):
            # A program that is already distributed gets no default machine.
            for unit in all_units(module) or some_units(module, circuit.ProgramOp):
                if args.topology is None:
                    machine_of(unit)
        for index, step in enumerate(passes, 1):
            started = time.perf_counter()
            step.apply(self.ctx, module)
            if args.time_passes:
                print(
                    f"Pass {step.name} took {time.perf_counter() - started} seconds",
                    file=sys.stderr,
                )
            is_last = step is self._last_of_ours and not is_valid
            if args.verify_each or step in self._users or is_last:
                self._verify(module)
            if args.print_between_passes and index < len(passes):
                print(f"IR after {step.name}:\n{module!s}\n\n\n")
