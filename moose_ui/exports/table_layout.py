"""Fits a table to the page: its type size, its columns' widths, and where to divide it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from moose_ui.exports.document_layout import TEXT_WIDTH
from moose_ui.locale.wording import _
from moose_ui.view_types import Table

# Lengths are in points. A table takes the first size at which it fits.
TYPE_SIZES = (9, 8)
CELL_PADDING = 4
_TALLEST_KEPT_WHOLE = 300
_LINE_HEIGHT = 1.6
# One endless word, such as an address, is broken rather than given the whole page.
_WIDEST_WORD = TEXT_WIDTH / 3
# Arial's widths as shares of the type size, rounded up. Other letters are as wide as a digit.
_DIGIT_WIDTH, _CAPITAL_WIDTH, _BOLD = 0.56, 0.74, 1.09
_LETTER_WIDTHS = {
    **dict.fromkeys(" \xa0fijlt.,:;/'", 0.28),
    **dict.fromkeys("r()-", 0.34),
    **dict.fromkeys("mw%æMWÆ", 0.92),
}


@dataclass(frozen=True)
class FittedTable:
    """A table that is no wider than the text."""

    table: Table
    type_size: int
    widths: Sequence[float]
    kept_whole: bool  # short enough to move to the next page in one piece


def fit_table(table: Table, *, small: bool) -> list[FittedTable]:
    """The table, or several that each repeat its first column if it is too wide for the page."""
    for size in TYPE_SIZES[-1:] if small else TYPE_SIZES:
        narrowest = _narrowest(table, size)
        if sum(narrowest) <= TEXT_WIDTH:
            return [_fitted(table, size)]
    first, *rest = (_with_columns(table, group) for group in _column_groups(narrowest))
    continued = _("{title} (continued)", title=table.title)
    pieces = [first, *(replace(piece, title=continued) for piece in rest)]
    return [_fitted(piece, size) for piece in pieces]


def _column_groups(widths: Sequence[float]) -> list[list[int]]:
    """The fewest groups that fit, with about as many columns in each."""
    others = len(widths) - 1
    for count in range(2, others):
        edges = [1 + math.ceil(others * place / count) for place in range(count + 1)]
        groups = [[0, *range(edges[place], edges[place + 1])] for place in range(count)]
        if all(sum(widths[column] for column in group) <= TEXT_WIDTH for group in groups):
            return groups
    return [[0, column] for column in range(1, len(widths))]


def _with_columns(table: Table, columns: Sequence[int]) -> Table:
    rows = [[row[column] for column in columns] for row in table.rows]
    return replace(table, columns=[table.columns[column] for column in columns], rows=rows)


def _fitted(table: Table, size: int) -> FittedTable:
    needs = [[_width(table.shown(cell), size) for cell in row] for row in table.rows]
    headings = [_width(heading, size * _BOLD) for heading in table.columns]
    widths = _column_widths(_narrowest(table, size), headings, needs)
    lines = sum(
        max((math.ceil(need / width) for need, width in zip(row, widths, strict=True)), default=1)
        for row in [headings, *needs]
    )
    return FittedTable(table, size, widths, lines * size * _LINE_HEIGHT <= _TALLEST_KEPT_WHOLE)


def _column_widths(
    narrowest: Sequence[float], headings: Sequence[float], needs: Sequence[Sequence[float]]
) -> list[float]:
    """Room goes first to the typical cells, then to the longest, and then to the headings."""
    columns = list(zip(*needs, strict=True)) or [(0.0,)] * len(headings)
    # Twice the mean gives a column of long texts more than one with a single long text.
    typical = [min(max(cells), 2 * sum(cells) / len(cells)) for cells in columns]
    widths = list(narrowest)
    for wishes in (typical, [max(cells) for cells in columns], headings):
        lacks = [max(wish - width, 0) for wish, width in zip(wishes, widths, strict=True)]
        # In equal shares, and what a column does not need goes to those that need more.
        for served, column in enumerate(sorted(range(len(lacks)), key=lacks.__getitem__)):
            share = max(TEXT_WIDTH - sum(widths), 0) / (len(lacks) - served)
            widths[column] += min(lacks[column], share)
    spare = TEXT_WIDTH - sum(widths)
    return [width + spare / len(widths) for width in widths]


def _narrowest(table: Table, size: int) -> list[float]:
    """For each column, the width of its longest word."""

    def longest_word(text: str, size: float) -> float:
        return max(_width(word, size) for word in text.split(" "))

    widths = []
    for column, heading in enumerate(table.columns):
        cells = (longest_word(table.shown(row[column]), size) for row in table.rows)
        widths.append(min(max([longest_word(heading, size * _BOLD), *cells]), _WIDEST_WORD))
    return widths


def _width(text: str, size: float) -> float:
    """Of a cell that holds the text on one line."""
    letters = sum(
        _LETTER_WIDTHS.get(letter, _CAPITAL_WIDTH if letter.isupper() else _DIGIT_WIDTH)
        for letter in text
    )
    return size * letters + 2 * CELL_PADDING + 1
