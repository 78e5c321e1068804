"""Numbers as people type them. A browser's own number field drops a decimal comma unseen."""

import re
from decimal import Decimal

from moose_core.messages import InputError
from moose_core.parameters import SHARE, Parameter, Value
from moose_ui.locale.currency import RATES, currency, is_converted, significant
from moose_ui.locale.language import language
from moose_ui.locale.wording import separators, setting_in_shown_unit

_GROUPED = r"[+-]?[1-9]\d{{0,2}}({mark}\d{{3}})+"
_ROUND_PRICE_DIGITS = 3


def as_typed(parameter: Parameter, value: Value) -> str:
    """The value as it stands in a field: in the shown unit, without thousands marks."""
    if value is None:
        return ""
    plain = f"{Decimal(f'{_in_field(parameter, value):.10g}'):f}"
    return plain.replace(".", separators(language())[0])


def read_typed(parameter: Parameter, text: str, present: Value = None) -> Value:
    """The checked value, or an InputError that gives the limits in the unit on screen.

    Money is typed in the present currency and returned in NOK. The `present` value, typed as it
    is shown, is returned as it is.
    """
    text = re.sub(r"[\s%]", "", text).replace("−", "-")
    if not text and parameter.kind == "optional":
        return None
    try:
        # A rate such as 11.629 never has a thousands mark, though it looks so in Swedish.
        is_rate = parameter in RATES.values()
        number = float(text.replace(",", ".") if is_rate else _with_decimal_point(text))
        if is_converted(parameter.unit):
            number = _in_nok(parameter, number, present)
        return parameter.checked(round(number / 100, 14) if parameter.unit == SHARE else number)
    except ValueError:
        low, high = (float(_in_field(parameter, limit)) for limit in parameter.limits)
        values = {"label": parameter.label, "low": low, "high": high}
        if parameter.kind == "whole":
            raise InputError(
                "“{label}” must be a whole number from {low} to {high}.", **values
            ) from None
        raise InputError("“{label}” must be a number from {low} to {high}.", **values) from None


def _in_field(parameter: Parameter, value: float) -> float:
    return setting_in_shown_unit(value, parameter.unit)


def _in_nok(parameter: Parameter, typed: float, present: Value) -> float:
    """The present value or a round one, if it is shown as what was typed. Else the exact one."""
    exact = currency().to_nok(typed)
    for nok in (present, significant(exact, _ROUND_PRICE_DIGITS)):
        if nok is not None and _in_field(parameter, nok) == typed:
            return nok
    return exact


def _with_decimal_point(text: str) -> str:
    """Either mark may be decimal, unless it is the other language's and sets off thousands."""
    decimal = separators(language())[0]
    other = "," if decimal == "." else "."
    whole, _mark, fraction = text.partition(decimal)
    if re.fullmatch(_GROUPED.format(mark=re.escape(other)), whole):
        return f"{whole.replace(other, '')}.{fraction}"
    return text.replace(",", ".")
