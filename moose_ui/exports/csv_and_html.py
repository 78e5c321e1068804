"""Tables and reports as CSV and HTML."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from jinja2 import Environment, FileSystemLoader
from plotly.offline import get_plotlyjs

from moose_core.records import spreadsheet_text
from moose_core.version import __version__
from moose_ui.app_files import ASSETS, PACKAGE
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.locale.language import language
from moose_ui.locale.wording import PRODUCT, _, separators
from moose_ui.view_types import Cell, Report, Table

MADE_WITH = f"{PRODUCT} {__version__}"

TEMPLATES = Environment(
    loader=FileSystemLoader(PACKAGE / "exports" / "templates"), autoescape=True, auto_reload=False
)


def file_name(name: str, extension: str, mark: str = "") -> str:
    """`mark` is a last word that no long name can push out."""
    stem = re.sub(r"\W+", "-", name.lower()).strip("-")[:60]
    return f"{stem or 'moose'}{mark and '-'}{mark}.{extension}"


def table_csv(table: Table) -> bytes:
    """As a spreadsheet in the reader's language expects it."""
    decimal = separators(language())[0]

    def written(cell: Cell) -> str:
        if isinstance(cell, str):
            return spreadsheet_text(cell)
        return "" if cell is None else f"{cell:.12g}".replace(".", decimal)

    heading = [*map(written, table.columns), _("Made with")]
    return spreadsheet_csv([heading, *([*map(written, row), MADE_WITH] for row in table.rows)])


def spreadsheet_csv(rows: Iterable[Sequence[object]]) -> bytes:
    """With the separator and encoding that Excel expects in the reader's language."""
    text = io.StringIO()
    csv.writer(text, delimiter=";" if separators(language())[0] == "," else ",").writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def table_html(table: Table, widths: Sequence[float] = ()) -> str:
    """`widths` are the columns' proportions. Without them the browser decides."""
    numeric = [table.is_numeric(column) for column in range(len(table.columns))]
    return TEMPLATES.get_template("table.html").render(table=table, numeric=numeric, widths=widths)


def report_html(report: Report) -> bytes:
    """One file that carries its own chart library, and so opens without a network."""
    page = TEMPLATES.get_template("report.html").render(
        report=report,
        figures=[to_plotly(replace(chart.figure, height=310)) for chart in report.charts],
        tables=[table_html(table) for table in report.tables],
        # A short first table, such as the quotas, is what the reader came for.
        leading=1 if len(report.tables[0].rows) <= 8 else 0,
        language=language(),
        made_with=MADE_WITH,
        icon=(ASSETS / "icon.svg").read_text(encoding="utf-8"),
        table_style=(ASSETS / "table.css").read_text(encoding="utf-8"),
        plotly_script=get_plotlyjs(),
    )
    return page.encode()
