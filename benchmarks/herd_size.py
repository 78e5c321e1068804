"""How far the herd's estimated size can be trusted: on simulated herds, and on the register."""

import random
import statistics
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from benchmarks.backtest import load_areas
from moose_core import MooseError
from moose_core.planning import Estimate, Predators, fit_area
from moose_core.planning.estimation.cohort import balance
from moose_core.planning.estimation.series import to_series
from moose_core.planning.estimation.tuning import TUNING
from moose_core.records import AreaRecords, select_area
from tools.age_class_herd import KILLS_OF_A_TERRITORY
from tools.herd_simulator import HARD_CASES, Conditions, simulate_area

# Winter herds from Faun Naturforvaltning's cohort analyses of tooth-aged harvest.
PUBLISHED = (
    ("Ringerike", 2011, 1040),
    ("Ringerike", 2014, 860),
    ("Søndre Land", 2014, 530),
    ("Hjartdal", 2012, 460),
)
CUT_YEARS = range(2000, 2021, 3)
# The model was developed on the seeds below this.
FIRST_SEED = 1000
_COHORT_YEARS, _CALF_SHARE = 8, 0.3


def last_winters(
    conditions: Conditions, herds: int, *, knows_of_wolves: bool = False
) -> Iterator[tuple[Estimate, float, int]]:
    """The fitted, the plainly reconstructed and the true last winter herd of each that fits."""
    for seed in range(FIRST_SEED, FIRST_SEED + herds):
        records, truth = simulate_area(seed, cows=(200, 500, 2000)[seed % 3], conditions=conditions)
        try:
            wolves = guessed_territories(conditions, truth, seed) if knows_of_wolves else 0.0
            fit = fit_area(records, predators=Predators(wolves))
        except MooseError:
            continue
        last = fit.next_year - 1
        yield fit.winter_herd[last], plain_cohort(records), max(truth[last], 1)


def guessed_territories(conditions: Conditions, truth: dict[int, int], seed: int) -> float:
    """As many as would make the herd's kills, misjudged by about 30%."""
    share = _CALF_SHARE * conditions.calves_killed + (1 - _CALF_SHARE) * conditions.adults_killed
    kills = share * statistics.fmean(truth.values())
    return kills / KILLS_OF_A_TERRITORY * random.Random(seed).lognormvariate(0, 0.3)


def plain_cohort(records: AreaRecords) -> float:
    """The winter herd that the last years' calves and harvest imply, with no filter."""
    last = records.years[-1].year
    series = to_series(records, range(last - _COHORT_YEARS + 1, last + 1), last)
    share = float(balance(series, TUNING).share_shot)
    return float(series.shot[-3:].sum(axis=1).mean()) * (1 - share) / share


def until(area: AreaRecords, year: int) -> AreaRecords:
    return replace(area, years=tuple(row for row in area.years if row.year <= year))


def report_simulated(herds: int = 60) -> None:
    print(f"Last winter herd over the true one, in {herds} simulated areas of each kind")
    print("  kind                fitted  fit  plain cohort  in 80% interval  interval too high")
    inside, too_high = [], []
    for kind, conditions in (HARD_CASES | {"wolves given": HARD_CASES["heavy predation"]}).items():
        results = list(last_winters(conditions, herds, knows_of_wolves=kind == "wolves given"))
        inside += (covered := [fit.low <= true <= fit.high for fit, _, true in results])
        too_high += (above := [true < fit.low for fit, _, true in results])
        ratio = statistics.median(fit.median / true for fit, _, true in results)
        plain = statistics.median(cohort / true for _, cohort, true in results)
        print(
            f"  {kind:19} {len(results):6} {ratio:4.2f} {plain:13.2f}"
            f" {statistics.fmean(covered):16.0%} {statistics.fmean(above):18.0%}"
        )
    print(f"  all {statistics.fmean(inside):57.0%} {statistics.fmean(too_high):18.0%}")


def report_published(areas: Sequence[AreaRecords]) -> None:
    print("Winter herd: published, plain cohort reconstruction, and the fit with its 80% interval")
    for name, year, published in PUBLISHED:
        records = until(select_area(areas, name), year)
        herd = fit_area(records).winter_herd[year]
        print(
            f"  {name} {year}: {published}, {plain_cohort(records):.0f}, "
            f"{herd.median:.0f} ({herd.low:.0f}–{herd.high:.0f})"
        )


def report_register(areas: Sequence[AreaRecords]) -> None:
    outcomes: Counter[str] = Counter()
    slowest = 0.0
    for records in (until(area, year) for area in areas for year in CUT_YEARS):
        started = time.process_time()
        try:
            outcomes["disagrees" if fit_area(records).disagreements else "checked fit"] += 1
        except MooseError:
            outcomes["refused"] += 1
        slowest = max(slowest, time.process_time() - started)
    print(f"Every area, cut at every third year from 2000: {dict(outcomes)}")
    print(f"Slowest fit: {slowest:.2f} s of processor time")


def main() -> None:
    report_simulated()
    if loaded := load_areas():
        areas = [*loaded[0], *loaded[1]]
        report_published(areas)
        report_register(areas)


if __name__ == "__main__":
    main()
