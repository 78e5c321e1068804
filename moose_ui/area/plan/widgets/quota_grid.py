"""The quotas, as fields to type in."""

from dataclasses import replace
from functools import partial

import streamlit as st

from moose_core.herd.stages import STAGE_NAMES, STAGES, Stages
from moose_core.messages import Message
from moose_core.planning import QUOTA_PARAMETERS, Plan, PlanResult
from moose_core.planning.quotas.remaining_plan import what_is_left
from moose_core.planning.quotas.starting_herd import starting_herd_of
from moose_ui.area.common.phrases import EXACT
from moose_ui.area.common.results import result_of
from moose_ui.area.goal.goals import goal_change
from moose_ui.area.library.model import is_known_whole
from moose_ui.area.plan.plan_answer import removes_herd
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.labels import animals_by_stage, stage_name
from moose_ui.locale.wording import _, animals, say
from moose_ui.widgets import display
from moose_ui.widgets.controls import sourced
from moose_ui.widgets.field_grid import Column, Edit, Field, Grid, Row, field_grid
from moose_ui.widgets.number_entry import NumberEntry
from moose_ui.widgets.refusals import forget_refusals


def quota_grid(plan: Plan, result: PlanResult) -> None:
    display.finding(_introduction(result), "caption")
    _fields(result)
    display.finding(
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
    if adopted := _other_adopted_quotas(plan, result):
        display.paragraph(_("These are not the adopted quotas."), "caption")
        st.button(_("Back to the adopted plan"), on_click=_take_adopted, args=(result, adopted))


def _fields(result: PlanResult) -> None:
    """What is refused stays in its field, and the reason stands under the table."""
    by_year = [[_entry(result, at, stage) for stage in STAGES] for at in range(len(result.years))]
    entries = {entry.name: entry for row in by_year for entry in row}

    def take(edit: Edit) -> None:
        if edit.name in entries:
            entries[edit.name].take(edit.one_cell)

    helps = (sourced(say(each.help), each.source) for each in QUOTA_PARAMETERS.values())
    columns = [Column(_("Year")), *map(Column, map(stage_name, STAGES), helps), Column(_("In all"))]
    rows = [
        Row(
            str(year),
            [Field(e.name, say(e.parameter.label), e.text, e.problem) for e in row],
            animals(quota.total, EXACT),
        )
        for year, row, quota in zip(result.years, by_year, result.planned.quotas, strict=True)
    ]
    grid = Grid(_("Animals to shoot"), columns, rows)
    field_grid("area-quotas", workspace().library.chosen or "", grid, take)
    with st.container():
        for problem in filter(None, (entry.problem for entry in entries.values())):
            display.error(problem)


def _entry(result: PlanResult, position: int, stage: str) -> NumberEntry:
    year, count = result.years[position], getattr(result.planned.quotas[position], stage)
    label = Message("{stage} to shoot in {year}", stage=Message(STAGE_NAMES[stage]), year=str(year))
    parameter = replace(QUOTA_PARAMETERS[stage], label=label)
    on_change = partial(_set_quota, result, position, stage)
    return NumberEntry(f"quota:{year}:{stage}", parameter, count, on_change)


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


def _other_adopted_quotas(plan: Plan, result: PlanResult) -> list[Stages]:
    """Empty if they are the ones shown, or if a season has been added since."""
    if plan.adopted is None or plan.adopted.next_year != result.years[0]:
        return []
    adopted = [season.quota for season in plan.adopted.seasons if season.year in result.years]
    if plan.follows_rule:
        in_force = (area := workspace().area) and area.adoption_in_force
        adopted = adopted[: len((in_force or plan).quotas) or 1]  # the later ones were only likely
    return [] if adopted == [*result.planned.quotas[: len(adopted)]] else adopted


def _take_adopted(shown: PlanResult, adopted: list[Stages]) -> None:
    """The adopted plan itself, or only its quotas where the plan no longer gives those."""
    in_force = area.adoption_in_force if (area := workspace().area) else None
    if in_force and is_known_whole(in_force):
        what = Message("Going back to an adopted plan")
        workspace().update_area(what, lambda area: area.back_to(in_force))
    if (plan := workspace().plan) and _other_adopted_quotas(plan, result_of(plan)):
        _make_own(plan, shown, adopted)
    forget_refusals("quota")


def _set_quota(shown: PlanResult, position: int, stage: str, count: int) -> None:
    """The rule sets the years after an edit. With fixed quotas, all become the user's own."""
    if (plan := workspace().plan) is None:
        return
    # An edit just before this one may not have been drawn yet.
    own = what_is_left(plan, starting_herd_of(plan))[0].quotas
    quotas = [*own, *shown.planned.quotas[len(own) :]]
    quotas[position] = quotas[position]._replace(**{stage: count})
    _make_own(plan, shown, quotas[: max(len(own), position + 1)] if plan.follows_rule else quotas)


def _make_own(plan: Plan, shown: PlanResult, quotas: list[Stages]) -> None:
    """The goal stays the one that was shown."""
    goal: dict[str, object] = {} if plan.choice == "own" else {"goal": "hold"}
    if plan.choice == "step":
        goal = {"goal": "change", "herd_change": round(goal_change(shown), 2)}
    first = shown.years[0] if workspace().records else None
    workspace().change(**goal, choice="own", own_quotas_from=first, quotas=tuple(quotas))


def _keep_years(years: int) -> None:
    if plan := workspace().plan:
        is_just_holding = plan.goal == "hold" and not years
        starting = starting_herd_of(plan)
        workspace().change(
            choice="hold" if is_just_holding else "own",
            own_quotas_from=starting.first_year if workspace().records else None,
            quotas=what_is_left(plan, starting)[0].quotas[:years],
        )
        forget_refusals("quota")
