"""The entry points: how a tool starts, and how it ends when something goes wrong."""

import gc
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from io import TextIOWrapper
from typing import Any

from inquir import progress
from inquir.errors import Diagnostic, InquirWarning

BAD_INPUT, INTERNAL_ERROR, INTERRUPTED, PIPE_CLOSED = 2, 70, 130, 141


def inquir_opt() -> int:
    return _launch("inquir-opt", "inquir.tools.opt")


def inquir() -> int:
    return _launch("inquir", "inquir.tools.main")


def _launch(name: str, module: str) -> int:
    # The IR is millions of long-lived objects, which the collector would scan again and again.
    gc.disable()
    progress.show_on_terminal()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    status = guarded(name, lambda: import_module(module).main(sys.argv[1:]))
    if status == PIPE_CLOSED:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    gc.freeze()  # or leaving would take as long as a collection
    return status


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Prints each of our warnings once, with no Python source line."""
    show_other = warnings.showwarning
    shown: set[str] = set()

    def show(message: Warning | str, *details: Any, **named: Any) -> None:
        if not isinstance(message, InquirWarning):
            show_other(message, *details, **named)
        elif str(message) not in shown:
            shown.add(str(message))
            print(f"warning: {message}", file=sys.stderr)

    with warnings.catch_warnings():
        # Appended, so that the user's PYTHONWARNINGS comes first.
        warnings.simplefilter("always", InquirWarning, append=True)
        warnings.showwarning = show
        yield


def guarded(name: str, action: Callable[[], int]) -> int:
    try:
        with _plain_warnings():
            status = action()
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return PIPE_CLOSED
    except Exception as error:
        if os.environ.get("INQUIR_TRACEBACK"):
            raise
        if isinstance(error, Diagnostic):
            print(f"{error.position or name}: error: {error.message}", file=sys.stderr)
        elif isinstance(error, MemoryError | OSError):
            print(f"{name}: error: {str(error) or 'out of memory'}", file=sys.stderr)
        else:
            hint = "set INQUIR_TRACEBACK=1 for details"
            print(
                f"{name}: internal error: {type(error).__name__}: {error} ({hint})", file=sys.stderr
            )
            return INTERNAL_ERROR
        return BAD_INPUT
