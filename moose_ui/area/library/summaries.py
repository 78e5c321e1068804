"""The library's areas in words, and where two versions of their records differ."""

from moose_core.records import AreaRecords, YearRecord
from moose_core.records.combining import year_spans
from moose_ui.area.common.phrases import EXACT, joined
from moose_ui.area.library.disagreements import Disagreement, known_cells
from moose_ui.area.library.model import Area, Library
from moose_ui.area.library.record_edits import row_of
from moose_ui.area.plan import adoption
from moose_ui.area.records.overview import area_choices, field_label
from moose_ui.locale.wording import _, listed, number

_MOST_NAMED = 5


def answer(library: Library) -> str:
    if not (opened := library.opened):
        return _("No area is here yet. Add records or a saved plan, or start one below.")
    return _(
        "Areas in this browser: {count}. With an adopted plan: {adopted}.",
        count=len(opened),
        adopted=sum(bool(area.adoptions) for area in opened.values()),
    )


def summary(area: Area) -> str:
    """What the library holds of it."""
    years = [str(row.year) for row in area.records.years if row != YearRecord(row.year)]
    span = "–".join(dict.fromkeys(years[:1] + years[-1:]))
    adopted = area.adoptions[-1].adopted if area.adoptions else None
    return joined(
        _("Records: {area}", area=span) + "." if span else "",
        adoption.adopted_when(adopted) if adopted else _("No plan is adopted."),
        _("Some numbers wait for your choice.") if area.disagreements else "",
    )


def named(library: Library, keys: list[str]) -> str:
    """The first few of these areas, for a sentence."""
    names = [label for key, label in area_choices(library).items() if key in keys]
    more = [_("{count} more", count=len(names) - _MOST_NAMED)] if len(names) > _MOST_NAMED else []
    return listed([*names[:_MOST_NAMED], *more])


def loss(library: Library, key: str) -> str:
    """What goes if the area is deleted."""
    sums = [other for other, area in library.areas.items() if key in area.parts]
    return joined(
        _("Delete {area}, with its records and its working plan?", area=named(library, [key])),
        _("Adopted plans that go with it: {count}.", count=count)
        if (count := len(library.areas[key].adoptions))
        else "",
        _(
            "{sums} will keep its numbers, but no longer follow its areas.",
            sums=named(library, sums),
        )
        if sums
        else "",
    )


def subject_name(disagreement: Disagreement, records: AreaRecords) -> str:
    year, subject = disagreement
    names = {
        "harvest": _("Moose shot"),
        "sightings": _("Moose seen"),
        "size": field_label("size_km2"),
    }
    if year is None:
        return names.get(subject, field_label("effort_unit"))
    return f"{year}: {names.get(subject) or field_label(subject, records)}"


def side(disagreement: Disagreement, records: AreaRecords, other: AreaRecords) -> str:
    """What one version of the records says on it, where the other does not say the same."""
    year, subject = disagreement
    if subject == "size":
        return number(records.size_km2 or 0, EXACT)
    if year is None:
        years = year_spans([row.year for row in records.years if row.effort])
        return _(
            "{unit} for {years}, and no other years",
            unit=field_label("effort", records),
            years=years,
        )
    cells = known_cells(row_of(records, year), subject)
    same = known_cells(row_of(other, year), subject).items()
    cells = {field: x for field, x in cells.items() if (field, x) not in same} or cells
    if cells.keys() == {subject}:
        return number(cells[subject], 6)
    totals_first = sorted(cells, key=lambda field: not field.endswith("_total"))
    return " · ".join(f"{field_label(field)} {number(cells[field], 6)}" for field in totals_first)
