"""The whole library as one file, and telling it from a saved plan."""

import json

from moose_core.jsonfile import check_format, load_json
from moose_core.messages import InputError
from moose_core.planning import open_plan
from moose_core.records import MAX_FILE_BYTES
from moose_core.records.limits import MEGABYTE
from moose_ui.area.library.area_json import (
    area_from_json,
    area_to_json,
    checked_library,
    of_kind,
    refusing_damage,
)
from moose_ui.area.library.model import Area, Library, free_key

FORMAT = 1


def save_library(library: Library) -> bytes:
    """Raises `InputError` if the file would be too large to open again."""
    areas = {key: area_to_json(area) for key, area in library.areas.items()}
    document = {"format": FORMAT, "kind": "library", "chosen": library.chosen, "areas": areas}
    content = json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode()
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            "The library is over {limit} MB, too large to import again. Delete the areas that "
            "you have not opened.",
            limit=MAX_FILE_BYTES // MEGABYTE,
        )
    return content


def open_saved_work(content: bytes) -> Library:
    """The areas in an exported library, or the one in a saved plan."""
    document = load_json(content, is_bounded=False)
    if not isinstance(document, dict) or not document.keys() & {"kind", "model"}:
        raise InputError(
            "This file is not a quota plan, and records are not read from JSON. "
            "Save records as CSV, xls, xlsx or ods."
        )
    if document.get("kind") != "library":
        plan = open_plan(content)
        key = free_key({}, plan.start)
        return Library({key: Area.of_plan(plan)}, key)
    check_format(document, FORMAT)
    with refusing_damage():
        areas = {of_kind(str, key): area_from_json(area) for key, area in document["areas"].items()}
        return checked_library(areas, document["chosen"])
