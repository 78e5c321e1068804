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
    """A plan's quotas, and what they lead to. Herds are in animals.

    Attributes:
        years: The year of each hunt.
        herd_now: The herd before the first hunt: as typed, or the fit's medians.
        winter_herd_now: All animals left after a hunt as it is today.
        goal: What the quotas aim for.
        floor: The lowest acceptable winter herd.
        planned: The plan's quotas and their futures.
        as_now: The same futures with today's harvest every year.
        scenario: This area as a herd scenario, as `area_scenario` gives it.
        notes: What a reader should know before using the quotas.
    """

    years: tuple[int, ...]
    herd_now: Stages[float]
    winter_herd_now: float
    goal: Goal
    floor: float
    planned: Outlook
    as_now: Outlook
    scenario: Scenario
    notes: tuple[Message, ...]


def make_plan(plan: Plan) -> PlanResult:
    """Choose quotas in whole animals that steer the herd to the goal, and simulate them.

    The same plan always gives the same result. Safe to call from many threads.

    Raises:
        InputError: The records are too few, the fitted herd disagrees with them, or a goal for
            density lacks the area's size.
        SolverError: The herd or its optimum cannot be calculated.
    """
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
                *starting.notes,
                *quota_notes(plan, starting, quotas),
                *goal_notes(plan, starting, goal, quotas),
            ),
        )
