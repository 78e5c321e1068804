import json
import sys
from dataclasses import replace

import pytest

from moose_core.planning import Plan, TypedHerd, make_plan, open_plan, opening_plan, save_plan
from moose_core.records import combine_areas, read_records, to_csv
from moose_ui.app_files import ASSETS
from moose_ui.cli import main
from moose_ui.commands.plan_settings import parse_settings, with_settings

EXAMPLE = ASSETS / "example_records.csv"
(AREA,) = read_records([(EXAMPLE.name, EXAMPLE.read_bytes())]).areas
TYPED = TypedHerd((270, 200, 400, 110), (50, 56, 50, 66), "Åsen", count_error=0.1)


@pytest.fixture
def planned(capfd):
    def run(*arguments):
        assert main(["plan", *map(str, arguments)]) == 0
        return json.loads(capfd.readouterr().out)

    return run


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return str(tmp_path / name)

    return write


def years(area, which):
    return replace(area, years=area.years[which])


def set_on(plan, *assignments):
    return with_settings(plan, parse_settings(assignments))


def test_every_area_gets_the_opening_plan_or_a_reason(planned, file):
    short = replace(years(AREA, slice(2)), area="A", name="Short")
    printed = planned(file("both.csv", to_csv([short, AREA])))
    (refused,), (plan,), result = (
        printed["refused"],
        printed["plans"],
        make_plan(opening_plan(AREA)),
    )
    assert (refused["area"], "4" in refused["reason"]) == ("A", True)
    assert [tuple(year["quota"].values()) for year in plan["years"]] == [*result.planned.quotas]
    assert plan["chance_of_goal"] == result.planned.chance_of_goal
    herd = plan["winter_herd"]
    assert herd["low"] < herd["median"] == result.winter_herd_now < herd["high"]
    assert all(sum(y["yearlings"].values()) == y["quota"]["yearling"] for y in plan["years"])
    assert [limit["kept"] for limit in plan["limits"]] == [True] * 4
    assert "follow_up" not in plan


def test_several_cores_print_what_one_does(planned, file, monkeypatch):
    cuts = {"A": slice(-1), "B": slice(2), "C": slice(None)}
    records = file("all.csv", to_csv([replace(years(AREA, cuts[n]), area=n, name=n) for n in cuts]))
    alone = planned(records, "--set", "years=2")
    assert (len(alone["plans"]), len(alone["refused"])) == (2, 1)
    monkeypatch.setattr("moose_ui.commands.plan._FEWEST_PLANS_EACH", 1)
    monkeypatch.setattr("moose_ui.commands.plan.usable_cores", lambda: 2)
    # Workers load their own copy, so this fails only what is planned in this process.
    monkeypatch.setattr("moose_ui.commands.plan.plan_json", None)
    assert planned(records, "--set", "years=2") == alone


def test_a_saved_plan_keeps_its_own_settings(planned, file):
    saved = Plan(TYPED, years=2)
    (plan,) = planned(file("plan.txt", save_plan(saved)), "--area", "åsen")["plans"]
    assert (plan["area"], plan["goal"]["kind"], plan["limits"]) == ("Åsen", "optimum", [])
    assert plan["years"][1]["quota"] == make_plan(saved).planned.quotas[1]._asdict()
    assert plan["winter_herd"]["low"] < plan["winter_herd"]["median"] == 758


@pytest.mark.parametrize("new_years", [slice(None), slice(-1, None)])
def test_a_plan_is_saved_and_followed_up_next_autumn(planned, file, tmp_path, new_years):
    saved = tmp_path / "plan.json"
    then = file("then.csv", to_csv([years(AREA, slice(-1))]))
    (first,) = planned(then, "--set", "fill_rate=.8", "--save", saved)["plans"]
    assert open_plan(saved.read_bytes()).adopted.next_year == 2025
    (second,) = planned(file("now.csv", to_csv([years(AREA, new_years)])), saved)["plans"]
    assert [year["year"] for year in second["years"]] == [2026, 2027, 2028, 2029]
    (season,) = second["follow_up"]["seasons"]
    assert (season["quota"], season["shot"]["total"]) == (first["years"][0]["quota"], 172)
    assert season["expected"] == first["years"][0]["expected"]
    assert all(y["licences"] == round(sum(y["quota"].values()) / 0.8) for y in second["years"])


def test_a_plan_for_a_sum_is_followed_up_from_its_parts(planned, file):
    parts = [replace(AREA, area=code, name=code) for code in "ABC"]
    both = combine_areas([years(part, slice(-1)) for part in parts[:2]], "Both")
    saved = file("plan.json", save_plan(opening_plan(both)))
    (plan,) = planned(saved, file("now.csv", to_csv(parts)))["plans"]
    assert (plan["name"], plan["years"][0]["year"]) == ("Both", 2026)
    assert sum(plan["usual_harvest"].values()) == pytest.approx(2 * 183, abs=4)


@pytest.mark.parametrize(
    ("assignments", "goal"),
    [
        (["herd_change=-0.2"], "change"),
        (["goal=optimum"], "optimum"),
        (["seen_per_effort=0.5"], "sightings"),
        (["winter_density=1"], "density"),
        (["winter_density=1", "cows_per_bull=2"], "own"),
        (["winter_density=1", "goal=own", "choice=own"], "own"),
    ],
)
def test_a_goal_that_is_set_takes_effect(assignments, goal):
    plan = set_on(replace(opening_plan(AREA), quotas=((1, 1, 1, 1),) * 5), *assignments)
    assert (plan.goal, plan.choice, plan.quotas) == (goal, "own", ())


def test_settings_reach_the_plan_and_its_scenario():
    plan = set_on(
        replace(opening_plan(AREA), floor=100),
        *("max_change=null", "calf_rule=False", "floor_share=0.6", "quotas=[[4,3,2,1]]"),
        *("preset=norway", "regime=LO", "meat_price=90"),
        *("max_cows_per_bull=2.5", "scenario.max_cows_per_bull=3"),
    )
    assert (plan.max_change, plan.calf_rule, plan.floor) == (None, False, None)
    assert (plan.choice, plan.quotas, plan.max_cows_per_bull) == ("own", ((4, 3, 2, 1),), 2.5)
    assert (plan.scenario.preset, plan.scenario.regime) == ("norway", "LO")
    assert dict(plan.scenario.overrides) == {"meat_price": 90, "max_cows_per_bull": 3}
    assert set_on(opening_plan(AREA), "choice=step") == replace(opening_plan(AREA), choice="step")


@pytest.mark.parametrize(
    ("assignments", "cause"),
    [
        (["yeers=3"], "Did you mean “years”"),
        (["meat_prize=3"], "Did you mean “meat_price”"),
        (["scenario.years2=3"], "Unknown parameter"),
        (["years"], "NAME=VALUE"),
        (["years=9"], "between 1 and 5"),
        (["years=2", "years=3"], "more than once"),
        (["tolerance=nan"], "finite"),
        (["tolerance=20%"], "must be a number"),
        (["goal=best"], "Unknown goal"),
        (["goal=[1]"], "Unknown goal"),
        (["preset=sweden"], "Unknown preset"),
        (["cows_per_bull=2"], "max_cows_per_bull"),
        (["goal=hold", "herd_change=0.1"], "no effect with goal=hold"),
        (["choice=step", "herd_change=0.1"], "no effect with choice=step"),
    ],
)
def test_a_bad_setting_prints_one_message_and_no_plan(assignments, cause, capfd):
    assert main(["plan", str(EXAMPLE), *(f"--set={each}" for each in assignments)]) == 2
    printed = capfd.readouterr()
    assert (printed.out, printed.err.count("\n"), cause in printed.err) == ("", 1, True)


def test_files_that_do_not_go_together_are_refused(file, tmp_path, capfd):
    saved, typed = (file(f"{x.name}.json", save_plan(Plan(x))) for x in (AREA, TYPED))
    others = file("others.csv", to_csv([replace(AREA, area=code, name=code) for code in "AB"]))
    for arguments, cause in (
        ([saved, typed], "one saved plan"),
        ([typed, str(EXAMPLE)], "typed herd"),
        ([saved, others], "no area “Simulated example area”"),
        ([saved, "--area", "B"], "no area “B”"),
        ([file("scenario.json", "{}")], "not a quota plan"),
        ([others, "--save", str(tmp_path / "out.json")], "--area"),
        ([saved, "--save", str(tmp_path)], "Cannot write"),
    ):
        assert main(["plan", *arguments]) == 2
        assert cause in capfd.readouterr().err


@pytest.mark.parametrize("is_terminal", [False, True])
def test_progress_is_shown_only_on_a_terminal(is_terminal, monkeypatch, capfd):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    assert main(["plan", str(EXAMPLE), "--set", "years=1"]) == 0
    assert ("Planning area 1 of 1" in capfd.readouterr().err) == is_terminal
