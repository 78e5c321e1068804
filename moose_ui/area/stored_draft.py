"""A draft as two texts for the browser to keep: the files, and the rest, which changes often.

Plans are written and checked as saved plans are, and files are read again as uploads are.
"""

import base64
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from moose_core.jsonfile import check_format
from moose_core.messages import InputError, Message
from moose_core.planning import Plan, TypedHerd, open_plan, save_plan
from moose_core.records import ROW_FIELDS, AreaRecords, Correction
from moose_core.records.fields import SUPPLEMENTARY_FIELDS
from moose_core.scenario import Scenario
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.draft import Draft
from moose_ui.area.record_edits import EditorRow, blank_row
from moose_ui.area.uploads import MOST_BYTES, File, Upload

FORMAT = 2
# Format 2 added the sums, and these to each row.
_NEW_IN_2 = (*SUPPLEMENTARY_FIELDS, "collisions_incomplete", "finished")
Kind = TypeVar("Kind")


class Restored(NamedTuple):
    """`file_problem` says why the files no longer read. The plans hold their records even so."""

    draft: Draft
    prices: Scenario
    file_problem: Message | None


def files_of(draft: Draft) -> tuple[File, ...]:
    """The files in use, and those that wait for the user's help if there is room for them."""
    waiting = draft.pending.files if draft.pending else ()
    files = tuple(dict.fromkeys([*draft.upload.files, *waiting]))
    return files if sum(len(content) for _, content in files) <= MOST_BYTES else draft.upload.files


def files_text(draft: Draft) -> str:
    """The names and contents of `files_of`."""
    return json.dumps([[name, base64.b64encode(data).decode()] for name, data in files_of(draft)])


def draft_text(draft: Draft, prices: Scenario) -> str:
    """Everything but the files, which it refers to by position."""
    files = files_of(draft)

    def upload_part(upload: Upload | None) -> object:
        if upload is None or not set(upload.files) <= set(files):
            return None
        # Records that came from no file are kept as they were, so that edits can be undone.
        earlier = (draft.earlier,) if draft.earlier else ()
        areas = earlier if upload.files else upload.areas
        return {
            "files": [files.index(file) for file in upload.files],
            "corrections": upload.corrections,
            "areas": [save_plan(Plan(records)) for records in areas],
        }

    document = {
        "format": FORMAT,
        "prices": prices.to_dict(),
        "typed": save_plan(draft.typed),
        "uses_records": draft.uses_records,
        "upload": upload_part(draft.upload),
        "pending": upload_part(draft.pending),
        "area": draft.area,
        "plans": [save_plan(plan) for plan in draft.plans.values()],
        "refused_rows": {area: rows for area, (rows, _why) in draft.refused_rows.items()},
        "sums": [[added.records.name, added.parts] for added in draft.sums.values()],
        "carried": draft.carried and [scenario.to_dict() for scenario in draft.carried],
    }
    return json.dumps(document)


def restored(texts: Mapping[str, object]) -> Restored:
    """The draft in the texts `draft` and `files`, or an InputError that says what is wrong."""
    try:
        document = _of_kind(dict, json.loads(_of_kind(str, texts["draft"])))
        check_format(document, FORMAT)
        files = [
            (_of_kind(str, name), base64.b64decode(data, validate=True))
            for name, data in json.loads(_of_kind(str, texts["files"]))
        ]
        return _restored(document, files)
    except InputError:
        raise
    except (LookupError, RecursionError, TypeError, ValueError):
        raise InputError("It is damaged.") from None


def _restored(document: dict[str, Any], files: list[File]) -> Restored:
    draft = Draft(_plan(document["typed"]), uses_records=True)
    _of_kind(TypedHerd, draft.typed.start)
    plans = [_plan(text) for text in _of_kind(list, document["plans"])]
    edited = [_of_kind(AreaRecords, plan.start) for plan in plans]
    draft.plans = {records.area: plan for records, plan in zip(edited, plans, strict=True)}

    upload = _upload(document["upload"], files)
    usable = Upload() if upload.problem else upload
    draft.upload = usable
    if usable.files:
        draft.earlier = next(iter(_areas(document["upload"])), None)
    if is_format_1 := document.get("format") == 1:
        _add_new_fields(draft)
    for name, parts in () if is_format_1 else _of_kind(list, document["sums"]):
        # A sum whose parts no longer read or add up lives on in its plan, as any other area does.
        if set(_of_kind(list, parts)) <= {records.area for records in usable.areas}:
            with suppress(InputError):
                draft.add_up(parts, _of_kind(str, name))
    read = draft.areas
    unread = [records for records in edited if records.area not in read]
    draft.upload = replace(usable, areas=(*usable.areas, *unread))
    if document["pending"] is not None:
        pending = _upload(document["pending"], files)
        draft.pending = pending if pending.problem and pending.files else None

    for area, rows in _of_kind(dict, document["refused_rows"]).items():
        draft.area = area
        known = {row["year"]: row for row in draft.rows()} if is_format_1 else None
        draft.edit([_row(row, known) for row in _of_kind(list, rows)])
    if (area := document["area"]) is not None and area not in draft.plans:
        raise LookupError
    draft.area = area
    draft.uses_records = _of_kind(bool, document["uses_records"])
    if document["carried"] is not None:
        draft.carried = Carried(*map(_herd_scenario, document["carried"]))
    return Restored(draft, _herd_scenario(document["prices"]), upload.problem)


def _add_new_fields(draft: Draft) -> None:
    """Format 1 kept none of them. Left blank, those in the files would pass for deleted."""
    for records in draft.upload.areas:
        if (plan := draft.plans.get(records.area)) and isinstance(plan.start, AreaRecords):
            new = {row.year: {f: getattr(row, f) for f in _NEW_IN_2} for row in records.years}
            years = tuple(replace(row, **new.get(row.year, {})) for row in plan.start.years)
            draft.plans[records.area] = replace(plan, start=replace(plan.start, years=years))


def _areas(part: Any) -> tuple[AreaRecords, ...]:
    return tuple(_of_kind(AreaRecords, _plan(text).start) for text in part["areas"])


def _upload(part: Any, files: list[File]) -> Upload:
    areas = _areas(part)
    chosen = [files[position] for position in part["files"]]
    corrections = [
        Correction(_of_kind(int, table), _of_kind(int, column), field and _of_kind(str, field))
        for table, column, field in part["corrections"]
    ]
    try:
        return Upload.read(chosen, corrections) if chosen else Upload(areas=areas)
    except InputError as error:
        return Upload(problem=error.message)


def _plan(text: object) -> Plan:
    return open_plan(_of_kind(str, text).encode())


def _herd_scenario(document: object) -> Scenario:
    scenario = Scenario.parse(document)
    if scenario.model != "herd":
        raise InputError("A plan needs a scenario of the herd model.")
    return scenario


def _row(row: Any, accepted: Mapping[int, EditorRow] | None) -> EditorRow:
    """One that the records' own checks refuse, so only its shape is checked.

    `accepted` is given for format 1, whose rows take the fields that they lack from it.
    """
    year = _of_kind(int, row["year"])
    if accepted is not None:
        known = accepted.get(year) or blank_row(year)
        row = {field: known[field] for field in _NEW_IN_2} | _of_kind(dict, row)
    cells = {field: row[field] for field in ROW_FIELDS}
    if not all(isinstance(cell, int | float | None) for cell in cells.values()):
        raise TypeError
    return cells


def _of_kind(kind: type[Kind], value: object) -> Kind:
    if not isinstance(value, kind):
        raise TypeError
    return value
