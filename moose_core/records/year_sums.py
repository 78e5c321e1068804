"""One year of several areas as one record, and what that record lacks."""

import math
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum
from statistics import fmean
from typing import Any

from moose_core.messages import translatable
from moose_core.records.animal_classes import SEEN_CLASSES, SHOT_CLASSES
from moose_core.records.model import YearRecord


class Gap(Enum):
    """What a sum can lack, as a sentence about some `years` and `areas`."""

    HARVEST = translatable(
        "The sum is flagged as incomplete in {years}, as harvest reports are missing from {areas}."
    )
    SMALL_HARVEST = translatable(
        "Harvest reports are missing in {years} from areas too small to flag the sum: {areas}."
    )
    CLASSES = translatable(
        "The harvest in {years} is not fully split by stage, as it is not in {areas}."
    )
    YEARLINGS = translatable(
        "Yearlings are counted among cows and bulls in {years}, as they are in {areas}. "
        "Those of unknown sex are shared equally."
    )
    SIGHTINGS = translatable(
        "Sightings and effort in {years} leave out the areas that lack either: {areas}."
    )
    COUNT = translatable("The sum has no winter count in {years}, as none is given for {areas}.")
    COLLISIONS = translatable(
        "Collisions in {years} are flagged as incomplete, as none are given for {areas}."
    )
    LICENCES = translatable("The sum has no licences in {years}, as none are given for {areas}.")


Parts = Sequence[YearRecord]
# The positions of the areas that cause each gap.
Gaps = dict[Gap, list[int]]


def add_year(parts: Parts, usual: Sequence[float], negligible: float) -> tuple[YearRecord, Gaps]:
    """The sum of each area's record of one year. `usual` is each one's usual harvest then."""
    gaps: Gaps = {}
    fields = {
        **_harvest(parts, gaps),
        **_flags(parts, usual, negligible, gaps),
        **_sightings(parts, gaps),
        **_count(parts, gaps),
        **_collisions(parts, gaps),
        **_licences(parts, gaps),
        **{
            f"weight_{field.removeprefix('shot_')}": _weight(parts, field) for field in SHOT_CLASSES
        },
    }
    return YearRecord(parts[0].year, **fields), {gap: at for gap, at in gaps.items() if at}


def total_shot(row: YearRecord) -> float | None:
    """All moose shot, or None if the year has no figure for its harvest."""
    known = [value for field in SHOT_CLASSES if (value := getattr(row, field)) is not None]
    return sum(known) if row.shot_total is None and known else row.shot_total


def _sum(parts: Parts, field: str) -> float | None:
    """Unknown if any part is."""
    values = [getattr(part, field) for part in parts]
    return None if not values or None in values else round(math.fsum(values), 8)


def _harvest(parts: Parts, gaps: Gaps) -> dict[str, Any]:
    reported = [part for part in parts if total_shot(part) is not None]
    # An area that shot nothing has none of each stage, whichever columns its file has.
    hunted = [part for part in reported if total_shot(part)] or reported
    unsplit = [
        part for part in hunted if None in (part.shot_calf, part.shot_female, part.shot_male)
    ]
    adults_only = [part for part in hunted if part.shot_yearling is None and part not in unsplit]
    if unsplit and len(unsplit) < len(hunted):
        gaps[Gap.CLASSES] = _places(parts, unsplit)
    if adults_only and any(part.shot_yearling is not None for part in hunted):
        gaps[Gap.YEARLINGS] = _places(parts, adults_only)
        hunted = [_without_yearlings(part) for part in hunted]
    summed = {field: _sum(hunted, field) for field in (*SHOT_CLASSES, "shot_yearling_male")}
    has_totals = reported and all(part.shot_total is not None for part in unsplit)
    total = sum(total_shot(part) or 0 for part in reported) if has_totals else None
    return summed | {"shot_total": total}


def _without_yearlings(part: YearRecord) -> YearRecord:
    yearlings = part.shot_yearling or 0
    # More males are shot than females, so an odd one is taken as a male.
    males = part.shot_yearling_male
    males = min(yearlings, math.ceil(yearlings / 2) if males is None else males)
    return replace(
        part,
        shot_yearling=None,
        shot_yearling_male=None,
        shot_female=None if part.shot_female is None else part.shot_female + yearlings - males,
        shot_male=None if part.shot_male is None else part.shot_male + males,
    )


def _flags(parts: Parts, usual: Sequence[float], negligible: float, gaps: Gaps) -> dict[str, Any]:
    reported = [part for part in parts if total_shot(part) is not None]
    short = [part for part in parts if part.incomplete or (reported and total_shot(part) is None)]
    sizes = [max(size, total_shot(part) or 0) for part, size in zip(parts, usual, strict=True)]
    places = sorted(_places(parts, short), key=lambda place: -sizes[place])
    incomplete = bool(places) and sum(sizes[place] for place in places) >= negligible * sum(sizes)
    gaps[Gap.HARVEST if incomplete else Gap.SMALL_HARVEST] = places
    said = {part.finished for part in reported}
    finished = False if False in said else (said == {True} or None)
    return {"incomplete": incomplete, "finished": finished}


def _sightings(parts: Parts, gaps: Gaps) -> dict[str, Any]:
    fields = (*SEEN_CLASSES, "seen_total")
    seeing = [part for part in parts if any(getattr(part, field) for field in fields)]
    if not seeing:
        return {"effort": _sum(parts, "effort")}
    # Without any effort there is no rate to distort, and the ratios can use every sighting.
    used = [part for part in seeing if part.effort] or seeing
    gaps[Gap.SIGHTINGS] = sorted(set(range(len(parts))) - set(_places(parts, used)))
    totals = [
        replace(part, seen_total=sum(classes))
        if part.seen_total is None
        and None not in (classes := [getattr(part, field) for field in SEEN_CLASSES])
        else part
        for part in used
    ]
    return {field: _sum(totals, field) for field in (*fields, "effort")}


def _count(parts: Parts, gaps: Gaps) -> dict[str, Any]:
    lacking = [part for part in parts if part.survey_count is None]
    if lacking:
        gaps[Gap.COUNT] = _places(parts, lacking) if len(lacking) < len(parts) else []
        return {}
    errors = [part.survey_error for part in parts if part.survey_error is not None]
    error = round(math.hypot(*errors), 2) if len(errors) == len(parts) else None
    return {"survey_count": _sum(parts, "survey_count"), "survey_error": error}


def _collisions(parts: Parts, gaps: Gaps) -> dict[str, Any]:
    summed, lacking = {}, []
    for field in ("collisions", "traffic_deaths"):
        if known := [part for part in parts if getattr(part, field) is not None]:
            summed[field] = _sum(known, field)
            lacking += [part for part in parts if getattr(part, field) is None]
    gaps[Gap.COLLISIONS] = _places(parts, lacking)
    is_short = bool(lacking) or any(part.collisions_incomplete for part in parts)
    return summed | {"collisions_incomplete": is_short}


def _licences(parts: Parts, gaps: Gaps) -> dict[str, Any]:
    lacking = [part for part in parts if part.licences is None]
    gaps[Gap.LICENCES] = _places(parts, lacking) if len(lacking) < len(parts) else []
    return {"licences": _sum(parts, "licences")}


def _weight(parts: Parts, shot_field: str) -> float | None:
    """Records do not keep the number weighed, so the number shot stands in for it."""
    field = shot_field.replace("shot_", "weight_")
    weighed = [part for part in parts if getattr(part, field)]
    if not weighed:
        return None
    shot = [getattr(part, shot_field) for part in weighed]
    shares = shot if None not in shot and any(shot) else None
    return round(fmean([getattr(part, field) for part in weighed], shares), 2)


def _places(parts: Parts, some: Parts) -> list[int]:
    """By identity, since two areas can have equal records."""
    wanted = set(map(id, some))
    return [place for place, part in enumerate(parts) if id(part) in wanted]
