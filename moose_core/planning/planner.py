"""From a plan to its quotas and what they lead to."""

from dataclasses import dataclass

from moose_core.herd.model import Herd
from moose_core.herd.stages import Stages
from moose_core.messages import Message
from moose_core.planning.advice import goal_notes, quota_notes
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.goal import Goal, goal_of, scenario_at
from moose_core.planning.outlook import Outlook, outlook_of
from moose_core.planning.outset import outset_of
from moose_core.planning.plan import Plan
from moose_core.planning.projection import draw_futures, project
from moose_core.planning.quotas import choose_quotas
from moose_core.scenario import Scenario


@dataclass(frozen=True)
class PlanResult:
    years: tuple[int, ...]
    herd_now: Stages  # before the first hunt: as typed, or the fit's medians
    winter_herd_now: float
    goal: Goal
    floor: float
    planned: Outlook
    as_now: Outlook
    scenario: Scenario  # this area, for the other herd pages
    notes: tuple[Message, ...]


def make_plan(plan: Plan) -> PlanResult:
    """Safe to call from many threads."""
    with checked_arithmetic():
        outset = outset_of(plan)
        scenario = scenario_at(plan, outset)
    goal = goal_of(plan, scenario)
    floor = outset.winter_herd / 2 if plan.floor is None else plan.floor
    # Both meet the same futures, so that they differ by their quotas alone.
    draws = draw_futures(plan.seed)

    def outlook(quotas: tuple[Stages, ...]) -> Outlook:
        hunts = list(project(outset, quotas, draws))
        return outlook_of(
            quotas,
            hunts,
            prices=Herd.of(scenario),
            goal=goal,
            tolerance=plan.tolerance,
            floor=floor,
        )

    with checked_arithmetic():
        quotas = choose_quotas(plan, outset, goal)
        return PlanResult(
            years=tuple(range(outset.first_year, outset.first_year + plan.years)),
            herd_now=outset.herd,
            winter_herd_now=outset.winter_herd,
            goal=goal,
            floor=floor,
            planned=outlook(quotas),
            as_now=outlook((outset.usual_harvest,) * plan.years),
            scenario=scenario,
            notes=(
                *quota_notes(plan, outset, quotas),
                *goal_notes(plan, outset, goal, quotas),
                *outset.notes,
            ),
        )
