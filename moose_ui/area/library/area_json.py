"""Areas as JSON. Plans are written and checked as saved plans are, and records column by column."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import fields
from string import Formatter
from typing import Any, TypeVar

from moose_core.messages import InputError, Message
from moose_core.planning.quotas.plan_file import plan_from_dict, plan_to_dict
from moose_core.records import AreaRecords, YearRecord
from moose_core.records.limits import MAX_VALUE
from moose_core.records.validation import check_records, is_amount
from moose_core.scenario import Scenario
from moose_ui.area.library.model import Area, Library, OtherNumbers, RefusedCell
from moose_ui.area.library.typed_cells import NUMBER_COLUMNS, TICK_COLUMNS

Kind = TypeVar("Kind")
_BLANK = {field.name: field.default for field in fields(YearRecord)}
_LAST_YEAR = 9999


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Turns whatever a document of the wrong shape raises into an `InputError`."""
    try:
        yield
    except InputError:
        raise
    except (AttributeError, LookupError, RecursionError, TypeError, ValueError):
        raise InputError("It is damaged.") from None


def of_kind(kind: type[Kind], value: object) -> Kind:
    """The value, or a `TypeError` if it is something else."""
    if not isinstance(value, kind):
        raise TypeError
    if isinstance(value, str):
        value.encode()  # JSON can spell half a surrogate pair, which no page can show
    return value


def area_to_json(area: Area) -> dict[str, Any]:
    """Without the parts that are empty."""
    other = area.other_numbers
    document = {
        "as_read": _records_to_json(area.as_read),
        "plan": area.plan and plan_to_dict(area.plan),
        "prices": area.plan and area.prices.to_dict(),
        "adoptions": [*map(plan_to_dict, area.adoptions)],
        "parts": area.parts,
        "notes": [*map(words_to_json, area.notes)],
        "other_numbers": other and [words_to_json(other.source), _records_to_json(other.records)],
        "refused_cells": _cells_to_json(area.refused_cells),
        "season_form": _cells_to_json(area.season_form),
        "table_years": area.table_years,
        "is_from_plan": area.is_from_plan,
    }
    return {name: part for name, part in document.items() if part}


def area_from_json(document: Mapping[str, Any]) -> Area:
    """Call within `refusing_damage`."""
    plan = plan_from_dict(document["plan"]) if "plan" in document else None
    other = document.get("other_numbers")
    area = Area(
        _records_from_json(document["as_read"]),
        plan,
        herd_scenario(document["prices"]) if plan else Area.prices,
        tuple(map(plan_from_dict, document.get("adoptions", ()))),
        tuple(of_kind(str, key) for key in document.get("parts", ())),
        tuple(map(message_from_json, document.get("notes", ()))),
        OtherNumbers(_words_from_json(other[0]), _records_from_json(other[1])) if other else None,
        {
            _cell(year, field): _refused_from_json(*entered)
            for year, field, *entered in document.get("refused_cells", ())
        },
        {
            _cell(year, field): _refused_from_json(entered, *reason) if reason else _amount(entered)
            for year, field, entered, *reason in document.get("season_form", ())
        },
        tuple(map(_year, document.get("table_years", ()))),
        of_kind(bool, document.get("is_from_plan", False)),
    )
    is_alike = (type(each.start) is type(area.start) and each.adopted for each in area.adoptions)
    if not all(is_alike) or (area.adoptions and not plan):
        raise ValueError
    return area


def checked_library(areas: Mapping[str, Area], chosen: object) -> Library:
    """Call within `refusing_damage`."""
    for area in areas.values():
        if len(area.parts) == 1 or any(areas[key].parts for key in area.parts):
            raise ValueError
    key = None if chosen is None else of_kind(str, chosen)
    return Library(areas, None if key in areas and not areas[key or ""].plan else key)


def herd_scenario(document: object) -> Scenario:
    scenario = Scenario.parse(document)
    if scenario.model != "herd":
        raise InputError("A plan needs a scenario of the herd model.")
    return scenario


def words_to_json(words: object) -> object:
    """A message, so that it comes back in any language, or a plain value in one."""
    if isinstance(words, Message):
        values = {name: words_to_json(value) for name, value in words.values}
        return {"text": words.template, "values": values}
    return words if isinstance(words, int | float) else str(words)


def message_from_json(document: Mapping[str, Any]) -> Message:
    """Call within `refusing_damage`."""
    template = of_kind(str, document["text"])
    values = {
        name: _amount(abs(value)) and value
        if type(value) in (int, float)
        else _words_from_json(value)
        for name, value in document["values"].items()
    }
    for _text, name, style, conversion in Formatter().parse(template):
        if name is not None and (
            name not in values or not name.isidentifier() or style or conversion
        ):
            raise ValueError
    return Message(template, **values)


def _words_from_json(document: Any) -> Message | str:
    return message_from_json(document) if isinstance(document, dict) else of_kind(str, document)


def _records_to_json(records: AreaRecords) -> dict[str, Any]:
    rows = [vars(row) for row in records.years]
    columns = {field: [row[field] for row in rows] for field in _BLANK}
    filled = {f: cells for f, cells in columns.items() if cells.count(_BLANK[f]) < len(cells)}
    return vars(records) | {"years": filled}


def _records_from_json(document: Mapping[str, Any]) -> AreaRecords:
    columns = {**document["years"]}
    columns["year"] = [*map(_year, columns.get("year", ()))]
    rows = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
    years = tuple(YearRecord(**row) for row in rows)
    records = AreaRecords(**{**document, "years": years})
    check_records(records)
    return records


def _cells_to_json(cells: Mapping[tuple[int, str], float | RefusedCell]) -> list[list[object]]:
    """The year and the field, and then a number, or a refused text with its reason."""
    return [
        [*cell, each.text, words_to_json(each.reason)]
        if isinstance(each, RefusedCell)
        else [*cell, each]
        for cell, each in cells.items()
    ]


def _refused_from_json(text: object, reason: Mapping[str, Any]) -> RefusedCell:
    return RefusedCell(of_kind(str, text), message_from_json(reason))


def _cell(year: object, field: object) -> tuple[int, str]:
    if field not in (*NUMBER_COLUMNS, *TICK_COLUMNS):
        raise ValueError
    return _year(year), of_kind(str, field)


def _year(value: Any) -> int:
    if not is_amount(value, _LAST_YEAR) or value % 1:
        raise ValueError
    return int(value)


def _amount(value: Any, largest: float = MAX_VALUE) -> float:
    if not is_amount(value, largest):
        raise ValueError
    return float(value)
