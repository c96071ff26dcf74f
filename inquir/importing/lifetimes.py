"""Gives each qubit that a wire holds a number, a pool, and a `Free` right after its last use."""

from collections.abc import Callable, Iterable, Sequence

from inquir.errors import warn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import test_of
from inquir.flat.writer import Numbering, Writer
from inquir.gates.synthesis import elementary_steps
from inquir.gates.table import INQ_NAME, SWAP
from inquir.importing.places import Wires
from inquir.machine.model import Pool

_MAKING = (ins.Init, ins.Pair)


def with_frees(code: Sequence[Instruction], live: set[int]) -> list[Instruction]:
    """The code with a `Free` after the last use of each qubit.

    It goes backwards, and keeps in `live` the wires whose qubits are still to be used.
    A turn has to end with the qubits that it began with, so whatever the next turn or the code
    after the loop uses is alive at both of its ends.
    """
    done: list[Instruction] = []
    for step in reversed(code):
        if type(step) is Loop:
            kept = live | _given(step.body)
            body = with_frees(step.body, at_head := set(kept))
            body = _frees(kept - at_head, step) + body
            hint = [done.pop()] if done and type(done[-1]) is ins.Checkpoint else []
            done += [*_frees(kept - live, step), *hint, step.with_body(body)]
            live |= kept
        elif type(step) is ins.Init and not step.slot and step.qubits[0] not in live:
            continue
        else:
            done += [] if step.consumed else _frees(set(step.qubits) - live, step)
            done.append(step)
            (live.difference_update if isinstance(step, _MAKING) else live.update)(step.qubits)
    return done[::-1]


def _frees(wires: set[int], cause: Instruction) -> list[Instruction]:
    return [ins.Free((wire,), origin=cause.origin) for wire in sorted(wires)]


def _given(code: Iterable[Instruction]) -> set[int]:
    """The wires whose earlier qubits the code uses."""
    given, made = set[int](), set[int]()
    for step in code:
        given |= (_given(step.body) if type(step) is Loop else set()) - made
        if isinstance(step, _MAKING):
            made.update(step.qubits)
        else:
            given |= set(step.qubits) - made
    return given


class Numberer:
    """Rewrites code on wires as code on qubits, in the gates of InQuIR.

    Without sites, half of a pair is a communication qubit. Its state is swapped into a data qubit
    if it is an output, if a loop carries it as data, or if its link is full and needed again.
    """

    def __init__(
        self,
        wires: Wires,
        numbers: Numbering,
        capacity: Callable[[Pool], float],
        *,
        has_sites: bool,
    ) -> None:
        self._wires, self._capacity, self._has_sites = wires, capacity, has_sites
        self._out = Writer(numbers)
        self._qubit: dict[int, int] = {}
        self._halves: dict[int, Pool] = {}
        """The wires that hold a communication qubit, oldest first."""
        self._has_warned = False

    def numbered(self, code: Iterable[Instruction]) -> list[Instruction]:
        out, outer, self._out.code = self._out, self._out.code, []
        for step in code:
            out.origin = step.origin
            if type(step) is ins.Init:
                out.add(
                    step.changed(pool=self._pool(step.qubits[0]), qubits=self._new(step.qubits))
                )
            elif type(step) is ins.Pair:
                self._pair(step)
            elif type(step) is Loop:
                self._loop(step)
            elif step.gate and (step.gate.base, step.gate.controls) not in INQ_NAME:
                for gate, on in elementary_steps(step.gate):
                    out.code.append(step.causing(gate, *[self._qubit[step.qubits[n]] for n in on]))
            else:
                self._plain(step)
        done, out.code = out.code, outer
        return done

    def _plain(self, step: Instruction) -> None:
        if type(step) is ins.Output and step.qubits:
            self._rehouse(step.qubits[0])
        self._out.code.append(step.on(tuple([self._qubit[wire] for wire in step.qubits])))
        for wire in step.consumed:
            del self._qubit[wire]
            self._halves.pop(wire, None)

    def _pool(self, wire: int) -> Pool:
        node = self._wires.node(wire)
        return Pool(node, None, self._wires.sites[wire] if self._has_sites else None)

    def _new(self, wires: Sequence[int]) -> tuple[int, ...]:
        self._qubit |= {wire: self._out.numbers.qubit() for wire in wires}
        return tuple([self._qubit[wire] for wire in wires])

    def _pair(self, pair: ins.Pair) -> None:
        ports = tuple([self._wires.sites[wire] for wire in pair.qubits])
        for wire, pool in () if self._has_sites else zip(pair.qubits, pair.pools):
            held = [other for other, each in self._halves.items() if each == pool]
            if 0 < self._capacity(pool) <= len(held):
                self._warn_of_moving(held[0], pair)
                self._rehouse(held[0])
            self._halves[wire] = pool
        is_linked = self._capacity(pair.pools[0]) > 0
        qubits, ports_used = self._new(pair.qubits), ports if self._has_sites else None
        self._out.add(pair.changed(qubits=qubits, is_routed=is_linked, ports=ports_used))

    def _warn_of_moving(self, wire: int, pair: ins.Pair) -> None:
        if not self._has_warned:
            link = f"the link between nodes {min(pair.route)} and {max(pair.route)} is full here"
            cost = "which the figures include; with more --link-capacity none is added"
            moved = f"so {self._wires.names[wire]} is swapped into a data qubit"
            warn(f"{link}, {moved}, {cost}", pair.position)
        self._has_warned = True

    def _rehouse(self, wire: int) -> None:
        if self._halves.pop(wire, None) is not None:
            old, new = self._qubit[wire], self._new([wire])
            self._out.add(ins.Init(self._pool(wire), new))
            self._out.gate(SWAP, (*new, old))
            self._out.free(old)

    def _loop(self, loop: Loop) -> None:
        """The loop carries the qubit of each wire that is given a new one in a turn.

        A half that a turn does not leave as a half of the same link has to move before the loop.
        """
        made = {wire for s in walk(loop.body) if isinstance(s, _MAKING) for wire in s.qubits}
        carried, test = [wire for wire in self._qubit if wire in made], test_of(loop.body)
        while True:
            qubits, halves = self._qubit.copy(), self._halves.copy()
            variables = self._new(carried)
            body = self.numbered(loop.body[: len(loop.body) - len(test)])
            self._out.origin = loop.origin
            if not (unsteady := [w for w, pool in halves.items() if self._halves.get(w) != pool]):
                break
            self._qubit, self._halves = qubits, halves
            for wire in unsteady:
                self._rehouse(wire)
        outer, self._out.code = self._out.code, body
        for wire in (wire for wire in carried if wire not in halves):
            self._rehouse(wire)
        entries, ends = (
            [ins.Yield((now[w],), (new,), origin=loop.origin) for w, new in zip(carried, variables)]
            for now in (qubits, self._qubit)
        )
        parts = [*entries, *loop.entries, *body, *test, *ends, *loop.ends]
        outer.append(loop.changed(carried=loop.carried + len(carried), parts=parts))
        self._qubit.update(zip(carried, variables))
        self._out.code = outer
