"""The area that each row is about."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from moose_core.messages import Message, excerpt
from moose_core.records.area_names import NO_LABEL, Label, area_key, plain_code, split_code
from moose_core.records.cells.tables import Column, SourceTable, as_text, tidy
from moose_core.records.cells.vocabulary import tags_of
from moose_core.records.notes import Notes


def row_areas(
    table: SourceTable, columns: Mapping[str, Column], lines: Sequence[int], notes: Notes
) -> list[Label]:
    """Each row's code and name. Blank cells continue the area above, as merged ones do."""
    codes, names = (_texts(columns.get(field), len(lines)) for field in ("area", "name"))
    has_both = "area" in columns and "name" in columns
    is_municipal = "area" in columns and "municipality" in tags_of(columns["area"].heading)
    cells = list(zip(codes, names, strict=True))
    labels = {pair: _label(*pair, has_both, is_municipal) for pair in set(cells)}
    written = [labels[pair] for pair in cells]
    areas, continued = list[Label](), []
    for row, label in enumerate(written):
        if label == NO_LABEL and areas and areas[-1] != NO_LABEL:
            continued.append(row)
        areas.append(areas[-1] if label == NO_LABEL and areas else label)
    if continued and not _names_each_area_once(written):
        notes.add_by_area(
            ((areas[row], row) for row in continued),
            lambda rows: Message(
                "{place} names no area and was taken to be {area}, like the row above "
                "(such rows: {count}). Check that.",
                place=table.place_of(lines[rows[0]]),
                area=excerpt(areas[rows[0]][1] or areas[rows[0]][0]),
                count=len(rows),
            ),
        )
    return areas


def spelt_alike(labels: Sequence[Label]) -> list[Label]:
    """The labels, with each area's code and name written in one way, so that its rows add up."""
    different = sorted(dict.fromkeys(labels), key=lambda label: not all(label))
    codes = {area_key(name): area_key(code) for code, name in different if code and name}
    usual: dict[str, Label] = {}
    spelling = {}
    for code, name in different:
        key = area_key(code) or codes.get(area_key(name), area_key(name))
        spelling[code, name] = usual.setdefault(key, (code, name))
    return [spelling[label] for label in labels]


def _label(code: str, name: str, has_both: bool, is_municipal: bool) -> Label:
    if code != name:  # an export repeats the name of an area without a code
        code, name = plain_code(code), name if has_both else plain_code(name)
    if not has_both:
        code, name = split_code(code or name) or (code, name)
    if is_municipal and len(code) == 3 and code.isdecimal():
        code = f"0{code}"
    return ("", name) if code == name and not code.isdecimal() else (code, name)


def _names_each_area_once(written: Sequence[Label]) -> bool:
    """Whether blanks are the table's style, and not an oversight."""
    is_repeated = any(first == second != NO_LABEL for first, second in pairwise(written))
    return not is_repeated and 2 * written.count(NO_LABEL) >= len(written)


def _texts(column: Column | None, length: int) -> list[str]:
    if column is None:
        return [""] * length
    # The apostrophe is how a spreadsheet is told that a cell is text.
    texts = {cell: tidy(as_text(cell).removeprefix("'")) for cell in set(column.cells)}
    return [texts[cell] for cell in column.cells]
