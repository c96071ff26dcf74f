from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp, StringAttr
from xdsl.passes import ModulePass

from inquir.analysis.safety.verdict import DEFAULT_BUDGET, check_program
from inquir.dialects import inquir
from inquir.dialects.modules import SAFETY_KEY, units
from inquir.errors import ExecutionError
from inquir.runtime.loading import load_program


@dataclass(frozen=True)
class CheckSafety(ModulePass):
    """Fails on a system that is unsafe; marks any other `inquir.safety = "safe"` or `"unknown"`."""

    name = "check-safety"
    budget: int = DEFAULT_BUDGET

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for system in units(op, inquir.SystemOp):
            safety = check_program(load_program(system), self.budget)
            if safety.errors:
                _, message, position = safety.errors[0]
                lines = [f"unsafe: {message}", *(f"  {wait}" for wait in safety.waits)]
                raise ExecutionError("\n".join(lines), position)
            system.attributes[SAFETY_KEY] = StringAttr(safety.verdict)
