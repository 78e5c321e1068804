"""The sidebar: the area, the goal, and the rest folded away."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from moose_core.planning import DENSITY_UNITS, PLAN_PARAMETERS, Plan
from moose_core.planning.estimation.series import has_harvest
from moose_core.planning.quotas.parameters import FIT_PARAMETERS
from moose_core.records import AreaRecords
from moose_ui.area.views.plan_inputs import density_parameter, goal_names
from moose_ui.area.widgets import plan_files, starting_point
from moose_ui.area.widgets.session_draft import draft
from moose_ui.link import DEFAULTS
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import (
    bound,
    choice_input,
    marked,
    number_field,
    parameter_input,
    sourced,
)
from moose_ui.widgets.refusals import forget_refusals
from moose_ui.widgets.scenario_sidebar import PRICE_LEVERS, choose_regime, lever
from moose_ui.widgets.session import session
from moose_ui.wording import _, say

_FIRST_LIMIT = 0.2


def sidebar(plan: Plan | None) -> None:
    with st.sidebar:
        starting_point.choose_start()
        if plan is not None:
            starting_point.area_controls(plan)
            _goal(plan)
            _slider(plan, "years")
            starting_point.area_details(plan)
            _folds(plan)
        with view_options.folded("area:open", _("Open a saved plan")) as is_open:
            if is_open:
                plan_files.plan_upload()


def _folds(plan: Plan) -> None:
    usual = Plan(plan.start)
    folds = (
        (_("Quota rules"), _rules, ("calf_rule", "max_change")),
        (_("Predators and traffic"), _losses, ("predator_losses", "traffic_losses")),
        (_("Risk"), _risk, ("floor", "tolerance", "seed")),
        (_("Prices"), _prices, ("scenario",)),
    )
    estimate = (_("The estimate"), _estimate, tuple(FIT_PARAMETERS))
    for label, draw, names in (estimate, *folds) if isinstance(plan.start, AreaRecords) else folds:
        changed = any(getattr(plan, name) != getattr(usual, name) for name in names)
        with view_options.folded(f"area:{names[0]}", marked(label, changed)) as is_open:
            if is_open:
                draw(plan)


def _setter(name: str) -> Callable[[Any], None]:
    return lambda value: draft().change(**{name: value})


def _slider(plan: Plan, name: str) -> None:
    parameter = PLAN_PARAMETERS[name]
    if parameter.kind == "optional":
        parameter = replace(parameter, kind="number")
    parameter_input(f"area:{name}", parameter, getattr(plan, name), _setter(name))


def _field(plan: Plan, name: str, **style: Any) -> None:
    number_field(name, PLAN_PARAMETERS[name], getattr(plan, name), _setter(name), **style)


def _goal(plan: Plan) -> None:
    help = _(
        "The economic optimum is the lasting herd that pays best at this area's size and your "
        "prices. Or name the winter density and cows per bull that you want."
    )
    choice_input(
        "area:goal",
        _("Goal"),
        goal_names(),
        plan.goal,
        _setter("goal"),
        style="radio",
        help=sourced(help, _("Your choice")),
    )
    if plan.goal == "optimum":
        choose_regime()
        return
    number_field(
        "winter_density", density_parameter(plan), plan.winter_density, _setter("winter_density")
    )
    choice_input(
        "area:density_unit",
        _("Unit of density"),
        {"km2": _("per km²"), "1000ha": _("per 1,000 ha")},
        plan.density_unit,
        _convert_density,
        style="buttons",
    )
    _field(plan, "cows_per_bull", label=say(PLAN_PARAMETERS["cows_per_bull"].label))


def _convert_density(unit: str) -> None:
    if plan := draft().plan:
        low, high = PLAN_PARAMETERS["winter_density"].limits
        same = plan.winter_density * DENSITY_UNITS[unit] / DENSITY_UNITS[plan.density_unit]
        draft().change(density_unit=unit, winter_density=min(max(round(same, 9), low), high))
        forget_refusals("winter_density")


def _estimate(plan: Plan) -> None:
    first, closed = FIT_PARAMETERS["first_fitted_year"], FIT_PARAMETERS["closed"]
    recorded = plan.start.years if isinstance(plan.start, AreaRecords) else ()
    years = {row.year for row in recorded if has_harvest(row)} | {plan.first_fitted_year}
    choice_input(
        "area:first_fitted_year",
        say(first.label),
        {"auto": _("Let the fit choose")} | {str(y): str(y) for y in sorted(filter(None, years))},
        str(plan.first_fitted_year or "auto"),
        lambda year: draft().change(first_fitted_year=None if year == "auto" else int(year)),
        help=sourced(say(first.help), first.source),
    )
    parameter_input("area:closed", closed, plan.closed, _setter("closed"))


def _rules(plan: Plan) -> None:
    _slider(plan, "calf_rule")
    limit = PLAN_PARAMETERS["max_change"]
    st.toggle(
        _("Limit the yearly change"),
        help=sourced(say(limit.help), limit.source),
        **bound(
            "area:is_limited",
            plan.max_change is not None,
            lambda on: draft().change(max_change=_FIRST_LIMIT if on else None),
        ),
    )
    if plan.max_change is not None:
        _slider(plan, "max_change")


def _losses(plan: Plan) -> None:
    if isinstance(plan.start, AreaRecords):
        display.paragraph(
            _("The records already reflect past losses. Enter only new ones."), "caption"
        )
    _field(plan, "predator_losses")
    _slider(plan, "predator_calf_share")
    _field(plan, "traffic_losses")


def _risk(plan: Plan) -> None:
    _field(plan, "floor", placeholder=_("Half of today's"))
    _slider(plan, "tolerance")
    _field(plan, "seed", label=say(PLAN_PARAMETERS["seed"].label))


def _prices(plan: Plan) -> None:
    def reset() -> None:
        draft().carried = None
        session().start_from("herd", DEFAULTS["herd"])

    for name in PRICE_LEVERS:
        lever(name)
    view_options.switch("exact", _("Type exact values"))
    display.paragraph(
        _("The herd pages share these settings. The rest are under More settings on Regimes."),
        "caption",
    )
    if plan.scenario != DEFAULTS["herd"]:
        st.button(_("Reset the shared settings"), on_click=reset, width="stretch")
