import streamlit as st

from moose_ui.locale.wording import _, say
from moose_ui.views import evidence, handbook
from moose_ui.views.published_results import TABLE_TITLES, cases
from moose_ui.widgets import display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.assumptions_banner import uses_papers_assumptions
from moose_ui.widgets.navigation import open_scenario

ensure_app()
uses_papers_assumptions()
display.answer(_("Models and evidence"), evidence.answer())
views = {
    "published": _("Published results"),
    "models": _("The models"),
    "parameters": _("Parameters"),
    "glossary": _("Glossary"),
}
match view_options.view(views):
    case "published":
        titles = {key: say(title) for key, title in TABLE_TITLES.items()}
        chosen = view_options.choose("table", _("Published table"), titles)
        for case in (case for case in cases() if case.table == chosen):
            with display.table(evidence.case_table(case), evidence.case_notes(case)):
                st.button(
                    _("Open as a scenario"),
                    key=f"open:{case.name}",
                    on_click=open_scenario,
                    args=(case.scenario,),
                )
    case "models":
        for model in (handbook.herd_model(), handbook.trophy_model(), handbook.migration_model()):
            st.header(model.title, anchor=False)
            display.paragraph(model.source, "caption")
            for sentence, equation in model.steps:
                display.paragraph(sentence)
                st.latex(equation)
            display.paragraph(_("Assumptions: {text}", text=model.assumptions))
            display.paragraph(_("Limits: {text}", text=model.limits))
    case "parameters":
        display.table(evidence.parameter_table("herd"))
        display.table(evidence.parameter_table("migration"))
    case "glossary":
        display.table(handbook.glossary())
