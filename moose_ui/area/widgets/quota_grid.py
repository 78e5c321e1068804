"""The quotas, as fields to type in."""

from dataclasses import replace
from functools import partial

import streamlit as st

from moose_core.herd.stages import STAGE_NAMES, STAGES, Stages
from moose_core.messages import Message
from moose_core.planning import QUOTA_PARAMETERS, Plan, PlanResult
from moose_core.planning.quotas.starting_herd import starting_herd_of
from moose_core.planning.quotas.under_way import what_is_left
from moose_ui.area.views.goals import goal_change
from moose_ui.area.views.phrases import EXACT
from moose_ui.area.views.plan_answer import removes_herd
from moose_ui.area.widgets.session_draft import draft
from moose_ui.labels import animals_by_stage, stage_name
from moose_ui.widgets import display
from moose_ui.widgets.field_grid import Row, field_grid
from moose_ui.widgets.number_entry import NumberEntry
from moose_ui.widgets.refusals import forget_refusals
from moose_ui.wording import _, animals


def quota_grid(plan: Plan, result: PlanResult) -> None:
    display.paragraph(_introduction(result), "caption")
    headings = (_("Year"), *map(stage_name, STAGES), _("In all"))
    rows = [_row(result, position) for position in range(len(result.years))]
    field_grid("area-quotas", _("Animals to shoot"), headings, rows)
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
    if saved := _other_saved_quotas(plan, result):
        display.paragraph(
            _("These are not the quotas that the plan was last saved with."), "caption"
        )
        st.button(_("Back to the saved quotas"), on_click=_take_saved, args=(result, saved))


def _row(result: PlanResult, position: int) -> Row:
    year, quota = str(result.years[position]), result.planned.quotas[position]

    def entry(stage: str, count: int) -> NumberEntry:
        label = Message("{stage} to shoot in {year}", stage=Message(STAGE_NAMES[stage]), year=year)
        parameter = replace(QUOTA_PARAMETERS[stage], label=label)
        on_change = partial(_set_quota, result, position, stage)
        return NumberEntry(f"quota:{position}:{stage}", parameter, count, on_change)

    return Row(year, [*map(entry, STAGES, quota)], animals(sum(quota), EXACT))


def _introduction(result: PlanResult) -> str:
    if removes_herd(result):
        return _("Not advice: these quotas aim to remove the herd. Type over them with your own.")
    if not result.own_years and result.rule and len(result.years) > 1:
        return _(
            "Animals to shoot: the quota for {year}, and the likely later ones. Type over any of "
            "them to see the effect.",
            year=str(result.years[0]),
        )
    if not result.own_years:
        return _("Suggested quotas, in animals to shoot. Type over any of them to see the effect.")
    if result.own_years < len(result.years):
        return _(
            "Animals to shoot: your own quotas up to {year}, and suggested ones after that.",
            year=str(result.years[result.own_years - 1]),
        )
    return _("Your own quotas, in animals to shoot. They stay as they are if the goal changes.")


def _other_saved_quotas(plan: Plan, result: PlanResult) -> list[Stages]:
    """Empty if they are the ones shown, or if a season has been added since."""
    if plan.adopted is None or plan.adopted.next_year != result.years[0]:
        return []
    saved = [season.quota for season in plan.adopted.seasons if season.year in result.years]
    if plan.follows_rule:
        saved = saved[: len(plan.quotas) or 1]  # the later ones were only likely
    return [] if saved == [*result.planned.quotas[: len(saved)]] else saved


def _take_saved(shown: PlanResult, saved: list[Stages]) -> None:
    if plan := draft().plan:
        _make_own(plan, shown, saved)
        forget_refusals("quota")


def _set_quota(shown: PlanResult, position: int, stage: str, count: int) -> None:
    """The rule sets the years after an edit. With fixed quotas, all become the user's own."""
    if (plan := draft().plan) is None:
        return
    # An edit just before this one may not have been drawn yet.
    own = what_is_left(plan, starting_herd_of(plan))[0].quotas
    quotas = [*own, *shown.planned.quotas[len(own) :]]
    quotas[position] = quotas[position]._replace(**{stage: count})
    _make_own(plan, shown, quotas[: max(len(own), position + 1)] if plan.follows_rule else quotas)


def _make_own(plan: Plan, shown: PlanResult, quotas: list[Stages]) -> None:
    """The goal stays the one that was shown."""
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
