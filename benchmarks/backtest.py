"""The forecast against simpler guesses on Norwegian municipalities.

`python -m benchmarks.backtest` prints the back-test. With `tune mean_reversion`, `tune filter` or
both words, it re-estimates that group of the shared tuning.
"""

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path

from moose_core import MooseError
from moose_core.planning.estimation.backtest import HORIZON, Trial, score_by_year, trials_from
from moose_core.planning.estimation.breaks import find_breaks, underreported_years
from moose_core.planning.estimation.series import observed_indices
from moose_core.planning.estimation.tuning import TUNING
from moose_core.records import AreaRecords, read_records
from tools.calibration import GROUPS, Windows, calibrate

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
    trials: list[Trial] = []
    refused = 0
    for window in chosen:
        try:
            trials += trials_from(*window)
        except MooseError:
            refused += 1
    areas = len({area.area for area, _ in chosen})
    print(f"{title}: {areas} areas, {len(chosen)} fits, {refused} refused")
    print("  index            ahead  error  ratio  smoothing  harvest as now  in 80% interval")
    for index, by_year in score_by_year(trials).items():
        for ahead, (score, smoothing, as_now) in by_year.items():
            print(
                f"  {index:16} {ahead:5} {score.error:6.3f} {score.ratio:6.2f}"
                f" {smoothing / score.naive_error:10.2f} {as_now / score.naive_error:15.2f}"
                f" {score.coverage:16.0%}"
            )


def main() -> None:
    if not (loaded := load_areas()):
        return
    steady, others = loaded
    print("Mean absolute log error, and its ratio to that of “same as last year”")
    report("At least 50 shot in all of 1996–2020", windows(steady, LAST_FITTED_YEARS, 50))
    report("Others (at least 20 shot)", windows(others, LAST_FITTED_YEARS, 20))


def is_plain(area: AreaRecords, fitted: range) -> bool:
    """Whether the window and the years after it have no break and no incomplete year."""
    doubtful = {
        *(each.year for each in find_breaks(area)),
        *underreported_years(area),
        *(row.year for row in area.years if row.incomplete),
    }
    return doubtful.isdisjoint(range(fitted.start, fitted.stop + HORIZON))


def tune(groups: Sequence[str]) -> None:
    if not (loaded := load_areas()):
        return
    chosen = [each for each in windows(loaded[1], range(2000, 2015), 20) if is_plain(*each)]
    print(f"Tuning on {len(chosen)} windows from {len({area.area for area, _ in chosen})} areas")
    for name, value in asdict(calibrate(Windows(chosen), groups=groups)).items():
        if value != getattr(TUNING, name):
            print(f"{name} = {value:.3g}")


if __name__ == "__main__":
    tune(sys.argv[2:] or GROUPS) if sys.argv[1:2] == ["tune"] else main()
