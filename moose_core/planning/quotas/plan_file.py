"""A whole plan, with its records, as JSON."""

import json
import math
from collections.abc import Mapping
from dataclasses import MISSING, fields, replace
from typing import Any

from moose_core.herd.stages import Stages
from moose_core.jsonfile import check_format, load_json
from moose_core.messages import InputError, Message
from moose_core.planning.quotas.adopted import Adopted, PlannedSeason, damaged
from moose_core.planning.quotas.settings import Plan, TypedHerd
from moose_core.records.model import AreaRecords, YearRecord
from moose_core.records.validation import check_records
from moose_core.scenario import Scenario, known

FORMAT = 5
# The format that added each field. Formats only add, so older ones open as they are. A plan is
# written in the oldest format that holds it, which older versions can open.
_ADDED_IN: dict[type, dict[str, int]] = {
    Plan: {
        **dict.fromkeys(("first_fitted_year", "closed"), 2),
        **dict.fromkeys(("choice", "herd_change", "seen_per_effort", "max_cows_per_bull"), 3),
        **dict.fromkeys(("max_mix_change", "drift_limit", "max_risk", "floor_share"), 3),
        **dict.fromkeys(("fill_rate", "local_prices", "collisions", "collision_cost"), 3),
        "adopted": 3,
        **dict.fromkeys(("follows_rule", "ratio_as_seen", "counting"), 4),
        **dict.fromkeys(("wolf_territories", "bears", "first_quota_year"), 4),
        "own_quotas_from": 5,
    },
    Adopted: dict.fromkeys(("day", "is_changed"), 5),
    PlannedSeason: dict.fromkeys(("count", "rule"), 4),
    TypedHerd: {"crowding_from_calves": 2},
    YearRecord: {
        **dict.fromkeys(("weight_calf", "weight_yearling", "weight_female", "weight_male"), 2),
        **dict.fromkeys(("collisions", "traffic_deaths", "licences", "survey_error"), 2),
        **dict.fromkeys(("collisions_incomplete", "finished"), 2),
    },
}
_NOT_SETTINGS = ("format", "kind", "typed", "records")
_GOALS_OF_FORMAT_1 = ("optimum", "own")


def save_plan(plan: Plan) -> str:
    """The plan as JSON text, with its records and scenario. Write it to a file as UTF-8."""
    return json.dumps(plan_to_dict(plan), ensure_ascii=False, allow_nan=False, indent=1) + "\n"


def open_plan(content: bytes) -> Plan:
    """The plan in a saved file's bytes. Raises `InputError`, naming the part that is wrong."""
    return plan_from_dict(load_json(content))


def plan_to_dict(plan: Plan) -> dict[str, Any]:
    """What `save_plan` writes."""
    settings = _plain(plan)
    start = {"typed" if isinstance(plan.start, TypedHerd) else "records": settings.pop("start")}
    return {"format": _format_of(plan), "kind": "plan", **settings, **start}


def plan_from_dict(document: object) -> Plan:
    """As `open_plan`, for JSON that is parsed already."""
    if not isinstance(document, dict) or document.get("kind") != "plan":
        raise InputError("This file is not a quota plan. Open one saved on the page “Your area”.")
    check_format(document, FORMAT)
    if ("typed" in document) == ("records" in document):
        raise InputError("A plan starts from a typed herd or from an area's records.")
    start: TypedHerd | AreaRecords
    if "typed" in document:
        start = TypedHerd(**_fields_of(TypedHerd, document["typed"], "typed"))
    else:
        start = _records(document["records"])
    settings = {key: value for key, value in document.items() if key not in _NOT_SETTINGS}
    return Plan(**_fields_of(Plan, {"start": start} | settings, "plan"))


def _plain(value: object) -> Any:
    match value:
        case Scenario() | Adopted():
            return value.to_dict()
        case Stages():
            return value._asdict()
        case tuple():
            return [_plain(item) for item in value]
        case YearRecord():
            cells = _written(value).items()
            return {name: x for name, x in cells if x is not None and _is_finite(x)}
        case Plan() | TypedHerd() | AreaRecords():
            return {name: _plain(item) for name, item in _written(value).items()}
        case float() if not _is_finite(value):
            return None
    return value


def _written(part: Any) -> dict[str, Any]:
    """A dataclass's fields, without those of later formats that hold their defaults."""
    kind = type(part)
    unused = [n for n in _ADDED_IN.get(kind, ()) if getattr(part, n) == getattr(kind, n)]
    return {name: value for name, value in vars(part).items() if name not in unused}


def _format_of(plan: Plan) -> int:
    adoption = (plan.adopted, *plan.adopted.seasons) if plan.adopted else ()
    parts = (plan, plan.start, *getattr(plan.start, "years", ()), *adoption)
    used = (_ADDED_IN.get(type(part), {}).get(name, 1) for part in parts for name in _written(part))
    return max(1 if plan.goal in _GOALS_OF_FORMAT_1 else 3, *used)


def _fields_of(kind: type[Any], document: object, part: str) -> dict[str, Any]:
    if not isinstance(document, Mapping):
        raise damaged(part)
    for key in document:
        known(key, [declared.name for declared in fields(kind)], Message("field"))
    for declared in fields(kind):
        is_required = declared.default is MISSING and declared.default_factory is MISSING
        if is_required and declared.name not in document:
            raise damaged(declared.name)
    return dict(document)


def _records(document: object) -> AreaRecords:
    values = _fields_of(AreaRecords, document, "records")
    if not isinstance(values["years"], list):
        raise damaged("years")
    years = [YearRecord(**_fields_of(YearRecord, row, "years")) for row in values.pop("years")]
    if values.get("size_km2") == 0:  # unknown, as in a file of records
        values["size_km2"] = None
    records = AreaRecords(**values, years=tuple(years))
    check_records(records)
    # Other tools write 2011 back as 2011.0, which in JSON is the same number.
    return replace(records, years=tuple(replace(row, year=int(row.year)) for row in years))


def _is_finite(value: object) -> bool:
    return not isinstance(value, float) or math.isfinite(value)
