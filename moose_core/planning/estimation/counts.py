"""Winter counts that are entered under the year in which they were flown."""

from dataclasses import replace

from moose_core.planning.estimation.series import has_harvest, has_observations
from moose_core.records.model import AreaRecords, YearRecord


def stray_count(records: AreaRecords) -> int | None:
    """The year of a last count that has a row of its own, right after the last hunt.

    Such a count was flown early in that year, and so shows the herd after the hunt before it.
    """
    years = {row.year: row for row in records.years if has_harvest(row) or has_observations(row)}
    last = max(years, default=0)
    if last - 1 not in years or not has_harvest(years[last - 1]):
        return None
    rest = replace(years[last], survey_count=None)
    return None if has_harvest(rest) or has_observations(rest) else last


def with_count_moved(records: AreaRecords) -> AreaRecords:
    """The records with the `stray_count` under the hunt before it, and so any count in its way."""
    if (year := stray_count(records)) is None:
        return records
    rows = {row.year: row for row in records.years}
    moving, rows[year] = rows[year], replace(rows[year], survey_count=None, survey_error=None)
    if rows[year] == YearRecord(year):
        del rows[year]
    while moving.survey_count is not None:
        year -= 1
        count, error = moving.survey_count, moving.survey_error
        moving = rows.get(year, YearRecord(year))
        rows[year] = replace(moving, survey_count=count, survey_error=error)
    return replace(records, years=tuple(rows[year] for year in sorted(rows)))
