"""From the text of a stack's program to its circuits."""

import re
from importlib import import_module

from xdsl.context import Context
from xdsl.dialects.builtin import Builtin, ModuleOp

from inquir.errors import InputError, Position
from inquir.files import Source
from inquir.frontends.classical.evaluator import module_of
from inquir.frontends.classical.keeping import Keeping, read_keeping
from inquir.frontends.mlir import read_mlir
from inquir.frontends.stacks.interpreter import Interpreter
from inquir.frontends.stacks.registry import Stack
from inquir.gates.angles import in_order

_CUSTOM_FORM = re.compile(r"^[^\"/\n]*\bfunc\.func\s+(\w+\s+)?@", re.MULTILINE)
_ARGUMENT_NAMES = re.compile(r"^//! arguments (.*)", re.MULTILINE)


def read_stack(source: Source, stack: Stack, *, keep_loops: bool = True) -> ModuleOp:
    if custom := _CUSTOM_FORM.search(source.text):
        cause = f"a program of {stack.title} must be in generic form; print it with {stack.recipe}"
        raise InputError(cause, source.position(custom.start()))
    path, _, name = stack.interpreter.rpartition(".")
    interpreter = getattr(import_module(f"{__package__}.{path}"), name)
    return evaluated(source, interpreter, keep_loops=keep_loops)


def evaluated(
    source: Source, interpreter: type[Interpreter], *, keep_loops: bool = True
) -> ModuleOp:
    # Even the standard dialects stay unregistered, since their fields vary with MLIR's version.
    context = Context(allow_unregistered=True)
    context.load_dialect(Builtin)
    module = read_mlir(source, context, keep_locations=False)

    def read(keeping: Keeping) -> ModuleOp:
        return _module(source, interpreter(module, keeping))

    return read_keeping(read, keep_loops=keep_loops)


def _module(source: Source, run: Interpreter) -> ModuleOp:
    if named := _ARGUMENT_NAMES.search(source.text):
        run.argument_names = named[1].split()
        if len(set(run.argument_names)) < len(run.argument_names):
            raise InputError("two arguments have one name", source.position(named.start()))
    circuits = run.circuits()
    for circuit in circuits:
        circuit.parameters = in_order(set(run.parameters))
    if not circuits:
        raise InputError("the file holds no quantum function that is run", Position(source.name))
    return module_of([circuit.finish() for circuit in circuits], source.name)
