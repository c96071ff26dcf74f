"""Reads the comments of `.inq` text that start with `//!`, such as `//! width 4`.

They hold what the paper's language has no syntax for: the machine, and facts about the circuit.
"""

import json
import re

from xdsl.dialects.builtin import (
    ArrayAttr,
    DenseArrayBase,
    FloatAttr,
    ModuleOp,
    StringAttr,
    f64,
    i64,
)

from inquir import limits
from inquir.dialects import inquir
from inquir.dialects.attributes import MachineAttr, int_attr
from inquir.dialects.modules import APPROXIMATION_KEY, COORDINATES_KEY, DROPPED_KEY, MACHINE_KEY
from inquir.dialects.parameters import declare_parameters
from inquir.errors import InputError, InquirError
from inquir.files import Source
from inquir.frontends.scanner import Place
from inquir.machine.description import read_machine
from inquir.machine.json_errors import explain_json_error

_HEADER = re.compile(
    r"^[^\S\n]*//![^\S\n]*(machine|width|registers|parameters|approximation_error"
    r'|dropped_rotations|coordinates(?= *"))\b(.*)',
    re.MULTILINE,
)


def read_header(source: Source, module: ModuleOp, system: inquir.SystemOp) -> None:
    """Gives the module its machine, and the system its properties and attributes."""
    for found in _HEADER.finditer(source.text):
        try:
            _read_line(found[1], found[2].strip(), module, system)
        except (InquirError, ValueError, TypeError, RecursionError) as error:
            cause = getattr(error, "message", error)
            if isinstance(error, json.JSONDecodeError):
                cause, _ = explain_json_error(error)
            raise Place(source, found.start(2)).error(f"in '//! {found[1]}': {cause}") from None


def _read_line(key: str, text: str, module: ModuleOp, system: inquir.SystemOp) -> None:
    if key == "machine":
        module.attributes[MACHINE_KEY] = MachineAttr(read_machine(Source(text)))
    elif key == "width":
        if not re.fullmatch(r"[0-9]{1,18}", text):
            raise InputError(f"expected a number of qubits, not {text[:40]!r}")
        limits.QUBITS.enforce(int(text))
        system.width = int_attr(int(text))
    elif key == "approximation_error":
        if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]*)?([eE]-[0-9]+)?", text):
            raise InputError(f"expected a number such as 0.01, not {text[:40]!r}")
        system.attributes[APPROXIMATION_KEY] = FloatAttr(float(text), f64)
    elif key == "dropped_rotations":
        if not all(re.fullmatch(r"[0-9]{1,18}", word) for word in text.split()):
            raise InputError("expected whole numbers with spaces between")
        system.attributes[DROPPED_KEY] = DenseArrayBase.from_list(i64, [*map(int, text.split())])
    elif key == "coordinates":
        system.attributes[COORDINATES_KEY] = StringAttr(json.loads(text).encode().decode())
    else:
        names = json.loads(text)
        if not (isinstance(names, list) and all(isinstance(name, str) for name in names)):
            raise InputError('expected a list such as ["c[2]"]')
        if Source("".join(names)).first_stray_byte():
            raise InputError("a name holds bytes that are not UTF-8")
        if key == "parameters":
            declare_parameters(system, names)
        else:
            system.registers = ArrayAttr(map(StringAttr, names))
