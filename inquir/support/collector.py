"""Keeps Python's garbage collector out of work that only builds objects that will stay."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pauses the collector, unless it is off already. This also serves as a decorator.

    While a long program is built, the collector would scan all of it again and again, and find
    nothing to free.
    """
    if was_collecting := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()
