"""A priority queue of small numbers."""

from inquir.planning.kernel.arrays import Ints, filled


class Queue:
    """A binary heap. Of equal keys, the least number comes first."""

    def __init__(self, numbers: int) -> None:
        self.size: int = 0
        self.heap: Ints = filled(numbers + 1, 0)
        self.key: Ints = filled(numbers, 0)
        self.has: Ints = filled(numbers, 0)

    def _is_before(self, a: int, b: int) -> bool:
        return self.key[a] < self.key[b] or (self.key[a] == self.key[b] and a < b)

    def least(self) -> int:
        return self.key[self.heap[1]]

    def push(self, number: int, key: int) -> None:
        self.key[number], self.has[number] = key, 1
        at = self.size = self.size + 1
        while at > 1 and self._is_before(number, self.heap[at >> 1]):  # up to the root
            self.heap[at], at = self.heap[at >> 1], at >> 1
        self.heap[at] = number

    def pop(self) -> int:
        first, last, at = self.heap[1], self.heap[self.size], 1
        self.size, self.has[first] = self.size - 1, 0
        while 2 * at <= self.size:  # down to a leaf
            child = 2 * at
            if child < self.size and self._is_before(self.heap[child + 1], self.heap[child]):
                child += 1
            if not self._is_before(self.heap[child], last):
                break
            self.heap[at], at = self.heap[child], child
        self.heap[at] = last
        return first
