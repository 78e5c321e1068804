"""Numbers as people type them. A browser's own number field drops a decimal comma unseen."""

import re
from decimal import Decimal

from moose_core.messages import InputError
from moose_core.parameters import SHARE, Parameter, Value
from moose_ui.language import language
from moose_ui.wording import in_shown_unit, separators

_GROUPED = r"[+-]?[1-9]\d{{0,2}}({mark}\d{{3}})+"


def as_typed(parameter: Parameter, value: Value) -> str:
    """The value as it stands in a field: in the shown unit, without thousands marks."""
    if value is None:
        return ""
    plain = f"{Decimal(f'{in_shown_unit(value, parameter.unit):.10g}'):f}"
    return plain.replace(".", separators(language())[0])


def read_typed(parameter: Parameter, text: str) -> Value:
    """The checked value, or an InputError that gives the limits in the unit on screen."""
    text = re.sub(r"[\s%]", "", text).replace("−", "-")
    if not text and parameter.kind == "optional":
        return None
    try:
        number = float(_with_decimal_point(text))
        return parameter.checked(round(number / 100, 14) if parameter.unit == SHARE else number)
    except ValueError:
        low, high = (float(in_shown_unit(limit, parameter.unit)) for limit in parameter.limits)
        values = {"label": parameter.label, "low": low, "high": high}
        if parameter.kind == "whole":
            raise InputError(
                "“{label}” must be a whole number from {low} to {high}.", **values
            ) from None
        raise InputError("“{label}” must be a number from {low} to {high}.", **values) from None


def _with_decimal_point(text: str) -> str:
    """Either mark may be decimal, unless it is the other language's and sets off thousands."""
    decimal = separators(language())[0]
    other = "," if decimal == "." else "."
    whole, _mark, fraction = text.partition(decimal)
    if re.fullmatch(_GROUPED.format(mark=re.escape(other)), whole):
        return f"{whole.replace(other, '')}.{fraction}"
    return text.replace(",", ".")
