"""What a slider or a sweep can move: one parameter, or several that belong together."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from moose_core.herd.parameters import HERD, by_stage, rescaled
from moose_core.herd.safeguards import FLOOR
from moose_core.herd.stages import STAGES
from moose_core.messages import Message, translatable
from moose_core.parameters import Parameter, Value, tidy
from moose_core.scenario import MODELS, Scenario

_Follow = Callable[[Mapping[str, Any], float], Mapping[str, Value]]


@dataclass(frozen=True)
class Lever:
    """Shows one parameter's value. With `follow`, moving it moves others too."""

    parameter: Parameter
    follow: _Follow | None = None

    def read(self, scenario: Scenario) -> Any:
        """The value that it shows for this scenario, in its parameter's unit."""
        return scenario.values[self.parameter.name]

    def moved(self, scenario: Scenario, value: Value) -> Scenario:
        """The scenario with the lever at this value. Raises `InputError` beyond its limits."""
        checked = self.parameter.checked(value)
        if self.follow is None or checked is None:
            return scenario.changed(**{self.parameter.name: checked})
        return scenario.changed(**self.follow(scenario.values, checked))


def _in_proportion(prefix: str, values: Mapping[str, Any], per_cow: float) -> dict[str, Value]:
    pattern: Mapping[str, Any] = values if values[f"{prefix}_female"] else HERD.presets["norway"]
    factor = per_cow / pattern[f"{prefix}_female"]
    return by_stage(prefix, (tidy(pattern[f"{prefix}_{stage}"] * factor) for stage in STAGES))


def _cost_lever(prefix: str, label: Message, help: Message) -> Lever:
    per_cow = HERD.parameters[f"{prefix}_female"]
    shown = replace(per_cow, label=label, unit=translatable("NOK per cow"), help=help)
    return Lever(shown, partial(_in_proportion, prefix))


@cache
def levers(model: str) -> Mapping[str, Lever]:
    """A model's levers by name: one for each parameter, and those that move several."""
    single = {name: Lever(parameter) for name, parameter in MODELS[model].parameters.items()}
    if model != "herd":
        return single
    size_help = Message(
        "The number of cows at which crowding halves fertility. Moving it resizes the whole "
        "area: the starting herd, the reach of a bull and the search for game follow."
    )
    size = HERD.parameters["female_density_scale"]
    return {
        "browsing_cost": _cost_lever(
            "browsing_cost",
            Message("Browsing cost"),
            Message("The forest damage one cow does in a winter. The other stages follow it."),
        ),
        "traffic_cost": _cost_lever(
            "traffic_cost",
            Message("Traffic cost"),
            Message("The collision cost of one cow in a winter. The other stages follow it."),
        ),
        "herd_size": Lever(
            replace(size, label=Message("Herd size scale"), help=size_help), rescaled
        ),
        **single,
    }


def parameter_for(scenario: Scenario, lever: str) -> Parameter:
    """A lever's parameter as this scenario shows it.

    Its source is that of the preset in use, and the floor's slider suits the size of the area.
    """
    parameter = levers(scenario.model)[lever].parameter
    shown = replace(parameter, source=scenario.definition.source(scenario.preset, parameter.name))
    if lever != FLOOR:
        return shown
    rough = max(1.0, scenario.values["female_density_scale"] / 20)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(leading * power for leading in (1, 2, 5, 10) if leading * power >= rough)
    return replace(shown, slider=(step, 50 * step), step=step)
