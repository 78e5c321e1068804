"""What went into a plan, with units and sources."""

from dataclasses import replace

from moose_core.herd.model import HerdModel
from moose_core.herd.stages import STAGES
from moose_core.parameters import Parameter, Value
from moose_core.planning import (
    HERD_PARAMETERS,
    PLAN_PARAMETERS,
    TYPED_PARAMETERS,
    USUAL_HARVEST_PARAMETERS,
    Plan,
    PlanResult,
    Predators,
    TypedHerd,
    opening_plan,
)
from moose_core.planning.quotas.crowding import crowding_of
from moose_core.planning.quotas.parameters import FIT_PARAMETERS
from moose_core.planning.quotas.starting_herd import fit_of
from moose_ui.area.common import land_units
from moose_ui.area.common.phrases import EXACT
from moose_ui.area.goal.goals import choice_names, goal_names, seen_parameter
from moose_ui.area.plan.rule import counting_names
from moose_ui.area.records.forest_size import is_forest_and_bog, size_label
from moose_ui.locale.labels import preset_name, regime_name
from moose_ui.locale.wording import _, listed, say, setting, setting_in_shown_unit, unit_name
from moose_ui.view_types import Cell, Table
from moose_ui.views.results import inputs_table

# The settings that count only for some goals.
_FOR_GOALS = {
    "winter_density": ("density", "own"),
    "cows_per_bull": ("own",),
    "herd_change": ("change",),
    "seen_per_effort": ("sightings",),
}


def crowding_in_use(plan: Plan, typed: TypedHerd) -> float:
    """As a share of K. One that is worked out is given to the whole percent."""
    crowding = crowding_of(typed, HerdModel.of(plan.scenario).biology)
    return round(crowding, 2) if typed.infers_crowding else crowding


def plan_inputs(plan: Plan, result: PlanResult) -> Table:
    choice, goal = _("Your choice"), plan.goal if plan.choice == "own" else None
    rows: list[list[Cell]] = [
        [_("Goal"), goal_names()[goal] if goal else choice_names()[plan.choice], "", choice],
        [_("Starting values"), preset_name(plan.scenario.preset), "", choice],
    ]
    if goal == "optimum":
        rows.append([_("Regime"), regime_name(plan.scenario.regime), "", choice])
    if result.own_years:
        rows.append([_("Years with your own quotas"), result.own_years, _("years"), choice])
    if isinstance(start := plan.start, TypedHerd):
        rows += [_row(HERD_PARAMETERS[s], getattr(start.herd, s)) for s in STAGES]
        source = None if start.usual_harvest else _("Norway's harvest rates around 2008")
        usual = result.as_now.quotas[0]
        rows += [_row(USUAL_HARVEST_PARAMETERS[s], getattr(usual, s), source) for s in STAGES]
        source = _("The typed calves per cow") if start.infers_crowding else None
        rows.append(_row(TYPED_PARAMETERS["crowding"], crowding_in_use(plan, start), source))
        rows.append(_row(TYPED_PARAMETERS["count_error"], start.count_error))
    else:
        first = FIT_PARAMETERS["first_fitted_year"]
        source = _("Chosen by the fit") if plan.first_fitted_year is None else choice
        year = str(fit_of(plan).fitted_years.start)
        rows.append([say(first.label), year, unit_name(first.unit), source])
        source = None if plan.closed else _("Default")
        rows.append(_row(FIT_PARAMETERS["closed"], plan.closed, source))
        predators = (name for name in Predators._fields if getattr(plan, name))
        rows += [_row(FIT_PARAMETERS[name], getattr(plan, name)) for name in predators]
    if result.rule:
        counted = zip(result.years, result.rule.is_counted, strict=True)
        years = listed(str(year) for year, is_counted in counted if is_counted)
        source = _("Default") if plan.counting == Plan.counting else choice
        rows.append([_("Winter counts"), years or counting_names()["none"], "", source])
    usual_plan = opening_plan(start)
    for name, parameter in (PLAN_PARAMETERS | {"seen_per_effort": seen_parameter(plan)}).items():
        value = getattr(plan, name)
        if name == "size_km2" and plan.area_km2:
            rows.append(_size_row(plan, plan.area_km2))
        elif name == "winter_density" and _counts(plan, name):
            rows.append(_density_row(plan))
        elif name == "floor" and value is None and not result.floor_is_relative:
            rows.append(_row(parameter, round(result.floor), _("Half of today's winter herd")))
        elif value is not None and _counts(plan, name):
            is_usual = name != "calf_rule" and value == getattr(usual_plan, name)
            rows.append(_row(parameter, value, _("Default") if is_usual else None))
    return Table(_("Plan inputs"), [_("Input"), _("Value"), _("Unit"), _("Source")], rows, EXACT)


def _size_row(plan: Plan, km2: float) -> list[Cell]:
    source = size_label() if is_forest_and_bog(plan) else None
    source = _("The records") if plan.size_km2 is None else source
    return _row(land_units.size_parameter(), land_units.shown_size(km2), source)


def _density_row(plan: Plan) -> list[Cell]:
    density = land_units.density_goal(plan, land_units.density_unit(plan))
    source = _("Default") if land_units.has_default_density(plan) else None
    return _row(land_units.density_parameter(plan), density, source)


def _counts(plan: Plan, name: str) -> bool:
    """Whether this setting has any effect on the plan."""
    if name in _FOR_GOALS:
        return plan.choice == "own" and plan.goal in _FOR_GOALS[name]
    if name.startswith("predator_"):
        return plan.predator_losses > 0
    return name != "traffic_losses" or plan.traffic_losses > 0


def _row(parameter: Parameter, value: Value, source: str | None = None) -> list[Cell]:
    shown: Cell = _("Not set")
    unit = unit_name(parameter.unit)
    if parameter.kind == "switch":
        shown, unit = setting(parameter, value), ""
    elif value is not None:
        shown = setting_in_shown_unit(value, parameter.unit)
    return [say(parameter.label), shown, unit, source or say(parameter.source)]


def scenario_inputs(plan: Plan) -> Table:
    """Before the area's own size, fertility and losses are laid over it."""
    return replace(inputs_table(plan.scenario), title=_("Scenario before local scaling"))
