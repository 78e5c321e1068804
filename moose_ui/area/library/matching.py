"""Finding an area of a file in the library. Files may renumber it, name it, or leave it unnamed."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

from moose_core.planning import TypedHerd
from moose_core.records import AreaRecords
from moose_core.records.area_names import area_key
from moose_core.records.municipalities import recognise
from moose_ui.area.examples import is_simulated
from moose_ui.area.library.model import Area, Library


def keys_for_records(library: Library, read: Sequence[AreaRecords]) -> list[str | None]:
    """The key of each area that was read, or None for one that is new.

    Where a file has one area, and it or the area in use has no name, they are taken to be the same.
    """
    keys = _matched(library, read, is_saved_work=False)
    if keys != [None] or (area := library.area) is None or area.is_typed_herd:
        return keys
    has_no_name = not read[0].area or not (area.records.area or area.records.name)
    is_made_up = is_simulated(area.records) or is_simulated(read[0])
    return [library.chosen] if has_no_name and not is_made_up else keys


def keys_for_areas(library: Library, saved: Sequence[Area]) -> list[str | None]:
    """The same for the areas of a saved plan or library, which may hold typed herds and copies."""
    return _matched(library, [area.start for area in saved], is_saved_work=True)


def _matched(
    library: Library, starts: Sequence[TypedHerd | AreaRecords], *, is_saved_work: bool
) -> list[str | None]:
    known: dict[Hashable, list[str]] = defaultdict(list)
    # Among copies, the one in use is meant.
    for key in sorted(library.areas, key=lambda key: (key != library.chosen, key)):
        for mark in _marks_of_known(library.areas[key]):
            known[mark].append(key)
    found = [_best(known, start, is_saved_work=is_saved_work) for start in starts]
    # Where two have an equal claim on an area, as namesakes do, neither gets it.
    claims = Counter(found)
    return [
        key if claims[rank, key] == 1 and all((r, key) not in claims for r in range(rank)) else None
        for rank, key in found
    ]


def _best(
    known: dict[Hashable, list[str]], start: TypedHerd | AreaRecords, *, is_saved_work: bool
) -> tuple[int, str | None]:
    for rank, mark in enumerate(_marks_sought(start, is_saved_work=is_saved_work)):
        if (keys := known.get(mark)) and (len(keys) == 1 or mark != ("name", _name(start))):
            return rank, keys[0]
    return 0, None


def _marks_of_known(area: Area) -> set[Hashable]:
    if area.is_typed_herd:
        return {("herd", _name(area.start))}
    read = area.as_read
    code, names = area_key(read.area), {_name(area.start), _name(read)}
    marks: set[Hashable] = {("code", code), *(("both", code, name) for name in names)}
    marks |= {("name", name) for name in names if name}
    if not _has_code(read):
        marks |= {("name alone", name) for name in names if name}
    if area.is_from_plan or _name(read) in ("", code):
        marks.add(("any name", code))
    if municipality := recognise(read.area, "" if area.is_from_plan else read.name):
        marks.add(municipality)
    return marks


def _marks_sought(start: TypedHerd | AreaRecords, *, is_saved_work: bool) -> Iterator[Hashable]:
    """The surest first. Teams in different files may share a code, so their names must agree."""
    if isinstance(start, TypedHerd):
        yield "herd", _name(start)
        return
    code, name = area_key(start.area), _name(start)
    if not code and not is_saved_work:
        return
    yield "both", code, name
    if code:
        yield ("code", code) if is_saved_work or name in ("", code) else ("any name", code)
        yield recognise(start.area, start.name)
    yield "name alone" if _has_code(start) else "name", name


def _name(start: TypedHerd | AreaRecords) -> str:
    return area_key(start.name)


def _has_code(records: AreaRecords) -> bool:
    """A file without codes gives each area its name as one."""
    return records.area not in ("", records.name) or records.area.isdecimal()
