"""The bookkeeping of a beam search: its best candidates, and the moves that led to them."""

from inquir.planning.kernel.arrays import NONE, Ints, doubled, filled


class Shortlist:
    """Up to `width` candidates in order of score, no two with the same hash."""

    def __init__(self, width: int) -> None:
        self.width: int = width
        self.size: int = 0
        self.score: Ints = filled(width, 0)
        self.hash: Ints = filled(width, 0)
        self.parent: Ints = filled(width, 0)
        self.move: Ints = filled(width, 0)

    def offer(self, score: int, key: int, parent: int, move: int) -> None:
        if self.size == self.width and self.score[self.size - 1] <= score:
            return
        at = 0
        while at < self.size and self.hash[at] != key:  # along the list
            at += 1
        at = min(at, self.width - 1)
        if at < self.size and self.score[at] <= score:
            return
        self.size = max(self.size, at + 1)
        while at and self.score[at - 1] > score:  # back to the list's start at most
            self.score[at], self.hash[at] = self.score[at - 1], self.hash[at - 1]
            self.parent[at], self.move[at] = self.parent[at - 1], self.move[at - 1]
            at -= 1
        self.score[at], self.hash[at], self.parent[at], self.move[at] = score, key, parent, move


class History:
    """Moves, each linked to the one before it, so that states share their common past."""

    def __init__(self) -> None:
        self.entries: Ints = filled(64, 0)
        self.size: int = 0

    def add(self, previous: int, move: int) -> int:
        if self.size == len(self.entries):
            self.entries = doubled(self.entries)
        self.entries[self.size], self.entries[self.size + 1] = previous, move
        self.size += 2
        return self.size - 2

    def moves(self, last: int) -> list[int]:
        moves = []
        while last != NONE:  # an entry links only to an earlier one
            moves.append(self.entries[last + 1])
            last = self.entries[last]
        return moves[::-1]
