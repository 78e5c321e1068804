"""On every page: whose herd, which prices and which currency, and a menu to change them."""

from functools import partial

import streamlit as st

from moose_ui.link import on_preset
from moose_ui.locale.labels import preset_name
from moose_ui.locale.wording import _
from moose_ui.views.assumptions import assumptions_of, papers_assumptions
from moose_ui.widgets import display
from moose_ui.widgets.controls import bound, choice_input
from moose_ui.widgets.currency_controls import currency_controls
from moose_ui.widgets.navigation import go_to
from moose_ui.widgets.page_script import open_folds, set_fold
from moose_ui.widgets.session import session

_fold_menu = partial(set_fold, "assumptions")


def assumptions_banner() -> None:
    """Call after the page, which may have a herd and prices of its own."""
    current, is_open = session(), "assumptions" in open_folds()
    usual = assumptions_of(current.scenario), choose_preset
    assumptions, controls = current.assumptions_banner or usual
    binding = bound("assumptions-menu", is_open, _fold_menu, icon=":material/tune:")
    # Beside the button, since Streamlit closes a menu whose label changes.
    display.paragraph(assumptions.in_a_line(), "assumptions")
    with st.popover(_("Change"), **binding):
        if is_open:
            controls()
            currency_controls()


def uses_papers_assumptions() -> None:
    """For a page that shows the papers' scenarios, whatever the visitor has set."""

    def controls() -> None:
        text = _("This page keeps to the papers. The choice below is for the other pages.")
        display.paragraph(text, "caption")
        choose_preset()

    session().assumptions_banner = papers_assumptions(), controls


def choose_preset() -> None:
    """The choice of herd and prices for the page's scenario."""
    current = session()
    presets = current.scenario.definition.presets

    def picked(preset: str) -> None:
        current.scenario = on_preset(current.scenario, preset)

    if len(presets) > 1:
        choice_input(
            f"{current.subject}:preset",
            _("Starting values"),
            {preset: preset_name(preset) for preset in presets},
            current.scenario.preset,
            picked,
            style="radio",
            help=_(
                "All of Norway is the cost-benefit paper's Table 1. With 2024 prices, it has a "
                "newer meat price and carcass weights, and damage costs carried forward by the "
                "consumer price index. One district is the trophy paper's Table A1, which has no "
                "damage costs. The values you have changed are kept."
            ),
        )
    if current.assumptions_banner is None:
        display.paragraph(_("The sidebar changes single prices and sizes."), "caption")
    st.button(_("Plan for your own area"), key="assumptions-area", on_click=_leave_for_area)


def _leave_for_area() -> None:
    _fold_menu(False)
    go_to("area")
