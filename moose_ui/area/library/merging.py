"""Bringing files, saved plans and other libraries into the library. Nothing in it is replaced."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from moose_core.messages import InputError, Message
from moose_core.planning import Plan
from moose_core.records import AreaRecords, Reading, select_area
from moose_core.records.combining import codes_in
from moose_core.records.rows.incomplete_years import mark_incomplete
from moose_ui.area.library import disagreements as versions
from moose_ui.area.library.disagreements import Disagreement
from moose_ui.area.library.matching import keys_for_areas, keys_for_records
from moose_ui.area.library.model import (
    Area,
    Library,
    OtherNumbers,
    follows,
    free_key,
    is_known_whole,
    sum_of,
)
from moose_ui.area.library.record_edits import by_year, with_edits_kept

_MOST_NOTES = 12


def with_reading(library: Library, reading: Reading, source: str) -> tuple[Library, list[str]]:
    """The library with what was read, and the keys of the areas that the files hold."""
    areas, changed = dict(library.areas), {}
    keys = keys_for_records(library, reading.areas)
    for key, records in zip(keys, reading.areas, strict=True):
        notes = reading.notes_on(records.area)
        if key is None:
            key = free_key(areas, records)
            areas[key] = changed[key] = Area(records, notes=notes)
        else:
            changed[key] = _with_file(areas[key], records, source, notes)
    for key, summed in _saved_sums(library, reading.areas).items():
        changed.setdefault(key, _with_file(areas[key], summed, source, ()))
    joined = {key: area for key, area in changed.items() if key in library.areas}
    return library.with_areas(changed | _flagged(library, joined)), list(changed)


def with_choices(area: Area, settled: Collection[Disagreement], *, takes_other: bool) -> Area:
    """With these disagreements ended, in favour of the other numbers or of those in use."""
    if area.other_numbers is None:
        return area
    source, other = area.other_numbers
    left = [each for each in area.disagreements if each not in settled]
    if takes_other:
        taken = [each for each in area.disagreements if each in settled]
        area = _in_both_versions(area, lambda own: versions.with_other_taken(own, other, taken))
    return replace(area, other_numbers=_other_numbers(source, other, left))


def clashes(library: Library, saved: Library) -> list[str]:
    """The keys of the areas whose working plan differs from the one that was saved."""
    keys = keys_for_areas(library, [*saved.areas.values()])
    return [
        key
        for key, area in zip(keys, saved.areas.values(), strict=True)
        if key and area.plan and (own := library.areas[key]).plan and not _is_in(library, area)
        if own.as_saved != area.as_saved
    ]


def with_saved_work(library: Library, saved: Library, source: str, *, keeps_both: bool) -> Library:
    """The library with the areas of a saved plan or library, and with its chosen one in use.

    Where both have a working plan, the saved one replaces ours or becomes an area of its own.
    """
    areas, changed, keys = dict(library.areas), {}, {}
    doubled = clashes(library, saved) if keeps_both else []
    found = keys_for_areas(library, [*saved.areas.values()])
    for key, (saved_key, area) in zip(found, saved.areas.items(), strict=True):
        if same := _is_in(library, area):
            key = same
        elif key is None or key in doubled:
            key = free_key(areas, area.start)
            areas[key] = changed[key] = area
        else:
            changed[key] = _with_saved_area(areas[key], area, source)
        keys[saved_key] = key
    for key in changed.keys() - library.areas.keys():
        changed[key] = replace(changed[key], parts=tuple(keys[part] for part in changed[key].parts))
    return replace(library.with_areas(changed), chosen=keys.get(saved.chosen or "", library.chosen))


def with_work_since(then: Library, now: Library, redone: Library) -> Library:
    """`redone`, which is `then` with its files read otherwise, and all that was done in between."""
    gone = [key for key in then.areas.keys() - redone.areas.keys() if not _has_work(now, key)]
    changed = {key: redone.areas[key] for key in redone.areas.keys() - {*then.areas, *now.areas}}
    for key in then.areas.keys() & now.areas.keys() & redone.areas.keys():
        old, area, new = then.areas[key], now.areas[key], redone.areas[key]
        if new != old:
            area = area.with_records(with_edits_kept(old.records, area.records, new.records))
            changed[key] = replace(
                area, as_read=new.as_read, notes=new.notes, other_numbers=new.other_numbers
            )
    revised = now.without(gone).with_areas(changed)
    return replace(revised, chosen=redone.chosen) if now.chosen in gone else revised


def _has_work(library: Library, key: str) -> bool:
    area = library.areas.get(key, Area())
    return bool(area.adoptions or area.records != area.as_read or (area.plan and area.plan.quotas))


def _is_in(library: Library, area: Area) -> str | None:
    """The key of an area that is just the same, whatever its parts are called."""
    alike = (key for key, own in library.areas.items() if own.start == area.start)
    return next((k for k in alike if replace(library.areas[k], parts=area.parts) == area), None)


def _with_file(area: Area, read: AreaRecords, source: str, notes: Iterable[Message]) -> Area:
    joined = _joined(area, versions.without_cleared(read, area.as_read, area.records), source)
    if area.parts:
        return joined
    if _naming(read) >= _naming(area.as_read) and read.area:
        has_name = area.plan and area.records.name not in ("", area.records.area)
        name = area.records.name if has_name else read.name
        as_read = replace(joined.as_read, area=read.area, name=read.name)
        joined = joined.with_records(replace(joined.records, area=read.area, name=name))
        joined = replace(joined, as_read=as_read, is_from_plan=False)
    return replace(joined, notes=tuple(dict.fromkeys([*area.notes, *notes]))[-_MOST_NOTES:])


def _naming(records: AreaRecords) -> tuple[bool, bool, int]:
    """A code beside a name beats either alone, and of two such the later is in use."""
    return bool(records.area), records.area != records.name, max(by_year(records), default=0)


def _joined(area: Area, other: AreaRecords, source: Message | str) -> Area:
    joined = _in_both_versions(area, lambda own: versions.with_gaps_filled(own, other))
    if area.other_numbers and area.disagreements:
        # Those that wait for an answer stay, unless the newer file has its own say on them.
        earlier, waiting = area.other_numbers
        has_more = versions.disagreements(joined.records, other) and source != earlier
        source = Message("the newer files") if has_more else earlier
        other = versions.with_gaps_filled(other, versions.only(waiting, area.disagreements))
    differing = versions.disagreements(joined.records, other)
    return replace(joined, other_numbers=_other_numbers(source, other, differing))


def _in_both_versions(area: Area, change: Callable[[AreaRecords], AreaRecords]) -> Area:
    """What a file says is no edit. But a sum is read from its areas alone."""
    records = change(area.records)
    if area.parts:
        return area.with_records(records)
    as_read = records if area.records == area.as_read else change(area.as_read)
    return replace(area.with_records(records), as_read=as_read)


def _other_numbers(
    source: Message | str, other: AreaRecords, differing: Sequence[Disagreement]
) -> OtherNumbers | None:
    return OtherNumbers(source, versions.only(other, differing)) if differing else None


def _with_saved_area(own: Area, saved: Area, source: str) -> Area:
    """A saved plan opens with its own records. Ours fill them in, or are offered beside them."""
    if saved.plan is None:
        return _with_file(own, saved.as_read, source, saved.notes)
    opened = replace(
        saved,
        adoptions=_all_adoptions(own, saved),
        parts=own.parts,
        notes=own.notes or saved.notes,
        other_numbers=saved.other_numbers or own.other_numbers,
        is_from_plan=own.is_from_plan and saved.is_from_plan,
    )
    if own.is_typed_herd:
        return opened
    as_read = own.as_read if own.parts else versions.with_gaps_filled(own.as_read, saved.as_read)
    return replace(_joined(opened, own.records, Message("the earlier records")), as_read=as_read)


def _all_adoptions(own: Area, saved: Area) -> tuple[Plan, ...]:
    """Each once, by date. One that is known whole stands for any draft that stems from it."""
    kept: list[Plan] = []
    for plan in sorted([*own.adoptions, *saved.adoptions], key=is_known_whole, reverse=True):
        is_whole = is_known_whole(plan)
        if not any(plan.adopted == k.adopted if is_whole else follows(plan, k) for k in kept):
            kept.append(plan)
    return tuple(sorted(kept, key=_day_of))


def _day_of(adoption: Plan) -> int:
    return adoption.adopted.day.toordinal() if adoption.adopted and adoption.adopted.day else 0


def _saved_sums(library: Library, read: Sequence[AreaRecords]) -> dict[str, AreaRecords]:
    """A saved plan holds only a sum's totals. Files with all its areas add it up afresh."""
    sums = {}
    for key, area in library.opened.items():
        if not area.parts and len(codes := codes_in(area.as_read.area)) > 1:
            with suppress(InputError):
                parts = {code: Area(select_area(read, code)) for code in codes}
                sums[key] = sum_of(parts, codes, area.as_read.name).records
    return sums


def _flagged(before: Library, joined: Mapping[str, Area]) -> dict[str, Area]:
    """Only beside its neighbours and its effort does a year show that reports are missing."""
    records = [area.records for area in joined.values()]
    settled = [
        {row.year for row in area.records.years if row.finished or old.get(row.year) == row}
        for key, area in joined.items()
        for old in [by_year(before.areas[key].records)]
    ]
    marked = mark_incomplete(records, settled, [by_year(each).keys() for each in records])
    return {
        key: _in_both_versions(area, partial(with_edits_kept, area.records, new))
        for (key, area), new in zip(joined.items(), marked, strict=True)
        if new != area.records
    }
