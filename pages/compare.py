import streamlit as st

from moose_ui.locale.wording import _
from moose_ui.views.compare import Comparison, distinct_names, starting_point
from moose_ui.widgets import comparison_controls, display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.scenario_files import report_downloads
from moose_ui.widgets.scenario_sidebar import choose_subject, settings
from moose_ui.widgets.session import session

ensure_app()
choose_subject()
scenario = settings()
is_starting = not session().link.compared
compared = session().link.compared or starting_point(scenario)
answer = st.container()
adding, choosing = st.columns([3, 1])
with adding:
    comparison_controls.add_form(scenario)
results = st.container()
comparison_controls.manage()

names = {str(position): name for position, name in enumerate(distinct_names(compared), start=1)}
with choosing:
    baseline = names[view_options.choose("baseline", _("Baseline"), names)]
comparison = Comparison(dict(zip(names.values(), compared, strict=True)), baseline)
with answer:
    hint = _("This is a starting point that follows the sidebar. Keep it, or add your own.")
    notes = [*([hint] if is_starting else []), *comparison.notes()]
    display.answer(_("Who gains and who loses?"), comparison.answer(), notes)
views = {
    "gains": _("Gains and losses"),
    "money": _("Money"),
    "herd": _("Herd"),
    "harvest": _("Harvest"),
    "inputs": _("Inputs that differ"),
    "table": _("Table"),
}
with results:
    match view := view_options.view(views):
        case "gains":
            display.chart(
                comparison.gains_chart() if len(compared) > 1 else comparison.chart("money")
            )
        case "inputs":
            display.money_table(comparison.inputs_table)
        case "table":
            display.money_table(comparison.gains_table)
            display.money_table(comparison.results_table)
        case _:
            display.chart(comparison.chart(view))
with st.container(horizontal=True):
    if is_starting:
        comparison_controls.regimes_button(scenario)
    report_downloads(comparison.report, "comparison")
