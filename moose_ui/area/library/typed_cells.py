"""Texts that are typed or pasted into the records' table, or the next season's form."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from moose_core.messages import InputError, Message, excerpt
from moose_core.parameters import ANIMALS, Parameter
from moose_core.records import AreaRecords
from moose_core.records.cells.seasons import season_of
from moose_core.records.export import number_text
from moose_core.records.fields import MAIN_FIELDS, SUPPLEMENTARY_FIELDS, field_name
from moose_core.records.limits import MAX_VALUE
from moose_core.records.validation import no_amount
from moose_ui.area.library.model import Area, RefusedCell
from moose_ui.area.library.record_edits import with_cells
from moose_ui.locale.typed_numbers import read_typed

Texts = Mapping[tuple[int, str], str]  # by year and field

# A count's error stands beside the count.
NUMBER_COLUMNS = tuple(dict.fromkeys((*MAIN_FIELDS, "survey_error", *SUPPLEMENTARY_FIELDS)))
TICK_COLUMNS = ("incomplete", "collisions_incomplete")
TICKED = "true"
NUMBER = Parameter(
    "season", Message("Year"), "", ANIMALS,
    Message("As reported for the whole season. Leave it empty if it is not known."),
    Message("Your records"), "", (0, MAX_VALUE), kind="optional",
)  # fmt: skip
_THOUSANDS_OR_DECIMALS = re.compile(r"\s*[1-9]\d{0,2}[.,]\d{3}\s*")
_LONGEST_TEXT = 40
_MOST_PASTED = 100_000  # characters
_WIDEST_GAP = 5  # between two years in a pasted column of them


class Paste(NamedTuple):
    """The cells of a pasted block, or for one with headings, the file that it amounts to."""

    texts: Texts
    file: bytes | None = None


def shown_years(area: Area) -> range:
    """The table's rows, newest first: those years matter most, and are where reports go missing."""
    recorded = (row.year for row in area.records.years)
    years = {*recorded, *area.table_years, *(year for year, _field in area.refused_cells)}
    return range(max(years, default=0), min(years, default=1) - 1, -1)


def with_texts(area: Area, texts: Texts) -> Area:
    """With each text read into its cell. One that cannot be is kept, with the reason."""
    records, refused = area.records, dict(area.refused_cells)
    for year in sorted({year for year, _field in texts}):
        waiting = {cell: each.text for cell, each in refused.items()}
        typed = {field: text for (at, field), text in {**waiting, **texts}.items() if at == year}
        values = {}
        for field, text in typed.items():
            refused.pop((year, field), None)
            try:
                values[field] = _value(records, year, field, text)
            except InputError as error:
                refused[year, field] = _refused(text, error)
        try:
            records = with_cells(records, year, values) if values else records
        except InputError as error:
            at_odds = {"shot_yearling", "shot_yearling_male"}.intersection(values) or values.keys()
            refused |= {(year, f): RefusedCell(typed[f], error.message) for f in at_odds}
            if rest := {(year, field): typed[field] for field in values.keys() - at_odds}:
                records = with_texts(Area(records), rest).records
    years = shown_years(area)
    # A row that is emptied stays where it is.
    shown = area.table_years if shown_years(Area(records)) == years else (*years[:1], *years[-1:])
    return replace(area.with_records(records), refused_cells=refused, table_years=shown)


def with_form_text(area: Area, year: int, field: str, text: str) -> Area:
    """As `with_texts`, for a field in the form. Its numbers are not yet part of the records."""
    form = {cell: each for cell, each in area.season_form.items() if cell != (year, field)}
    try:
        if (value := _value(area.records, year, field, text)) is not None:
            form[year, field] = value
    except InputError as error:
        form[year, field] = _refused(text, error)
    return replace(area, season_form=form)


def pasted(area: Area, year: int, field: str, text: str, this_year: int) -> Paste:
    """A block from a spreadsheet, with its first cell at that year and field.

    Its rows go down the table, unless they begin with their years. Raises `InputError` if it
    does not fit.
    """
    if len(text) > _MOST_PASTED:
        raise InputError("That is too much to paste. Upload it as a file.")
    delimiter = "\t" if "\t" in text or ";" not in text else ";"
    lines = io.StringIO(text.rstrip("\r\n"), newline=None)
    rows = [row or [""] for row in csv.reader(lines, delimiter=delimiter)]
    if len(rows) > 1 and _are_headings(rows[0]):
        if len(rows[0]) == 1:
            raise InputError("Nothing was pasted. Leave the heading out, or copy the years too.")
        return Paste({}, _as_file(rows))
    if years := _own_years(rows, this_year, is_at_edge=field == NUMBER_COLUMNS[0]):
        rows = [row[1:] for row in rows]
        if not any(rows):
            raise InputError("Nothing was pasted. Copy the years together with their numbers.")
    elif len(years := [each for each in shown_years(area) if each <= year]) < len(rows):
        raise InputError(
            "Nothing was pasted: there are {rows} rows, and room for {room} from {year} down. "
            "Add earlier years, or copy the years too.",
            rows=len(rows),
            room=len(years),
            year=str(year),
        )
    fields = NUMBER_COLUMNS[NUMBER_COLUMNS.index(field) :]
    if any(any(map(str.strip, row[len(fields) :])) for row in rows):
        raise InputError("Nothing was pasted: it has more columns than there are to the right.")
    return Paste(
        {
            (its_year, its_field): cell
            for its_year, row in zip(years, rows, strict=False)
            for its_field, cell in zip(fields, row, strict=False)
        }
    )


def _value(records: AreaRecords, year: int, field: str, text: str) -> float | bool | None:
    if field in TICK_COLUMNS:
        return text == TICKED
    try:
        return read_typed(NUMBER, text)
    except InputError:
        raise no_amount(field_name(field, records.effort_unit), year, text) from None


def _refused(text: str, error: InputError) -> RefusedCell:
    return RefusedCell(excerpt(text, _LONGEST_TEXT), error.message)


def _as_file(rows: Sequence[Sequence[str]]) -> bytes:
    """In a file, 1,250 would be guessed at. Here the page's language decides, as in typing."""

    def settled(cell: str) -> str:
        is_open = _THOUSANDS_OR_DECIMALS.fullmatch(cell)
        return number_text(read_typed(NUMBER, cell)) if is_open else cell

    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerows(map(settled, row) for row in rows)
    return text.getvalue().encode(errors="replace")


def _are_headings(row: Sequence[str]) -> bool:
    words = [cell for cell in row if cell.strip()[:1].isalpha()]
    return bool(words) and not any(cell.strip()[:1].isdigit() for cell in row)


def _own_years(rows: Sequence[Sequence[str]], this_year: int, *, is_at_edge: bool) -> list[int]:
    """The first column, if it is one of years. In a single row, only at the table's edge."""
    years = [year for row in rows if (year := season_of(row[0])) and year <= this_year + 1]
    if len(years) < len(rows) or len(set(years)) < len(years):
        return []
    if len(years) == 1:
        return years if is_at_edge and len(rows[0]) > 1 else []
    return years if all(b - a <= _WIDEST_GAP for a, b in pairwise(sorted(years))) else []
