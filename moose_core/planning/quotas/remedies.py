"""What would help a plan: the least change that brings its goal in reach, and winter counts."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from moose_core.messages import Message, SolverError
from moose_core.planning.quotas.make_plan import make_plan
from moose_core.planning.quotas.parameters import MOST_YEARS
from moose_core.planning.quotas.settings import Counting, Plan

_STEPS = 20  # of a limit that is a share, as on its slider
_LIMITS_OFF: dict[str, Any] = {
    "max_change": None,
    "max_risk": None,
    "max_mix_change": None,
    "drift_limit": None,
    "calf_rule": False,
}


@dataclass(frozen=True)
class Remedy:
    """A change of limits or years with which a plan's quotas reach its goal.

    Attributes:
        settings: The new values of `Plan`'s fields, for `dataclasses.replace`.
        description: The same in words that can follow "It can be reached with".
    """

    settings: Mapping[str, Any]
    description: Message


def remedies(plan: Plan) -> tuple[Remedy, ...]:
    """For a plan with a `shortfall`: each least change of one setting that would do, else of more.

    Empty if the goal is reached, if the quotas are the user's own, or if no change would do.
    Raises as `make_plan` does.
    """
    result = make_plan(plan)
    if not result.shortfall or result.own_years == len(result.years) or plan.choice == "as_now":
        return ()
    limits = [name for name, off in _LIMITS_OFF.items() if getattr(plan, name) != off]
    found = [each for name in ("years", *limits) if (each := _least(plan, name))]
    # Dropping the cow-calf rule is offered only where nothing else would do.
    found = [each for each in found if "calf_rule" not in each] or found
    return tuple(Remedy(each, _in_words(each)) for each in found or _together(plan, limits))


def chances_by_counting(plan: Plan) -> dict[Counting, float]:
    """The chance of the goal, from 0 to 1, with no winter count, with one, and with one a year.

    Empty unless the rule sets some of the plan's quotas. Raises as `make_plan` does.
    """
    result = make_plan(plan)
    if result.rule is None or len(result.years) < 2:
        return {}
    options: tuple[Counting, ...] = ("none", "once", "yearly")
    return {
        each: make_plan(replace(plan, counting=each)).planned.chance_of_goal for each in options
    }


def _reaches(plan: Plan, settings: Mapping[str, Any]) -> bool:
    try:
        return make_plan(replace(plan, **settings)).shortfall is None
    except SolverError as error:
        if type(error) is not SolverError:
            raise  # a busy machine says nothing about these settings
        return False


def _least(plan: Plan, name: str) -> dict[str, Any]:
    """The least looser value of this setting that reaches the goal. Empty if none does."""
    looser = _looser(plan, name)
    if not looser or not _reaches(plan, {name: looser[-1]}):
        return {}
    first = bisect_left(looser[:-1], True, key=lambda value: _reaches(plan, {name: value}))
    return {name: looser[first]}


def _looser(plan: Plan, name: str) -> Sequence[Any]:
    if name == "years":
        return range(plan.years + 1, MOST_YEARS + 1)
    if name in ("drift_limit", "calf_rule"):
        return [_LIMITS_OFF[name]]
    steps = range(math.floor(getattr(plan, name) * _STEPS + 1e-9) + 1, _STEPS)
    return [*(step / _STEPS for step in steps), None]


def _together(plan: Plan, limits: Sequence[str]) -> Iterator[dict[str, Any]]:
    """All the years and no limits, and then as much of each taken back as the goal allows."""
    settings = {name: _LIMITS_OFF[name] for name in limits}
    settings |= {"years": MOST_YEARS} if plan.years < MOST_YEARS else {}
    if len(settings) < 2 or not _reaches(plan, settings):
        return
    for name in [*(name for name in reversed(limits)), *(settings.keys() & {"years"})]:
        others = {other: value for other, value in settings.items() if other != name}
        settings = others | (
            {} if _reaches(plan, others) else _least(replace(plan, **others), name)
        )
    yield settings


def _in_words(settings: Mapping[str, Any]) -> Message:
    first, *others = (_setting_in_words(*each) for each in settings.items())
    for other in others:
        first = Message("{first} and {other}", first=first, other=other)
    return first


def _setting_in_words(name: str, value: Any) -> Message:
    if name == "years":
        return Message("a plan of {years} years", years=value)
    if not value:
        return {
            "max_change": Message("no limit on the quota's yearly change"),
            "max_risk": Message("no limit on risk"),
            "max_mix_change": Message("no limit on the change in the mix"),
            "drift_limit": Message("no limit on cows per bull"),
            "calf_rule": Message("no cow-calf rule"),
        }[name]
    share = {"percent": round(100 * value)}
    return {
        "max_change": Message("a quota that may change by {percent}% a year", **share),
        "max_risk": Message("a risk of up to {percent}%", **share),
        "max_mix_change": Message("a mix that may change by {percent}% a year", **share),
    }[name]
