"""A field for each stage."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from moose_core.herd.stages import STAGES, Stages
from moose_core.parameters import Parameter
from moose_ui.locale.labels import stage_name
from moose_ui.widgets.controls import number_field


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
