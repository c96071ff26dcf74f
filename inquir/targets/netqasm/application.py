"""The Python source of each node's application."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from importlib.resources import files
from keyword import iskeyword
from urllib.parse import quote

from inquir.algebra.boolean import Operator
from inquir.analysis.safety.verdict import check_program
from inquir.errors import ExecutionError, InputError
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel
from inquir.flat.counters import is_counted, split_counted
from inquir.flat.instructions import Instruction
from inquir.gates.angles import FUNCTIONS, Angle, in_order, parameters_of
from inquir.gates.formula_text import angle_text
from inquir.gates.paulis import as_rotations
from inquir.gates.table import Gate, unfolded
from inquir.machine.model import Pool
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.loading import without_counted_loops
from inquir.runtime.program import Program
from inquir.runtime.schedules import enabled
from inquir.support.registers import is_key_word

_MOST_QUBITS = 255
"""NetQASM tells a node in one byte how many an application needs."""
_FEWEST_QUBITS = 2
"""The SDK takes a node with one qubit for an NV centre, and then does not wait for a pair."""
_DEEPEST = 20
"""Python allows no more loops inside each other."""
_IN_THE_SDK = ("x", "y", "z", "h", "s", "t")
_IN_PYTHON = {name: f"math.{name}({{}})" for name in FUNCTIONS} | {
    "abs": "abs({})",
    "sign": "(({0} > 0) - ({0} < 0))",
    "**": "math.pow({}, {})",
}
_LOGIC = {Operator.NOT: "1 - {0}", Operator.COPY: "{0}", Operator.CHOOSE: "{1} if {0} else {2}"}
"""The other operators are written in Python as they are in `.inq`."""


class _Senders(Observer):
    """Notes the node from which each `recv` gets its bit, since a socket has only one peer."""

    def __init__(self) -> None:
        self.node_of: dict[ins.Recv, int] = {}

    def recv(self, step: ins.Recv, sent: ins.Send) -> None:
        self.node_of[step] = sent.node


@dataclass
class _Suite:
    """The statements of a function or of a loop."""

    header: str = ""
    guard: int = 0
    """It is 1 wherever these statements run, so they need not test it."""
    lines: list[str] = field(default_factory=list)
    last_test: str = ""

    def add(self, statements: list[str], *tests: int) -> None:
        test = " and ".join(f"b[{bit}]" for bit in tests if bit not in (0, self.guard))
        if statements and test and test != self.last_test:
            self.lines.append(f"if {test}:")
        self.lines += ("    " * bool(test) + statement for statement in statements)
        self.last_test = test if statements else self.last_test


class Applications:
    """Writes each node's file: the text of `template.py`, and then its process as a function."""

    def __init__(self, program: Program) -> None:
        if errors := check_program(program).errors:
            raise ExecutionError(f"the program is unsafe: {errors[0].message}", errors[0].position)
        if program.has_counted_loops and (program.shares_nodes or _contested(program)):
            program = without_counted_loops(program)  # only a run of every turn can order it
        self._program, self._senders = program, _Senders()
        self._parameters = program.parameters
        if "app_config" in self._parameters:
            raise InputError("NetQASM keeps the name 'app_config'; bind that parameter first")
        self._keywords = _keywords(self._parameters)
        self._code = defaultdict[int, list[Instruction]](list)
        self._peers = defaultdict[int, set[int]](set)
        is_straight = not (program.has_branches or program.has_counted_loops)
        (self._take_one_run if is_straight else self._take_each_process)()
        for step in (step for step in program.steps if type(step) is ins.Send):
            if (peer := step.message.channel.node) != step.node:
                self._peers[step.node].add(peer)
                self._peers[peer].add(step.node)

    def _take_one_run(self) -> None:
        """It orders the processes that share a node, and tells whose message each `recv` gets."""
        execution = Execution(self._program, self._senders)
        if not self._program.shares_nodes:
            self._code.update(zip(self._program.nodes, self._program.code))
            execution.run()
        while steps := enabled(execution):
            partners = next(execution.partner_choices(steps[0]))
            for step in (steps[0], *partners):
                self._code[step.node].append(step)
            execution.perform(steps[0], partners)

    def _take_each_process(self) -> None:
        program, senders = self._program, _senders(self._program)
        kind = "whose branches communicate or allocate"
        kind = "with a loop on a measurement" if program.has_open_loops else kind
        cause = f"for NetQASM, a program {kind} needs"
        if program.shares_nodes:
            raise InputError(f"{cause} one process for each node")
        self._code.update(zip(program.nodes, program.code))
        if recv := _contested(program):
            raise InputError(f"{cause} one sender for each label", recv.position)
        for recv in (step for step in program.steps if type(step) is ins.Recv):
            self._senders.node_of[recv] = min(senders[recv.message.channel], default=recv.node)

    def qubits(self, node: int) -> int:
        """An upper bound on the qubits that the node holds at once."""
        claims = Counter[Pool](
            step.pool for step in self._code[node] if isinstance(step, ins.Init | ins.GenEnt)
        )
        sizes = map(self._program.machine.pool_size, claims)
        count = max(_FEWEST_QUBITS, sum(map(min, claims.values(), sizes)))
        if count > _MOST_QUBITS:
            raise InputError(f"node {node} needs {count} qubits, and NetQASM allows {_MOST_QUBITS}")
        return count

    def source(self, node: int) -> str:
        code = self._code[node]
        links = sorted({step.peer for step in code if type(step) is ins.GenEnt})
        needed = parameters_of(a for s in code if type(s) is ins.Apply for a in s.gate.angles)
        needed -= self._program.counters
        arguments = f"{node}, {self.qubits(node)}, {links}, {sorted(self._peers[node])}"
        lines = [
            f'"""The process of node {node}. `main` returns the bits that it outputs."""',
            files(__package__).joinpath("template.py").read_text().partition("\n")[2],
            "",
            "def process(node, p, q, b, output):",
            *(f"    {line}" for line in self._body(code) or ["pass"]),
            "",
            "",
            f"def main(app_config=None{', **inputs' * bool(self._parameters)}):",
            "    p = values(KEYWORDS, inputs)" if self._parameters else "    p = {}",
            f"    node, output = Node({arguments}, app_config), {{}}",
            "    with node.connection:",
            "        process(node, p, {}, defaultdict(int), output)",
            "        node.finish()",
            "    return output",
        ]
        if self._parameters:
            keywords = {name: self._keywords[name] for name in in_order(needed)}
            lines += ["", "", f"KEYWORDS = {keywords!a}", "show_keywords(main, KEYWORDS)"]
        return "\n".join(lines) + "\n"

    def _body(self, code: list[Instruction]) -> list[str]:
        """Branches are flat: a guard is a bit, which stays 0 unless the code around it runs."""
        suites, starts, ends = [_Suite()], defaultdict[int, list[Instruction]](list), {}
        has_loops = code and self._program.has_loops
        for mark in self._program.landmarks[code[0].process] if has_loops else ():
            if mark.kind == "start":
                starts[mark.resume].append(mark.step)
            elif mark.kind == "end":
                ends[mark.step] = mark.resume
        for at, step in enumerate(code):
            for loop in starts.get(at, ()):
                assert type(loop) is ins.Loop
                if loop in ends:
                    suites.append(_turn(loop, code[at : ends[loop]]))
                elif loop.counter:  # the process stops in the first turn
                    suites[-1].add([f"p[{loop.counter!a}] = 0"])
                if len(suites) > _DEEPEST + 1:
                    cause = f"NetQASM's Python allows only {_DEEPEST} loops inside each other"
                    raise InputError(cause, loop.position)
            statements = self._statements(step)
            if type(step) is ins.Again and (turn := suites.pop()).lines:
                # The SDK would otherwise hold back the gates of all turns, to send them at once.
                lines = [*turn.lines, "node.connection.flush()"]
                statements = [turn.header, *(f"    {line}" for line in lines)]
            suites[-1].add(statements, step.guard, *(step.bits if type(step) is ins.Apply else ()))
        return suites[0].lines

    def _statements(self, step: Instruction) -> list[str]:
        q, b = [f"q[{qubit}]" for qubit in step.qubits], [f"b[{bit}]" for bit in step.bits]
        result = step.result
        match step:
            case ins.Apply():
                return _gate(step.gate, q)
            case ins.Measure():
                return [f"b[{result}] = node.measure({', '.join(q)})"]
            case ins.Logic(operator=operator):
                form = _LOGIC.get(operator, f" {operator} ".join(b) or operator)
                return [f"b[{result}] = {form.format(*b)}"]
            case ins.Init():
                return [f"{q[0]} = node.init()"]
            case ins.GenEnt():
                return [f"{q[0]} = node.pair({step.peer})"]
            case ins.Free():
                return [f"node.free({q[0]})"]
            case ins.Yield():
                return [f"q[{step.moved[0]}] = {q[0]}"]
            case ins.EntSwap():
                outcomes = [f"b[{result + n}] = node.measure({q[n]})" for n in (0, 1)]
                return [
                    f"{q[0]}.cnot({q[1]})",
                    f"{q[0]}.H()",
                    *outcomes,
                    *(f"node.free({e})" for e in q),
                ]
            case ins.Send():
                return [f"node.send({step.message.channel.node}, {_label(step)}, {b[0]})"]
            case ins.Recv():
                return [f"b[{result}] = node.recv({self._senders.node_of[step]}, {_label(step)})"]
            case ins.Output() if b and not is_key_word(step.slot):
                return [f"output[{_slot(step.slot)}] = {b[0]}"]
            case ins.Jump(is_stop=True) if not self._program.shares_nodes:
                return ["return"]
        return []


def _senders(program: Program) -> dict[Channel, set[int]]:
    found = defaultdict[Channel, set[int]](set)
    for send in (step for step in program.steps if type(step) is ins.Send):
        found[send.message.channel].add(send.node)
    return found


def _contested(program: Program) -> ins.Recv | None:
    """The first `recv` to which several nodes send."""
    senders = _senders(program)
    steps = (step for step in program.steps if type(step) is ins.Recv)
    return next((step for step in steps if len(senders[step.message.channel]) > 1), None)


def _turn(loop: ins.Loop, code: list[Instruction]) -> _Suite:
    """A counter is kept among the parameters, so that its name is never Python's business."""
    guard, counter = code[-1].guard, f"p[{loop.counter!a}]" if loop.counter else "_"
    header = f"for {counter} in range({loop.count}):" if loop.count else f"while b[{guard}]:"
    suite = _Suite(header, guard)
    # A guard inside a branch that is not taken is not worked out, and would keep its last value.
    guards = {step.guard for step in code}
    nested = (s for s in code if type(s) is ins.Logic and s.guard != guard and s.result in guards)
    suite.add([f"b[{step.result}] = 0" for step in nested if step.operator is Operator.AND])
    return suite


def _slot(slot: str) -> str:
    if not is_counted(slot):
        return ascii(slot)
    register, index = split_counted(slot)
    return f"{register + '['!a} + str(int({_formula(index)})) + ']'"


def _formula(angle: Angle) -> str:
    return angle_text(angle, "p[{!a}]".format, _IN_PYTHON)


def _keywords(parameters: list[str]) -> dict[str, str]:
    """A Python identifier for each parameter, such as `w_0` for `w[0]`."""
    found, taken = {}, {"app_config", *parameters}
    for name in parameters:
        keyword = name
        if not name.isidentifier() or iskeyword(name):
            keyword = re.sub(r"^(?=\d|$)|\W", "_", name.replace("]", ""), flags=re.ASCII)
            while keyword in taken or iskeyword(keyword):
                keyword += "_"
        found[name] = keyword
        taken.add(keyword)
    return found


def _label(step: ins.Send | ins.Recv) -> str:
    session, _, label = step.message.channel
    return ascii(f"{quote(session, safe='')}/{label}")


def _gate(gate: Gate, q: list[str]) -> list[str]:
    """The statements that apply a gate, up to a global phase."""
    if gate.controls:
        return [f"{q[0]}.{'cnot' if gate.base == 'x' else 'cphase'}({q[1]})"]
    if gate.base == "ecr":
        return [
            line for part, on in unfolded(gate, (0, 1)) for line in _gate(part, [q[n] for n in on])
        ]
    if gate.base == "swap":
        return [f"{a}.cnot({b})" for a, b in (q, q[::-1], q)]
    if gate.base in _IN_THE_SDK:
        return [f"{q[0]}.{gate.base.upper()}()"]
    return [f"rotate({q[0]}.rot_{axis}, {_formula(a)})" for axis, a in as_rotations(gate) if a]
