"""Numbers with any decimal and thousands mark."""

import re
from collections.abc import Iterable

from moose_core.records.cells.tables import SourceCell

_MISSING = frozenset(
    {"", ".", "..", "...", "…", ":", "-", "–", "—", "?", "na", "n/a", "n.a.", "#n/a", "nan"}
    | {"null", "none", "\\n", "#i/t", "#saknas!", "unknown", "ukjent", "okänt", "mangler", "saknas"}
    | {"#null!", "#div/0!"}
)
_GROUPED = r"[1-9]\d{0,2}(?:[ '’%s]\d{3})+"
_WITH_DECIMAL_MARK = {
    mark: re.compile(
        rf"[+-]?(?:{_GROUPED % other}(?:[{mark}]\d*)?"
        rf"|(?:\d+(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?)",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


def is_missing(cell: SourceCell) -> bool:
    """Whether the cell is blank, or one of the marks for unknown."""
    return isinstance(cell, str) and cell.casefold() in _MISSING


def is_number(cell: SourceCell) -> bool:
    """Whether the cell reads as a number under either decimal mark."""
    return isinstance(cell, float) or any(
        each.fullmatch(_bare(cell)) for each in _WITH_DECIMAL_MARK.values()
    )


def readings(text: str) -> dict[str, float]:
    """The value under each decimal mark that fits: 1,234 has two values and 1,5 has one."""
    text = _bare(text)
    return {
        mark: float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
        for mark, pattern in _WITH_DECIMAL_MARK.items()
        if pattern.fullmatch(text)
    }


def _bare(text: str) -> str:
    return text.removeprefix("'").replace("−", "-")


def decimal_marks(cells: Iterable[SourceCell]) -> set[str]:
    """The decimal marks of those numbers that can be read in one way only."""
    marked = {cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)}
    return {mark for found in map(readings, marked) if len(found) == 1 for mark in found}
