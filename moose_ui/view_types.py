"""What a view hands to a page or a report. All text is plain, and escaped by whoever shows it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self, TypeAlias

from moose_ui.charts.spec import Figure as Figure
from moose_ui.locale.wording import number, with_decimals

Cell: TypeAlias = str | float | None


class Decimals(float):
    """A cell's number that is shown with so many decimals, as 2.0 is beside 1.9."""

    places: int

    def __new__(cls, value: float, places: int = 1) -> Self:
        rounded = super().__new__(cls, round(value, places))
        rounded.places = places
        return rounded


@dataclass(frozen=True)
class Chart:
    """A figure with its caption."""

    figure: Figure
    caption: str  # what the chart shows now


@dataclass(frozen=True)
class Table:
    """Rows of text and numbers under headed columns. None is an empty cell."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    digits: int = 4  # significant digits on screen; files get the numbers as they are

    def shown(self, cell: Cell) -> str:
        """The cell as text for the screen."""
        if cell is None:
            return "–"
        if isinstance(cell, Decimals):
            return with_decimals(cell, cell.places)
        return cell if isinstance(cell, str) else number(cell, self.digits)

    def is_numeric(self, column: int) -> bool:
        """Whether the column holds numbers, and so is aligned to the right."""
        return any(isinstance(row[column], int | float) for row in self.rows)


@dataclass(frozen=True)
class Report:
    """All that goes into an HTML report or a workbook."""

    title: str
    paragraphs: Sequence[str]
    charts: Sequence[Chart]
    tables: Sequence[Table]
