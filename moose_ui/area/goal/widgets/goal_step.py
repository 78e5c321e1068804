"""The third step: choosing among the plans, and what size of herd pays."""

from functools import partial

import streamlit as st

from moose_core.messages import MooseError
from moose_core.parameters import significant
from moose_core.planning import PLAN_PARAMETERS, Plan, PlanResult, area_economics
from moose_core.planning.quotas.starting_herd import starting_herd_of
from moose_core.records import AreaRecords
from moose_ui.area.common import land_units
from moose_ui.area.common.phrases import ratio
from moose_ui.area.common.results import compared_results
from moose_ui.area.goal import comparison, economics, goals
from moose_ui.area.herd.widgets import starting_point
from moose_ui.area.widgets import answers
from moose_ui.area.widgets.plan_controls import field, setter, slider
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.wording import _, number, say
from moose_ui.views.reports import price_note
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import choice_input, number_field, sourced
from moose_ui.widgets.refusals import forget_refusals
from moose_ui.widgets.scenario_sidebar import choose_regime


def goal_step(plan: Plan) -> None:
    result = answers.answered(plan, is_at_goal=True)
    if not (results := compared_results(plan)) and plan.choice != "own":
        return
    any_result = result or next(iter(results.values()), None)
    choosing, comparing = st.columns([1, 3], gap="medium")
    with choosing:
        _choice(plan)
        if plan.choice == "own":
            _own_goal(plan, any_result)
        _ceiling(plan, any_result)
    if any_result is None:
        return
    with comparing:
        display.money_table(lambda: comparison.side_by_side(plan, results))
        display.finding(" ".join(comparison.reading_help(plan, results)), "caption")
    _economics(plan, any_result)


def _choice(plan: Plan) -> None:
    help = _(
        "Holding keeps today's winter herd. A safe step moves it by at most a fifth in five years "
        "towards the herds that pay best. Carrying on shoots today's numbers every year."
    )
    choice_input(
        "area:choice",
        _("Which plan?"),
        goals.choice_names(),
        plan.choice,
        _choose,
        style="radio",
        help=sourced(help, _("Your choice")),
    )


def _choose(choice: str) -> None:
    workspace().change(choice=choice)
    if choice == "own" and (plan := workspace().plan) and plan.goal == "hold" and not plan.quotas:
        workspace().change(goal="change")


def _own_goal(plan: Plan, result: PlanResult | None) -> None:
    names = goals.goal_names()
    unfit = ["own", *([] if isinstance(plan.start, AreaRecords) else ["sightings"])]
    offered = {kind: name for kind, name in names.items() if kind == plan.goal or kind not in unfit}
    help = _(
        "A change from today is the surest goal, since the herd's size is uncertain. The economic "
        "optimum is the lasting herd that pays best at your prices."
    )
    choice_input(
        "area:goal", _("Goal"), offered, plan.goal, _set_goal, help=sourced(help, _("Your choice"))
    )
    if plan.goal == "change":
        slider(plan, "herd_change")
    elif plan.goal == "sightings":
        now = (
            _("{seen} today", seen=number(result.seen_now, 2))
            if result and result.seen_now
            else None
        )
        field(plan, "seen_per_effort", goals.seen_parameter(plan), placeholder=now)
    elif plan.goal == "optimum":
        choose_regime()
    elif plan.goal in ("density", "own"):
        _density(plan)
    if result and result.own_years:
        display.paragraph(_("Your own quotas stay as they are if the goal changes."), "caption")
        st.button(_("Back to the suggested quotas"), on_click=setter("quotas"), args=((),))


def _set_goal(kind: str) -> None:
    """A density starts at today's, so that choosing it asks for no leap."""
    plan = workspace().plan
    workspace().change(goal=kind)
    if plan and kind == "density" and land_units.has_default_density(plan):
        try:
            if today := land_units.shown_density(plan, starting_herd_of(plan).winter_herd):
                _set_density(land_units.density_unit(plan), significant(today, 2))
        except MooseError:
            pass  # the step says why there is no herd


def _density(plan: Plan) -> None:
    if plan.area_km2 is None:
        starting_point.size_field(plan, "missing_size")
    unit = land_units.density_unit(plan)
    number_field(
        "winter_density",
        land_units.density_parameter(plan),
        land_units.density_goal(plan, unit),
        partial(_set_density, unit),
    )
    if not land_units.uses_hectares():
        choice_input(
            "area:density_unit",
            _("Unit of density"),
            {"km2": _("per km²"), "1000ha": _("per 1,000 ha")},
            unit,
            _convert_density,
            style="buttons",
        )
    if plan.goal == "own":
        field(plan, "cows_per_bull", label=say(PLAN_PARAMETERS["cows_per_bull"].label))


def _set_density(unit: str, density: float) -> None:
    workspace().change(density_unit=unit, winter_density=density)


def _convert_density(unit: str) -> None:
    if plan := workspace().plan:
        _set_density(unit, land_units.with_density_unit(plan, unit).winter_density)
        forget_refusals("winter_density")


def _ceiling(plan: Plan, result: PlanResult | None) -> None:
    now = _("{ratio} today", ratio=ratio(result.cows_per_bull_now)) if result else None
    label = say(PLAN_PARAMETERS["max_cows_per_bull"].label)
    if result and result.ratio_is_seen:
        label = _("At most so many cows seen per bull")
    field(plan, "max_cows_per_bull", label=label, placeholder=now)
    if result and (note := goals.balance_note(plan, result)):
        display.finding(note, "caption")


def _economics(plan: Plan, result: PlanResult) -> None:
    found = area_economics(plan)
    display.subheading(_("What size of herd pays?"))
    if chart := economics.curve(found, result):
        display.chart(chart)
    display.finding(" ".join(economics.who_gains(found)))
    display.notes(economics.origins(plan, result))
    with view_options.folded("area:sources", _("Prices and their sources")) as is_open:
        if is_open:
            display.money_table(lambda: economics.inputs_table(plan, result))
            display.paragraph(price_note(plan.scenario), "caption")
