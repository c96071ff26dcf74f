"""What the names of one `.inq` process stand for. Binding a name again makes a new SSA value.

A name that a branch binds becomes a result of its `if`, and one that a loop binds is carried.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from xdsl.dialects.builtin import i1
from xdsl.ir import Attribute, Block, BlockArgument, SSAValue

from inquir.algebra.boolean import Operator
from inquir.dialects import inquir
from inquir.dialects.builder import Builder
from inquir.frontends.scanner import Place, Scanner

NAME = re.compile(r"[^\W\d][\w.]*")
_SKIPPED = r'//[^\n]*|/\*.*?\*/|"(?:[^"\\\n]|\\.)*"'
_BRACE = re.compile(_SKIPPED + r"|[{}]", re.DOTALL)
_UNBOUND: Any = object()
_RULE = "a turn must end with the qubits that it began with"

Meaning = SSAValue | str
"""A value, or the words for why the name has none."""
Arm = tuple[Block, dict[str, Meaning]]


def end_of_braces(text: str, start: int) -> int:
    """The offset after the brace that closes the first one from `start` on."""
    depth = 0
    for found in _BRACE.finditer(text, start):
        depth += (found[0] == "{") - (found[0] == "}")
        if found[0] == "}" and depth <= 0:
            return found.end()
    return len(text)


class Mentions:
    """Knows whether a name still occurs in the text, since only then need a branch yield it."""

    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner

    @cached_property
    def _last(self) -> dict[str, int]:
        return {found[0]: found.start() for found in NAME.finditer(self._scanner.source.text)}

    def is_ahead(self, name: str) -> bool:
        return self._last.get(name, self._scanner.start) >= self._scanner.start


class Names:
    """The meaning of each name at the point that the reader has got to."""

    def __init__(self, mentions: Mentions) -> None:
        self.meanings: dict[str, Meaning] = {}
        self._mentions = mentions
        self._saved: list[dict[str, Meaning]] = []
        """For each open branch, what the names that it binds meant before."""
        self._has_gaps = False
        """Whether a branch has bound a name in only one of its arms."""
        self._loops: list[dict[str, BlockArgument]] = []
        """For each open loop, the value at the start of a turn of each name that it may bind."""

    def bind(self, names: Iterable[str], values: Iterable[Meaning]) -> None:
        for name, value in zip(names, values):
            if self._saved and name not in self._saved[-1]:
                self._saved[-1][name] = self.meanings.get(name, _UNBOUND)
            self.meanings[name] = value

    def _is_needed(self, name: str) -> bool:
        return self._mentions.is_ahead(name) or any(name in loop for loop in self._loops)

    @contextmanager
    def scope(self) -> Iterator[dict[str, Meaning]]:
        """Names bound meanwhile are put back as they were. It gives their last meanings."""
        self._saved.append({})
        yield (bound := dict[str, Meaning]())
        for name, before in self._saved.pop().items():
            bound[name] = self.meanings.pop(name)
            if before is not _UNBOUND:
                self.meanings[name] = before

    def merge(self, arms: list[Arm]) -> list[str]:
        """Makes both arms yield each name that is still needed. These are the branch's results."""
        merged: dict[str, Attribute] = {}
        yields: list[list[SSAValue]] = [[], []]
        for name in filter(self._is_needed, arms[0][1] | arms[1][1]):
            values = [bound.get(name, self.meanings.get(name, _UNBOUND)) for _, bound in arms]
            types: set[Any] = {getattr(v, "type", None) for v in values if v is not _UNBOUND}
            if len(types) > 1 or None in types or values[0] is values[1]:
                mixed = f"the branches before leave different kinds of thing in '{name}'"
                self.bind([name], [values[0] if values[0] is values[1] else mixed])
                continue
            (merged[name],) = types
            for (block, _), value, given in zip(arms, values, yields):
                if not isinstance(value, SSAValue):
                    value = Builder(block).add(inquir.UnboundOp(merged[name])).value
                    self._has_gaps = True
                given.append(value)
        for (block, _), given in zip(arms, yields):
            if given:
                Builder(block).add(inquir.YieldOp(*given))
        return list(merged)

    def loop(
        self, place: Place, out: Builder, read: Callable[[Block], list[SSAValue]], *, may_skip: bool
    ) -> tuple[Block, dict[str, SSAValue]]:
        """Gives the body at `place` as a block, and the first value of each name that it carries.

        `read` gives whatever the body yields before the carried values.
        """
        text, block = place.source.text, Block()
        named = dict.fromkeys(NAME.findall(text, place.offset, end_of_braces(text, place.offset)))
        outer = {n: value for n in named if isinstance(value := self.meanings.get(n), SSAValue)}
        arguments = {n: block.insert_arg(value.type, len(block.args)) for n, value in outer.items()}
        self._loops.append(arguments)
        with self.scope() as bound:
            self.bind(arguments, arguments.values())
            yielded = read(block)
        self._loops.pop()
        first: dict[str, SSAValue] = {}
        for name, last in bound.items():
            argument = arguments.get(name)
            if argument is last:
                last.replace_all_uses_with(outer[name])
            elif argument is not None and self._is_read(argument, name, bound, yielded):
                if not isinstance(last, SSAValue) or last.type != argument.type:
                    raise place.error(f"a turn must leave the same kind of thing in '{name}'")
                first[name] = outer[name]
            elif isinstance(last, str) or last.type != i1:
                self.bind([name], [f"'{name}' is made in the loop before; {_RULE}"])
            elif may_skip and (argument is None or argument.type != i1):
                self.bind([name], [f"'{name}' is bound only in a loop that may not run"])
            elif self._is_needed(name):
                # No turn reads its first value, so any will do where the name may have none.
                has_bit = argument is not None and argument.type == i1 and not self._has_gaps
                first[name] = outer[name] if may_skip or has_bit else out.logic(Operator.ZERO)
        return self._carrying(block, first, outer, arguments, [*yielded, *map(bound.get, first)])

    @staticmethod
    def _is_read(
        argument: SSAValue, name: str, bound: dict[str, Meaning], yielded: list[SSAValue]
    ) -> bool:
        """Whether a turn uses what the name held when the turn began, if only to hand it on."""
        passed_on = any(value is argument for other, value in bound.items() if other != name)
        return argument.first_use is not None or passed_on or argument in yielded

    @staticmethod
    def _carrying(
        block: Block,
        first: dict[str, SSAValue],
        outer: dict[str, SSAValue],
        arguments: dict[str, BlockArgument],
        yielded: list[Any],
    ) -> tuple[Block, dict[str, SSAValue]]:
        """Ends the body, and leaves it just one argument for each carried name, in their order."""
        if yielded:
            Builder(block).add(inquir.YieldOp(*yielded))
        kept = {name: block.insert_arg(v.type, len(block.args)) for name, v in first.items()}
        for name, argument in arguments.items():
            argument.replace_all_uses_with(kept.get(name, outer[name]))
            block.erase_arg(argument)
        return block, first
