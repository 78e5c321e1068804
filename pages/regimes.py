from moose_ui.views import regimes
from moose_ui.widgets import display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import settings
from moose_ui.wording import _

ensure_app()
scenario = settings()
save_and_open(scenario)

display.answer(_("How many moose should be shot?"), regimes.answer(scenario))
display.notes(regimes.notes(scenario))
views = {
    "money": _("Money"),
    "herd": _("Herd"),
    "harvest": _("Harvest"),
    "rules": _("Cost of the rules"),
    "table": _("Table"),
}
match view := view_options.view(views):
    case "money":
        display.chart(regimes.money_chart(scenario))
    case "herd" | "harvest":
        display.chart(regimes.stage_chart(scenario, view))
    case "rules":
        display.chart(regimes.rule_costs(scenario))
    case "table":
        display.table(regimes.table(scenario))
