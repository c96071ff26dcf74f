"""One table of classical programs, through the OpenQASM, Qiskit and MLIR readers, and as kernels.

The programs are written in Python, which is also the judge. Every variable is an unsigned byte.
`a` and `b` each start as two fair coins, and the others as 0. `flip(n)` puts an X on qubit n of
two. At the end the coins, `r` and those two qubits are the output.
"""

import ast
from itertools import count, product
from textwrap import dedent

import pytest
from helpers import HEADER_3
from qiskit import ClassicalRegister, QuantumCircuit
from qiskit.circuit.classical import expr, types
from xdsl.dialects.arith import CMPI_COMPARISON_OPERATIONS

import inquir

PROGRAMS = {
    "constants": "r = (7 * 50 - 3) // 4 ^ 1 << 3",
    "sum": "r = a + b + 254",
    "difference": "r = a - b",
    "product": "r = (a + 61) * (b + 3)",
    "measured divisor": "r = (a * 40 + 17) // (b + 1)",
    "measured shift": "r = (131 << a) | (200 >> b)",
    "comparisons": """
        if a < b: r = r + 1
        if a <= b: r = r + 2
        if a == b: r = r + 4
        if a != 2 and not b > 1: r = r + 8
        if a >= 3 or b == 0: r = r + 16
    """,
    "nested branches": """
        if a & 1 == 1:
            flip(0)
            if b > a: r = 5
            else: flip(1)
        elif b == 2: r = a + 9
        else: flip(1)
    """,
    "counted loop": """
        for _ in range(5):
            r = r * 3 + a
            if r & 2 == 2: flip(0)
    """,
    "measured break": """
        for _ in range(6):
            if r == a + b: break
            r = r + 1
            flip(0)
    """,
    "measured continue": """
        for _ in range(4):
            n = n + 1
            if n == a: continue
            if n == b: flip(1)
            r = r + n
    """,
    "break from an inner loop": """
        for _ in range(3):
            n = 0
            for _ in range(3):
                if n == a: break
                n = n + 1
                r = r + 1
            if r > b: break
            flip(0)
    """,
    "known while": """
        while n < 7:
            n = n + 2
            r = r + b
    """,
    "measured number of turns": """
        while n < a + b:
            n = n + 1
            r = r + n
            flip(0)
    """,
    "count down": """
        while a != 0:
            a = a - 1
            r = r + b
    """,
    "euclid": """
        a = a + 3
        while b != 0:
            n = a - a // b * b
            a = b
            b = n
        r = a
    """,
    "endless but for a break": """
        while 1 == 1:
            r = r + 1
            if r > a: break
            if r == b: continue
            flip(1)
    """,
}
VARIABLES = ("a", "b", "n", "r")
# Each operator in OpenQASM, in Qiskit, and in `arith`: an operation or a predicate's number.
OPERATORS = {
    ast.Add: ("+", expr.add, "addi"),
    ast.Sub: ("-", expr.sub, "subi"),
    ast.Mult: ("*", expr.mul, "muli"),
    ast.FloorDiv: ("/", expr.div, "divui"),
    ast.BitAnd: ("&", expr.bit_and, "andi"),
    ast.BitOr: ("|", expr.bit_or, "ori"),
    ast.BitXor: ("^", expr.bit_xor, "xori"),
    ast.LShift: ("<<", expr.shift_left, "shli"),
    ast.RShift: (">>", expr.shift_right, "shrui"),
    ast.Eq: ("==", expr.equal, 0),
    ast.NotEq: ("!=", expr.not_equal, 1),
    ast.Lt: ("<", expr.less, 6),
    ast.LtE: ("<=", expr.less_equal, 7),
    ast.Gt: (">", expr.greater, 8),
    ast.GtE: (">=", expr.greater_equal, 9),
    ast.And: ("&&", expr.logic_and, "andi"),
    ast.Or: ("||", expr.logic_or, "ori"),
}


def parts(node):
    """The operator's three spellings, and its two operands."""
    match node:
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            return OPERATORS[type(op)], left, right
        case ast.BoolOp(op, [left, right]):
            return OPERATORS[type(op)], left, right


class OnBytes(ast.NodeTransformer):
    def visit_BinOp(self, node):
        return ast.BinOp(self.generic_visit(node), ast.BitAnd(), ast.Constant(255))


def in_python(text):
    code = compile(ast.fix_missing_locations(OnBytes().visit(ast.parse(text))), "", "exec")
    for a, b in product(range(4), repeat=2):
        flips = []
        exec(code, state := {"a": a, "b": b, "n": 0, "r": 0, "flip": flips.append})
        yield f"{flips.count(1) % 2}{flips.count(0) % 2} {state['r']:08b} {b:02b}{a:02b}"


def in_openqasm(body):
    def value(node):
        match node:
            case ast.Name(name):
                return name
            case ast.Constant(number):
                return f"uint[8]({number})"
            case ast.UnaryOp(_, inner):
                return f"!{value(inner)}"
        (symbol, _, _), left, right = parts(node)
        return f"{'uint[8]' * isinstance(node, ast.BinOp)}({value(left)} {symbol} {value(right)})"

    def block(nodes):
        return f"{{ {' '.join(map(statement, nodes))} }}"

    def statement(node):
        match node:
            case ast.Assign([target], source):
                return f"{target.id} = {value(source)};"
            case ast.If(test, then, otherwise):
                return f"if ({value(test)}) {block(then)} else {block(otherwise)}"
            case ast.For(_, ast.Call(_, [turns]), inner):
                return f"for int i in [1:{turns.value}] {block(inner)}"
            case ast.While(test, inner):
                return f"while ({value(test)}) {block(inner)}"
            case ast.Expr(ast.Call(_, [qubit])):
                return f"x t[{qubit.value}];"
        return f"{ast.unparse(node)};"

    return f"""{HEADER_3} qubit[4] q; qubit[2] t; bit[4] coins; bit[8] result; bit[2] flipped;
        h q; coins = measure q; uint[8] n = 0; uint[8] r = 0;
        uint[8] a = uint[2](coins[0:1]); uint[8] b = uint[2](coins[2:3]);
        {block(body)} result = bit[8](r); flipped = measure t;"""


def in_qiskit(body):
    byte = types.Uint(8)
    coins, result, flipped = map(ClassicalRegister, (4, 8, 2), ("coins", "result", "flipped"))
    circuit = QuantumCircuit(6)
    circuit.add_register(coins, result, flipped)
    circuit.h(range(4))
    circuit.measure(range(4), coins)
    both, zero = expr.cast(coins, byte), expr.lift(0, byte)
    starts = (expr.bit_and(both, 3), expr.shift_right(both, 2), zero, zero)
    variables = {name: circuit.add_var(name, start) for name, start in zip(VARIABLES, starts)}

    def value(node):
        match node:
            case ast.Name(name):
                return variables[name]
            case ast.Constant(number):
                return expr.lift(number, byte)
            case ast.UnaryOp(_, inner):
                return expr.logic_not(value(inner))
        (_, make, _), left, right = parts(node)
        return make(value(left), value(right))

    def block(nodes):
        for node in nodes:
            match node:
                case ast.Assign([target], source):
                    circuit.store(variables[target.id], value(source))
                case ast.If(test, then, otherwise):
                    with circuit.if_test(value(test)) as else_:
                        block(then)
                    with else_:
                        block(otherwise)
                case ast.For(_, ast.Call(_, [turns]), inner):
                    with circuit.for_loop(range(turns.value)):
                        block(inner)
                case ast.While(test, inner):
                    with circuit.while_loop(value(test)):
                        block(inner)
                case ast.Expr(ast.Call(_, [qubit])):
                    circuit.x(4 + qubit.value)
                case _:
                    getattr(circuit, f"{ast.unparse(node)}_loop")()

    block(body)
    circuit.store(result, variables["r"])
    circuit.measure([4, 5], flipped)
    return circuit


def in_mlir(body):
    """MQT Core's dialects, with variables in memory and jumps between blocks."""
    lines, type_of, numbers = [], {}, count()

    def op(name, *operands, to="", rest=""):
        type_of[made := f"%v{next(numbers)}"] = to
        given = ", ".join(type_of[operand] for operand in operands)
        call = f'"{name}"({", ".join(operands)}) {rest} : ({given}) -> ({to})'
        lines.append(f"{made} = {call}" if to else call)
        return made

    def constant(number, to="i8"):
        signed = number - 256 * (number > 127)
        return op("arith.constant", to=to, rest=f"<{{value = {signed} : {to}}}>")

    def variable(start):
        cell = op("memref.alloca", to="memref<i8>")
        op("memref.store", start, cell)
        return cell

    def value(node):
        match node:
            case ast.Name(name):
                return op("memref.load", cells[name], to="i8")
            case ast.Constant(number):
                return constant(number)
            case ast.UnaryOp(_, inner):
                return op("arith.xori", value(inner), constant(1, "i1"), to="i1")
        (_, _, how), left, right = parts(node)
        left, right = value(left), value(right)
        if isinstance(how, int):
            return op("arith.cmpi", left, right, to="i1", rest=f"<{{predicate = {how} : i64}}>")
        return op(f"arith.{how}", left, right, to=type_of[left])

    def labels(how_many):
        return [f"^bb{next(numbers)}" for _ in range(how_many)]

    def jump(target, then):
        op("cf.br", rest=f"[{target}]")
        lines.append(f"{then}:")

    def fork(test, yes, no):
        sizes = "<{operandSegmentSizes = array<i32: 1, 0, 0>}>"
        op("cf.cond_br", value(test), rest=f"[{yes}, {no}] {sizes}")
        lines.append(f"{yes}:")

    def block(nodes, exits):
        for node in nodes:
            match node:
                case ast.Assign([target], source):
                    op("memref.store", value(source), cells[target.id])
                case ast.If(test, then, otherwise):
                    yes, no, after = labels(3)
                    fork(test, yes, no)
                    block(then, exits)
                    jump(after, no)
                    block(otherwise, exits)
                    jump(after, after)
                case ast.For(_, ast.Call(_, [turns]), inner):
                    cells[i := f"i{next(numbers)}"] = variable(constant(0))
                    (loop,) = ast.parse(f"while {i} < {turns.value}: {i} = {i} + 1").body
                    loop.body += inner
                    block([loop], exits)
                case ast.While(test, inner):
                    head, turn, after = labels(3)
                    jump(head, head)
                    fork(test, turn, after)
                    block(inner, {"break": after, "continue": head})
                    jump(head, after)
                case ast.Expr(ast.Call(_, [qubit])):
                    op("qc.x", qubits[4 + qubit.value])
                case _:
                    jump(exits[ast.unparse(node)], *labels(1))

    def register(name, size, measured=()):
        named = f'{{mqt.register_name = "{name}"}}'
        made = op("cbit.alloc", to=f"!cbit.reg<{size}>", rest=named)
        for index, qubit in enumerate(measured):
            op("cbit.store", op("qc.measure", qubit, to="i1"), made, constant(index, "index"))
        return made

    qubits = [op("qc.alloc", to="!qc.qubit") for _ in range(6)]
    for qubit in qubits[:4]:
        op("qc.h", qubit)
    coins = register("coins", 4, qubits[:4])
    both = op("arith.extui", op("cbit.read", coins, to="i4"), to="i8")
    cells = {name: variable(both if name in "ab" else constant(0)) for name in VARIABLES}
    block(ast.parse("a = a & 3; b = b >> 2").body + body, {})
    op("cbit.write", value(ast.Name("r")), result := register("result", 8))
    op("func.return", *(outputs := (coins, result, register("flipped", 2, qubits[4:]))))
    returned = ", ".join(type_of[output] for output in outputs)
    head = f'"func.func"() <{{function_type = () -> ({returned}), sym_name = "main"}}> ({{'
    return "\n".join(['"builtin.module"() ({', head, *lines, "}) : () -> () }) : () -> ()"])


def in_kernel(body):
    """Our own MLIR. Variables are values, and `break` and `continue` set flags."""
    lines, numbers = [], count()
    kinds = dict.fromkeys((*VARIABLES, "turn"), "i8") | {"skip": "i1", "stop": "i1"}
    types = ", ".join(kinds.values())

    def op(text):
        lines.append(f"{(made := f'%v{next(numbers)}')} = {text}")
        return made

    def fresh():
        return {name: f"%v{next(numbers)}" for name in kinds}

    def listed(state):
        return ", ".join(state[name] for name in kinds)

    def value(node, state):
        match node:
            case ast.Name(name):
                return state[name]
            case ast.Constant(number):
                return op(f"arith.constant {number - 256 * (number > 127)} : i8")
            case ast.UnaryOp(_, inner):
                return op(f"arith.xori {value(inner, state)}, %true : i1")
        (_, _, how), left, right = parts(node)
        both = f"{value(left, state)}, {value(right, state)}"
        if isinstance(how, int):
            return op(f"arith.cmpi {CMPI_COMPARISON_OPERATIONS[how]}, {both} : i8")
        return op(f"arith.{how} {both} : {'i1' if isinstance(node, ast.BoolOp) else 'i8'}")

    def branch(condition, then, otherwise, state):
        lines.append(f"{listed(after := fresh())} = scf.if {condition} -> ({types}) {{")
        for nodes, end in ((then, "} else {"), (otherwise, "}")):
            lines.append(f"scf.yield {listed(block(nodes, state))} : {types} {end}")
        return after

    def loop(test, inner, state):
        tested, turn, after = fresh(), fresh(), fresh()
        pairs = ", ".join(f"{tested[name]} = {state[name]}" for name in kinds)
        lines.append(f"{listed(after)} = scf.while ({pairs}) : ({types}) -> ({types}) {{")
        again = op(f"arith.select {tested['stop']}, %false, {value(test, tested)} : i1")
        lines.append(f"scf.condition({again}) {listed(tested)} : {types} }} do {{")
        lines.append(f"^bb0({', '.join(f'{turn[name]}: {kinds[name]}' for name in kinds)}):")
        lines.append(f"scf.yield {listed(block(inner, turn) | {'skip': '%false'})} : {types} }}")
        return after | {"stop": "%false"}

    def block(nodes, state):
        for place, node in enumerate(nodes):
            match node:
                case ast.Assign([target], source):
                    state = state | {target.id: value(source, state)}
                case ast.If(test, then, otherwise):
                    state = branch(value(test, state), then, otherwise, state)
                    return branch(state["skip"], [], nodes[place + 1 :], state)
                case ast.For(_, ast.Call(_, [turns]), inner):
                    (head,) = ast.parse(f"while turn < {turns.value}: turn = turn + 1").body
                    after = loop(head.test, head.body + inner, state | {"turn": "%zero"})
                    state = after | {"turn": state["turn"]}
                case ast.While(test, inner):
                    state = loop(test, inner, state)
                case ast.Expr(ast.Call(_, [qubit])):
                    lines.append(f"circuit.gate x %q{4 + qubit.value}")
                case ast.Break():
                    return state | {"skip": "%true", "stop": "%true"}
                case ast.Continue():
                    return state | {"skip": "%true"}
        return state

    def output(name, bits):
        lines.extend(f'circuit.output "{name}[{index}]" = {bit}' for index, bit in enumerate(bits))

    lines.extend(f'%q{index} = circuit.qubit "q[{index}]"' for index in range(6))
    lines.extend(f"circuit.gate h %q{index}" for index in range(4))
    lines.extend(f"%{truth} = arith.constant {truth}" for truth in ("true", "false"))
    lines.append("%zero = arith.constant 0 : i8")
    output("coins", coins := [op(f"circuit.measure %q{index}") for index in range(4)])
    starts = (op(f"arith.extui {coin} : i1 to i8") for coin in coins)
    state = dict(zip(("a", "n", "b", "r"), starts), turn="%zero", skip="%false", stop="%false")
    state = block(ast.parse("a = a + 2 * n; b = b + 2 * r; n = 0; r = 0").body + body, state)
    digits = (ast.parse(f"r >> {place} & 1 == 1").body[0].value for place in range(8))
    output("result", [value(digit, state) for digit in digits])
    output("flipped", [op(f"circuit.measure %q{index}") for index in (4, 5)])
    head = 'circuit.program registers ["coins[4]", "result[8]", "flipped[2]"] {'
    return "\n".join([head, *lines, "}"])


@pytest.mark.parametrize("written", [in_openqasm, in_qiskit, in_mlir, in_kernel])
@pytest.mark.parametrize("name", PROGRAMS)
def test_every_reader_computes_what_python_does(name, written):
    text = dedent(PROGRAMS[name])
    counts = inquir.run(inquir.load(written(ast.parse(text).body)), shots=1000).counts
    assert sorted(counts) == sorted(in_python(text))
