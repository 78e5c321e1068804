"""Text files with cells between separators."""

import contextlib
import csv
import io
import re
from itertools import islice

from moose_core.messages import InputError, excerpt
from moose_core.records.cells.dates import date_readings
from moose_core.records.cells.numerals import is_number
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.tables import Sheet, SheetRow, tidy
from moose_core.records.cells.vocabulary import is_known
from moose_core.records.files.decoding import decode
from moose_core.records.limits import MAX_CELLS, MAX_LINES, check_extent, too_many_cells, unreadable

_SEPARATORS = ";\t,|"
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w\r\n"])"?[;,\t ]*(?=[\r\n])', re.IGNORECASE)


def read_delimited(file: str, content: bytes) -> Sheet:
    """The file's rows, split at the separator that it declares or that fits best."""
    text = decode(file, content)
    check_extent(file, text.count("\n") + 1, 1)
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda mark: _sensible_cells(text[:20_000], mark))
    if text.count(separator) > MAX_CELLS:
        raise too_many_cells(file)
    for strict in (True, False):
        with contextlib.suppress(csv.Error):
            return Sheet(file, "", _rows(file, text, separator, strict), separator)
    raise unreadable(file)


def _sensible_cells(sample: str, separator: str) -> tuple[int, int]:
    """csv.Sniffer is misled by titles and decimal commas, so judge by what the split yields."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    cells = [tidy(cell) for row in islice(reader, 100) if len(row) > 1 for cell in row]
    tests = is_number, season_of, date_readings, is_known
    sensible = sum(any(test(cell) for test in tests) for cell in cells)
    return sensible, len(cells)


def _rows(file: str, text: str, separator: str, strict: bool) -> list[SheetRow]:
    source = io.StringIO(text, newline="")
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True, strict=strict)
    rows: list[SheetRow] = []
    line, width = 1, 0
    for raw in reader:
        if not strict and reader.line_num > line:
            raise InputError(
                "{file}, line {line}: a quotation mark is never closed. Close or remove it.",
                file=excerpt(file, 60),
                line=str(line),
            )
        width = max(width, len(raw))
        check_extent(file, len(rows) + 1, width)
        cells = [tidy(cell) for cell in raw]
        if any(cells):
            rows.append(SheetRow(line, cells))
        elif line > 2 * MAX_LINES:  # blank lines ended by a lone CR escaped the first count
            raise too_many_cells(file)
        line = reader.line_num + 1
    return rows
