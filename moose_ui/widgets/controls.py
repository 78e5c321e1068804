"""Single controls. Each shows a value it is given and reports changes; none owns any state."""

import re
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moose_core.messages import Message
from moose_core.parameters import SHARE, Parameter, Value
from moose_ui.locale.currency import currency
from moose_ui.locale.language import language, translate
from moose_ui.locale.slider_steps import labelled_steps
from moose_ui.locale.wording import (
    _,
    axis_title,
    say,
    title,
    unit_name,
    value_label,
)
from moose_ui.widgets import display, short_runs
from moose_ui.widgets.number_entry import NumberEntry, naming_nok
from moose_ui.widgets.refusals import refusing
from moose_ui.widgets.session import session

ChoiceStyle = Literal["list", "radio", "buttons"]
_NOTHING = object()


@dataclass
class _Widget:
    """The one that stands for a control now."""

    renewals: int = 0
    was_changed: bool = False  # by the visitor, since it was drawn

    def key(self, control: str) -> str:
        return f"{control}{f'~{self.renewals}' if self.renewals else ''}:{language()}"


def bound(
    name: str, value: object, on_change: Callable[[Any], None], **default: object
) -> dict[str, Any]:
    """The arguments that make a widget show `value` and hand changes to `on_change`.

    A widget that the browser has not drawn yet shows its default, and one that it has follows
    the session state, so both are set. `default` is for widgets that do not call theirs `value`.
    """
    # Streamlit makes a new widget on each page, so a shared key would read the last page's.
    state, control = st.session_state, f"{session().page}:{name}"
    widget: _Widget = state.setdefault("widgets", {}).setdefault(control, _Widget())
    held = state.get(widget.key(control), _NOTHING)
    # Until the browser shows a new value, it sends the old one with every action, which would pass
    # for a change. So a value that came from elsewhere gets a new widget.
    if held is not _NOTHING and held != value and not widget.was_changed:
        widget.renewals += 1
    key, widget.was_changed = widget.key(control), False
    if held != value:
        state[key] = value

    def changed() -> None:
        nonlocal value
        # Streamlit also calls this for a widget that is gone, as long as the browser still has it.
        if (sent := state.get(key, value)) != value:
            value, widget.was_changed = sent, True
            session().leave_link()
            on_change(sent)

    return {"key": key, "on_change": changed, **(default or {"value": value})}


def marked(label: str, changed: bool) -> str:
    """The label, with a badge if its value is not the default."""
    return f"{label} :orange-badge[{_('changed')}]" if changed else label


def parameter_input(
    name: str,
    parameter: Parameter,
    value: Value,
    on_change: Callable[[Value], None],
    *,
    changed: bool = False,
    live_as: str | None = None,
    is_alone: bool = False,
) -> None:
    """A switch, a slider or, when the visitor asks for exact values, a field.

    `live_as` is a slider's name in a link, if frames can follow it. With `is_alone` it moves no
    control outside the results, so that only they are drawn again.
    """
    help = sourced(say(parameter.help), parameter.source)
    if parameter.kind == "switch":
        st.toggle(marked(title(parameter), changed), help=help, **bound(name, value, on_change))
        return
    label = marked(title(parameter) if parameter.unit == SHARE else axis_title(parameter), changed)
    if session().link.options.get("exact") == "true":
        label = marked(axis_title(parameter), changed)
        hint = translate(parameter.unset) if parameter.kind == "optional" else None
        number_field(name, parameter, value, on_change, label=label, placeholder=hint)
        return
    # Labelled steps, unlike a plain slider, follow the chosen language and can be logarithmic.
    steps = labelled_steps(parameter, value)

    def moved(step: str) -> None:
        session().moves += 1
        stands = False
        with refusing(f"slider:{name}"), naming_nok(parameter):
            on_change(steps[step])
            # A value between two steps is a step of its own, until the slider leaves it.
            stands = steps == labelled_steps(parameter, steps[step])
        short_runs.note_move(is_alone=is_alone and stands)

    # Keyed by the currency too, as its steps are.
    binding = bound(f"{name}:{currency().code}", value_label(parameter, value), moved)
    st.select_slider(label, list(steps), help=help, **binding)
    session().refusals.pop(name, None)  # what was typed, while it was a field
    if refusal := session().refusals.pop(f"slider:{name}", None):
        display.error(say(refusal))
    elif is_alone:
        short_runs.offer_slider(binding["key"], binding["value"])
    if live_as:
        session().live_sliders[re.sub(r"[^\w-]", "-", f"st-key-{binding['key']}")] = live_as


def number_field(
    name: str,
    parameter: Parameter,
    value: Value,
    on_change: Callable[[Any], None],
    *,
    label: str | None = None,
    errors: DeltaGenerator | None = None,
    **style: Any,
) -> None:
    """What is refused stays in the field. `errors` is where to say why, if here is too narrow."""
    entry = NumberEntry(name, parameter, value, on_change)
    st.text_input(
        label or f"{say(parameter.label)}, {unit_name(parameter.unit)}",
        help=sourced(say(parameter.help), parameter.source),
        autocomplete="off",
        **bound(f"typed:{name}", entry.text, entry.take),
        **style,
    )
    if problem := entry.problem:
        with errors or st.container():
            display.error(problem)


def sourced(help: str, source: Message | str) -> str:
    """A control's help, followed by its source."""
    return f"{help}\n\n{_('Source: {source}.', source=source)}"


def choice_input(
    name: str,
    label: str,
    choices: Mapping[str, str],
    value: str | None,
    on_change: Callable[[str], None],
    *,
    style: ChoiceStyle = "list",
    help: str | None = None,
) -> None:
    """A choice of one key among `choices`, which map keys to labels."""
    # Keyed by the choices too: a browser must never send back one that is no longer offered.
    name = f"{name}:{zlib.crc32(repr(choices).encode())}"
    index = None if value is None else list(choices).index(value)
    default = {"default": value} if style == "buttons" else {"index": index}
    binding = bound(name, value, on_change, **default)
    if style == "radio":
        st.radio(label, list(choices), format_func=choices.__getitem__, help=help, **binding)
    elif style == "list":
        st.selectbox(label, list(choices), format_func=choices.__getitem__, help=help, **binding)
    else:
        st.segmented_control(
            label, list(choices), format_func=choices.__getitem__, required=True, help=help,
            label_visibility="collapsed", wrap=True, **binding,
        )  # fmt: skip
