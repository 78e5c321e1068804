"""Plotly's texts, colours, lines and markers in Matplotlib's terms."""

import html
import re
from typing import Any, TypeAlias

from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import text_to_path

from moose_ui.charts.colours import COLOURS
from moose_ui.exports.document_layout import writable

# A trace, an axis, a shape or any other part of a Plotly figure.
Spec: TypeAlias = dict[str, Any]

FONT = "DejaVu Sans"  # comes with Matplotlib
TYPE_SIZE = 8
LINE_HEIGHT = 1.25 * TYPE_SIZE
# The charts are about half as high on paper as on the screen.
POINTS_PER_PIXEL = 0.55
_DASHES = {
    "dot": (1, 1.6),
    "dash": (3.5, 2),
    "longdash": (6, 2.5),
    "dashdot": (3.5, 1.6, 1, 1.6),
    "longdashdot": (6, 2, 1, 2),
}
_SYMBOLS = {
    "diamond": "D",
    "square": "s",
    "triangle-up": "^",
    "triangle-down": "v",
    "cross": "P",
    "x": "X",
    "star": "*",
}


def plain(markup: object) -> str:
    """A label's text, with a new line for each <br>. A letter that the font lacks is marked."""
    font = get_font(findfont(FontProperties(family=[FONT])))
    lines = re.split(r"<br\s*/?>", "" if markup is None else str(markup))
    texts = (writable(html.unescape(re.sub(r"</?(b|i|su[bp])>", "", line))) for line in lines)
    return "\n".join(
        "".join(letter if font.get_char_index(ord(letter)) else "\ufffd" for letter in text)
        for text in texts
    )


def text_width(text: str, size: float = TYPE_SIZE) -> float:
    """Of its longest line, in points."""
    font = FontProperties(family=[FONT], size=size)
    return max(
        text_to_path.get_text_width_height_descent(line, font, ismath=False)[0]
        for line in text.split("\n")
    )


def wrapped(text: str, width: float) -> str:
    """The text in lines of at most `width` points, as far as its words allow."""
    lines = []
    for given in text.split("\n"):
        line, *words = given.split(" ")
        for word in words:
            if text_width(f"{line} {word}") <= width:
                line = f"{line} {word}"
            else:
                lines.append(line)
                line = word
        lines.append(line)
    return "\n".join(lines)


def colour(css: str | None) -> str:
    """Matplotlib reads names and hex codes, but not rgb() or rgba()."""
    if css is None:
        return COLOURS["neutral"]
    if not css.startswith("rgb"):
        return css
    red, green, blue, opacity = [*map(float, re.findall(r"[\d.]+", css)), 1.0][:4]
    return "#" + bytes(round(part) for part in (red, green, blue, 255 * opacity)).hex()


def line_style(line: Spec) -> Spec:
    width = line.get("width", 2) * POINTS_PER_PIXEL
    dashes = _DASHES.get(line.get("dash", "solid"))
    return {
        "color": colour(line.get("color")),
        "linewidth": width,
        "linestyle": (0, dashes) if dashes and width else "solid",
    }


def marker_style(marker: Spec, line_colour: str | None) -> Spec:
    symbol = marker.get("symbol", "circle")
    fill = colour(marker.get("color", line_colour))
    hollow = symbol.endswith("-open")
    return {
        "marker": _SYMBOLS.get(symbol.removesuffix("-open"), "o"),
        "markersize": marker.get("size", 6) * POINTS_PER_PIXEL,
        "markerfacecolor": "none" if hollow else fill,
        "markeredgecolor": fill,
        "markeredgewidth": 1 if hollow else 0.4,
    }
