"""What a user should be told about a plan's goal and quotas."""

from collections.abc import Iterator, Sequence

from moose_core.herd.stages import STAGE_NAMES, STAGES, Stages
from moose_core.messages import Message
from moose_core.planning.quotas.futures import project
from moose_core.planning.quotas.goal import Goal
from moose_core.planning.quotas.optimise import allowed_totals
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd
from moose_core.policies import fixed_stages


def goal_notes(
    plan: Plan, starting: StartingHerd, goal: Goal, quotas: Sequence[Stages]
) -> Iterator[Message]:
    """What the goal rests on, and whether the quotas miss it."""
    if goal.optimum is not None:
        if fixed_stages(plan.scenario):
            yield Message("The scenario fixes some harvest rates, and the goal keeps them.")
        if goal.cows_per_bull is None:
            yield Message(
                "With these prices, rules and losses the goal is no herd at all. To keep moose "
                "in the area, choose another regime or set your own goal."
            )
            return
        yield Message(
            "The optimum depends on how crowded the area is today, which is largely an "
            "assumption. Read it as a direction more than as an exact number."
        )
    *_, last = project(starting, quotas)
    herd, ratio = sum(last.after.herd), last.after.cows_per_bull
    misses = ((herd, goal.winter_herd), (ratio, goal.cows_per_bull))
    if any(
        wanted and abs(reached - wanted) > plan.tolerance * wanted for reached, wanted in misses
    ):
        yield Message(
            "These quotas are not expected to reach the goal: they leave about {herd} moose and "
            "{ratio} cows per bull. It may take other quotas, more years or looser rules.",
            herd=round(float(herd)),
            ratio=round(float(ratio), 1),
        )


def quota_notes(plan: Plan, starting: StartingHerd, quotas: Sequence[Stages]) -> Iterator[Message]:
    """Where the quotas break the plan's rules, or exceed the herd."""
    last_total = sum(starting.usual_harvest)
    for number, (quota, hunt) in enumerate(zip(quotas, project(starting, quotas), strict=True)):
        year = str(starting.first_year + number)
        if plan.calf_rule and quota.female > quota.calf:
            yield Message(
                "Year {year} breaks the cow-calf rule: {cows} cows but only {calves} calves.",
                year=year,
                cows=quota.female,
                calves=quota.calf,
            )
        low, high = allowed_totals(last_total, plan.max_change)
        if not low <= sum(quota) <= high:
            yield Message(
                "Year {year} changes the total quota from {before} to {after}, which is more "
                "than your limit allows.",
                year=year,
                before=last_total,
                after=sum(quota),
            )
        last_total = sum(quota)
        for stage, wanted, present in zip(STAGES, quota, hunt.before, strict=True):
            if wanted > round(float(present)):
                yield Message(
                    "{stage} in year {year}: the quota is {quota}, but the herd is expected to "
                    "have only {present}.",
                    stage=Message(STAGE_NAMES[stage]),
                    year=year,
                    quota=wanted,
                    present=round(float(present)),
                )
