"""A report as an Excel workbook: a summary sheet, then one sheet a table."""

import io
import re
from typing import Any

import xlsxwriter

from moose_ui.exports.csv_and_html import MADE_WITH
from moose_ui.locale.wording import _
from moose_ui.view_types import Report, Table


def report_workbook(report: Report) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": report.title, "comments": MADE_WITH})
        summary = book.add_worksheet(_("Summary"))
        summary.set_column(0, 0, 110, book.add_format({"text_wrap": True, "valign": "top"}))
        # write_string throughout: a name that looks like a formula or an address stays text.
        summary.write_string(0, 0, report.title, book.add_format({"bold": True, "font_size": 14}))
        for row, text in enumerate([MADE_WITH, *report.paragraphs], start=1):
            summary.write_string(row, 0, text)
        for table in report.tables:
            _add_sheet(book, table)
    return content.getvalue()


def _add_sheet(book: Any, table: Table) -> None:
    name = re.sub(r"[\[\]:*?/\\']", " ", table.title)[:31].strip()
    taken = {sheet.name.lower() for sheet in book.worksheets()}
    sheet = book.add_worksheet(None if name.lower() in taken else name)
    heading = book.add_format({"bold": True, "bottom": 1})
    whole = book.add_format({"num_format": "#,##0"})
    for row, cells in enumerate([table.columns, *table.rows]):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                sheet.write_string(row, column, cell, None if row else heading)
            elif cell is not None:
                sheet.write_number(row, column, cell, whole if abs(cell) >= 1000 else None)
    sheet.freeze_panes(1, 1)
    sheet.autofit(500)
