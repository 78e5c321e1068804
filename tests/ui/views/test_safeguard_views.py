"""What the pages say about the safeguards, current practice and the 2024 prices."""

import pytest

from moose_core import Scenario
from moose_core.herd.parameters import by_stage
from moose_core.policies import current_practice, with_rates
from moose_core.sensitivity.policy_map import map_row
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.views import (
    equilibrium,
    path,
    policy_map,
    regimes,
    rule_costs,
    safeguards,
    sensitivity,
    trophy,
)
from moose_ui.views.compare import Comparison
from moose_ui.views.reports import scenario_report
from moose_ui.workers.map_workers import MapRequest

HERD = Scenario.parse({})
GUARDED = HERD.changed(max_cows_per_bull=2, min_winter_herd=120_000)
OWN_RATES = (0.25, 0.3, 0.1, 0.35)
OWN = HERD.changed(**by_stage("current_rate", OWN_RATES))


def test_each_safeguard_is_priced_beside_the_cow_calf_rule():
    caption = rule_costs.chart(GUARDED).caption
    assert "the cow-calf rule costs 51.6 million NOK a year" in caption
    assert "at most 2 cows per bull costs 19.9 million NOK a year" in caption
    assert "keeping both costs 42.7 million NOK a year" in caption
    assert rule_costs.chart(HERD).caption.startswith(caption)


def test_a_safeguard_that_cannot_be_kept_leaves_the_other_costs():
    caption = rule_costs.chart(HERD.changed(min_winter_herd=900_000)).caption
    assert "900,000 animals in winter is not possible" in caption
    assert "at most 2 cows per bull costs" in caption


def test_the_curve_rises_to_the_free_surplus_and_marks_the_setting():
    chart = safeguards.curve(HERD.changed(max_cows_per_bull=2), "max_cows_per_bull")
    curve, mark = to_plotly(chart.figure)["data"]
    assert curve["y"] == sorted(curve["y"])
    assert (curve["y"][-1], *mark["y"]) == pytest.approx((132.15, 112.20), abs=0.005)
    assert "only below 3.7 cows per bull" in chart.caption


def test_hard_hunting_of_bulls_is_named_until_it_is_limited():
    assert "94% of the bulls" in safeguards.bull_warning(HERD)
    for scenario in (GUARDED, HERD.under("LO"), HERD.changed(meat_price=30)):
        assert safeguards.bull_warning(scenario) is None


def test_a_sweep_and_a_map_of_a_safeguard_that_is_off_explain_their_gaps():
    _, chart = sensitivity.sweep(HERD, "min_winter_herd", "surplus", (100_000, 700_000))
    assert "the area can hold only about 528,000" in chart.caption
    asked = MapRequest(HERD, "max_cows_per_bull", (2.0, 3.0), "min_winter_herd", (1e5, 9e5))
    grid = [map_row(*asked[:4], height) for height in asked.rows]
    assert "is 900,000 animals" in policy_map.view(asked, grid, "surplus")[1].caption


def test_given_rates_are_shown_even_when_they_break_a_safeguard():
    assert "Current practice breaks a safeguard" in " ".join(regimes.notes(GUARDED))
    policy = with_rates(GUARDED, (0.3, 0.3, 0.1, 0.6))
    assert "These rates break a safeguard" in " ".join(equilibrium.notes(policy, GUARDED))
    market = Scenario.parse({"preset": "district", "parameters": {"trophy_market": True}})
    assert trophy.states(market.changed(max_cows_per_bull=0.8))["No hunting"].status == "fixed"


@pytest.mark.parametrize(
    ("view", "parameters", "note"),
    [
        (path, {"min_winter_herd": 150_000}, "keeps it from year 1"),
        (regimes, {"meat_price": 30, "min_winter_herd": 50_000}, "to hold the smallest winter"),
        (regimes, {"current_rate_female": 0.4}, "Your area's own rates shoot more than"),
    ],
)
def test_the_reader_is_told(view, parameters, note):
    assert note in " ".join(view.notes(HERD.changed(**parameters)))


def test_current_practice_is_the_scenarios_own_harvest():
    assert regimes.states(OWN)["Current practice"].harvest_rate == OWN_RATES
    assert equilibrium.rates_of(OWN, "Current") == OWN_RATES
    for scenario, whose in ((HERD, "Norway's harvest rates"), (OWN, "your area's own")):
        comparison = Comparison({"a": current_practice(scenario), "b": scenario}, "a")
        assert whose in regimes.money_chart(scenario).caption
        assert whose in path.money_chart(scenario).caption
        assert whose in comparison.notes()[0]
    assert regimes.notes(OWN.changed(female_density_scale=70_000)) == []


def test_a_report_gives_the_sources_of_the_preset_in_use():
    report = scenario_report(Scenario.parse({"preset": "norway-2024"}))
    sources = {row[0]: row[-1] for row in report.tables[-1].rows}
    assert "Statskog" in sources["Meat price (p)"]
    assert "carried forward from 2007 to 2024" in report.paragraphs[-1]
    assert "not adjusted for inflation" not in report.paragraphs[-1]
