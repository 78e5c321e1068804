"""What went into a plan, with units and sources."""

from dataclasses import replace

from moose_core.herd.stages import STAGES
from moose_core.parameters import Parameter, Value
from moose_core.planning import (
    DENSITY_UNIT_NAMES,
    HERD_PARAMETERS,
    PLAN_PARAMETERS,
    TYPED_PARAMETERS,
    USUAL_HARVEST_PARAMETERS,
    Plan,
    PlanResult,
    TypedHerd,
)
from moose_ui.area.views.phrases import EXACT
from moose_ui.labels import regime_name
from moose_ui.view_types import Cell, Table
from moose_ui.views.results import inputs_table
from moose_ui.wording import _, in_shown_unit, say, setting, unit_name


def goal_names() -> dict[str, str]:
    return {"optimum": _("Economic optimum"), "own": _("My own goal")}


def density_parameter(plan: Plan) -> Parameter:
    return replace(PLAN_PARAMETERS["winter_density"], unit=DENSITY_UNIT_NAMES[plan.density_unit])


def plan_inputs(plan: Plan, result: PlanResult) -> Table:
    choice = _("Your choice")
    rows: list[list[Cell]] = [
        [_("Goal"), goal_names()[plan.goal], "", choice],
        [_("Regime"), regime_name(plan.scenario.regime), "", choice],
        [_("Years with your own quotas"), min(len(plan.quotas), plan.years), _("years"), choice],
    ]
    if isinstance(start := plan.start, TypedHerd):
        rows += [_row(HERD_PARAMETERS[s], getattr(start.herd, s)) for s in STAGES]
        source = None if start.usual_harvest else _("Norway's harvest rates around 2008")
        usual = result.as_now.quotas[0]
        rows += [_row(USUAL_HARVEST_PARAMETERS[s], getattr(usual, s), source) for s in STAGES]
        rows += [_row(TYPED_PARAMETERS[n], getattr(start, n)) for n in ("crowding", "count_error")]
    for name, parameter in (PLAN_PARAMETERS | {"winter_density": density_parameter(plan)}).items():
        value = getattr(plan, name)
        if name == "size_km2" and value is None and plan.area_km2:
            rows.append(_row(parameter, plan.area_km2, _("The records")))
        elif name == "floor" and value is None:
            rows.append(_row(parameter, round(result.floor), _("Half of today's winter herd")))
        elif plan.goal == "own" or name not in ("winter_density", "cows_per_bull"):
            rows.append(_row(parameter, value))
    return Table(_("Plan inputs"), [_("Input"), _("Value"), _("Unit"), _("Source")], rows, EXACT)


def _row(parameter: Parameter, value: Value, source: str | None = None) -> list[Cell]:
    shown: Cell = _("Not set")
    if parameter.kind == "switch":
        shown = setting(parameter, value)
    elif value is not None:
        shown = in_shown_unit(value, parameter.unit)
    return [say(parameter.label), shown, unit_name(parameter.unit), source or say(parameter.source)]


def scenario_inputs(plan: Plan) -> Table:
    """Before the area's own size, fertility and losses are laid over it."""
    return replace(inputs_table(plan.scenario), title=_("Scenario before local scaling"))
