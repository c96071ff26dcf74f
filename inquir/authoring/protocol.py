"""The public builder. Its methods check their arguments, and write flat code into a `Draft`."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial, wraps
from math import pi
from numbers import Integral, Real
from typing import Any, Concatenate, ParamSpec, TypeVar

from xdsl.dialects.builtin import ModuleOp

from inquir.algebra.boolean import Operator
from inquir.authoring.blocks import Block, Detect, Draft, Result
from inquir.authoring.lowering import Lowered, Received, lowered
from inquir.authoring.values import Bits, Qubit, Turns, Variable, checked_width, mistake
from inquir.dialects.loops import MOST_TURNS
from inquir.errors import (
    InputError,
    InquirError,
    Position,
    at_line,
    caller_position,
    counted,
    suggestion,
)
from inquir.flat import instructions as ins
from inquir.flat.counters import counted_slot, reach_of
from inquir.flat.detectors import OBSERVABLES
from inquir.flat.protocols import expand
from inquir.frontends.classical import integers
from inquir.gates.angles import Angle, Formula, parameter, parameters_of, substituted
from inquir.gates.formula_text import parse_angle
from inquir.gates.synthesis import elementary_steps
from inquir.gates.table import BASES, CX, NAMES, SWAP, Gate, H, X, named_gate
from inquir.machine.choice import Demand, MachineChoice
from inquir.machine.model import Pool
from inquir.support.display import Shown
from inquir.support.registers import split_slot
from inquir.targets.shown import shown

_ADDITIVE = ("rx", "ry", "rz", "p", "rxx", "rzz")
"""The gates whose angle can be applied in parts, one for each bit."""
_Arguments = ParamSpec("_Arguments")
_Given = TypeVar("_Given")


def _block(
    method: Callable[Concatenate["Protocol", _Arguments], Iterator[_Given]],
) -> Callable[Concatenate["Protocol", _Arguments], AbstractContextManager[_Given]]:
    """As `contextmanager`, but the protocol notices if the user forgets the `with`."""

    @wraps(method)
    def called(self: "Protocol", /, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Any:
        self._not_entered.append(position := caller_position())

        def entered() -> Iterator[_Given]:
            self._not_entered.remove(position)
            yield from method(self, *args, **kwargs)

        return contextmanager(entered)()

    return called


class Protocol(Shown):
    """A protocol for a machine, written once in one global order. It cannot deadlock.

    Each gate of `qelib1.inc` is a method, with its angles first: `p.h(a)`, `p.rz(0.3, a)`.
    """

    def __init__(self, machine: Any) -> None:
        self._choice = machine if isinstance(machine, MachineChoice) else MachineChoice(machine)
        self._nodes, self._draft = len(self._choice.resolve(Demand()).nodes), Draft()
        self._alive, self._variables = dict[Qubit, None](), list[Variable]()
        self._counters: set[str] = set()
        self._not_entered: list[Position] = []
        self._sizes: dict[tuple[str, bool], int] = {}
        """How far each register has been output, by its name and whether it has qubits."""

    # Qubits.

    def qubit(self, node: int, name: str | None = None) -> Qubit:
        """A data qubit in state 0; with a name such as `q[3]`, that qubit of a circuit."""
        with _at_the_users_line():
            slot = name and "{}[{}]".format(*split_slot(str(name)))
        made = self._new(node, is_half=False)
        self._draft.out.add(ins.Init(Pool(made.node), (made._number,), slot))
        return made

    def pair(self, first: int, second: int) -> tuple[Qubit, Qubit]:
        """The halves of an EPR pair on two nodes. Where they have no link, it is routed."""
        if self._node(first) == self._node(second):
            raise mistake(f"a pair joins two nodes, but both of these are node {first}")
        a, b = self._new(first, is_half=True), self._new(second, is_half=True)
        self._draft.out.add(ins.Pair((a.node, b.node), (a._number, b._number), False))
        return a, b

    def entangle(self, first: Qubit, second: Qubit) -> None:
        """Replaces the state of two qubits on two nodes by a new pair, which frees their link."""
        self._numbers(first, second, anywhere=True)
        for qubit, half in zip((first, second), self.pair(first.node, second.node)):
            self._draft.out.gate(SWAP, (qubit._number, half._number))
            self.free(half)

    def teleport(self, qubit: Qubit, node: int) -> None:
        """Moves a qubit to a data qubit of that node."""
        (number,), out = self._numbers(qubit), self._draft.out
        if self._node(node) == qubit.node:
            return
        self._require_own(qubit, "teleported", in_loop=True)
        near, far = self.pair(qubit.node, node)
        expand(ins.Teleport((number, near._number, far._number), (0,), origin=out.origin), out)
        home = self.qubit(node)
        out.gate(SWAP, (far._number, home._number))
        self.free(far)
        del self._alive[near], self._alive[home]
        qubit.node, qubit._number, qubit._is_half = home.node, home._number, False

    def free(self, *qubits: Qubit) -> None:
        """Discards them. What is left at the end is freed too."""
        for qubit in qubits:
            self._draft.out.free(*self._ended(qubit, "freed"))

    def measure(self, *qubits: Qubit, free: bool = False, name: str = "") -> Bits:
        """The parity of qubits on one node, in the Z basis."""
        out = self._draft.out
        out.add(ins.Measure(self._numbers(*qubits), outcome := out.numbers.bit()))
        self.free(*qubits if free else ())
        return self._known([outcome], name)

    def reset(self, qubit: Qubit) -> None:
        """Puts a qubit in state 0."""
        out, (number,) = self._draft.out, self._numbers(qubit)
        out.gate(X, (number,), out.measure(number))

    # Gates.

    def __getattr__(self, name: str) -> Callable[..., None]:
        if name not in NAMES:
            known = [*NAMES, *(each for each in vars(Protocol) if each[0] != "_")]
            raise AttributeError(
                f"a protocol has no gate or method '{name}'{suggestion(name, known)}"
            )
        return partial(self._gate, name, anywhere=False)

    def remote(self, gate: str, *arguments: Any) -> None:
        """A gate on qubits of any nodes. Each of its CX gates across nodes spends a pair."""
        if not isinstance(gate, str):
            raise mistake('expected the name of a gate first, as in p.remote("cx", a, b)')
        self._gate(gate, *arguments, anywhere=True)

    def _gate(self, name: str, *arguments: Any, anywhere: bool) -> None:
        count = BASES[NAMES[name][0]].angles if name in NAMES else 0
        angles, qubits = arguments[:count], arguments[count:]
        fixed = tuple([self._angle(a.fixed if isinstance(a, Turns) else a) for a in angles])
        with _at_the_users_line():
            gate = named_gate(name, fixed)
        if len(qubits) != gate.width:
            raise mistake(f"'{name}' acts on {counted(gate.width, 'qubit')}, not {len(qubits)}")
        self._numbers(*qubits, anywhere=anywhere)
        parts = [part for angle in angles if isinstance(angle, Turns) for part in angle.parts]
        if parts and gate.base not in _ADDITIVE:
            raise mistake(f"only the angle of {', '.join(_ADDITIVE)} can depend on bits")
        if not (parts and fixed == (0,)):
            self._spelled(gate, qubits)
        for signal, part in parts:
            if signal:  # the signals 0 and 1 are those constants
                bit = Bits(angles[0].draft, [signal])
                with self.when(bit) if signal > 1 else nullcontext():
                    self._gate(name, part, *qubits, anywhere=anywhere)

    def _spelled(self, gate: Gate, qubits: tuple[Qubit, ...]) -> None:
        """Writes a gate as elementary ones, with a remote CX wherever they cross nodes."""
        out = self._draft.out
        for part, wires in elementary_steps(gate):
            first, last = qubits[wires[0]], qubits[wires[-1]]
            if first.node == last.node:
                out.gate(part, tuple([qubits[wire]._number for wire in wires]))
            elif part == CX:
                halves = self.pair(first.node, last.node)
                numbers = tuple([each._number for each in (first, last, *halves)])
                expand(ins.RemoteCx(numbers, origin=out.origin), out)
                del self._alive[halves[0]], self._alive[halves[1]]
            else:
                swap = ((CX, (first, last)), (CX, (last, first)), (CX, (first, last)))
                cz = ((H, (last,)), (CX, (first, last)), (H, (last,)))
                for step in swap if part == SWAP else cz:
                    self._spelled(*step)

    def _angle(self, angle: object) -> Angle:
        with _at_the_users_line():
            angle = substituted(parse_angle(angle), {"pi": pi}) if isinstance(angle, str) else angle
        if not isinstance(angle, Real | Formula):
            hint = "; multiply bits by a float, such as pi / 4" * isinstance(angle, Bits)
            raise mistake(f"expected an angle, not {angle!r}{hint}")
        value: Angle = angle if isinstance(angle, Formula) else float(angle)
        if (parameters_of([value]) & self._counters) - self._counts().keys():
            raise mistake("the counter of a loop is used after that loop")
        return value

    def _index(self, index: object) -> Angle:
        if isinstance(index, Turns) and not index.parts:
            index = index.fixed
        if not isinstance(index, Real | Formula):
            raise mistake(f"an index is made of whole numbers and counters, not {index!r}")
        return self._angle(index)

    # Bits.

    def random(self, node: int, width: int = 1, *, name: str = "") -> Bits:
        """Fair bits that only this node knows, each measured from a data qubit in turn."""
        outcomes = []
        for _ in range(checked_width(width)):
            self._spelled(H, (coin := self.qubit(node),))
            outcomes.append(self._draft.out.measure(coin._number))
            self.free(coin)
        return self._known(outcomes, name)

    def compute(self, node: int, value: Bits | int, *, name: str = "") -> Bits:
        """The value, worked out wholly on that node. Others are sent only the result."""
        draft, home = self._draft, self._node(node)
        given = draft.bits(self._signals(value), home)
        results = [draft.out.logic(Operator.XOR, bit, draft.zero) for bit in given]
        draft.pins |= dict.fromkeys(results, home)
        return self._known(results, name)

    def variable(self, width: int = 1, value: Bits | int = 0) -> Variable:
        """A number that `set` changes, also in a branch or from turn to turn."""
        self._variables.append(made := Variable(self._draft, [0] * checked_width(width)))
        made.set(value)
        return made

    def output(self, register: str, *values: Bits | int | Qubit, index: Any = None) -> None:
        """Outputs bits or qubits as a register's next, or from `index`, which may use counters."""
        if not isinstance(register, str):
            raise mistake(f"expected the name of a register first, not {register!r}")
        for value in values:
            is_qubit = isinstance(value, Qubit)
            size = self._sizes.setdefault((register, is_qubit), 0)
            if index is None and self._counts() and not is_qubit:
                cause = "each turn would overwrite this output"
                raise mistake(
                    f"{cause}; give it an index such as index=k, or put it after the loop"
                )
            index = self._index(size if index is None else index)
            if isinstance(value, Qubit) and value._is_half:
                raise mistake("half of a pair cannot be output; swap it into a data qubit")
            held = self._ended(value, "output") if isinstance(value, Qubit) else self._bits(value)
            for number in held:
                with _at_the_users_line():
                    slot = counted_slot(register, index)
                    size = max(size, 1 + reach_of(slot, self._counts()).highest)
                on = ((number,), ()) if is_qubit else ((), (number,))
                self._draft.out.add(ins.Output(slot, *on))
                self._sizes[register, is_qubit], index = size, index + 1

    def detector(self, parity: Bits) -> None:
        """Declares the next detector, or one for each bit. Each turn of a `repeat` has its own."""
        for bit in self._bits(parity):
            self._draft.out.add(Detect((bit,)))

    def observable(self, parity: Bits) -> None:
        """Declares the next logical observable, or one for each bit."""
        self.output(OBSERVABLES, parity)

    # Blocks.

    @_block
    def when(self, condition: Bits) -> Iterator[None]:
        """Runs the block only where the condition is not 0."""
        draft, logic = self._draft, self._draft.logic
        holds = integers.nonzero(logic, integers.unsigned(self._signals(condition)))
        before = [(each, each._signals) for each in self._variables]
        with self._inside(Block(draft.block, draft.bits([holds])[0])):
            yield
        for each, old in before:
            each._signals = [logic.choose(holds, *both) for both in zip(each._signals, old)]

    @_block
    def repeat(self, count: int) -> Iterator[Turns]:
        """Runs the block so many times. It gives the counter, for angles and indices."""
        if not (isinstance(count, Integral) and 1 <= count <= MOST_TURNS):
            raise mistake(f"a count must be a whole number from 1 to 10^18, not {count!r}")
        self._counters.add(counter := f"turn{len(self._counters)}")
        with self._turn(Block(self._draft.block, 0, int(count), counter)):
            yield Turns(self._draft, parameter(counter))

    @_block
    def do(self) -> Iterator[Callable[[Bits], None]]:
        """Runs the block again until a bit is 1. It gives the function to call with that bit."""
        ends, draft = list[Bits](), self._draft

        def until(done: Bits) -> None:
            if draft.block is not block:
                raise mistake("'until' stands in its own 'do', and in no block inside that")
            ends.append(Bits(draft, self._signals(done)))

        with self._turn(block := Block(draft.block)):
            yield until
            if len(ends) != 1:
                cause = "a 'do' must say once when it ends: 'with p.do() as until: ...; until(bit)'"
                raise InputError(cause, block.position)
            again = self._bits(ends[0] == 0)
        block.code.append(ins.While(again, origin=block.origin))

    @contextmanager
    def _inside(self, block: Block) -> Iterator[None]:
        self._draft.enter(block)
        yield
        for qubit in (each for each in self._alive if each._block is block):
            cause = f"a qubit of node {qubit.node} is made in this block, and not freed in it"
            raise InputError(f"{cause}; make it before the block", block.position)
        self._draft.leave()

    @contextmanager
    def _turn(self, block: Block) -> Iterator[None]:
        """Runs the `with` block of a loop, once for all its turns.

        Each qubit and each variable gets a new number, which stands for it at the start of a turn.
        Those that the block turns out to change are carried by the loop. The others get their old
        numbers back after it.
        """
        draft, qubits, outer = self._draft, list(self._alive), self._draft.block
        firsts = [(each, each._signals, self._bits(each)) for each in self._variables]
        places, before = [(q.node, q._is_half) for q in qubits], [q._number for q in qubits]
        with self._inside(block):
            for qubit in qubits:
                qubit._number = draft.numbers.qubit()
            starts, carried = [qubit._number for qubit in qubits], []
            for each, old, first in firsts:
                own = [draft.numbers.bit() for _ in first]
                each._signals = list(map(draft.source, own))
                carried.append((each, old, first, own, each._signals))
            yield
            lasts = [self._bits(each) for each, *_ in carried]
        if places != [(qubit.node, qubit._is_half) for qubit in qubits]:
            raise InputError("a turn must end with each qubit where it began", block.position)
        ends = [qubit._number for qubit in qubits]
        block.wires = tuple(dict(enumerate(each)) for each in (before, starts, ends))
        for qubit, old_number, start in zip(qubits, before, starts):
            qubit._number = old_number if qubit._number == start else start
        for (each, old, first, own, inner), last in zip(carried, lasts):
            if each._signals == inner:  # it is only read, and so need not be carried
                copies = (ins.Logic(Operator.XOR, (a, draft.zero), b) for a, b in zip(first, own))
                outer.code[-1:-1], each._signals = copies, old
            else:
                block.results += map(Result, own, first, last)
                each._signals = list(map(draft.source, own))

    # The result.

    def build(self) -> ModuleOp:
        """The program. Every function also takes the protocol itself."""
        return shown(self._lowered().module)

    def _text(self) -> str:
        try:
            return repr(self.build())
        except InquirError as error:
            return f"<a protocol that cannot be built: {error}>"

    def received(self, node: int) -> list[Received]:
        """Each bit that the node is sent, in order. One in a loop is listed once."""
        return self._lowered().received[self._node(node)]

    def _lowered(self) -> Lowered:
        draft = self._draft
        if draft.block is not draft.whole:
            raise mistake(f"the block{at_line(draft.block.position)} has not ended")
        for position in self._not_entered:
            raise InputError("a block starts with 'with', as in 'with p.when(bit):'", position)
        left = [ins.Free((qubit._number,), origin=draft.out.origin) for qubit in self._alive]
        registers = [name for name, is_qubit in self._sizes if not is_qubit]
        return lowered(draft, left, self._choice, registers)

    # Checks.

    def _node(self, node: object) -> int:
        if not (isinstance(node, Integral) and 0 <= int(node) < self._nodes):
            raise mistake(f"the machine has the nodes 0 to {self._nodes - 1}, and no node {node!r}")
        return int(node)

    def _new(self, node: int, *, is_half: bool) -> Qubit:
        made = Qubit(self._node(node), self._draft.numbers.qubit(), is_half, self._draft.block)
        self._alive[made] = None
        return made

    def _numbers(self, *qubits: Qubit, anywhere: bool = False) -> ins.Qubits:
        """The numbers of different, live qubits, which are on one node unless `anywhere`."""
        for qubit in qubits or (None,):
            if not isinstance(qubit, Qubit):
                raise mistake(f"expected a qubit, not {qubit!r}")
            if qubit not in self._alive:
                raise mistake(f"this qubit {qubit._fate or 'belongs to another protocol'}")
        if len(set(qubits)) < len(qubits):
            raise mistake("the same qubit is given twice")
        if not anywhere and len(nodes := sorted({qubit.node for qubit in qubits})) > 1:
            cause = f"these qubits are on the nodes {nodes[0]} and {nodes[1]}"
            raise mistake(f"{cause}; teleport one, or use p.remote for a gate")
        return tuple([qubit._number for qubit in qubits])

    def _ended(self, qubit: Qubit, how: str) -> ins.Qubits:
        numbers = self._numbers(qubit)
        self._require_own(qubit, how, in_loop=False)
        qubit._fate = f"was {how}{at_line(caller_position())}"
        del self._alive[qubit]
        return numbers

    def _require_own(self, qubit: Qubit, how: str, *, in_loop: bool) -> None:
        """A qubit must end in the block that made it, as that block may run never or often.

        With `in_loop`, a loop inside that block will do too.
        """
        for block in self._draft.open_blocks():
            if block is qubit._block:
                return
            if block.condition or not in_loop:
                raise mistake(
                    f"a qubit from before the block{at_line(block.position)} cannot be {how} in it"
                )

    def _counts(self) -> dict[str, int]:
        return {b.counter: b.count for b in self._draft.open_blocks() if b.counter and b.count}

    def _signals(self, value: Bits | int) -> list[int]:
        whole = Bits(self._draft, [0])._unsigned(value)
        if isinstance(value, Bits):
            return value._signals
        return integers.digits(whole, max(1, int(value).bit_length()))

    def _bits(self, value: Bits | int) -> ins.Bits:
        return tuple(self._draft.bits(self._signals(value)))

    def _known(self, bits: list[int], name: str) -> Bits:
        """The user's handle on new bits, whose name is kept for `received`."""
        labels = [f"{name}[{n}]" for n in range(len(bits))] if bits[1:] else [str(name)]
        self._draft.names |= {bit: label for bit, label in zip(bits, labels) if name}
        return Bits(self._draft, list(map(self._draft.source, bits)))


@contextmanager
def _at_the_users_line() -> Iterator[None]:
    try:
        yield
    except (InputError, ValueError) as error:
        raise mistake(getattr(error, "message", str(error))) from None
