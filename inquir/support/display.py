"""How results show at Python's prompt and in a notebook."""

from html import escape

_MOST_LINES = 60


class Shown:
    """Shows as its `str`, shortened if that is long."""

    __slots__ = ()

    def _text(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        lines = self._text().rstrip("\n").split("\n")
        if (left_out := len(lines) - _MOST_LINES) > 1:
            lines[_MOST_LINES // 2 : -_MOST_LINES // 2] = [f"... {left_out:,} more lines ..."]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return f'<pre style="white-space: pre-wrap">{escape(repr(self))}</pre>'
