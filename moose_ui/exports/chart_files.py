"""A chart as a picture or a table. Matplotlib is loaded only when the first picture is drawn."""

import logging
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, product
from typing import TYPE_CHECKING, Literal, TypeAlias, assert_never

from moose_ui.charts import spec
from moose_ui.exports.csv_and_html import table_csv
from moose_ui.exports.document_layout import TEXT_WIDTH
from moose_ui.locale.wording import _, percent
from moose_ui.view_types import Cell, Chart, Table

if TYPE_CHECKING:
    from moose_ui.charts.to_matplotlib import Picture

# Without a writable home, Matplotlib reports on import that it uses a temporary folder instead.
logging.getLogger("matplotlib").addHandler(logging.NullHandler())

_PLOT_HEIGHT_IN_DOCUMENT, _PLOT_HEIGHT_ALONE = 122, 220  # points
# A heading, the places on the axes, and the value at each.
_Column: TypeAlias = tuple[str, Iterable[tuple[float, ...]], Iterable[Cell]]


def chart_file(chart: Chart, file_format: Literal["png", "svg", "csv"]) -> bytes:
    """A picture that stands alone, with its caption, or the numbers that are drawn."""
    if file_format == "csv":
        return table_csv(chart_table(chart))
    from moose_ui.charts.to_matplotlib import picture

    caption = chart.caption
    if shown := chart.figure.animation:
        caption = f"{caption.removesuffix(shown.hint)}{shown.name}: {shown.labels[shown.opened]}."
    return picture(chart.figure, (TEXT_WIDTH, _PLOT_HEIGHT_ALONE), file_format, caption).content


def chart_picture(chart: Chart, width: float, file_format: Literal["png", "svg"]) -> "Picture":
    """The chart for a document, `width` points wide and without its caption."""
    from moose_ui.charts.to_matplotlib import picture

    return picture(chart.figure, (width, _PLOT_HEIGHT_IN_DOCUMENT), file_format)


def chart_description(chart: Chart) -> str:
    """For those who cannot see the picture: its axes, and what it shows."""
    figure = chart.figure
    x, y = (axis.title for axis in ((figure.y, figure.x) if figure.lying else (figure.x, figure.y)))
    axes = _("A chart with the axes “{vertical}” and “{horizontal}”.", vertical=y, horizontal=x)
    return f"{axes} {chart.caption}"


def chart_table(chart: Chart) -> Table:
    """A column for each series, and a row for each x. A map or diagram has one for each x and y."""
    figure = chart.figure
    is_map = figure.is_diagram or any(isinstance(mark, spec.Heatmap) for mark in figure.marks)
    axes = (figure.x, figure.y) if is_map else (figure.x,)
    found = [each for mark in figure.marks for each in _columns(mark, figure.y.title, is_map)]
    pinned = (each for mark in figure.ghost for each in _columns(mark, figure.y.title, is_map))
    found += [(f"{_('Pinned')}: {heading}", places, values) for heading, places, values in pinned]
    rows: dict[tuple[tuple[float, ...], int], dict[str, Cell]] = {}
    for heading, places, values in found:
        visits = Counter[tuple[float, ...]]()  # a curve may come back to the same x
        for place, value in zip(places, values, strict=True):
            visits[place] += 1
            rows.setdefault((place, visits[place]), {})[heading] = value
    # A curve that turns back would lose its order.
    turns = any(isinstance(m, spec.Line) and list(m.x) != sorted(m.x) for m in figure.marks)
    headings = list(dict.fromkeys(heading for heading, _places, _values in found))
    cells = [
        [*map(_position, axes, key[0]), *map(rows[key].get, headings)]
        for key in (list(rows) if turns else sorted(rows))
    ]
    return Table(chart.caption, [*(axis.title for axis in axes), *headings], cells)


def _position(axis: spec.Axis, at: float) -> Cell:
    return axis.categories[int(at)] if axis.categories else at


def _columns(mark: spec.Mark, unit: str, is_map: bool) -> Iterator[_Column]:
    def headed(name: str) -> str:
        return unit if unit.startswith(name) else f"{name} ({unit})"

    match mark:
        case spec.Line() if is_map:
            yield mark.name, zip(mark.x, (y or 0 for y in mark.y), strict=True), [1] * len(mark.x)
        case spec.Line() | spec.Bars():
            yield headed(mark.name), zip(mark.x), mark.y
            if isinstance(mark, spec.Line) and mark.errors:
                yield f"± {headed(mark.name)}", zip(mark.x), mark.errors
        case spec.Band():
            name = f"{mark.name}, {percent(mark.share)}" if mark.share else mark.name
            yield headed(_("{band}, lower edge", band=name)), zip(mark.x), mark.low
            yield headed(_("{band}, upper edge", band=name)), zip(mark.x), mark.high
        case spec.Heatmap():
            yield mark.name, product(mark.x, mark.y), chain(*zip(*mark.z, strict=True))
        case spec.Count():
            yield mark.name, [mark.at], [mark.value]
        case spec.Rules() | spec.Shading():
            labels = mark.labels if isinstance(mark, spec.Rules) else ()
            if mark.x:
                yield mark.name or _("Marked"), zip(mark.x), labels or [1] * len(mark.x)
        case spec.Arrow():
            pass  # its number is a `Count`
        case _:
            assert_never(mark)
