"""Tells a run step by step: who moves, and what changes in the pools and mailboxes."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from inquir.algebra.boolean import BITS
from inquir.errors import Position
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel
from inquir.flat.instructions import Instruction
from inquir.gates.angles import Formula
from inquir.gates.formula_text import angle_text
from inquir.gates.table import INQ_NAME
from inquir.machine.model import Pool
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.instances import Instances, InTransit
from inquir.runtime.program import Program


class TraceStep(NamedTuple):
    nodes: tuple[int, ...]
    instruction: str
    pools: str
    mailboxes: str
    position: Position | None


class Narrator(Observer):
    """Describes each step of a run. It is told which outcomes are 1, so it needs no state."""

    def __init__(self, program: Program, ones: Collection[object]) -> None:
        self.execution = Execution(program, self)
        self.steps: list[TraceStep] = []
        self._ones = ones
        self._bits = {0: 1}
        self._names: dict[int, str] = {}
        self._instances, self._mail = Instances(), InTransit[int]()

    def take_branch(self, step: ins.Branch) -> None:
        self.execution.take_branch(step, bool(self._bits[step.bits[0]]))

    def _tell(
        self,
        steps: Sequence[Instruction],
        text: str,
        pools: Sequence[Pool] = (),
        mailboxes: str = "",
    ) -> None:
        free = (f"{_pool_text(pool)}: {self.execution.pools.room(pool)} free" for pool in pools)
        nodes = tuple(step.node for step in steps)
        self.steps.append(TraceStep(nodes, text, ", ".join(free), mailboxes, steps[0].position))

    def _qubits(self, step: Instruction, separator: str = " ") -> str:
        return separator.join(self._names[qubit] for qubit in step.qubits)

    def _name(self, step: Instruction, prefix: str) -> str:
        return self._names.setdefault(step.qubits[0], f"{prefix}{len(self._names)}")

    def _outcome(self, bit: int) -> int:
        self._bits[bit] = int(self._instances.next(bit) in self._ones)
        return self._bits[bit]

    def _mailbox(self, channel: Channel, arriving: Sequence[ins.Send] = ()) -> str:
        boxes = (box for key, box in self.execution.mail.items() if key[:2] == channel[:2])
        waiting = [*(sent for box in boxes for sent in box), *arriving]
        values = {sent: iter(self._mail.of(sent)) for sent in waiting}
        contents = ", ".join(f"{s.message.channel.label}:{next(values[s])}" for s in waiting)
        return f"{channel.session}@{channel.node}: [{contents}]"

    def gate(self, step: ins.Apply) -> None:
        if self._bits[step.guard]:
            gate, condition = step.gate, "".join(f"[{self._bits[bit]}]" for bit in step.bits)
            parts = (angle_text(a) if isinstance(a, Formula) else f"{a:.6g}" for a in gate.angles)
            angles = f"({', '.join(parts)})" if gate.angles else ""
            name = INQ_NAME[gate.base, gate.controls]
            self._tell([step], f"{name}{angles}{condition} {self._qubits(step)}")

    def measure(self, step: Instruction) -> None:
        outcome = self._outcome(step.result)
        if self._bits[step.guard]:
            self._tell([step], f"measure {self._qubits(step)} -> {outcome}")

    def logic(self, step: ins.Logic) -> None:
        self._bits[step.result] = step.operator.apply(BITS, [self._bits[bit] for bit in step.bits])

    def output(self, step: ins.Output) -> None:
        value = self._qubits(step) or self._bits[step.bits[0]]
        self._tell([step], f"output {step.slot} = {value}")

    def move(self, step: Instruction) -> None:
        self._names[step.moved[0]] = self._qubits(step)

    def init(self, step: ins.Init) -> None:
        self._tell([step], f"{self._name(step, 'q')} = init({step.slot or ''})", [step.pool])

    def free(self, step: Instruction, pool: Pool) -> None:
        self._tell([step], f"free {self._qubits(step)}", [pool])

    def pair(self, first: ins.GenEnt, second: ins.GenEnt) -> None:
        both = sorted((first, second), key=lambda step: step.node)
        text = ", ".join(self._name(step, "e") for step in both)
        text += f" = genEnt({first.rendezvous.party.name})"
        self._tell(both, text, [step.pool for step in both])

    def ent_swap(self, step: Instruction, pools: Sequence[Pool]) -> None:
        outcomes = f"{self._outcome(step.result)}, {self._outcome(step.result + 1)}"
        self._tell([step], f"entSwap({self._qubits(step, ', ')}) -> {outcomes}", pools)

    def send(self, step: ins.Send) -> None:
        self._mail.put(step, value := self._bits[step.bits[0]])
        channel, _, destination = step.message
        is_open = destination in self.execution.sessions
        text = f"send[{channel.node}]({channel.session}, {channel.label}:{value})"
        self._tell([step], text, (), self._mailbox(channel, [step]) if is_open else "lost")

    def recv(self, step: ins.Recv, sent: ins.Send) -> None:
        value, channel = self._mail.take(sent), step.message.channel
        self._bits[step.result] = value
        self._tell(
            [step],
            f"recv({channel.session}, {channel.label}) -> {value}",
            (),
            self._mailbox(channel),
        )

    def lose(self, sent: ins.Send) -> None:
        self._mail.take(sent)

    def control(self, step: ins.Open | ins.Close | ins.Branch) -> None:
        if isinstance(step, ins.Branch):
            self._tell(
                [step], f"{'while' if step.role == 'while' else 'if'} {self._bits[step.bits[0]]}"
            )
            return
        name = step.session.name
        if isinstance(step, ins.Close):
            self._tell([step], f"close({name})", (), f"{name}@{step.node}: gone")
        else:
            nodes = sorted([step.node, *(party.node for party in step.rendezvous.other_parties)])
            text = f"{name} = open[{','.join(map(str, nodes))}]"
            self._tell([step], text, (), self._mailbox(Channel(name, step.node, "")))


def _pool_text(pool: Pool) -> str:
    if pool.site is not None:
        return f"site {pool.site}@{pool.node}"
    return f"data@{pool.node}" if pool.peer is None else f"link {pool.node}>{pool.peer}"


def trace_table(steps: Sequence[TraceStep]) -> str:
    rows = [("line", "node", "instruction", "pools", "mailboxes")]
    for nodes, instruction, pools, mailboxes, position in steps:
        line = str(position.line) if position and position.line else ""
        rows.append((line, ",".join(map(str, nodes)), instruction, pools, mailboxes))
    widths = [min(48, max(len(row[column]) for row in rows)) for column in range(len(rows[0]))]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
