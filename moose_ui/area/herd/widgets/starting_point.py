"""Where the plan starts: the area's size and name, and a typed herd."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from moose_core.parameters import Value
from moose_core.planning import (
    HERD_PARAMETERS,
    TYPED_PARAMETERS,
    USUAL_HARVEST_PARAMETERS,
    Plan,
    TypedHerd,
)
from moose_core.planning.quotas.parameters import FROM_CALVES
from moose_core.records import AreaRecords
from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.area.common.land_units import shown_size, size_in_km2, size_parameter
from moose_ui.area.herd.widgets.stage_fields import stage_fields
from moose_ui.area.plan.plan_inputs import crowding_in_use
from moose_ui.area.records import forest_size
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.labels import stage_name
from moose_ui.locale.wording import _, number, unit_name
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import (
    bound,
    number_field,
    parameter_input,
    sourced,
)
from moose_ui.widgets.refusals import forget_refusals


def size_field(plan: Plan, name: str = "size_km2") -> None:
    """The area's size, with the offer of its forest and bog. `name` tells two of them apart."""
    parameter = size_parameter()
    number_field(
        name,
        parameter,
        plan.size_km2 and shown_size(plan.size_km2),
        lambda size: workspace().change(size_km2=size and size_in_km2(size, parameter)),
        placeholder=_("{size} in the records", size=number(shown_size(plan.area_km2), 4))
        if plan.area_km2 and not plan.size_km2
        else _("Not set"),
    )
    _size_offer(plan, name)


def typed_herd(typed: TypedHerd) -> None:
    """The herd and today's harvest, side by side."""
    herd, harvest = st.columns(2, gap="medium")
    with herd:
        display.paragraph(_("Animals before the next hunt."), "caption")
        stage_fields("herd", HERD_PARAMETERS, typed.herd, _set_herd)
    with harvest:
        _usual_harvest(typed)


def _size_offer(plan: Plan, key: str) -> None:
    """A municipality's forest and bog as its size: a button, or the label once it is in use."""

    def use(size: float) -> None:
        workspace().change(size_km2=size)
        forget_refusals("size_km2")
        forget_refusals("missing_size")

    if forest_size.is_forest_and_bog(plan):
        display.paragraph(forest_size.size_label(), "caption")
    elif size := forest_size.offered_size(workspace().library):
        shown = f"{number(shown_size(size))}\N{NO-BREAK SPACE}{unit_name(size_parameter().unit)}"
        st.button(
            _("Use forest and bog: about {size}", size=shown),
            key=f"area:forest:{key}",
            on_click=use,
            args=(size,),
            help=forest_size.size_label(),
        )


def name_field(
    key: str, start: TypedHerd | AreaRecords, rename: Callable[[str], None] | None = None
) -> None:
    """For the area in use, unless `rename` is given."""
    st.text_input(
        _("Name of the area"),
        max_chars=MAX_NAME_LENGTH,
        help=sourced(_("It heads the document and names the files you save."), _("Your choice")),
        **bound(key, start.name[:MAX_NAME_LENGTH], rename or _rename),
    )


def _rename(name: str) -> None:
    workspace().change_start(name=name)


def area_details(plan: Plan) -> None:
    with view_options.folded("area:details", _("About the area")) as is_open:
        if is_open:
            _details(plan)


def _set_herd(stage: str, count: int) -> None:
    if (plan := workspace().plan) and isinstance(typed := plan.start, TypedHerd):
        workspace().change_start(herd=typed.herd._replace(**{stage: count}))


def _usual_harvest(typed: TypedHerd) -> None:
    def changed(stage: str, count: int) -> None:
        if (plan := workspace().plan) and isinstance(latest := plan.start, TypedHerd):
            workspace().change_start(usual_harvest=latest.harvest_as_now._replace(**{stage: count}))

    def reset() -> None:
        forget_refusals("usual")
        workspace().change_start(usual_harvest=None)

    display.paragraph(
        _("Animals shot a year today.")
        if typed.usual_harvest
        else _("Animals shot a year today: Norway's usual shares, until you type."),
        "caption",
    )
    stage_fields(
        "usual",
        USUAL_HARVEST_PARAMETERS,
        typed.harvest_as_now,
        changed,
        lambda stage: _("{stage} shot", stage=stage_name(stage)),
    )
    if typed.usual_harvest:
        st.button(_("Use Norway's shares"), on_click=reset, width="stretch")


def _details(plan: Plan) -> None:
    def changed(name: str, value: object) -> None:
        workspace().change_start(**{name: value})

    name_field("area:name", plan.start)
    if not isinstance(plan.start, TypedHerd):
        return
    for name, parameter in TYPED_PARAMETERS.items():
        value, on_change = getattr(plan.start, name), partial(changed, name)
        if name == "crowding":
            _crowding(plan, plan.start)
        elif parameter.kind == "whole":
            number_field(name, parameter, value, on_change)
        else:
            parameter_input(f"area:{name}", parameter, value, on_change)


def _crowding(plan: Plan, typed: TypedHerd) -> None:
    in_use = crowding_in_use(plan, typed)

    def switched(is_inferred: Value) -> None:
        workspace().change_start(crowding_from_calves=is_inferred, crowding=in_use)

    def moved(crowding: Value) -> None:
        workspace().change_start(crowding_from_calves=False, crowding=crowding)

    parameter_input("area:infers_crowding", FROM_CALVES, typed.infers_crowding, switched)
    parameter_input("area:crowding", TYPED_PARAMETERS["crowding"], in_use, moved)
