"""A file's cells, first as they stand and then as headed columns."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from moose_core.messages import Message, excerpt

SourceCell = str | float
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


@dataclass(frozen=True)
class SheetRow:
    """A row's cells, and its line in the file, counted from 1."""

    line: int
    cells: Sequence[SourceCell]

    def at(self, index: int) -> SourceCell:
        """The cell in this column, blank beyond the row's end."""
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[SourceCell]:
        """The cells that are not blank."""
        return [cell for cell in self.cells if cell != ""]


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank. Only a text file has a separator."""

    file: str
    name: str
    rows: Sequence[SheetRow]
    separator: str = ""


@dataclass(frozen=True)
class Column:
    """`group` is what stands over the column's own heading, as in a merged cell."""

    heading: str
    cells: Sequence[SourceCell]
    lines: Sequence[int]
    group: str = ""

    @property
    def full_heading(self) -> str:
        """The group and the heading together."""
        return f"{self.group} {self.heading}".strip()

    def of_rows(self, rows: Collection[int]) -> "Column":
        """The column with only the cells at these positions."""
        cells, lines = [self.cells[row] for row in rows], [self.lines[row] for row in rows]
        return Column(self.heading, cells, lines, self.group)


@dataclass(frozen=True)
class SourceTable:
    """One table in a user's file, as headed columns. `title` is the text above it."""

    file: str
    sheet: str
    title: str
    columns: Sequence[Column]
    separator: str = ""
    # Lines of a text file with more cells than there are headings.
    overlong_lines: frozenset[int] = frozenset()

    @property
    def place(self) -> Message | str:
        """The file and sheet, for a message."""
        if not self.sheet:
            return excerpt(self.file, 60)
        return Message(
            "{file}, sheet {sheet}", file=excerpt(self.file, 60), sheet=excerpt(self.sheet)
        )

    def place_of(self, line: int) -> Message:
        """The file, sheet and line, for a message."""
        return Message("{place}, line {line}", place=self.place, line=str(line))


def tidy(text: str) -> str:
    """Without padding, invisible characters or the ="0301" that keeps a code as text."""
    if text.isascii() and text.isalnum():
        return text
    text = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", text)).split())
    formula = _TEXT_FORMULA.fullmatch(text)
    return formula[1].strip() if formula else text


def as_text(cell: SourceCell) -> str:
    """The cell as text, with 2013.0 as 2013."""
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def filled_down(cells: Sequence[SourceCell]) -> list[SourceCell]:
    """The cells, with each blank continuing the one before it, as a merged cell does."""
    filled: list[SourceCell] = []
    for cell in cells:
        filled.append(filled[-1] if cell == "" and filled else cell)
    return filled
