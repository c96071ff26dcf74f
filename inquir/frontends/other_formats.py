"""Formats that we do not read, and how to get a circuit out of each.

They are looked for only once reading has failed, so none can hide a file that we do read.
"""

import os
import re
from typing import NamedTuple

from inquir.files import Source

_HEAD = 4096
_FROM_ITS_MAKER = "export OpenQASM from the tool that made it"
_WITH_MQT = "convert it with MQT Core 2: mqt.core.QuantumComputation(FILE).qasm3_str()"
_WITH_PYZX = "convert it with PyZX: pyzx.Circuit.load(FILE).to_qasm()"


class _Format(NamedTuple):
    title: str
    extensions: tuple[str, ...]
    sign: str
    """A pattern that is found near the start of such a file, and in none of ours."""
    remedy: str


_FORMATS = (
    _Format(
        "Qiskit's QPY",
        ("qpy",),
        r"\AQISKIT[\x01-\x7f][\0-\x08]",
        "read it with qiskit.qpy.load, and give the circuit to inquir.load or qiskit.qasm3.dump",
    ),
    _Format(
        "Bloqade's extension of OpenQASM",
        (),
        r"^\s*KIRIN\s*\{",
        "write plain OpenQASM 2 with bloqade.qasm2.emit.QASM2(allow_parallel=False)",
    ),
    _Format(
        "QIR (LLVM IR)",
        ("ll", "bc"),
        r"\ABC\udcc0|^; ModuleID|^%Qubit = type|^(define|declare) .*@",
        _FROM_ITS_MAKER,
    ),
    _Format(
        "RevLib's .real",
        ("real",),
        r"^\.(numvars|variables)\s",
        _WITH_MQT,
    ),
    _Format(
        "a .qc circuit",
        ("qc",),
        r"^\.v \w+( |$)",
        _WITH_PYZX,
    ),
    _Format(
        "a .tfc circuit",
        ("tfc",),
        r"^\.v \w+,",
        _WITH_MQT,
    ),
    _Format(
        "Quipper's text",
        ("quipper",),
        r"^(Inputs: |QGate\[)",
        _WITH_PYZX,
    ),
    _Format(
        "Quil",
        ("quil",),
        r"^(DECLARE \w+ (BIT|REAL|INTEGER|OCTET)|DEFGATE |MEASURE \d+ \w|R[XYZ]\(.*\) \d+$)",
        "convert it with pytket-pyquil's pyquil_to_tk, and write that as OpenQASM",
    ),
    _Format("cQASM", ("cq",), r"^version \d[.\d]*\s*$", _FROM_ITS_MAKER),
    _Format("Q#", ("qs",), r"^\s*operation \w+\(.*\)\s*:", _FROM_ITS_MAKER),
    _Format(
        "Cirq's JSON",
        (),
        r'"cirq_type"\s*:',
        "convert it with Cirq: cirq.qasm(cirq.read_json(FILE))",
    ),
    _Format(
        "pytket's JSON",
        (),
        r'\A\s*\{[^\0]*"commands"\s*:',
        "read it with pytket's Circuit.from_dict, and write that as OpenQASM",
    ),
    _Format(
        "a machine's description",
        (),
        r'\A\s*\{\s*"(nodes|connections)"\s*:',
        "give it as --topology=FILE, beside a circuit",
    ),
    _Format(
        "Python",
        ("py", "ipynb"),
        r"^(from [\w.]+ )?import \w",
        "in that code, give the circuit to inquir.load",
    ),
    _Format("MLIR bytecode", ("mlirbc",), r"\AML\udcefR", "print it as text with mlir-opt"),
    _Format("an archive", ("zip", "gz"), r"\A(PK\x03\x04|\x1f\udc8b)", "unpack it first"),
)


def other_format(source: Source) -> str | None:
    """What to tell the user, if the file is in one of these formats."""
    extension, head = os.path.splitext(source.name)[1][1:].lower(), source.text[:_HEAD]
    if re.search(r"^\s*OPENQASM\b", head, re.MULTILINE) and extension not in ("py", "ipynb"):
        return None
    found = [each for each in _FORMATS if extension in each.extensions]
    found += [each for each in _FORMATS if re.search(each.sign, head, re.MULTILINE)]
    if not found:
        return None
    return f"this is {found[0].title}, which inquir does not read as a circuit; {found[0].remedy}"
