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
from moose_ui.widgets import display, result_component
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
    name: str,
    value: object,
    on_change: Callable[[Any], None],
    *,
    changed: bool = False,
    **default: object,
) -> dict[str, Any]:
    """The arguments that make a widget show `value` and hand changes to `on_change`.

    A widget that the browser has not drawn yet shows its default, and one that it has follows
    the session state, so both are set. `default` is for widgets that do not call theirs `value`.
    With `changed`, it is marked as not being at its default.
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
    if changed:
        session().changed_controls.append(_css_class(key))

    def hear() -> None:
        nonlocal value
        # Streamlit also calls this for a widget that is gone, as long as the browser still has it.
        if (sent := state.get(key, value)) != value:
            value, widget.was_changed = sent, True
            session().leave_link()
            on_change(sent)

    return {"key": key, "on_change": hear, **(default or {"value": value})}


def marked(label: str, changed: bool) -> str:
    """A fold's label, with a badge if it holds a value that is not the default."""
    return f"{label} :orange-badge[{_('changed')}]" if changed else label


def mark_changed_controls() -> None:
    """Give that badge to single controls. In their labels, its Markdown would be read aloud."""
    changed = ", ".join(f".{css_class}" for css_class in session().changed_controls)
    st.html(f"<style>:is({changed}) {{ --moose-badge: var(--moose-changed); }}</style>")


def _css_class(key: str) -> str:
    """The class that Streamlit gives the widget with this key."""
    return re.sub(r"[^\w-]", "-", f"st-key-{key}", flags=re.ASCII)


def parameter_input(
    name: str,
    parameter: Parameter,
    value: Value,
    on_change: Callable[[Value], None],
    *,
    changed: bool = False,
    live_as: str | None = None,
    affects_results_only: bool = False,
) -> None:
    """A switch, a slider or, when the visitor asks for exact values, a field.

    `live_as` is a slider's name in a link, if a drag can ask for results. With
    `affects_results_only` it moves no other control, so the page need not be run again.
    """
    help = sourced(say(parameter.help), parameter.source)
    if parameter.kind == "switch":
        st.toggle(title(parameter), help=help, **bound(name, value, on_change, changed=changed))
        return
    if session().link.options.get("exact") == "true":
        label = axis_title(parameter)
        hint = translate(parameter.unset) if parameter.kind == "optional" else None
        number_field(
            name, parameter, value, on_change, label=label, changed=changed, placeholder=hint
        )
        return
    # Labelled steps, unlike a plain slider, follow the chosen language and can be logarithmic.
    steps = labelled_steps(parameter, value)

    def moved(step: str) -> None:
        stands = False
        with refusing(f"slider:{name}"), naming_nok(parameter):
            on_change(steps[step])
            # A value between two steps is a step of its own, until the slider leaves it.
            stands = steps == labelled_steps(parameter, steps[step])
        if affects_results_only and stands and not refusal:
            result_component.note_slider(_css_class(binding["key"]), step, live_as)
            result_component.rerun_result_only()

    # Keyed by the currency too, as its steps are.
    control, step = f"{name}:{currency().code}", value_label(parameter, value)
    binding = bound(control, step, moved, changed=changed)
    refusal = session().refusals.pop(f"slider:{name}", None)
    label = title(parameter) if parameter.unit == SHARE else axis_title(parameter)
    st.select_slider(label, list(steps), help=help, **binding)
    result_component.note_slider(_css_class(binding["key"]), step, live_as)
    session().refusals.pop(name, None)  # what was typed, while it was a field
    if refusal:
        display.error(say(refusal))


def number_field(
    name: str,
    parameter: Parameter,
    value: Value,
    on_change: Callable[[Any], None],
    *,
    label: str | None = None,
    changed: bool = False,
    errors: DeltaGenerator | None = None,
    **style: Any,
) -> None:
    """What is refused stays in the field. `errors` is where to say why, if here is too narrow."""
    entry = NumberEntry(name, parameter, value, on_change)
    st.text_input(
        label or f"{say(parameter.label)}, {unit_name(parameter.unit)}",
        help=sourced(say(parameter.help), parameter.source),
        autocomplete="off",
        **bound(f"typed:{name}", entry.text, entry.take, changed=changed),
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
    changed: bool = False,
) -> None:
    """A choice of one key among `choices`, which map keys to labels."""
    # Keyed by the choices too: a browser must never send back one that is no longer offered.
    name = f"{name}:{zlib.crc32(repr(choices).encode())}"
    index = None if value is None else list(choices).index(value)
    default: dict[str, Any] = {"default": value} if style == "buttons" else {"index": index}
    binding = bound(name, value, on_change, changed=changed, **default)
    if style == "radio":
        st.radio(label, list(choices), format_func=choices.__getitem__, help=help, **binding)
    elif style == "list":
        st.selectbox(label, list(choices), format_func=choices.__getitem__, help=help, **binding)
    else:
        st.segmented_control(
            label, list(choices), format_func=choices.__getitem__, required=True, help=help,
            label_visibility="collapsed", wrap=True, **binding,
        )  # fmt: skip
