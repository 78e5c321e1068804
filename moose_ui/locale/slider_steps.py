"""The values a slider or a sweep visits."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from moose_core.parameters import Parameter, Value, tidy
from moose_ui.locale.currency import Currency, currency, is_converted
from moose_ui.locale.language import language
from moose_ui.locale.wording import value_label

_ROUND_NUMBERS = (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)
_ROUND_STEPS = (1, 2, 2.5, 5, 10)


def slider_steps(parameter: Parameter) -> list[float]:
    """The values at which the parameter's slider can stop, in its own unit."""
    low, high = parameter.slider
    if parameter.step is not None:
        count = round((high - low) / parameter.step)
        return [tidy(low + index * parameter.step) for index in range(count + 1)]
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    steps = (tidy(leading * 10.0**power) for power in powers for leading in _ROUND_NUMBERS)
    return [step for step in steps if low <= step <= high]


def labelled_steps(parameter: Parameter, value: Value) -> dict[str, Value]:
    """A slider's labels in order, each with its value in the parameter's own unit.

    `value` is among them. Money stops at round numbers of the present currency, and its values
    are in NOK. The result is shared, and must not be changed.
    """
    return _steps_with(parameter, value, language(), currency())


@lru_cache(maxsize=1024)
def _steps_with(
    parameter: Parameter, value: Value, language_code: str, shown: Currency
) -> dict[str, Value]:
    steps = {**_fixed_steps(parameter, language_code, shown), value_label(parameter, value): value}
    return dict(sorted(steps.items(), key=lambda step: -math.inf if step[1] is None else step[1]))


@lru_cache(maxsize=512)
def _fixed_steps(parameter: Parameter, language_code: str, shown: Currency) -> dict[str, Value]:
    optional = [None] if parameter.kind == "optional" else []
    converted = is_converted(parameter.unit)
    steps = _round_amounts(parameter, shown) if converted else slider_steps(parameter)
    return {value_label(parameter, step): step for step in [*optional, *steps]}


def _round_amounts(parameter: Parameter, shown: Currency) -> list[float]:
    """NOK for each round amount of the currency, over about the slider's range."""
    low, high = map(shown.from_nok, parameter.slider)
    step = None
    if parameter.step is not None:
        step = _nearest_round_step(shown.from_nok(parameter.step))
        low, high = (step * round(end / step) for end in (low, high))
    amounts = slider_steps(replace(parameter, slider=(low, high), step=step))
    least, most = parameter.limits
    return [nok for nok in map(shown.to_nok, amounts) if least <= nok <= most]


def _nearest_round_step(step: float) -> float:
    power = 10.0 ** math.floor(math.log10(step))
    candidates = (leading * power for leading in _ROUND_STEPS)
    return min(candidates, key=lambda candidate: abs(math.log(candidate / step)))


def spread(
    parameter: Parameter, count: int, span: tuple[float, float] | None = None
) -> tuple[float, ...]:
    """Evenly spaced over the span, or evenly in the logarithm where the slider is."""
    low, high = span or parameter.slider
    spacing = np.geomspace if parameter.step is None and low > 0 else np.linspace
    return tuple(tidy(value) for value in spacing(low, high, count))
