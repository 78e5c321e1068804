"""The quotas, as fields to type in."""

from dataclasses import replace
from functools import partial

import streamlit as st

from moose_core.herd.stages import STAGE_NAMES, STAGES
from moose_core.messages import Message
from moose_core.planning import QUOTA_PARAMETERS, PlanResult
from moose_core.planning.quotas.starting_herd import starting_herd_of
from moose_core.planning.quotas.under_way import what_is_left
from moose_ui import markup
from moose_ui.area.views.goals import goal_change
from moose_ui.area.views.phrases import EXACT
from moose_ui.area.views.plan_answer import removes_herd
from moose_ui.area.widgets.session_draft import draft
from moose_ui.labels import animals_by_stage, stage_name
from moose_ui.widgets import display
from moose_ui.widgets.controls import number_field
from moose_ui.widgets.refusals import forget_refusals
from moose_ui.wording import _, animals, say


def quota_grid(result: PlanResult) -> None:
    shown = result.planned.quotas
    display.paragraph(_introduction(result), "caption")
    # The style sheet lays it out. Containers for the rows would double the elements to draw.
    grid, errors = st.container(key="area-quotas"), st.container()
    with grid:
        headings = (_("Year"), *map(stage_name, STAGES), _("In all"))
        st.html("".join(markup.paragraph(heading, "caption") for heading in headings))
        for position, (year, quota) in enumerate(zip(result.years, shown, strict=True)):
            display.paragraph(str(year), "caption")
            for stage, count in zip(STAGES, quota, strict=True):
                label = Message(
                    "{stage} to shoot in {year}", stage=Message(STAGE_NAMES[stage]), year=str(year)
                )
                number_field(
                    f"quota:{position}:{stage}",
                    replace(QUOTA_PARAMETERS[stage], label=label),
                    count,
                    partial(_set_quota, result, position, stage),
                    label=say(label),
                    errors=errors,
                    label_visibility="collapsed",
                )
            display.paragraph(animals(sum(quota), EXACT), "caption")
    display.paragraph(
        _(
            "Carrying on as now shoots {quota} a year.",
            quota=animals_by_stage(result.as_now.quotas[0], EXACT),
        ),
        "caption",
    )
    if result.own_years:
        with st.container(horizontal=True):
            st.button(_("Back to the suggested quotas"), on_click=_keep_years, args=(0,))
            if result.own_years > 1:
                st.button(_("Keep only my first year"), on_click=_keep_years, args=(1,))


def _introduction(result: PlanResult) -> str:
    if removes_herd(result):
        return _("Not advice: these quotas aim to remove the herd. Type over them with your own.")
    if not result.own_years:
        return _("Suggested quotas, in animals to shoot. Type over any of them to see the effect.")
    if result.own_years < len(result.years):
        return _(
            "Animals to shoot: your own quotas up to {year}, and suggested ones after that.",
            year=str(result.years[result.own_years - 1]),
        )
    return _("Your own quotas, in animals to shoot. They stay as they are if the goal changes.")


def _set_quota(shown: PlanResult, position: int, stage: str, count: int) -> None:
    """All the years become the user's own. Otherwise the planner would hide the edit's effect."""
    if (plan := draft().plan) is None:
        return
    # An edit just before this one may not have been drawn yet.
    own = what_is_left(plan, starting_herd_of(plan))[0].quotas
    quotas = [*own, *shown.planned.quotas[len(own) :]]
    quotas[position] = quotas[position]._replace(**{stage: count})
    if plan.choice == "step":
        draft().change(goal="change", herd_change=round(goal_change(shown), 2))
    elif plan.choice != "own":
        draft().change(goal="hold")
    draft().change(choice="own", quotas=tuple(quotas))


def _keep_years(years: int) -> None:
    if plan := draft().plan:
        is_just_holding = plan.goal == "hold" and not years
        draft().change(quotas=plan.quotas[:years], choice="hold" if is_just_holding else "own")
        forget_refusals("quota")
