"""WordprocessingML from the templates, and fields."""

from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.text.paragraph import Paragraph

from moose_ui.exports.csv_and_html import TEMPLATES
from moose_ui.exports.document_layout import PALETTE, writable


def twips(points: float) -> int:
    """Word's unit of length."""
    return round(20 * points)


def rendered(template: str, **values: object) -> BaseOxmlElement:
    """The root element of one of the templates in `templates/word`."""
    text = TEMPLATES.get_template(f"word/{template}.xml").render(
        namespace=nsdecls("w"), twips=twips, **PALETTE, **values
    )
    return parse_xml(writable(text))


def append(paragraph: Paragraph, template: str, **values: object) -> None:
    """Add what the template's own paragraph holds."""
    paragraph._p.extend(list(rendered(template, **values)))


def add_field(paragraph: Paragraph, code: str, shown: str, style: str = "") -> None:
    """A field that shows `shown` until Word works it out again."""
    append(paragraph, "field", code=code, shown=shown, style=style)
