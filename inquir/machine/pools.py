"""Keeps count of a machine's qubits while a program takes and releases them."""

from collections.abc import Hashable
from typing import Generic, TypeVar

from inquir.machine.model import Machine, Pool

Name = TypeVar("Name", bound=Hashable)


class _Room(dict[Pool, int]):
    def __init__(self, machine: Machine) -> None:
        self._machine = machine

    def __missing__(self, pool: Pool) -> int:
        return self.setdefault(pool, self._machine.pool_size(pool))


class Pools(Generic[Name]):
    """The caller names the qubits, and asks for `room` first if a pool must not be overdrawn."""

    def __init__(self, machine: Machine) -> None:
        self.machine, self._room = machine, _Room(machine)
        self.pool_of: dict[Name, Pool] = {}
        self.room = self._room.__getitem__
        """How many of a pool's qubits are free."""

    def take(self, qubit: Name, pool: Pool) -> int:
        """Gives the qubit a place in the pool, and returns the room that is left."""
        left = self._room[pool] = self._room[pool] - 1
        self.pool_of[qubit] = pool
        return left

    def release(self, qubit: Name) -> Pool:
        pool = self.pool_of.pop(qubit)
        self._room[pool] += 1
        return pool

    def rename(self, old: Name, new: Name) -> None:
        self.pool_of[new] = self.pool_of.pop(old)

    def copy(self) -> "Pools[Name]":
        twin = Pools[Name](self.machine)
        twin.pool_of.update(self.pool_of)
        twin._room.update(self._room)
        return twin
