"""What a chart shows, whoever draws it.

Texts are plain: the renderers escape and wrap them. Positions are in the axes' units, colours are
"#RRGGBB", and sizes are in pixels on a screen. A value of None is a gap.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

Values: TypeAlias = Sequence[float | None]
Pair: TypeAlias = tuple[float, float]
Dash: TypeAlias = Literal["solid", "dash", "dot"]
Symbol: TypeAlias = Literal["circle", "square", "diamond", "diamond-open", "triangle-up"]
_MOST_RULE_LABELS = 4


class _Part:
    """Keeps its sequences as tuples, and NaN as None, so that it can be compared and shared."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            object.__setattr__(self, name, _frozen(value))


def _frozen(value: object) -> object:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, str) or not isinstance(value, Iterable):
        return value
    return tuple(map(_frozen, value))


@dataclass(frozen=True)
class Axis(_Part):
    """A scale. Without a `span`, it fits what is drawn."""

    title: str  # with the unit
    span: Pair | None = None
    from_zero: bool = False
    log: bool = False
    years: Sequence[int] = ()  # if any, these alone are labelled
    categories: Sequence[str] = ()  # the names of the positions 0, 1, 2 and so on
    letters: int = 12  # in each line of a category's name, where room is short


@dataclass(frozen=True)
class Line(_Part):
    """Points joined by a line, marked with a symbol, or both."""

    name: str
    x: Sequence[float]
    y: Values
    colour: str
    dash: Dash = "solid"
    width: float = 3  # 0 leaves the symbols alone
    symbol: Symbol | None = None
    size: float = 6
    edge: str | None = None  # the symbols' outline
    errors: Values = ()  # how far a bar reaches each way from each point
    digits: int = 3  # significant ones, when a point is pointed at
    overhang: float = 0  # how far it goes on, level, past each end

    def path(self) -> tuple[Sequence[float], Values]:
        """The x and y to draw."""
        if not self.overhang:
            return self.x, self.y
        x = (self.x[0] - self.overhang, *self.x, self.x[-1] + self.overhang)
        return x, (self.y[0], *self.y, self.y[-1])


@dataclass(frozen=True)
class Band(_Part):
    """The uncertainty about the line of the same name."""

    name: str
    x: Sequence[float]
    low: Values
    high: Values
    colour: str
    share: float | None = None  # of the outcomes that it holds
    outlined: bool = False  # and fainter, so that a band in front stays readable

    def path(self) -> tuple[Sequence[float], Values]:
        """The x and y of its outline."""
        # A single year has no width of its own.
        x = self.x if len(self.x) > 1 else (self.x[0] - 0.1, self.x[0] + 0.1)
        repeats = len(x) // len(self.x)
        return (*x, *x[::-1]), (*self.high,) * repeats + (*self.low[::-1],) * repeats


@dataclass(frozen=True)
class Bars(_Part):
    """One series of bars. Stacks grow both ways from zero, and their "sum" stands beside them."""

    name: str
    x: Sequence[float]
    y: Values
    colour: str
    texts: Sequence[str] = ()
    place: Literal["grouped", "stacked", "sum"] = "grouped"


@dataclass(frozen=True)
class Rules(_Part):
    """Vertical lines across the plot, with a name in the legend or a label on each."""

    name: str
    x: Sequence[float]
    colour: str
    dash: Dash = "dot"
    labels: Sequence[str] = ()

    def written(self) -> Iterator[tuple[float, float, str]]:
        """Each label's x, its height as a share of the plot, and its text. Too many give none."""
        if 0 < len(self.labels) <= _MOST_RULE_LABELS:
            for index, (x, text) in enumerate(zip(self.x, self.labels, strict=True)):
                yield x, 1 - 0.08 * index, text


@dataclass(frozen=True)
class Shading(_Part):
    """A grey ground behind whole years."""

    name: str
    x: Sequence[int]

    def spans(self) -> list[Pair]:
        """The ends of each unbroken run of years."""
        starts = (year - 0.5 for year in self.x if year - 1 not in self.x)
        ends = (year + 0.5 for year in self.x if year + 1 not in self.x)
        return list(zip(starts, ends, strict=True))


@dataclass(frozen=True)
class Heatmap(_Part):
    """A row of `z` for each `y`, on a scale titled `name`, or with all its cells in one colour."""

    name: str
    x: Sequence[float]
    y: Sequence[float]
    z: Sequence[Values]
    colour: str | None = None


@dataclass(frozen=True)
class Count(_Part):
    """A number in a diagram, which belongs `at` a pair of categories and is written near there."""

    name: str
    value: float
    text: str
    at: Pair
    shift: Pair = (0, 0)
    ring: str | None = None  # the colour of a circle around it


@dataclass(frozen=True)
class Arrow(_Part):
    """A stream in a diagram."""

    start: Pair
    end: Pair
    colour: str
    weight: float  # from 0 to 1


Mark: TypeAlias = Line | Band | Bars | Rules | Shading | Heatmap | Count | Arrow


@dataclass(frozen=True)
class Animation(_Part):
    """The marks at each labelled step of a slider."""

    name: str  # what the slider moves
    labels: Sequence[str]
    frames: Sequence[Sequence[Mark]]
    hint: str = ""  # the words in the caption that a still picture must leave out
    opened: int = 0


@dataclass(frozen=True)
class Figure(_Part):
    """Marks on two axes. Later marks are drawn over earlier ones."""

    marks: Sequence[Mark]
    x: Axis
    y: Axis
    height: int = 382
    lying: bool = False  # x runs down the side, so that a phone has room for every bar's name
    compact: bool = False  # with narrow margins, for small numbers
    chosen: int | None = None  # the category that is marked as the reader's choice
    ghost: Sequence[Line | Bars] = ()  # a pinned result
    animation: Animation | None = None

    @property
    def is_diagram(self) -> bool:
        """Whether it writes its numbers in place, and has no scale to read them on."""
        return bool(self.y.categories)

    def with_ghost(self, earlier: "Figure") -> Self:
        """With the lines and bars of an earlier figure of its kind, and room for them."""

        def widened(axis: Axis, old: Axis) -> Axis:
            ends = (*axis.span, *(old.span or ())) if axis.span else None
            return replace(axis, span=(min(ends), max(ends))) if ends else axis

        ghost = [mark for mark in earlier.marks if isinstance(mark, Line | Bars)]
        x, y = widened(self.x, earlier.x), widened(self.y, earlier.y)
        return replace(self, ghost=ghost, x=x, y=y)

    def animated(self, animation: Animation) -> Self:
        """Showing the animation's opened frame, on a scale that holds every frame."""
        y = replace(self.y, span=self.y.span or padded_span(animation.frames, 0.1))
        return replace(self, marks=animation.frames[animation.opened], y=y, animation=animation)


def bar_ends(marks: Iterable[Mark]) -> Iterator[tuple[Bars, dict[float, Pair]]]:
    """Each series of bars, with the foot and the tip of its bar at each x."""
    tops: defaultdict[tuple[float, bool], float] = defaultdict(float)
    for bars in (mark for mark in marks if isinstance(mark, Bars)):
        ends = {}
        for x, y in zip(bars.x, bars.y, strict=True):
            if y is not None and bars.place == "stacked":
                ends[x] = tops[x, y < 0], tops[x, y < 0] + y
                tops[x, y < 0] += y
            elif y is not None:
                ends[x] = 0, y
        yield bars, ends


def padded_span(frames: Sequence[Sequence[Mark]], share: float) -> Pair:
    """A span that holds zero and all these bars and lines, with a share more at its open ends."""
    tips = (tip for each in frames for _bars, ends in bar_ends(each) for _, tip in ends.values())
    points = (y or 0 for each in frames for mark in each if isinstance(mark, Line) for y in mark.y)
    values = [0, *tips, *points]
    low, high = min(values), max(values)
    margin = share * (high - low) or 1
    return low - margin if low else 0, high + margin
