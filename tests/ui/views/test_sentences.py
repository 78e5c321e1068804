"""What the sentences claim."""

import pytest

from moose_ui.charts.to_plotly import to_plotly
from moose_ui.link import DEFAULTS
from moose_ui.views import evidence, migration, path, regimes, rule_costs, trophy
from moose_ui.views import lessons as teaching
from moose_ui.views.compare import Comparison, distinct_names
from moose_ui.views.lesson_file import lessons
from moose_ui.views.published_results import TABLE_TITLES, cases
from moose_ui.workers import cache

HERD, TROPHY, MIGRATION = DEFAULTS.values()


def test_every_difference_from_the_papers_is_explained():
    assert {case.table for case in cases()} == TABLE_TITLES.keys()
    assert "Of the 526 figures printed in the three papers, 477 agree" in evidence.answer()
    for case in cases():
        differs = any(row[-1] != "agrees" for row in evidence.case_table(case).rows)
        assert bool(evidence.case_notes(case)) == differs, case


def test_the_cost_of_the_cow_calf_rule():
    free, bound = (cache.herd_state(HERD.changed(calf_rule=rule)) for rule in (False, True))
    cost = (free.accounts.surplus - bound.accounts.surplus) / 1e6
    assert f"rule costs {cost:.3g} million NOK" in rule_costs.chart(HERD).caption


@pytest.mark.parametrize(
    ("view", "scenario", "note"),
    [
        (
            trophy,
            TROPHY.changed(meat_price=60),
            "very different herd is nearly as good: 4,710 bulls",
        ),
        (trophy, TROPHY.changed(meat_price=150), "Meat alone would pay"),
        (path, HERD.under("LOF").changed(effort_cost=50), "hunt in pulses"),
        (
            migration,
            MIGRATION.under("winter"),
            "exterminate area 2's residents would pay more: 761,000",
        ),
        (
            migration,
            MIGRATION.changed(damage_cost_2=3100),
            "Area 2's own herd is not worth keeping",
        ),
        (
            migration,
            MIGRATION.under("winter").changed(winter_price=6500, damage_cost_2=1500),
            "Every winter rate from 0% to 26% gives the same total",
        ),
    ],
)
def test_the_reader_is_told_what_to_know(view, scenario, note):
    assert note in " ".join(view.notes(scenario))


@pytest.mark.parametrize(
    ("view", "scenario", "reason"),
    [
        (regimes, HERD.changed(meat_price=30), "no lasting herd pays"),
        (regimes, HERD.changed(meat_price=47, discount_rate=0.05), "banking the money"),
        (trophy, TROPHY.changed(trophy_fixed_cost=2e7), "does not cover its costs"),
        (trophy, TROPHY.changed(trophy_unit_cost=40_000), "No trophy is worth selling"),
    ],
)
def test_an_empty_answer_gives_its_own_reason(view, scenario, reason):
    assert reason in view.answer(scenario)


def test_gains_and_losses_add_up():
    comparison = Comparison({"a": HERD.under("LO"), "b": HERD}, "a")
    *parties, everyone = (gains["b"] for *_rest, gains in comparison.parties())
    assert parties[0] < 0 < min(parties[1:])
    assert sum(parties) == pytest.approx(everyone)
    assert [row[0] for row in comparison.inputs_table().rows] == ["Regime"]


def test_scenarios_of_one_name_are_told_apart():
    named = [HERD.named(name) for name in ("A", "A (3)", "A")]
    assert len(set(distinct_names(named))) == 3


# The lessons' words say which way things move; the numbers are computed. These hold the words true.
@pytest.mark.parametrize(
    ("lesson", "step", "rises", "falls"),
    [
        ("who-pays", 1, ["surplus"], ["herd", "traffic_damage"]),
        ("who-pays", 2, ["surplus"], ["hunting_value", "traffic_damage"]),
        ("who-pays", 3, [], ["herd", "surplus"]),
        ("calf-rule", 1, ["harvest_calf"], ["objective"]),
        ("calf-rule", 2, ["harvest_yearling"], ["harvest_female"]),
        ("tipping-point", 1, ["tipping_females"], ["stock_female"]),
        ("tipping-point", 2, [], ["stock_female", "tipping_females"]),
        ("trophies", 1, ["objective"], ["harvest_male"]),
        ("trophies", 2, ["stock_male"], ["harvest_rate_male"]),
        ("winter-hunt", 1, ["profit_2"], ["profit_1", "stock_1"]),
        ("winter-hunt", 2, ["profit", "profit_2", "harvest_winter"], []),
    ],
)
def test_a_lessons_story_matches_the_model(lesson, step, rises, falls):
    before, after = (
        teaching.results(each.scenario) for each in lessons()[lesson].steps[step - 1 : step + 1]
    )
    assert all(after[name] > before[name] for name in rises)
    assert all(after[name] < before[name] for name in falls)


@pytest.mark.parametrize("lesson", lessons().values(), ids=lessons())
def test_a_lessons_chart_opens_on_the_steps_own_value(lesson):
    for index, step in enumerate(lesson.steps):
        active = to_plotly(teaching.chart(lesson, index).figure)["layout"]["sliders"][0]["active"]
        lever = teaching.levers(step.scenario.model)[lesson.lever]
        assert lesson.frames[active] == pytest.approx(lever.read(step.scenario))
