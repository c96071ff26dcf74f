"""What the loops of `circuit` and of `inquir` have in common.

A loop *carries* values from turn to turn, as `scf.for` does: each has an operand for its first
value, an argument of the body, a place in the body's yield, and a result for its last value.
"""

from abc import ABC
from collections.abc import Sequence
from typing import Any, Self

from xdsl.dialects.builtin import StringAttr, i1
from xdsl.ir import Block, Operation, Region, SSAValue
from xdsl.irdl import (
    AttrSizedOperandSegments,
    IRDLOperation,
    opt_prop_def,
    prop_def,
    region_def,
    traits_def,
)
from xdsl.parser import Parser
from xdsl.printer import Printer
from xdsl.traits import IsTerminator, NoTerminator
from xdsl.utils.exceptions import VerifyException

from inquir.dialects.attributes import Number, properties_of
from inquir.dialects.syntax import parse_condition, parse_value, print_condition
from inquir.dialects.traits import Acts, Repeats

MOST_TURNS = 10**18


class LoopOp(IRDLOperation, ABC):
    """Any loop. A subclass defines the operands `initial` and the results, with its own types."""

    body = region_def("single_block")
    traits = traits_def(NoTerminator(), Acts(), Repeats())

    @property
    def block(self) -> Block:
        return self.body.block

    @property
    def first_values(self) -> Sequence[SSAValue]:
        return self.operands[: len(self.results)]

    @property
    def yielded(self) -> Sequence[SSAValue]:
        last = self.block.last_op
        return last.operands[:] if last and last.has_trait(IsTerminator) else ()

    @property
    def next_values(self) -> Sequence[SSAValue]:
        return self.yielded[len(self.yielded) - len(self.results) :]

    def _verify_carried(self, *also_yielded: Any, conditions: int = 0) -> None:
        operands = self.operands[: len(self.operands) - conditions]
        types, initial = tuple(self.result_types), tuple(value.type for value in operands)
        if not initial == self.block.arg_types == types:
            raise VerifyException("needs an operand and an argument of each result's type")
        if tuple(value.type for value in self.yielded) != (*also_yielded, *types):
            what = "its condition, and then " if also_yielded else ""
            raise VerifyException(f"its body must yield {what}one value of each result's type")

    @staticmethod
    def _parse_rest(parser: Parser) -> tuple[list[SSAValue], dict[str, Any], Block]:
        def carried() -> tuple[Any, SSAValue]:
            argument = parser.parse_argument(expect_type=False)
            parser.parse_punctuation("=")
            return argument.resolve((value := parse_value(parser)).type), value

        listed = parser.parse_optional_comma_separated_list(parser.Delimiter.PAREN, carried) or []
        extra = parser.parse_optional_attr_dict_with_keyword()
        region = parser.parse_region([argument for argument, _ in listed] or None)
        if len(region.blocks) > 1:
            parser.raise_error("the body of a loop is one block")
        body = region.detach_block(0) if region.blocks else Block()
        return [value for _, value in listed], dict(extra.data) if extra else {}, body

    def _print_rest(self, printer: Printer) -> None:
        for index, (argument, value) in enumerate(zip(self.block.args, self.first_values)):
            printer.print_string(", " if index else " (")
            printer.print_ssa_value(argument)
            printer.print_string(" = ")
            printer.print_ssa_value(value)
        printer.print_string(")" if self.results else "")
        printer.print_op_attributes(self.attributes, print_keyword=True)
        printer.print_string(" ")
        printer.print_region(self.body, False, False)


class RepeatLikeOp(LoopOp, ABC):
    """A loop with a fixed number of turns, whose counter may have a name."""

    count = prop_def(Number)
    counter = opt_prop_def(StringAttr)

    def __init__(
        self, count: int, body: Block, initial: Sequence[SSAValue] = (), counter: str | None = None
    ) -> None:
        super().__init__(
            operands=[initial],
            result_types=[body.arg_types],
            properties=properties_of(count=count, counter=counter),
            regions=[Region(body)],
        )

    def verify_(self) -> None:
        if not 0 <= self.count.value.data <= MOST_TURNS:
            raise VerifyException("the count must be from 0 to 10^18")
        if self.counter is not None and not self.counter.data.isidentifier():
            raise VerifyException(f"a counter needs a plain name, not {self.counter.data!r}")
        if self.counter is not None and self.counter.data in counts_around(self):
            raise VerifyException(f"a loop around this one counts in '{self.counter.data}' too")
        self._verify_carried()

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        count = parser.parse_integer(allow_boolean=False, allow_negative=False)
        if count > MOST_TURNS:
            parser.raise_error("the count must be from 0 to 10^18")
        counter = parser.parse_str_literal() if parser.parse_optional_keyword("as") else None
        initial, attributes, body = cls._parse_rest(parser)
        op = cls(count, body, initial, counter)
        op.attributes = attributes
        return op

    def print(self, printer: Printer) -> None:
        printer.print_string(f" {self.count.value.data}")
        if self.counter is not None:
            printer.print_string(" as ")
            printer.print_string_literal(self.counter.data)
        self._print_rest(printer)


class DoLikeOp(LoopOp, ABC):
    """A loop on a bit. A subclass defines the optional operand `condition`, after `initial`."""

    irdl_options = (AttrSizedOperandSegments(as_property=True),)

    def __init__(
        self, body: Block, initial: Sequence[SSAValue] = (), condition: SSAValue | None = None
    ) -> None:
        super().__init__(
            operands=[initial, condition], result_types=[body.arg_types], regions=[Region(body)]
        )

    @property
    def entry_condition(self) -> SSAValue | None:
        return self.operands[-1] if len(self.operands) > len(self.results) else None

    def verify_(self) -> None:
        self._verify_carried(i1, conditions=self.condition is not None)  # type: ignore[attr-defined]

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        condition = parse_condition(parser)
        initial, attributes, body = cls._parse_rest(parser)
        op = cls(body, initial, condition)
        op.attributes = attributes
        return op

    def print(self, printer: Printer) -> None:
        print_condition(printer, self.entry_condition)
        self._print_rest(printer)


def counts_around(op: Operation) -> dict[str, int]:
    """The counters that an operation may use, each with the count of its loop."""
    counts, around = {}, op.parent_op()
    while around is not None:
        if isinstance(around, RepeatLikeOp) and around.counter is not None:
            counts[around.counter.data] = around.count.value.data
        around = around.parent_op()
    return counts
