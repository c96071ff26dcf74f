"""The statements of OpenQASM 2 and 3, with no name resolved yet, and their keywords."""

from typing import NamedTuple

from inquir.frontends.qasm.expressions import SCALAR_TYPES, Expression, Selection, TypeName
from inquir.frontends.scanner import Place

MODIFIERS = ("ctrl", "negctrl", "inv", "pow")
UNSUPPORTED = {
    **dict.fromkeys(("cal", "defcal", "defcalgrammar"), ": it is pulse-level code"),
    "extern": ": its code is outside the file",
    "complex": "",
}
_IN_BOTH = {"OPENQASM", "include", "qreg", "creg", "gate", "opaque", "measure", "reset", "barrier"}
KEYWORDS = {
    2: {*_IN_BOTH, "if"},
    3: {*_IN_BOTH, *MODIFIERS, *UNSUPPORTED, *SCALAR_TYPES}
    | {"if", "else", "for", "in", "while", "switch", "break", "continue", "end", "return", "def"}
    | {"const", "input", "output", "qubit", "array", "let", "box", "delay", "nop", "pragma"},
}

Initializer = Expression | list["Initializer"]


class Include(NamedTuple):
    place: Place
    file: str


class Pragma(NamedTuple):
    """A pragma, whose text starts at `place`."""

    place: Place
    text: str


class Declaration(NamedTuple):
    """Declares qubits, a variable or a parameter. An array's dimensions may be left open."""

    place: Place
    type: TypeName
    name: str
    dimensions: tuple[Expression | None, ...] = ()
    qualifier: str = ""
    value: Initializer | None = None


class Alias(NamedTuple):
    place: Place
    name: str
    target: Expression


class Assignment(NamedTuple):
    """An assignment. `operator` is the `+` of `+=`, or empty."""

    place: Place
    target: Expression
    operator: str
    value: Expression


class Evaluation(NamedTuple):
    """An expression whose value is dropped, such as a bare measurement."""

    place: Place
    value: Expression


class Call(NamedTuple):
    """A call of a gate, or of a subroutine whose arguments stand in `angles`."""

    place: Place
    modifiers: list[tuple[str, Expression | None]]
    name: str
    angles: list[Expression]
    operands: list[Expression]


class Directive(NamedTuple):
    """`reset`, `barrier`, `delay` or `nop`."""

    place: Place
    name: str
    operands: list[Expression]
    duration: Expression | None = None


class Definition(NamedTuple):
    place: Place
    name: str
    parameters: list[str]
    qubits: list[str]
    body: list["Statement"] | None


class Subroutine(NamedTuple):
    place: Place
    name: str
    parameters: list[Declaration]
    result: TypeName | None
    body: list["Statement"]


class Block(NamedTuple):
    """Bare braces, or a `box`."""

    place: Place
    body: list["Statement"]
    duration: Expression | None = None


class If(NamedTuple):
    place: Place
    condition: Expression
    then: list["Statement"]
    otherwise: list["Statement"]


class Switch(NamedTuple):
    place: Place
    subject: Expression
    cases: list[tuple[list[Expression], list["Statement"]]]
    default: list["Statement"]


class For(NamedTuple):
    place: Place
    type: TypeName | None
    variable: str
    values: Selection
    body: list["Statement"]
    may_stop_early: bool


class While(NamedTuple):
    place: Place
    condition: Expression
    body: list["Statement"]


class Jump(NamedTuple):
    """`break`, `continue`, `return` or `end`."""

    place: Place
    keyword: str
    value: Expression | None = None


Statement = (
    Include
    | Pragma
    | Declaration
    | Alias
    | Assignment
    | Evaluation
    | Call
    | Directive
    | Definition
    | Subroutine
    | Block
    | If
    | Switch
    | For
    | While
    | Jump
)
