"""Checks the type of each half of an EPR pair.

A half is an `!inquir.comm`. But in a program that names the sites on its chips any qubit can hold
one, so there it is an `!inquir.qubit`.
"""

from xdsl.ir import Operation, SSAValue
from xdsl.irdl import IRDLOperation
from xdsl.irdl.declarative_assembly_format import (
    CustomDirective,
    ParsingState,
    PrintingState,
    TypeDirective,
    irdl_custom_directive,
)
from xdsl.parser import Parser
from xdsl.printer import Printer
from xdsl.utils.exceptions import VerifyException

from inquir.dialects.attributes import COMM, DATA, DATA_FOR_COMM, QubitMisused
from inquir.dialects.common import UnitOp

_SITE_KEYS = frozenset(("site", "sites"))


def has_site(op: Operation) -> bool:
    return not _SITE_KEYS.isdisjoint(op.properties)


def verify_made_halves(op: Operation) -> None:
    wanted = DATA if has_site(op) else COMM
    if any(result.type != wanted for result in op.results):
        which = "with" if has_site(op) else "without"
        raise VerifyException(f"{which} a site, half of a pair is an !{wanted.name}")


def verify_used_halves(op: Operation, *halves: SSAValue) -> None:
    unit = op
    while not isinstance(unit, UnitOp) and (parent := unit.parent_op()):
        unit = parent
    if any(half.type != COMM for half in halves) and not any(map(has_site, unit.walk())):
        raise QubitMisused(DATA_FOR_COMM)


@irdl_custom_directive
class MadeHalves(CustomDirective):
    """The results' types, which follow from whether a site has been read."""

    types: TypeDirective

    def parse(self, parser: Parser, state: ParsingState) -> None:
        kind = COMM if _SITE_KEYS.isdisjoint(state.properties) else DATA
        self.types.set(state, [kind] * len(state.result_types))

    def print(self, printer: Printer, state: PrintingState, op: IRDLOperation) -> None:
        pass
