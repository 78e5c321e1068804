"""Whether the opening plan is one that a municipality could adopt, over the register.

`python -m benchmarks.plans` cuts the records at 2019, and then at other years as a check. Give
years as arguments to choose others. The limits are checked here, from the quotas and the fans.
"""

import statistics
import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import moose_ui  # noqa: F401  (one maths thread, as in the dashboard and the command)
from benchmarks.backtest import load_areas
from benchmarks.herd_size import until
from moose_core import MooseError
from moose_core.planning import PlanResult, fit_area, make_plan, opening_plan
from moose_core.records import AreaRecords

CUT_YEARS = (2019, 2016, 2013, 2010)
FEWEST_SHOT, RECENT_YEARS = 20, 3
MOST_CHANGE, MOST_RISK, COWS_PER_BULL = 0.2, 0.1, 2.0
_RATIO_ROUNDING, _SLIVER = 0.05, 1e-9


def hunted(areas: Sequence[AreaRecords], year: int, fewest: int = FEWEST_SHOT) -> list[AreaRecords]:
    """The records up to `year` of the areas that then shot at least so many a year."""

    def shot_lately(area: AreaRecords) -> float:
        return sum(row.shot_total or 0 for row in area.years if row.year > year - RECENT_YEARS)

    cut = (until(area, year) for area in areas)
    return [area for area in cut if shot_lately(area) >= fewest * RECENT_YEARS]


def faults(result: PlanResult) -> Iterator[str]:
    """What would keep a municipality from adopting the plan."""
    usual, planned = result.as_now.quotas[0], result.planned
    if planned.quotas[0].female > 1.5 * usual.female + 3:
        yield "cows in the first year"
    for last, quota in pairwise((usual, *planned.quotas)):
        if abs(quota.total - last.total) > MOST_CHANGE * last.total + _SLIVER:
            yield "total"
        same_mix = (animals * quota.total / max(last.total, 1) for animals in last)
        shifts = zip(quota, same_mix, strict=True)
        if any(abs(new - same) > MOST_CHANGE * same + 1 + _SLIVER for new, same in shifts):
            yield "mix"
    ceiling = max(COWS_PER_BULL, result.cows_per_bull_now)
    if max(planned.cows_per_bull.median) > ceiling + _RATIO_ROUNDING:
        yield "cows per bull"
    # A tenth of the futures lie below the fan's low edge, which is a change from their own today.
    if planned.chance_below_floor > MOST_RISK or min(planned.herd_change.low) < -0.5:
        yield "risk"
    if not all(check.kept for check in result.limits):
        yield "said to give way"


def report(areas: Sequence[AreaRecords], year: int) -> None:
    fit_area.cache_clear()
    started, used = time.perf_counter(), time.process_time()
    chances, failures = [], []
    for area in (chosen := hunted(areas, year)):
        try:
            result = make_plan(opening_plan(area))
        except MooseError:
            chances.append(0.0)
            failures.append(f"{area.name} (refused)")
            continue
        chances.append(result.planned.chance_of_goal)
        if found := dict.fromkeys(faults(result)):
            failures.append(f"{area.name} ({', '.join(found)})")
    print(
        f"  {year:10} {len(chosen):5} {1 - len(failures) / len(chosen):9.1%}"
        f" {statistics.median(chances):13.1%} {time.perf_counter() - started:7.0f}"
        f" {time.process_time() - used:12.0f}  {'; '.join(failures)}"
    )


def report_change(areas: Sequence[AreaRecords], year: int, change: float) -> None:
    """Whether those that shoot 50 a year get the change they ask for. A refusal is a miss."""
    ends, lands, seconds = [], [], []
    for area in (chosen := hunted(areas, year, 50)):
        fit_area.cache_clear()
        started = time.process_time()
        try:
            # A new name, so that nothing of an earlier plan for the area is used again.
            plan = opening_plan(replace(area, name=f"{area.name} {change}"))
            result = make_plan(replace(plan, choice="own", goal="change", herd_change=change))
        except MooseError:
            continue
        seconds.append(time.process_time() - started)
        ends.append(result.planned.herd_change.median[-1])
        last = result.planned.quotas[-1].total
        lands.append(abs(result.rule.holding_quota - last) <= MOST_CHANGE * last + 1)
    near = sum(abs(end - change) <= 0.05 for end in ends)
    print(
        f"  {year:10} {len(chosen):5} {change:+6.0%} {near / len(chosen):11.0%}"
        f" {sum(end * change < 0 for end in ends):9} {statistics.fmean(lands):5.0%}"
        f" {min(ends, key=abs):+8.0%} {statistics.median(seconds):7.2f} {max(seconds):7.2f}"
    )


def main() -> None:
    if not (loaded := load_areas()):
        return
    print("The opening plan. For 2019: 95% adoptable, a median chance of 60%, in 120 seconds")
    print("  records to areas adoptable median chance seconds of processor  not adoptable")
    for year in map(int, sys.argv[1:] or CUT_YEARS):
        report([*loaded[0], *loaded[1]], year)
    print("A change in the herd. Aims for a cut: 90% within five points, none the wrong way, 0.5 s")
    print("  records to areas change within five wrong way lands furthest seconds slowest")
    for year in map(int, sys.argv[1:] or CUT_YEARS):
        for change in (-0.25, 0.2):
            report_change([*loaded[0], *loaded[1]], year, change)


if __name__ == "__main__":
    main()
