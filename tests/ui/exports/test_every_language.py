"""Every kind of file can be written in every language."""

import pytest

from moose_core.planning import opening_plan, save_plan
from moose_ui.area.examples import example_records
from moose_ui.cli import main
from moose_ui.locale.language import LANGUAGES
from tests.sweep import swept


@pytest.mark.parametrize("code", swept(sorted(LANGUAGES, reverse=True)))
@pytest.mark.parametrize(
    "kind", ["plan.docx", "plan.html", "plan.xlsx", "scenario.html", "scenario.xlsx"]
)
@pytest.mark.slow
def test_the_report_is_written(tmp_path, code, kind):
    source, written = tmp_path / "source.json", tmp_path / kind
    plan = save_plan(opening_plan(example_records()))
    source.write_text(plan if kind.startswith("plan") else "{}", encoding="utf-8")
    assert not main(["report", str(source), "--output", str(written), "--language", code])
    assert written.read_bytes().lstrip().lower().startswith((b"pk", b"<!doctype html"))
