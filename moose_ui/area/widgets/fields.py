"""Fields for typed numbers. What is refused stays in its field, with the reason beside it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moose_core.herd.stages import STAGES, Stages
from moose_core.messages import InputError, Message
from moose_core.parameters import Parameter
from moose_ui.area.views.wording import EXACT
from moose_ui.language import language
from moose_ui.names import stage_name
from moose_ui.text import _, number, say, unit_name
from moose_ui.widgets import display
from moose_ui.widgets.inputs import bound
from moose_ui.widgets.refusals import refusing
from moose_ui.widgets.session import session


def sourced(help: str, source: Message | str) -> str:
    return f"{help}\n\n{_('Source: {source}.', source=source)}"


def number_field(
    name: str,
    parameter: Parameter,
    value: float | None,
    on_change: Callable[[Any], None],
    *,
    label: str | None = None,
    errors: DeltaGenerator | None = None,
    **style: Any,
) -> None:
    """`errors` is where to explain a refusal if the field's own place is too narrow."""

    def typed(entered: float | None) -> None:
        with refusing(name):
            on_change(_checked(parameter, entered))

    refusal = session().refusals.get(name)
    shown = None if value is None else float(value)
    if refusal:
        shown = st.session_state.get(f"area:{name}:{language()}", shown)
    st.number_input(
        label or f"{say(parameter.label)}, {unit_name(parameter.unit)}",
        value=None if parameter.kind == "optional" else "min",
        step=float(parameter.step or parameter.slider[0]),
        format="%g",
        help=sourced(say(parameter.help), parameter.source),
        **bound(f"area:{name}", shown, typed),
        **style,
    )
    if refusal:
        used = _("Not set") if value is None else number(value, EXACT)
        with errors or st.container():
            display.error(f"{say(refusal)} {_('The results still use {value}.', value=used)}")


def _checked(parameter: Parameter, entered: float | None) -> object:
    try:
        # The field's own buttons step in binary fractions.
        return parameter.checked(entered and round(entered, 9))
    except InputError:
        low, high = map(float, parameter.limits)
        values = {"label": parameter.label, "low": low, "high": high}
        if parameter.kind == "whole":
            raise InputError(
                "“{label}” must be a whole number from {low} to {high}.", **values
            ) from None
        raise InputError("“{label}” must be a number from {low} to {high}.", **values) from None


def stage_fields(
    name: str,
    parameters: Mapping[str, Parameter],
    values: Stages,
    on_change: Callable[[str, int], None],
    label: Callable[[str], str] = stage_name,
) -> None:
    """The four stages, two by two."""
    grid, errors = st.container(), st.container()
    for pair in (STAGES[:2], STAGES[2:]):
        with grid, st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
            for stage in pair:
                number_field(
                    f"{name}:{stage}",
                    parameters[stage],
                    getattr(values, stage),
                    partial(on_change, stage),
                    label=label(stage),
                    errors=errors,
                )
