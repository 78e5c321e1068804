"""A document for a committee, in no file format yet. All text is plain: the writers escape it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from moose_ui.view_types import Chart, Report, Table


@dataclass(frozen=True)
class Lead:
    """An emphasised key sentence."""

    text: str


@dataclass(frozen=True)
class Bullets:
    """A list without numbers."""

    items: Sequence[str]


@dataclass(frozen=True)
class Subheading:
    """A heading inside a section. The outline leaves it out."""

    text: str


@dataclass(frozen=True)
class Remark:
    """Small print."""

    text: str


@dataclass(frozen=True)
class Blanks:
    """Lines to fill in by hand, such as a date and a signature."""

    labels: Sequence[str]


# A str is a paragraph.
Part: TypeAlias = str | Lead | Bullets | Subheading | Remark | Blanks | Chart | Table


@dataclass(frozen=True)
class Section:
    """A heading and what stands under it. The writers number it."""

    heading: str
    parts: Sequence[Part]


@dataclass(frozen=True)
class Document:
    """The decision has page one to itself. The outline, sections and appendices follow."""

    title: str
    subtitle: str
    decision: Section
    sections: Sequence[Section]
    appendices: Sequence[Section]


def as_report(document: Document) -> Report:
    """The document's paragraphs, charts and tables, each in their order, as for a workbook."""
    sections = [document.decision, *document.sections, *document.appendices]
    parts = [part for section in sections for part in section.parts]
    paragraphs = [document.subtitle, *(text for each in sections for text in _paragraphs(each))]
    return Report(
        document.title,
        [text for text in paragraphs if text],
        [part for part in parts if isinstance(part, Chart)],
        [part for part in parts if isinstance(part, Table)],
    )


def _paragraphs(section: Section) -> Iterator[str]:
    """A heading comes only with text under it, since the tables and charts go elsewhere."""
    heading, subheading = section.heading, ""
    for part in section.parts:
        if isinstance(part, Subheading):
            subheading = part.text
        elif texts := _running_text(part):
            yield from (heading, subheading, *texts)
            heading = subheading = ""


def _running_text(part: Part) -> Sequence[str]:
    match part:
        case str():
            return [part]
        case Lead(text) | Remark(text):
            return [text]
        case Bullets(items):
            return items
    return []
