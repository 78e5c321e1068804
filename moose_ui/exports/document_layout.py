"""What a document's HTML and Word files have in common: measures, numbers and the outline."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Literal

from moose_ui.exports.csv_and_html import MADE_WITH
from moose_ui.exports.document import Document, Section
from moose_ui.locale.wording import _

# Lengths are in points. The page is A4.
PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 595.3, 841.9, 56.7
TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN
INK, FAINT_INK, ACCENT, TINT, RULE = "1D2823", "55605A", "1B6B52", "EAF2EE", "CDD5D0"
PALETTE = {"ink": INK, "faint_ink": FAINT_INK, "accent": ACCENT, "tint": TINT, "rule": RULE}

_BREAKS = re.compile("[\t\n\x0b\x0c\r]")
_FORBIDDEN_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Placed:
    """A section with its place in the document."""

    section: Section
    kind: Literal["decision", "section", "appendix"]
    label: str  # such as "2." or "Appendix A:", and empty for the decision
    anchor: str
    starts_page: bool = False

    @property
    def heading(self) -> str:
        """The heading behind its label."""
        return f"{self.label} {self.section.heading}".strip()


def outline(document: Document) -> list[Placed]:
    """The decision, the sections and the appendices, in that order."""
    # Word takes bookmarks that are named like this for those of its own table of contents.
    anchors = (f"_Toc{number}" for number in count(900_000_000))
    return [
        Placed(document.decision, "decision", "", next(anchors)),
        *(
            Placed(section, "section", section_label(str(number)), next(anchors))
            for number, section in enumerate(document.sections, start=1)
        ),
        *(
            Placed(section, "appendix", appendix_label(letter), next(anchors), letter == "A")
            for letter, section in zip(_letters(), document.appendices, strict=False)
        ),
    ]


def _letters() -> Iterator[str]:
    """As Word counts: A to Z, then AA, BB and so on."""
    return (chr(ord("A") + place % 26) * (place // 26 + 1) for place in count())


def section_label(number: str) -> str:
    return f"{number}."


def appendix_label(letter: str) -> str:
    return _("Appendix {letter}:", letter=letter)


def made_with() -> str:
    return f"{_('Made with')} {MADE_WITH}"


def writable(text: str) -> str:
    """The text on one line, without the characters that XML or UTF-8 cannot hold."""
    return _FORBIDDEN_IN_XML.sub("", _BREAKS.sub(" ", text))
