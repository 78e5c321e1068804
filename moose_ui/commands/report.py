"""`moose report`: a scenario's report or a plan's document, as a file."""

from datetime import date
from pathlib import Path

from moose_core.jsonfile import load_json
from moose_core.messages import InputError
from moose_core.planning import Plan, open_plan
from moose_core.scenario import Scenario
from moose_ui.area.committee.document import plan_document, plan_workbook_report
from moose_ui.commands.terminal import read_file, write_file
from moose_ui.exports.csv_and_html import report_html
from moose_ui.exports.document_html import document_html
from moose_ui.exports.document_word import document_word
from moose_ui.exports.workbook import report_workbook
from moose_ui.locale.language import use_language
from moose_ui.views.reports import scenario_report


def write_report(file: str, output: str, language: str) -> None:
    """The ending of `output` chooses the kind of file."""
    kind = Path(output).suffix.lower()
    if kind not in (".docx", ".html", ".xlsx"):
        raise InputError("--output must end in .docx, .html or .xlsx.")
    use_language(language)
    content = read_file(file)
    document = load_json(content)
    if isinstance(document, dict) and document.get("kind") == "plan":
        write_file(output, _of_plan(open_plan(content), kind))
    else:
        write_file(output, _of_scenario(Scenario.parse(document), kind))


def _of_plan(plan: Plan, kind: str) -> bytes:
    if kind == ".xlsx":
        return report_workbook(plan_workbook_report(plan, date.today()))
    write = document_word if kind == ".docx" else document_html
    return write(plan_document(plan, date.today()))


def _of_scenario(scenario: Scenario, kind: str) -> bytes:
    if kind == ".docx":
        raise InputError(
            "Only a plan can be written as a Word file. For a scenario, choose .html or .xlsx."
        )
    write = report_workbook if kind == ".xlsx" else report_html
    return write(scenario_report(scenario))
