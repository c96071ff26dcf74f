"""Amazon Braket's pragmas, some of which stand for gates."""

import re

from inquir.errors import InputError
from inquir.frontends.qasm.expressions import Expression, ExpressionParser
from inquir.frontends.qasm.syntax import Pragma
from inquir.frontends.scanner import Scanner
from inquir.gates.diagonal_form import Rows

_UNITARY = re.compile(r"\s*braket\s+unitary\s*\(\s*\[([^()]*)\]\s*\)")
_ROW = re.compile(r"\s*\[([^\[\]]*)\]\s*(?:,|\Z)")


def parse_unitary(pragma: Pragma) -> tuple[Rows, list[Expression]]:
    found = _UNITARY.match(pragma.text)
    if found is None or _ROW.sub("", found[1]):
        raise InputError("expected 'braket unitary([[...], ...])' and then qubits")
    try:
        texts = (re.sub(r"\s", "", row).replace("im", "j") for row in _ROW.findall(found[1]))
        rows = [[complex(entry.replace("+-", "-")) for entry in row.split(",")] for row in texts]
    except ValueError:
        raise InputError("the entries of a unitary are numbers such as 0.6 - 0.8im") from None
    scanner, end = Scanner(pragma.place.source), pragma.place.offset + len(pragma.text)
    parser, operands = ExpressionParser(scanner, 3, real=False), []
    scanner.jump(pragma.place.offset + found.end())
    while scanner.start < end:
        operands.append(parser.operand())
        if scanner.start < end and not scanner.accept(";"):
            scanner.expect(",")
    return rows, operands
