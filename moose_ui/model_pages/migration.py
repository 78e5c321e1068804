"""The Migration page."""

from moose_ui.charts.spec import Figure
from moose_ui.locale.wording import _
from moose_ui.model_pages.base import Choice, ModelPage, Words
from moose_ui.view_types import Chart
from moose_ui.views import migration


class MigrationPage(ModelPage):
    subject = "migration"

    def heading(self) -> str:
        return _("Who pays when moose winter next door?")

    def answer(self) -> str:
        return migration.answer(self.scenario)

    def notes(self) -> list[str]:
        return migration.notes(self.scenario)

    def views(self) -> dict[str, str]:
        return {
            "profit": _("Profit"),
            "year": _("The year"),
            "migration_rate": _("By migration rate"),
            "winter_price": _("By winter price"),
            "payments": _("Side payments"),
            "table": _("Table"),
        }

    def choice(self, view: str) -> Choice | None:
        if view not in ("migration_rate", "winter_price"):
            return None
        curves = {"money": _("Profit"), "herd": _("Herd"), "rates": _("Harvest rates")}
        return Choice("show", _("Result"), curves, "money")

    def content(self, view: str, chosen: str, like: Figure | None) -> Chart | Words:
        match view:
            case "profit":
                return migration.profit_chart(self.scenario)
            case "year":
                return migration.flow_chart(self.scenario)
            case "payments":
                return Words(*migration.bargain(self.scenario))
            case "table":
                return Words(table=migration.table(self.scenario))
        return migration.curve_chart(self.scenario, view, chosen)
