"""How a parameter is declared. Controls, checks, links and exports are generated from it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, Literal, Protocol, TypeAlias

import numpy as np

from moose_core.messages import InputError, Message, excerpt, translatable

Value: TypeAlias = float | bool | None

SHARE = translatable("share")
ANIMALS = translatable("animals")
ANIMALS_A_YEAR = translatable("animals a year")
NOK_A_YEAR = translatable("NOK a year")
NOK_EACH = translatable("NOK per animal")
NOK_EACH_SQUARED = translatable("NOK per animal²")
ON_OR_OFF = translatable("on or off")


@dataclass(frozen=True)
class Parameter:
    """One input of a model or a plan.

    Attributes:
        name: Its key in files and links.
        label: Its name on screen.
        symbol: Its symbol in the equations, or "".
        unit: The unit of its value. A share runs from 0 to 1, and is shown as a percentage.
        help: What it means, in a sentence or two.
        source: Where its starting value comes from.
        group: The heading under which its control is folded away.
        limits: The lowest and highest value that the models accept.
        slider: The range that is worth exploring.
        step: The slider's step, or None for steps that grow with the value.
        kind: `whole` takes whole numbers, `optional` also None, and `switch` true or false.
        default: Its value in the model's first preset. A plan's defaults are those of `Plan`.
        size_power: How it follows the area's size: 1 in proportion, -1 inversely, 0 not at all.
        unset: What None means for an optional one, in a word.
    """

    name: str
    label: Message
    symbol: str
    unit: str
    help: Message
    source: Message
    group: str
    limits: tuple[float, float] = (0, 1)
    slider: tuple[float, float] = (0, 1)
    step: float | None = None
    kind: Literal["number", "whole", "optional", "switch"] = "number"
    default: Value = None
    size_power: int = 0
    unset: str = translatable("Optimised")

    def checked(self, value: object) -> Value:
        """The value as the models take it, or an InputError that says what is wrong."""
        is_switch_value = isinstance(value, bool | np.bool_)
        if self.kind == "switch":
            if is_switch_value:
                return bool(value)
            raise InputError(
                "{name} must be true or false, not {value}.", name=self.name, value=_quoted(value)
            )
        if value is None and self.kind == "optional":
            return None
        if is_switch_value or not isinstance(value, Real):
            raise InputError(
                "{name} must be a number, not {value}.", name=self.name, value=_quoted(value)
            )
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
        if not math.isfinite(number):
            raise InputError("{name} must be a finite number, not NaN or infinity.", name=self.name)
        low, high = self.limits
        if not low <= number <= high:
            raise InputError(
                "{label} ({name}) must be between {low} and {high}, not {value}.",
                label=self.label,
                name=self.name,
                low=float(low),
                high=float(high),
                value=number,
            )
        if self.kind != "whole":
            return number + 0.0  # turns -0.0 into 0.0
        if not number.is_integer():
            raise InputError(
                "{name} must be a whole number, not {value}.", name=self.name, value=number
            )
        return int(number)


def significant(value: float, digits: int) -> float:
    """The value rounded to so many significant digits."""
    return float(f"{value:.{digits}g}")


def tidy(value: float) -> float:
    """The nearby short number, if only rounding errors part them; else the value to 12 digits.

    A slider moved there and back must restore the very same scenario, link and cache key.
    """
    short = significant(value, 6)
    return short if math.isclose(short, value, rel_tol=1e-9) else significant(value, 12)


def _quoted(value: object) -> str:
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, str):
        return f'"{excerpt(value)}"'
    return excerpt(value) if isinstance(value, float) else type(value).__name__


@dataclass(frozen=True)
class ModelDefinition:
    """What a scenario may say about one model.

    Attributes:
        parameters: Each parameter's declaration, by name.
        presets: Each preset's values, by name. The first is the default.
        regimes: The regimes' names.
        default_regime: The regime of a scenario that names none.
        sources: For each preset, the sources that differ from the parameters' own, by name.
    """

    parameters: Mapping[str, Parameter]
    presets: Mapping[str, Mapping[str, Value]]
    regimes: tuple[str, ...]
    default_regime: str
    sources: Mapping[str, Mapping[str, Message]] = field(default_factory=dict)

    def source(self, preset: str, name: str) -> Message:
        """Where this preset's value of the parameter `name` comes from."""
        return self.sources.get(preset, {}).get(name, self.parameters[name].source)


class ModelSettings(Protocol):
    """What a model reads of a `Scenario`."""

    @property
    def regime(self) -> str:
        """The regime's name."""

    @property
    def values(self) -> Mapping[str, Any]:
        """Every parameter's value, by name."""


def by_name(*parameters: Parameter) -> dict[str, Parameter]:
    """The declarations, keyed by their names."""
    return {parameter.name: parameter for parameter in parameters}


def default_values(parameters: Mapping[str, Parameter]) -> dict[str, Value]:
    """A model's first preset. Raises `InputError` if a default is missing or out of its limits."""
    return {name: parameter.checked(parameter.default) for name, parameter in parameters.items()}
