"""The values a slider or a sweep visits."""

import math

import numpy as np

from moose_core.parameters import Parameter, tidy

_ROUND_NUMBERS = (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)


def slider_steps(parameter: Parameter) -> list[float]:
    """The values at which the parameter's slider can stop, in its own unit."""
    low, high = parameter.slider
    if parameter.step is not None:
        count = round((high - low) / parameter.step)
        return [tidy(low + index * parameter.step) for index in range(count + 1)]
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    steps = (tidy(leading * 10.0**power) for power in powers for leading in _ROUND_NUMBERS)
    return [step for step in steps if low <= step <= high]


def spread(
    parameter: Parameter, count: int, span: tuple[float, float] | None = None
) -> tuple[float, ...]:
    """Evenly spaced over the span, or evenly in the logarithm where the slider is."""
    low, high = span or parameter.slider
    spacing = np.geomspace if parameter.step is None and low > 0 else np.linspace
    return tuple(tidy(value) for value in spacing(low, high, count))
