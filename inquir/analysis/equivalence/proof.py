"""What the methods share: their answers, the tolerance of a proof, and how one gives up."""

from dataclasses import dataclass
from math import atan2, cos, inf, pi, remainder, sin
from typing import Literal, NamedTuple

from inquir.gates.angles import Angle, Formula

Verdict = Literal["same", "different", "unknown"]

TOLERANCE = 1e-7
"""The most that all the angles rounded away in one proof may add up to, in radians."""
ROUNDING = 1e-12
"""An angle this close to a special one is taken for it."""
NEGLIGIBLE = 1e-9
"""The largest single leftover that may be dropped."""


def magnitude(angle: Angle) -> float:
    """The largest size that an angle can have, which is infinite for a formula."""
    return inf if isinstance(angle, Formula) else abs(angle)


def within_a_turn(angle: Angle) -> Angle:
    """The same angle within about one turn, without losing the digits of a huge one."""
    return angle if isinstance(angle, Formula) or abs(angle) < 7 else atan2(sin(angle), cos(angle))


class Place(NamedTuple):
    """Where a program goes wrong. A line of 0 is unknown."""

    kind: Literal["gate", "measurement", "output"]
    """What is wrong there: a gate, or its lack; an outcome that has no correction; an output."""
    node: int
    line: int
    last_line: int
    """A gate that is missing may fit anywhere between two lines."""

    def __str__(self) -> str:
        lines = f", line {self.line}" if self.line else ""
        if self.last_line != self.line:
            lines = f", lines {self.line} to {self.last_line}"
        return f"node {self.node}{lines}"


class Answer(NamedTuple):
    """What one method has found."""

    verdict: Verdict
    evidence: str
    proved: bool = False
    rounding: float = TOLERANCE
    """What a proof has rounded away, in radians."""


class NoProofError(Exception):
    """The method cannot finish. That says nothing about the program."""


class Rounding:
    """Adds up the angles that a proof drops; the sum bounds the distance between the channels."""

    def __init__(self) -> None:
        self.total = 0.0

    def drop(self, angle: Angle) -> None:
        self.total += magnitude(angle)
        if self.total > TOLERANCE:
            raise NoProofError("the rounding errors add up to more than the tolerance")


@dataclass
class Allowance:
    """A user's tolerance, in operator norm, for rotations that only one side has."""

    tolerance: float
    largest: float
    """The largest error that a single rotation may have and still be dropped."""
    used: float = 0

    def covers(self, angle: Angle) -> bool:
        """Whether a rotation may be dropped. If so, its error is taken from the allowance."""
        if isinstance(angle, Formula):
            return False
        error = 2 * sin(abs(remainder(angle, 2 * pi)) / 4)
        if not self.tolerance or error > self.largest + ROUNDING:
            return False
        if self.used + error > self.tolerance + ROUNDING:
            raise NoProofError("the rotations that are left add up to more than the tolerance")
        self.used += error
        return True
