"""Reading text however it was saved, and writing files whole or not at all."""

import codecs
import os
import re
import stat
import sys
from dataclasses import dataclass
from pathlib import Path

from inquir import limits
from inquir.errors import InputError, Position

PathLike = str | os.PathLike[str]

# UTF-32 goes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Source:
    """Text with plain newlines, and the name by which messages refer to it."""

    text: str
    name: str = "<input>"

    @staticmethod
    def of_text(text: str, name: str = "<input>") -> "Source":
        text = text.lstrip("\ufeff").removesuffix("\x1a")
        return Source(text.replace("\r\n", "\n").replace("\r", "\n"), name)

    @staticmethod
    def of_bytes(data: bytes, name: str) -> "Source":
        """Bytes that are not UTF-8 stay as lone surrogates, which only comments accept."""
        limits.FILE_BYTES.enforce(len(data), Position(name))
        encoding = _wide_encoding(data)
        try:
            text = data.decode(encoding) if encoding else data.decode("utf-8", "surrogateescape")
        except UnicodeDecodeError:
            raise InputError(f"the file is not valid {encoding}", Position(name)) from None
        return Source.of_text(text, name)

    @staticmethod
    def of_file(path: PathLike) -> "Source":
        name = os.fspath(path)
        if name == "-":
            return Source.of_bytes(sys.stdin.buffer.read(), "<stdin>")
        try:
            with open(name, "rb") as file:
                limits.FILE_BYTES.enforce(os.fstat(file.fileno()).st_size, Position(name))
                return Source.of_bytes(file.read(limits.FILE_BYTES.value + 1), name)
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"cannot read the file: {cause}", Position(name)) from None

    def first_stray_byte(self) -> Position | None:
        """Where the file first departs from UTF-8."""
        found = re.search("[\ud800-\udfff]", self.text)
        return found and self.position(found.start())

    def position(self, offset: int) -> Position:
        line = self.text.count("\n", 0, offset) + 1
        return Position(self.name, line, offset - self.text.rfind("\n", 0, offset))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Every format starts with an ASCII character, so a zero byte beside it means UTF-16.
    if len(data) > 1 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return None


def with_plain_spaces(text: str) -> str:
    """Blank out `//` comments and unusual spaces outside strings, keeping every offset."""
    return re.sub(
        r'"(?:[^"\\\n]|\\.)*"|(//.*|[^\S\n ])',
        lambda found: " " * len(found[1]) if found[1] else found[0],
        text,
    )


def write_file(path: PathLike, content: str | bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one as it was."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a device or a pipe cannot be replaced
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".inquir-{os.urandom(6).hex()}")
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        where = Position(os.fspath(path))
        raise InputError(f"cannot write the file: {error.strerror}", where) from None
