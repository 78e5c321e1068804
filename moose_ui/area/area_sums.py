"""Areas that a visitor has added up, and finding an area again when the files change."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from moose_core.messages import Message
from moose_core.records import AreaRecords
from moose_core.records.area_names import area_key
from moose_core.records.combining import combine_areas
from moose_core.records.municipalities import recognise

# Areas with less than this share of the harvest are named in a note, but do not flag a year.
NEGLIGIBLE = 0.02


@dataclass(frozen=True)
class AreaSum:
    """The codes of some areas, their summed records, and what the sum lacks."""

    parts: tuple[str, ...]
    records: AreaRecords
    notes: tuple[Message, ...]

    @classmethod
    def of(cls, areas: Sequence[AreaRecords], name: str) -> Self:
        notes: list[Message] = []
        records = combine_areas(areas, name, negligible=NEGLIGIBLE, notes=notes)
        return cls(tuple(area.area for area in areas), records, tuple(notes))


def successor(old: AreaRecords, areas: Mapping[str, AreaRecords]) -> str | None:
    """The code that a new reading gives the area. A further file may renumber it, or name it."""
    if old.area in areas:
        return old.area
    if not old.area:
        return next(iter(areas)) if len(areas) == 1 else None
    found = [code for code, new in areas.items() if _is_same(old, new)]
    return found[0] if len(found) == 1 else None


def _is_same(old: AreaRecords, new: AreaRecords) -> bool:
    if area_key(old.area) in (area_key(new.area), area_key(new.name)):
        return True
    municipality = recognise(old.area, old.name)
    return municipality is not None and municipality is recognise(new.area, new.name)
