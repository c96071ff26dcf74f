"""The entry points: how a tool starts, and how it ends when something goes wrong."""

import gc
import io
import os
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, TextIO

from inquir.errors import Diagnostic, InquirWarning
from inquir.support import progress

BAD_INPUT, INTERNAL_ERROR, INTERRUPTED, PIPE_CLOSED = 2, 70, 130, 141


class ParserExit(SystemExit):
    """The argument parser has dealt with the call, as for `--help`. No other exit is meant."""


def inquir_opt() -> int:
    return _launch("inquir-opt", "inquir.tools.opt")


def inquir() -> int:
    return _launch("inquir", "inquir.tools.main")


def _launch(name: str, module: str) -> int:
    # The IR is millions of long-lived objects, which the collector would scan again and again.
    gc.disable()
    sys.stdout = _checked_output(sys.stdout)
    sys.stderr = sys.stderr or os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")
    sys.stdin = sys.stdin or os.fdopen(os.open(os.devnull, os.O_RDONLY))
    progress.show_on_terminal()
    status = guarded(name, lambda: import_module(module).main(sys.argv[1:]))
    for stream in (sys.stdout, sys.stderr):
        _flush_or_discard(stream)
    gc.freeze()  # or leaving would take as long as a collection
    return status


def _checked_output(stream: TextIO | None) -> TextIO:
    """Standard output in a form that raises an error unless all of a text is written.

    Python ignores a partial write under `PYTHONUNBUFFERED`, and any write to a closed output.
    """
    if stream is None:
        return os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")  # every write to it fails
    if isinstance(stream, io.TextIOWrapper):
        if isinstance(stream.buffer, io.RawIOBase):
            stream = os.fdopen(stream.fileno(), "w", encoding=stream.encoding, closefd=False)
        stream.reconfigure(errors="backslashreplace")
    return stream


def _flush_or_discard(stream: TextIO) -> None:
    """Python flushes once more as it leaves, and would replace our status if that failed."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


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
    """The action's own status if it ends and all its output is written; otherwise the fault's."""
    try:
        try:
            with _plain_warnings():
                status = action()
        except ParserExit as parsed:
            status = int(parsed.code or 0)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return PIPE_CLOSED
    except BaseException as error:  # a library's `exit(0)`, or a panic in Rust, is a fault too
        message, status = _explained(name, error)
        with suppress(OSError):
            if os.environ.get("INQUIR_TRACEBACK"):
                traceback.print_exc()
            print(message, file=sys.stderr)
        return status


def _explained(name: str, error: BaseException) -> tuple[str, int]:
    if isinstance(error, Diagnostic):
        return f"{error.position or name}: error: {error.message}", BAD_INPUT
    if isinstance(error, MemoryError | OSError):
        return f"{name}: error: {str(error) or 'out of memory'}", BAD_INPUT
    hint = "set INQUIR_TRACEBACK=1 for details"
    return f"{name}: internal error: {type(error).__name__}: {error} ({hint})", INTERNAL_ERROR
