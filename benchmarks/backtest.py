"""The forecast against "same as last year" on Norwegian municipalities.

`python -m benchmarks.backtest` prints the back-test; with `tune` it re-estimates the shared tuning.
"""

import math
import os
import statistics
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path

from moose_core.planning.estimation.backtest import HORIZON, score, trials_from
from moose_core.planning.estimation.fit import fit_area
from moose_core.planning.estimation.series import observed_indices
from moose_core.planning.estimation.tuning import TUNING
from moose_core.records import AreaRecords, read_records
from tools.calibration import Windows, calibrate
from tools.herd_simulator import simulate_area

FILES = ("Elg_Felt.xls", "Elg_Sett.xls")
FITTED_YEARS = 11
LAST_FITTED_YEARS = (2006, 2010, 2014)
Window = tuple[AreaRecords, range]


def load_areas() -> tuple[list[AreaRecords], list[AreaRecords]] | None:
    """The municipalities with at least 50 shot and effort in all of 1996–2020, and the others."""
    folder = os.environ.get("MOOSE_SHARED_DIR")
    paths = [Path(folder or "") / "data" / name for name in FILES]
    if not folder or not all(path.is_file() for path in paths):
        print(f"Skipped: set MOOSE_SHARED_DIR to a folder whose data/ has {' and '.join(FILES)}.")
        return None
    areas = read_records([(path.name, path.read_bytes()) for path in paths]).areas
    steady = [area for area in areas if is_recorded(area, range(1996, 2021), 50)]
    return steady, [area for area in areas if area not in steady]


def is_recorded(area: AreaRecords, years: range, fewest_shot: int) -> bool:
    recorded = {
        row.year
        for row in area.years
        if (row.shot_total or 0) >= fewest_shot and all(x > 0 for x in observed_indices(row))
    }
    return recorded.issuperset(years)


def windows(areas: Iterable[AreaRecords], lasts: Sequence[int], fewest_shot: int) -> list[Window]:
    return [
        (area, range(last - FITTED_YEARS + 1, last + 1))
        for area in areas
        for last in lasts
        if is_recorded(area, range(last - FITTED_YEARS + 1, last + HORIZON + 1), fewest_shot)
    ]


def report(title: str, chosen: list[Window]) -> None:
    print(f"{title}: {len({area.area for area, _ in chosen})} areas, {len(chosen)} fits")
    print("  index            forecasts  error  same as last year  ratio  in 80% interval")
    trials = [trial for window in chosen for trial in trials_from(*window)]
    for index, result in score(trials).items():
        print(
            f"  {index:16} {result.forecasts:9} {result.error:6.3f} {result.naive_error:18.3f}"
            f" {result.ratio:6.3f} {result.coverage:16.1%}"
        )


def report_simulated(herds: int = 90) -> None:
    errors, covered = [], []
    for seed in range(herds):
        records, truth = simulate_area(seed, cows=(100, 400, 2000)[seed % 3])
        for year, estimate in fit_area(records).winter_herd.items():
            errors.append(abs(math.log(estimate.median / truth[year])))
            covered.append(estimate.low <= truth[year] <= estimate.high)
    print(
        f"Winter herd of {herds} simulated areas: error {statistics.fmean(errors):.3f}, "
        f"{statistics.fmean(covered):.1%} in the 80% interval"
    )


def seconds_to_fit(area: AreaRecords) -> float:
    fit_area.cache_clear()
    started = time.perf_counter()
    fit_area(area)
    return time.perf_counter() - started


def main() -> None:
    if not (loaded := load_areas()):
        return
    steady, others = loaded
    print("Mean absolute log error, 1–3 years ahead (target: ratio below 1, aim 0.85; 72–88%)")
    report("At least 50 shot in all of 1996–2020", windows(steady, LAST_FITTED_YEARS, 50))
    report("Others, used for tuning (at least 20 shot)", windows(others, LAST_FITTED_YEARS, 20))
    report("The first set across the 2018 change in counting", windows(steady, [2016], 50))
    report_simulated()
    seconds = [seconds_to_fit(area) for area in steady]
    print(
        f"Fit on all years: median {statistics.median(seconds):.2f} s, "
        f"slowest {max(seconds):.2f} s (target 2 s)"
    )


def tune() -> None:
    if not (loaded := load_areas()):
        return
    chosen = windows(loaded[1], range(2000, 2017), 30)
    print(f"Tuning on {len(chosen)} windows from {len({area.area for area, _ in chosen})} areas")
    for name, value in asdict(calibrate(Windows(chosen))).items():
        if value != getattr(TUNING, name):
            print(f"{name} = {value:.3g}")


if __name__ == "__main__":
    tune() if sys.argv[1:] == ["tune"] else main()
