"""What the HTML reports are made of. All text is escaped here."""

from collections.abc import Iterable, Sequence
from html import escape

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2733; background: #fff;
       max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { margin-bottom: 0 } h2 { margin-top: 2.2rem; border-bottom: 1px solid #d5dbe1 }
table { display: block; overflow-x: auto; margin-bottom: 1rem; overflow-wrap: normal;
        border-collapse: collapse; font-variant-numeric: tabular-nums }
td:first-child { white-space: nowrap }
th, td { padding: .2rem .9rem; text-align: right; border-bottom: 1px solid #e6eaee }
th:first-child, td:first-child, .text td, .source tr > :nth-child(2),
.upgrades tr > :nth-child(2) { text-align: left }
.plot { overflow-x: auto } svg { width: 100%; min-width: 36rem; height: auto }
.note { color: #55626f }
.finding { background: #eef5fb; border-left: 4px solid #0072b2; padding: .6rem 1rem }
@media (max-width: 40rem) { table { font-size: 14px } th, td { padding: .2rem .4rem } }
"""


def html_page(title: str, parts: Iterable[str]) -> str:
    """A whole page, whose `parts` are HTML already."""
    title = escape(title)
    head = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title><style>{_STYLE}</style></head><body><h1>{title}</h1>",
    ]
    return "\n".join([*head, *parts, "</body></html>\n"])


def html_details(summary: str, content: str) -> str:
    """HTML that is folded away until the reader opens it."""
    return f"<details><summary>{escape(summary)}</summary>{content}</details>"


def html_svg(file: bytes) -> str:
    """An SVG file without its XML header, to stand in a page."""
    text = file.decode()
    return f'<div class="plot">{text[text.index("<svg") :]}</div>'


def html_table(header: Sequence[str], rows: Iterable[Sequence[str]], style: str = "") -> str:
    lines = ["".join(f"<th>{escape(cell)}</th>" for cell in header)]
    lines += ["".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows]
    return f'<table class="{style}">' + "".join(f"<tr>{line}</tr>\n" for line in lines) + "</table>"


def html_paragraph(text: str, style: str = "note") -> str:
    return f'<p class="{style}">{escape(text)}</p>'
