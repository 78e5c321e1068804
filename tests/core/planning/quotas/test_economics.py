from dataclasses import replace

import numpy as np
import pytest

from moose_core import Stages, solve
from moose_core.planning import (
    Plan,
    TypedHerd,
    area_economics,
    area_scenario,
    make_plan,
    opening_plan,
)

TYPED = TypedHerd(Stages(270, 200, 400, 200), Stages(60, 56, 50, 56))


def priced(plan, **values):
    return replace(plan, scenario=plan.scenario.changed(**values))


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"meat_price": 150},
        {"recreation_value": 5000},
        {"meat_price": 120, "max_cows_per_bull": 1.5},
    ],
    ids=str,
)
@pytest.mark.parametrize("start", ["opening", "plain", "typed"])
def test_the_peak_is_the_solvers_best_herd(opening, start, values):
    plans = {"opening": opening, "plain": Plan(opening.start), "typed": opening_plan(TYPED)}
    plan = priced(plans[start], **values)
    found, best = area_economics(plan), solve(area_scenario(plan))
    assert found.best == pytest.approx(best.left.total, abs=0.05 * found.today)
    assert 0.98 * best.accounts.surplus < found.at_best.surplus < 1.001 * best.accounts.surplus


def test_the_good_range_holds_just_the_herds_within_a_tenth_of_the_best(opening):
    found = area_economics(opening)
    low, high = found.good_range
    assert low < found.best < high
    for herd, surplus in zip(found.winter_herds, found.surplus, strict=True):
        is_good = surplus is not None and surplus >= 0.9 * found.at_best.surplus
        assert is_good == (low <= herd <= high)


def test_today_is_on_the_curve_and_its_terms_add_up(opening):
    found = area_economics(opening)
    today = found.at_today
    assert found.today == make_plan(opening).winter_herd_now
    assert found.surplus[found.winter_herds.index(found.today)] == today.surplus
    assert today.surplus == pytest.approx(
        today.hunting_value - today.browsing_damage - today.traffic_damage
    )


def test_the_band_is_narrowest_near_todays_herd(opening):
    found = area_economics(opening)
    crowded, usual, roomy = np.array([found.if_crowded, found.surplus, found.if_roomy], float)
    small, today, large = (found.winter_herds.index(found.today * n) for n in (0.5, 1, 1.5))
    # Today's calves per cow are known, so crowding says only how they change with the herd.
    assert crowded[large] < usual[large] < roomy[large]
    assert crowded[small] > usual[small] > roomy[small]
    assert abs(roomy - crowded)[today] < abs(roomy - crowded)[large]
    assert found.best_by_crowding[0] != found.best_by_crowding[1]


def test_no_herd_pays_at_a_low_price(opening):
    plan = priced(opening, meat_price=20)
    found = area_economics(plan)
    assert (found.best, found.at_best, found.good_range) == (None, None, None)
    assert found.at_today.surplus < 0
    assert solve(area_scenario(plan)).status == "extinct"


@pytest.mark.parametrize(("meat_price", "floor"), [(20, 300), (80, 810), (80, 1500)])
def test_a_floor_that_binds_is_the_best_herd(opening, meat_price, floor):
    plan = priced(opening, meat_price=meat_price, min_winter_herd=floor)
    found, best = area_economics(plan), solve(area_scenario(plan))
    assert found.best == found.good_range[0] == floor
    assert found.at_best.surplus == pytest.approx(best.accounts.surplus, rel=0.02)


def test_shrinking_a_herd_gives_one_off_meat_and_no_lasting_income(opening):
    plan = replace(opening, choice="own", goal="change", max_risk=None)
    cut, held, grown = (
        make_plan(replace(plan, herd_change=change)).planned for change in (-0.3, 0, 0.3)
    )
    assert cut.yields.one_off_meat_kg > 0 > grown.yields.one_off_meat_kg
    assert abs(held.yields.one_off_meat_kg) < 0.15 * cut.yields.one_off_meat_kg
    assert cut.total_money.hunting_value.median > held.total_money.hunting_value.median
    assert cut.yields.lasting_meat_kg < held.yields.lasting_meat_kg
    assert cut.yields.collisions < held.yields.collisions < grown.yields.collisions


def test_the_one_off_part_is_the_worth_of_the_fall_in_the_herd():
    # Ten cows more than today's harvest, at the paper's 150 kg and 75 NOK.
    usual, more = (
        make_plan(Plan(TYPED, years=1, quotas=((60, 56, cows, 56),))).planned for cows in (50, 60)
    )
    assert (usual.yields.one_off_meat_kg, more.yields.one_off_meat_kg) == (0, 1500)
    assert more.yields.one_off_income == 75 * 1500
    assert more.yields.lasting_meat_kg == usual.yields.lasting_meat_kg
    assert more.lasting_surplus.median[0] == pytest.approx(more.money.surplus.median[0] - 75 * 1500)


@pytest.mark.parametrize("from_records", [False, True])
def test_current_practice_in_the_areas_scenario_is_its_own_harvest(opening, from_records):
    plan = opening if from_records else opening_plan(TYPED)
    values, result = area_scenario(plan).values, make_plan(plan)
    rates = Stages(*(values[f"current_rate_{stage}"] for stage in Stages._fields))
    assert rates.times(result.herd_now) == pytest.approx(result.as_now.quotas[0], rel=1e-3)
