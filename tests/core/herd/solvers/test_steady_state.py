import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, reject, settings

from moose_core import InputError, optimal_path, solve
from moose_core.herd.equilibria import equilibrium_stock
from moose_core.herd.model import HerdModel
from moose_core.herd.norway import HARVEST_RATES
from moose_core.herd.parameters import by_stage, rescaled
from moose_core.herd.stages import Stages
from moose_core.scenario import Scenario
from tests.core.herd import paper
from tests.strategies import guarded_scenarios, scenarios


def norway(regime="OM", **parameters):
    return Scenario.parse({"regime": regime, "parameters": parameters})


def trophy(**parameters):
    parameters = {"trophy_market": True, **parameters}
    return Scenario.parse({"preset": "district", "regime": "LO", "parameters": parameters})


def test_overall_management_is_the_cost_benefit_papers_table_2():
    assert solve(norway()).stock == pytest.approx((39_010, 25_800, 48_530, 13_040), rel=1e-3)


def test_recreation_matches_an_independent_solver():
    state = solve(norway(recreation_value=5000))
    assert state.stock == pytest.approx((41_885, 27_815, 55_633, 14_792), abs=1)
    assert state.accounts.objective == pytest.approx(303.16e6, abs=0.005e6)
    assert state.harvest_rate.male == pytest.approx(0.89, abs=0.005)
    assert state.to_dict()["recreation"] == pytest.approx(5000 * state.harvest.total)


@pytest.mark.parametrize("regime", ["LO", "LOF"])
def test_recreation_is_in_every_surplus_but_moves_only_overall_management(regime):
    without, counted = solve(norway(regime)), solve(norway(regime, recreation_value=5000))
    assert counted.stock == pytest.approx(without.stock)
    assert counted.accounts.objective == pytest.approx(without.accounts.objective)
    assert counted.accounts.surplus - without.accounts.surplus == pytest.approx(
        5000 * without.harvest.total
    )


def test_discounting_at_five_percent_shrinks_the_herd():
    state = solve(norway(discount_rate=0.05))
    assert state.stock == pytest.approx((36_321, 23_964, 43_454, 11_812), rel=2e-4)


def test_no_herd_is_best_when_meat_is_cheap():
    state = solve(norway(meat_price=30))
    assert (state.status, sum(state.stock), state.accounts.surplus) == ("extinct", 0, 0)


def test_a_hard_policy_wipes_out_the_herd():
    assert solve(norway(**by_stage("fixed_rate", [0.5] * 4))).status == "extinct"
    assert solve(norway(fixed_rate_female=0.6)).status == "extinct"


def test_a_herd_that_may_not_be_shot_down_is_kept_at_a_loss():
    state = solve(norway(meat_price=10, max_harvest_rate=0.1))
    assert (state.status, state.stable) == ("optimal", True)
    assert state.accounts.surplus < 0


def test_effort_costs_have_two_optima_and_the_better_wins():
    state = solve(norway("LOF", effort_cost=10))
    assert state.accounts.objective == pytest.approx(268.6e6, abs=0.05e6)
    assert state.rivals[0].accounts.objective == pytest.approx(266.9e6, abs=0.05e6)


def test_the_quality_effect_has_two_optima_at_dearer_meat():
    state = solve(trophy(meat_price=60))
    assert state.stock.male == pytest.approx(940, rel=0.01)
    assert state.rivals[0].stock.male == pytest.approx(4700, rel=0.02)


def test_bulls_for_meat_beside_trophies():
    state = solve(trophy(trophy_quality_effect=0, trophy_with_meat=True))
    assert (state.trophies, state.trophy_price) == pytest.approx((195, 20_250))
    assert state.accounts.objective == pytest.approx(8_552_000, abs=500)


def test_resizing_the_area_scales_the_answer():
    whole = norway("LOF", effort_cost=50, browsing_convexity_male=0.05)
    part = whole.changed(**rescaled(whole.values, 800))
    assert np.multiply(solve(part).stock, 100) == pytest.approx(solve(whole).stock, rel=1e-5)


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"fixed_rate_calf": 0, "fixed_rate_female": 0.1}, "cow-calf rule"),
        ({"uniform_harvest": True, "fixed_rate_calf": 0.1, "fixed_rate_male": 0.2}, "differ"),
        ({"trophy_market": True, "trophy_quality_effect": 0.01}, "quality effect"),
    ],
)
def test_settings_that_contradict_each_other_are_named(parameters, cause):
    with pytest.raises(InputError, match=cause):
        solve(norway(**parameters))


def solved_or_rejected(scenario):
    try:
        return solve(scenario)
    except InputError:
        reject()


@settings(max_examples=300)
@given(scenarios())
def test_the_answer_is_a_feasible_equilibrium(scenario):
    state, values = solved_or_rejected(scenario), scenario.values
    json.dumps(state.to_dict(), allow_nan=False)
    rates = state.harvest_rate
    after = paper.next_stock(values, state.stock, rates)
    assert after == pytest.approx(state.stock, abs=1e-6 * sum(state.stock))
    assert paper.keeps_safeguards(values, state.stock, rates, spare=1e-6 * sum(state.stock))
    if state.status == "extinct":
        return
    expected = paper.objective(values, scenario.regime, state.stock, rates)
    assert state.accounts.objective == pytest.approx(expected, rel=1e-9, abs=1e-3)
    if values["uniform_harvest"]:
        assert len(set(rates)) == 1
        return
    for stage, rate in rates._asdict().items():
        fixed = values[f"fixed_rate_{stage}"]
        assert 0 <= rate <= values["max_harvest_rate"] if fixed is None else rate == fixed
    if values["calf_rule"] and state.status == "optimal":
        assert state.harvest.female <= state.harvest.calf + 1e-6 * sum(state.stock)


def assert_unbeaten(scenario):
    state, herd = solved_or_rejected(scenario), HerdModel.of(scenario)
    random = np.random.default_rng(1)
    low, high = (np.array(herd.by_stage(end))[:, None] for end in ("lowest_rate", "highest_rate"))
    anywhere = low + (high - low) * np.clip(random.uniform(-0.2, 1.1, (4, 3000)), 0, 1) ** 2
    nearby = np.array(state.harvest_rate)[:, None] + random.normal(0, 0.01, (4, 500))
    rates = np.clip(np.hstack([anywhere, nearby]), low, high)
    rates = Stages(*(rates[[2] * 4] if herd.rules.uniform else rates))
    stock = equilibrium_stock(herd.biology, rates)
    if not state.stable and herd.rules.herd_floor and not herd.has_no_choice:
        lower = equilibrium_stock(herd.biology, rates, lower=True)
        stock, rates = Stages(*np.hstack([stock, lower])), Stages(*np.tile(rates, 2))
    allowed = paper.keeps_safeguards(scenario.values, stock, rates)
    if herd.rules.calf_rule:
        allowed &= rates.female * stock.female <= rates.calf * stock.calf
    values = paper.objective(scenario.values, scenario.regime, stock, rates)[allowed]
    best = state.accounts.objective
    assert np.all(values <= best + 1e-6 * abs(best) + 1e-3)


@settings(max_examples=200)
@given(scenarios(without=("discount",)))
def test_no_random_policy_beats_the_answer(scenario):
    assert_unbeaten(scenario)


@settings(max_examples=100)
@given(scenarios(without=("discount",), preset="district", trophy_market=True))
def test_no_random_policy_beats_the_trophy_answer(scenario):
    assert_unbeaten(scenario)


@settings(max_examples=150)
@given(guarded_scenarios(without=("discount",)))
def test_no_random_policy_within_the_safeguards_beats_the_answer(scenario):
    assert_unbeaten(scenario)


@settings(max_examples=25)
@given(scenarios(without=("fixed", "effort", "uniform", "trophy", "female_d", "male_e", "max_h")))
@pytest.mark.slow
def test_shadow_prices_are_what_one_more_animal_adds_to_the_path(scenario):
    """Left out: settings whose best path pulses, and so never rests at the steady state."""
    state = solved_or_rejected(scenario)
    # At a corner, one more animal and one fewer are worth different amounts.
    if state.status != "optimal" or state.harvest_rate.male > 0.98 or not state.stable:
        reject()
    spring = dict(zip(paper.STAGES[1:], state.stock[1:], strict=True))

    def value(stage, extra):
        start = {
            f"initial_{name}": count + extra * (name == stage) for name, count in spring.items()
        }
        return optimal_path(scenario.changed(years=200, **start)).present_value()

    step = 2e-3 * state.stock.male
    for stage in spring:
        slope = (value(stage, step) - value(stage, -step)) / (2 * step)
        scale = max(map(abs, state.shadow_price[:3]))
        assert getattr(state.shadow_price, stage) == pytest.approx(slope, abs=0.01 * scale)


def test_a_fixed_policys_shadow_prices_match_a_simulation():
    scenario = norway(**by_stage("fixed_rate", HARVEST_RATES), discount_rate=0.04, years=400)
    state = solve(scenario)
    _, yearlings, females, males = state.stock
    start = scenario.changed(initial_yearling=yearlings, initial_male=males)
    more, fewer = (optimal_path(start.changed(initial_female=females + n)) for n in (1, -1))
    slope = (more.present_value() - fewer.present_value()) / 2
    assert state.shadow_price.female == pytest.approx(slope, rel=1e-4)


@pytest.mark.parametrize("regime", ["LO", "LOF", "OM"])
def test_the_rules_price_is_the_gain_from_one_more_cow(regime):
    scenario = norway(regime)
    state, values = solve(scenario), scenario.values
    cow_shot = values["meat_price"] * values["weight_female"]
    cow_shot += values["browsing_cost_female"] * (regime != "LO")
    cow_shot += values["traffic_cost_female"] * (regime == "OM")
    cow_kept = values["survival_adult"] * state.shadow_price.female
    assert state.shadow_price.calf_rule == pytest.approx(cow_shot - cow_kept, rel=1e-5)
    assert solve(scenario.changed(calf_rule=False)).shadow_price.calf_rule == 0


def test_many_threads_get_the_answers_of_one():
    cases = [norway(meat_price=price, max_harvest_rate=0.98) for price in range(28, 100, 3)]

    def both(scenario):
        return solve(scenario).to_dict(), optimal_path(scenario).to_dict()

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(both, cases)) == [both(case) for case in cases]
