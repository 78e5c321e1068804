"""Next autumn: last year's saved plan, a new season, and the revised quotas."""

from dataclasses import replace

import pytest

from moose_core.planning import adopt, follow_up, make_plan, opening_plan, save_plan
from moose_core.records import YearRecord, read_records, to_csv
from moose_ui.area.library.record_edits import with_season
from moose_ui.area.library.stored import Packer
from moose_ui.area.records.overview import flag_notes
from tests.ui.driver import alerts, answer_of, opened, tables_of
from tests.ui.pages.moves import (
    adopted,
    click,
    enter_in_grid,
    filled,
    go,
    grid_fields,
    numbers,
    pick,
    plan_in,
    reopened,
    saved,
    saved_file,
    upload,
)
from tools.herd_simulator import simulate_area

SIMULATED = replace(simulate_area().records, area="901", name="Granvik")
(ALL,) = read_records([("all.csv", to_csv([SIMULATED]).encode())]).areas
*EARLIER, NEWEST = ALL.years
TYPED = {"Calves shot": "56", "Cows shot": "25", "Bulls shot": "39", "Calves seen": "461"}


def file_of(*years, name="records.csv"):
    return name, to_csv([replace(ALL, years=years)]).encode()


@pytest.fixture(scope="module")
def last_year():
    return adopt(opening_plan(replace(ALL, years=tuple(EARLIER))))


def at_the_form(plan):
    return pick(reopened(save_plan(plan).encode()), "Show", "follow_up")


def in_fields(app, labels):
    return {label: grid_fields(app)[label]["text"] for label in labels}


@pytest.mark.parametrize("years", [ALL.years, (NEWEST,)], ids=["all years", "the season alone"])
def test_newer_files_revise_last_years_plan(last_year, years):
    app = upload(reopened(save_plan(last_year).encode()), file_of(*years))
    pick(go(app, "plan"), "Show", "follow_up")
    revised = replace(last_year, start=ALL)
    assert plan_in(app) == revised
    review, result, tables = follow_up(revised), make_plan(revised), tables_of(app)
    promised = last_year.adopted.seasons

    _, planned, shot = tables["Planned against shot"]
    assert numbers(planned[2:]) == [*promised[0].quota, promised[0].quota.total]
    assert numbers(shot[2:]) == [56, 52, 25, 39, 172]
    seen = tables["Expected against seen"][1]
    sightings = [*promised[0].seen_per_effort, NEWEST.seen_total / NEWEST.effort]
    assert numbers(seen[2:]) == [float(f"{value:.2g}") for value in sightings]
    assert review.verdict == "on_track" and "is on track" in answer_of(app)
    assert [numbers(row) for row in tables["Revised quotas"][1:]] == [
        [then.year, *quota, quota.total, then.quota.total]
        for then, quota in zip(promised[1:], result.planned.quotas, strict=True)
    ]

    again = pick(reopened(saved_file(app)), "Show", "follow_up")
    assert answer_of(again) == answer_of(app)
    assert tables_of(again)["Planned against shot"] == tables["Planned against shot"]
    assert make_plan(saved(again)).planned.quotas == result.planned.quotas


def test_a_file_in_hours_once_chosen_leaves_the_saved_years_and_flags_their_effort(last_year):
    in_hours = to_csv([replace(ALL, years=(NEWEST,), effort_unit="hours")]).encode()
    app = upload(reopened(save_plan(last_year).encode()), ("hours.csv", in_hours))
    waiting = plan_in(app).start
    assert (waiting.effort_unit, waiting.years) == (
        "days",
        (*EARLIER, replace(NEWEST, effort=None)),
    )
    records = plan_in(click(app, "Change to")).start
    assert records.effort_unit == "hours"
    assert records.years == (*(replace(row, effort=None) for row in EARLIER), NEWEST)
    assert f"Effort not reported: {EARLIER[0].year}–{EARLIER[-1].year}." in flag_notes(records)


def test_few_moose_seen_put_the_plan_off_track_and_cut_the_quota(last_year):
    app = reopened(save_plan(last_year).encode())
    go(upload(app, file_of(replace(NEWEST, effort=2 * NEWEST.effort))), "plan")
    assert "off track" in answer_of(app) and "fewer moose" in answer_of(app)
    assert (
        make_plan(plan_in(app)).planned.quotas[0].total < last_year.adopted.seasons[1].quota.total
    )


@pytest.mark.parametrize(
    ("label", "wrong", "right", "reason"),
    [
        ("Bulls shot", "", "39", "Give at least"),
        ("Bulls shot", "many", "39", "refused first"),
        ("Cows seen", "-4", "632", "refused first"),
        ("Male yearlings shot", "60", "26", "earling"),
    ],
)
def test_a_refused_season_loses_nothing_typed(last_year, label, wrong, right, reason):
    texts = TYPED | {"Yearlings shot": "52", label: wrong}
    app = click(filled(at_the_form(last_year), texts), "Add the season")
    assert reason in alerts(app)[-1]
    assert (in_fields(app, texts), plan_in(app)) == (texts, last_year)
    pick(go(go(app, "goal"), "plan"), "Show", "follow_up")
    assert in_fields(app, texts) == texts

    click(enter_in_grid(app, label, right), "Add the season")
    added = plan_in(app).start.years[-1]
    assert (alerts(app), added.year, added.shot_total, added.seen_calf) == ([], 2025, 172, 461)
    assert set(in_fields(app, texts).values()) == {""}


@pytest.mark.parametrize("end", ["0", "100000000"])
def test_a_season_of_all_zeros_or_of_vast_numbers_leaves_a_sound_page(last_year, end):
    app = at_the_form(last_year)
    texts = dict.fromkeys(grid_fields(app), end)
    assert in_fields(filled(app, texts), texts) == texts
    assert plan_in(click(app, "Add the season")).start.years[-1].shot_male == float(end)


def test_an_adopted_plan_that_was_never_saved_is_followed_up_too():
    app = adopted(go(upload(opened("area"), file_of(*EARLIER)), "plan"))
    quota = make_plan(plan_in(app)).planned.quotas[0]
    click(filled(pick(app, "Show", "follow_up"), TYPED), "Add the season")
    assert numbers(tables_of(app)["Planned against shot"][1][2:]) == [*quota, quota.total]


def test_neither_saving_nor_adding_a_season_adopts_a_plan():
    app = go(upload(opened("area"), file_of(*EARLIER)), "plan")
    assert saved(app).adopted is None
    click(filled(pick(app, "Show", "follow_up"), TYPED), "Add the season")
    assert (plan_in(app).start.years[-1].year, plan_in(app).adopted) == (2025, None)
    assert "Planned against shot" not in tables_of(app)


def test_the_totals_follow_a_season_that_is_typed_over_an_early_report():
    early = YearRecord(
        2025, seen_calf=40, seen_female=60, seen_male=30, seen_total=130, licences=200
    )
    records = replace(ALL, years=(*EARLIER, early))
    season = {"shot_calf": 56, "shot_female": 25, "shot_male": 39, "seen_calf": 461}
    added = with_season(records, 2025, season).years[-1]
    assert (added.seen_total, added.licences) == (551, 200)


def test_another_saved_plan_opens_with_an_empty_form(last_year):
    app = filled(at_the_form(last_year), TYPED)
    pick(upload(app, ("plan.json", save_plan(last_year).encode())), "Show", "follow_up")
    assert set(in_fields(app, TYPED).values()) == {""}


def test_the_saved_years_are_no_edits_and_yield_to_files_when_the_user_says_so(last_year):
    app = upload(reopened(save_plan(last_year).encode()), file_of(NEWEST))
    stored = app.session_state["area:workspace"].stored
    assert Packer().stored(Packer().texts(stored)).library == stored.library
    assert stored.library.area.as_read == ALL
    assert "Undo my edits" not in [button.label for button in app.button]

    corrected = replace(EARLIER[-1], effort=3000)
    upload(app, file_of(corrected, name="corrected.csv"))
    assert plan_in(app).start == ALL
    assert plan_in(click(app, "Change to")).start.years == (*EARLIER[:-1], corrected, NEWEST)


def test_a_typed_count_under_its_mark_is_the_reason_given(last_year):
    count = round(0.9 * last_year.adopted.seasons[0].count.low, -1)
    app = filled(at_the_form(last_year), TYPED | {"Winter survey count": f"{count:.0f}"})
    verdict, reason, *_ = answer_of(click(app, "Add the season")).split(". ")
    assert "signs of fewer moose" in verdict
    assert reason.startswith(f"Winter count: {count:.0f}, which is outside")
