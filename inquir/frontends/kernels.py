"""Kernels: circuits with a name, which may take angles and return bits.

One is written as a `circuit.program`, or as a public `func.func` that declares qubits. Here each
becomes a plain `circuit.program`, before any pass or tool looks at it.
"""

from collections.abc import Mapping, Sequence
from typing import cast

from xdsl.dialects.builtin import StringAttr, SymbolRefAttr, f64, i1
from xdsl.ir import Block, BlockArgument, Operation
from xdsl.rewriter import InsertPoint, Rewriter

from inquir.dialects import circuit
from inquir.dialects.attributes import WIRE
from inquir.dialects.common import UnitOp
from inquir.dialects.functions import Functions, inside, is_structured, symbol_of
from inquir.dialects.locations import position_of
from inquir.dialects.modules import all_units, verify_module
from inquir.dialects.parameters import declare_parameters, declared_parameters
from inquir.errors import InputError, counted


def kernels(module: Operation) -> list[Operation]:
    """The functions that are kernels, and the circuits and programs of every level."""
    functions = Functions()
    return [op for op in inside(module) if isinstance(op, UnitOp) or _is_kernel(op, functions)]


def _is_kernel(op: Operation, functions: Functions) -> bool:
    """A public function that takes no qubits, and declares some itself or in what it calls."""
    if op.name != "func.func" or _is_private(op):
        return False
    takes_qubits = any(argument.type == WIRE for argument in _arguments(op))
    return not takes_qubits and circuit.QubitOp in map(type, functions.reached(op))


def _is_private(function: Operation) -> bool:
    return function.properties.get("sym_visibility") == StringAttr("private")


def needs_lowering(kernel: Operation) -> bool:
    if isinstance(kernel, circuit.ProgramOp):
        return is_structured(kernel)
    return not isinstance(kernel, UnitOp)


def lowered_units(module: Operation, name: str | None = None) -> list[UnitOp]:
    """Lowers the kernels in place. Given a name, it drops all others first."""
    found = kernels(module)
    chosen = [kernel for kernel in found if name is None or symbol_of(kernel) == name]
    if name is not None and not chosen:
        names = ", ".join(filter(None, map(symbol_of, found)))
        known = f"the input has {names}" if names else "the input names none"
        raise InputError(f"there is no kernel '{name}'; {known}", position_of(module))
    structured = list(filter(needs_lowering, chosen))
    dropped = [kernel for kernel in found if kernel not in chosen] if name is not None else []
    helpers = _helpers(module, structured + dropped) if structured or dropped else []
    for program, kernel in zip(list(map(_lowered, structured)), structured):
        _install(program, kernel)
    for kernel in dropped:
        if isinstance(kernel, UnitOp):
            Rewriter.erase_op(kernel)
    for kept in _drop_unused(module, helpers) if helpers else ():
        if kept in found:
            cause = f"the kernel @{symbol_of(kept)} is used other than by a call from a kernel"
            raise InputError(cause, position_of(kept))
    return all_units(module)


def _helpers(module: Operation, users: list[Operation]) -> list[Operation]:
    """The functions that act on qubits, and the private ones that these kernels call."""
    functions = Functions()
    called = {op for user in users for op in functions.reached(user) if op.name == "func.func"}
    defined = (op for op in inside(module) if op.name == "func.func")
    return [f for f in defined if (f in called and _is_private(f)) or functions.acts_on_qubits(f)]


def _drop_unused(module: Operation, functions: list[Operation]) -> list[Operation]:
    """Erases those that nothing else in the module refers to, and gives the others."""
    unused, waiting = set(functions), [module]
    for op in waiting:
        for held in (*op.properties.values(), *op.attributes.values()):
            if isinstance(held, SymbolRefAttr):
                name = (held.root_reference, *held.nested_references)[-1].data
                waiting += (used := {f for f in unused if symbol_of(f) == name})
                unused -= used
        blocks = (block for region in op.regions for block in region.blocks)
        waiting += (inner for block in blocks for inner in block.ops if inner not in unused)
    for function in unused:
        Rewriter.erase_op(function)
    return [function for function in functions if function not in unused]


def _lowered(kernel: Operation) -> circuit.ProgramOp:
    """Makes a plain circuit of the kernel, and leaves the module as it was."""
    from inquir.frontends.stacks.own import write_kernel  # it loads NumPy, which few inputs need

    names = _argument_names(kernel)
    for end in (block.last_op for block in kernel.regions[0].blocks):
        if end is not None and end.name == "func.return" and set(end.operand_types) - {i1}:
            raise InputError("a kernel returns only bits, of type i1", position_of(end))
    is_circuit = isinstance(kernel, circuit.ProgramOp)
    given = kernel.properties if is_circuit else {"sym_name": kernel.properties["sym_name"]}
    program = circuit.ProgramOp(given)
    program.attributes, program.location = kernel.attributes.copy(), kernel.location
    declare_parameters(program, declared_parameters(kernel) or names)
    write_kernel(kernel, names, program)
    # Only now does it show, for example, if a call got one qubit twice. Calls that stay need the
    # module around them to be verified.
    Rewriter.insert_op(program, InsertPoint.before(kernel))
    try:
        verify_module(program)
    finally:
        cast(Block, program.parent).detach_op(program)
    return program


def _install(program: circuit.ProgramOp, kernel: Operation) -> None:
    """A circuit takes the new body. A function gets the circuit in front of it, and stays."""
    if isinstance(kernel, circuit.ProgramOp):
        kernel.body.erase_block(kernel.block, safe_erase=False)
        program.body.move_blocks(kernel.body)
        kernel.properties, kernel.attributes = program.properties, program.attributes
    else:
        Rewriter.insert_op(program, InsertPoint.before(kernel))


def keep_argument_names(module: Operation, written: Mapping[BlockArgument, str]) -> None:
    """Lists the names of a kernel's arguments, where their hints differ from what was written."""
    for kernel in kernels(module):
        arguments = _arguments(kernel)
        if any(each in written for each in arguments) and not declared_parameters(kernel):
            declare_parameters(kernel, (written.get(each) or _hinted(each) for each in arguments))


def _arguments(kernel: Operation) -> Sequence[BlockArgument]:
    """The kernel's arguments. It may lack a body, since the module is not yet verified."""
    return next((block.args for region in kernel.regions for block in region.blocks), ())


def _hinted(argument: BlockArgument) -> str:
    return argument.name_hint or f"arg{argument.index}"


def _argument_names(kernel: Operation) -> list[str]:
    arguments, declared = _arguments(kernel), declared_parameters(kernel)
    for argument in arguments:
        if argument.type != f64:
            cause = f"a kernel takes only angles, of type f64, and not {argument.type}"
            raise InputError(cause, position_of(kernel))
    if 0 < len(declared) < len(arguments):
        cause = f"the kernel takes {counted(len(arguments), 'argument')}, but names {len(declared)}"
        raise InputError(cause, position_of(kernel))
    names = list(map(_hinted, arguments))
    if len(set(names)) < len(names):
        names = [f"arg{argument.index}" for argument in arguments]
    return declared[: len(arguments)] or names
