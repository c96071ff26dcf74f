"""Progress bars for long work. The library is silent until a tool turns them on."""

import sys
import time
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TypeVar

_Item = TypeVar("_Item")
_QUIET_SECONDS = 1.0
_enabled = False


def show_on_terminal() -> None:
    global _enabled
    _enabled = sys.stderr.isatty()


def hide() -> None:
    global _enabled
    _enabled = False


def track(items: Iterable[_Item], label: str, total: int | None = None) -> Iterable[_Item]:
    """The same items; a bar appears once going through them has taken a while."""
    return _tracked(iter(items), label, total) if _enabled else items


def _tracked(items: Iterator[_Item], label: str, total: int | None) -> Iterator[_Item]:
    deadline = time.monotonic() + _QUIET_SECONDS
    for done, item in enumerate(items):
        if time.monotonic() > deadline:
            import shutil

            from tqdm import tqdm

            rest = chain([item], items)
            # Some terminals report no size, and tqdm would then draw nothing.
            size = {"ncols": min(shutil.get_terminal_size().columns, 80), "nrows": 24}
            yield from tqdm(rest, label, total, initial=done, leave=False, **size)
            return
        yield item


def heed_interrupt() -> None:
    """Lets Ctrl-C through. Compiled loops call it, as only Python code looks for signals."""
