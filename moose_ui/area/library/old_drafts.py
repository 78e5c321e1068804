"""Making a library of what earlier versions left in a browser: formats 1 and 2.

Those kept one draft, as the texts `draft` and `files`. The files are read one last time.
"""

import base64
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from moose_core.jsonfile import check_format
from moose_core.messages import InputError, Message
from moose_core.planning import Plan, TypedHerd, open_plan, opening_plan
from moose_core.records import AreaRecords, Correction
from moose_core.records.fields import SUPPLEMENTARY_FIELDS
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.examples import is_untouched_example
from moose_ui.area.library.area_json import herd_scenario, of_kind, refusing_damage
from moose_ui.area.library.disagreements import with_gaps_filled
from moose_ui.area.library.model import FIRST_HERD, Area, Library, free_key, sum_of
from moose_ui.area.library.record_edits import by_year, row_of
from moose_ui.area.library.stored import Stored
from moose_ui.area.library.typed_cells import NUMBER, NUMBER_COLUMNS, TICK_COLUMNS, with_texts
from moose_ui.area.uploads import File, Upload
from moose_ui.locale.typed_numbers import as_typed

_LAST_FORMAT = 2
_NEW_IN_2 = (*SUPPLEMENTARY_FIELDS, "collisions_incomplete", "finished")


class Migrated(NamedTuple):
    """`unmapped` are files that waited for help, and `file_problem` why others no longer read."""

    stored: Stored
    unmapped: Upload | None
    file_problem: Message | None


def migrated(texts: Mapping[str, object]) -> Migrated:
    """Or an `InputError` that says what is wrong. Plans outlive their files."""
    with refusing_damage():
        draft = of_kind(dict, json.loads(of_kind(str, texts["draft"])))
        check_format(draft, _LAST_FORMAT)
        files = [
            (of_kind(str, name), base64.b64decode(data, validate=True))
            for name, data in json.loads(of_kind(str, texts["files"]))
        ]
        upload = _upload(draft["upload"], files)
        pending = None if draft["pending"] is None else _upload(draft["pending"], files)
        carried = draft["carried"] and Carried(*map(herd_scenario, draft["carried"]))
        return Migrated(
            Stored(_library(draft, upload), carried=carried or None),
            pending if pending and pending.problem and pending.files else None,
            upload.problem,
        )


def _library(draft: dict[str, Any], upload: Upload) -> Library:
    areas = _with_plans(draft, _as_read(draft, upload))
    for code, rows in draft["refused_rows"].items():
        areas[code] = _with_refused_rows(areas[code], rows)
    keys = {code: free_key({}, area.records) for code, area in areas.items()}
    by_key = {
        keys[code]: replace(area, parts=tuple(keys[part] for part in area.parts))
        for code, area in areas.items()
    }
    typed, prices = _plan(draft["typed"]), herd_scenario(draft["prices"])
    of_kind(TypedHerd, typed.start)
    uses_records = of_kind(bool, draft["uses_records"])
    if not uses_records or not is_untouched_example(typed):
        by_key[FIRST_HERD] = Area.of_plan(typed)
    priced = {key: replace(a, prices=prices) if a.plan else a for key, a in by_key.items()}
    chosen = keys.get(draft["area"]) if uses_records else FIRST_HERD
    return Library(priced, chosen if chosen and priced[chosen].plan else None)


def _as_read(draft: dict[str, Any], upload: Upload) -> dict[str, Area]:
    """By code: the files' areas, and the records that a saved plan or the example brought."""
    reading = upload.reading
    areas = {each.area: Area(each, notes=reading.notes_on(each.area)) for each in reading.areas}
    for text in draft["upload"]["areas"]:
        saved = of_kind(AreaRecords, _plan(text).start)
        if area := areas.get(saved.area):
            areas[saved.area] = replace(area, as_read=with_gaps_filled(area.as_read, saved))
        else:
            areas[saved.area] = Area(saved, is_from_plan=True)
    return areas


def _with_plans(draft: dict[str, Any], areas: dict[str, Area]) -> dict[str, Area]:
    is_format_1 = draft.get("format") == 1
    for plan in map(_plan, of_kind(list, draft["plans"])):
        records = of_kind(AreaRecords, plan.start)
        area = areas.get(records.area, Area.of_plan(plan))
        if is_format_1:
            # It kept none of these. Left blank, those in the files would pass for deleted.
            new = {
                y: {f: getattr(row, f) for f in _NEW_IN_2}
                for y, row in by_year(area.as_read).items()
            }
            years = tuple(replace(row, **new.get(row.year, {})) for row in records.years)
            plan = replace(plan, start=replace(records, years=years))
        areas[records.area] = replace(area, plan=plan, adoptions=Area.of_plan(plan).adoptions)
    for name, parts in () if is_format_1 else of_kind(list, draft["sums"]):
        # A sum whose parts no longer read or add up lives on in its plan, as any other area does.
        if set(of_kind(list, parts)) <= areas.keys():
            with suppress(InputError):
                summed = sum_of(areas, parts, of_kind(str, name))
                known = areas.get(summed.records.area, Area(plan=opening_plan(summed.records)))
                areas[summed.records.area] = replace(
                    summed, plan=known.plan, adoptions=known.adoptions
                )
    return areas


def _with_refused_rows(area: Area, rows: list[dict[str, Any]]) -> Area:
    texts = {
        (year, field): str(cell).lower() if field in TICK_COLUMNS else as_typed(NUMBER, cell)
        for row in rows
        for year in [of_kind(int, row["year"])]
        for field, cell in row.items()
        if field in (*NUMBER_COLUMNS, *TICK_COLUMNS)
        if cell != getattr(row_of(area.records, year), field)
    }
    return with_texts(area, texts) if area.plan and all(0 < y < 3000 for y, _f in texts) else area


def _upload(part: Any, files: list[File]) -> Upload:
    chosen = tuple(files[position] for position in part["files"])
    corrections = tuple(
        Correction(of_kind(int, table), of_kind(int, column), field and of_kind(str, field))
        for table, column, field in part["corrections"]
    )
    try:
        return Upload(chosen, corrections).read() if chosen else Upload()
    except InputError as error:
        return Upload(problem=error.message)


def _plan(text: object) -> Plan:
    return open_plan(of_kind(str, text).encode())
