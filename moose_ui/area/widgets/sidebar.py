"""The sidebar: the area's size, the plan's length, and the rest folded away."""

import streamlit as st

from moose_core.planning import PLAN_PARAMETERS, Plan, Predators, opening_plan
from moose_core.planning.estimation.series import has_harvest
from moose_core.planning.quotas.goal import USUAL_FLOOR_SHARE
from moose_core.planning.quotas.parameters import FIT_PARAMETERS
from moose_core.records import AreaRecords
from moose_ui.area.herd.widgets import starting_point
from moose_ui.area.plan.rule import counting_names
from moose_ui.area.records.widgets import uploading
from moose_ui.area.widgets.plan_controls import field, limit, setter, slider
from moose_ui.area.widgets.price_controls import has_changed_prices, price_controls
from moose_ui.area.widgets.session_work import workspace
from moose_ui.area.widgets.steps import is_about_a_plan
from moose_ui.locale.wording import _, percent, say
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import choice_input, marked, parameter_input, sourced

_LIMITS = (
    "calf_rule",
    "follows_rule",
    "max_change",
    "max_mix_change",
    "drift_limit",
    "max_risk",
    "floor_share",
)
_ESTIMATE = ("first_fitted_year", "closed")
_LOSSES = ("predator_losses", "traffic_losses", *Predators._fields)
_CHANCES = ("tolerance", "counting", "seed")
_IN_FOLDS = (*_ESTIMATE, *_LIMITS, "floor", *_LOSSES, *_CHANCES)


def sidebar(plan: Plan | None, step: str) -> None:
    with st.sidebar:
        if plan is not None and is_about_a_plan(step):
            starting_point.size_field(plan)
            slider(plan, "years")
            starting_point.area_details(plan)
            _folds(plan)
        with view_options.folded("area:open", _("Open a saved plan")) as is_open:
            if is_open:
                help = _(
                    "A file from “Save the plan”. It brings back its records, quotas and prices."
                )
                uploading.uploader("plan_file", _("Plan file (JSON)"), help)


def _changed(plan: Plan) -> set[str]:
    """The fields in the folds that differ from a new plan's."""
    usual = opening_plan(plan.start)
    return {name for name in _IN_FOLDS if getattr(plan, name) != getattr(usual, name)}


def _folds(plan: Plan) -> None:
    folds = (
        (_("Limits"), _limits, (*_LIMITS, "floor")),
        (_("Predators and traffic"), _losses, _LOSSES),
        (_("Chances"), _chances, _CHANCES),
    )
    estimate = (_("The estimate"), _estimate, _ESTIMATE)
    changed = _changed(plan)
    for label, draw, names in (estimate, *folds) if isinstance(plan.start, AreaRecords) else folds:
        with view_options.folded(
            f"area:{names[0]}", marked(label, not changed.isdisjoint(names))
        ) as is_open:
            if is_open:
                draw(plan)
    label = marked(_("Prices"), has_changed_prices(plan))
    with view_options.folded("area:scenario", label) as is_open:
        if is_open:
            price_controls(plan)


def _estimate(plan: Plan) -> None:
    first, closed = FIT_PARAMETERS["first_fitted_year"], FIT_PARAMETERS["closed"]
    recorded = plan.start.years if isinstance(plan.start, AreaRecords) else ()
    years = {row.year for row in recorded if has_harvest(row)} | {plan.first_fitted_year}
    choice_input(
        "area:first_fitted_year",
        say(first.label),
        {"auto": _("Let the fit choose")} | {str(y): str(y) for y in sorted(filter(None, years))},
        str(plan.first_fitted_year or "auto"),
        lambda year: workspace().change(first_fitted_year=None if year == "auto" else int(year)),
        help=sourced(say(first.help), first.source),
    )
    parameter_input("area:closed", closed, plan.closed, setter("closed"))


def _limits(plan: Plan) -> None:
    usual = opening_plan(plan.start)
    slider(plan, "follows_rule")
    slider(plan, "calf_rule")
    for name, label in (
        ("max_change", _("Limit the yearly change")),
        ("max_mix_change", _("Change the mix gradually")),
        ("drift_limit", _("Keep cows per bull from drifting")),
        ("max_risk", _("Limit the risk")),
    ):
        limit(plan, name, label, getattr(usual, name))
    if plan.floor is None and plan.floor_share is not None:
        slider(plan, "floor_share")
    unset = _("{share} of today's herd", share=percent(USUAL_FLOOR_SHARE))
    field(plan, "floor", placeholder=unset if plan.floor_share is None else _("The share above"))
    if not _changed(plan).isdisjoint(_LIMITS):
        usual_limits = {name: getattr(usual, name) for name in _LIMITS}
        st.button(
            _("Use the usual limits"),
            on_click=lambda: workspace().change(**usual_limits),
            width="stretch",
        )


def _losses(plan: Plan) -> None:
    if isinstance(plan.start, AreaRecords):
        for name in Predators._fields:
            field(plan, name, FIT_PARAMETERS[name])
        display.paragraph(
            _("The estimate allows for those and other past losses. Enter only new ones below."),
            "caption",
        )
    field(plan, "predator_losses")
    slider(plan, "predator_calf_share")
    field(plan, "traffic_losses")


def _chances(plan: Plan) -> None:
    slider(plan, "tolerance")
    if plan.follows_rule:
        help = _(
            "The counts that later quotas can go by. An area without sightings is taken to count "
            "every winter, unless its records show another habit."
        )
        choice_input(
            "area:counting",
            _("Winter counts"),
            counting_names(),
            plan.counting,
            setter("counting"),
            help=sourced(help, _("Your choice")),
        )
    field(plan, "seed", label=say(PLAN_PARAMETERS["seed"].label))
