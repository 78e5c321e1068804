"""A document as one HTML file, with no script and nothing to fetch."""

from base64 import b64encode
from dataclasses import replace
from itertools import count

from moose_ui.app_files import asset_text
from moose_ui.exports import document_layout
from moose_ui.exports.chart_files import chart_description, chart_picture
from moose_ui.exports.csv_and_html import TEMPLATES, table_html
from moose_ui.exports.document import Document
from moose_ui.exports.document_layout import TEXT_WIDTH, made_with, outline, writable
from moose_ui.exports.table_layout import CELL_PADDING, FittedTable, fit_table
from moose_ui.locale.language import language
from moose_ui.locale.wording import _
from moose_ui.view_types import Chart, Table

# Points. Shrinking the page's picture to a phone would make its labels too small to read.
_PHONE_WIDTH = 260


def document_html(document: Document) -> bytes:
    """For the screen, a phone and A4 paper, in the present language."""
    figure_numbers, table_numbers = count(1), count(1)

    def figure(chart: Chart) -> dict[str, str]:
        return {
            "label": f"{_('Figure')} {next(figure_numbers)}.",
            "description": chart_description(chart),
            "wide": _address(chart, TEXT_WIDTH),
            "narrow": _address(chart, _PHONE_WIDTH),
        }

    def tables(table: Table, small: bool) -> list[tuple[FittedTable, str]]:
        label = f"{_('Table')} {next(table_numbers)}."
        return [
            (
                each,
                table_html(replace(each.table, title=f"{label} {each.table.title}"), each.widths),
            )
            for each in fit_table(table, small=small)
        ]

    page = TEMPLATES.get_template("document.html").render(
        document=document,
        outline=outline(document),
        kind_of=lambda part: type(part).__name__,
        figure=figure,
        tables=tables,
        contents=_("Contents"),
        language=language(),
        made_with=made_with(),
        layout=document_layout,
        cell_padding=CELL_PADDING,
        style=asset_text("table.css") + asset_text("document.css"),
    )
    return "\n".join(writable(line) for line in page.split("\n")).encode()


def _address(chart: Chart, width: float) -> str:
    drawn = chart_picture(chart, width, "svg")
    return f"data:image/svg+xml;base64,{b64encode(drawn.content).decode()}"
