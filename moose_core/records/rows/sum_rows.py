"""Finding the areas whose rows are the sums of other areas', though no label says Total."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain

from moose_core.messages import Message, excerpt
from moose_core.records.area_names import Label
from moose_core.records.cells.tables import as_text, filled_down
from moose_core.records.columns.area_columns import wider_columns
from moose_core.records.columns.inspection import MappedTable
from moose_core.records.fields import ANIMAL_FIELDS, EFFORT_FIELDS
from moose_core.records.notes import Notes
from moose_core.records.rows.entry import Entry

# Estimates are rounded one by one, and some moose are known only by their region.
_TOLERANCE = 0.02
# With fewer different figures or areas, one area can be the sum of the others by chance.
_FEWEST_FIGURES, _FEWEST_BESIDE_MANY, _MANY_AREAS = 6, 3, 4
_COMPARED = ANIMAL_FIELDS | EFFORT_FIELDS

# An area, its region, and its turn among the rows that have the same area and year.
_Series = tuple[Label, str, int]


def regional_sums(
    mapped: MappedTable, rows: Sequence[int], entries: Sequence[Entry], notes: Notes
) -> set[int]:
    """The positions of the entries that add up a region, in a table with a column of regions.

    Without such a column the sum may be the very area that is wanted, so it only gets a note.
    `rows` are the entries' positions in the table.
    """
    regions = _regions(mapped, rows)
    is_split = any(column.field == "split" for column in mapped.info.columns)
    places: dict[_Series, list[int]] = defaultdict(list)
    turns: dict[tuple[Label, str, int], int] = defaultdict(int)
    for place, (entry, region) in enumerate(zip(entries, regions, strict=True)):
        key = entry.label, region, entry.year
        places[key[0], region, turns[key]].append(place)
        turns[key] += not is_split
    sums = list(_sums({series: [entries[at] for at in own] for series, own in places.items()}))
    if sums and not any(regions):
        area = sums[0][0]
        notes.add_by_area(
            [(area, excerpt(area[1] or area[0]))],
            lambda names: Message(
                "{place}: {area} seems to be the sum of the other areas. Do not add it to them.",
                place=mapped.table.place,
                area=names[0],
            ),
        )
        return set()
    if sums:
        notes.add_overall(
            Message(
                "{place}: rows that add up other areas were left out ({areas}).",
                place=mapped.table.place,
                areas=excerpt(", ".join(sorted({name or code for (code, name), *_ in sums})), 100),
            )
        )
    return {place for series in sums for place in places[series]}


def _regions(mapped: MappedTable, rows: Sequence[int]) -> list[str]:
    fields = {index: each.field for index, each in enumerate(mapped.info.columns) if each.field}
    wider = wider_columns(mapped.table.columns, fields)
    if not wider:
        return [""] * len(rows)
    found = (mapped.table.columns[index].of_rows(rows).cells for index in wider)
    cells = max(found, key=lambda cells: len(set(cells)))
    is_merged = 2 * cells.count("") >= len(cells)
    return list(map(as_text, filled_down(cells) if is_merged else cells))


def _sums(entries: Mapping[_Series, Sequence[Entry]]) -> Iterator[_Series]:
    """Region 7A's before region 7's, which holds it, and last that of the whole table."""
    members = defaultdict(list)
    for series in entries:
        region = series[1]
        holder = region[:-1] if region[:-1].isdecimal() and region[-1].isalpha() else ""
        for each in {region, holder, ""}:
            members[each].append(series)
    sizes = {series: _size(own) for series, own in entries.items()}
    for region in sorted(members, key=len, reverse=True):
        group = [series for series in members[region] if series in sizes]
        if len({area for area, *_ in group}) < 3:
            continue
        largest = max(reversed(group), key=sizes.__getitem__)
        others = [series for series in group if series != largest]
        # Most groups are settled by this, which is quick. The sum may lack some years.
        is_large = 2 * sizes[largest] >= sum(sizes[series] for series in others)
        if is_large and _is_sum(entries[largest], [entries[series] for series in others]):
            del sizes[largest]
            yield largest


def _size(entries: Iterable[Entry]) -> float:
    return sum(x for entry in entries for field, x in entry.values.items() if field in _COMPARED)


def _is_sum(own: Sequence[Entry], others: Sequence[Sequence[Entry]]) -> bool:
    whole, summed = _figures(own), _figures(chain.from_iterable(others))
    residual = sum(abs(figure - summed[key]) for key, figure in whole.items())
    fewest = _FEWEST_BESIDE_MANY if len(others) >= _MANY_AREAS else _FEWEST_FIGURES
    return len(set(whole.values()) - {0}) >= fewest and residual <= _TOLERANCE * sum(whole.values())


def _figures(entries: Iterable[Entry]) -> dict[tuple[int, str], float]:
    """By year and field."""
    figures: dict[tuple[int, str], float] = defaultdict(float)
    for entry in entries:
        for field in _COMPARED & entry.values.keys():
            figures[entry.year, field] += entry.values[field]
    return figures
