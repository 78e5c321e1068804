from dataclasses import replace
from functools import partial

import streamlit as st

from moose_core.messages import InputError, Message
from moose_core.scenario import Scenario
from moose_ui.exports.chart_files import chart_table
from moose_ui.locale.wording import _, percent
from moose_ui.results.payload import Result
from moose_ui.view_types import Chart, Report
from moose_ui.views import policy_map, sensitivity
from moose_ui.views.reports import chart_report
from moose_ui.widgets import display, result_component, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import IN_VIEW, choose_subject, settings
from moose_ui.widgets.session import draw_deferred, session
from moose_ui.workers.map_workers import policy_map as solve_map

ensure_app()
choose_subject(resets=("x", "y", "from", "to", "result", "colour"))
scenario = settings()
draw_deferred()  # these views take a while, and the sliders should not wait for them


def report(scenario: Scenario) -> Report:
    sentence, chart = compute(scenario)
    return chart_report(scenario, sentence, chart, chart_table(chart))


save_and_open(scenario, report)
answer = st.container()
views = {
    "sweep": _("One parameter"),
    "tornado": _("What matters most"),
    "map": _("Policy map"),
    "wrong": _("Cost of being wrong"),
}
view = view_options.view(views, resets=("x", "from", "to", "result"))
names, outcomes = sensitivity.lever_names(scenario), sensitivity.outcome_names(scenario)
usual_x, usual_y = IN_VIEW[session().subject][:2]
first, second, third = st.columns(3)
progress = st.empty()


def choose_lever(label: str, choices: dict[str, str]) -> str:
    return view_options.choose("x", label, choices, default=usual_x, resets=("from", "to"))


def choose_span(lever: str) -> tuple[float, float]:
    parameter = replace(sensitivity.parameter_of(scenario, lever), kind="number", symbol="")
    with st.expander(_("Range")):
        low = view_options.amount(
            "from", replace(parameter, label=Message("From")), parameter.slider[0]
        )
        high = view_options.amount(
            "to", replace(parameter, label=Message("To")), parameter.slider[1]
        )
    if low >= high:
        raise InputError("The range must run from a lower value to a higher one.")
    return low, high


def solved_map(scenario: Scenario, across: str, up: str, colour: str) -> tuple[str, Chart]:
    request = policy_map.request(scenario, across, up)
    grid = solve_map(request, lambda done: progress.progress(done, _("Solving the map…")))
    return policy_map.view(request, grid, colour)


if view == "sweep":
    with first:
        lever = choose_lever(_("Parameter"), names)
    with second:
        outcome = view_options.choose("result", _("Result"), {"harvest": _("Harvest"), **outcomes})
    with third.container(key="range"):
        span = choose_span(lever)
    compute = partial(sensitivity.sweep, lever=lever, result=outcome, span=span)
elif view == "tornado":
    with first:
        outcome = view_options.choose("result", _("Result"), outcomes)
    with second:
        sizes = {str(size): percent(size / 100) for size in (5, 10, 20, 50)}
        size = view_options.choose("swing", _("Change each assumption by"), sizes, default="10")
    compute = partial(sensitivity.tornado, result=outcome, share=int(size) / 100)
elif view == "map":
    with first:
        across = view_options.choose("x", _("Across"), names, default=usual_x)
    with second:
        others = {name: text for name, text in names.items() if name != across}
        up = view_options.choose(
            "y", _("Up"), others, default=usual_y if usual_y != across else usual_x
        )
    with third:
        colour = view_options.choose(
            "colour", _("Colour by"), {"strategy": _("Best hunt"), **outcomes}
        )
    compute = partial(solved_map, across=across, up=up, colour=colour)
else:
    with first:
        lever = choose_lever(_("What may be wrong"), sensitivity.uncertain_names(scenario))
    with second.container(key="range"):
        span = choose_span(lever)
    compute = partial(sensitivity.being_wrong, lever=lever, span=span)


def next_result() -> Result:
    sentence, chart = compute(session().scenario)
    return Result(heading=_("How much do the assumptions matter?"), sentence=sentence, chart=chart)


result = next_result()
progress.empty()
with answer:
    result_component.show("answer", result)
result_component.show("view")
display.chart_buttons()
if view != "map":  # which shows its progress
    result_component.follow_with(next_result)
