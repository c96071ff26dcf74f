"""Chooses a reader by name, by file extension or by the look of the text."""

import os
import re

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp

from inquir import limits
from inquir.errors import InputError, Position, require_choice
from inquir.files import Source
from inquir.frontends.stacks.registry import STACKS
from inquir.support.collector import collector_paused

FORMATS = ("mlir", "qasm", "qasm2", "qasm3", "inq", "stim", *STACKS)
_LEADING_COMMENTS = re.compile(r"(?:\s++|//[^\n]*+|/\*.*?\*/)*+", re.DOTALL)
_MLIR_START = re.compile(r'["%#!]|module\b|\w+\.\w|\Z')
_STIM_START = re.compile(
    r"""(?:\s++|\#[^\n]*+)*+ (?!OPENQASM) [A-Z][A-Z0-9_]*+ (?:\[[^]\n]*+\])? (?:\([^)\n]*+\))?
    (?:[^\S\n]|[0-9!*{]|[XYZ][0-9]|(?:rec|sweep)\[-?[0-9]++\])*+ (?:[#\n]|\Z)""",
    re.VERBOSE,
)


def _first_token(source: Source) -> int:
    skipped = _LEADING_COMMENTS.match(source.text)
    return skipped.end() if skipped else 0


def _has_no_processes(source: Source) -> bool:
    """A circuit that does nothing becomes `.inq` text that is all header."""
    return source.text.lstrip().startswith("//! ") and _first_token(source) == len(source.text)


def detect_format(source: Source) -> str:
    extension = os.path.splitext(source.name)[1][1:].lower()
    for name, stack in STACKS.items() if extension in ("mlir", "qke", "") else ():
        if stack.looks_like(source.text):
            return name
    if extension in FORMATS:
        return extension
    if _STIM_START.match(source.text):
        return "stim"
    start = _first_token(source)
    if source.text[start : start + 1].isdigit() or _has_no_processes(source):
        return "inq"
    return "mlir" if _MLIR_START.match(source.text, start) else "qasm"


def default_context() -> Context:
    from xdsl.universe import Universe

    from inquir.dialects.registry import DIALECTS

    context = Context(allow_unregistered=True)
    for name, factory in (Universe.get_multiverse().all_dialects | DIALECTS).items():
        context.register_dialect(name, factory)
    return context


def is_valid_by_construction(format_name: str) -> bool:
    """Whether the reader itself checks all that a verifier would."""
    return format_name.startswith("qasm")


@collector_paused()
def read_source(
    source: Source,
    format_name: str | None = None,
    context: Context | None = None,
    *,
    implicit_module: bool = True,
    keep_loops: bool = True,
) -> ModuleOp:
    """The module that the text describes, not yet verified."""
    format_name = format_name or detect_format(source)
    require_choice("format", format_name, FORMATS)
    if _first_token(source) == len(source.text) and not (
        format_name == "inq" and _has_no_processes(source)
    ):
        raise InputError("the input is empty", Position(source.name))
    try:
        if format_name == "mlir":
            from inquir.frontends.mlir import read_mlir

            return read_mlir(source, context or default_context(), implicit_module=implicit_module)
        if format_name == "inq":
            from inquir.frontends.inq.reader import read_inq

            return read_inq(source)
        if format_name == "stim":
            from inquir.frontends.stim.reader import read_stim

            return read_stim(source)
        if format_name in STACKS:
            from inquir.frontends.stacks.reader import read_stack

            return read_stack(source, STACKS[format_name], keep_loops=keep_loops)
        from inquir.frontends.qasm.reader import read_qasm

        version = {"qasm2": 2, "qasm3": 3}.get(format_name)
        return read_qasm(source, version, keep_loops=keep_loops)
    except RecursionError:
        raise limits.NESTING.error(Position(source.name)) from None
    except InputError:
        from inquir.frontends.other_formats import other_format

        cause = other_format(source)
        if cause is None and format_name != "stim" and _STIM_START.match(source.text):
            cause = "this looks like a Stim circuit; end its name in .stim, or give -f stim"
        if cause is None:
            raise
        raise InputError(cause, Position(source.name)) from None
