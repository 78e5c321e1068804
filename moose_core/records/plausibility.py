"""Values that no moose can have, or that look like a slip of the decimal point."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import median_high, median_low
from typing import NamedTuple

from moose_core.messages import Message
from moose_core.parameters import significant
from moose_core.records.animal_classes import SEEN_CLASSES, SHOT_CLASSES
from moose_core.records.fields import FIELD_LABELS, field_name
from moose_core.records.model import AreaRecords, EffortUnit, YearRecord

HEAVIEST_CARCASS_KG = 500
# Wide enough for a single animal, from a starved Nordic calf to an Alaskan bull.
_CARCASS_KG = {
    "weight_calf": (20, 160),
    "weight_yearling": (50, 300),
    "weight_female": (70, 400),
    "weight_male": (70, HEAVIEST_CARCASS_KG),
}
# A slip is tenfold, less the usual swing from year to year.
_TIMES_USUAL, _TIMES_NEXT_YEAR = 7, 5
_NEIGHBOURS = 4
# When more or fewer teams report, the other figures move too, if not as far.
_TIMES_IN_STEP = 2
_SHOT, _SEEN = (*SHOT_CLASSES, "shot_total"), (*SEEN_CLASSES, "seen_total")
_MOVES_WITH = {
    **dict.fromkeys(_SHOT, ("effort", "seen_total", "licences")),
    **dict.fromkeys(_SEEN, ("effort",)),
    "effort": ("seen_total",),
    "licences": ("shot_total",),
    "survey_count": (),
    "collisions": (),
    "traffic_deaths": (),
}
# Below this, the larger of a value and the usual one is within reach of chance.
_FEWEST = 30

# A field's values by year, earliest first.
_Series = Mapping[int, float]


class Doubt(NamedTuple):
    """A value that the user should check. It is used as it stands.

    Attributes:
        year: The year in which its season opens.
        field: The attribute of `YearRecord` that holds it.
        message: A sentence with the field, the year, the value and what is usual.
    """

    year: int
    field: str
    message: Message


def doubtful_values(records: AreaRecords) -> tuple[Doubt, ...]:
    """The weights that no moose has, and the counts far from the area's nearest years, by year.

    A count is in doubt at about ten times or a tenth of the usual, unless the year's other
    figures moved with it, or it is low in a year that is known to be short of reports.
    """
    years = sorted(records.years, key=lambda record: record.year)
    doubts = [*_weights(years), *_slips(years, records.effort_unit)]
    return tuple(sorted(doubts, key=lambda doubt: doubt.year))


def _weights(years: Sequence[YearRecord]) -> Iterator[Doubt]:
    for field, (lightest, heaviest) in _CARCASS_KG.items():
        for record in years:
            if (kilos := getattr(record, field)) and not lightest <= kilos <= heaviest:
                message = Message(
                    "“{field}” in {year} is {value}, but such a carcass weighs {low} to {high} kg.",
                    field=Message(FIELD_LABELS[field]),
                    year=str(record.year),
                    value=float(kilos),
                    low=lightest,
                    high=heaviest,
                )
                yield Doubt(record.year, field, message)


def _slips(years: Sequence[YearRecord], effort_unit: EffortUnit) -> Iterator[Doubt]:
    by_year = {record.year: record for record in years}
    series = {
        field: {r.year: value for r in years if (value := getattr(r, field))}
        for field in _MOVES_WITH
    }
    found: dict[tuple[int, str], float] = {}
    for field, values in series.items():
        for year in _leaps(values):
            usual = _usual_if_slip(series, field, year, by_year)
            if usual is not None:
                found[year, field] = usual
    for (year, field), usual in found.items():
        if not _is_told_by_another(field, {other for at, other in found if at == year}):
            message = Message(
                "“{field}” in {year} is {value}, but about {usual} in the nearest years.",
                field=field_name(field, effort_unit),
                year=str(year),
                value=float(series[field][year]),
                usual=significant(usual, 2),
            )
            yield Doubt(year, field, message)


def _leaps(values: _Series) -> Iterator[int]:
    """The years that stand far above or below both the one before and the one after."""
    numbers = list(values.values())
    if len(numbers) < 2 or max(numbers) < max(_FEWEST, _TIMES_USUAL * min(numbers)):
        return
    befores, afters = [numbers[1], *numbers], [*numbers[1:], numbers[-2]]
    for (year, value), before, after in zip(values.items(), befores, afters, strict=False):
        times = value * _TIMES_NEXT_YEAR
        is_low = times <= before and times <= after
        if is_low or value >= _TIMES_NEXT_YEAR * max(before, after):
            yield year


def _usual_if_slip(
    series: Mapping[str, _Series], field: str, year: int, by_year: Mapping[int, YearRecord]
) -> float | None:
    whole = [y for y in series[field] if y != year and not _is_partial(by_year[y], field)]
    nearest = sorted(whole, key=lambda other: abs(other - year))[:_NEIGHBOURS]
    # Counts are rare, so the later of two is held against the earlier.
    is_second_count = field == "survey_count" and len(nearest) == 1 and nearest[0] < year
    if len(nearest) < 2 and not is_second_count:
        return None
    value, others = series[field][year], [series[field][other] for other in nearest]
    is_high = value > others[0]
    usual = median_high(others) if is_high else median_low(others)
    if max(value, usual) < _FEWEST or _times(value, usual, is_high) < _TIMES_USUAL:
        return None
    steps = [
        _times(series[other][year], median_low(around), is_high)
        for other in _MOVES_WITH[field]
        if year in series[other]
        and (around := [series[other][y] for y in nearest if y in series[other]])
    ]
    record = by_year[year]
    may_be_running = record.finished is False and not steps and field in (*_SHOT, *_SEEN)
    is_short = not is_high and (_is_partial(record, field) or may_be_running)
    return None if is_short or max(steps, default=0) >= _TIMES_IN_STEP else usual


def _times(value: float, usual: float, is_high: bool) -> float:
    return value / usual if is_high else usual / value


def _is_partial(record: YearRecord, field: str) -> bool:
    if field in ("collisions", "traffic_deaths"):
        return record.collisions_incomplete
    return record.incomplete and field not in ("survey_count", "licences")


def _is_told_by_another(field: str, slipped: set[str]) -> bool:
    """One class's slip carries its total along, and the total speaks for several classes."""
    for *classes, total in (_SHOT, _SEEN):
        count = len(slipped.intersection(classes))
        if total in slipped and (count == 1 if field == total else field in classes and count > 1):
            return True
    return False
