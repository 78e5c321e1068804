"""What a reader of the records should know about each year."""

from collections.abc import Mapping

from moose_core.messages import translatable
from moose_core.records.animal_classes import SEEN_CLASSES, SHOT_CLASSES
from moose_core.records.last_season import open_season
from moose_core.records.model import AreaRecords, YearRecord
from moose_core.records.plausibility import doubtful_values
from moose_core.records.validation import has_too_many_male_yearlings

FLAG_LABELS: Mapping[str, str] = {
    "unreported": translatable("No harvest or sightings"),
    "no_harvest": translatable("Harvest not reported"),
    "no_observations": translatable("Observations not reported"),
    "no_effort": translatable("Effort not reported"),
    "incomplete": translatable("Reports seem to be missing"),
    "totals_differ": translatable("The classes do not add up to the total"),
    "collisions_incomplete": translatable("Collisions are known for only part of the season"),
    "may_be_running": translatable("The season may still be running"),
    "implausible": translatable("A value looks wrong"),
}


def year_flags(area: AreaRecords) -> dict[int, tuple[str, ...]]:
    """What to know about each year from the first to the last, as keys of `FLAG_LABELS`.

    Years without a record are included.
    """
    records = {record.year: record for record in area.years}
    span = range(min(records, default=1), max(records, default=0) + 1)
    flags = {year: record_flags(records.get(year) or YearRecord(year)) for year in span}
    if (running := open_season(area)) is not None:
        flags[running] += ("may_be_running",)
    for year in {doubt.year for doubt in doubtful_values(area)}:
        flags[year] += ("implausible",)
    return flags


def record_flags(record: YearRecord) -> tuple[str, ...]:
    """The keys of `FLAG_LABELS` that hold for this year, whatever the other years say."""
    shot = [getattr(record, field) for field in SHOT_CLASSES]
    seen = [getattr(record, field) for field in SEEN_CLASSES]
    has_harvest = any(value is not None for value in (*shot, record.shot_total))
    has_observations = any(value is not None for value in (*seen, record.seen_total))
    holds = {
        "unreported": not has_harvest and not has_observations,
        "no_harvest": has_observations and not has_harvest,
        "no_observations": has_harvest and not has_observations,
        "no_effort": has_observations and record.effort is None,
        "incomplete": record.incomplete,
        "totals_differ": totals_differ(record),
        "collisions_incomplete": record.collisions_incomplete,
    }
    return tuple(flag for flag, is_so in holds.items() if is_so)


def totals_differ(record: YearRecord) -> bool:
    """More may be seen than the classes hold, as some animals go unidentified."""
    shot = sum(getattr(record, field) or 0 for field in SHOT_CLASSES)
    seen = sum(getattr(record, field) or 0 for field in SEEN_CLASSES)
    all_known = None not in (record.shot_calf, record.shot_female, record.shot_male)
    excess = 0 if record.shot_total is None else shot - record.shot_total
    too_many_seen = record.seen_total is not None and seen > record.seen_total + 0.5
    wrong_harvest = excess > 0.5 or (all_known and excess < -0.5)
    return wrong_harvest or too_many_seen or has_too_many_male_yearlings(record)
