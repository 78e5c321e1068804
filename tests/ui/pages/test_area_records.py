"""Files on their way in, the questions that they raise, and the settings of the estimate."""

import json

from tests.ui.area.sheets import CASES, FLOWN, NEIGHBOURS, OWN_SHEET
from tests.ui.driver import alerts, answer_of, caption_of, figures_of, labelled, opened, text_of
from tests.ui.pages.moves import click, enter, go, pick, saved, step, switch, upload


def with_case(name, unfold=()):
    return upload(opened("area", unfold), (name, (CASES / name).read_bytes()))


def questions_of(app):
    return " ".join(each.value for each in app.markdown)


def test_a_link_to_the_fit_asks_for_records():
    app = opened("area", view="fit", show="backtest")
    assert "Upload your area's records" in answer_of(app) and alerts(app) == []


def test_refused_files_lose_nothing():
    app = upload(opened("area"), ("own.csv", OWN_SHEET))
    assert "has no observations" in answer_of(app)
    before = saved(app)
    refused = {
        "*broken*.xlsx": (b"PK\x03\x04 and no more", "*broken*.xlsx cannot be read"),
        "plan.json": (json.dumps({"kind": "other"}).encode(), "not a quota plan"),
        "rain.csv": (b"Year,Rain\n2020,700\n", "another topic"),
    }
    for name, (content, reason) in refused.items():
        (alert,) = alerts(upload(app, (name, content)))
        assert reason in alert and saved(app) == before
    assert alerts(click(app, "Cancel this change")) == []


def test_columns_that_nobody_recognises_are_mapped_by_hand():
    app = upload(opened("area"), ("odd.csv", b"Year,Xyz\n2019,7\n2020,9\n"))
    assert alerts(pick(pick(app, "Column", "1"), "Read it as", "shot_calf")) == []
    assert [year.shot_calf for year in saved(app).start.years] == [7, 9]


def test_municipalities_are_added_up_sized_and_removed():
    app = upload(opened("area", {"area:sum"}), NEIGHBOURS)
    parts = labelled(app.multiselect, "Areas to add up")
    parts.set_value([each for each in parts.options if each.startswith(("Trysil", "Ringerike"))])
    click(enter(app.run(), "Name of the sum", "*Øst*"), "Add up")
    assert "Records: *Øst*" in text_of(app) and "Moose shot: 200 in 2019." in caption_of(app)
    assert labelled(app.text_input, "Size of the area, km²").value == ""
    next(each for each in app.button if "Use forest and bog" in each.label).click().run()
    plan = saved(app)
    assert "only approximates" in text_of(app)
    assert (plan.size_km2, plan.start.years[0].shot_calf) == (3770, 80)

    click(click(click(app, "Your areas (1)"), "Delete"), "Yes, delete")
    app.session_state["opened"].add("area:sum")
    assert "The files hold 3 areas" in answer_of(go(app, "records"))
    assert "at least two areas" in alerts(click(app, "Add up"))[0]
    assert "Moose shot: 300 in 2019." in caption_of(click(switch(app, "All 3 areas"), "Add up"))


def test_a_season_is_marked_as_running_and_then_as_over():
    app = click(with_case("season_still_running.csv"), "No, more will come")
    assert saved(app).start.years[-1].incomplete
    last = saved(click(app, "Mark it as over and whole")).start.years[-1]
    assert (last.incomplete, last.finished) == (False, True)


def test_the_plan_asks_whether_a_short_season_is_over():
    app = go(with_case("season_still_running.csv"), "plan")
    assert "is not taken as whole" in text_of(app) + questions_of(app)
    click(app, "Yes, it is over")
    assert "is not taken as whole" not in text_of(app) + questions_of(app)


def test_a_count_is_moved_to_the_hunt_before_it():
    app = pick(click(upload(opened("area"), FLOWN), "Move it to 2019"), "Show", "counts")
    assert "after the hunt: 380 in 2019." in caption_of(app)
    assert "stands alone" not in text_of(app) + questions_of(app)


def test_a_break_is_named_and_the_first_year_and_closed_border_are_kept():
    app = go(with_case("reporting_begins_late.csv", {"area:first_fitted_year"}), "plan")
    assert "The years before that are left out" in text_of(app)
    assert answer_of(app) != answer_of(switch(app, "The area is closed"))
    assert "The records for 2016–2024" in answer_of(go(pick(app, "First year", "2016"), "fit"))
    assert "It does not show that the herd's size" in text_of(pick(app, "Show", "backtest"))
    plan = saved(app)
    assert (plan.first_fitted_year, plan.closed) == (2016, True)


def test_a_count_that_disagrees_gives_no_quota_and_shows_why():
    app = go(with_case("count_far_below.csv"), "plan")
    assert "No quota is given. The count and the records disagree" in answer_of(app)
    assert "does not pass its checks" in answer_of(click(app, "See the estimate"))
    assert "Winter count" in [trace.get("name") for trace in figures_of(app)[0]["data"]]


def test_moving_the_crowding_stops_it_following_the_calves():
    app = opened("area", {"area:details"}, view="fit")
    assert saved(app).start.infers_crowding
    assert saved(step(app, "Crowding today", -3)).start.crowding_from_calves is False
    assert saved(switch(app, "Work out crowding from the calves")).start.infers_crowding
