"""Plans as they are run: plan, hunt, add the season, follow up, five times, on simulated herds.

`python -m benchmarks.closed_loop [HERDS [FIRST_SEED]]` compares ways of setting the quota on the
same herds and the same luck. Plans go through the public functions only.
"""

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from statistics import fmean, median, quantiles
from typing import NamedTuple

import moose_ui  # noqa: F401  (one maths thread, as in the dashboard and the command)
from moose_core import MooseError
from moose_core.planning import Plan, adopt, make_plan, opening_plan, with_new_records
from moose_ui.workers.processes import side_by_side, usable_cores
from tools.age_class_herd import AgeClassHerd

YEARS, NEAR, MOST_CHANGE = 5, 0.2, 0.2
# The planner was developed on the seeds below this.
FIRST_SEED = 10_000


class FollowedUp(NamedTuple):
    chance: float  # of the goal, as the plan first stated it
    risk: float  # of a winter below half, likewise
    refusals: int
    deep_cuts: int  # quotas that fell by more than the limit on change
    table_gaps: list[float]  # the printed table's quota against the follow-up's
    stated_gap: float


class Run(NamedTuple):
    end: float  # the true herd after the last hunt, over the one before the first
    lowest: float
    told: FollowedUp | None


def asked(herd: AgeClassHerd, change: float) -> Plan:
    return replace(opening_plan(herd.records), choice="own", goal="change", herd_change=change)


def followed_up(herd: AgeClassHerd, change: float) -> FollowedUp:
    plan = adopt(asked(herd, change))
    first = make_plan(plan)
    quota, refusals, deep_cuts, gaps = first.planned.quotas[0], 0, 0, []
    for season in plan.adopted.seasons[:-1]:
        last, record = quota.total, herd.hunt(quota)
        plan = with_new_records(plan, herd.records)
        try:
            quota = make_plan(plan).planned.quotas[0]
            plan = adopt(plan)
        except MooseError:
            refusals += 1  # the committee then repeats last year's quota
            continue
        deep_cuts += quota.total < (1 - MOST_CHANGE) * last - 1e-9
        gaps.append(abs(_from_table(season, record, last) / max(quota.total, 1) - 1))
    herd.hunt(quota)
    chances = first.planned.chance_of_goal, first.planned.chance_below_floor
    return FollowedUp(*chances, refusals, deep_cuts, gaps, first.rule.table_gap)


def by_the_table(herd: AgeClassHerd, change: float) -> None:
    """A committee that has only the document."""
    seasons = adopt(asked(herd, change)).adopted.seasons
    total = seasons[0].quota.total
    for season in seasons:
        record = herd.hunt([n * total / max(season.quota.total, 1) for n in season.quota])
        total = _from_table(season, record, total)


def _from_table(season, record, last: float) -> float:
    if season.rule is None:
        return last
    is_seen = season.rule.indicator == "seen_per_effort"
    found = record.seen_total / record.effort if is_seen else record.survey_count
    return season.rule.quota(found, last, MOST_CHANGE) if found else last


def unchanged(herd: AgeClassHerd, change: float) -> None:
    for quota in make_plan(replace(asked(herd, change), follows_rule=False)).planned.quotas:
        herd.hunt(quota)


def rule_of_thumb(herd: AgeClassHerd, change: float) -> None:
    """Today's harvest times (I / W)^1.5 (I / I₀)^0.5, for sightings I that should be at W."""

    def seen() -> float:
        return fmean(row.seen_total / row.effort for row in herd.records.years[-2:])

    recent = herd.records.years[-3:]
    stages = ("shot_calf", "shot_yearling", "shot_female", "shot_male")
    usual = [fmean(getattr(row, stage) for row in recent) for stage in stages]
    first = seen()
    for year in range(1, YEARS + 1):
        wanted = first * (1 + change * year / YEARS) ** 0.8
        factor = min(max((seen() / wanted) ** 1.5 * (seen() / first) ** 0.5, 0.4), 1.8)
        herd.hunt([factor * each for each in usual])


def run(policy: Callable, change: float, kind: dict, seed: int) -> Run | None:
    """None if the herd is refused a plan from the start."""
    herd = AgeClassHerd(seed, **kind)
    try:
        told = policy(herd, change)
    except MooseError:
        return None
    start, *later = herd.winter_herds[-YEARS - 1 :]
    return Run(later[-1] / start, min(later) / start, told)


def rows(herds: int, first_seed: int) -> Iterator[str]:
    trials = [
        ("the plan, followed up", followed_up, {}),
        ("its printed table alone", by_the_table, {}),
        ("the rule of thumb", rule_of_thumb, {}),
        ("fixed quotas", unchanged, {}),
        ("the plan, yearly counts too", followed_up, {"count_interval": 1}),
        ("the plan, counts alone", followed_up, {"count_interval": 1, "is_seen": False}),
    ]
    for name, policy, kind in trials:
        for change in (0.0, -0.25):
            # The trials with counts are there for comparison, and take as long as all the others.
            seeds = range(first_seed, first_seed + (herds // 4 if kind else herds))
            work = partial(run, policy, change, kind)
            yield summary(name, change, list(side_by_side(work, seeds, usable_cores())))


def summary(name: str, change: float, runs: list[Run | None]) -> str:
    """A herd that is refused a plan counts as missing the goal."""
    made = [each for each in runs if each]
    gaps = [each.end / (1 + change) - 1 for each in made]
    row = (
        f"  {name:28} {change:+5.0%} {sum(abs(gap) <= NEAR for gap in gaps) / len(runs):7.1%}"
        f" {fmean(each.end < 0.5 for each in made):7.1%} {median(gaps):+6.1%}"
        f" {fmean(each.lowest < 0.5 for each in made):6.1%} {len(runs) - len(made):7}"
    )
    if not (told := [each.told for each in made if each.told]):
        return row
    chances, risks, refusals, deep_cuts, gaps, stated_gaps = zip(*told, strict=True)
    return (
        f"{row} {fmean(chances):7.1%} {fmean(risks):5.1%} {sum(refusals):8}"
        f" {fmean(deep_cuts) / (YEARS - 1):9.1%} {quantiles(chain(*gaps), n=5)[-1]:9.1%}"
        f" {fmean(stated_gaps):6.1%}"
    )


def main(herds: int = 400, first_seed: int = FIRST_SEED) -> None:
    print(f"{herds} herds. Aims: 85% and 75% on goal, 3% halved, the chance within 10 points")
    print(
        f"  {'':29} goal on goal  halved   miss lowest no plan  chance  risk no quota deep cuts"
        " table gap stated"
    )
    for row in rows(herds, first_seed):
        print(row, flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
