"""How large a file may be."""

from moose_core.messages import InputError, excerpt

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 20 * MEGABYTE
MAX_UNPACKED_BYTES = 128 * MEGABYTE
MAX_ROWS = 200_000
MAX_LINES = MAX_ROWS + 1  # the headings take one
MAX_COLUMNS = 1_000
MAX_CELLS = 5_000_000
MAX_SHEETS = 100
MAX_AREA_NAME = 200  # characters
MAX_VALUE = 1e9
FIRST_YEAR, LAST_YEAR = 1900, 2100


def check_file_size(file: str, size: int) -> None:
    """Raise `InputError` if a file of `size` bytes is too large."""
    if size > MAX_FILE_BYTES:
        raise InputError(
            "{file} is larger than the limit of {limit} MB. Export fewer areas or years.",
            file=excerpt(file, 60),
            limit=MAX_FILE_BYTES // MEGABYTE,
        )


def check_extent(file: str, rows: int, columns: int) -> None:
    """Raise `InputError` if a table of so many rows and columns is too large."""
    if rows > MAX_LINES or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise too_many_cells(file)


def too_many_cells(file: str) -> InputError:
    """The error that names the limits on a table."""
    return InputError(
        "{file} is too large: the limits are {rows} rows, {columns} columns, {cells} cells and "
        "{sheets} sheets. Export fewer areas or years, and delete stray cells far from the table.",
        file=excerpt(file, 60),
        rows=float(MAX_ROWS),
        columns=float(MAX_COLUMNS),
        cells=float(MAX_CELLS),
        sheets=MAX_SHEETS,
    )


def unreadable(file: str) -> InputError:
    """The error for a file that is no table at all."""
    return InputError(
        "{file} cannot be read: it is damaged, locked with a password or no table. "
        "Open it in a spreadsheet and save it as CSV, xls, xlsx or ods.",
        file=excerpt(file, 60),
    )
