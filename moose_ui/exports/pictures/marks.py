"""What stands between the axes: lines, bands, bars, shapes and annotations."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.transforms import Transform, blended_transform_factory

from moose_ui.exports.pictures.plotly_styles import (
    POINTS_PER_PIXEL,
    TYPE_SIZE,
    Spec,
    colour,
    line_style,
    marker_style,
    plain,
    text_width,
)
from moose_ui.exports.pictures.scales import Scale

_BELOW, _BARS, _LINES, _ABOVE = 0.8, 1, 2, 3
_VALUE_SIZE = TYPE_SIZE - 1
_VALUE_GAP = 2
_TEXT_SIDES = {"left": -1, "right": 1, "bottom": -1, "top": 1}


@dataclass(frozen=True)
class Bar:
    """In the axes' units. It is `thickness` wide about `middle`, and runs from `start` to `end`."""

    middle: float
    thickness: float
    start: float
    end: float
    text: str
    lying: bool
    text_inside: bool

    def at(self, across: float, along: float) -> tuple[float, float]:
        """The point as x and y."""
        return (along, across) if self.lying else (across, along)

    def corners(self) -> list[tuple[float, float]]:
        near, far = self.middle - self.thickness / 2, self.middle + self.thickness / 2
        ends = ((near, self.start), (near, self.end), (far, self.end), (far, self.start))
        return [self.at(*corner) for corner in ends]


class Marks:
    """Draws on `axes`, and remembers the legend's entries and the bars."""

    def __init__(self, axes: Axes, x: Scale, y: Scale) -> None:
        self.axes, self.x, self.y = axes, x, y
        self.legend: list[tuple[Artist, str]] = []
        self.bars: list[Bar] = []

    def add_traces(self, traces: Sequence[Spec], layout: Spec) -> None:
        bar_traces = [trace for trace in traces if trace.get("type") == "bar"]
        placed = iter(self._placed_bars(bar_traces, layout))
        for trace in traces:
            match trace.get("type", "scatter"):
                case "scatter":
                    sample = self._add_scatter(trace)
                case "bar":
                    sample = self._add_bars(trace, next(placed))
                case other:
                    raise ValueError(f"A trace of type {other!r} cannot be drawn in a document.")
            if trace.get("showlegend", True) and trace.get("name"):
                self.legend.append((sample, plain(trace["name"])))

    def _add_scatter(self, trace: Spec) -> Artist:
        x, y = self.x.positions(trace["x"]), self.y.positions(trace["y"])
        mode, line = trace.get("mode", "lines+markers"), trace.get("line", {})
        style: Spec = line_style(line) | {"alpha": trace.get("opacity"), "zorder": _LINES}
        if "lines" not in mode:
            style["linestyle"] = "none"
        if "markers" in mode:
            style |= marker_style(trace.get("marker", {}), line.get("color"))
        area = self._add_fill(trace, x, y) if trace.get("fill", "none") != "none" else None
        unclipped = "markers" in mode and not trace.get("cliponaxis", True)
        (drawn,) = self.axes.plot(x, y, clip_on=not unclipped, **style)
        self._add_errors(trace, x, y, style["color"])
        if "text" in mode:
            self._add_point_texts(trace, x, y)
        return area or drawn

    def _add_fill(self, trace: Spec, x: Sequence[float], y: Sequence[float]) -> Artist:
        points = [point for point in zip(x, y, strict=True) if not math.isnan(sum(point))]
        if trace["fill"] == "tozeroy" and points:
            points += [(points[-1][0], 0), (points[0][0], 0)]
        elif trace["fill"] not in ("toself", "tozeroy"):
            raise ValueError(f"The fill {trace['fill']!r} cannot be drawn in a document.")
        fill = colour(trace.get("fillcolor"))
        self.axes.add_collection(
            PolyCollection([points] if points else [], facecolors=fill, zorder=_LINES)
        )
        return Patch(facecolor=fill)

    def _add_errors(
        self, trace: Spec, x: Sequence[float], y: Sequence[float], own_colour: str
    ) -> None:
        for letter in "xy":
            if errors := trace.get(f"error_{letter}"):
                sides = (errors.get("arrayminus", errors["array"]), errors["array"])
                reach = [[math.nan if each is None else each for each in side] for side in sides]
                self.axes.errorbar(
                    x,
                    y,
                    xerr=reach if letter == "x" else None,
                    yerr=reach if letter == "y" else None,
                    fmt="none",
                    ecolor=colour(errors.get("color", own_colour)),
                    elinewidth=1,
                    capsize=2,
                    zorder=_LINES,
                )

    def _add_point_texts(self, trace: Spec, x: Sequence[float], y: Sequence[float]) -> None:
        vertical, horizontal = trace.get("textposition", "middle center").split()
        side = _TEXT_SIDES.get(horizontal, 0), _TEXT_SIDES.get(vertical, 0)
        for text, *point in zip(_each(trace.get("text"), len(x)), x, y, strict=True):
            self._write(plain(text), (point[0], point[1]), side, gap=5)

    def _placed_bars(self, traces: Sequence[Spec], layout: Spec) -> list[list[Bar]]:
        """Each trace's bars: side by side, on top of each other or overlaid."""
        mode = layout.get("barmode", "group")
        stacked = mode in ("stack", "relative")
        values = [self._across_and_along(trace) for trace in traces]
        places = sorted({place for pairs in values for place, _length in pairs})
        spacing = min((after - before for before, after in pairwise(places)), default=1)
        if self.x.spec.get("tickformat") == "d":
            spacing = min(spacing, 1)  # a year's bar never covers the empty years beside it
        lanes = len(traces) if mode == "group" else 1
        lane = spacing * (1 - layout.get("bargap", 0.2)) / max(lanes, 1)
        tops: defaultdict[tuple[float, bool], float] = defaultdict(float)
        placed = []
        for order, (trace, pairs) in enumerate(zip(traces, values, strict=True)):
            shift = lane * (order % lanes - (lanes - 1) / 2)
            where = trace.get("textposition", "auto")
            texts = _each(None if where == "none" else trace.get("text"), len(pairs))
            bases = _each(trace.get("base"), len(pairs))
            inside = where == "inside" or (stacked and order < len(traces) - 1)
            bars = []
            for (place, length), text, base in zip(pairs, texts, bases, strict=True):
                pile = (place, mode == "relative" and length < 0)
                start = float(base or 0) + (tops[pile] if stacked else 0)
                if not math.isnan(length):
                    tops[pile] += length
                thickness, lying = trace.get("width", lane), trace.get("orientation") == "h"
                bars.append(
                    Bar(place + shift, thickness, start, start + length, plain(text), lying, inside)
                )
            placed.append(bars)
        return placed

    def _across_and_along(self, trace: Spec) -> list[tuple[float, float]]:
        x, y = self.x.positions(trace["x"]), self.y.positions(trace["y"])
        lying = trace.get("orientation") == "h"
        return list(zip(y, x, strict=True) if lying else zip(x, y, strict=True))

    def _add_bars(self, trace: Spec, bars: Sequence[Bar]) -> Artist:
        marker = trace.get("marker", {})
        fills = [colour(each) for each in _each(marker.get("color"), len(bars))]
        opacity = marker.get("opacity", trace.get("opacity"))
        shown = [pair for pair in zip(bars, fills, strict=True) if not math.isnan(pair[0].end)]
        drawn = PolyCollection(
            [bar.corners() for bar, _fill in shown],
            facecolors=[fill for _bar, fill in shown],
            alpha=opacity,
            zorder=_BARS,
        )
        lying = trace.get("orientation") == "h"
        # No margin is added beyond zero, so that the bars stand on the axis.
        stops = drawn.sticky_edges.x if lying else drawn.sticky_edges.y
        stops.append(0)
        self.axes.add_collection(drawn)
        tips = [bar.at(bar.middle, bar.end) for bar in bars]
        self._add_errors(trace, [x for x, _y in tips], [y for _x, y in tips], "black")
        self.bars += [bar for bar, _fill in shown]
        return Patch(facecolor=fills[0] if fills else colour(None), alpha=opacity)

    def add_bar_texts(self) -> None:
        """Once the axes have their size: texts that do not fit are turned, or else left out."""
        written = [bar for bar in self.bars if bar.text]
        sizes = [self._size_in_points(bar) for bar in written]
        widths = [text_width(bar.text, _VALUE_SIZE) for bar in written]
        turned = any(
            not (bar.lying or bar.text_inside) and width > thickness
            for bar, width, (thickness, _length) in zip(written, widths, sizes, strict=True)
        )
        for bar, width, (thickness, length) in zip(written, widths, sizes, strict=True):
            if bar.text_inside:
                across, along = (_VALUE_SIZE, width) if bar.lying else (width, _VALUE_SIZE)
                if across <= thickness and along <= length:
                    centre = bar.at(bar.middle, (bar.start + bar.end) / 2)
                    self._write(bar.text, centre, (0, 0))
            elif thickness >= 0.9 * _VALUE_SIZE:
                side = bar.at(0, -1 if bar.end < bar.start else 1)
                rotation = 90 if turned and not bar.lying else 0
                self._write(bar.text, bar.at(bar.middle, bar.end), side, rotation=rotation)

    def _size_in_points(self, bar: Bar) -> tuple[float, float]:
        """Its thickness and its length."""
        first, _second, opposite, _fourth = self.axes.transData.transform(bar.corners())
        width, height = abs(opposite - first) * 72 / self.axes.figure.dpi
        return bar.at(width, height)

    def _write(
        self,
        text: str,
        point: tuple[float, float],
        side: tuple[float, float],
        gap: float = _VALUE_GAP,
        rotation: float = 0,
    ) -> None:
        """`side` is -1, 0 or 1 for x and for y: where the text lies, seen from the point."""
        self.axes.annotate(
            text,
            point,
            (gap * side[0], gap * side[1]),
            textcoords="offset points",
            horizontalalignment=("center", "left", "right")[int(side[0])],
            verticalalignment=("center", "bottom", "top")[int(side[1])],
            fontsize=_VALUE_SIZE,
            rotation=rotation,
        )

    def add_shape(self, shape: Spec) -> None:
        x = self.x.positions([shape["x0"], shape["x1"]])
        y = self.y.positions([shape["y0"], shape["y1"]])
        style: Spec = line_style(shape.get("line", {})) | {
            "transform": self._coordinates(shape),
            "alpha": shape.get("opacity"),
            "zorder": _BELOW if shape.get("layer") == "below" else _ABOVE,
        }
        drawn: Artist
        if shape["type"] == "line":
            drawn = Line2D(x, y, **style)
        elif shape["type"] == "rect":
            style["edgecolor"] = style.pop("color")
            style["facecolor"] = colour(shape.get("fillcolor", "none"))
            drawn = Rectangle((x[0], y[0]), x[1] - x[0], y[1] - y[0], **style)
        else:
            raise ValueError(f"A shape of type {shape['type']!r} cannot be drawn in a document.")
        self.axes.add_artist(drawn)
        # As in Plotly, the axes reach out to a shape that is placed in their units.
        self.axes.update_datalim(
            list(zip(x, y, strict=True)),
            updatex=not _on_paper(shape, "x"),
            updatey=not _on_paper(shape, "y"),
        )
        if shape.get("showlegend") and shape.get("name"):
            self.legend.append((drawn, plain(shape["name"])))

    def add_annotation(self, note: Spec) -> None:
        def place(scale: Scale, letter: str) -> float:
            position = scale.position(note[letter])
            return 10**position if scale.is_log and not _on_paper(note, letter) else position

        arrow = note.get("showarrow", True)
        right = note.get("xshift", 0) + (note.get("ax", -10) if arrow else 0)
        up = note.get("yshift", 0) - (note.get("ay", -30) if arrow else 0)
        horizontal, vertical = note.get("xanchor"), note.get("yanchor")
        ink = note.get("font", {}).get("color")
        self.axes.annotate(
            plain(note.get("text")),
            (place(self.x, "x"), place(self.y, "y")),
            (right * POINTS_PER_PIXEL, up * POINTS_PER_PIXEL),
            xycoords=self._coordinates(note),
            textcoords="offset points",
            horizontalalignment=horizontal if horizontal in _TEXT_SIDES else "center",
            verticalalignment=vertical if vertical in _TEXT_SIDES else "center",
            fontsize=_VALUE_SIZE,
            color=ink and colour(ink),
            bbox={"facecolor": colour(note.get("bgcolor", "none")), "linewidth": 0, "pad": 1},
            arrowprops={"arrowstyle": "-", "color": colour(None)} if arrow else None,
            zorder=_ABOVE,
        )

    def _coordinates(self, spec: Spec) -> Transform:
        x, y = (
            self.axes.transAxes if _on_paper(spec, letter) else self.axes.transData
            for letter in "xy"
        )
        return blended_transform_factory(x, y)


def _on_paper(spec: Spec, letter: str) -> bool:
    """Whether the coordinate is a share of the plot, and not in the axis's unit."""
    return spec.get(f"{letter}ref") in ("paper", f"{letter} domain")


def _each(value: str | float | Sequence[str | float] | None, count: int) -> list[Any]:
    """Plotly takes either one value for all the points or one for each."""
    return list(value) if isinstance(value, list | tuple) else [value] * count
