"""Watches runs for the most qubits held at once, and for messages that nobody reads."""

from collections.abc import Sequence
from typing import Self

from inquir.flat.instructions import EntSwap, GenEnt, Init, Instruction, Send
from inquir.machine.model import Pool
from inquir.runtime.program import Program
from inquir.runtime.symbolic import SymbolicBits


def _counted_with(pool: Pool) -> Pool:
    """A chip's sites are counted together."""
    return pool if pool.site is None else Pool(pool.node)


class Usage(SymbolicBits):
    """Notes peaks and unread messages. Its forks share those, but each counts its own qubits."""

    def __init__(self, program: Program) -> None:
        super().__init__(program)
        self._held: dict[tuple[int, Pool], int] = {}
        self.peaks: dict[tuple[int, Pool], int] = {}
        self.unread: dict[Send, None] = {}

    def fork(self) -> Self:
        twin = super().fork()
        twin._held = self._held.copy()
        return twin

    def init(self, step: Init | GenEnt) -> None:
        key = (step.process, _counted_with(step.pool))
        count = self._held[key] = self._held.get(key, 0) + 1
        if count > self.peaks.get(key, 0):
            self.peaks[key] = count

    def pair(self, first: GenEnt, second: GenEnt) -> None:
        self.init(first)
        self.init(second)

    def free(self, step: Instruction, pool: Pool) -> None:
        self._held[step.process, _counted_with(pool)] -= 1

    def ent_swap(self, step: EntSwap, pools: Sequence[Pool]) -> None:
        super().ent_swap(step, pools)
        for pool in pools:
            self.free(step, pool)

    def lose(self, sent: Send) -> None:
        super().lose(sent)
        self.unread[sent] = None
