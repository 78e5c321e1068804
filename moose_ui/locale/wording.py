"""Sentences and numbers as the reader's language writes them."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import cache

from babel.lists import format_list
from babel.numbers import get_decimal_symbol, get_group_symbol

from moose_core.messages import Message
from moose_core.parameters import ANIMALS, SHARE, Parameter, Value
from moose_ui.locale.currency import NOK, currency, is_converted, is_money
from moose_ui.locale.language import language, translate

PRODUCT = "Moose Policy Explorer"
_NOK_AS_WRITTEN = re.compile(r"\b(NOK|kr)\b")
# The digits of a converted setting. A field or a table has one more than a round price in NOK,
# so that the converted price leads back to it.
_LABEL_DIGITS, _FIELD_DIGITS = 3, 4


def _(template: str, /, **values: object) -> str:
    return say(Message(template, **values))


def say(message: Message | str) -> str:
    """A plain str is the user's own text, and stays as it is."""
    return message if isinstance(message, str) else message.render(translate, _shown)


def _shown(value: object) -> str:
    return number(value, 10) if isinstance(value, float) else str(value)


@cache
def separators(code: str) -> tuple[str, str]:
    """The decimal mark, then the thousands mark."""
    return get_decimal_symbol(code), get_group_symbol(code)


def number(value: float, digits: int = 3) -> str:
    """Rounded to significant digits, never in exponent form."""
    return _localised(f"{Decimal(f'{value + 0.0:.{digits}g}'):,f}")


def with_decimals(value: float, places: int) -> str:
    """With so many decimals, trailing zeros included."""
    return _localised(f"{value:z,.{places}f}")


def _localised(plain: str) -> str:
    decimal, thousands = separators(language())
    return plain.translate({ord("."): decimal, ord(","): thousands, ord("-"): "−"})


def animals(value: float, digits: int = 3) -> str:
    """A count in whole animals, to so many significant digits."""
    return number(round(value), digits)


def percent(share: float, digits: int = 2) -> str:
    """A share from 0 to 1 as a percentage."""
    return _("{number}%", number=number(round(100 * share, digits), digits))


def in_currency(text: str) -> str:
    """A translated unit or heading that names NOK, with the present currency in its place."""
    return text if currency() == NOK else _NOK_AS_WRITTEN.sub(currency().code, text)


def rate_stated() -> str:
    """The exchange rate in use, such as "1 EUR = 11.629 NOK". Empty for NOK."""
    shown = currency()
    return "" if shown == NOK else f"1 {shown.code} = {number(shown.rate, 10)} NOK"


def money(value: float) -> str:
    """An amount in NOK, in the present currency: three digits, in millions or billions if large."""
    shown = currency().from_nok(value)
    sign = "−" if shown < 0 else ""
    if number(abs(shown) / 1e9) == "1":  # singular in Norwegian and Swedish
        return in_currency(_("{sign}1 billion NOK", sign=sign))
    if number(abs(shown) / 1e6) == "1":
        return in_currency(_("{sign}1 million NOK", sign=sign))
    if abs(shown) >= 999.5e6:
        return in_currency(_("{number} billion NOK", number=number(shown / 1e9)))
    if abs(shown) >= 999.5e3:
        return in_currency(_("{number} million NOK", number=number(shown / 1e6)))
    return in_currency(_("{number} NOK", number=number(whole_money(value))))


def whole_money(value: float) -> float:
    """An amount in NOK, in whole units of the present currency. A few euros keep their cents."""
    shown = currency().from_nok(value)
    return round(shown, 2) + 0.0 if currency() != NOK and abs(shown) < 10 else round(shown)


def amount(value: float, unit: str) -> str:
    """A result in running text, where the sentence itself says what is counted."""
    if unit == SHARE:
        return percent(value)
    return money(value) if is_money(unit) else animals(value)


def listed(items: Iterable[str]) -> str:
    """The items joined with commas and a last "and"."""
    return format_list(list(items), locale="en_GB" if language() == "en" else language())


def unit_name(unit: str) -> str:
    """A parameter's or outcome's unit as it is shown: % for a share, the present currency."""
    if is_money(unit):
        return in_currency(translate(unit))
    return "%" if unit == SHARE else translate(unit)


def in_shown_unit(value: float, unit: str) -> float:
    """The value in that unit: a share times 100, money converted, and the rest as it is."""
    if is_money(unit):
        return currency().from_nok(value)
    return round(100 * value, 10) if unit == SHARE else value


def rounded_for_table(value: float | None, unit: str) -> float | None:
    """In the shown unit: whole animals, money and kg, and one decimal otherwise."""
    if value is None:
        return None
    if is_money(unit):
        return whole_money(value)
    whole = unit.startswith((ANIMALS, "kg"))
    return round(value) if whole else round(in_shown_unit(value, unit), 1)


def setting_in_shown_unit(value: float, unit: str, digits: int = _FIELD_DIGITS) -> float:
    """A parameter's value in the shown unit. Converting it adds no more than so many digits."""
    return currency().price(value, digits) if is_converted(unit) else in_shown_unit(value, unit)


def with_unit(label: str, unit: str) -> str:
    """A column heading such as "Surplus (NOK a year)"."""
    return f"{label} ({unit_name(unit)})"


_SUBSCRIPTS = {"_1": "₁", "_2": "₂"}


def title(parameter: Parameter) -> str:
    """Plain words first, the paper's symbol second."""
    symbol = parameter.symbol
    for written, lowered in _SUBSCRIPTS.items():
        symbol = symbol.replace(written, lowered)
    return f"{say(parameter.label)} ({symbol})" if symbol else say(parameter.label)


def axis_title(parameter: Parameter) -> str:
    """A parameter's title with its unit."""
    return f"{title(parameter)}, {unit_name(parameter.unit)}"


def value_label(parameter: Parameter, value: Value) -> str:
    """A parameter's value without its unit, as on a slider."""
    if value is None:
        return translate(parameter.unset)
    if parameter.unit == SHARE:
        return percent(value, 3)
    return number(setting_in_shown_unit(value, parameter.unit, _LABEL_DIGITS), 6)


def setting(parameter: Parameter, value: Value, digits: int | None = None) -> str:
    """A parameter's value with its unit, to so many significant digits or as on its slider."""
    if value is None:
        return translate(parameter.unset)
    if parameter.kind == "switch":
        return _("On") if value else _("Off")
    if parameter.unit == SHARE:
        return percent(value, digits or 6)
    shown = setting_in_shown_unit(value, parameter.unit, digits or _LABEL_DIGITS)
    return f"{number(shown, digits or 6)} {unit_name(parameter.unit)}"
