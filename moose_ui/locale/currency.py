"""The currency in which money is shown and typed. Models, files and links always hold NOK."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass

from moose_core.messages import InputError, Message, translatable
from moose_core.parameters import Parameter

CURRENCIES = {
    "NOK": translatable("Norwegian kroner (NOK)"),
    "SEK": translatable("Swedish kronor (SEK)"),
    "EUR": translatable("Euros (EUR)"),
}
# Enough to keep any amount that a person types, and to drop the errors of multiplying floats.
_KEPT_DIGITS = 12
_MOST_TYPED_DIGITS = 8


def _rate(code: str, unit: str, limits: tuple[float, float], default: float) -> Parameter:
    return Parameter(
        name=f"nok_per_{code.lower()}",
        label=Message("Exchange rate"),
        symbol="",
        unit=unit,
        help=Message(
            "What 1 {code} costs in NOK, from {low} to {high}. It changes how money is shown and "
            "typed, not the advice. Saved files and links stay in NOK.",
            code=code,
            low=float(limits[0]),
            high=float(limits[1]),
        ),
        source=Message("The European Central Bank's reference rates, average for 2024"),
        group="",
        limits=limits,
        slider=limits,
        default=default,
    )


# By currency. Each one's name is its option in a link.
RATES = {
    "SEK": _rate("SEK", translatable("NOK per SEK"), (0.1, 10), 1.0172),
    "EUR": _rate("EUR", translatable("NOK per EUR"), (2, 50), 11.629),
}
_RATE_UNITS = frozenset(rate.unit for rate in RATES.values())


@dataclass(frozen=True)
class Currency:
    """A currency at one exchange rate.

    Attributes:
        code: One of `CURRENCIES`.
        rate: NOK for one unit of it.
    """

    code: str
    rate: float

    def from_nok(self, nok: float) -> float:
        """An amount in NOK, in this currency."""
        return nok if self == NOK else nok / self.rate

    def to_nok(self, amount: float) -> float:
        """An amount in this currency, in NOK."""
        return amount if self == NOK else significant(amount * self.rate, _KEPT_DIGITS)

    def price(self, nok: float, digits: int) -> float:
        """A setting in NOK, in this currency: as it was entered, or else to so many digits."""
        if self == NOK:
            return nok
        entered = significant(self.from_nok(nok), _MOST_TYPED_DIGITS)
        return entered if self.to_nok(entered) == nok else significant(entered, digits)


NOK = Currency("NOK", 1.0)

_currency = ContextVar("currency", default=NOK)


def currency() -> Currency:
    """The present currency."""
    return _currency.get()


def use_currency(chosen: Currency) -> None:
    """Set the currency for this thread's further work."""
    _currency.set(chosen)


@contextmanager
def using_currency(chosen: Currency) -> Iterator[None]:
    """Use another currency for a while, as for figures that were published in NOK."""
    before = _currency.set(chosen)
    try:
        yield
    finally:
        _currency.reset(before)


def usual_code(language_code: str) -> str:
    """The currency of a reader who has not chosen one."""
    return "SEK" if language_code == "sv" else "NOK"


def currency_of(options: Mapping[str, str], language_code: str) -> Currency:
    """The currency that a link's options ask for. A bad value counts as none."""
    code = options.get("currency", "")
    code = code if code in CURRENCIES else usual_code(language_code)
    if code not in RATES:
        return NOK
    try:
        return Currency(code, read_rate(RATES[code], options))
    except InputError:
        return Currency(code, read_rate(RATES[code], {}))


def read_rate(rate: Parameter, options: Mapping[str, str]) -> float:
    """NOK for one unit, from a link's options or by default. Raises `InputError` if it is bad."""
    value: object = options.get(rate.name, rate.default)
    with suppress(ValueError):  # the check names a text that is no number
        value = float(str(value))
    return rate.checked(value) or 0.0


def is_money(unit: str) -> bool:
    """Whether a parameter's or outcome's unit is NOK, or NOK for something."""
    return unit.startswith("NOK") and unit not in _RATE_UNITS


def is_converted(unit: str) -> bool:
    """Whether values in this unit are now shown in another currency than NOK."""
    return currency() != NOK and is_money(unit)


def significant(value: float, digits: int) -> float:
    """Rounded to so many significant digits."""
    return float(f"{value:.{digits}g}")
