"""`moose plan`: the opening plan of every area in some records, or a saved plan's next years."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from moose_core.jsonfile import load_json
from moose_core.messages import BusyError, InputError, Message, MooseError, blaming
from moose_core.planning import (
    Plan,
    adopt,
    open_plan,
    opening_plan,
    save_plan,
    with_new_records,
)
from moose_core.records import AreaRecords, combine_areas, select_area
from moose_core.records.combining import codes_in
from moose_ui.commands.chosen_areas import read_areas
from moose_ui.commands.plan_json import area_code, plan_json
from moose_ui.commands.plan_settings import parse_settings, with_settings
from moose_ui.commands.terminal import print_json, read_file, with_progress, write_file
from moose_ui.workers.processes import side_by_side, usable_cores

# A worker takes as long to start as a few plans do, and has its own copy of the libraries.
_FEWEST_PLANS_EACH, _MOST_WORKERS = 8, 4


def print_plans(
    files: Sequence[str], wanted: Sequence[str], assignments: Sequence[str], save: str | None
) -> None:
    """Print the plans as JSON. With `save`, also write the only one to that file, as adopted."""
    settings = parse_settings(assignments)
    plans, notes = _plans_in(files, wanted)
    plans = [with_settings(plan, settings) for plan in plans]
    if save is not None:
        if len(plans) > 1:
            raise InputError("--save takes one plan. Choose its area with --area.")
        write_file(save, save_plan(adopt(plans[0])).encode())
    workers = min(usable_cores(), _MOST_WORKERS, len(plans) // _FEWEST_PLANS_EACH)
    lists: dict[str, list[dict[str, Any]]] = {"plans": [], "refused": []}
    with closing(side_by_side(_listed, plans, workers)) as entries:
        for _plan, (name, entry) in zip(with_progress(plans), entries, strict=True):
            lists[name].append(entry)
    print_json(lists, notes)


def _listed(plan: Plan) -> tuple[str, dict[str, Any]]:
    """The list that this plan belongs in, and its entry there."""
    try:
        return "plans", plan_json(plan)
    except BusyError:
        raise
    except MooseError as error:
        return "refused", {"area": area_code(plan), "name": plan.start.name, "reason": str(error)}


def _plans_in(names: Sequence[str], wanted: Sequence[str]) -> tuple[list[Plan], Sequence[Message]]:
    saved: list[Plan] = []
    records: list[tuple[str, bytes]] = []
    for name in names:
        content = read_file(name)
        if _is_json(name, content):
            with blaming(Path(name).name):
                saved.append(open_plan(content))
        else:
            records.append((Path(name).name, content))
    if len(saved) > 1:
        raise InputError("Give one saved plan at a time.")
    if not records:
        for area in wanted:
            code, name = area_code(saved[0]), saved[0].start.name
            select_area([AreaRecords(code, name, ())], area)
        return saved, ()
    areas, notes = read_areas(records, wanted)
    if not saved:
        return [opening_plan(each) for each in areas], notes
    newer = _as_one(saved[0], areas) if wanted else _records_for(saved[0], areas)
    return [with_new_records(saved[0], newer)], notes


def _is_json(name: str, content: bytes) -> bool:
    if Path(name).suffix.lower() == ".json":
        return True
    try:
        return isinstance(load_json(content), dict)
    except InputError:
        return False


def _as_one(plan: Plan, chosen: Sequence[AreaRecords]) -> AreaRecords:
    """Any one area may follow a plan up, and several if the plan is for a sum of as many."""
    if len(chosen) == 1:
        return chosen[0]
    if len(chosen) != len(codes_in(area_code(plan))):
        raise InputError(
            "The saved plan is not for a sum of {count} areas. Choose its area with --area.",
            count=len(chosen),
        )
    return combine_areas(chosen)


def _records_for(plan: Plan, areas: Sequence[AreaRecords]) -> AreaRecords:
    """The plan's area among these. A sum is added up again, and a lone unnamed area will do."""
    code = area_code(plan)
    if len(areas) == 1 and (areas[0].area in ("", code) or not isinstance(plan.start, AreaRecords)):
        return areas[0]
    parts = [code] if code in (area.area for area in areas) else codes_in(code)
    found = [select_area(areas, part) for part in parts]
    return found[0] if len(found) == 1 else combine_areas(found)
