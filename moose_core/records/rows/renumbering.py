"""Joining what files say of one municipality under its numbers of 2020 and 2024."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from moose_core.messages import Message, excerpt
from moose_core.records.area_names import area_key
from moose_core.records.cells.vocabulary import tags_of
from moose_core.records.municipalities import (
    RENUMBERED_IN,
    Municipality,
    municipalities,
    other_number,
    split_into,
)
from moose_core.records.notes import Notes
from moose_core.records.rows.entry import FROM_ANIMAL_LIST, Entry

_NAMED_IN_A_NOTE = 5


def join_renumbered(entries: Sequence[Entry], notes: Notes) -> list[Entry]:
    """The entries, with a municipality that appears under both numbers given that of 2024.

    Every other area keeps its code. What is joined, or kept apart, adds to `notes`.
    """
    by_code: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        by_code[area_key(entry.code)].append(entry)
    joined: dict[str, list[Entry]] = {}
    names, disputes = [], list[Message]()
    for known in municipalities():
        old, new = (by_code.get(area_key(code)) for code in (known.code_2020, known.code_2024))
        if old and new and other_number(known.code_2020) and _are_both(known, old, new):
            own: list[Message] = []
            joined[known.code_2020] = joined[known.code_2024] = _joined(known, old, new, own)
            names.append(f"{known.name} ({known.code_2020} → {known.code_2024})")
            disputes += own
            notes.move((known.code_2020, ""), known.code_2024)
            for note in (_joined_note(known), *own[:_NAMED_IN_A_NOTE]):
                notes.add_for_area((known.code_2024, ""), note)
    if names:
        more = ", …" if len(names) > _NAMED_IN_A_NOTE else ""
        notes.add_overall(
            Message(
                "Records under a municipality's old and new number were joined under the new "
                "one: {names} (such municipalities: {count}).",
                names=", ".join(names[:_NAMED_IN_A_NOTE]) + more,
                count=len(names),
            )
        )
    notes.add_overall(*disputes[:_NAMED_IN_A_NOTE])
    _note_splits(by_code, notes)
    return list(_in_place(entries, joined))


def _joined_note(known: Municipality) -> Message:
    return Message(
        "Records under the old number {old} were joined with those under {new}.",
        old=known.code_2020,
        new=known.code_2024,
    )


def _in_place(entries: Sequence[Entry], joined: Mapping[str, list[Entry]]) -> Iterator[Entry]:
    """A joined municipality stands where it first appeared, so the areas keep their order."""
    given = set()
    for entry in entries:
        if (both := joined.get(area_key(entry.code))) is None:
            yield entry
        elif id(both) not in given:
            given.add(id(both))
            yield from both


def _are_both(known: Municipality, old: list[Entry], new: list[Entry]) -> bool:
    """Teams have four-digit codes too, so a name or a heading must say that it is this one."""
    if names := {entry.name for entry in (*old, *new) if entry.name not in ("", entry.code)}:
        return all(map(known.is_called, names))
    tables = {id(entry.table): entry.table for entry in (*old, *new)}.values()
    return all(
        any("municipality" in tags_of(column.heading) for column in table.columns)
        for table in tables
    )


def _joined(
    known: Municipality, old: list[Entry], new: list[Entry], disputes: list[Message]
) -> list[Entry]:
    # Statistics Norway lists both numbers, with zeros in the years when one was not in use.
    with_both = {id(e.table) for e in old if not e.span} & {id(e.table) for e in new}

    def is_filler(entry: Entry) -> bool:
        return id(entry.table) in with_both and not any(entry.values.values())

    earlier = [entry for entry in old if entry.year < RENUMBERED_IN or not is_filler(entry)]
    later = [entry for entry in new if entry.year >= RENUMBERED_IN or not is_filler(entry)]
    kept = []
    for entry in earlier:
        rivals = [place for place, other in enumerate(later) if other.year == entry.year]
        twin = next((place for place in rivals if later[place].table is entry.table), None)
        if twin is not None:
            later[twin] = _as_one_row(known, entry, later[twin], disputes)
            continue
        # The file with the new number is the later export, and has the late reports.
        for place in rivals:
            if not (_is_from_list(entry) or _is_from_list(later[place])):
                entry = _giving_way(known, entry, later[place], disputes)
        kept.append(entry)
    return [entry._replace(code=known.code_2024) for entry in (*kept, *later)]


def _is_from_list(entry: Entry) -> bool:
    """Lists that overlap other tables have their own rules, in `overlaps.py`."""
    return bool(entry.span) or FROM_ANIMAL_LIST in entry.marks


def _as_one_row(known: Municipality, old: Entry, new: Entry, disputes: list[Message]) -> Entry:
    """Two rows of one table. The number that was in use that year has the last word."""
    if old.span:
        # Each collision is listed once, and the season 2023 has some under each number.
        return new._replace(values={f: count + new.values[f] for f, count in old.values.items()})
    weaker, stronger = (new, old) if old.year < RENUMBERED_IN else (old, new)
    if not any(stronger.values.values()):
        return weaker
    rest = _giving_way(known, weaker, stronger, disputes)
    return stronger._replace(values=rest.values | stronger.values)


def _giving_way(
    known: Municipality, weaker: Entry, stronger: Entry, disputes: list[Message]
) -> Entry:
    """`weaker` without the whole of each subject on which they differ, so that totals add up."""
    subjects = {
        _subject(field)
        for field, value in weaker.values.items()
        if stronger.values.get(field, value) != value
    }
    if not subjects:
        return weaker
    disputes.append(
        Message(
            "{name} has different figures for {year} under its two numbers. Those in {used} were "
            "used, and not those in {unused}.",
            name=known.name,
            year=str(weaker.year),
            used=stronger.table.place_of(stronger.line),
            unused=weaker.table.place_of(weaker.line),
        )
    )
    values = {f: value for f, value in weaker.values.items() if _subject(f) not in subjects}
    return weaker._replace(values=values, incomplete=weaker.incomplete if values else None)


def _subject(field: str) -> str:
    return field.partition("_")[0]


def _note_splits(by_code: Mapping[str, list[Entry]], notes: Notes) -> None:
    for code, entries in by_code.items():
        parts = split_into(code)
        is_named = any(part.is_called(entries[0].name) for part in parts)
        if is_named and any(area_key(part.code_2024) in by_code for part in parts):
            notes.add_overall(
                Message(
                    "{name} ({code}) was split in {year}, so its records are kept apart from those "
                    "of {parts}.",
                    name=excerpt(entries[0].name),
                    code=code,
                    year=str(RENUMBERED_IN),
                    parts=", ".join(f"{part.name} ({part.code_2024})" for part in parts),
                )
            )
            own = Message(
                "The municipality was split in {year}, so the records from before and after are "
                "kept apart.",
                year=str(RENUMBERED_IN),
            )
            for each in (code, *(part.code_2024 for part in parts)):
                notes.add_for_area((each, ""), own)
