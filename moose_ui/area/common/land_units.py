"""Sizes and densities in the reader's units. Swedish management counts in hectares."""

from dataclasses import replace

from moose_core.messages import translatable
from moose_core.parameters import Parameter, tidy
from moose_core.planning import DENSITY_UNIT_NAMES, DENSITY_UNITS, PLAN_PARAMETERS, Plan
from moose_ui.locale.language import language

_HECTARES_IN_KM2 = 100
_SIZE, _DENSITY = PLAN_PARAMETERS["size_km2"], PLAN_PARAMETERS["winter_density"]


def uses_hectares() -> bool:
    """Whether sizes are shown in hectares, and all densities per 1,000 ha."""
    return language() == "sv"


def size_parameter() -> Parameter:
    """An area's size, with the unit and the limits that are shown."""
    if not uses_hectares():
        return _SIZE
    low, high = map(shown_size, _SIZE.limits)
    return replace(_SIZE, unit=translatable("ha"), limits=(low, high))


def shown_size(km2: float) -> float:
    """A size in km², in the unit of `size_parameter`."""
    return tidy(km2 * _HECTARES_IN_KM2) if uses_hectares() else km2


def size_in_km2(size: float, parameter: Parameter) -> float:
    """A size in the unit of this `size_parameter`, in km²."""
    return size if parameter.unit == _SIZE.unit else tidy(size / _HECTARES_IN_KM2)


def density_unit(plan: Plan) -> str:
    """The key in `DENSITY_UNITS` of the unit in which this plan's densities are shown."""
    return "1000ha" if uses_hectares() else plan.density_unit


def density_parameter(plan: Plan) -> Parameter:
    """The goal for density, with the unit that is shown."""
    return replace(_DENSITY, unit=DENSITY_UNIT_NAMES[density_unit(plan)])


def shown_density(plan: Plan, animals: float) -> float | None:
    """So many animals per `density_unit`, or None if the area's size is unknown."""
    density = plan.density(animals)
    return None if density is None else density * _factor(plan, density_unit(plan))


def density_goal(plan: Plan, unit: str) -> float:
    """The plan's goal for density, in moose per this one of `DENSITY_UNITS`."""
    return round(plan.winter_density * _factor(plan, unit), 9)


def has_default_density(plan: Plan) -> bool:
    """Whether the goal for density is the one that a plan starts with, in whatever unit."""
    return density_goal(plan, Plan.density_unit) == Plan.winter_density


def with_density_unit(plan: Plan, unit: str) -> Plan:
    """The plan in another of `DENSITY_UNITS`, with the same goal as far as its limits allow."""
    low, high = _DENSITY.limits
    same = min(max(density_goal(plan, unit), low), high)
    return replace(plan, density_unit=unit, winter_density=same)


def in_readers_unit(plan: Plan) -> Plan:
    """A new plan, which holds its density in the unit that is shown."""
    return with_density_unit(plan, density_unit(plan)) if uses_hectares() else plan


def _factor(plan: Plan, unit: str) -> float:
    return DENSITY_UNITS[unit] / DENSITY_UNITS[plan.density_unit]
