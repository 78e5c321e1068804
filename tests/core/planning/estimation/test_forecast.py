import csv
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from moose_core import InputError
from moose_core.planning import INDICES, Plan, fit_area, forecast_csv, make_plan
from tools.herd_simulator import simulate_area

HARVEST = np.array([45, 55, 33, 50])


def rows_of(*areas):
    return list(csv.DictReader(forecast_csv(areas).text.splitlines()))


def test_each_later_year_with_a_harvest_gets_each_index(example, with_harvests):
    rows = rows_of(with_harvests(example, [HARVEST, [None] * 4, HARVEST]))
    assert list(rows[0]) == ["area", "year", "index", "median", "low", "high"]
    assert [(row["year"], row["index"]) for row in rows] == [
        (year, index) for year in ("2026", "2028") for index in INDICES
    ]
    assert all(0 < float(row["low"]) < float(row["median"]) < float(row["high"]) for row in rows)


@pytest.mark.parametrize("seed", range(4))
def test_shooting_more_lowers_the_herd_and_the_moose_seen_in_every_year(seed, with_harvests):
    records = simulate_area(seed).records
    fits = [fit_area(with_harvests(records, [k * HARVEST] * 3)) for k in (0, 0.5, 1, 1.1, 2, 5)]
    for lighter, heavier in pairwise(fits):
        for back in (1, 2, 3):
            year = lighter.next_year - back
            assert heavier.winter_herd[year].median < lighter.winter_herd[year].median
            seen = [fit.indices["seen_per_effort"][-back].estimate for fit in (heavier, lighter)]
            assert seen[0].median < seen[1].median


@pytest.mark.parametrize("closed", [False, True])
def test_a_quarter_more_shot_for_five_years_lowers_the_herd_by_a_fifth(closed, case, with_harvests):
    usual, more = (
        fit_area(
            with_harvests(case("full_season"), [(40 * k, None, 28 * k, 32 * k)] * 5), None, closed
        )
        for k in (1, 1.25)
    )
    assert more.winter_herd[2030].median < 0.8 * usual.winter_herd[2030].median
    seen = [fit.indices["seen_per_effort"][-1].estimate.median for fit in (more, usual)]
    assert seen[0] < 0.93 * seen[1]


def test_a_quota_has_more_effect_in_a_closed_area(example):
    def left(quota, closed):
        plan = Plan(example, goal="own", quotas=(quota.tolist(),) * 5, closed=closed)
        return make_plan(plan).planned.winter_herd.median[-1]

    heavy = (1.3 * HARVEST).round()
    assert left(heavy, True) / left(HARVEST, True) < 0.9 * left(heavy, False) / left(HARVEST, False)


def test_totals_alone_are_forecast_without_a_doubt_about_classes(case):
    text, notes = forecast_csv([case("totals_only")])
    assert (text.count(",2024,"), notes) == (3, ())


def test_a_harvest_that_empties_the_area_is_forecast_with_a_note(example, with_harvests):
    text, (note,) = forecast_csv([with_harvests(example, [4 * HARVEST] * 3)])
    assert text.count("\n") == 10
    assert "could not have yielded" in str(note)


def test_shooting_more_bulls_raises_cows_per_bull(example, with_harvests):
    usual, more = (
        fit_area(with_harvests(example, [shot] * 3)).indices["cows_per_bull"][-1].estimate.median
        for shot in (HARVEST, HARVEST * [1, 1, 1, 1.5])
    )
    assert more > 1.1 * usual


def test_the_plan_and_the_forecast_follow_the_same_herd(example, edited, with_harvests):
    records = edited(example, shot_yearling_male=None)
    plan = Plan(records, goal="own", years=3, quotas=(HARVEST.tolist(),) * 3)
    fan = make_plan(plan).planned.winter_herd
    forecast = fit_area(with_harvests(records, [HARVEST] * 3)).winter_herd
    for number, year in enumerate((2026, 2027, 2028)):
        assert fan.median[number] == pytest.approx(forecast[year].median, rel=0.03)
        assert fan.low[number] == pytest.approx(forecast[year].low, rel=0.1)
        assert fan.high[number] == pytest.approx(forecast[year].high, rel=0.1)


def test_an_area_with_too_little_is_skipped_among_others_and_refused_alone(example, with_harvests):
    short = replace(example, area="Short", name="Short", years=example.years[:2])
    text, (note,) = forecast_csv([short, with_harvests(example, [HARVEST])])
    assert text.count("\n") == 4
    assert str(note).startswith("Skipped Short")
    with pytest.raises(InputError, match="Short has 2"):
        forecast_csv([short])


def test_nothing_to_forecast_is_said(example):
    text, (note,) = forecast_csv([example])
    assert text == "area,year,index,median,low,high\n"
    assert "nothing to forecast" in str(note)


def test_an_area_name_stays_text_in_a_spreadsheet(example, with_harvests):
    assert rows_of(with_harvests(replace(example, area="=1+1"), [HARVEST]))[0]["area"] == "'=1+1"
