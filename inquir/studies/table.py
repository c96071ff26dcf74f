"""The CSV file of a sweep, which grows a row at a time so that an interrupted sweep can resume."""

import csv
import io
import math
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from inquir.analysis.cost.figures import COST_KEYS
from inquir.errors import InputError, Position
from inquir.files import PathLike, Source, write_file
from inquir.machine.settings import SETTABLE_KEYS

Row = dict[str, Any]
CASE_COLUMNS = (
    *("circuit", "topology", "link_capacity", "qubits_per_node", "node", "ports", "hardware"),
    *("strategy", "objective", "effort", "seed", "issue", "tolerance"),
)
_ADDED_COLUMNS = (
    *("node", "ports", "local_cx", "hardware", "tolerance", "raw_pairs", "approximation_error"),
    *("expected_faults", "lower_bound"),
)
"""An older file gains these with its next row: last, so that the others stay in place."""
COLUMNS = (
    *(c for c in (*CASE_COLUMNS, *COST_KEYS, "error", "fingerprint") if c not in _ADDED_COLUMNS),
    *_ADDED_COLUMNS,
)
_REQUEST_COLUMNS = ("error_budget", "model", "minimise", "t_error")
ESTIMATE_FIGURES = (
    *("modules", "physical_qubits", "largest_module", "distance", "factories", "t_states"),
    *("logical_pairs", "raw_pairs", "total_time", "failure_probability", "needed_pair_rate"),
    *("limited_by", "extrapolated", "lower_bound"),
)
ESTIMATE_COLUMNS = (
    *("circuit", "topology", "link_capacity", "qubits_per_node", "hardware", "strategy", "effort"),
    *("seed", *_REQUEST_COLUMNS, *ESTIMATE_FIGURES, "error", "fingerprint"),
)
"""A sweep of estimates has these instead."""
_KEY_COLUMNS = (*CASE_COLUMNS, *_REQUEST_COLUMNS)
_WORD_COLUMNS = (
    *("hardware", "strategy", "objective", "issue", "fingerprint"),
    *("model", "minimise", "limited_by"),
)
_TEXT_COLUMNS = ("circuit", "topology", "node", "error", *_WORD_COLUMNS)
_MAYBE_GROUPED = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def _cell(value: object) -> str:
    """A leading quote keeps a spreadsheet from reading text as a formula, number or date."""
    if not isinstance(value, str):
        return "" if value is None else str(value).lower()
    risky = value.lstrip().startswith(_FORMULA_STARTS) or (
        value[:1].isdigit() and not value[-1].isalpha()
    )
    return f"'{value}" if risky or value.startswith(_FORMULA_STARTS) else value


def _value(column: str, cell: str, delimiter: str) -> Any:
    """Reads a cell back, also after a spreadsheet has saved it."""
    if column in _WORD_COLUMNS:
        cell = cell.strip().lower()
    if column in _TEXT_COLUMNS or column == "gates":
        return cell.removeprefix("'") or None
    plain = "".join(cell.split()).lower()
    if column in SETTABLE_KEYS and plain in ("true", "false"):
        return plain == "true"
    if not plain or column in ("upper_bound", "lower_bound", "extrapolated"):
        if plain not in ("", "true", "false"):
            raise ValueError(f"{column} is {cell!r}, and must be true or empty")
        return plain == "true" or None
    # Spreadsheets turn to semicolons where the comma is the decimal sign.
    if delimiter != ",":
        if _MAYBE_GROUPED.fullmatch(plain) and ("," in plain) != (delimiter == ";"):
            raise ValueError(f"{column} is {cell!r}, which may or may not be in thousands")
        plain = plain.replace(",", ".")
    with suppress(ValueError):
        if math.isfinite(number := float(plain)):
            return int(plain) if plain.isdigit() else number
    raise ValueError(f"{column} is {cell!r}, and must be a plain number such as 1234.5")


def _header(cells: list[str], ours: Sequence[str], needed: Sequence[str]) -> list[str]:
    """Our own columns are known in any case and spacing."""
    spelt = ["_".join(cell.lower().split()) for cell in cells]
    header = [name if name in ours else cell for name, cell in zip(spelt, cells)]
    if missing := [name for name in needed if name not in header]:
        raise ValueError(f"this line is not the header of a sweep, which has '{missing[0]}'")
    if repeated := [name for name in header if header.count(name) > 1]:
        raise ValueError(f"two columns are called '{repeated[0]}'")
    return header


def set_keys(row: Mapping[str, Any]) -> list[str]:
    """The machine keys that a row sets."""
    return [column for column in row if column in SETTABLE_KEYS]


def case_key(row: Mapping[str, Any]) -> tuple[Any, ...]:
    settings = sorted((key, row[key]) for key in set_keys(row))
    return (*(row.get(column) for column in _KEY_COLUMNS), *settings)


def marked(fingerprint: str, row: Row) -> str | None:
    """The fingerprint with the machine keys that its row sets, such as `h12ab+latency`.

    This tells such a column from one of the same name that a user has added.
    """
    return "+".join([fingerprint, *sorted(set_keys(row))]) or None


def _marks(row: Row, header: list[str]) -> list[str]:
    """The machine keys that a stored row's fingerprint names."""
    keys: list[str] = (row["fingerprint"] or "").split("+")[1:]
    for key in keys:
        if key not in SETTABLE_KEYS:
            raise ValueError(f"a row was run with the unknown machine key '{key}'")
        if key not in header:
            raise ValueError(f"a row was run with the machine key '{key}', whose column is gone")
    return keys


class Table:
    """Rows of other sweeps, and columns that a user has added, are kept."""

    def __init__(self, path: PathLike | None, columns: Sequence[str] = COLUMNS) -> None:
        self._path, self._ours = path, columns
        self._added = _ADDED_COLUMNS if columns is COLUMNS else ()
        self._columns = list(columns)
        self.rows: dict[tuple[Any, ...], Row] = {}
        self._notes: dict[tuple[Any, ...], dict[str, str]] = {}
        if path is not None and os.path.isfile(path):
            self._read(Source.of_file(path))
        self.save(())

    def _read(self, source: Source) -> None:
        def refusal(cause: object, line: int) -> InputError:
            message = f"cannot resume from this file, so it is left as it is: {cause}"
            return InputError(message, Position(source.name, line))

        if (stray := source.first_stray_byte()) is not None:
            raise refusal("it is not UTF-8; save it as 'CSV UTF-8'", stray.line)
        # Excel's hint at the separator is blanked, which keeps the lines' numbers.
        text = re.sub(r"\Asep=.$", "", source.text, flags=re.MULTILINE)
        first = text.lstrip().partition("\n")[0]
        delimiter = max(",;\t", key=first.count)
        spaced = first.count(f"{delimiter} ") == first.count(delimiter)
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=spaced)
        filled = (cells for cells in reader if "".join(cells).strip())
        try:
            if (names := next(filled, None)) is None:
                return
            lowered, ours = text.lower(), self._ours
            keys = (key for key in SETTABLE_KEYS if f"+{key}" in lowered)
            needed = (*_KEY_COLUMNS, "error", "fingerprint")
            header = _header(
                names, [*ours, *keys], [c for c in needed if c in ours and c not in self._added]
            )
            self._columns = [c for c in ours if c in header or c not in self._added]
            self._columns += [column for column in header if column not in ours]
            for cells in filled:
                if len(cells) < len(header) and reader.line_num > text.count("\n"):
                    break  # cut short while it was being written
                if len(cells) != len(header):
                    raise ValueError(f"a row has {len(cells)} cells instead of {len(header)}")
                named = dict(zip(header, cells))
                row = {name: _value(name, named.pop(name, ""), delimiter) for name in ours}
                row |= {key: _value(key, named.pop(key), delimiter) for key in _marks(row, header)}
                self.rows[case_key(row)], self._notes[case_key(row)] = row, named
        except (ValueError, csv.Error) as error:
            raise refusal(error, reader.line_num) from None

    def _lines(self, rows: Iterable[Row], header: bool) -> str:
        text = io.StringIO()
        writer = csv.DictWriter(text, self._columns, extrasaction="ignore", lineterminator="\n")
        if header:
            writer.writeheader()
        for row in rows:
            cells = {column: _cell(value) for column, value in row.items()}
            writer.writerow(cells | self._notes.get(case_key(row), {}))
        return text.getvalue()

    def add(self, row: Row) -> None:
        self.rows[case_key(row)] = row
        if missing := [c for c in (*self._added, *set_keys(row)) if c not in self._columns]:
            self._columns += missing
            self.save(())
        elif self._path is not None and os.path.isfile(self._path):
            with open(self._path, "a", encoding="utf-8", errors="replace", newline="") as file:
                file.write(self._lines([row], header=False))

    def save(self, order: Iterable[tuple[Any, ...]]) -> None:
        """Write the whole file, with these cases last and in this order."""
        for key in order:
            self.rows[key] = self.rows.pop(key)
        if self._path is not None and (
            self.rows or os.path.isfile(self._path) or not os.path.exists(self._path)
        ):
            text = self._lines(self.rows.values(), header=True)
            # Spreadsheets take a file for UTF-8 only if it starts with a byte-order mark.
            write_file(self._path, text if text.isascii() else f"\ufeff{text}")
