"""For observers: in a loop, one instruction writes many bits, and sends many messages."""

from collections.abc import Callable, Iterator
from typing import Generic, TypeVar

from inquir.flat.instructions import Send

_Value = TypeVar("_Value")
_STRIDE = 1 << 40
"""More than the bits or the qubits of any program."""


class Instances:
    """Gives a bit or a qubit another number each time that it is made. The first is its own."""

    def __init__(self) -> None:
        self._latest: dict[int, int] = {}

    def next(self, number: int) -> int:
        instance = self._latest[number] = self._latest.get(number, number - _STRIDE) + _STRIDE
        return instance

    def fork(self) -> "Instances":
        twin = Instances()
        twin._latest = self._latest.copy()
        return twin


class InTransit(Generic[_Value]):
    """What the messages that are still unread stand for, by the instruction that sent them."""

    def __init__(self) -> None:
        self._queues: dict[Send, tuple[_Value, ...]] = {}

    def put(self, sent: Send, value: _Value) -> None:
        self._queues[sent] = (*self._queues.get(sent, ()), value)

    def take(self, sent: Send) -> _Value:
        """Removes the oldest unread message of that instruction, and gives its value."""
        queue = self._queues.pop(sent)
        if len(queue) > 1:
            self._queues[sent] = queue[1:]
        return queue[0]

    def of(self, sent: Send) -> tuple[_Value, ...]:
        return self._queues.get(sent, ())

    def contents(self) -> Iterator[_Value]:
        return (value for queue in self._queues.values() for value in queue)

    def fork(self, change: Callable[[_Value], _Value] = lambda same: same) -> "InTransit[_Value]":
        twin = InTransit[_Value]()
        twin._queues = {sent: tuple(map(change, queue)) for sent, queue in self._queues.items()}
        return twin
