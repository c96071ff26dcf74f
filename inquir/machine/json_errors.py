"""Says what is wrong with JSON that people have typed. Python only says what it expected."""

import json
import re

_TOKEN = re.compile(r'"(?:[^"\\\n]|\\.)*+"|[^\s\[\]{},:"]++|\S')
_CLOSER = {"[": "]", "{": "}"}
_OTHER_QUOTES = "'`\u2018\u2019\u201c\u201d\u201e"
_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")


def explain_json_error(error: json.JSONDecodeError) -> tuple[str, int]:
    """The cause, and the offset to report it at."""
    text, before, opened = error.doc, "", list[re.Match[str]]()
    # Python 3.13 points at a trailing comma, and earlier versions at the bracket after it.
    at = error.pos + ("trailing comma" in error.msg)
    for token in _TOKEN.finditer(text):
        if token.end() > at or token[0] == '"':
            bracket = opened[-1][0] if opened else ""
            return _cause(token[0], before, bracket, error.msg), token.start()
        if (before := token[0]) in _CLOSER:
            opened.append(token)
        elif before in _CLOSER.values():
            opened.pop()
    if not opened:
        return "there is nothing but spaces and comments", 0
    return f"this '{opened[-1][0]}' is never closed", opened[-1].start()


def _cause(found: str, before: str, bracket: str, expectation: str) -> str:
    shown = repr(found[:40])
    if found.startswith(("#", "/*")):
        return "a comment must start with //"
    if found.startswith("```"):
        return "remove the Markdown code fence"
    if found[0] in _OTHER_QUOTES:
        return 'text must stand in straight double quotes, as in "nodes"'
    if found == '"':
        return "this string is not closed on its line"
    if before and not bracket:
        return f"{shown} stands after the end of the description"
    if found in _CLOSER.values() and before == ",":
        return f"remove the trailing comma before '{found}'"
    if found in _CLOSER.values() and bracket and found != _CLOSER[bracket] and before != ":":
        return f"expected '{_CLOSER[bracket]}' to close the last '{bracket}', not '{found}'"
    if "':'" in expectation:
        return f"expected ':' after the key {before}, not {shown}"
    if "property name" in expectation:
        if found[0].isdigit() and before == ",":
            return f"expected a key, not {shown}; a number has a decimal point and no commas"
        quoted = found.isidentifier()
        return (
            f'the key needs double quotes: "{found}"' if quoted else f"expected a key, not {shown}"
        )
    if found[0] == '"' and expectation.startswith("Invalid"):
        return "this string has a tab or an unknown escape"
    if found in ",:]}":
        return (
            f"a value is missing before '{found}'" if before in ",:[" else f"unexpected '{found}'"
        )
    if found[0] in '"[{' or _NUMBER.fullmatch(found):
        return f"a comma is missing before {shown}"
    if not before:
        return f"expected '{{', not {shown}"
    return f"cannot read {shown}; write plain numbers without units, as in 1000, 0.5 or 1e-3"
