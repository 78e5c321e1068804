from moose_ui.views import migration
from moose_ui.widgets import display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import settings
from moose_ui.wording import _

ensure_app()
scenario = settings()
save_and_open(scenario)

display.answer(_("Who pays when moose winter next door?"), migration.answer(scenario))
display.notes(migration.notes(scenario))
views = {
    "profit": _("Profit"),
    "year": _("The year"),
    "migration_rate": _("By migration rate"),
    "winter_price": _("By winter price"),
    "payments": _("Side payments"),
    "table": _("Table"),
}
match view := view_options.view(views, resets=()):
    case "profit":
        display.chart(migration.profit_chart(scenario))
    case "year":
        display.chart(migration.flow_chart(scenario))
    case "payments":
        sentences, payments = migration.bargain(scenario)
        for sentence in sentences:
            display.paragraph(sentence)
        display.table(payments)
    case "table":
        display.table(migration.table(scenario))
    case _:
        curves = {"money": _("Profit"), "herd": _("Herd"), "rates": _("Harvest rates")}
        show = view_options.choose("show", _("Result"), curves, style="buttons")
        display.chart(migration.curve_chart(scenario, view, show))
