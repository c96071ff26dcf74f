"""Keeps count of a machine's qubits while a program takes and releases them."""

from collections.abc import Hashable
from copy import copy
from typing import Generic, Self, TypeVar

from inquir.machine.model import Machine, Pool

Name = TypeVar("Name", bound=Hashable)


class Pools(Generic[Name]):
    """The caller names the qubits, and asks for `room` first if a pool must not be overdrawn."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.pool_of: dict[Name, Pool] = {}
        self._room: dict[Pool, int] = {}

    def room(self, pool: Pool) -> int:
        """How many of the pool's qubits are free."""
        room = self._room.get(pool)
        return self.machine.pool_size(pool) if room is None else room

    def take(self, qubit: Name, pool: Pool) -> int:
        """Returns the room that is left."""
        left = self._room[pool] = self.room(pool) - 1
        self.pool_of[qubit] = pool
        return left

    def release(self, qubit: Name) -> Pool:
        pool = self.pool_of.pop(qubit)
        self._room[pool] += 1
        return pool

    def rename(self, old: Name, new: Name) -> None:
        self.pool_of[new] = self.pool_of.pop(old)

    def copy(self) -> Self:
        twin = copy(self)
        twin.pool_of, twin._room = self.pool_of.copy(), self._room.copy()
        return twin
