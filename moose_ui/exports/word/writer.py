"""Writes a document's parts into a Word file, one after the other."""

import io
from collections.abc import Sequence
from itertools import count
from typing import assert_never

from docx.shared import Pt
from docx.text.paragraph import Paragraph

from moose_ui.exports.chart_files import chart_description, chart_picture
from moose_ui.exports.document import Blanks, Bullets, Document, Lead, Part, Remark, Subheading
from moose_ui.exports.document_layout import TEXT_WIDTH, Placed, writable
from moose_ui.exports.table_layout import fit_table
from moose_ui.exports.word.blank_file import LISTS, blank_file
from moose_ui.exports.word.markup import add_field, append, rendered
from moose_ui.locale.wording import _
from moose_ui.view_types import Chart, Table

_AROUND_TABLE = Pt(12)


class Writer:
    """Starts with the document's title and subtitle."""

    def __init__(self, document: Document) -> None:
        self._file = blank_file(document.title, document.subtitle)
        self._figure_numbers, self._table_numbers, self._bookmarks = count(1), count(1), count(1)
        self._after_table = False
        self._paragraph(document.title, "Title")
        self._paragraph(document.subtitle, "Subtitle")

    def content(self) -> bytes:
        # Word needs a paragraph after a last table.
        if self._after_table:
            self._paragraph("", "Closing Mark")
        content = io.BytesIO()
        self._file.save(content)
        return content.getvalue()

    def add_outline(self, sections: Sequence[Placed]) -> None:
        """Only Word knows the page numbers. It adds them if the reader updates the field."""
        self._paragraph(_("Contents"), "TOC Heading")
        for placed in sections:
            first, last = placed is sections[0], placed is sections[-1]
            append(self._paragraph("", "toc 1"), "outline", placed=placed, first=first, last=last)

    def add_section(self, placed: Placed) -> None:
        heading = self._paragraph("", "Heading 1")
        if placed.starts_page:
            heading.paragraph_format.page_break_before = True
        if placed.kind != "section":
            numbering = rendered("list_item", list=LISTS[placed.kind])
            heading._p.get_or_add_pPr().append(numbering)
        append(heading, "heading", placed=placed, bookmark=next(self._bookmarks))
        for part in placed.section.parts:
            self._add_part(part, small=placed.kind == "appendix")

    def _add_part(self, part: Part, *, small: bool) -> None:
        match part:
            case str():
                self._paragraph(part, "Body Text")
            case Lead(text):
                self._paragraph(text, "Lead")
            case Bullets(items):
                for item in items:
                    self._paragraph(item, "List Bullet")
            case Subheading(text):
                self._paragraph(text, "Heading 2")
            case Remark(text):
                self._paragraph(text, "Remark")
            case Blanks(labels):
                self._add_blanks(labels)
            case Chart():
                self._add_chart(part)
            case Table():
                self._add_table(part, small=small)
            case _:
                assert_never(part)

    def _add_blanks(self, labels: Sequence[str]) -> None:
        """Two side by side. The style's tab stops draw the lines."""
        for first in range(0, len(labels), 2):
            pair = [writable(label) for label in labels[first : first + 2]]
            self._paragraph("", "Blank Line").add_run("\t" * (2 * len(pair) - 1))
            below = self._paragraph("", "Blank Label")
            below.add_run("\t".join(pair))
            below.paragraph_format.keep_with_next = first + 2 < len(labels)

    def _add_chart(self, chart: Chart) -> None:
        drawn = chart_picture(chart, TEXT_WIDTH, "png")
        run = self._paragraph("", "Figure").add_run()
        shape = run.add_picture(io.BytesIO(drawn.content), Pt(drawn.width), Pt(drawn.height))
        # Unless told otherwise, LibreOffice pushes the picture into the right margin.
        shape._inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        shape._inline.docPr.set("descr", writable(chart_description(chart)))
        caption = self._caption(_("Figure"), next(self._figure_numbers))
        caption.add_run(writable(f" {chart.caption}"))

    def _add_table(self, table: Table, *, small: bool) -> None:
        number = next(self._table_numbers)
        for place, fitted in enumerate(fit_table(table, small=small)):
            caption = self._caption(_("Table"), number, repeated=place > 0)
            caption.add_run(writable(f" {fitted.table.title}"), "Caption Label")
            caption.paragraph_format.keep_with_next = True
            caption.paragraph_format.space_before = _AROUND_TABLE
            caption.paragraph_format.space_after = Pt(4)
            numeric = [fitted.table.is_numeric(column) for column in range(len(fitted.widths))]
            caption._p.addnext(rendered("table", fitted=fitted, numeric=numeric))
        self._after_table = True

    def _caption(self, name: str, number: int, *, repeated: bool = False) -> Paragraph:
        caption = self._paragraph("", "Caption")
        caption.add_run(f"{name} ", "Caption Label")
        code = f"SEQ {name} \\c" if repeated else f"SEQ {name} \\* ARABIC"
        add_field(caption, code, str(number), "CaptionLabel")
        caption.add_run(".", "Caption Label")
        return caption

    def _paragraph(self, text: str, style: str) -> Paragraph:
        paragraph = self._file.add_paragraph(writable(text), style)
        # A table has no space of its own below it.
        if self._after_table and style in ("Body Text", "List Bullet", "Remark", "Lead"):
            paragraph.paragraph_format.space_before = _AROUND_TABLE
        self._after_table = False
        return paragraph
