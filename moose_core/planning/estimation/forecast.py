"""Forecasts for many areas, as CSV."""

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple

from moose_core.messages import InputError, Message, MooseError
from moose_core.planning.estimation.fit import AreaFit, fit_area
from moose_core.planning.estimation.fit_window import as_fitted, fitted_years
from moose_core.planning.estimation.series import has_harvest
from moose_core.records import AreaRecords, describe_area, spreadsheet_text


class ForecastCsv(NamedTuple):
    """Forecasts for several areas.

    Attributes:
        text: CSV with the columns area, year, index, median, low and high (the 80% interval).
        notes: Which areas were skipped, and which forecasts are in doubt, and why.
    """

    text: str
    notes: tuple[Message, ...]


def forecast_csv(
    areas: Sequence[AreaRecords], first_year: int | None = None, closed: bool = False
) -> ForecastCsv:
    """Forecast the indices in each area's last years, which have a harvest but no observations.

    An area that cannot be fitted is skipped with a note. If no area can be, the first one's
    error is raised. `first_year` and `closed` are as in `fit_area`.
    """
    if not areas:
        raise InputError("There are no records to forecast from.")
    rows: list[list[str]] = []
    errors: list[MooseError] = []
    notes: list[Message] = []
    for area in areas:
        try:
            if years := _years_to_forecast(area, first_year):
                fit = fit_area(area, first_year, closed)
                rows += _rows(fit, years)
                notes += (
                    Message("{area}: {note}", area=describe_area(area), note=note)
                    for note in (*fit.disagreements, *fit.cautions)
                )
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
    output, headings = io.StringIO(), ["area", "year", "index", "median", "low", "high"]
    csv.writer(output, lineterminator="\n").writerows([headings, *rows])
    return ForecastCsv(output.getvalue(), tuple(notes))


def _years_to_forecast(area: AreaRecords, first_year: int | None) -> list[int]:
    fitted = fitted_years(as_fitted(area), first_year)
    return sorted(row.year for row in area.years if row.year >= fitted.stop and has_harvest(row))


def _rows(fit: AreaFit, years: Sequence[int]) -> list[list[str]]:
    return [
        [
            spreadsheet_text(fit.records.area),
            str(year),
            index,
            *(f"{value:.6g}" for value in by_year[year - by_year[0].year].estimate),
        ]
        for year in years
        for index, by_year in fit.indices.items()
    ]
