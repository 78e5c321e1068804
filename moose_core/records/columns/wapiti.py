"""Telling North America's elk, which is a deer, from Europe's, which is the moose."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from moose_core.records.cells.tables import Sheet, SheetRow, SourceCell
from moose_core.records.cells.vocabulary import is_known

_ELK = re.compile(r"(?<![a-z])elk(?![a-z])", re.IGNORECASE)
_MOOSE = re.compile(r"(?<![a-z])moose(?![a-z])", re.IGNORECASE)
_AMERICAN = re.compile(r"\w+ moose|mule deer|caribou|pronghorn|bighorn(?: sheep)?", re.IGNORECASE)


def with_wapiti_named(sheets: Sequence[Sheet]) -> list[Sheet]:
    """The sheets, with elk as "elk (wapiti)" where it is set beside moose or American game.

    That is in one column, in one row of headings or among the sheets' names. An area such as Elk
    Lake is left alone.
    """
    names = _renamed(sheet.name for sheet in sheets)
    return [
        replace(sheet, name=names.get(sheet.name, sheet.name), rows=_rows(sheet.rows))
        for sheet in sheets
    ]


def _rows(rows: Sequence[SheetRow]) -> Sequence[SheetRow]:
    elk = set(filter(_is_elk, {cell for row in rows for cell in row.cells}))
    if not elk:
        return rows
    # A title stands alone in its row, and may say moose of a table that says elk.
    table = [row for row in rows if len(row.filled) > 1]
    places = [(row, i) for row in table for i, cell in enumerate(row.cells) if cell in elk]
    groups = [[row.at(index) for row in table] for index in {index for _, index in places}]
    groups += [list(row.cells) for row, _ in places[:1]]
    groups.append([row.filled[0] for row in rows if len(row.filled) == 1])
    renamed: dict[SourceCell, str] = {k: v for group in groups for k, v in _renamed(group).items()}
    return [SheetRow(row.line, [renamed.get(cell, cell) for cell in row.cells]) for row in rows]


def _renamed(cells: Iterable[SourceCell]) -> dict[str, str]:
    texts = {cell for cell in cells if isinstance(cell, str)}
    if not any(map(_is_rival, texts)):
        return {}
    return {text: _ELK.sub(r"\g<0> (wapiti)", text) for text in texts if _is_elk(text)}


def _is_elk(cell: SourceCell) -> bool:
    is_named = isinstance(cell, str) and bool(_ELK.search(cell)) and not _MOOSE.search(cell)
    return is_named and "wapiti" not in str(cell).casefold() and is_known(str(cell))


def _is_rival(text: str) -> bool:
    is_moose = bool(_MOOSE.search(text)) and not _ELK.search(text) and is_known(text)
    return is_moose or bool(_AMERICAN.fullmatch(text))
