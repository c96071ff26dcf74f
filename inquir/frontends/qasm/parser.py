"""Parses the statements of OpenQASM 2 and 3."""

import re

from inquir.frontends.qasm import syntax
from inquir.frontends.qasm.expressions import (
    SCALAR_TYPES,
    Expression,
    ExpressionParser,
    Measurement,
    Name,
    Range,
    TypeName,
)
from inquir.frontends.qasm.syntax import KEYWORDS, MODIFIERS, UNSUPPORTED, Statement
from inquir.frontends.scanner import Place, Scanner

_ASSIGNING = re.compile(r"(\*\*|<<|>>|[-+*/%&|^]|)=(?!=)")
_REST_OF_LINE = re.compile(r"[^\n]*")
_MOST_DIMENSIONS = 7


class Parser:
    def __init__(self, scanner: Scanner, version: int) -> None:
        self._scanner, self._version = scanner, version
        self._parse = ExpressionParser(scanner, version, real=version == 2)
        # pytket's conditions and assignments in version 2 use the operators of version 3.
        self._classical = ExpressionParser(scanner, version, real=False)
        self._loops = self._exits = 0
        self._in_subroutine = False

    def statement(self) -> Statement | None:
        """The next statement; None for an empty one or an annotation."""
        scanner = self._scanner
        place, word = scanner.place, scanner.text
        if scanner.accept(";"):
            return None
        if self._version == 3 and word in ("#", "@", "pragma"):
            return self._pragma_or_annotation()
        if self._version == 3 and word == "{":
            return syntax.Block(place, self._block())
        if word not in KEYWORDS[self._version] or word in MODIFIERS:
            return self._call_or_assignment()
        if word in UNSUPPORTED:
            raise place.error(f"'{word}' is not supported{UNSUPPORTED[word]}")
        if word in ("const", "input", "output", "qubit", "qreg", "creg", "array", *SCALAR_TYPES):
            found: Statement = self._declaration()
        else:
            scanner.take()
            if (compound := self._compound(place, word)) is not None:
                return compound
            found = self._simple(place, word)
        scanner.expect(";")
        return found

    def _pragma_or_annotation(self) -> syntax.Pragma | None:
        scanner = self._scanner
        is_annotation = scanner.accept("@")
        if not is_annotation:
            scanner.accept("#")
        if scanner.kind != "name" or not (is_annotation or scanner.text == "pragma"):
            raise scanner.unexpected("an annotation" if is_annotation else "'pragma'")
        line = _REST_OF_LINE.match(scanner.source.text, scanner.start + len(scanner.text))
        assert line is not None
        scanner.jump(line.end())
        place = Place(scanner.source, line.start())
        return None if is_annotation else syntax.Pragma(place, line[0])

    def _compound(self, place: Place, word: str) -> Statement | None:
        match word:
            case "gate" | "opaque":
                return self._definition(place, has_body=word == "gate")
            case "def":
                return self._subroutine(place)
            case "if":
                condition, then = self._classical.enclosed("(", ")"), self._block()
                has_else = self._version == 3 and self._scanner.accept("else")
                return syntax.If(place, condition, then, self._block() if has_else else [])
            case "switch":
                return self._switch(place)
            case "for":
                return self._for(place)
            case "while":
                return syntax.While(place, self._parse.enclosed("(", ")"), self._loop_body())
            case "box":
                duration = self._parse.size()
                return syntax.Block(place, self._braces(), duration)
        return None

    def _simple(self, place: Place, word: str) -> Statement:
        scanner, parse = self._scanner, self._parse
        match word:
            case "include":
                if scanner.kind != "string":
                    raise scanner.unexpected("a file name in quotes")
                return syntax.Include(place, scanner.take()[1:-1])
            case "measure":
                measurement = Measurement(place, parse.operand())
                if self._version == 3 and scanner.text == ";":
                    return syntax.Evaluation(place, measurement)
                scanner.expect("->")
                return syntax.Assignment(place, parse.operand(), "", measurement)
            case "reset":
                return syntax.Directive(place, word, [parse.operand()])
            case "barrier" | "nop" | "delay":
                duration = parse.enclosed("[", "]") if word == "delay" else None
                operands = scanner.separated(parse.operand, ";")
                return syntax.Directive(place, word, operands, duration)
            case "let":
                name = self._new_name()
                scanner.expect("=")
                return syntax.Alias(place, name, parse.expression())
            case "break" | "continue" if not self._loops:
                raise place.error(f"'{word}' stands outside a loop")
            case "return" if not self._in_subroutine:
                raise place.error("'return' stands outside a subroutine")
            case "break" | "continue" | "return" | "end":
                self._exits += word != "continue"
                has_value = word == "return" and scanner.text != ";"
                return syntax.Jump(place, word, parse.expression() if has_value else None)
            case "OPENQASM":
                raise place.error("the version line must come first")
        raise place.error(f"a statement cannot start with '{word}'")

    def _new_name(self) -> str:
        place, name = self._scanner.place, self._scanner.name()
        if name in KEYWORDS[self._version] or name.startswith("$"):
            raise place.error(f"'{name}' is reserved, and cannot be declared")
        return name

    def _type(self) -> TypeName:
        scanner = self._scanner
        if scanner.text in UNSUPPORTED:
            raise scanner.place.error(f"'{scanner.text}' is not supported")
        if scanner.text not in SCALAR_TYPES:
            raise scanner.unexpected("a type")
        return TypeName(scanner.take(), self._parse.size())

    def _declaration(self) -> syntax.Declaration:
        scanner = self._scanner
        qualifier = scanner.take() if scanner.text in ("const", "input", "output") else ""
        declared = self._typed_name(qualifier)
        if declared.type.kind == "qubit" and qualifier:
            raise declared.place.error(f"qubits cannot be '{qualifier}'")
        takes_value = self._version == 3 and declared.type.kind != "qubit" and qualifier != "input"
        if qualifier == "const" or (takes_value and scanner.text == "="):
            scanner.expect("=")
            return declared._replace(value=self._initializer())
        return declared

    def _parameter(self) -> syntax.Declaration:
        is_qualified = self._scanner.text in ("readonly", "mutable")
        return self._typed_name(self._scanner.take() if is_qualified else "")

    def _typed_name(self, qualifier: str) -> syntax.Declaration:
        scanner, place = self._scanner, self._scanner.place
        dimensions: tuple[Expression | None, ...] = ()
        if scanner.text in ("qreg", "creg"):
            kind, name = "qubit" if scanner.take() == "qreg" else "bit", self._new_name()
            of = TypeName(kind, self._parse.size())
            if of.width is None and self._version == 2:
                raise scanner.unexpected("a size in brackets")
            return syntax.Declaration(place, of, name, (), qualifier)
        if scanner.accept("qubit"):
            of = TypeName("qubit", self._parse.size())
        elif scanner.accept("array"):
            scanner.expect("[")
            of, dimensions = self._type(), self._dimensions()
            scanner.expect("]")
        else:
            of = self._type()
        return syntax.Declaration(place, of, self._new_name(), dimensions, qualifier)

    def _dimensions(self) -> tuple[Expression | None, ...]:
        scanner, place = self._scanner, self._scanner.place
        scanner.expect(",")
        found: tuple[Expression | None, ...]
        if scanner.accept("#"):
            scanner.expect("dim")
            scanner.expect("=")
            found = (None,) * min(scanner.integer(), _MOST_DIMENSIONS + 1)
        else:
            found = tuple(scanner.separated(self._parse.expression, "]"))
        if not 0 < len(found) <= _MOST_DIMENSIONS:
            raise place.error(f"an array has from 1 to {_MOST_DIMENSIONS} dimensions")
        return found

    def _initializer(self) -> syntax.Initializer:
        scanner = self._scanner
        if not scanner.accept("{"):
            return self._parse.expression()
        with scanner.nested():
            items = scanner.separated(self._initializer, "}")
        scanner.expect("}")
        return items

    def _call_or_assignment(self) -> Statement:
        scanner, parse = self._scanner, self._parse
        place, modifiers = scanner.place, []
        while self._version == 3 and scanner.text in MODIFIERS:
            modifier = scanner.take()
            has_argument = modifier == "pow" or (modifier != "inv" and scanner.text == "(")
            modifiers.append((modifier, parse.enclosed("(", ")") if has_argument else None))
            scanner.expect("@")
        if scanner.kind != "name":
            raise scanner.unexpected("a statement")
        name, head = scanner.text, parse.operand()
        statement: Statement
        if not modifiers and (found := _ASSIGNING.match(scanner.source.text, scanner.start)):
            scanner.jump(found.end())
            statement = syntax.Assignment(place, head, found[1], self._classical.expression())
        elif not isinstance(head, Name):
            raise place.error(f"expected a gate or an assignment, but found '{name}[...]'")
        else:
            angles = parse.listed("(", ")") if scanner.text == "(" else []
            operands = scanner.separated(parse.operand, ";")
            statement = syntax.Call(place, modifiers, name, angles, operands)
            if scanner.text != ";" and name in KEYWORDS[3] and self._version == 2:
                raise place.error(f"'{name}' belongs to OpenQASM 3, but this file is version 2")
        scanner.expect(";")
        return statement

    def _definition(self, place: Place, *, has_body: bool) -> syntax.Definition:
        scanner = self._scanner
        name, parameters = self._new_name(), []
        if scanner.accept("("):
            parameters = scanner.separated(self._new_name, ")")
            scanner.expect(")")
        qubits = scanner.separated(self._new_name, "{" if has_body else ";")
        if not has_body:
            scanner.expect(";")
        return syntax.Definition(
            place, name, parameters, qubits, self._braces() if has_body else None
        )

    def _subroutine(self, place: Place) -> syntax.Subroutine:
        scanner, name = self._scanner, self._new_name()
        scanner.expect("(")
        parameters = scanner.separated(self._parameter, ")")
        scanner.expect(")")
        result = self._type() if scanner.accept("->") else None
        self._in_subroutine = True
        body = self._braces()
        self._in_subroutine = False
        return syntax.Subroutine(place, name, parameters, result, body)

    def _braces(self) -> list[Statement]:
        if self._scanner.text != "{":
            raise self._scanner.unexpected("'{'")
        return self._block()

    def _block(self) -> list[Statement]:
        scanner, found = self._scanner, []
        with scanner.nested():
            if scanner.accept("{"):
                while not scanner.accept("}"):
                    if scanner.kind == "end":
                        raise scanner.unexpected("'}'")
                    found.append(self.statement())
            else:
                while self._version == 3 and scanner.text == "@":
                    self._pragma_or_annotation()
                found.append(self.statement())
        return [statement for statement in found if statement is not None]

    def _loop_body(self) -> list[Statement]:
        self._loops += 1
        body = self._block()
        self._loops -= 1
        return body

    def _switch(self, place: Place) -> syntax.Switch:
        scanner, subject, cases = self._scanner, self._parse.enclosed("(", ")"), []
        default = None
        scanner.expect("{")
        while not scanner.accept("}"):
            if default is None and scanner.accept("default"):
                default = self._braces()
            else:
                scanner.expect("case")
                cases.append((scanner.separated(self._parse.expression, "{"), self._braces()))
        return syntax.Switch(place, subject, cases, default or [])

    def _for(self, place: Place) -> syntax.For:
        scanner = self._scanner
        of = self._type() if scanner.text in KEYWORDS[3] else None
        variable = self._new_name()
        scanner.expect("in")
        bracketed = scanner.accept("[")
        values = self._parse.selection()
        if bracketed:
            if not isinstance(values, Range | list):
                raise place.error("expected a range, such as [0:3]")
            scanner.expect("]")
        exits, body = self._exits, self._loop_body()
        return syntax.For(place, of, variable, values, body, self._exits > exits)
