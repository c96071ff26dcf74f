"""A graph of timed events, in which the critical path method finds how late each may start."""

from inquir.planning.kernel.arrays import Ints, doubled, filled

BEGINNING = 0
"""The event at time 0, which stands for "nothing to wait for"."""


class Events:
    """An event starts when two earlier ones have ended, and is known by its number."""

    def __init__(self) -> None:
        self.count: int = 1
        self.end: Ints = filled(256, 0)
        self.duration: Ints = filled(256, 0)
        self.first: Ints = filled(256, 0)
        self.second: Ints = filled(256, 0)
        self.latest: Ints = filled(256, 0)
        """After `look_back`, the latest start that would not delay the last event."""

    def after(self, first: int, second: int, duration: int) -> int:
        if self.count == len(self.end):
            self._grow()
        event, self.count = self.count, self.count + 1
        self.first[event], self.second[event], self.duration[event] = first, second, duration
        self.end[event] = max(self.end[first], self.end[second]) + duration
        return event

    def both(self, first: int, second: int) -> int:
        """The moment when both have ended."""
        if first == BEGINNING or first == second:  # noqa: SIM109
            return second
        return first if second == BEGINNING else self.after(first, second, 0)

    def _grow(self) -> None:
        self.end, self.duration = doubled(self.end), doubled(self.duration)
        self.first, self.second = doubled(self.first), doubled(self.second)
        self.latest = doubled(self.latest)

    def look_back(self, deadline: int) -> None:
        for event in range(self.count):
            self.latest[event] = deadline
        for event in range(self.count - 1, 0, -1):
            start = self.latest[event] = self.latest[event] - self.duration[event]
            first, second = self.first[event], self.second[event]
            self.latest[first] = min(self.latest[first], start)
            self.latest[second] = min(self.latest[second], start)
