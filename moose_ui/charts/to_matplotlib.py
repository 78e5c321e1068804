"""A figure as a PNG or SVG picture, drawn without a browser. Lengths are in points."""

import io
import threading
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Literal, NamedTuple, assert_never

import numpy as np
from matplotlib import style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import ListedColormap, to_rgb
from matplotlib.figure import Figure as Sheet
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import Patch, Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator
from matplotlib.transforms import Bbox

from moose_ui.charts import spec
from moose_ui.charts.colours import COLOURS, FAINT_INK, GRID, INK, LABEL_GROUND
from moose_ui.charts.short_labels import distinct_labels
from moose_ui.locale.wording import _, number

_FONT = "DejaVu Sans"  # comes with Matplotlib
_TYPE_SIZE, _VALUE_SIZE, _LINE_HEIGHT, _LETTER_WIDTH, _GAP = 8, 7, 10, 4.9, 4
_INCH, _PIXEL = 72, 0.55  # the charts are about half as high on paper as on the screen
_LEGEND_SAMPLE, _LEGEND_PAD, _LEGEND_SPACING = 2.0, 0.5, 1.4  # in type sizes
_FEWEST_CATEGORIES = 3  # to leave room for, since fewer would be drawn as slabs
_DASHES = {"solid": "solid", "dot": (0, (1, 1.6)), "dash": (0, (3.5, 2))}
_SYMBOLS = {"circle": "o", "square": "s", "diamond": "D", "diamond-open": "D", "triangle-up": "^"}
_STYLE = {
    **{"font.family": _FONT, "font.size": _TYPE_SIZE, "text.parse_math": False},
    "text.hinting": "no_hinting",  # so that a text is as wide at every resolution
    **dict.fromkeys(("text.color", "axes.labelcolor"), INK),
    **dict.fromkeys(("axes.edgecolor", "xtick.color", "ytick.color"), FAINT_INK),
    **dict.fromkeys(("axes.spines.top", "axes.spines.right", "axes.spines.left"), False),
    **{"axes.linewidth": 0.6, "axes.axisbelow": True, "axes.ymargin": 0.1, "axes.labelpad": _GAP},
    **{"grid.color": GRID, "grid.linewidth": 0.4, "ytick.major.size": 0, "ytick.major.pad": _GAP},
    **{"xtick.major.size": 2.5, "xtick.major.width": 0.6},
    **{"legend.frameon": False, "legend.borderpad": 0, "legend.borderaxespad": 0},
    **{"legend.handlelength": _LEGEND_SAMPLE, "legend.handletextpad": _LEGEND_PAD},
    "legend.columnspacing": _LEGEND_SPACING,
    "svg.hashsalt": "moose",  # the same figure gives the same file
}
# Matplotlib's settings and its caches of fonts and text sizes belong to the whole process.
_ONE_AT_A_TIME = threading.Lock()


class Picture(NamedTuple):
    """A picture file, and its size in points."""

    content: bytes
    width: float
    height: float


def picture(
    figure: spec.Figure, size: spec.Pair, file_format: Literal["png", "svg"], caption: str = ""
) -> Picture:
    """`size` is the picture's width and the plot's least height. A caption brings a margin."""
    content = io.BytesIO()
    with _ONE_AT_A_TIME, style.context(["default", _STYLE]):
        sheet = draw(figure, size, caption)
        frame = Bbox.union([sheet.get_tightbbox(), sheet.bbox_inches])
        frame = frame.padded(12 / _INCH) if caption else frame.padded(0, 1 / _INCH)
        # Matplotlib would sign the file with its address and the time.
        unsigned = ("Software",) if file_format == "png" else ("Creator", "Date", "Format", "Type")
        metadata = dict.fromkeys(unsigned)
        sheet.savefig(content, format=file_format, dpi=220, bbox_inches=frame, metadata=metadata)
    return Picture(content.getvalue(), size[0], size[0] * frame.height / frame.width)


def draw(figure: spec.Figure, size: spec.Pair, caption: str = "") -> Sheet:
    """A sheet as high as the plot. The legend, the lower labels and the caption lie outside it."""
    sheet = Sheet(dpi=_INCH)
    FigureCanvasAgg(sheet)
    axes = sheet.add_axes((0, 0, 1, 1))
    across, up = (figure.y, figure.x) if figure.lying else (figure.x, figure.y)
    axes.set(xscale="log" if across.log else "linear", yscale="log" if up.log else "linear")
    axes.minorticks_off()
    ghosts = list(_add_marks(axes, figure.ghost, figure, ghostly=True))
    legend = dict(_add_marks(axes, figure.marks, figure))
    legend |= {_("Pinned"): sample for _name, sample in ghosts[:1]}
    axes.set_xmargin(0.14 if figure.lying else 0.04)  # lying bars have their values beside them
    axes.autoscale_view()
    axes.set_xlim(_limits(across, axes.dataLim.intervalx.tolist(), axes.get_xlim()))
    limits = _limits(up, axes.dataLim.intervaly.tolist(), axes.get_ylim())
    axes.set_ylim(limits[::-1] if figure.lying else limits)
    _add_scales(axes, figure, across, up, size)
    _add_bar_texts(axes, figure)
    if figure.chosen is not None:
        _shade(axes, (figure.chosen - 0.5, figure.chosen + 0.5), 0.16)
        axes.get_xticklabels()[figure.chosen].set_fontweight("bold")
        top = axes.get_xaxis_transform()
        axes.text(figure.chosen, 1.01, _("Chosen"), transform=top, ha="center", weight="bold")
    if legend and list(legend) != [figure.y.title]:
        _add_legend(axes, legend)
    if caption:
        foot = (sheet.get_tightbbox().y0 * _INCH - _LINE_HEIGHT) / sheet.bbox.height
        sheet.text(0, foot, _wrapped(caption, size[0]), va="top", linespacing=1.4)
    return sheet


def _add_marks(
    axes: Axes, marks: Sequence[spec.Mark], figure: spec.Figure, *, ghostly: bool = False
) -> Iterator[tuple[str, Artist]]:
    """Draws the marks, and yields the legend's entries."""
    bars = _rectangles(marks, figure)
    for mark in marks:
        match mark:
            case spec.Line():
                yield mark.name, _add_line(axes, mark, figure, 0.35 if ghostly else 1)
            case spec.Band():
                fill, edge = (mark.colour, 0.1 if mark.outlined else 0.2), mark.outlined * _PIXEL
                outline = np.array(mark.path(), dtype=float)
                dash = ":" if mark.outlined else "-"  # older versions refuse dots of no width
                axes.fill(*outline, fc=fill, ec=mark.colour, lw=edge, ls=dash, zorder=2)
            case spec.Bars():
                sample = Patch(facecolor=mark.colour, linewidth=0)
                if ghostly:
                    sample = Patch(fill=False, edgecolor=INK, linewidth=0.6, linestyle="--")
                for bar in bars[mark].values():
                    bar.set(fc=sample.get_facecolor(), ec=sample.get_edgecolor())
                    bar.set(
                        lw=sample.get_linewidth(), ls=sample.get_linestyle(), zorder=1 + ghostly
                    )
                    # No margin is added beyond zero, so that the bars stand on the axis.
                    (bar.sticky_edges.x if figure.lying else bar.sticky_edges.y).append(0)
                    axes.add_patch(bar)
                yield mark.name, sample
            case spec.Heatmap():
                _add_heatmap(axes, mark, figure)
                if mark.colour:
                    yield mark.name, Patch(facecolor=mark.colour)
            case spec.Count():
                x, y = np.add(mark.at, mark.shift)
                axes.text(x, y, _plain(mark.text), ha="center", va="center")
                if mark.ring:
                    axes.scatter(x, y, 40**2, facecolor=(mark.ring, 0.25), edgecolor=mark.ring)
            case spec.Arrow():
                shaft = 0.8 + 5 * mark.weight
                head = {"headwidth": 4 + 1.6 * shaft, "headlength": 5 + shaft}
                arrow = {"color": mark.colour, "width": shaft, "linewidth": 0, **head}
                axes.annotate("", mark.end, mark.start, arrowprops=arrow)
            case spec.Shading():
                yield from ((mark.name, _shade(axes, ends, 0.28)) for ends in mark.spans())
            case spec.Rules():
                yield from _add_rules(axes, mark)
            case _:
                assert_never(mark)


def _add_line(axes: Axes, line: spec.Line, figure: spec.Figure, opacity: float) -> Artist:
    x, y = np.array(line.path(), dtype=float)
    (drawn,) = axes.plot(x, y, color=line.colour, alpha=opacity, linewidth=line.width * _PIXEL)
    drawn.set(linestyle=_DASHES[line.dash] if line.width else "none")
    if line.symbol:
        drawn.set(marker=_SYMBOLS[line.symbol], markersize=line.size * _PIXEL)
        drawn.set(markeredgecolor=line.edge or line.colour, markeredgewidth=1 if line.edge else 0.4)
        drawn.set(fillstyle="none" if line.symbol.endswith("open") else "full")
        drawn.set_clip_on(bool(line.width and figure.y.span))
    if line.errors:
        errors = np.array(line.errors, dtype=float)
        axes.errorbar(x, y, errors, fmt="none", ecolor=line.colour, elinewidth=1, capsize=2)
    return drawn


def _rectangles(
    marks: Sequence[spec.Mark], figure: spec.Figure
) -> dict[spec.Bars, dict[float, Rectangle]]:
    """Each series' bar at each x."""
    series = list(spec.bar_ends(marks))
    has_sum = any(bars.place == "sum" for bars, _ends in series)
    lanes = {"stacked": (-0.44, 0.5) if has_sum else (-0.4, 0.8), "sum": (0.15, 0.29)}
    placed: dict[spec.Bars, dict[float, Rectangle]] = {}
    for order, (bars, ends) in enumerate(series):
        offset, width = lanes.get(bars.place, (0.8 * order / len(series) - 0.4, 0.8 / len(series)))
        placed[bars] = {
            x: Rectangle((foot, x + offset), tip - foot, width)
            if figure.lying
            else Rectangle((x + offset, foot), width, tip - foot)
            for x, (foot, tip) in ends.items()
        }
    return placed


def _add_bar_texts(axes: Axes, figure: spec.Figure) -> None:
    """Once the axes have their size: texts that do not fit are turned, or else left out."""
    written = [
        (bars, _plain(text), bar, bar.get_bbox().transformed(axes.transData))
        for bars, placed in _rectangles(figure.marks, figure).items()
        for x, text in zip(bars.x, bars.texts, strict=False)
        if (bar := placed.get(x))
    ]
    turned = not figure.lying and any(
        bars.place == "grouped" and _width(text, _VALUE_SIZE) > box.width
        for bars, text, _bar, box in written
    )
    for bars, text, bar, box in written:
        (x, y), side = bar.get_center(), -1 if min(bar.get_width(), bar.get_height()) < 0 else 1
        if bars.place == "stacked":
            if _width(text, _VALUE_SIZE) <= box.width and abs(box.height) >= _VALUE_SIZE:
                ink = INK if np.dot(to_rgb(bars.colour), (0.3, 0.59, 0.11)) > 0.5 else "white"
                axes.text(x, y, text, ha="center", va="center_baseline", size=_VALUE_SIZE, c=ink)
        elif figure.lying or box.width >= 0.9 * _VALUE_SIZE:
            tip = (bar.get_width(), y) if figure.lying else (x, bar.get_height())
            right, up = (side, 0) if figure.lying else (0, side)
            note = axes.annotate(text, tip, (2 * right, 2 * up), textcoords="offset points")
            note.set(ha=("center", "left", "right")[right], va=("center", "bottom", "top")[up])
            note.set(size=_VALUE_SIZE, rotation=90 * turned)


def _add_heatmap(axes: Axes, cells: spec.Heatmap, figure: spec.Figure) -> None:
    def edges(middles: Sequence[float], axis: spec.Axis) -> Sequence[float]:
        even = np.pad(np.log(middles) if axis.log else middles, 1, "reflect", reflect_type="odd")
        between = (even[:-1] + even[1:]) / 2
        return list(np.exp(between) if axis.log else between)

    x, y, z = edges(cells.x, figure.x), edges(cells.y, figure.y), np.array(cells.z, dtype=float)
    colours = ListedColormap([cells.colour]) if cells.colour else "viridis"
    # Without edges, viewers of an SVG show seams between the cells.
    mesh = axes.pcolor(x, y, z, cmap=colours, edgecolors="face", linewidth=0.3)
    if cells.colour is None:
        scale = axes.inset_axes((1.02, 0, 0.025, 1))
        ticks = FuncFormatter(lambda value, _place: _number(value))
        axes.figure.colorbar(mesh, scale, format=ticks, label=_plain(cells.name))


def _shade(axes: Axes, ends: spec.Pair, opacity: float) -> Artist:
    return axes.axvspan(*ends, color=COLOURS["neutral"], alpha=opacity, linewidth=0, zorder=0.8)


def _add_rules(axes: Axes, rules: spec.Rules) -> Iterator[tuple[str, Artist]]:
    for x in rules.x:
        rule = axes.axvline(x, color=rules.colour, lw=2 * _PIXEL, ls=_DASHES[rules.dash], zorder=3)
        if rules.name:
            yield rules.name, rule
    for x, height, text in rules.written():
        tag = axes.text(x, height, _plain(text), transform=axes.get_xaxis_transform(), va="top")
        tag.set(size=_VALUE_SIZE, zorder=4, bbox={"fc": LABEL_GROUND, "lw": 0, "pad": 1})
        if axes.transData.transform((x, 1))[0] > 0.75 * axes.bbox.width:
            tag.set_horizontalalignment("right")


def _limits(axis: spec.Axis, drawn: Sequence[float], fitting: spec.Pair) -> spec.Pair:
    """The span to show, given that of what is drawn and the same with a margin."""
    if axis.span:
        return axis.span if axis.span[0] != axis.span[1] else (axis.span[0], axis.span[0] + 1)
    if count := len(axis.categories):
        room = max(1, _FEWEST_CATEGORIES - count + 1) / 2
        return -room, count - 1 + room
    if axis.from_zero and drawn[0] >= 0:
        return 0, 1.08 * drawn[1] if drawn[1] > 0 else 1
    return (1.08 * drawn[0], 0) if axis.from_zero and drawn[1] <= 0 else fitting


def _ticks(axis: spec.Axis, limits: spec.Pair, most: int, room: float) -> dict[float, str]:
    """The label at each of about `most` positions. A category's is about `room` wide."""
    low, high = sorted(limits)
    if axis.categories:
        letters = max(axis.letters, int(room / _LETTER_WIDTH))
        return dict(enumerate(distinct_labels([*map(_plain, axis.categories)], letters)))
    if axis.years:
        return {year: str(year) for year in axis.years}
    even = MaxNLocator(most, steps=(1, 2, 2.5, 5, 10), min_n_ticks=1)
    locator = LogLocator(subs=(1, 2, 5) if high < 1000 * low else (1,)) if axis.log else even
    slack = 1e-9 * (high - low)
    return {
        at: _number(at)
        for at in locator.tick_values(low, high)
        if low - slack <= at <= high + slack
    }


def _number(value: float) -> str:
    return number(round(value, 10), 10)  # a sum of steps can miss zero by a hair


def _add_scales(
    axes: Axes, figure: spec.Figure, across: spec.Axis, up: spec.Axis, size: spec.Pair
) -> None:
    """Ticks, titles and the grid. The plot gets the width that they leave."""
    (width, height), ticks = size, _ticks(up, axes.get_ylim(), 6, size[0] / 3)
    if figure.lying:
        lines = max([len(figure.marks), *(text.count("\n") + 1 for text in ticks.values())])
        height = max(height, len(ticks) * (lines * _LINE_HEIGHT + _GAP))
    title = _wrapped(up.title, height + _LINE_HEIGHT)
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set_ylabel(title)
    left = (
        len(title.splitlines()) * _LINE_HEIGHT
        + max(map(_width, ticks.values()), default=0)
        + 2 * _GAP
        + 1
    )
    plot_width = max(width - left - (60 if axes.child_axes else 3 * _GAP), width / 3)
    axes.figure.figure.set_size_inches(width / _INCH, height / _INCH)
    axes.set_position((left / width, 0, plot_width / width, 1))

    room = plot_width / max(len(across.categories), _FEWEST_CATEGORIES) - _GAP
    ticks = _ticks(across, axes.get_xlim(), max(round(plot_width / 60), 3), room)
    crowded = max(map(_width, ticks.values()), default=0) > min(
        room, plot_width / (len(ticks) or 1)
    )
    axes.set_xticks(list(ticks), list(ticks.values()), rotation=90 * crowded)
    axes.set_xlabel(_wrapped(across.title, plot_width))
    if not figure.is_diagram:
        axes.grid(axis="x" if figure.lying else "y")
        low, high = axes.get_xlim() if figure.lying else axes.get_ylim()
        if low < 0 < high or (figure.lying and low == 0):
            zero_line = axes.axvline if figure.lying else axes.axhline
            zero_line(0, color=FAINT_INK, linewidth=0.6, zorder=1.5)


def _add_legend(axes: Axes, entries: dict[str, Artist]) -> None:
    """Above the plot and all that is written on it, in as few rows as there is room for."""
    width, samples = axes.bbox.width, list(entries.values())
    beside_name = (_LEGEND_SAMPLE + _LEGEND_PAD + _LEGEND_SPACING) * _TYPE_SIZE
    names = [_wrapped(name, width - beside_name) for name in entries]
    widths = [_width(name) + beside_name for name in names]
    columns = len(names)
    while columns > 1 and sum(max(widths[first::columns]) for first in range(columns)) > width:
        columns -= 1
    # Matplotlib fills column by column, and people read row by row.
    order = sorted(range(len(names)), key=lambda place: place % columns)
    top = max([axes.bbox.y1, *(text.get_window_extent().y1 for text in axes.texts)])
    corner = (0, (top + _GAP) / axes.bbox.height)
    axes.legend(
        [samples[at] for at in order], [names[at] for at in order], ncols=columns, loc=corner
    )


def _plain(text: str) -> str:
    """On one line, with a mark for each letter that the font lacks."""
    font = get_font(findfont(FontProperties(family=[_FONT])))
    spaced = (" " if letter < " " else letter for letter in text)
    return "".join(letter if font.get_char_index(ord(letter)) else "\ufffd" for letter in spaced)


def _width(text: str, size: float = _TYPE_SIZE) -> float:
    return size * max(sum(map(_letter_width, line)) for line in text.split("\n"))


@cache
def _letter_width(letter: str) -> float:
    """In type sizes. Measuring whole lines would take a sixth of a picture's time."""
    font = FontProperties(family=[_FONT], size=100)
    measure = text_to_path.get_text_width_height_descent
    return (measure(f"|{letter}|", font, False)[0] - measure("||", font, False)[0]) / 100


def _wrapped(text: str, width: float) -> str:
    """The text in lines of at most this width, as far as its words allow."""
    first, *words = _plain(text).split(" ")
    lines = [first]
    for word in words:
        longer = f"{lines[-1]} {word}"
        lines[-1:] = [longer] if _width(longer) <= width else [lines[-1], word]
    return "\n".join(lines)
