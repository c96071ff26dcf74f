"""Gets the generic text from a stack's own Python objects. Nothing here imports a stack."""

import inspect
import subprocess
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from inquir.errors import InputError, counted
from inquir.files import Source


def source_of(given: Any, arguments: Sequence[Any] | None = None) -> tuple[Source, str] | None:
    """The text and its format, if the object is a kernel or a program of a stack."""
    kinds = ((kind.__module__.partition(".")[0], kind.__name__) for kind in type(given).__mro__)
    printer, format_name = next((_PRINTERS[k] for k in kinds if k in _PRINTERS), (None, ""))
    if arguments is not None:
        if printer is not _decorated_kernel:
            raise InputError("only a function under @cudaq.kernel takes arguments")
        printer = partial(_decorated_kernel, arguments=arguments)
    name = f"<{type(given).__name__}>"
    return None if printer is None else (Source.of_text(printer(given), name), format_name)


def _generic(module: Any, function: Any = None, count: int = 0) -> str:
    """The module's text in generic form.

    A comment names the function's arguments, if they are as many as the text has.
    """
    names = list(inspect.signature(function).parameters) if function else []
    comment = f"\n//! arguments {' '.join(names)}\n" if 0 < len(names) == count else ""
    return str(module.operation.get_asm(print_generic_op_form=True)) + comment


def _decorated_kernel(kernel: Any, arguments: Sequence[Any] = ()) -> str:
    """The kernels and variables that it uses are hidden arguments, until they are put in."""
    function, arity = getattr(kernel, "kernelFunction", None), kernel.formal_arity()
    if len(arguments) > arity:
        raise InputError(f"the kernel takes {counted(arity, 'argument')}, not {len(arguments)}")
    try:
        given: list[Any] = [
            value if value is None else kernel.process_argument(value, kind)
            for value, kind in zip(arguments, kernel.arg_types())
        ]
        given += [*[None] * (arity - len(given)), *kernel.resolve_captured_arguments()]
        for callee in (waiting := list(given)):
            if hasattr(callee, "decorator"):
                kernel = kernel.merge_kernel(callee.decorator)
                waiting += callee.resolved
        if any(value is not None for value in given):
            kernel = sys.modules["cudaq"].synthesize(kernel, *given)
    except (RuntimeError, AttributeError, TypeError, ValueError) as error:
        raise InputError(f"CUDA-Q cannot prepare this kernel: {error}") from None
    return _generic(kernel.qkeModule, function, arity)


def _catalyst_function(function: Any) -> str:
    if function.mlir_module is None:
        cause = "Catalyst has not traced this function yet"
        raise InputError(f"{cause}; annotate the types of its arguments, or call it once")
    return _generic(function.mlir_module, function.original_function, len(function.jaxpr.in_avals))


def _mqt_program(program: Any) -> str:
    """MQT Core's Python prints only the custom form, so its own command converts that."""
    tool = Path(sys.modules["mqt.core"].__path__[0], "bin", "mqt-cc")
    flags = ["--input-format=mlir", "--run-pipeline", "--pass-pipeline=builtin.module()"]
    command = [str(tool), "-", *flags, "--mlir-print-op-generic"]
    try:
        done = subprocess.run(command, input=program.ir, capture_output=True, encoding="utf-8")
    except (OSError, RuntimeError) as error:
        raise InputError(f"cannot get the text of this MQT Core program: {error}") from None
    if done.returncode:
        raise InputError(f"mqt-cc cannot print this program: {done.stderr.strip()}")
    return str(done.stdout)


_PRINTERS: dict[tuple[str, str], tuple[Callable[[Any], str] | None, str]] = {
    ("cudaq", "PyKernelDecorator"): (_decorated_kernel, "quake"),
    ("cudaq", "PyKernel"): (lambda kernel: _generic(kernel.module), "quake"),
    ("catalyst", "QJIT"): (_catalyst_function, "catalyst"),
    ("mqt", "QCProgram"): (_mqt_program, "mqt"),
    ("mqt", "QCOProgram"): (_mqt_program, "mqt"),
    ("stim", "Circuit"): (str, "stim"),
}
