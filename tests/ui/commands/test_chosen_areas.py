import json
from dataclasses import replace

import pytest

from moose_core.planning import Plan, save_plan
from moose_core.records import YearRecord, combine_areas, read_records, to_csv
from moose_ui.app_files import ASSETS
from moose_ui.cli import main

(EXAMPLE,) = read_records([("a.csv", (ASSETS / "example_records.csv").read_bytes())]).areas
AREAS = [replace(EXAMPLE, area=name, name=name) for name in ("North", "South", "West")]
BOTH = ["--area", "West", "--area", "north", "--area", "West"]


@pytest.fixture
def run(tmp_path, capfd):
    def run(command, texts, *arguments, status=0):
        paths = [tmp_path / f"file{number}" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, encoding="utf-8")
        assert main([command, *map(str, paths), *arguments]) == status
        return capfd.readouterr()

    return run


@pytest.mark.parametrize("command", ["read", "forecast"])
def test_each_area_is_taken_once_and_in_order(run, command):
    coming = YearRecord(EXAMPLE.years[-1].year + 1, 50, 40, 30, 40, finished=True)
    text = to_csv(replace(area, years=(*area.years, coming)) for area in AREAS)
    rows = run(command, [text], *BOTH).out.splitlines()[1:]
    assert list(dict.fromkeys(row.split(",")[0] for row in rows)) == ["West", "North"]


def test_each_area_gets_a_plan(run):
    printed = json.loads(run("plan", [to_csv(AREAS)], *BOTH, "--set", "years=1").out)
    assert [plan["area"] for plan in printed["plans"]] == ["West", "North"]


def test_several_areas_follow_up_only_a_plan_for_their_sum(run):
    of_sum = save_plan(Plan(combine_areas([AREAS[0], AREAS[2]]), years=1))
    (plan,) = json.loads(run("plan", [of_sum, to_csv(AREAS)], *BOTH).out)["plans"]
    assert plan["area"] == "North + West"
    of_one = save_plan(Plan(AREAS[0], years=1))
    assert "not for a sum of 2" in run("plan", [of_one, to_csv(AREAS)], *BOTH, status=2).err
    assert "no area “West”" in run("plan", [of_one], *BOTH[:4], status=2).err


def test_only_the_chosen_areas_notes_are_printed(run):
    text = (
        "Area;Year;Bulls;Total shot;Calf weight;Remark\n"
        "North;2020;9;9;635;x\nSouth;2020;9;5;6;x\nWest;2020;9;5;60;x"
    )
    north = run("read", [text], "--area", "North").err
    assert "“Bulls” was taken to mean" in north and "in 2020 is 635" in north
    assert not any(words in north for words in ("South", "West", "add up", "Remark"))
    both = run("read", [text], *BOTH).err
    assert "North: “Calf weight (kg)”" in both and "total for West" in both and "South" not in both
    assert "Remark" in run("read", [text]).err
