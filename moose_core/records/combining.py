"""Adding up areas: teams into a district, or municipalities into a region."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.area_names import PLUS, area_key
from moose_core.records.last_season import open_season, with_last_season
from moose_core.records.model import AreaRecords, EffortUnit, YearRecord
from moose_core.records.municipalities import other_number
from moose_core.records.selection import describe_area
from moose_core.records.validation import check_records
from moose_core.records.year_sums import Gap, add_year, total_shot

_NAMED = 3
_USUAL_YEARS = 3


def combine_areas(
    areas: Sequence[AreaRecords],
    name: str = "",
    *,
    negligible: float = 0.0,
    notes: list[Message] | None = None,
) -> AreaRecords:
    """Several areas' records as those of one. Its code is theirs, joined by " + ".

    Harvest, licences and collisions are summed. A year in which an area's harvest is missing or
    incomplete is flagged `incomplete`, and `collisions_incomplete` does the same for collisions.
    Sightings and effort are summed over the areas that have both. A winter count and the size
    need every area's, and the counts' errors are taken as independent. Weights are means,
    weighted by the number shot. Where only some areas count yearlings apart, these join the cows
    and bulls, half to each if their sex is unknown.

    Args:
        areas: Two or more that do not overlap.
        name: The sum's name. Without one, it is named after its areas.
        negligible: A year is not flagged if the areas that it lacks usually have less than this
            share of the harvest. In a large region some small area is missing in every year.
        notes: A list that is given a sentence on each thing that the sum lacks, flagged or not.

    Raises:
        InputError: There are fewer than two areas, one is given twice, or their units of effort
            differ.
    """
    if len(areas) < 2:
        raise InputError("Choose at least two areas to add up.")
    for area in areas:
        check_records(area)
    _refuse_repeats(areas)
    areas = sorted(areas, key=lambda area: area_key(area.area))
    rows = [{row.year: row for row in area.years} for area in areas]
    harvests = _whole_harvests(areas)
    gaps: dict[Gap, dict[int, list[int]]] = defaultdict(dict)
    years = []
    for year in sorted({year for by_year in rows for year in by_year}):
        parts = [by_year.get(year) or YearRecord(year) for by_year in rows]
        summed, lacking = add_year(parts, [_usual(known, year) for known in harvests], negligible)
        years.append(summed)
        for gap, places in lacking.items():
            gaps[gap][year] = places
    sizes = [area.size_km2 for area in areas if area.size_km2]
    combined = AreaRecords(
        PLUS.join(area.area for area in areas),
        " ".join(name.split()) or _first_few([_short_name(area) for area in areas], PLUS),
        tuple(years),
        _effort_unit(areas),
        round(sum(sizes), 8) if len(sizes) == len(areas) else None,
    )
    check_records(combined)
    combined = _with_season_settled(combined, areas)
    if notes is not None:
        notes += _gap_notes(areas, gaps)
    return combined


def _with_season_settled(combined: AreaRecords, areas: Sequence[AreaRecords]) -> AreaRecords:
    """A sum that falls short is over if the areas that make it so are known to be."""
    year = open_season(combined)
    is_said = any(row.finished for area in areas for row in area.years if row.year == year)
    if year is None or not is_said or year in map(open_season, areas):
        return combined
    return with_last_season(combined, [year], finished=True)


def codes_in(code: str) -> list[str]:
    """The codes of the areas in a sum from `combine_areas`. Any other area has only its own."""
    return code.split(PLUS)


def year_spans(years: Sequence[int]) -> str:
    """Rising years in short, such as "2011–2014, 2019"."""
    known = set(years)
    starts = (year for year in years if year - 1 not in known)
    ends = (year for year in years if year + 1 not in known)
    return ", ".join(
        str(start) if start == end else f"{start}–{end}"
        for start, end in zip(starts, ends, strict=True)
    )


def _refuse_repeats(areas: Sequence[AreaRecords]) -> None:
    counted: dict[str, AreaRecords] = {}
    for area in areas:
        for code in codes_in(area.area):
            renumbered = counted.get(other_number(code) or PLUS)
            is_renumbered = renumbered and area_key(renumbered.name) == area_key(area.name)
            if area_key(code) in counted or is_renumbered:
                raise InputError(
                    "{area} would be counted twice. Choose each area once.",
                    area=describe_area(area),
                )
        counted |= {area_key(code): area for code in codes_in(area.area)}


def _effort_unit(areas: Sequence[AreaRecords]) -> EffortUnit:
    users = {area.effort_unit: area for area in areas if any(row.effort for row in area.years)}
    if len(users) > 1:
        raise InputError(
            "{first} has effort in days and {second} in hours, which cannot be added. "
            "Give both in one unit, or leave one of them out.",
            first=describe_area(users["days"]),
            second=describe_area(users["hours"]),
        )
    return next(iter(users), areas[0].effort_unit)


def _whole_harvests(areas: Sequence[AreaRecords]) -> list[dict[int, float]]:
    """By area and year. One with moose but no known harvest is taken to be like the others."""
    harvests = [
        {row.year: shot for row in area.years if (shot := total_shot(row)) and not row.incomplete}
        for area in areas
    ]
    typical = fmean([shot for known in harvests for shot in known.values()] or [1])
    return [
        known or {row.year: typical for row in area.years if _shows_moose(row)}
        for area, known in zip(areas, harvests, strict=True)
    ]


def _shows_moose(row: YearRecord) -> bool:
    return any((total_shot(row), row.seen_total, row.seen_female, row.survey_count, row.collisions))


def _usual(harvests: dict[int, float], year: int) -> float:
    nearest = sorted(harvests, key=lambda other: abs(other - year))[:_USUAL_YEARS]
    return fmean([harvests[other] for other in nearest] or [0])


def _short_name(area: AreaRecords) -> str:
    return excerpt(area.name or area.area, 24)


def _first_few(names: Sequence[str], between: str = ", ") -> str:
    more = f" (+{len(names) - _NAMED})" if len(names) > _NAMED else ""
    return between.join(names[:_NAMED]) + more


def _gap_notes(
    areas: Sequence[AreaRecords], gaps: dict[Gap, dict[int, list[int]]]
) -> Iterator[Message]:
    for gap in (gap for gap in Gap if gap in gaps):
        # The latest years first, since a plan leans most on them.
        places = dict.fromkeys(place for found in reversed(gaps[gap].values()) for place in found)
        names = [_short_name(areas[place]) for place in places]
        if gap is Gap.HARVEST and len(places) > 1:
            years = ([year for year, at in gaps[gap].items() if place in at] for place in places)
            names = [f"{name} ({year_spans(own)})" for name, own in zip(names, years, strict=True)]
        yield Message(gap.value, years=year_spans(list(gaps[gap])), areas=_first_few(names))
    if any(area.size_km2 for area in areas) and (lack := [a for a in areas if not a.size_km2]):
        names = [_short_name(area) for area in lack]
        yield Message("The sum has no size, as none is given for {areas}.", areas=_first_few(names))
