"""The ceiling on cows per bull and the floor under the winter herd."""

import itertools

import numpy as np
import pytest
from hypothesis import given, reject, settings

from moose_core import InputError, Scenario, optimal_path, solve
from moose_core.herd import norway
from moose_core.herd.parameters import by_stage, rescaled
from tests.core.herd import paper
from tests.strategies import guarded_scenarios

NORWAY = Scenario.parse({})
CURRENT = by_stage("fixed_rate", norway.HARVEST_RATES)
FEW_BULLS = {"initial_yearling": 3000, "initial_female": 40_000, "initial_male": 1000}


def kept(scenario, year):
    values = scenario.values
    spare = max(0.01, 1e-5 * values["female_density_scale"])
    return bool(paper.keeps_safeguards(values, year.stock, year.harvest_rate, spare))


@pytest.mark.parametrize(
    ("parameters", "millions", "stock", "bulls_shot"),
    [
        ({}, 132.15, (39_012, 25_799, 48_526, 13_043), 0.94),
        ({"max_cows_per_bull": 2}, 112.20, (36_456, 23_932, 39_930, 19_965), 0.55),
        (
            {"max_cows_per_bull": 2, "min_winter_herd": 120_000},
            89.42,
            (43_135, 28_599, 55_875, 27_937),
            0.46,
        ),
        (
            {"meat_price": 30, "min_winter_herd": 50_000},
            -28.18,
            (21_883, 14_371, 24_116, 8215),
            0.82,
        ),
    ],
)
def test_the_steady_state_matches_an_independent_solver(parameters, millions, stock, bulls_shot):
    state = solve(NORWAY.changed(**parameters))
    assert state.accounts.objective / 1e6 == pytest.approx(millions, abs=0.005)
    assert state.stock == pytest.approx(stock, abs=1)
    assert state.harvest_rate.male == pytest.approx(bulls_shot, abs=0.005)
    assert len(state.shadow_price) == 4


@pytest.mark.parametrize("discount_rate", [0, 0.05])
def test_safeguards_that_are_kept_anyway_change_nothing(discount_rate):
    free = NORWAY.changed(discount_rate=discount_rate)
    guarded = free.changed(max_cows_per_bull=5, min_winter_herd=30_000)
    assert solve(guarded).to_dict() == solve(free).to_dict()
    assert optimal_path(guarded).present_value() == pytest.approx(
        optimal_path(free).present_value(), rel=1e-6
    )


def test_the_floor_follows_the_size_of_the_area_and_stays_off_if_it_is_off():
    whole = NORWAY.changed(max_cows_per_bull=2, min_winter_herd=120_000)
    tiny = whole.changed(**rescaled(whole.values, 8))
    assert np.multiply(solve(tiny).stock, 1e4) == pytest.approx(solve(whole).stock, rel=1e-6)
    assert rescaled(NORWAY.values, 8)["min_winter_herd"] is None


@pytest.mark.parametrize("discount_rate", [0, 0.08])
def test_a_floor_below_any_lasting_herd_gives_the_smallest_that_lasts(discount_rate):
    state = solve(NORWAY.changed(meat_price=10, min_winter_herd=10, discount_rate=discount_rate))
    assert (state.status, state.harvest.total) == ("optimal", pytest.approx(0, abs=0.01))
    after = paper.next_stock(NORWAY.values, state.stock, state.harvest_rate)
    assert after == pytest.approx(state.stock, rel=1e-6)
    assert 10 < state.left.total < 1000


def test_a_floor_above_the_unhunted_herd_is_reached_by_thinning_the_cows():
    crowded = NORWAY.changed(calf_rule=False)
    unhunted = solve(crowded.changed(**by_stage("fixed_rate", [0] * 4))).left.total
    state = solve(crowded.changed(min_winter_herd=1.03 * unhunted))
    assert state.left.total == pytest.approx(1.03 * unhunted)
    assert state.harvest_rate.female > 0.01


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"min_winter_herd": 900_000}, "the area can hold only about 528,000"),
        ({"min_winter_herd": 100, "max_fertility": 0.1}, "No herd can last"),
        ({"min_winter_herd": 100, "fixed_rate_female": 0.6}, "fixed rates wipe out"),
        ({"min_winter_herd": 150_000, **CURRENT}, "fixed rates leave at most about 124,000"),
        ({"min_winter_herd": 400_000, "fixed_rate_male": 0.5}, "fixed rates leave at most"),
        ({"max_cows_per_bull": 2, **CURRENT}, "leave 3.65 cows per bull"),
        ({"max_cows_per_bull": 1, "fixed_rate_male": 0.9}, "With these fixed rates"),
        ({"max_cows_per_bull": 0.5, "uniform_harvest": True}, "Unselective hunting"),
        ({"max_cows_per_bull": 0.1, "max_harvest_rate": 0.3}, "No lasting herd has as few"),
        ({"max_cows_per_bull": 0.2, "min_winter_herd": 500_000}, "cannot both be kept"),
    ],
)
def test_safeguards_that_cannot_be_met_name_the_cause(parameters, cause):
    for solver in (solve, optimal_path):
        with pytest.raises(InputError, match=cause):
            solver(NORWAY.changed(**parameters))


def test_a_path_that_starts_within_the_safeguards_keeps_them_and_has_no_notes():
    scenario = NORWAY.changed(max_cows_per_bull=2, min_winter_herd=120_000)
    path = optimal_path(scenario)
    assert all(kept(scenario, year) for year in path.years)
    assert path.years[-1].stock == pytest.approx(solve(scenario).stock, rel=1e-4)
    assert path.to_dict()["notes"] == []


def test_a_small_herd_reaches_the_floor_as_soon_as_an_unhunted_one_and_says_when():
    scenario = NORWAY.changed(min_winter_herd=120_000, **FEW_BULLS)
    path = optimal_path(scenario)
    stock, arrival = path.years[0].stock, 0
    while sum(stock) < 120_000:
        stock, arrival = paper.next_stock(scenario.values, stock, [0] * 4), arrival + 1
    assert arrival > 2
    assert [kept(scenario, year) for year in path.years] == [n >= arrival for n in range(30)]
    (note,) = path.to_dict()["notes"]
    assert note.endswith(f"as fast as the rules allow, and keeps it from year {arrival}.")
    assert optimal_path(scenario.changed(years=1)).notes == path.notes


def test_no_bull_is_shot_until_the_ratio_is_mended():
    scenario = NORWAY.changed(max_cows_per_bull=2, **FEW_BULLS)
    path = optimal_path(scenario)
    early = list(itertools.takewhile(lambda year: not kept(scenario, year), path.years))
    assert early
    assert [year.harvest.male for year in early] == [0] * len(early)
    assert all(kept(scenario, year) for year in path.years[len(early) :])
    assert f"keeps it from year {len(early)}." in str(path.notes[0])


def test_no_herd_is_shot_below_the_floor_to_mend_the_ratio():
    scenario = NORWAY.changed(max_cows_per_bull=2, min_winter_herd=120_000, **FEW_BULLS)
    small = [year for year in optimal_path(scenario).years if year.stock.total < 120_000]
    assert small
    assert [year.harvest.total for year in small] == [0] * len(small)


def test_a_herd_that_is_shot_out_keeps_the_ratio_to_the_end():
    scenario = NORWAY.changed(meat_price=30, max_cows_per_bull=2)
    years = optimal_path(scenario).years
    assert years[-1].stock.total < 100
    assert all(kept(scenario, year) for year in years)


def test_a_plan_does_not_end_with_a_herd_that_cannot_keep_the_floor_later():
    overcrowded = NORWAY.changed(female_density_scale=1060, initial_female=88_900, years=130)
    scenario = overcrowded.changed(meat_price=0, min_winter_herd=905)
    assert all(kept(scenario, year) for year in optimal_path(scenario).years)


def test_a_starting_herd_that_dies_out_cannot_keep_a_floor():
    with pytest.raises(InputError, match="starting herd dies out"):
        optimal_path(NORWAY.changed(min_winter_herd=1000, initial_yearling=0, initial_male=0))


@settings(max_examples=25)
@given(guarded_scenarios(without=("trophy_market", "effort", "fixed")))
def test_a_path_keeps_the_safeguards_for_good_or_says_that_it_does_not(scenario):
    try:
        path = optimal_path(scenario)
    except InputError:
        reject()
    is_kept = [kept(scenario, year) for year in path.years]
    assert all(is_kept) or path.notes
    assert is_kept == sorted(is_kept)
    for year, following in itertools.pairwise(path.years):
        expected = paper.next_stock(scenario.values, year.stock, year.harvest_rate)
        assert following.stock == pytest.approx(expected, rel=1e-7, abs=1e-6)
