"""Controls for single fields of the plan in use."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from moose_core.parameters import Parameter
from moose_core.planning import PLAN_PARAMETERS, Plan
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.wording import say
from moose_ui.widgets.controls import bound, number_field, parameter_input, sourced


def setter(name: str) -> Callable[[Any], None]:
    return lambda value: workspace().change(**{name: value})


def slider(plan: Plan, name: str) -> None:
    parameter = PLAN_PARAMETERS[name]
    if parameter.kind == "optional":
        parameter = replace(parameter, kind="number")
    parameter_input(f"area:{name}", parameter, getattr(plan, name), setter(name))


def field(plan: Plan, name: str, parameter: Parameter | None = None, **style: Any) -> None:
    number_field(
        name, parameter or PLAN_PARAMETERS[name], getattr(plan, name), setter(name), **style
    )


def limit(plan: Plan, name: str, label: str, first_value: float) -> None:
    """A switch for a limit that may be off, and its slider while it is on."""
    parameter, is_on = PLAN_PARAMETERS[name], getattr(plan, name) is not None
    st.toggle(
        label,
        help=sourced(say(parameter.help), parameter.source),
        **bound(f"area:{name}:on", is_on, lambda on: setter(name)(first_value if on else None)),
    )
    if is_on:
        slider(plan, name)
