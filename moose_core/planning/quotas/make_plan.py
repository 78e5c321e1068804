"""From a plan to its quotas and what they lead to."""

from dataclasses import dataclass

from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages
from moose_core.messages import Message
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.quotas.futures import draw_futures, project
from moose_core.planning.quotas.futures_summary import Outlook, outlook_of
from moose_core.planning.quotas.goal import Goal, goal_of, scenario_at
from moose_core.planning.quotas.notes import goal_notes, quota_notes
from moose_core.planning.quotas.optimise import choose_quotas
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import starting_herd_of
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
        starting = starting_herd_of(plan)
        scenario = scenario_at(plan, starting)
    goal = goal_of(plan, scenario)
    floor = starting.winter_herd / 2 if plan.floor is None else plan.floor
    # Both meet the same futures, so that they differ by their quotas alone.
    draws = draw_futures(plan.seed)

    def outlook(quotas: tuple[Stages, ...]) -> Outlook:
        hunts = list(project(starting, quotas, draws))
        return outlook_of(
            quotas,
            hunts,
            prices=HerdModel.of(scenario),
            goal=goal,
            tolerance=plan.tolerance,
            floor=floor,
        )

    with checked_arithmetic():
        quotas = choose_quotas(plan, starting, goal)
        return PlanResult(
            years=tuple(range(starting.first_year, starting.first_year + plan.years)),
            herd_now=starting.herd,
            winter_herd_now=starting.winter_herd,
            goal=goal,
            floor=floor,
            planned=outlook(quotas),
            as_now=outlook((starting.usual_harvest,) * plan.years),
            scenario=scenario,
            notes=(
                *quota_notes(plan, starting, quotas),
                *goal_notes(plan, starting, goal, quotas),
                *starting.notes,
            ),
        )
