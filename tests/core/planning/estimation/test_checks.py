"""A fit that is at odds with its records gives no quota, and one that is given can be trusted."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks import herd_size
from benchmarks.backtest import load_areas
from moose_core import InputError
from moose_core.planning import Plan, fit_area, make_plan
from moose_core.planning.estimation.series import total_shot
from tests.sweep import swept
from tools.herd_simulator import HARD_CASES


def assert_no_quota(records, cause, **settings):
    with pytest.raises(InputError, match=cause):
        make_plan(Plan(records, **settings))


def test_a_count_too_low_for_the_harvest_is_named(case):
    records = case("count_far_below")
    notes = [str(note) for note in fit_area(records).notes]
    assert notes[0].startswith("The count and the records disagree: 140 moose")
    (caveat,) = (note for note in notes if "pin its size only weakly" in note)
    assert "can be too high" in caveat and "a reliable winter count" in caveat
    assert_no_quota(records, "No quota is given. The count and the records disagree")


def test_a_last_count_far_from_the_earlier_ones_is_named(case, edited):
    records = edited(case("counts_light_harvest"), lambda year: year == 2023, survey_count=700)
    assert_no_quota(records, "700 moose were counted after the 2023 hunt")


def test_a_harvest_that_the_herd_could_not_yield_is_named(example, edited, with_harvests):
    assert_no_quota(edited(example, lambda year: year == 2024, shot_male=1500), "shot in 2024")
    assert_no_quota(with_harvests(example, [(200, 200, 150, 200)] * 2), "could not have yielded")


@pytest.mark.parametrize("yearly", [1.4, 1.8, 2.2])
def test_sightings_that_no_herd_fits_are_named(yearly, example):
    rows = (replace(r, effort=r.effort / yearly ** max(r.year - 2021, 0)) for r in example.years)
    assert_no_quota(replace(example, years=tuple(rows)), "sightings disagree")


def test_early_years_that_no_herd_fits_are_left_out_unless_chosen(example, edited, last_winter):
    records = edited(example, lambda year: year == 2013, shot_male=1500)
    assert last_winter(records).median == pytest.approx(last_winter(example).median, rel=0.1)
    assert "estimate starts in 2014" in str(fit_area(records).cautions[0])
    assert_no_quota(records, "shot in 2013", first_fitted_year=2011)


def test_the_interval_holds_for_herds_that_break_the_assumptions():
    results = {kind: list(herd_size.last_winters(HARD_CASES[kind], 12)) for kind in HARD_CASES}
    every = [result for of_kind in results.values() for result in of_kind]
    assert len(every) > 0.95 * 12 * len(HARD_CASES)
    assert 0.72 <= np.mean([fit.low <= true <= fit.high for fit, _, true in every]) <= 0.88
    # Too many moose is the dangerous error.
    assert np.mean([true < fit.low for fit, _, true in every]) <= 0.1
    for kind in ("5% shot", "30% shot"):
        assert 0.65 < np.median([fit.median / true for fit, _, true in results[kind]]) < 1.15


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cut_years", "fewest"), swept([([2018], 114), (herd_size.CUT_YEARS, 800)])
)
def test_every_real_area_gives_a_herd_that_bears_its_harvest_or_a_reason(
    shared_dir, cut_years, fewest
):
    fitted = 0
    for area in (area for group in load_areas() for area in group):
        for records in (herd_size.until(area, year) for year in cut_years):
            try:
                fit = fit_area(records)
            except InputError:
                continue
            fitted += not fit.disagreements
            for row in records.years:
                if row.year in fit.fitted_years and total_shot(row) >= 20:
                    assert fit.winter_herd[row.year].median > 0.7 * total_shot(row), area.name
    assert fitted > fewest


def test_a_steady_harvest_from_a_herd_that_may_be_gone_gives_no_quota(case, edited):
    records = case("steady_harvest_one_old_count")
    with pytest.raises(InputError, match="The count and the harvest disagree: 430 moose"):
        make_plan(Plan(records))
    assert not fit_area(edited(records, lambda year: year == 2015, survey_count=1500)).disagreements


def test_the_interval_reaches_further_down_unless_the_herd_is_counted(example, edited, last_winter):
    median, low, high = last_winter(example)
    assert median / low > 1.05 * high / median
    median, low, high = last_winter(edited(example, lambda year: year == 2025, survey_count=700))
    assert median / low == pytest.approx(high / median)
