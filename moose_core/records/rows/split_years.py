"""Adding up an area's year that is split by weapon, licence or residency, down or across."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import fsum, isclose
from statistics import fmean
from typing import NamedTuple

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.animal_classes import Values, gives_harvest
from moose_core.records.area_names import Label, area_key
from moose_core.records.cells.meanings import is_total, means_all
from moose_core.records.cells.numerals import is_missing
from moose_core.records.cells.tables import Column, as_text, filled_down
from moose_core.records.columns.headings import column_tags
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.fields import ADDITIVE_FIELDS, FIELD_LABELS
from moose_core.records.notes import Notes
from moose_core.records.rows.amounts import read_amounts
from moose_core.records.rows.entry import Entry
from moose_core.records.rows.supplements import with_sightings_from_rate

_Amounts = dict[str, list[float | None]]
# What a sheet may write again on each of the year's rows, as it is not split.
_OF_WHOLE_YEAR = ("seen_", "effort", "collisions", "traffic_", "rail_", "licences")
# Fewer figures are equal by chance.
_FEWEST_FIGURES = 3
_LEAST_REPEATED = 20
_ROUNDING = 0.02
_RARE_BLANKS = 0.1  # of a column's rows


class _Part(NamedTuple):
    """A row, and its cell in each column that splits the year."""

    kinds: tuple[str, ...]
    entry: Entry


def with_columns_added(
    mapped: MappedTable,
    amounts: _Amounts,
    rows: Sequence[int],
    areas: Sequence[Label],
    notes: Notes,
    years: Sequence[int] = (),
) -> _Amounts:
    """The amounts, with "Non-resident kills" added to "Resident kills". One blank is none.

    With the rows' `years`, a gap is noted. A list of days is full of them, and gives none.
    """
    table, summed = mapped.table, dict(amounts)
    headings = []
    for field in amounts:
        if len(columns := mapped.columns_of(field)) == 1:
            continue
        columns = [column.of_rows(rows) for column in columns]
        headings += [column.full_heading for column in columns]
        others = (read_amounts(table, {field: each}, notes, areas)[field] for each in columns[1:])
        summed[field] = list(map(_sum_of_known, zip(amounts[field], *others, strict=True)))
        for column in columns if years else ():
            for row in _gaps(column, summed[field]):
                place = table.place_of(column.lines[row])
                note = _may_be_too_low(place, excerpt(column.full_heading), years[row])
                notes.add_first(areas[row], note)
    if headings:
        notes.remark(
            "{place}: these columns give parts of the same figures, and were added up: {headings}.",
            place=table.place,
            headings=excerpt(", ".join(headings), 200),
        )
        notes.add(*_parts_left_out(mapped, [mapped.columns_of(field) for field in amounts]))
    return summed


def _sum_of_known(numbers: Iterable[float | None]) -> float | None:
    known = [number for number in numbers if number is not None]
    return round(fsum(known), 8) if known else None


def _gaps(part: Column, summed: Sequence[float | None]) -> list[int]:
    """The rows whose sum lacks this part. Blanks that are common are the table's word for none."""
    rows = [row for row, total in enumerate(summed) if total is not None]
    blank = {row for row in rows if part.cells[row] in ("", "-")}
    as_none = blank if len(blank) > max(1, _RARE_BLANKS * len(rows)) else set()
    return [row for row in rows if row not in as_none and is_missing(part.cells[row])]


def _may_be_too_low(place: Message | str, field: Message | str, year: int) -> Message:
    return Message(
        "{place} has no number for “{field}”, so that of {year} may be too low.",
        place=place,
        field=field,
        year=str(year),
    )


def _parts_left_out(mapped: MappedTable, parts: Sequence[Sequence[Column]]) -> Iterator[Message]:
    """Such as "Other harvest" beside "Rifle harvest" and "Archery harvest"."""
    added = {column_tags(columns[0]) for columns in parts if len(columns) > 1}
    for column, info in zip(mapped.table.columns, mapped.info.columns, strict=True):
        if not info.field and column_tags(column) - {"foreign", "unknown", "split"} in added:
            yield Message(
                "{place}: “{heading}” may be one more part, but was left out. Check that.",
                place=mapped.table.place,
                heading=excerpt(column.full_heading),
            )


def with_rows_added(
    splits: Sequence[Column], entries: Sequence[Entry], notes: Notes
) -> list[Entry]:
    """One entry for each area and year. `splits` have a cell for each entry.

    A row of totals stands for its parts. A part that is given twice stays as a repeated year.
    """
    # A merged cell names the outer split once, but a blank in the innermost may be a total.
    cells = [*(filled_down(column.cells) for column in splits[:-1]), splits[-1].cells]
    parts = [
        _Part(tuple(as_text(cell).casefold() for cell in kinds), entry)
        for entry, *kinds in zip(entries, *cells, strict=True)
    ]
    if len(_grouped(parts, 0)) == len(parts):
        return list(entries)
    table = entries[0].table
    notes.remark(
        "{place}: the rows of each area and year were added up over “{heading}”, with no "
        "total counted twice.",
        place=table.place,
        heading=excerpt(", ".join(column.full_heading for column in splits), 80),
    )
    _note_missing_classes(parts, notes)
    for depth in reversed(range(len(splits))):
        groups = _grouped(parts, depth)
        several = [group for group in groups if len(group) > 1]
        totals, repeated = _total_kinds(several, depth), _repeated_fields(several)
        parts = [
            part for group in groups for part in _as_one(group, depth, totals, repeated, notes)
        ]
    return [part.entry for part in parts]


def _grouped(parts: Iterable[_Part], depth: int) -> list[list[_Part]]:
    groups = defaultdict(list)
    for part in parts:
        entry = part.entry
        groups[area_key(entry.code or entry.name), entry.year, part.kinds[:depth]].append(part)
    return list(groups.values())


def _total_kinds(groups: Sequence[Sequence[_Part]], depth: int) -> set[str]:
    """Total always is one. "All weapons" may be a licence of its own, and any word a total."""
    is_sum, is_no_less = defaultdict[str, list[bool]](list), defaultdict[str, list[bool]](list)
    for group in groups:
        for part in group:
            kind = part.kinds[depth]
            others = [o.entry for o in group if o is not part and not is_total(o.kinds[depth])]
            own, rest = _harvest([part.entry]), _harvest(others)
            shared = [field for field in own.keys() & rest.keys() if own[field] or rest[field]]
            is_no_less[kind] += [own[field] >= (1 - _ROUNDING) * rest[field] for field in shared]
            is_sum[kind] += [isclose(own[f], rest[f]) for f in shared if len(others) > 1]
    return {
        kind
        for kind, equal in is_sum.items()
        if is_total(kind)
        or (means_all(kind) and all(is_no_less[kind]))
        or (all(equal) and len(equal) >= (_FEWEST_FIGURES if kind else 1))
    }


def _harvest(entries: Sequence[Entry]) -> Values:
    """The moose shot in all, or else whatever can be added."""
    fields = {field for entry in entries for field in entry.values} & ADDITIVE_FIELDS
    fields = {field for field in fields if field.startswith("shot_")} or fields
    return {field: fsum(entry.values.get(field, 0) for entry in entries) for field in fields}


def _repeated_fields(groups: Sequence[Sequence[_Part]]) -> set[str]:
    """Those of the subjects that have the same figures on every row of a year."""
    repeated = set()
    for subject in _OF_WHOLE_YEAR:
        figures = [
            (field, [part.entry.values.get(field) for part in group])
            for group in groups
            for field in {f for part in group for f in part.entry.values if f.startswith(subject)}
        ]
        is_same = all(len(set(values)) == 1 for _, values in figures)
        given = [values[0] for _, values in figures if values[0]]
        if is_same and (len(given) >= _FEWEST_FIGURES or sum(given) >= _LEAST_REPEATED):
            repeated |= {field for field, _ in figures}
    return repeated


def _as_one(
    group: Sequence[_Part], depth: int, totals: set[str], repeated: set[str], notes: Notes
) -> Sequence[_Part]:
    if len(group) == 1 or len({part.kinds[depth] for part in group}) < len(group):
        return group
    wholes = [part.entry for part in group if part.kinds[depth] in totals]
    parts = [part.entry for part in group if part.kinds[depth] not in totals]
    values = _added(parts, repeated, notes)
    # Of several totals, the largest holds the others.
    if whole := max(wholes, key=lambda entry: sum(_harvest([entry]).values()), default=None):
        _note_difference(whole, values, notes)
        values |= whole.values
    entries = [part.entry for part in group]
    said = [entry.incomplete for entry in entries if entry.incomplete is not None]
    marks = frozenset().union(*(entry.marks for entry in entries))
    entry = entries[0]._replace(values=values, incomplete=max(said, default=None), marks=marks)
    return [_Part(group[0].kinds, entry)]


def _added(entries: Sequence[Entry], repeated: set[str], notes: Notes) -> Values:
    rows = [with_sightings_from_rate(entry.values) for entry in entries]
    values = {}
    for field in dict.fromkeys(field for row in rows for field in row):
        given = [row[field] for row in rows if field in row]
        if field in repeated:
            values[field] = given[0]
            _note_repeated(entries[0], field, notes)
        elif field in ADDITIVE_FIELDS:
            values[field] = round(fsum(given), 8)
        elif field.startswith("weight_"):
            values[field] = _mean_weight(field, [row for row in rows if field in row])
        elif not field.startswith("sightings_"):
            values[field] = _agreed(field, [entry for entry in entries if field in entry.values])
    for entry in entries:
        if gives_harvest(values) and not gives_harvest(entry.values):
            note = Message(
                "{place} gives no harvest, so that of {year} may be too low.",
                place=entry.table.place_of(entry.line),
                year=str(entry.year),
            )
            notes.add_first(entry.label, note)
    return values


def _mean_weight(field: str, rows: Sequence[Values]) -> float:
    """Weighted by the number weighed, or else by the number shot, or else alike."""
    counts = (field.replace("weight", kind) for kind in ("weighed", "shot"))
    shares = next(filter(all, ([row.get(count, 0) for row in rows] for count in counts)), None)
    return round(fmean([row[field] for row in rows], shares), 2)


def _agreed(field: str, entries: Sequence[Entry]) -> float:
    """A count or a size is the whole area's, whichever row gives it."""
    first, *others = entries
    for other in others:
        if other.values[field] != first.values[field]:
            raise InputError(
                "{place} gives another “{field}” than line {line}, for the same area and year. "
                "Give it once.",
                place=other.table.place_of(other.line),
                field=Message(FIELD_LABELS[field]),
                line=str(first.line),
            )
    return first.values[field]


def _note_repeated(entry: Entry, field: str, notes: Notes) -> None:
    note = Message(
        "{place}: “{field}” is the same on all the rows of a year, and was counted once.",
        place=entry.table.place,
        field=Message(FIELD_LABELS[field]),
    )
    if note not in notes.on_files:
        notes.add(note)


def _note_missing_classes(parts: Sequence[_Part], notes: Notes) -> None:
    """A licence for bulls never has cows, but a gap in a column that a part fills is no 0."""
    usual = defaultdict[tuple[str, ...], set[str]](set)
    for kinds, entry in parts:
        usual[kinds].update(field for field in entry.values if field.startswith("shot_"))
    for kinds, entry in parts:
        if (missing := usual[kinds] - entry.values.keys()) and missing != usual[kinds]:
            place, field = entry.table.place_of(entry.line), Message(FIELD_LABELS[min(missing)])
            notes.add_first(entry.label, _may_be_too_low(place, field, entry.year))


def _note_difference(whole: Entry, summed: Mapping[str, float], notes: Notes) -> None:
    totals = _harvest([whole])
    if any(not isclose(summed.get(f, x), x, rel_tol=_ROUNDING) for f, x in totals.items()):
        notes.add_first(
            whole.label,
            Message(
                "{place}: the total for {year} is not the sum of its parts. The total was used.",
                place=whole.table.place_of(whole.line),
                year=str(whole.year),
            ),
        )
