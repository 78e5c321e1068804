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
