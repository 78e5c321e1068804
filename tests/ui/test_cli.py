import csv
import io
import json
import os
import socket
import subprocess
import sys
import zipfile

import pytest

from moose_core import __version__, optimal_path, solve
from moose_core.planning import Plan, save_plan
from moose_core.records import read_records
from moose_ui.app_files import APP_ROOT, ASSETS
from moose_ui.cli import main

SCENARIO = {"format": 1, "name": "Dearer meat", "parameters": {"meat_price": 90}}
EXAMPLE = ASSETS / "example_records.csv"


@pytest.fixture
def scenario_file(tmp_path):
    path = tmp_path / "scenario.json"
    path.write_text(json.dumps(SCENARIO), encoding="utf-16")
    return str(path)


@pytest.mark.parametrize(("command", "function"), [("solve", solve), ("path", optimal_path)])
def test_the_command_prints_what_the_library_returns(command, function, scenario_file, capfd):
    assert main([command, scenario_file]) == 0
    assert json.loads(capfd.readouterr().out) == function(SCENARIO).to_dict()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "missing.json"], "Cannot read missing.json"),
        (["path", str(EXAMPLE)], "not valid JSON"),
        (["report", str(EXAMPLE), "--output", "x.pdf"], ".html or .xlsx"),
        (["read", str(EXAMPLE), "--area", "Nowhere"], "Nowhere"),
        (["--port", "70000"], "Cannot listen"),
    ],
)
def test_bad_input_prints_one_message_and_exits_2(arguments, cause, capfd):
    assert main(arguments) == 2
    printed = capfd.readouterr()
    assert (printed.out, printed.err.count("\n"), cause in printed.err) == ("", 1, True)


def test_a_busy_port_is_named(capfd):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        assert main(["--port", str(listener.getsockname()[1])]) == 2
    assert "Cannot listen" in capfd.readouterr().err


def test_reports_of_a_scenario_and_of_a_plan(scenario_file, tmp_path):
    plan_file = tmp_path / "plan.json"
    (area,) = read_records([(EXAMPLE.name, EXAMPLE.read_bytes())]).areas
    plan_file.write_text(save_plan(Plan(area)), encoding="utf-8")
    for source, title in ((scenario_file, "Dearer meat"), (str(plan_file), area.name)):
        assert main(["report", source, "--output", str(tmp_path / "out.html")]) == 0
        page = (tmp_path / "out.html").read_text(encoding="utf-8")
        assert title in page and __version__ in page
        assert main(["report", source, "--output", str(tmp_path / "out.xlsx")]) == 0
        assert zipfile.is_zipfile(tmp_path / "out.xlsx")


def test_only_a_plan_has_a_word_file(scenario_file, tmp_path, capfd):
    assert main(["report", scenario_file, "--output", str(tmp_path / "out.docx")]) == 2
    assert "Only a plan" in capfd.readouterr().err
    assert not (tmp_path / "out.docx").exists()


def test_read_then_forecast_the_years_without_observations(tmp_path, capfd):
    assert main(["read", str(EXAMPLE)]) == 0
    rows = list(csv.DictReader(io.StringIO(capfd.readouterr().out)))
    rows[-1] |= {name: "" for name in rows[-1] if name.startswith(("seen", "effort"))}
    with (tmp_path / "cut.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    assert main(["forecast", str(tmp_path / "cut.csv")]) == 0
    forecasts = list(csv.DictReader(io.StringIO(capfd.readouterr().out)))
    assert [row["year"] for row in forecasts] == [rows[-1]["year"]] * 3
    assert all(float(row["low"]) < float(row["median"]) < float(row["high"]) for row in forecasts)


@pytest.mark.slow
def test_the_wheel_works_outside_the_checkout(scenario_file, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=APP_ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        names = wheel.namelist()
    assert {name.split("/")[0] for name in names if "dist-info" not in name} == {
        "moose_core",
        "moose_ui",
    }
    for carried in ("app.py", "pages/path.py", "assets/logo.svg", ".streamlit/config.toml"):
        assert f"moose_ui/_app/{carried}" in names
    report = [sys.executable, "-m", "moose_ui", "report", scenario_file, "--language", "nb"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    subprocess.run([*report, "--output", "r.html"], cwd=tmp_path, env=environment, check=True)
    assert "beiteskade" in (tmp_path / "r.html").read_text(encoding="utf-8").lower()


def test_a_forecast_takes_the_first_year_and_a_closed_border(capfd):
    totals = str(APP_ROOT / "tests" / "cases" / "totals_only.csv")
    outputs = []
    for flags in ([], ["--closed"]):
        assert main(["forecast", totals, *flags]) == 0
        outputs.append(capfd.readouterr().out)
    assert outputs[0] != outputs[1]
    assert main(["forecast", totals, "--first-year", "2022"]) != 0
    assert "from 2022 on" in capfd.readouterr().err
