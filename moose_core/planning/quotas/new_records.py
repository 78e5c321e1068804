"""A saved plan with newer records of its area."""

from dataclasses import replace
from typing import Any

from moose_core.messages import InputError
from moose_core.planning.quotas.remaining_plan import with_own_quotas_dated
from moose_core.planning.quotas.settings import Plan
from moose_core.records.fields import SUBJECTS
from moose_core.records.model import AreaRecords, YearRecord

# Nobody is asked here, so sightings never get another source's effort.
_TOGETHER = {
    **{subject: names for subject, names in SUBJECTS.items() if subject != "effort"},
    "sightings": (*SUBJECTS["sightings"], "effort"),
}
_FLAGS = {"harvest": "incomplete", "collisions": "collisions_incomplete"}


def with_new_records(plan: Plan, records: AreaRecords) -> Plan:
    """The plan with these records laid over its own. They may hold all years or only the new.

    What they leave unknown stays as it was, and so do the area's name and size. Own quotas stay
    with their years. Raises `InputError` for a typed herd, or if the effort is in another unit.
    """
    old = plan.start
    if not isinstance(old, AreaRecords):
        raise InputError("This plan starts from a typed herd, so records cannot be added to it.")
    return replace(with_own_quotas_dated(plan), start=_overlaid(old, records))


def _overlaid(old: AreaRecords, records: AreaRecords) -> AreaRecords:
    units = {area.effort_unit for area in (old, records) if any(row.effort for row in area.years)}
    if len(units) > 1:
        raise InputError(
            "The plan and the new records give the effort in different units, days and hours. "
            "Give both in one unit."
        )
    rows = {row.year: row for row in old.years}
    for row in records.years:
        rows[row.year] = _updated(rows[row.year], row) if row.year in rows else row
    return replace(
        old,
        years=tuple(rows[year] for year in sorted(rows)),
        effort_unit=next(iter(units), old.effort_unit),
        size_km2=old.size_km2 or records.size_km2,
    )


def _updated(old: YearRecord, new: YearRecord) -> YearRecord:
    changes: dict[str, Any] = {"finished": old.finished or new.finished}
    for subject, names in _TOGETHER.items():
        flag = _FLAGS.get(subject)
        values = {name: getattr(new, name) for name in names}
        is_known = any(value is not None for value in values.values())
        if is_known and values != {name: getattr(old, name) for name in names}:
            changes |= values | ({flag: getattr(new, flag)} if flag else {})
    return replace(old, **changes)
