"""What `--set NAME=VALUE` does to a plan."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

from moose_core.herd.parameters import HERD
from moose_core.messages import InputError, Message, excerpt
from moose_core.planning import GoalKind, Plan
from moose_core.scenario import Scenario, known

_OF_PLAN = {field.name for field in fields(Plan)} - {"start", "scenario", "adopted"}
# Where a plan and a scenario share a name, the plan's is meant unless it has this in front.
_PREFIX = "scenario."
_OF_SCENARIO = (*HERD.parameters, "preset", "regime")
# The goals that use each field. Setting the field alone chooses the first.
_GOALS_OF: dict[str, tuple[GoalKind, ...]] = {
    "cows_per_bull": ("own",),
    "herd_change": ("change",),
    "seen_per_effort": ("sightings",),
    "winter_density": ("density", "own"),
}


def parse_settings(assignments: Sequence[str]) -> dict[str, Any]:
    """Values by name. Raises `InputError` for a name that is unknown or given twice."""
    settings: dict[str, Any] = {}
    for assignment in assignments:
        name, equals, text = (part.strip() for part in assignment.partition("="))
        if not (name and equals and text):
            raise InputError(
                "Write each setting as NAME=VALUE, such as years=3, not “{text}”.",
                text=excerpt(assignment),
            )
        if name.startswith(_PREFIX):
            known(name.removeprefix(_PREFIX), _OF_SCENARIO, Message("parameter"))
        elif known(name, sorted({*_OF_PLAN, *_OF_SCENARIO}), Message("setting")) not in _OF_PLAN:
            name = _PREFIX + name
        if name in settings:
            raise InputError("{name} is set more than once.", name=name.removeprefix(_PREFIX))
        settings[name] = _value(text)
    return settings


def with_settings(plan: Plan, settings: Mapping[str, Any]) -> Plan:
    """The plan with these settings in force. Raises `InputError` if one cannot be."""
    own = {name: value for name, value in settings.items() if name in _OF_PLAN}
    others = {name.removeprefix(_PREFIX): x for name, x in settings.items() if name not in own}
    # A floor in animals would outrank the share.
    outranked: dict[str, Any] = {"floor": None} if own.get("floor_share") is not None else {}
    changed = replace(plan, scenario=_scenario(plan.scenario, others), **(outranked | own))
    return _with_goal_in_force(changed, own)


def _value(text: str) -> object:
    try:
        return json.loads({"none": "null"}.get(text.lower(), text.lower()))
    except (ValueError, RecursionError):
        pass
    try:
        return float(text)  # such as .2 or +0.1
    except ValueError:
        return text


def _scenario(scenario: Scenario, settings: dict[str, Any]) -> Scenario:
    named = {name: settings.pop(name) for name in ("preset", "regime") if name in settings}
    return Scenario.parse(scenario.to_dict() | named).changed(**settings)


def _with_goal_in_force(plan: Plan, given: Mapping[str, Any]) -> Plan:
    """A goal counts only under the choice `own`, and only where no own quotas stand in its way."""
    named = [name for name in _GOALS_OF if given.get(name) is not None]
    goal = plan.goal
    if named and "goal" not in given and any(goal not in _GOALS_OF[name] for name in named):
        goal = _GOALS_OF[named[0]][0]
        if goal == "own" and "winter_density" not in named:
            raise InputError(
                "cows_per_bull is a goal only together with winter_density. For a ceiling, set "
                "max_cows_per_bull."
            )
    for name in named:
        if goal not in _GOALS_OF[name]:
            raise _no_effect(name, "goal", goal)
    deciding = [*named, *(name for name in ("goal", "quotas") if given.get(name))]
    if not deciding:
        return plan
    if given.get("choice", "own") != "own":
        raise _no_effect(deciding[0], "choice", plan.choice)
    quotas, first = given.get("quotas", ()), given.get("own_quotas_from")
    return replace(plan, goal=goal, choice="own", quotas=quotas, own_quotas_from=first)


def _no_effect(name: str, other: str, value: str) -> InputError:
    return InputError(
        "{name} has no effect with {other}={value}. Leave one of them out.",
        name=name,
        other=other,
        value=value,
    )
