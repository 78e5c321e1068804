"""Forecasts for many areas, as CSV."""

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple

from moose_core.messages import InputError, Message, MooseError
from moose_core.planning.estimation.fit import fit_area
from moose_core.planning.estimation.series import fitted_years, has_harvest
from moose_core.records import AreaRecords, describe_area, spreadsheet_text


class ForecastCsv(NamedTuple):
    """Forecasts for several areas.

    Attributes:
        text: CSV with the columns area, year, index, median, low and high (the 80% interval).
        notes: Which areas were skipped, and why.
    """

    text: str
    notes: tuple[Message, ...]


def forecast_csv(areas: Sequence[AreaRecords]) -> ForecastCsv:
    """Forecast the indices in each area's last years, which have a harvest but no observations.

    An area that cannot be fitted is skipped with a note. If no area can be, the first one's
    error is raised.
    """
    if not areas:
        raise InputError("There are no records to forecast from.")
    rows: list[list[str]] = []
    errors: list[MooseError] = []
    notes: list[Message] = []
    for area in areas:
        try:
            rows += _rows(area)
        except MooseError as error:
            errors.append(error)
            notes.append(
                Message("Skipped {area}: {reason}", area=describe_area(area), reason=error.message)
            )
    if len(errors) == len(areas):
        raise errors[0]
    if not rows:
        notes.append(
            Message(
                "There is nothing to forecast. After the last year with observations, add years "
                "that have a harvest only."
            )
        )
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows(
        [["area", "year", "index", "median", "low", "high"], *rows]
    )
    return ForecastCsv(output.getvalue(), tuple(notes))


def _rows(area: AreaRecords) -> list[list[str]]:
    fitted = fitted_years(area)
    years = sorted(row.year for row in area.years if row.year >= fitted.stop and has_harvest(row))
    if not years:
        return []
    return [
        [
            spreadsheet_text(area.area),
            str(year),
            index,
            *(f"{value:.6g}" for value in by_year[year - fitted.start].estimate),
        ]
        for year in years
        for index, by_year in fit_area(area).indices.items()
    ]
