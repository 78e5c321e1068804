"""A Plotly figure as a PNG or SVG picture of a given width."""

import io
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from matplotlib import style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure as Sheet
from matplotlib.transforms import Bbox

from moose_ui.exports.document_layout import FAINT_INK, INK, RULE
from moose_ui.exports.pictures.marks import Marks
from moose_ui.exports.pictures.plotly_styles import (
    FONT,
    LINE_HEIGHT,
    TYPE_SIZE,
    text_width,
    wrapped,
)
from moose_ui.exports.pictures.scales import Scale
from moose_ui.view_types import Figure

# Lengths are in points. The legend and the labels come on top of the plot's height.
_POINTS_PER_INCH = 72
_PLOT_HEIGHT = 122
_GAP = 4
_ROOM_PER_TICK = 60
_LEGEND_SAMPLE, _LEGEND_PAD, _LEGEND_SPACING = 2.0, 0.5, 1.4  # in type sizes
_PNG_DPI = 220
_STYLE = {
    "font.family": FONT,
    "font.size": TYPE_SIZE,
    "text.parse_math": False,
    "text.hinting": "no_hinting",  # so that a text is as wide at every resolution
    "text.color": f"#{INK}",
    "axes.labelcolor": f"#{INK}",
    "axes.edgecolor": f"#{FAINT_INK}",
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.spines.left": False,
    "axes.ymargin": 0.1,
    "grid.color": f"#{RULE}",
    "grid.linewidth": 0.4,
    "xtick.color": f"#{FAINT_INK}",
    "xtick.major.size": 2.5,
    "xtick.major.width": 0.6,
    "ytick.color": f"#{FAINT_INK}",
    "ytick.major.size": 0,
    "ytick.major.pad": _GAP,
    "svg.hashsalt": "moose",  # the same figure gives the same file
}
# Matplotlib's settings and its caches of fonts and text sizes belong to the whole process.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Picture:
    """A picture file, and its size in points."""

    content: bytes
    width: float
    height: float


def picture(figure: Figure, width: float, file_format: Literal["png", "svg"]) -> Picture:
    """The figure drawn `width` points wide. Raises ValueError for a mark that is not supported."""
    content = io.BytesIO()
    with _ONE_AT_A_TIME, style.context(["default", _STYLE]):
        sheet = draw(figure, width)
        inked = sheet.get_tightbbox()
        edge = 1 / _POINTS_PER_INCH
        right = max(inked.x1, width / _POINTS_PER_INCH)
        frame = Bbox([[min(inked.x0, 0), inked.y0 - edge], [right, inked.y1 + edge]])
        # Matplotlib would sign the file with its address and the time.
        unsigned = ("Software",) if file_format == "png" else ("Creator", "Date", "Format", "Type")
        sheet.savefig(
            content,
            format=file_format,
            dpi=_PNG_DPI,
            bbox_inches=frame,
            metadata=dict.fromkeys(unsigned),
        )
    return Picture(content.getvalue(), width, width * frame.height / frame.width)


def draw(figure: Figure, width: float) -> Sheet:
    """A sheet as high as the plot. The legend and the lower labels lie outside it."""
    layout = figure.get("layout", {})
    traces = [trace for trace in figure["data"] if trace.get("visible", True) is True]
    x, y = Scale("x", traces, layout), Scale("y", traces, layout)
    sheet = Sheet(dpi=_POINTS_PER_INCH)
    FigureCanvasAgg(sheet)
    axes = sheet.add_axes((0, 0, 1, 1))
    if x.is_log:
        axes.set_xscale("log")
    if y.is_log:
        axes.set_yscale("log")
    axes.minorticks_off()
    marks = Marks(axes, x, y)
    marks.add_traces(traces, layout)
    for shape in layout.get("shapes", ()):
        marks.add_shape(shape)
    axes.autoscale_view()
    drawn = axes.dataLim
    axes.set_xlim(x.limits((drawn.x0, drawn.x1), axes.get_xlim()))
    axes.set_ylim(y.limits((drawn.y0, drawn.y1), axes.get_ylim()))

    height, left = _label_y_axis(axes, y, len(marks.bars))
    plot_width = max(width - left - 3 * _GAP, width / 3)
    sheet.set_size_inches(width / _POINTS_PER_INCH, height / _POINTS_PER_INCH)
    axes.set_position((left / width, 0, plot_width / width, 1))
    _label_x_axis(axes, x, plot_width)
    _add_grid(axes, lying=bool(y.categories))
    marks.add_bar_texts()
    for note in layout.get("annotations", ()):
        marks.add_annotation(note)
    if marks.legend and layout.get("showlegend", len(traces) > 1):
        _add_legend(axes, marks.legend, plot_width)
    return sheet


def _label_y_axis(axes: Axes, scale: Scale, bars: int) -> tuple[float, float]:
    """The plot's height, which grows with its categories, and the width of the labels."""
    ticks = scale.ticks(axes.get_ylim(), most=6)
    axes.set_yticks(list(ticks), list(ticks.values()))
    height: float = _PLOT_HEIGHT
    if scale.categories:
        lines = max((text.count("\n") + 1 for text in ticks.values()), default=1)
        height = max(height, len(ticks) * (lines * LINE_HEIGHT + _GAP), bars * LINE_HEIGHT)
    title = wrapped(scale.title, height + LINE_HEIGHT)
    axes.set_ylabel(title, labelpad=_GAP)
    title_width = (title.count("\n") + 1) * LINE_HEIGHT + _GAP if title else 0
    return height, title_width + max(map(text_width, ticks.values()), default=0) + _GAP + 1


def _label_x_axis(axes: Axes, scale: Scale, width: float) -> None:
    ticks = scale.ticks(axes.get_xlim(), most=max(round(width / _ROOM_PER_TICK), 3))
    room = width / max(len(ticks), 1) - _GAP
    texts = [wrapped(text, room) for text in ticks.values()]
    crowded = any(text_width(text) > room for text in texts)
    axes.set_xticks(list(ticks), texts, rotation=90 if crowded else 0)
    axes.set_xlabel(wrapped(scale.title, width), labelpad=_GAP)


def _add_grid(axes: Axes, *, lying: bool) -> None:
    """Lines across the values, and a darker one at zero if some lie below it."""
    axes.grid(axis="x" if lying else "y")
    low, high = sorted(axes.get_xlim() if lying else axes.get_ylim())
    if low < 0 < high or (lying and low == 0):
        zero_line = axes.axvline if lying else axes.axhline
        zero_line(0, color=f"#{FAINT_INK}", linewidth=0.6, zorder=1.5)


def _add_legend(axes: Axes, entries: Sequence[tuple[Artist, str]], width: float) -> None:
    """Above the plot and all that is written on it, in as few rows as there is room for."""
    beside_name = (_LEGEND_SAMPLE + _LEGEND_PAD + _LEGEND_SPACING) * TYPE_SIZE
    names = [wrapped(name, width - beside_name) for _sample, name in entries]
    widths = [text_width(name) + beside_name for name in names]
    columns = len(entries)
    while columns > 1 and sum(max(widths[first::columns]) for first in range(columns)) > width:
        columns -= 1
    # Matplotlib fills column by column, and people read row by row.
    order = sorted(range(len(entries)), key=lambda place: place % columns)
    top = max([axes.bbox.y1, *(text.get_window_extent().y1 for text in axes.texts)])
    axes.legend(
        [entries[place][0] for place in order],
        [names[place] for place in order],
        ncols=columns,
        loc="lower left",
        bbox_to_anchor=(0, (top + _GAP) / axes.bbox.height),
        frameon=False,
        borderpad=0,
        borderaxespad=0,
        handlelength=_LEGEND_SAMPLE,
        handletextpad=_LEGEND_PAD,
        columnspacing=_LEGEND_SPACING,
    )
