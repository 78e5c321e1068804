import csv
import io

import openpyxl
import pytest

from moose_core import __version__
from moose_ui.exports.csv_and_html import file_name, report_html, table_csv
from moose_ui.exports.workbook import report_workbook
from moose_ui.link import DEFAULTS
from moose_ui.locale.language import use_language
from moose_ui.view_types import Table
from moose_ui.views.compare import Comparison
from moose_ui.views.reports import scenario_report

FORMULA, MARKUP = "=SUM(1,2)", "</script><b>Ås</b>"


def comparison_report():
    herd = DEFAULTS["herd"]
    return Comparison({FORMULA: herd, MARKUP: herd.under("LO")}, FORMULA).report()


def test_names_stay_text_in_a_workbook():
    book = openpyxl.load_workbook(io.BytesIO(report_workbook(comparison_report())))
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert FORMULA in [cell.value for cell in cells]
    assert {cell.data_type for cell in cells} == {"s", "n"}


def test_names_stay_text_in_a_report():
    page = report_html(comparison_report()).decode()
    assert "<b>Ås" not in page
    assert "&lt;/script&gt;&lt;b&gt;Ås" in page


@pytest.mark.parametrize(
    ("code", "separator", "number"), [("en", ",", "-1.5"), ("nb", ";", "-1,5")]
)
def test_csv_suits_the_readers_spreadsheet(code, separator, number):
    use_language(code)
    content = table_csv(Table("t", [FORMULA, "b", "c"], [["@home", -1.5, None]]))
    header, row = csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=separator)
    assert header[0] == "'" + FORMULA
    assert row == ["'@home", number, "", f"Moose Policy Explorer {__version__}"]


@pytest.mark.parametrize("subject", DEFAULTS)
def test_a_workbook_has_inputs_units_results_and_the_version(subject):
    scenario = DEFAULTS[subject]
    book = openpyxl.load_workbook(io.BytesIO(report_workbook(scenario_report(scenario))))
    assert __version__ in book["Summary"]["A2"].value
    assert book["Inputs"].max_row == len(scenario.values) + 3
    assert book["Results"]["B2"].value == "NOK a year"
    assert isinstance(book["Results"]["C2"].value, int)


def test_a_file_name_is_safe_whatever_the_scenario_is_called():
    assert [file_name(name, "csv") for name in ("../Ås 2", "???")] == ["ås-2.csv", "moose.csv"]
