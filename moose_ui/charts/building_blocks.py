"""The units of a money axis, and the marks that most charts share."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from moose_core.parameters import NOK_A_YEAR, Parameter
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Bars, Figure, Line, Rules, Symbol, Values
from moose_ui.locale.currency import NOK, currency
from moose_ui.locale.wording import _, in_currency, in_shown_unit, number, unit_name

_held_titles: ContextVar[tuple[str, ...]] = ContextVar("held_titles", default=())


class MoneyAxis(NamedTuple):
    """An axis for money a year in the present currency, as a rule in thousands or millions."""

    divisor: float  # NOK for one unit on the axis
    title: str

    def scaled(self, amounts: Iterable[float | None]) -> list[float | None]:
        """Amounts in NOK, in the axis's unit."""
        return divided(amounts, self.divisor)


def divided(values: Iterable[float | None], divisor: float) -> list[float | None]:
    return [None if value is None else value / divisor for value in values]


def money_axis(amounts: Iterable[float | None]) -> MoneyAxis:
    """The axis that suits these amounts in NOK."""
    largest = max((abs(amount) for amount in amounts if amount is not None), default=0)
    rate = currency().rate
    ones = MoneyAxis(rate, unit_name(NOK_A_YEAR))
    thousands = MoneyAxis(1e3 * rate, in_currency(_("Thousand NOK a year")))
    millions = MoneyAxis(1e6 * rate, in_currency(_("Million NOK a year")))
    for axis in (ones, thousands, millions):
        if axis.title in _held_titles.get():
            return axis
    if largest >= 5e6 * rate:
        return millions
    # A bar's label has two decimals, which in thousands would hide a few euros.
    return ones if currency() != NOK and largest < 5e3 * rate else thousands


@contextmanager
def holding_money_axis(like: Figure | None) -> Iterator[None]:
    """Meanwhile, `money_axis` keeps to this figure's unit, so that the two can share axes."""
    before = _held_titles.set((like.x.title, like.y.title) if like else ())
    try:
        yield
    finally:
        _held_titles.reset(before)


def bars(name: str, values: Values, colour: str, texts: Sequence[str] = ()) -> Bars:
    """One bar for each category, with its value written at its tip unless `texts` are given."""
    texts = texts or ["" if value is None else number(round(value, 2)) for value in values]
    return Bars(name, range(len(values)), values, colour, texts)


def point(name: str, x: float, y: float, colour: str, symbol: Symbol = "circle") -> Line:
    """A single marked point."""
    return Line(name, [x], [y], colour, width=0, symbol=symbol, size=14, edge=colour)


def dividers(marked: Sequence[tuple[float, str]], parameter: Parameter) -> Rules:
    """Labelled vertical lines at these values of a parameter."""
    x = [in_shown_unit(value, parameter.unit) for value, _text in marked]
    return Rules("", x, COLOURS["neutral"], labels=[text for _value, text in marked])
