"""Size checks on xlsx and ods files, made before calamine allocates a cell for every position."""

import io
import re
import struct
import zipfile
import zlib
from itertools import pairwise

from moose_core.messages import InputError, excerpt
from moose_core.records import limits
from moose_core.records.limits import check_extent, unreadable

_MAX_PARTS = 5_000
_ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    EOFError,
    OSError,
    OverflowError,
    RuntimeError,
    ValueError,
)
# A cell that closes itself holds only formatting, which costs nothing.
_XLSX_CELL = rb' r="%b"[^<>/]{0,200}>'
_ODS_ROW = re.compile(rb"<table:table-row[\s>]|</table:table>")
_ODS_ROW_REPEAT = re.compile(rb'number-rows-repeated="(\d{1,18})')
_ODS_COLUMN_REPEAT = re.compile(rb'number-columns-repeated="(\d{1,18})')


def check_archive(file: str, content: bytes) -> None:
    """Raise `InputError` if the archive is damaged, or would unpack beyond the limits."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_parts(file, archive)
    except InputError:
        raise
    except _ZIP_ERRORS:
        raise unreadable(file) from None


def _check_parts(file: str, archive: zipfile.ZipFile) -> None:
    parts = archive.infolist()
    if sum(part.file_size for part in parts) > limits.MAX_UNPACKED_BYTES:
        raise InputError(
            "{file} is too large: it unpacks to more than the limit of {limit} MB. "
            "Export fewer areas or years.",
            file=excerpt(file, 60),
            limit=limits.MAX_UNPACKED_BYTES // limits.MEGABYTE,
        )
    # zipfile bounds its output for these two methods only, and spreadsheets use no other.
    methods = {part.compress_type for part in parts}
    if len(parts) > _MAX_PARTS or methods - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise unreadable(file)
    for part in parts:
        with archive.open(part) as stream:
            # A part that is longer than it declares is cut short here and fails its checksum.
            xml = stream.read(part.file_size + 1)
        if part.filename == "content.xml":
            _check_ods(file, xml)
        elif "worksheets/" in part.filename:
            _check_xlsx(file, xml)


def _check_xlsx(file: str, xml: bytes) -> None:
    """Looks only at references long enough to break a limit, which keeps it quick."""
    width = 26
    for match in re.finditer(_XLSX_CELL % rb"([A-Z]{2,9})\d+", xml):
        width = max(width, _column_number(match[1]))
        check_extent(file, 1, width)
    digits = len(str(min(limits.MAX_LINES, limits.MAX_CELLS // width)))
    for match in re.finditer(_XLSX_CELL % (rb"[A-Z]+(\d{%d,18})" % digits), xml):
        check_extent(file, int(match[1]), width if width > 26 else 1)


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number


def _check_ods(file: str, xml: bytes) -> None:
    """Blank rows and cells after the last value may repeat at will: most sheets end so."""
    # Half of the rows that are written out may be blank.
    check_extent(file, xml.count(b"<table:table-row") // 2, 1)
    height = width = 0
    for row, following in pairwise(_ODS_ROW.finditer(xml)):
        if row[0] == b"</table:table>":
            height = width = 0
            continue
        start, end = row.start(), following.start()
        repeat = _ODS_ROW_REPEAT.search(xml, start, end)
        height += int(repeat[1]) if repeat else 1
        last_value = xml.rfind(b"value-type", start, end)
        if last_value >= 0:
            used = xml[start : xml.find(b">", last_value, end)]
            repeats = sum(int(count) - 1 for count in _ODS_COLUMN_REPEAT.findall(used))
            width = max(width, used.count(b"<table:table-cell") + repeats)
            check_extent(file, height, width)
