"""The statements of OpenQASM 2 and 3, parsed but with no name resolved yet."""

from typing import NamedTuple

from inquir.frontends.qasm.expressions import CASTS, Expression, parse_expression
from inquir.frontends.scanner import Place, Scanner


class Range(NamedTuple):
    """Both ends are included."""

    first: Expression | None
    step: Expression | None
    last: Expression | None


Selection = Expression | Range | list[Expression]


class Operand(NamedTuple):
    place: Place
    name: str
    selection: Selection | None


class Include(NamedTuple):
    place: Place
    file: str


class Declaration(NamedTuple):
    place: Place
    quantum: bool
    name: str
    size: Expression | None


class Constant(NamedTuple):
    place: Place
    type_name: str
    width: Expression | None
    name: str
    value: Expression


class Call(NamedTuple):
    place: Place
    modifiers: list[tuple[str, Expression | None]]
    name: str
    angles: list[Expression]
    operands: list[Operand]


class Measure(NamedTuple):
    place: Place
    qubits: Operand
    bits: Operand | None


class Directive(NamedTuple):
    """A reset or a barrier."""

    place: Place
    name: str
    operands: list[Operand]


class Definition(NamedTuple):
    place: Place
    name: str
    parameters: list[str]
    qubits: list[str]
    body: list[Call | Directive] | None


class If(NamedTuple):
    place: Place
    condition: Expression
    then: list["Statement"]
    otherwise: list["Statement"]


class For(NamedTuple):
    place: Place
    variable: str
    values: Selection
    body: list["Statement"]


Statement = Include | Declaration | Constant | Call | Measure | Directive | Definition | If | For

_SHARED_KEYWORDS = {"OPENQASM", "include", "qreg", "creg", "gate", "opaque", "measure", "reset"}
_MODIFIERS = ("ctrl", "negctrl", "inv", "pow")
_UNSUPPORTED = {
    **dict.fromkeys(
        (
            *("while", "switch", "break", "continue", "end", "return", "def", "extern", "let"),
            *("box", "delay", "duration", "stretch", "cal", "defcal", "defcalgrammar", "array"),
            *("complex", "output", "pragma", "nop"),
        ),
        "",
    ),
    **dict.fromkeys(CASTS, ": only 'const' variables are"),
    "input": ": give its value as a 'const'",
}
KEYWORDS = {
    2: {*_SHARED_KEYWORDS, "barrier", "if"},
    3: {*_SHARED_KEYWORDS, "barrier", "if", "else", "for", "in", "const", "qubit", "bit"}
    | {*_MODIFIERS, *_UNSUPPORTED},
}


class Parser:
    def __init__(self, scanner: Scanner, version: int) -> None:
        self._scanner, self._version = scanner, version

    def statements(self) -> list[Statement]:
        """The next statement; a declaration with a measurement makes two."""
        scanner = self._scanner
        place, word = scanner.place, scanner.text
        if scanner.accept(";"):
            return []
        if self._version == 3 and word in ("#", "@"):
            raise place.error(f"{'a pragma' if word == '#' else 'an annotation'} is not supported")
        if word not in KEYWORDS[self._version] or word in _MODIFIERS:
            return [self._call_or_assignment()]
        if word in _UNSUPPORTED:
            raise place.error(f"'{word}' is not supported{_UNSUPPORTED[word]}")
        scanner.take()
        if word in ("gate", "opaque"):
            return [self._definition(place, has_body=word == "gate")]
        if word in ("if", "for"):
            return [self._if(place) if word == "if" else self._for(place)]
        found = self._simple(place, word)
        scanner.expect(";")
        return found

    def _simple(self, place: Place, word: str) -> list[Statement]:
        scanner = self._scanner
        match word:
            case "include":
                if scanner.kind != "string":
                    raise scanner.unexpected("a file name in quotes")
                return [Include(place, scanner.take()[1:-1])]
            case "qreg" | "creg":
                name, size = self._new_name(), self._size()
                if size is None and self._version == 2:
                    raise scanner.unexpected("a size in brackets")
                return [Declaration(place, word == "qreg", name, size)]
            case "qubit" | "bit":
                size, name = self._size(), self._new_name()
                declaration = Declaration(place, word == "qubit", name, size)
                if word == "bit" and scanner.accept("="):
                    return [declaration, self._measurement(Operand(place, name, None))]
                return [declaration]
            case "const":
                if scanner.text not in CASTS:
                    raise place.error(f"a constant of type '{scanner.text}' is not supported")
                type_name, width, name = scanner.take(), self._size(), self._new_name()
                scanner.expect("=")
                return [Constant(place, type_name, width, name, self._expression())]
            case "measure":
                qubits = self._operand()
                if self._version == 3 and scanner.text == ";":
                    return [Measure(place, qubits, None)]
                scanner.expect("->")
                return [Measure(place, qubits, self._operand())]
            case "reset":
                return [Directive(place, word, [self._operand()])]
            case "barrier":
                return [Directive(place, word, scanner.separated(self._operand, ";"))]
            case "OPENQASM":
                raise place.error("the version line must come first")
        raise place.error(f"a statement cannot start with '{word}'")

    def _expression(self) -> Expression:
        return parse_expression(self._scanner, self._version)

    def _new_name(self) -> str:
        place, name = self._scanner.place, self._scanner.name()
        if name in KEYWORDS[self._version] or name.startswith("$"):
            raise place.error(f"'{name}' is reserved, and cannot be declared")
        return name

    def _size(self) -> Expression | None:
        if not self._scanner.accept("["):
            return None
        size = self._expression()
        self._scanner.expect("]")
        return size

    def _operand(self) -> Operand:
        scanner = self._scanner
        place, name, selection = scanner.place, scanner.name("a register"), None
        if scanner.accept("["):
            selection = self._selection() if self._version == 3 else self._expression()
            scanner.expect("]")
        return Operand(place, name, selection)

    def _selection(self) -> Selection:
        scanner = self._scanner
        if scanner.accept("{"):
            items = scanner.separated(self._expression, "}")
            scanner.expect("}")
            return items
        first = None if scanner.text == ":" else self._expression()
        if first is not None and scanner.text != ":":
            return first
        scanner.expect(":")
        second = None if scanner.text in (":", "]") else self._expression()
        if not scanner.accept(":"):
            return Range(first, None, second)
        return Range(first, second, None if scanner.text == "]" else self._expression())

    def _call_or_assignment(self) -> Call | Measure:
        scanner = self._scanner
        place, modifiers = scanner.place, []
        while self._version == 3 and scanner.text in _MODIFIERS:
            modifier, argument = scanner.take(), None
            if modifier == "pow" or (modifier != "inv" and scanner.text == "("):
                scanner.expect("(")
                argument = self._expression()
                scanner.expect(")")
            scanner.expect("@")
            modifiers.append((modifier, argument))
        if scanner.kind != "name":
            raise scanner.unexpected("a statement")
        head = self._operand()
        statement: Call | Measure
        if self._version == 3 and not modifiers and scanner.accept("="):
            statement = self._measurement(head)
        elif head.selection is not None:
            raise place.error(f"expected a gate or a measurement, but found '{head.name}[...]'")
        else:
            angles = []
            if scanner.accept("("):
                angles = scanner.separated(self._expression, ")")
                scanner.expect(")")
            operands = scanner.separated(self._operand, ";")
            statement = Call(place, modifiers, head.name, angles, operands)
        if scanner.text != ";" and isinstance(statement, Call) and head.name in KEYWORDS[3]:
            raise place.error(f"'{head.name}' belongs to OpenQASM 3, but this file is version 2")
        scanner.expect(";")
        return statement

    def _measurement(self, bits: Operand) -> Measure:
        if not self._scanner.accept("measure"):
            raise bits.place.error("an assignment of anything but a measurement is not supported")
        return Measure(bits.place, self._operand(), bits)

    def _definition(self, place: Place, *, has_body: bool) -> Definition:
        scanner = self._scanner
        name, parameters = self._new_name(), []
        if scanner.accept("("):
            parameters = scanner.separated(self._new_name, ")")
            scanner.expect(")")
        qubits = scanner.separated(self._new_name, "{" if has_body else ";")
        if not has_body:
            scanner.expect(";")
            return Definition(place, name, parameters, qubits, None)
        if scanner.text != "{":
            raise scanner.unexpected("'{'")
        body: list[Call | Directive] = []
        for inner in self._block():
            if not (isinstance(inner, Call) or (type(inner) is Directive and inner[1] != "reset")):
                raise inner.place.error(f"the body of gate '{name}' holds only gates and barriers")
            body.append(inner)
        return Definition(place, name, parameters, qubits, body)

    def _block(self) -> list[Statement]:
        scanner = self._scanner
        with scanner.nested():
            if not scanner.accept("{"):
                return self.statements()
            found = []
            while not scanner.accept("}"):
                if scanner.kind == "end":
                    raise scanner.unexpected("'}'")
                found += self.statements()
            return found

    def _if(self, place: Place) -> If:
        scanner = self._scanner
        scanner.expect("(")
        if self._version == 3:
            condition = self._expression()
        else:
            condition = self._expression()
            scanner.expect("==")
            condition.code.extend([*self._expression().code, ("binary", "==")])
        scanner.expect(")")
        then = self._block()
        has_else = self._version == 3 and scanner.accept("else")
        return If(place, condition, then, self._block() if has_else else [])

    def _for(self, place: Place) -> For:
        scanner = self._scanner
        if scanner.text in CASTS:
            scanner.take()
            self._size()
        variable = self._new_name()
        scanner.expect("in")
        bracketed = scanner.accept("[")
        values = self._selection()
        if isinstance(values, Expression):
            raise place.error("'for' over anything but a range or a set is not supported")
        if bracketed:
            scanner.expect("]")
        return For(place, variable, values, self._block())
