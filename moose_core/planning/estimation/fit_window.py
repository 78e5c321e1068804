"""Which years of the records a fit reads, and how."""

from dataclasses import replace
from functools import lru_cache

from moose_core.messages import InputError
from moose_core.planning.estimation.breaks import find_breaks, underreported_years
from moose_core.planning.estimation.counts import with_count_moved
from moose_core.planning.estimation.series import (
    has_harvest,
    has_observations,
    has_sightings,
    total_shot,
)
from moose_core.records.last_season import open_season
from moose_core.records.model import AreaRecords, YearRecord
from moose_core.records.selection import describe_area
from moose_core.records.validation import refuse_repeated_years

FEWEST_YEARS = 4
FEWEST_SHOT_A_YEAR = 3
LONGEST_FIT = 40
LONGEST_FORECAST = 30
# The fit reaches across a break that is not sharp, or has fewer years after it.
_ENOUGH_AFTER_BREAK = 6
# The shorter windows that are tried when a longer one gives a herd that disagrees with the records.
_LATEST_YEARS = (12, 6)


@lru_cache(maxsize=32)
def as_fitted(records: AreaRecords) -> AreaRecords:
    """The records with counts in their seasons, and doubtful seasons marked as incomplete."""
    refuse_repeated_years(records)
    doubtful = {running_season(records), *underreported_years(records)}
    rows = with_count_moved(records).years
    marked = (replace(row, incomplete=True) if row.year in doubtful else row for row in rows)
    return replace(records, years=tuple(sorted(marked, key=lambda row: row.year)))


def running_season(records: AreaRecords) -> int | None:
    """The `open_season`, unless a later year without hunting shows that it is over."""
    year = open_season(records)
    is_last = year is not None and not any(has_harvest(r) for r in records.years if r.year > year)
    return year if is_last else None


def fit_windows(records: AreaRecords, first_year: int | None = None) -> list[range]:
    """The years to fit, and then shorter windows to fall back on. The records are `as_fitted`."""
    whole = fitted_years(records, first_year)
    if first_year is not None:
        return [whole]
    usable = [row.year for row in records.years if row.year in whole and _is_usable(row)]
    breaks = [each for each in find_breaks(records) if each.year in usable]
    sharp = [each.year for each in breaks if each.is_sharp]
    first = max([whole.start, *(y for y in sharp if y in usable[: 1 - _ENOUGH_AFTER_BREAK])])
    later = {
        *(each.year for each in breaks if each.year in usable[: 1 - FEWEST_YEARS]),
        *(usable[-count] for count in _LATEST_YEARS if count <= len(usable)),
    }
    return [range(start, whole.stop) for start in sorted({first, *later}) if start >= first]


def fitted_years(records: AreaRecords, first_year: int | None = None) -> range:
    """From the first year with both harvest and observations to the last with observations.

    Winter counts need not be yearly, so with them any years of harvest will do.
    """
    refuse_repeated_years(records)
    area = describe_area(records)
    rows = sorted(records.years, key=lambda row: row.year)
    observed = [row.year for row in rows if has_observations(row)]
    if not observed:
        raise InputError(
            "{area} has no observations. Add the moose seen and the hunting effort for at least "
            "{needed} years, or winter counts.",
            area=area,
            needed=FEWEST_YEARS,
        )
    last = observed[-1]
    rows = [row for row in rows if row.year > last - LONGEST_FIT and row.year >= (first_year or 0)]
    counted = [row.year for row in rows if has_observations(row) and row.survey_count]
    usable = [row for row in rows if _is_usable(row)]
    if counted:
        first = min([counted[0] - FEWEST_YEARS + 1, *(row.year for row in usable[:1])])
        usable = [row for row in rows if row.year >= first and _is_whole(row)]
    if len(usable) < FEWEST_YEARS:
        raise _too_few_years(records, len(usable), first_year, has_counts=bool(counted))
    if not counted and sum(map(total_shot, usable)) < FEWEST_SHOT_A_YEAR * len(usable):
        raise InputError(
            "Fewer than {needed} moose a year are shot in {area}, which is too few for a fit. "
            "Use records for a larger area.",
            area=area,
            needed=FEWEST_SHOT_A_YEAR,
        )
    if usable[0].year > last:
        raise InputError(
            "The counts in {area} end in {year}, before the harvest begins. Add the moose shot up "
            "to that year, or a later count.",
            area=area,
            year=str(last),
        )
    return range(usable[0].year, last + 1)


def last_harvest_year(records: AreaRecords, fitted: range) -> int:
    """The last year to which the records can carry the herd."""
    last = max([fitted[-1], *(record.year for record in records.years if has_harvest(record))])
    if last - fitted[-1] > LONGEST_FORECAST:
        raise InputError(
            "The observations end in {last_seen} and the harvest in {last_shot}. "
            "A forecast reaches at most {years} years ahead.",
            last_seen=str(fitted[-1]),
            last_shot=str(last),
            years=LONGEST_FORECAST,
        )
    return last


def _is_whole(row: YearRecord) -> bool:
    return has_harvest(row) and not row.incomplete


def _is_usable(row: YearRecord) -> bool:
    return _is_whole(row) and total_shot(row) > 0 and has_observations(row)


def _too_few_years(
    records: AreaRecords, found: int, first_year: int | None, *, has_counts: bool
) -> InputError:
    values = {"area": describe_area(records), "needed": FEWEST_YEARS, "found": found}
    if first_year is not None:
        return InputError(
            "A fit needs at least {needed} complete years, and {area} has {found} from {year} on. "
            "Choose an earlier first year.",
            year=str(first_year),
            **values,
        )
    if has_counts and not any(map(has_sightings, records.years)):
        return InputError(
            "Beside the counts, a fit needs the moose shot in at least {needed} complete years. "
            "{area} has {found}.",
            **values,
        )
    return InputError(
        "A fit needs at least {needed} complete years with both moose shot and moose seen. "
        "{area} has {found}.",
        **values,
    )
