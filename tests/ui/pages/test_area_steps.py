"""The way through Your area, old links into it, and the plans side by side."""

import re
from pathlib import Path

import pytest

from moose_core.planning import alternatives, make_plan, open_plan
from moose_core.planning.quotas.starting_herd import starting_herd_of
from moose_core.policies import current_rates
from tests.ui.area.sheets import NEIGHBOURS, Desk
from tests.ui.driver import (
    alerts,
    answer_of,
    assert_sound,
    labelled,
    new_workspace,
    opened,
    tables_of,
    text_of,
)
from tests.ui.pages.moves import (
    adopted,
    click,
    enter,
    enter_in_grid,
    go,
    grid_fields,
    numbers,
    pick,
    plan_in,
    reopened,
    saved,
    step,
    step_of,
    visit,
)

RELEASED = Path(__file__).parents[2] / "released"
NAMES = ["Hold the herd", "A safe step", "Carry on as now", "My own plan"]


def example():
    work = new_workspace()
    work.use_example()
    return work


def test_next_leads_from_the_records_to_the_document():
    app = opened("area")
    assert (step_of(app), [each for each in app.button if "Next" in each.label]) == ("records", [])
    click(app, "Try the simulated example")
    assert [step_of(click(app, "Next")) for _ in range(4)] == ["fit", "goal", "plan", "document"]
    assert labelled(app.button, "Document (Word)")


def test_the_library_draws_empty_and_with_an_adopted_plans_quotas():
    empty = opened("area", view="library")
    assert_sound(empty)
    assert (alerts(empty), labelled(empty.button, "New area").disabled) == ([], False)
    app = adopted(opened("area", workspace=example(), view="plan"))
    ((title, rows),) = tables_of(click(click(app, "Your areas (1)"), "Adopted plans (1)")).items()
    assert title.startswith("Adopted on")
    quotas = make_plan(plan_in(app)).planned.quotas
    assert [numbers(row[1:]) for row in rows[1:]] == [[*each, each.total] for each in quotas]


def test_a_saved_goal_with_an_exact_balance_can_still_be_changed():
    work = new_workspace()
    work.change(choice="own", goal="own")
    app = enter(opened("area", view="goal", workspace=work), "Cows per bull", "1.5")
    assert plan_in(app).cows_per_bull == 1.5
    assert "and 1.5 cows per bull" in answer_of(app)


def test_a_visitor_who_comes_back_to_choose_an_area_stays_at_its_records():
    app = pick(opened("area", workspace=Desk(NEIGHBOURS)), "Area to plan for", "area:3421")
    assert (step_of(app), plan_in(app).start.name) == ("records", "Trysil")


@pytest.mark.parametrize(
    ("query", "step", "show"),
    [
        ({"view": "herd"}, "plan", "winter"),
        ({"view": "herd", "show": "male"}, "plan", "male"),
        ({"show": "stages"}, "plan", "stages"),
        ({"view": "quotas"}, "plan", "quotas"),
        ({"view": "chances"}, "plan", "chances"),
        ({"view": "money"}, "plan", "surplus"),
        ({"view": "money", "show": "accounts"}, "plan", "accounts"),
        ({"view": "table"}, "plan", "quotas"),
        ({"view": "table", "show": "herd"}, "plan", "herd"),
        ({"view": "records", "show": "cells"}, "records", "cells"),
        ({"view": "fit", "show": "backtest"}, "fit", "backtest"),
        ({"view": "fit", "show": "calves_per_cow"}, "fit", "calves_per_cow"),
    ],
)
def test_a_link_from_before_the_steps_shows_what_it_showed(query, step, show):
    app = opened("area", workspace=example(), **query)
    assert (alerts(app), step_of(app), labelled(app.selectbox, "Show").value) == ([], step, show)


# The quotas are those that version 1.2.0 gave.
@pytest.mark.parametrize(
    ("name", "quotas"),
    [
        ("1.2.0/records_plan.json", [(50, 17, 38, 91), (41, 9, 41, 96), (34, 0, 34, 77)]),
        ("1.0.0/records_plan.json", [(0, 0, 0, 80), (0, 0, 0, 71), (0, 0, 0, 68)]),
        (
            "1.0.0/typed_plan.json",
            [(55, 50, 52, 58), (69, 54, 69, 38), (72, 56, 72, 35), (74, 55, 74, 34)],
        ),
    ],
)
def test_a_plan_saved_by_a_release_keeps_its_quotas_and_prices(name, quotas):
    content = (RELEASED / name).read_bytes()
    app = reopened(content)
    fields = [each["text"] for each in grid_fields(app).values()]
    assert numbers(fields) == [count for quota in quotas for count in quota]
    again = saved(app)
    assert again.scenario == open_plan(content).scenario
    assert list(make_plan(again).planned.quotas) == quotas


def assert_side_by_side(app, names, chosen):
    heading, first_quota, herd_change, *_ = tables_of(app)["The plans side by side"]
    assert heading[1:] == [f"{name} (chosen)" if name == chosen else name for name in names]
    results = [make_plan(each).planned for each in alternatives(plan_in(app)).values()]
    assert numbers(first_quota[1:]) == [each.quotas[0].total for each in results]
    assert numbers(herd_change[1:]) == [round(100 * e.herd_change.median[-1]) for e in results]


def test_three_plans_stand_side_by_side_and_ones_own_is_a_fourth():
    app = opened("area", workspace=example(), view="goal")
    assert_side_by_side(app, NAMES[:3], chosen="Hold the herd")
    measures = " ".join(row[0] for row in tables_of(app)["The plans side by side"]).lower()
    assert all(word in measures for word in ("herd", "chance", "meat", "collisions", "surplus"))

    assert_side_by_side(pick(app, "Which plan?", "as_now"), NAMES[:3], chosen="Carry on as now")
    usual = make_plan(plan_in(app)).as_now.quotas[0]
    assert f"{usual.calf} calves, {usual.yearling} yearlings" in answer_of(app)

    change = labelled(pick(app, "Which plan?", "own").select_slider, "Change in the winter herd")
    change.set_value(next(each for each in change.options if each.startswith("10"))).run()
    assert plan_in(app).herd_change == 0.1
    assert_side_by_side(app, NAMES, chosen="My own plan")
    # It is kept for comparison when another is chosen.
    assert_side_by_side(pick(app, "Which plan?", "step"), NAMES, chosen="A safe step")


def test_a_typed_quota_makes_the_plan_ones_own():
    app = opened("area", workspace=example(), view="plan")
    suggested = make_plan(plan_in(app)).planned.quotas
    go(enter_in_grid(app, "Bulls to shoot in 2026", "13"), "goal")
    assert plan_in(app).quotas == (suggested[0]._replace(male=13),)
    assert_side_by_side(app, NAMES, chosen="My own plan")


def test_with_fixed_quotas_a_typed_one_makes_all_the_years_ones_own():
    work = example()
    work.change(follows_rule=False)
    app = opened("area", workspace=work, view="plan")
    suggested = make_plan(plan_in(app)).planned.quotas
    enter_in_grid(app, "Bulls to shoot in 2026", "13")
    assert plan_in(app).quotas == (suggested[0]._replace(male=13), *suggested[1:])


@pytest.mark.parametrize("offer", ["Allow", "Aim for"])
def test_a_button_brings_a_goal_within_reach(offer):
    work = example()
    work.change(choice="own", goal="change", herd_change=-0.3, years=2)
    app = opened("area", workspace=work, view="goal")
    assert answer_of(app).startswith("The goal cannot be reached")
    click(app, next(each.label for each in app.button if each.label.startswith(offer)))
    assert answer_of(app).startswith("Shoot")


def test_a_typed_fill_rate_gives_the_licences():
    app = opened("area", workspace=example(), view="plan")
    assert "Licences" not in tables_of(app)["Quotas"][0]
    heading, *rows = tables_of(enter(app, "Share of the licences", "50"))["Quotas"]
    assert heading[-2:] == ["In all", "Licences"]
    assert numbers(row[-1] for row in rows) == [2 * n for n in numbers(row[-2] for row in rows)]


def test_after_exploring_an_area_current_practice_is_its_own_harvest():
    assert "Norway's harvest rates" in text_of(opened("regimes"))
    app = opened("area", workspace=example(), view="document")
    starting = starting_herd_of(plan_in(app))
    visitor = click(app, "Explore this area").session_state["session"]
    shares = [shot / herd for shot, herd in zip(starting.usual_harvest, starting.herd, strict=True)]
    assert visitor.page == "regimes"
    assert list(current_rates(visitor.scenario)) == pytest.approx(shares, rel=1e-3)
    assert "your area's own harvest rates" in text_of(app)
    assert "Norway's harvest rates" not in text_of(app)


def test_a_typed_herd_with_a_moved_slider_and_an_edited_quota():
    app = step(enter(opened("area", view="fit"), "Cows", "341"), "Length of the plan", -2)
    assert "160 yearlings, 341 cows and 90 bulls" in text_of(
        pick(go(app, "plan"), "Show", "stages")
    )
    suggested, bulls = answer_of(app), f"Bulls to shoot in {plan_in(app).start.first_year}"
    enter_in_grid(pick(app, "Show", "quotas"), bulls, "13")
    assert re.search("Your own quota .* 13 bulls", answer_of(app))
    plan = saved(app)
    assert (plan.years, len(plan.quotas), plan.quotas[0].male) == (3, 1, 13)
    assert "The results still use 13 animals." in alerts(enter_in_grid(app, bulls, "-2"))[0]
    assert grid_fields(app)[bulls]["text"] == "-2"
    assert (answer_of(click(app, "Back to the suggested quotas")), alerts(app)) == (suggested, [])


def test_the_area_goes_to_the_other_pages_and_the_plan_stays_the_same():
    app = enter(opened("area", {"area:predator_losses"}, view="plan"), "Killed by predators", "15")
    plan, answer = saved(app), answer_of(app)
    click(go(app, "document"), "Explore this area on the other pages")
    assert re.search(r"from a herd of \d{3}:", answer_of(app))
    assert (answer_of(visit(app, "area")), saved(app)) == (answer, plan)


def test_a_goal_of_no_herd_leads_to_another_goal():
    app = pick(opened("area", view="goal", meat_price="1"), "Which plan?", "own")
    assert "There is no quota advice" in answer_of(click(pick(app, "Goal", "optimum"), "Next"))
    pick(click(app, "Choose another goal"), "Goal", "density")
    assert re.search("The goal is .*600 moose", answer_of(enter(app, "Winter density", "1")))


@pytest.mark.parametrize("label", ["Largest yearly change", "Floor, as a share"])
def test_the_sidebar_follows_a_limit_away_from_the_usual_and_back(label):
    def offers_reset(app):
        return "Use the usual limits" in [button.label for button in app.button]

    app = opened("area", {"area:calf_rule"}, example(), view="plan")
    assert [offers_reset(step(app, label, steps)) for steps in (1, 1, -2)] == [True, True, False]
