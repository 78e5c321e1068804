"""The commands and flags of the releases keep working."""

import json
import tomllib
from pathlib import Path

import pytest

from moose_ui import cli, server
from moose_ui.app_files import APP_ROOT, ASSETS

FOLDER = Path(__file__).with_name("1.0.0")
RECORDS = str(ASSETS / "example_records.csv")
AREA = ["--area", "Simulated example area"]


def test_the_command_is_called_moose():
    project = tomllib.loads((APP_ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert project["scripts"]["moose"] == f"{cli.__name__}:main"


def test_without_a_command_it_serves(monkeypatch):
    asked = []
    monkeypatch.setattr(server, "serve", lambda *where: asked.append(where))
    assert cli.main(["--host", "localhost", "--port", "0"]) == 0
    assert asked == [("localhost", 0)]


def test_version(capfd):
    with pytest.raises(SystemExit, match="0"):
        cli.main(["--version"])
    assert capfd.readouterr().out.startswith("moose ")


@pytest.mark.parametrize(("command", "key"), [("solve", "shadow_price"), ("path", "years")])
def test_solve_and_path(command, key, capfd):
    assert cli.main([command, str(FOLDER / "scenario.json")]) == 0
    assert key in json.loads(capfd.readouterr().out)


@pytest.mark.parametrize("name", ["scenario.json", "typed_plan.json", "records_plan.json"])
def test_report(name, tmp_path):
    output = tmp_path / "report.xlsx"
    arguments = [str(FOLDER / name), "--output", str(output), "--language", "nb"]
    assert cli.main(["report", *arguments]) == 0
    assert output.read_bytes().startswith(b"PK")


@pytest.mark.parametrize(
    ("command", "columns"),
    [
        (
            "read",
            "area,name,year,shot_calf,shot_yearling,shot_female,shot_male,shot_yearling_male,"
            "shot_total,seen_calf,seen_female,seen_male,seen_total,effort,survey_count,"
            "effort_unit,size_km2,flags",
        ),
        ("forecast", "area,year,index,median,low,high"),
    ],
)
def test_read_and_forecast(command, columns, capfd):
    assert cli.main([command, RECORDS, RECORDS, *AREA]) == 0
    assert capfd.readouterr().out.startswith(columns)


def test_the_flags_of_the_estimate(capfd):
    assert cli.main(["forecast", RECORDS, "--first-year", "2018", "--closed"]) == 0
    assert capfd.readouterr().out.startswith("area,year,")


def test_plan(tmp_path, capfd):
    saved, word = str(tmp_path / "plan.json"), tmp_path / "plan.docx"
    assert cli.main(["plan", RECORDS, *AREA, "--set", "years=2", "--save", saved]) == 0
    printed = json.loads(capfd.readouterr().out)
    (plan,), (year, _) = printed["plans"], printed["plans"][0]["years"]
    assert printed["refused"] == []
    assert plan.keys() >= {
        *("area", "name", "winter_herd", "usual_harvest", "cows_per_bull", "goal", "limits"),
        *("chance_of_goal", "chance_below_floor", "notes", "years"),
    }
    assert year.keys() >= {"year", "quota", "yearlings", "licences", "winter_herd", "cows_per_bull"}
    assert [*plan["usual_harvest"]] == [*year["quota"]] == ["calf", "yearling", "female", "male"]
    assert [*plan["winter_herd"]] == [*year["winter_herd"]] == ["median", "low", "high"]
    assert cli.main(["plan", saved]) == 0
    assert json.loads(capfd.readouterr().out) == printed
    assert cli.main(["report", saved, "--output", str(word)]) == 0
    assert word.read_bytes().startswith(b"PK")
