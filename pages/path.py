from moose_core.herd.safeguards import SAFEGUARDS
from moose_ui.views import path
from moose_ui.views.reports import path_report
from moose_ui.widgets import display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import IN_VIEW, settings
from moose_ui.wording import _

ensure_app()
scenario = settings(
    ("initial_yearling", "initial_female", "initial_male", "discount_rate", "years", *SAFEGUARDS),
    folded=IN_VIEW["herd"],
)
save_and_open(scenario, path_report)

display.answer(_("How do we get to the best herd?"), path.answer(scenario))
display.notes(path.notes(scenario))
views = {"rates": _("Harvest rates"), "herd": _("Herd"), "money": _("Money"), "table": _("Table")}
match view_options.view(views):
    case "rates":
        display.chart(path.rate_chart(scenario))
    case "herd":
        display.chart(path.stock_chart(scenario))
    case "money":
        display.chart(path.money_chart(scenario))
    case "table":
        display.table(path.table(scenario))
