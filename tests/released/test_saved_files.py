"""What users saved with a release opens whole. The files were written by the releases."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from moose_core import optimal_path, solve
from moose_core.planning import (
    Plan,
    TypedHerd,
    follow_up,
    is_as_adopted,
    make_plan,
    open_plan,
    save_plan,
    with_new_records,
)
from moose_core.scenario import Scenario
from moose_ui.area.library.library_file import open_saved_work
from moose_ui.area.library.old_drafts import migrated
from moose_ui.area.library.stored import Packer
from tools.herd_simulator import simulate_area

FOLDER = Path(__file__).with_name("1.0.0")
FORMAT_2 = Path(__file__).with_name("1.2.0")
FORMAT_3 = Path(__file__).with_name("1.3.0")


def saved(name):
    return json.loads((FOLDER / name).read_bytes())


def assert_holds(now, then):
    """All that was there is there still. More may have been added."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert_holds(now[key], value)
    elif isinstance(then, list):
        for pair in zip(now, then, strict=True):
            assert_holds(*pair)
    elif isinstance(then, float):
        assert now == pytest.approx(then, rel=1e-5, abs=1e-6)
    else:
        assert now == then


def test_a_scenario_opens_whole_and_gives_the_same_answers():
    scenario, answers = saved("scenario.json"), saved("answers.json")
    assert Scenario.from_json((FOLDER / "scenario.json").read_bytes()).to_dict() == scenario
    assert_holds(solve(scenario).to_dict(), answers["solve"])
    assert_holds(optimal_path(scenario).to_dict()["years"][-1], answers["last year of the path"])
    migration = solve({"model": "migration", "regime": "winter"})
    assert_holds(migration.to_dict(), answers["solve migration"])


@pytest.mark.parametrize(
    "path",
    [
        FOLDER / "typed_plan.json",
        FOLDER / "records_plan.json",
        FORMAT_2 / "records_plan.json",
        FORMAT_3 / "adopted_plan.json",
    ],
)
def test_a_plan_opens_whole_and_gives_quotas(path):
    plan = open_plan(path.read_bytes())
    assert_holds(json.loads(save_plan(plan)), json.loads(path.read_bytes()))
    assert len(make_plan(plan).planned.quotas) == plan.years


def test_a_typed_plan_gives_the_same_quotas():
    result = make_plan(open_plan((FOLDER / "typed_plan.json").read_bytes()))
    assert_holds(result.planned.quotas, saved("answers.json")["typed plan's quotas"])


@pytest.mark.parametrize(
    ("folder", "quotas"),
    [
        (FOLDER, ((0, 0, 0, 80), (0, 0, 0, 71), (0, 0, 0, 68))),
        (FORMAT_2, ((50, 17, 38, 91), (41, 9, 41, 96), (34, 0, 34, 77))),
    ],
)
def test_a_plan_from_records_gives_the_quotas_of_version_1_2(folder, quotas):
    plan = open_plan((folder / "records_plan.json").read_bytes())
    assert make_plan(plan).planned.quotas == quotas


def test_a_plan_of_defaults_gives_the_quotas_of_version_1_2():
    typed, fitted = TypedHerd((220, 160, 330, 90)), simulate_area().records
    assert make_plan(Plan(typed)).planned.quotas[::4] == ((68, 15, 68, 68), (62, 0, 62, 64))
    assert make_plan(Plan(fitted)).planned.quotas[::4] == ((51, 15, 48, 77), (46, 3, 46, 75))


def test_an_adopted_plan_is_followed_up():
    path = FORMAT_3 / "adopted_plan.json"
    plan, first = (
        open_plan(path.read_bytes()),
        json.loads(path.read_bytes())["adopted"]["seasons"][0],
    )
    season = replace(plan.start.years[-1], year=first["year"])
    review = follow_up(with_new_records(plan, replace(plan.start, years=(season,))))
    assert (review.seasons[0].planned.quota.to_dict(), review.years_left) == (first["quota"], 2)


def test_an_area_kept_in_a_browser_comes_back():
    texts = json.loads(FOLDER.with_name("browser_draft_1.json").read_bytes())
    (library, _changes, carried), _unmapped, file_problem = migrated(texts)
    area = library.area
    assert (area.prices.values["meat_price"], file_problem) == (90, None)
    assert {"area:A", "area:B"} <= library.areas.keys()
    assert (area.plan.years, area.records.years[0].shot_calf) == (3, 16)
    assert area.refused_cells[2020, "shot_yearling_male"].text == "99"
    assert carried.after.values["max_fertility"] == 1


def test_a_sum_kept_in_a_browser_comes_back():
    library = migrated(json.loads((FORMAT_2 / "browser_draft.json").read_bytes())).stored.library
    (both,) = (area.records for area in library.areas.values() if area.parts)
    assert (both.name, both.years[0].shot_calf) == ("Both", 6)
    assert (library.area.plan.closed, library.area.records.years[0].licences) == (True, 20)
    assert library.areas["herd:"].start.crowding_from_calves is False


def test_a_followed_plan_kept_in_a_browser_comes_back_with_its_adoption():
    texts = json.loads((FOLDER.with_name("1.6.0") / "browser_draft.json").read_bytes())
    stored, unmapped, _problem = migrated(texts)
    (then,) = (open_plan(text.encode()) for text in json.loads(texts["draft"])["plans"])
    area = stored.library.area
    assert (area.plan, area.adoptions, len(stored.library.areas)) == (then, (then,), 1)
    assert (len(area.as_read.years), unmapped.names) == (9, "records.csv, strange.csv")
    assert Packer().stored(Packer().texts(stored)) == stored


def test_plans_outlive_kept_files_that_no_longer_read():
    texts = json.loads((FORMAT_2 / "browser_draft.json").read_bytes())
    emptied = json.dumps([[name, ""] for name, _content in json.loads(texts["files"])])
    back = migrated(texts | {"files": emptied})
    assert back.stored.library.area.plan == migrated(texts).stored.library.area.plan
    assert "empty" in str(back.file_problem)


def test_a_draft_that_names_an_area_without_a_plan_is_not_given_up():
    texts = json.loads((FORMAT_2 / "browser_draft.json").read_bytes())
    draft = json.dumps(json.loads(texts["draft"]) | {"area": "gone"})
    library = migrated(texts | {"draft": draft}).stored.library
    assert (library.chosen, library.areas) == (None, migrated(texts).stored.library.areas)


def test_an_opening_plan_from_before_the_rule_keeps_its_adopted_quotas_and_their_meaning():
    plan = open_plan((FOLDER.with_name("1.5.1") / "adopted_plan.json").read_bytes())
    result = make_plan(plan)
    assert result.planned.quotas == tuple(season.quota for season in plan.adopted.seasons)
    assert (result.rule, result.ratio_is_seen, result.ceiling_is_goal) == (None, False, True)


def test_a_plan_that_follows_the_rule_keeps_its_tables():
    path = FOLDER.with_name("1.6.0") / "adopted_plan.json"
    plan = open_plan(path.read_bytes())
    assert_holds(json.loads(save_plan(plan)), json.loads(path.read_bytes()))
    assert plan.follows_rule and plan.adopted.seasons[0].rule.indicator == "seen_per_effort"


def test_a_plan_with_dated_quotas_keeps_their_years_and_is_still_a_draft():
    path = FOLDER.with_name("1.7.0") / "changed_plan.json"
    plan = open_plan(path.read_bytes())
    assert_holds(json.loads(save_plan(plan)), json.loads(path.read_bytes()))
    assert (make_plan(plan).planned.quotas[0], is_as_adopted(plan)) == ((41, 0, 25, 30), False)


def test_a_library_comes_back_from_its_file_and_from_a_browser():
    folder = FOLDER.with_name("1.7.0")
    library = open_saved_work((folder / "library.json").read_bytes())
    stored = Packer().stored(json.loads((folder / "browser_library.json").read_bytes()))
    assert (stored.library, len(library.areas), len(stored.changes)) == (library, 4, 6)
    area = library.area
    assert area.as_saved == open_plan((folder / "changed_plan.json").read_bytes())
    assert [plan.adopted.day.isoformat() for plan in area.adoptions] == ["2020-05-04"]
    assert (area.disagreements, [*area.refused_cells]) == ([(2019, "harvest")], [(2019, "effort")])
