"""A survey count's standard error, from the ways in which its uncertainty is given."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import NormalDist

from moose_core.messages import InputError, excerpt
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.columns.supplements import confidence_level, is_relative
from moose_core.records.notes import Notes
from moose_core.records.rows.amounts import read_amounts

_Numbers = list[float | None]
_USUAL_LEVEL = 95
_SIGNS = re.compile(r"^(?:±|\+ ?/? ?-) ?| ?%$")
_RANGE = re.compile(r"[(\[]?(.+?)(?: ?[-–—;] ?| to | till? |, )(.+?)[)\]]?")


def standard_errors(
    table: SourceTable, columns: Mapping[str, Column], amounts: Mapping[str, _Numbers], notes: Notes
) -> _Numbers:
    """By row, in animals. Each row takes the most direct measure that it gives."""
    unknown: _Numbers = [None] * len(columns["year"].cells)
    counts = amounts.get("survey_count", unknown)
    measures = [
        _in_animals(table, field, columns[field], counts, notes)
        for field in ("survey_error", "survey_cv")
        if field in columns
    ]
    if column := columns.get("survey_margin"):
        margins = _in_animals(table, "survey_margin", column, counts, notes)
        measures.append(_from_margins(table, column, margins, notes))
    if limits := _limits(columns):
        measures.append(_from_margins(table, limits[0], _half_widths(table, limits, notes), notes))
    rows = zip(unknown, *measures, strict=True)
    return [next((error for error in row if error is not None), None) for row in rows]


def _in_animals(
    table: SourceTable, field: str, column: Column, counts: _Numbers, notes: Notes
) -> _Numbers:
    texts = [as_text(cell) for cell in column.cells]
    bare = [_SIGNS.sub("", cell) if isinstance(cell, str) else cell for cell in column.cells]
    numbers = read_amounts(table, {field: replace(column, cells=bare)}, notes)[field]
    has_percent_signs = any(text.endswith("%") for text in texts)
    if not (field == "survey_cv" or has_percent_signs or is_relative(column.full_heading)):
        return numbers
    # A spreadsheet stores 12% as 0.12, and no count is as sure as 1%.
    is_fraction = not has_percent_signs and max(filter(None, numbers), default=0) < 1
    whole = 1 if is_fraction else 100
    notes.remark(
        "{place}: “{heading}” was read as a share of the survey count.",
        place=table.place,
        heading=excerpt(column.full_heading),
    )
    return [
        None if share is None or count is None else round(share / whole * count, 2)
        for share, count in zip(numbers, counts, strict=True)
    ]


def _limits(columns: Mapping[str, Column]) -> Sequence[Column]:
    if "survey_low" in columns and "survey_high" in columns:
        return columns["survey_low"], columns["survey_high"]
    if (both := columns.get("survey_interval")) is None:
        return ()
    found = [(cell, _RANGE.fullmatch(as_text(cell))) for cell in both.cells]
    low = [match[1] if match else _SIGNS.sub("", as_text(cell)) for cell, match in found]
    return replace(both, cells=low), replace(both, cells=[m[2] if m else "" for _, m in found])


def _half_widths(table: SourceTable, limits: Sequence[Column], notes: Notes) -> _Numbers:
    lows, highs = read_amounts(table, {"low": limits[0], "high": limits[1]}, notes).values()
    # An interval that is given as one number is the margin on either side.
    is_one_column = limits[0].full_heading == limits[1].full_heading
    widths: _Numbers = []
    for low, high, line in zip(lows, highs, limits[0].lines, strict=True):
        if low is None or high is None:
            widths.append(low if is_one_column else None)
        elif low > high:
            raise InputError(
                "{place}: the count's lower limit is above its upper limit. Correct them.",
                place=table.place_of(line),
            )
        else:
            widths.append((high - low) / 2)
    return widths


def _from_margins(table: SourceTable, column: Column, margins: _Numbers, notes: Notes) -> _Numbers:
    level = confidence_level(column.full_heading) or _USUAL_LEVEL
    if any(margins):
        notes.remark(
            "{place}: “{heading}” was taken to give a {level}% confidence interval, and turned "
            "into a standard error. If the level is another, write it in the heading.",
            place=table.place,
            heading=excerpt(column.full_heading),
            level=level,
        )
    errors_wide = NormalDist().inv_cdf(0.5 + level / 200)
    return [None if margin is None else round(margin / errors_wide, 2) for margin in margins]
