"""What was understood of the files."""

from collections import Counter
from collections.abc import Iterable, Sequence

from moose_core.messages import InputError, excerpt
from moose_core.planning.estimation.fit_window import as_fitted, fitted_years
from moose_core.records import (
    FIELD_LABELS,
    FLAG_LABELS,
    AreaRecords,
    TableInfo,
    area_to_rows,
    describe_area,
    doubtful_values,
    year_flags,
)
from moose_core.records.combining import year_spans
from moose_core.records.fields import MAIN_FIELDS, SUPPLEMENTARY_FIELDS, field_name
from moose_ui.area.common.phrases import EXACT, area_name
from moose_ui.area.examples import is_simulated
from moose_ui.area.library.model import Area, Library
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, number, say
from moose_ui.view_types import Cell, Table


def answer(library: Library) -> str:
    if (area := library.area) is None or area.is_typed_herd:
        if library.chosen is None:
            return _(
                "The files hold {count} areas. Choose yours, or add up several.",
                count=number(sum(not each.is_typed_herd for each in library.areas.values()), EXACT),
            )
        return _(
            "Upload your area's records of moose shot and seen, and get an estimate of the herd "
            "and a quota plan. It takes at least four years with both."
        )
    if not (records := area.records).years:
        return _(
            "Type or paste the records below, or add files. An estimate takes at least four years "
            "with moose shot, and with moose seen or a winter count."
        )
    try:
        fitted_years(as_fitted(records))
    except InputError as error:
        return say(error.message)
    reported = [year for year, flags in year_flags(records).items() if "unreported" not in flags]
    return _(
        "The records cover {first}–{last}. Check them against your own, and correct any cell "
        "that is wrong.",
        first=str(reported[0]),
        last=str(reported[-1]),
    )


def distinct(labels: Iterable[str]) -> list[str]:
    """A list of choices tells its entries apart by their text."""
    times: Counter[str] = Counter()
    numbered = []
    for label in labels:
        times[label] += 1
        numbered.append(label if times[label] == 1 else f"{label} [{times[label]}]")
    return numbered


def area_label(area: Area) -> str:
    """Short, and with the code that tells namesakes apart."""
    name = excerpt(area_name(area.start))
    if area.is_typed_herd:
        return _("{name} (typed herd)", name=name) if name else _("A typed herd")
    if area.parts:
        return _("{name} (sum of {count} areas)", name=name, count=len(area.parts))
    if is_simulated(area.start) or area.records.area in ("", area.as_read.name):
        return name or _("Unnamed area")
    return say(describe_area(area.records))


def area_choices(library: Library) -> dict[str, str]:
    """Each area's label by its key: those that have been opened first, in alphabetical order."""
    labels = sorted(
        (not area.plan, (label := area_label(area)).casefold(), key, label)
        for key, area in library.areas.items()
    )
    return dict(
        zip((each[2] for each in labels), distinct(each[3] for each in labels), strict=True)
    )


def sum_notes(area: Area | None) -> list[str]:
    """What the area lacks, if it is a sum."""
    return [say(note) for note in area.notes] if area and area.parts else []


def table_labels(tables: Sequence[TableInfo]) -> list[str]:
    return distinct(
        ", ".join(excerpt(part, 60) for part in (table.file, table.sheet) if part)
        for table in tables
    )


def column_labels(table: TableInfo) -> list[str]:
    return distinct(
        column.heading or _("Column {number}", number=position)
        for position, column in enumerate(table.columns, start=1)
    )


def field_label(field: str | None, records: AreaRecords | None = None) -> str:
    if field and records:
        return say(field_name(field, records.effort_unit))
    return translate(FIELD_LABELS[field]) if field else _("Not used")


def field_help(field: str) -> str:
    """What to type there, with its unit."""
    if field.startswith("weight_"):
        return _("The mean carcass weight of those weighed, in kg.")
    return {
        "effort": _("The hunters' time behind the sightings."),
        "survey_count": _("All moose counted in the winter after this year's hunt."),
        "survey_error": _(
            "The count's standard error in animals, from the survey's report. That is about a "
            "quarter of the width of its 95% interval."
        ),
        "collisions": _("Moose hit by cars or trains, dead or not, from April to the next March."),
        "traffic_deaths": _("Moose that died after a collision, from April to the next March."),
        "licences": _("Moose that hunters were allowed to shoot in this season."),
        "incomplete": _("Tick if reports are missing, so that the counts are too low."),
        "collisions_incomplete": _("Tick if the collisions cover only part of the season."),
    }.get(field, _("Animals in this season, from your records."))


def flag_texts(records: AreaRecords) -> dict[int, str]:
    return {
        year: "; ".join(translate(FLAG_LABELS[flag]) for flag in flags)
        for year, flags in year_flags(records).items()
    }


def flag_notes(records: AreaRecords) -> list[str]:
    flags = year_flags(records)
    return [
        _("{flag}: {years}.", flag=translate(label), years=year_spans(years))
        for flag, label in FLAG_LABELS.items()
        if flag != "implausible"  # `doubt_notes` names the values
        if (years := [year for year, found in flags.items() if flag in found])
    ]


def doubt_notes(records: AreaRecords, since: int = 0) -> list[str]:
    """The implausible values from that year on, the latest first."""
    doubts = (doubt for doubt in reversed(doubtful_values(records)) if doubt.year >= since)
    return [say(doubt.message) for doubt in doubts]


def columns_table(table: TableInfo) -> Table:
    rows = [
        [
            label,
            " · ".join(column.samples),
            _("{field} (a guess)", field=field_label(column.field))
            if column.guessed
            else field_label(column.field),
        ]
        for label, column in zip(column_labels(table), table.columns, strict=True)
    ]
    return Table(_("Columns"), [_("Heading"), _("First values"), _("Read as")], rows)


def record_tables(records: AreaRecords) -> list[Table]:
    """In two or three, so that each fits a printed page."""
    shot = [field for field in MAIN_FIELDS if field.startswith("shot_")]
    seen = [field for field in MAIN_FIELDS if field not in shot]
    other = [
        field
        for field in SUPPLEMENTARY_FIELDS
        if any(getattr(row, field) is not None for row in records.years)
    ]
    titles = _("Harvest records"), _("Observation records"), _("Other records")
    if is_simulated(records):
        titles = _("Simulated harvest"), _("Simulated observations"), _("Other simulated records")
    flags, tables = flag_texts(records), []
    rows_by_year = {row["year"]: row for row in area_to_rows(records)}
    for title, fields in zip(titles, (shot, seen, other), strict=True):
        rows: list[list[Cell]] = [
            [str(year), *(rows_by_year.get(year, {}).get(field) for field in fields), text]
            for year, text in flags.items()
        ]
        columns = [_("Year"), *(field_label(field, records) for field in fields), _("Flags")]
        tables.append(Table(title, columns, rows, EXACT))
    return tables if other else tables[:-1]
