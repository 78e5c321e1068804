"""One axis of a Plotly figure: where its values lie, its range and its ticks."""

import math
from collections.abc import Iterable, Sequence

from matplotlib.ticker import LogLocator, MaxNLocator

from moose_ui.exports.pictures.plotly_styles import Spec, plain
from moose_ui.locale.wording import number, percent

Range = tuple[float, float]
_DIGITS = 10
# Fewer would be drawn as slabs.
_FEWEST_CATEGORIES = 3
_ROUND_STEPS = (1, 2, 2.5, 5, 10)


class Scale:
    """The figure's "x" or "y" axis. Categories lie at 0, 1, 2 and so on."""

    def __init__(self, letter: str, traces: Sequence[Spec], layout: Spec) -> None:
        self.spec: Spec = layout.get(f"{letter}axis", {})
        values = [value for trace in traces for value in trace.get(letter, ()) if value is not None]
        named = self.spec.get("type") == "category" or any(isinstance(v, str) for v in values)
        self.categories = list(dict.fromkeys(values)) if named else []
        self.is_log = self.spec.get("type") == "log"
        self.title = plain(self.spec.get("title", {}).get("text"))

    def position(self, value: str | float | None) -> float:
        """Not a number where there is a gap."""
        if value is None:
            return math.nan
        return self.categories.index(value) if value in self.categories else float(value)

    def positions(self, values: Iterable[str | float | None]) -> list[float]:
        return [self.position(value) for value in values]

    def limits(self, drawn: Range, fitting: Range) -> Range:
        """The range to show, given that of what is drawn and the same with a margin."""
        if given := self.spec.get("range"):
            low, high = (10**end if self.is_log else end for end in given)
            return (low, high) if low != high else (low, low + 1)
        low, high = fitting
        if count := len(self.categories):
            room = max(1, _FEWEST_CATEGORIES - count + 1) / 2
            low, high = -room, count - 1 + room
        if self.spec.get("rangemode") == "tozero" and not self.is_log:
            if drawn[0] >= 0:
                low, high = 0, 1.08 * drawn[1] if drawn[1] > 0 else 1
            elif drawn[1] <= 0:
                low, high = 1.08 * drawn[0], 0
        return (high, low) if self.spec.get("autorange") == "reversed" else (low, high)

    def ticks(self, limits: Range, most: int) -> dict[float, str]:
        """The label at each position. There are about `most`, unless the figure says where."""
        low, high = sorted(limits)
        if "tickvals" in self.spec:
            places = self.positions(self.spec["tickvals"])
        elif self.categories:
            places = self.positions(self.categories)
        else:
            places = self._even_ticks(low, high, most)
        texts = self.spec.get("ticktext") or [self._label(place) for place in places]
        slack = 1e-9 * (high - low)
        return {
            place: plain(text)
            for place, text in zip(places, texts, strict=True)
            if low - slack <= place <= high + slack
        }

    def _even_ticks(self, low: float, high: float, most: int) -> list[float]:
        if self.is_log:
            between = (1, 2, 5) if high / low < 1000 else (1,)
            return list(LogLocator(subs=between, numticks=most).tick_values(low, high))
        if step := self.spec.get("dtick"):
            start = self.spec.get("tick0", 0)
            first, last = math.ceil((low - start) / step), math.floor((high - start) / step)
            return [start + step * count for count in range(first, last + 1)]
        whole = self.spec.get("tickformat") in ("d", ",d")
        locator = MaxNLocator(most, steps=_ROUND_STEPS, integer=whole, min_n_ticks=1)
        return list(locator.tick_values(low, high))

    def _label(self, place: float) -> str:
        if self.categories:
            return str(self.categories[round(place)])
        written = self.spec.get("tickformat", "")
        if written == "d":
            text = str(round(place))
        elif written.endswith("%"):
            text = percent(place, 3)
        else:
            # Rounded, since a sum of steps can miss zero by a hair.
            text = number(round(place, _DIGITS), _DIGITS)
        return f"{self.spec.get('tickprefix', '')}{text}{self.spec.get('ticksuffix', '')}"
