"""Splits Stim's text into statements. Stim parses each one, but would not tell its line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import stim

from inquir import limits
from inquir.dialects.loops import MOST_TURNS
from inquir.errors import InputError, Position, suggestion, warn
from inquir.files import Source

_NAMES = {alias for gate in stim.gate_data().values() for alias in gate.aliases}
_TAG = r"(?P<tag>\[[^\]\n]*\])?"
_PIECES = (
    re.compile(r"\s+|#.*|(?P<end>\})"),
    re.compile(rf"(?i:repeat){_TAG}\s+(?P<count>[0-9]{{1,30}})\s*\{{"),
    re.compile(rf"(?P<name>\w+){_TAG}(?P<rest>[^#]*)"),
)


class Statement(NamedTuple):
    instruction: Any
    """A `stim.CircuitInstruction`."""
    position: Position

    @property
    def measurements(self) -> int:
        return int(self.instruction.num_measurements)

    @property
    def detectors(self) -> int:
        return int(self.instruction.name == "DETECTOR")

    @property
    def lookbacks(self) -> list[int]:
        """How far back each outcome that it reads lies in the record, from 1."""
        targets = self.instruction.targets_copy()
        return [-target.value for target in targets if target.is_measurement_record_target]


@dataclass
class Block:
    """A `REPEAT`, or the whole circuit."""

    count: int
    position: Position
    body: list["Statement | Block"] = field(default_factory=list)
    period: int = 0
    """The measurements of one turn."""
    detectors_in_turn: int = 0
    looked_back: set[int] = field(default_factory=set)
    """How far before its start lie the outcomes that one turn reads from outside it."""

    @property
    def measurements(self) -> int:
        return self.count * self.period

    @property
    def detectors(self) -> int:
        return self.count * self.detectors_in_turn

    @property
    def lookbacks(self) -> set[int]:
        return self.handed_on(self.looked_back)

    def handed_on(self, lookbacks: set[int]) -> set[int]:
        """With the places that those outcomes had at the start of each earlier turn."""
        if not self.period:
            return lookbacks
        chains = [range(back, 0, -self.period) for back in lookbacks]
        limits.BITS.enforce(max(map(len, chains), default=0), self.position)
        return set().union(*chains)

    def add(self, part: "Statement | Block") -> None:
        self.body.append(part)
        self.looked_back.update(back - self.period for back in part.lookbacks if back > self.period)
        self.period += part.measurements
        self.detectors_in_turn += part.detectors

    def statements(self) -> Iterator[Statement]:
        for part in self.body:
            yield from part.statements() if isinstance(part, Block) else [part]


def parsed(source: Source) -> Block:
    blocks, tagged = [Block(1, Position(source.name))], list[Position]()
    for found, position in _pieces(source):
        parts = found.groupdict()
        tagged += [position] * bool(parts.get("tag"))
        if parts.get("count"):
            if not 0 < int(parts["count"]) <= MOST_TURNS:
                raise InputError("the count of a REPEAT must be from 1 to 10^18", position)
            limits.NESTING.enforce(len(blocks), position)
            blocks.append(Block(int(parts["count"]), position))
        elif parts.get("end"):
            if len(blocks) == 1:
                raise InputError("this '}' closes no REPEAT", position)
            blocks[-2].add(blocks.pop())
        elif parts.get("name"):
            statement = Statement(_instruction(parts["name"], parts["rest"], position), position)
            back, made = max(statement.lookbacks, default=0), sum(each.period for each in blocks)
            if back > made:
                raise InputError(f"rec[-{back}] lies before the first measurement", position)
            blocks[-1].add(statement)
    if len(blocks) > 1:
        raise InputError("this REPEAT lacks its '}'", blocks[-1].position)
    for position in tagged[:1]:
        warn("tags in square brackets are dropped", position)
    return blocks[0]


def _pieces(source: Source) -> Iterator[tuple[re.Match[str], Position]]:
    for number, line in enumerate(source.text.split("\n"), 1):
        at = 0
        while at < len(line):
            position = Position(source.name, number, at + 1)
            found = next(filter(None, (piece.match(line, at) for piece in _PIECES)), None)
            if found is None:
                raise InputError(f"expected an instruction of Stim, not {line[at]!r}", position)
            yield found, position
            at = found.end()


def _instruction(name: str, rest: str, position: Position) -> Any:
    if name.upper() == "REPEAT":
        raise InputError("expected 'REPEAT COUNT {' on one line", position)
    if name.upper() not in _NAMES:
        raise InputError(f"Stim has no instruction '{name}'{suggestion(name, _NAMES)}", position)
    text = name + re.sub(r"\s", " ", rest).rstrip()
    if not text.isascii() or not text.isprintable():
        stray = next(sign for sign in text if not (sign.isascii() and sign.isprintable()))
        raise InputError(f"cannot read {stray!r} in this {name}", position)
    try:
        (instruction,) = stim.Circuit(text)
    except (ValueError, IndexError) as error:
        raise InputError(f"cannot read this {name}: {str(error).rstrip('.')}", position) from None
    if any(t.is_measurement_record_target and not t.value for t in instruction.targets_copy()):
        raise InputError("rec[-0] names no outcome; the latest is rec[-1]", position)
    return instruction
