"""An empty A4 Word file with our styles, footer and properties."""

from datetime import UTC, datetime

import docx
from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Pt

from moose_ui.exports import document_layout
from moose_ui.exports.document_layout import made_with, writable
from moose_ui.exports.table_layout import CELL_PADDING, TYPE_SIZES
from moose_ui.exports.word.markup import add_field, rendered
from moose_ui.locale.language import language

# The lists in numbering.xml. Word takes 0 for no list.
LISTS = {"decision": 0, "section": 1, "appendix": 2, "bullets": 3}
_LOCALES = {"en": "en-GB", "nb": "nb-NO", "sv": "sv-SE"}
_LONGEST_PROPERTY = 255
_PARTS_KEPT = {
    RELATIONSHIP_TYPE.OFFICE_DOCUMENT,
    RELATIONSHIP_TYPE.CORE_PROPERTIES,
    RELATIONSHIP_TYPE.STYLES,
    RELATIONSHIP_TYPE.NUMBERING,
    RELATIONSHIP_TYPE.SETTINGS,
}


def blank_file(title: str, subject: str) -> WordFile:
    """In the present language."""
    file = docx.Document()
    _replace_template(file)
    _set_page(file)
    properties = file.core_properties
    properties.title = writable(title)[:_LONGEST_PROPERTY]
    properties.subject = writable(subject)[:_LONGEST_PROPERTY]
    properties.author = ""
    properties.comments = made_with()
    properties.language = _LOCALES[language()]
    properties.created = properties.modified = datetime.now(UTC)
    return file


def _replace_template(file: WordFile) -> None:
    """python-docx starts from a Word 2011 file, with a thumbnail and styles of its own."""
    for relations in (file.part.package.rels, file.part.rels):
        for key in [key for key, each in relations.items() if each.reltype not in _PARTS_KEPT]:
            del relations[key]
    parts = {
        "styles": file.styles.element,
        "numbering": file.part.numbering_part.element,
        "settings": file.settings.element,
    }
    for template, element in parts.items():
        element[:] = rendered(
            template,
            locale=_LOCALES[language()],
            layout=document_layout,
            lists=LISTS,
            type_sizes=TYPE_SIZES,
            cell_padding=CELL_PADDING,
        )


def _set_page(file: WordFile) -> None:
    page = file.sections[0]
    page.page_width = Pt(document_layout.PAGE_WIDTH)
    page.page_height = Pt(document_layout.PAGE_HEIGHT)
    margin = Pt(document_layout.MARGIN)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = margin
    page.header_distance = page.footer_distance = Pt(document_layout.MARGIN / 2)
    footer = page.footer.paragraphs[0]
    footer.add_run(f"{made_with()}\t")
    add_field(footer, "PAGE", "1")
    footer.add_run(" / ")
    add_field(footer, "NUMPAGES", "1")
