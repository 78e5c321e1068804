"""A script: a workbook on standard input becomes JSON on standard output.

It imports nothing from this project, so that it starts in a few hundredths of a second.
"""

import contextlib
import io
import json
import sys

from python_calamine import CalamineWorkbook, SheetTypeEnum

_OUTPUT_BYTES = 64 * 1024 * 1024
_MEMORY_BYTES = 768 * 1024 * 1024


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))


def _sheets(
    content: bytes, rows_left: int, max_columns: int, cells_left: int, max_sheets: int
) -> list[object] | None:
    """Each sheet's name, first line and rows; None if a limit is passed."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    names = [s.name for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    if len(names) > max_sheets:
        return None
    sheets: list[object] = []
    for name in names:
        sheet = workbook.get_sheet_by_name(name)
        rows_left -= sheet.height
        cells_left -= sheet.height * sheet.width
        if rows_left < 0 or cells_left < 0 or sheet.width > max_columns:
            return None
        if sheet.start is not None:
            sheets.append((name, sheet.start[0] + 1, sheet.to_python()))
    return sheets


if __name__ == "__main__":
    _limit_memory()
    found = _sheets(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))
    output = json.dumps(found, default=str)
    # One long text can be shared by every cell of a small file.
    sys.stdout.write(output if len(output) <= _OUTPUT_BYTES else "null")
