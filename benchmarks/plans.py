"""Whether the opening plan is one that a municipality could adopt, over the register.

`python -m benchmarks.plans` cuts the records at 2019, and then at other years as a check. Give
years as arguments to choose others. The limits are checked here, from the quotas and the fans.
"""

import statistics
import sys
import time
from collections.abc import Iterator, Sequence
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


def hunted(areas: Sequence[AreaRecords], year: int) -> list[AreaRecords]:
    """The records up to `year` of the areas that then shot at least 20 a year."""

    def shot_lately(area: AreaRecords) -> float:
        return sum(row.shot_total or 0 for row in area.years if row.year > year - RECENT_YEARS)

    cut = (until(area, year) for area in areas)
    return [area for area in cut if shot_lately(area) >= FEWEST_SHOT * RECENT_YEARS]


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


def main() -> None:
    if not (loaded := load_areas()):
        return
    print("The opening plan. For 2019: 95% adoptable, a median chance of 60%, in 120 seconds")
    print("  records to areas adoptable median chance seconds of processor  not adoptable")
    for year in map(int, sys.argv[1:] or CUT_YEARS):
        report([*loaded[0], *loaded[1]], year)


if __name__ == "__main__":
    main()
