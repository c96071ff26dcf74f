"""The Python source of each node's application."""

import re
from collections import Counter, defaultdict
from importlib.resources import files
from keyword import iskeyword
from math import pi
from urllib.parse import quote

from inquir.algebra.boolean import Operator
from inquir.analysis.safety.verdict import check_program
from inquir.errors import ExecutionError, InputError
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel
from inquir.flat.instructions import Instruction
from inquir.gates.angles import FUNCTIONS, in_order, parameters_of
from inquir.gates.formula_text import angle_text
from inquir.gates.table import Gate, euler_turns
from inquir.machine.model import Pool
from inquir.registers import is_key_word
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.program import Program
from inquir.runtime.schedules import enabled

_MOST_QUBITS = 255
"""NetQASM tells a node in one byte how many an application needs."""
_FEWEST_QUBITS = 2
"""The SDK takes a node with one qubit for an NV centre, and then does not wait for a pair."""
_AS_ROTATION = {
    "sdg": ("z", -pi / 2),
    "tdg": ("z", -pi / 4),
    "sx": ("x", pi / 2),
    "sxdg": ("x", -pi / 2),
}
_IN_PYTHON = {name: f"math.{name}({{}})" for name in FUNCTIONS} | {
    "abs": "abs({})",
    "sign": "(({0} > 0) - ({0} < 0))",
    "**": "math.pow({}, {})",
}
_LOGIC = {Operator.NOT: "1 - {0}", Operator.COPY: "{0}", Operator.CHOOSE: "{1} if {0} else {2}"}
"""The other operators are written in Python as they are in `.inq`."""


class _Senders(Observer):
    def __init__(self) -> None:
        self.node_of: dict[ins.Recv, int] = {}

    def recv(self, step: ins.Recv, sent: ins.Send) -> None:
        self.node_of[step] = sent.node


class Applications:
    def __init__(self, program: Program) -> None:
        if errors := check_program(program).errors:
            raise ExecutionError(f"the program is unsafe: {errors[0].message}", errors[0].position)
        self._program, self._senders = program, _Senders()
        self._parameters = program.parameters
        if "app_config" in self._parameters:
            raise InputError("NetQASM keeps the name 'app_config'; bind that parameter first")
        self._keywords = _keywords(self._parameters)
        self._code = defaultdict[int, list[Instruction]](list)
        self._peers = defaultdict[int, set[int]](set)
        (self._take_each_process if program.has_branches else self._take_one_run)()
        for step in (step for code in program.code for step in code if type(step) is ins.Send):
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
        program, senders = self._program, defaultdict[Channel, set[int]](set)
        cause = "for NetQASM, a program whose branches communicate or allocate needs"
        if program.shares_nodes:
            raise InputError(f"{cause} one process for each node")
        self._code.update(zip(program.nodes, program.code))
        steps = [step for code in program.code for step in code]
        for send in (step for step in steps if type(step) is ins.Send):
            senders[send.message.channel].add(send.node)
        for recv in (step for step in steps if type(step) is ins.Recv):
            if len(nodes := senders[recv.message.channel]) > 1:
                raise InputError(f"{cause} one sender for each label", recv.position)
            self._senders.node_of[recv] = min(nodes, default=recv.node)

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
        lines, last = list[str](), ""
        for step in code:
            statements = self._statements(step)
            tests = [step.guard, *(step.bits if type(step) is ins.Apply else ())]
            test = " and ".join(f"b[{bit}]" for bit in tests if bit)
            if statements and test and test != last:
                lines.append(f"if {test}:")
            lines += ("    " * bool(test) + statement for statement in statements)
            last = test if statements else last
        return lines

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
                return [f"output[{step.slot!a}] = {b[0]}"]
            case ins.Jump(is_stop=True) if not self._program.shares_nodes:
                return ["return"]
        return []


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
    if gate.base == "swap":
        return [f"{a}.cnot({b})" for a, b in (q, q[::-1], q)]
    if gate.angles:
        turns = euler_turns(gate)
    elif gate.base in _AS_ROTATION:
        turns = [_AS_ROTATION[gate.base]]
    else:
        return [] if gate.base == "id" else [f"{q[0]}.{gate.base.upper()}()"]
    texts = ((axis, angle_text(a, "p[{!a}]".format, _IN_PYTHON)) for axis, a in turns if a)
    return [f"rotate({q[0]}.rot_{axis.upper()}, {text})" for axis, text in texts]
