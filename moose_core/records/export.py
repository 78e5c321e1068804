"""Records as CSV that reads back to the same records."""

import csv
import io
import re
from collections.abc import Iterable

from moose_core.records.cells.tables import as_text
from moose_core.records.fields import FINISHED_WORDS, MAIN_FIELDS, SUPPLEMENTARY_FIELDS
from moose_core.records.flags import year_flags
from moose_core.records.model import AreaRecords

_HEADINGS = ("area", "name", "year", *MAIN_FIELDS, "effort_unit", "size_km2", "flags")
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def to_csv(areas: Iterable[AreaRecords]) -> str:
    """What `moose read` prints: one row for each area and year, with unknown values blank."""
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow([*_HEADINGS, *SUPPLEMENTARY_FIELDS])
    for area in areas:
        labels = spreadsheet_text(area.area), spreadsheet_text(area.name)
        size, flags = number_text(area.size_km2), year_flags(area)
        for record in area.years:
            main = [number_text(getattr(record, field)) for field in MAIN_FIELDS]
            more = [number_text(getattr(record, field)) for field in SUPPLEMENTARY_FIELDS]
            unit = "" if record.effort is None else area.effort_unit
            finished = () if record.finished is None else (FINISHED_WORDS[record.finished],)
            words = " ".join((*flags[record.year], *finished))
            writer.writerow([*labels, record.year, *main, unit, size, words, *more])
    return output.getvalue()


def spreadsheet_text(text: str) -> str:
    """Users' text for a CSV cell, so that no spreadsheet runs it as a formula."""
    text = " ".join(text.split())
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "'")) else text


def number_text(value: float | None) -> str:
    """A number as a cell that can be read in only one way. Unknown is blank."""
    text = "" if value is None else as_text(float(value))
    # A fourth decimal shows that the point of 1.234 is no thousands mark.
    return f"{text}0" if _LIKE_THOUSANDS.fullmatch(text) else text
