"""The CSV file of a sweep, which grows a row at a time so that an interrupted sweep can resume."""

import csv
import io
import os
from collections.abc import Iterable, Mapping
from typing import Any

from inquir.analysis.cost.figures import COST_KEYS
from inquir.errors import InputError, Position
from inquir.files import PathLike, Source, write_file

Row = dict[str, Any]
CASE_COLUMNS = (
    *("circuit", "topology", "link_capacity", "qubits_per_node"),
    *("strategy", "objective", "effort", "seed", "issue"),
)
COLUMNS = (*CASE_COLUMNS, *COST_KEYS, "error", "fingerprint")
_TEXT_COLUMNS = ("circuit", "topology", "strategy", "objective", "issue", "error", "fingerprint")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def _cell(value: object) -> str:
    """A leading quote keeps a spreadsheet from reading text as a formula, number or date."""
    if not isinstance(value, str):
        return "" if value is None else str(value).lower()
    risky = value.lstrip().startswith(_FORMULA_STARTS) or (
        value[:1].isdigit() and not value[-1].isalpha()
    )
    return f"'{value}" if risky or value.startswith(_FORMULA_STARTS) else value


def _value(column: str, cell: str) -> Any:
    if column in _TEXT_COLUMNS:
        return cell.removeprefix("'") or None
    if column == "upper_bound":
        return cell.lower() == "true" or None
    cell = cell.strip()
    return (int(cell) if cell.isdigit() else float(cell)) if cell else None


def case_key(row: Mapping[str, Any]) -> tuple[Any, ...]:
    return tuple(row[column] for column in CASE_COLUMNS)


class Table:
    """Rows of other sweeps, and columns that a user has added, are kept."""

    def __init__(self, path: PathLike | None) -> None:
        self._path = path
        self._columns = list(COLUMNS)
        self.rows: dict[tuple[Any, ...], Row] = {}
        self._notes: dict[tuple[Any, ...], dict[str, str]] = {}
        if path is not None and os.path.isfile(path):
            self._read(Source.of_file(path))
        self.save(())

    def _read(self, source: Source) -> None:
        first = source.text.partition("\n")[0]
        reader = csv.reader(io.StringIO(source.text), delimiter=max(",;\t", key=first.count))
        try:
            header = next(reader, None)
            if header is None:
                return
            if not {*CASE_COLUMNS, "error", "fingerprint"}.issubset(header) or len(
                set(header)
            ) < len(header):
                raise ValueError("its first line is not the header of a sweep")
            self._columns += [column for column in header if column not in COLUMNS]
            rows = [cells for cells in reader if any(cells)]
            if rows and not source.text.endswith("\n") and len(rows[-1]) < len(header):
                rows.pop()  # cut short while it was being written
            for cells in rows:
                if len(cells) != len(header):
                    raise ValueError(f"a row has {len(cells)} cells instead of {len(header)}")
                named = dict(zip(header, cells))
                row = {column: _value(column, named.pop(column, "")) for column in COLUMNS}
                self.rows[case_key(row)], self._notes[case_key(row)] = row, named
        except (ValueError, csv.Error) as error:
            cause = f"cannot resume from this file, so it is left as it is: {error}"
            raise InputError(cause, Position(source.name)) from None

    def _lines(self, rows: Iterable[Row], header: bool) -> str:
        text = io.StringIO()
        writer = csv.DictWriter(text, self._columns, lineterminator="\n")
        if header:
            writer.writeheader()
        for row in rows:
            cells = {column: _cell(value) for column, value in row.items()}
            writer.writerow(cells | self._notes.get(case_key(row), {}))
        return text.getvalue()

    def add(self, row: Row) -> None:
        self.rows[case_key(row)] = row
        if self._path is not None and os.path.isfile(self._path):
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
