"""The quotas' fields, and the way back to the adopted plan."""

from dataclasses import replace

import pytest

from moose_core.planning import adopt, make_plan, save_plan
from tests.ui.driver import alerts, answer_of, labelled, opened, text_of
from tests.ui.pages.moves import (
    adopted,
    click,
    enter_in_grid,
    grid_edit,
    grid_fields,
    plan_in,
    reopened,
    saved,
    saved_file,
    send_edits,
)

BULLS, DIFFERS = "Bulls to shoot in 2026", "These are not the adopted quotas."


@pytest.fixture
def app():
    app = click(opened("area", view="records"), "Try the simulated example")
    return labelled(app.segmented_control, "Step").set_value("plan").run()


@pytest.mark.parametrize("text", ["0", "1000000000"])
def test_a_quota_goes_to_both_ends(app, text):
    assert plan_in(enter_in_grid(app, BULLS, text)).quotas[0].male == int(text)
    assert grid_fields(app)[BULLS]["text"] == text


@pytest.mark.parametrize("text", ["", "-2", "1.5", "10000000000", "<b>x</b>"])
def test_a_refused_quota_stays_in_its_field_and_changes_nothing(app, text):
    before = answer_of(app)
    field = grid_fields(enter_in_grid(app, BULLS, text))[BULLS]
    assert (field["text"], answer_of(app)) == (text, before)
    assert BULLS in field["problem"]
    assert BULLS in alerts(app)[0]


@pytest.mark.parametrize("edits", [None, 7, [7], [{"number": 1}]])
def test_edits_that_name_no_field_are_passed_over(app, edits):
    assert plan_in(send_edits(app, edits)).quotas == ()


@pytest.mark.parametrize("stray", [{"name": "quota:9:male"}, {"owner": "area-quotas area:901"}])
def test_and_so_are_those_for_another_year_or_area(app, stray):
    assert plan_in(send_edits(app, [grid_edit(app, BULLS, "3") | stray])).quotas == ()


def test_the_adopted_quotas_are_offered_once_others_are_shown(app):
    then = make_plan(saved(adopted(app))).planned.quotas
    assert DIFFERS not in text_of(app.run())
    assert DIFFERS in text_of(labelled(app.select_slider, "Length").set_value("1").run())
    assert make_plan(plan_in(click(app, "Back to the adopted plan"))).planned.quotas[0] == then[0]
    assert DIFFERS not in text_of(app)


def test_and_in_a_plan_that_is_opened_again(app):
    then = make_plan(plan_in(adopted(app))).planned.quotas
    again = enter_in_grid(reopened(saved_file(app)), BULLS, "13")
    assert make_plan(plan_in(click(again, "Back to the adopted plan"))).planned.quotas == then
    assert saved(again) == saved(app)


def test_and_where_an_earlier_version_suggested_others(app):
    plan = adopt(plan_in(app))
    first, *rest = plan.adopted.seasons
    first = replace(first, quota=first.quota._replace(calf=first.quota.calf + 1))
    earlier = replace(plan, adopted=replace(plan.adopted, seasons=(first, *rest)))
    app = click(reopened(save_plan(earlier).encode()), "Back to the adopted plan")
    assert saved(app).adopted.seasons[0].quota == first.quota
    assert make_plan(saved(app)).planned.quotas[0] == first.quota
