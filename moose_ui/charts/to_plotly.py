"""A figure as the JSON that Plotly draws in the browser."""

import math
from collections.abc import Sequence
from html import escape
from typing import Any, TypeAlias, assert_never

from moose_core.parameters import significant
from moose_ui.charts import spec
from moose_ui.charts.colours import COLOURS, INK, LABEL_GROUND
from moose_ui.charts.short_labels import distinct_labels, label
from moose_ui.locale.language import language
from moose_ui.locale.wording import _, separators

Json: TypeAlias = dict[str, Any]
_FULL_HEIGHT = {"yref": "paper", "y0": 0, "y1": 1}
_ABOVE_THE_PLOT = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"}
# A stack is wide enough for its values on a phone.
_STACK = {"offsetgroup": "terms", "offset": -0.44, "width": 0.5, "textfont": {"size": 12}}
_SUM = {"offsetgroup": "sum", "offset": 0.15, "width": 0.29}
_TEXT_INSIDE = {"textposition": "inside", "insidetextanchor": "middle", "textangle": 0}
# A stacked bar below this share of the largest has no room for a legible value, except on hover.
_THINNEST_WITH_TEXT = 0.11


def to_plotly(figure: spec.Figure, *, projector: bool = False) -> Json:
    """With `projector`, its lettering is large enough for a lecture hall."""
    names = [_text(name) for name in distinct_labels(figure.x.categories, figure.x.letters)]
    layout = _layout(figure, names)
    traces = _traces(figure.marks, figure, names, layout)
    named_shapes = any(shape.get("name") for shape in layout["shapes"])
    is_mixed = len(traces) > 1 or named_shapes or bool(figure.ghost)
    layout["showlegend"] = is_mixed and not figure.is_diagram
    if figure.chosen is not None:
        _mark_chosen(layout, figure.chosen, names[figure.chosen])
    drawn = {"data": [*_ghosts(figure, names, layout), *traces], "layout": layout}
    if animation := figure.animation:
        frames = _padded([_traces(marks, figure, names, layout) for marks in animation.frames])
        drawn["data"] = frames[animation.opened]
        drawn["frames"] = [{"name": str(index), "data": data} for index, data in enumerate(frames)]
        _add_controls(layout, animation)
    if projector:
        layout["font"] = layout["legend"]["font"] = font = {"size": 17}
        for axis in (layout["xaxis"], layout["yaxis"]):
            axis["tickfont"] = axis["title"]["font"] = font
    return drawn


def _text(text: str) -> str:
    return escape(text, quote=False).replace("\n", "<br>")


def _short(values: spec.Values) -> list[float | None]:
    return [None if value is None else significant(value, 6) for value in values]


def _tinted(colour: str, opacity: float) -> str:
    return "rgba({},{},{},{})".format(*bytes.fromhex(colour[1:]), opacity)


def _layout(figure: spec.Figure, names: Sequence[str]) -> Json:
    across, up = (figure.y, figure.x) if figure.lying else (figure.x, figure.y)
    lines = 1 if figure.lying else 1 + max((name.count("<br>") for name in names), default=0)
    # Plotly counts the title's own height in its standoff. A low chart cannot spare as much.
    standoff = 14 if figure.height < spec.Figure.height else 24
    # Room enough for most labels: each margin that has to grow costs a second drawing.
    margin = {"l": 92, "r": 15, "t": 48, "b": 36 + standoff + 16 * lines}
    layout: Json = {
        "template": {"layout": {}},  # for the page to fill with its light or dark theme
        "height": figure.height,
        "margin": margin | {"l": 60, "t": 30, "b": 56} if figure.compact else margin,
        "separators": "".join(separators(language())),
        "legend": _ABOVE_THE_PLOT | {"traceorder": "normal"},
        "uniformtext": {"mode": "hide", "minsize": 10},
        "xaxis": _axis(across, figure, standoff),
        "yaxis": _axis(up, figure, 14 if figure.compact else 21),
        "shapes": [],
        "annotations": [],
    }
    bars = [mark for mark in figure.marks if isinstance(mark, spec.Bars)]
    if any(each.place == "stacked" for each in bars):
        # Plotly would hide values that still fit, and those left would not add up.
        layout |= {"barmode": "relative", "uniformtext": {"mode": False}}
    if figure.x.years:
        layout["bargap"] = 0.15
    if figure.lying:
        layout["yaxis"]["autorange"] = "reversed"
        if any(each.texts for each in bars):  # Plotly leaves no room for these
            layout["xaxis"]["range"] = list(spec.padded_span([bars, figure.ghost], 0.25))
    if figure.is_diagram:
        layout["font"] = {"size": 14}
    return layout


def _axis(axis: spec.Axis, figure: spec.Figure, standoff: int) -> Json:
    drawn: Json = {"title": {"text": _text(axis.title), "standoff": standoff}, "automargin": True}
    drawn |= {"fixedrange": True, "exponentformat": "none", "separatethousands": not axis.years}
    if axis.span:
        drawn["range"] = [math.log10(end) if axis.log else end for end in axis.span]
    if axis.from_zero:
        drawn["rangemode"] = "tozero"
    if axis.log:
        drawn |= {"type": "log", "dtick": "D2", "tickformat": ",~r"}
    if axis.years:
        drawn |= {"tickformat": "d", "tickvals": list(axis.years)}
    if figure.is_diagram:
        drawn |= {"showgrid": False, "zeroline": False, "ticktext": [*map(_text, axis.categories)]}
        drawn["tickvals"] = list(range(len(axis.categories)))
    elif axis.categories:
        # Slanted names of several lines run into each other, while upright ones do not.
        drawn |= {"type": "category", "autotickangles": [0, 90]}
    return drawn


def _traces(
    marks: Sequence[spec.Mark], figure: spec.Figure, names: Sequence[str], layout: Json
) -> list[Json]:
    """The marks that Plotly calls traces. The others are added to the layout."""
    traces = []
    for mark in marks:
        match mark:
            case spec.Line():
                traces.append(_line(mark, figure))
            case spec.Band():
                traces.append(_band(mark))
            case spec.Bars():
                traces.append(_bars(mark, marks, names, lying=figure.lying))
            case spec.Heatmap():
                traces.append(_heatmap(mark))
            case spec.Count():
                traces.append(_count(mark))
            case spec.Arrow():
                layout["annotations"].append(_arrow(mark))
            case spec.Shading():
                layout["shapes"] += _named([_ground(*ends, 0.28) for ends in mark.spans()], mark)
            case spec.Rules():
                _add_rules(layout, mark, log=figure.x.log)
            case _:
                assert_never(mark)
    return traces


def _line(line: spec.Line, figure: spec.Figure) -> Json:
    x, y = map(_short, line.path())
    trace: Json = {"type": "scatter", "mode": "lines", "x": x, "y": y, "showlegend": True}
    trace["name"] = trace["legendgroup"] = _text(line.name)
    trace["line"] = {"color": line.colour, "width": line.width, "dash": line.dash}
    x_format = "d" if figure.x.years else ",.4~r"
    trace["hovertemplate"] = f"%{{x:{x_format}}}: %{{y:,.{line.digits}~r}}"
    if line.symbol:
        trace["mode"] = "lines+markers" if line.width else "markers"
        trace["marker"] = {"color": line.colour, "size": line.size, "symbol": line.symbol}
        trace["cliponaxis"] = bool(line.width and figure.y.span)
        if line.edge:
            trace["marker"]["line"] = {"width": 2, "color": line.edge}
    if line.errors:
        trace["error_y"] = {"array": _short(line.errors), "color": line.colour}
    return trace


def _band(band: spec.Band) -> Json:
    x, y = map(_short, band.path())
    return {
        **{"type": "scatter", "mode": "lines", "x": x, "y": y, "fill": "toself"},
        **{"hoverinfo": "skip", "showlegend": False, "legendgroup": _text(band.name)},
        "fillcolor": _tinted(band.colour, 0.1 if band.outlined else 0.2),
        "line": {"width": 1 if band.outlined else 0, "color": band.colour, "dash": "dot"},
    }


def _bars(
    bars: spec.Bars, among: Sequence[spec.Mark], names: Sequence[str], *, lying: bool
) -> Json:
    across, along = "yx" if lying else "xy"
    trace: Json = {"type": "bar", "name": _text(bars.name), "marker": {"color": bars.colour}}
    trace |= {"orientation": "h" if lying else "v", "showlegend": True, along: _short(bars.y)}
    trace[across] = [names[int(x)] if names else x for x in bars.x]
    trace["hovertemplate"] = f"%{{{along}:,.3~r}}" if names else "%{x:d}: %{y:,.6~r}"
    if texts := [_text(text) for text in bars.texts]:
        trace |= {"text": texts, "hovertext": texts, "hovertemplate": "%{hovertext}"}
        trace |= {"textposition": "outside", "cliponaxis": False}
    if bars.place == "sum":
        trace |= _SUM | {"constraintext": "none", "textfont": {"size": 13, "weight": 600}}
    elif bars.place == "stacked" and texts:
        stack = (each for each in among if isinstance(each, spec.Bars) and each.place == "stacked")
        least = _THINNEST_WITH_TEXT * max(abs(y or 0) for each in stack for y in each.y)
        fitting = [
            text if abs(y or 0) > least else "" for y, text in zip(bars.y, texts, strict=True)
        ]
        trace |= _STACK | _TEXT_INSIDE | {"text": fitting, "constraintext": "none"}
    return trace


def _heatmap(cells: spec.Heatmap) -> Json:
    trace: Json = {"type": "heatmap", "x": _short(cells.x), "y": _short(cells.y)}
    trace |= {"z": [_short(row) for row in cells.z], "hoverongaps": False}
    if cells.colour is None:
        trace["colorbar"] = {"title": {"text": _text(cells.name), "side": "right"}, "thickness": 14}
        return trace | {"colorscale": "Viridis", "hovertemplate": "%{z:,.3~r}<extra></extra>"}
    trace |= {"name": _text(label(cells.name, 40)), "showlegend": True, "showscale": False}
    trace["colorscale"] = [[0, cells.colour], [1, cells.colour]]
    return trace | {"hoverinfo": "name", "hoverlabel": {"namelength": -1}}


def _count(count: spec.Count) -> Json:
    x, y = ([at + shift] for at, shift in zip(count.at, count.shift, strict=True))
    trace: Json = {"type": "scatter", "mode": "text", "x": x, "y": y, "hoverinfo": "skip"}
    if count.ring:
        outline = {"color": count.ring, "width": 3}
        trace["marker"] = {"size": 56, "color": _tinted(count.ring, 0.25), "line": outline}
        trace["mode"] = "markers+text"
    return trace | {"text": [_text(label(count.text, 12))], "cliponaxis": False}


def _arrow(arrow: spec.Arrow) -> Json:
    ends = dict(zip(("ax", "ay", "x", "y"), (*arrow.start, *arrow.end), strict=True))
    size = {"arrowwidth": 1.5 + 9 * arrow.weight, "arrowsize": 1 - 0.4 * arrow.weight}
    style = {"axref": "x", "ayref": "y", "arrowcolor": arrow.colour, "arrowhead": 2, "text": ""}
    return {**ends, **size, **style}


def _ground(start: float, end: float, opacity: float) -> Json:
    style = {"type": "rect", "layer": "below", "fillcolor": _tinted(COLOURS["neutral"], opacity)}
    return {"x0": start, "x1": end, "line": {"width": 0}, **style, **_FULL_HEIGHT}


def _named(shapes: Sequence[Json], mark: spec.Rules | spec.Shading) -> list[Json]:
    """The shapes with one entry in the legend for them all, if they have a name."""
    named = {"name": _text(mark.name), "legendgroup": _text(mark.name)}
    return [
        shape | named | {"showlegend": bool(mark.name) and not place}
        for place, shape in enumerate(shapes)
    ]


def _add_rules(layout: Json, rules: spec.Rules, *, log: bool) -> None:
    style = {"type": "line", "line": {"color": rules.colour, "width": 2, "dash": rules.dash}}
    layout["shapes"] += _named(
        [{"x0": x, "x1": x, **style, **_FULL_HEIGHT} for x in rules.x], rules
    )
    tag = {"showarrow": False, "yref": "paper", "xanchor": "left", "yanchor": "top"}
    tag |= {"bgcolor": LABEL_GROUND, "font": {"color": INK}}
    for x, height, text in rules.written():
        place = {"x": math.log10(x) if log else x, "y": height}
        layout["annotations"].append({**tag, **place, "text": _text(text)})


def _mark_chosen(layout: Json, position: int, name: str) -> None:
    """A band behind the category, its name bold and a word above. The traces stay as they are."""
    layout["xaxis"]["labelalias"] = {name: f"<b>{name}</b>"}
    layout["shapes"].append(_ground(position - 0.5, position + 0.5, 0.16))
    place = {"x": position, "yref": "paper", "y": 1, "yanchor": "bottom", "borderpad": 0}
    layout["annotations"].append({"text": f"<b>{_('Chosen')}</b>", "showarrow": False, **place})
    # The legend makes way for the word.
    layout["legend"]["y"], layout["margin"]["t"] = 1.09, 58


def _ghosts(figure: spec.Figure, names: Sequence[str], layout: Json) -> list[Json]:
    """Pinned bars become outlines, and pinned lines and points are faded."""
    ghosts, across = _traces(figure.ghost, figure, names, layout), "y" if figure.lying else "x"
    for place, ghost in enumerate(ghosts):
        ghost |= {"name": _("Pinned"), "legendgroup": "pinned", "showlegend": not place}
        ghost |= {"hoverinfo": "skip", "hovertemplate": "", "legendrank": 2000}
        if ghost["type"] != "bar":
            ghost["opacity"] = 0.35
            continue
        outline = {"color": "rgba(0,0,0,0)", "line": {"color": COLOURS["pinned"], "width": 1.5}}
        # On an axis of their own, they stand where the real bars do, and not beside or on them.
        ghost |= {"marker": outline, "textposition": "none", f"{across}axis": f"{across}2"}
        twin = {"overlaying": across, "matches": across, "visible": False, "fixedrange": True}
        layout[f"{across}axis2"] = twin | {"type": "category"}
    return ghosts


def _padded(frames: Sequence[Sequence[Json]]) -> list[list[Json]]:
    """Plotly matches frames' traces by position, so one that comes and goes must keep its place."""
    blank = {"y": [None], "text": [], "showlegend": False}
    fullest_first = sorted(frames, key=len, reverse=True)
    blanks = {trace["name"]: trace | blank for frame in fullest_first for trace in frame}
    return [[*(blanks | {trace["name"]: trace for trace in frame}).values()] for frame in frames]


def _add_controls(layout: Json, animation: spec.Animation) -> None:
    """They stand above the plot, as turned names or a wrapped legend need the margin below."""

    def control(text: str, frames: list[str | None] | None, milliseconds: int = 0) -> Json:
        timing = {"frame": {"duration": milliseconds, "redraw": False}, **at_once}
        options = {"mode": "immediate", "fromcurrent": True, **timing}
        return {"label": _text(text), "method": "animate", "args": [frames, options]}

    at_once, above = {"transition": {"duration": 0}}, {"y": 1, "yanchor": "bottom"}
    # Plotly shows as many labels as can touch, so each brings its own space.
    spaced = (f"\N{EN SPACE}{text}\N{EN SPACE}" for text in animation.labels)
    value = {"prefix": f"{_text(animation.name)}:", "xanchor": "right", "font": {"size": 15}}
    slider: Json = {"steps": [control(text, [str(index)]) for index, text in enumerate(spaced)]}
    slider |= {"active": animation.opened, "currentvalue": value, "pad": {"t": 0, "r": 12, "b": 30}}
    slider |= {"bgcolor": COLOURS["neutral"], "tickcolor": COLOURS["neutral"], "ticklen": 4}
    play = control(_("Play"), None, 7000 // len(animation.frames))
    buttons: Json = {"type": "buttons", "buttons": [play, control(_("Pause"), [None])]}
    # Above the slider's value, which they would cover on a phone.
    buttons |= {"direction": "left", "x": 0, "xanchor": "left", "pad": {"b": 116}}
    buttons |= {"showactive": False, "bgcolor": LABEL_GROUND, "font": {"color": INK, "size": 13}}
    layout |= {"sliders": [slider | above | at_once], "updatemenus": [buttons | above]}
    layout["height"], layout["margin"]["t"] = 620, 152
    layout["legend"] |= {"yref": "container", "y": 0}
