"""Xls, xlsx and ods files."""

import json
import subprocess
import sys
from pathlib import Path

from moose_core.deadline import seconds_left
from moose_core.messages import BusyError
from moose_core.records import limits
from moose_core.records.cells.tables import Sheet, SheetRow, SourceCell, tidy
from moose_core.records.files.archives import check_archive

_ZIP_SIGNATURE = b"PK\x03\x04"
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_WORKER = Path(__file__).with_name("workbook_worker.py")


def is_workbook(content: bytes) -> bool:
    """Whether the bytes begin as an xls, xlsx or ods file does."""
    return content.startswith((_ZIP_SIGNATURE, _XLS_SIGNATURE))


def read_workbook(file: str, content: bytes) -> list[Sheet]:
    """Every sheet that has cells. Raises `InputError` if the file is damaged or too large."""
    if content.startswith(_ZIP_SIGNATURE):
        check_archive(file, content)
    sheets = json.loads(_run_worker(file, content), parse_int=float)
    if sheets is None:
        raise limits.too_many_cells(file)
    return [Sheet(file, name, _rows(rows, int(first_line))) for name, first_line, rows in sheets]


def _run_worker(file: str, content: bytes) -> bytes:
    """A damaged file can make calamine abort its process, so that must not be the server's."""
    bounds = limits.MAX_LINES, limits.MAX_COLUMNS, limits.MAX_CELLS, limits.MAX_SHEETS
    command = [sys.executable, "-P", str(_WORKER), *map(str, bounds)]
    try:
        return subprocess.run(
            command, input=content, capture_output=True, check=True, timeout=seconds_left()
        ).stdout
    except subprocess.TimeoutExpired:
        raise BusyError.timed_out() from None
    except subprocess.SubprocessError as error:
        raise limits.unreadable(file) from error


def _rows(values: list[list[object]], first_line: int) -> list[SheetRow]:
    rows = []
    for line, row in enumerate(values, first_line):
        cells: list[SourceCell] = [
            cell if isinstance(cell, float) else tidy(str(cell)) for cell in row
        ]
        if cells.count("") < len(cells):
            rows.append(SheetRow(line, cells))
    return rows
