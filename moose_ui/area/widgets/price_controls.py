"""The plan's prices: their starting values, the area's own inputs, and the shared sliders."""

from dataclasses import replace

import streamlit as st

from moose_core.levers import levers, parameter_for
from moose_core.parameters import Value
from moose_core.planning import Plan
from moose_core.planning.quotas.default_plan import OPENING_PRESET
from moose_core.planning.quotas.local_prices import usual_collision_cost
from moose_core.records import AreaRecords
from moose_core.scenario import Scenario
from moose_ui.area.common.phrases import area_name
from moose_ui.area.examples import is_example_herd
from moose_ui.area.prices import is_price, with_preset_unless_set
from moose_ui.area.widgets.plan_controls import field, slider
from moose_ui.area.widgets.session_work import workspace
from moose_ui.link import DEFAULTS, on_preset
from moose_ui.locale.labels import preset_name
from moose_ui.locale.wording import _, number, whole_money
from moose_ui.views.assumptions import assumptions_of
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import choice_input, parameter_input, sourced
from moose_ui.widgets.scenario_sidebar import PRICE_LEVERS
from moose_ui.widgets.session import address, session

_LINK_SETS_PRICES = "area:link_sets_prices"


def note_link() -> None:
    """Call before the address is rewritten, which drops a price that equals the default."""
    if session().link_is_fresh and any(map(is_price, address())):
        st.session_state.setdefault(_LINK_SETS_PRICES, True)


def link_sets_prices() -> bool:
    """Whether the link that the visitor came by has prices that are still to be followed."""
    return bool(st.session_state.get(_LINK_SETS_PRICES))


def follow_link() -> None:
    """Give the plan the link's preset, if the link set prices but its scenario does not show it."""
    if link_sets_prices():
        st.session_state[_LINK_SETS_PRICES] = False
        linked, plan = session().scenario, workspace().priced(session().scenario)
        if plan and plan.scenario.preset != linked.preset:
            _use_preset(linked.preset)


def state_assumptions(plan: Plan | None) -> None:
    """Tell the menu at the top of the page whose herd and which prices the plan is for."""
    if plan is None:
        prices = with_preset_unless_set(session().scenario, OPENING_PRESET)
        session().assumptions_banner = assumptions_of(prices, _("No area chosen")), lambda: None
        return
    is_example = is_example_herd(plan.start)
    herd = _("An example herd") if is_example else area_name(plan.start) or _("Your area")

    def controls() -> None:
        _price_level(plan, "area:assumptions")
        text = _("Step 1 chooses the area. Single prices are under Prices in the sidebar.")
        display.paragraph(text, "caption")

    session().assumptions_banner = assumptions_of(plan.scenario, herd), controls


def _price_level(plan: Plan, name: str) -> None:
    names = {OPENING_PRESET: _("Norway, 2024"), "norway": _("The papers' own")}
    preset = plan.scenario.preset
    help = _(
        "The 2024 prices have a newer meat price and carcass weights, and the papers' damage costs "
        "carried forward by the consumer price index."
    )
    choice_input(
        name,
        _("Price level"),
        names | ({} if preset in names else {preset: preset_name(preset)}),
        preset,
        _use_preset,
        help=sourced(help, _("Each price's own help")),
    )


def price_controls(plan: Plan) -> None:
    _price_level(plan, "area:preset")
    if isinstance(plan.start, AreaRecords):
        slider(plan, "local_prices")
    field(plan, "collisions", placeholder=_("Recorded, or the average"))
    field(plan, "collision_cost", placeholder=number(whole_money(usual_collision_cost(plan))))
    for name in PRICE_LEVERS:
        if name != "traffic_cost" or (plan.collisions is None and plan.collision_cost is None):
            _lever(plan.scenario, name)
    view_options.switch("exact", _("Type exact values"))
    display.paragraph(
        _("The herd pages share these sliders. The rest are under More settings on Regimes."),
        "caption",
    )
    if plan.scenario != _untouched(plan.scenario):
        st.button(_("Reset the shared settings"), on_click=_reset, width="stretch")


def has_changed_prices(plan: Plan) -> bool:
    is_typed = plan.collisions is not None or plan.collision_cost is not None
    return is_typed or plan.scenario != on_preset(DEFAULTS["herd"], OPENING_PRESET)


def _untouched(scenario: Scenario) -> Scenario:
    return replace(DEFAULTS["herd"], preset=scenario.preset)


def _lever(scenario: Scenario, name: str) -> None:
    """A moved price takes the plan's preset into the link, so that the other prices stay."""
    lever = levers("herd")[name]

    def moved(value: Value) -> None:
        scenarios = session().link.scenarios
        scenarios["herd"] = lever.moved(on_preset(scenarios["herd"], scenario.preset), value)
        # Moved to the default, the price leaves the link, and the plan's own preset decides.
        if (plan := workspace().plan) and plan.scenario.preset != scenario.preset:
            workspace().change(scenario=_untouched(scenario))

    value = lever.read(scenario)
    is_changed = value != lever.read(_untouched(scenario))
    parameter = parameter_for(scenario, name)
    parameter_input(f"herd:{name}", parameter, value, moved, changed=is_changed)


def _use_preset(preset: str) -> None:
    scenarios = session().link.scenarios
    scenarios["herd"] = on_preset(workspace().prices(scenarios["herd"]), preset)
    workspace().carried = None
    workspace().change(scenario=on_preset(DEFAULTS["herd"], preset))


def _reset() -> None:
    workspace().carried = None
    session().start_from("herd", DEFAULTS["herd"])
