"""Controls for what to look at. Their values live in the address, beside the scenario."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial

import streamlit as st

from moose_core.messages import InputError, Message
from moose_core.parameters import Parameter
from moose_core.scenario import known
from moose_ui.link import read_value, write_value
from moose_ui.locale.wording import _
from moose_ui.widgets.controls import ChoiceStyle, bound, choice_input, parameter_input
from moose_ui.widgets.page_script import open_folds, set_fold
from moose_ui.widgets.session import session


def chosen(key: str, choices: Mapping[str, str], default: str | None = None) -> str:
    """The option's value, without a control. One that is not among `choices` is dropped."""
    fallback = default or next(iter(choices))
    try:
        text = session().link.options.get(key, fallback)
        return known(text, choices, Message("choice for {key}", key=key))
    except InputError as error:
        drop(key, error)
        return fallback


def choose(
    key: str,
    label: str,
    choices: Mapping[str, str],
    *,
    default: str | None = None,
    style: ChoiceStyle = "list",
    resets: tuple[str, ...] = (),
    help: str | None = None,
) -> str:
    """`resets` names the options that make no sense once this one changes."""
    value = chosen(key, choices, default)

    def picked(choice: str) -> None:
        for other in resets:
            session().set_option(other, None)
        session().set_option(key, None if choice == (default or next(iter(choices))) else choice)

    choice_input(f"option:{key}", label, choices, value, picked, style=style, help=help)
    return value


def view(choices: Mapping[str, str], resets: tuple[str, ...] = ("show",)) -> str:
    """The page's views. Only the chosen one is computed."""
    return choose("view", _("View"), choices, style="buttons", resets=resets)


def switch(key: str, label: str, help: str | None = None) -> bool:
    """A toggle for an option that is off by default."""
    value = chosen(key, {"false": "", "true": ""}) == "true"
    binding = bound(
        f"option:{key}", value, lambda on: session().set_option(key, "true" if on else None)
    )
    st.toggle(label, help=help, **binding)
    return value


def amount(key: str, parameter: Parameter, default: float, *, is_live: bool = False) -> float:
    """A slider for an option whose value is a number in the parameter's unit.

    `is_live` is for an option that a model page knows as a slider, and that only moves results.
    """
    value = default
    if (text := session().link.options.get(key)) is not None:
        try:
            value = parameter.checked(read_value(text)) or 0.0
        except InputError as error:
            drop(key, error)
    parameter_input(
        f"option:{key}:{parameter.name}",
        parameter,
        value,
        lambda moved: session().set_option(key, None if moved == default else write_value(moved)),
        changed=value != default,
        live_as=key if is_live else None,
        affects_results_only=is_live and value != default,
    )
    return value


@contextmanager
def folded(name: str, label: str) -> Iterator[bool]:
    """An expander that says whether it is open, so that a closed one costs nothing."""
    is_open = name in open_folds()
    toggled = partial(set_fold, name)
    with st.expander(label, **bound(f"folded:{name}", is_open, toggled, expanded=is_open)):
        yield is_open


def drop(key: str, error: InputError) -> None:
    """Take a bad option out of the link, and say why if the visitor came with it."""
    session().set_option(key, None)
    # Later on, an option only lapses because another control changed what there is to choose.
    if session().link_is_fresh:
        session().link_problems.append(error.message)
