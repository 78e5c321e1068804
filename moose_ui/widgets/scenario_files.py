"""Saving, opening and exporting a scenario. Nothing is kept on the server."""

import json
from collections.abc import Callable

import streamlit as st

from moose_core.messages import blaming
from moose_core.scenario import MAX_NAME_LENGTH, Scenario
from moose_ui.exports.csv_and_html import report_html
from moose_ui.exports.workbook import report_workbook
from moose_ui.locale.wording import _
from moose_ui.view_types import Report
from moose_ui.views.reports import scenario_report
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import bound
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.refusals import refusing, show_refusal
from moose_ui.widgets.result_component import shown
from moose_ui.widgets.session import session


def save_and_open(
    scenario: Scenario, report: Callable[[Scenario], Report] = scenario_report
) -> None:
    """Add the sidebar's panel for saving, exporting and opening. `report` is this page's."""
    session().deferred.append(lambda: _panel(scenario, report))


def _panel(scenario: Scenario, report: Callable[[Scenario], Report]) -> None:
    with st.sidebar, view_options.folded("files", _("Save, open and export")) as is_open:
        if not is_open:
            return
        st.caption(_("To share these settings, copy the address from your browser."))
        _name_field()
        name = scenario.name or "scenario"
        content = json.dumps(scenario.to_dict(), indent=2, ensure_ascii=False).encode()
        display.download(_("Scenario (JSON)"), lambda: content, name, "json")
        if shown().sentence:
            report_downloads(lambda: report(scenario), name)
        else:
            st.caption(_("A report needs a result on the page."))
        scenario_upload("open", _("Open a scenario"), open_scenario)


def report_downloads(report: Callable[[], Report], name: str) -> None:
    display.download(_("Report (HTML)"), lambda: report_html(report()), name, "html")
    display.data_download(_("Workbook (Excel)"), lambda: report_workbook(report()), name, "xlsx")


def scenario_upload(name: str, label: str, use: Callable[[Scenario], None]) -> None:
    """An uploader that hands a file's scenario to `use`, and shows any error that it raises."""
    # A fresh uploader after each file, so that opening the same file again works.
    count = st.session_state.setdefault(f"uploads:{name}", 0)
    key = f"upload:{name}:{count}"

    def uploaded() -> None:
        if (file := st.session_state[key]) is not None:
            st.session_state[f"uploads:{name}"] += 1
            with refusing(name), blaming(file.name):
                use(Scenario.from_json(file.getvalue()))

    st.file_uploader(label, key=key, on_change=uploaded, max_upload_size=2)
    show_refusal(name)


def _name_field() -> None:
    current = session()

    def renamed(name: str) -> None:
        current.scenario = current.scenario.named(name)

    binding = bound(f"{current.subject}:name", current.scenario.name, renamed)
    st.text_input(_("Scenario name"), max_chars=MAX_NAME_LENGTH, **binding)
