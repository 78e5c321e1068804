"""The plan that a manager is first shown, and the plans that stand beside it."""

from collections.abc import Mapping
from dataclasses import replace

from moose_core.planning.quotas.settings import Choice, Plan, TypedHerd
from moose_core.records.model import AreaRecords
from moose_core.scenario import Scenario

OPENING_PRESET = "norway-2024"


def opening_plan(
    start: TypedHerd | AreaRecords, scenario: Scenario | Mapping[str, object] | None = None
) -> Plan:
    """A five-year plan to hold the herd, within limits that a municipality could adopt.

    A rule sets each later quota from what is then seen or counted. The total quota and the mix of
    stages change by at most 20% a year, the cows seen per bull do not drift upwards past two, and
    the chance of a winter below half of today's herd is at most 10%. It uses the area's own weights
    and collisions, and Norway's prices of 2024 unless given a `scenario`.
    """
    return Plan(
        start,
        Scenario.parse({"preset": OPENING_PRESET} if scenario is None else scenario),
        goal="hold",
        choice="hold",
        max_change=0.2,
        max_mix_change=0.2,
        drift_limit=2.0,
        max_risk=0.1,
        floor_share=0.5,
        local_prices=True,
        follows_rule=True,
        ratio_as_seen=True,
    )


def alternatives(plan: Plan) -> dict[Choice, Plan]:
    """The plan with each choice in force: `hold`, `step`, `as_now`, and `own` if it has one."""
    choices: list[Choice] = ["hold", "step", "as_now"]
    if plan.choice == "own" or plan.goal != "hold" or plan.quotas:
        choices.append("own")
    return {choice: replace(plan, choice=choice) for choice in choices}
