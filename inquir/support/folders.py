"""Writes several files into a folder, all or none, and never over anyone else's."""

import os
import re
import shutil
import tempfile
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from hashlib import sha256
from pathlib import Path

from inquir.errors import InputError, Position


def _stamp(body: bytes) -> bytes:
    """A first line that tells our files from others, and from ours once they are edited."""
    digest = sha256(body.replace(b"\r\n", b"\n")).hexdigest()[:16]
    return f"# Written by inquir, which replaces it only while it is unchanged: {digest}".encode()


def _is_ours(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    first, _, body = path.read_bytes().partition(b"\n")
    return first.rstrip() == _stamp(body)


def write_folder(folder: str, texts: Mapping[str, str], family: re.Pattern[str]) -> None:
    """Earlier files with names of the same `family` are replaced, or removed if left over."""
    try:
        with ExitStack() as undo:
            _replace(Path(folder), texts, family, undo)
            undo.pop_all()
    except OSError as error:
        raise InputError(f"cannot write the folder: {error.strerror}", Position(folder)) from None


def _replace(
    folder: Path, texts: Mapping[str, str], family: re.Pattern[str], undo: ExitStack
) -> None:
    for missing in (path for path in (*reversed(folder.parents), folder) if not path.exists()):
        missing.mkdir()
        undo.callback(missing.rmdir)
    old = sorted(path for path in folder.iterdir() if family.fullmatch(path.name))
    if foreign := next((path for path in old if not _is_ours(path)), None):
        cause = "this file was not written by inquir, or has been edited; move it away"
        raise InputError(f"{cause}, or choose another folder", Position(os.fspath(foreign)))
    drafts = Path(tempfile.mkdtemp(prefix=".inquir-", dir=folder))
    undo.callback(shutil.rmtree, drafts)
    for name, text in texts.items():
        (drafts / name).write_bytes(_stamp(text.encode()) + b"\n" + text.encode())
    moves = [(path, drafts / f"old-{path.name}") for path in old]
    for source, target in moves + [(drafts / name, folder / name) for name in texts]:
        source.replace(target)
        undo.callback(target.replace, source)
    undo.pop_all()
    with suppress(OSError):
        shutil.rmtree(drafts)
