"""The Trophy page."""

from moose_core.herd.stages import STAGES
from moose_core.scenario import Scenario
from moose_ui.charts.spec import Figure
from moose_ui.locale.labels import stage_name
from moose_ui.locale.wording import _
from moose_ui.model_pages.base import Choice, ModelPage, Words
from moose_ui.view_types import Chart
from moose_ui.views import trophy


class TrophyPage(ModelPage):
    subject = "trophy"

    def with_market(self) -> Scenario:
        """The scenario with its trophy market on, which a link may have turned off."""
        return self.scenario.changed(trophy_market=True)

    def heading(self) -> str:
        return _("Do trophies pay better than meat?")

    def answer(self) -> str:
        return trophy.answer(self.with_market())

    def notes(self) -> list[str]:
        return trophy.notes(self.with_market())

    def views(self) -> dict[str, str]:
        return {
            "profit": _("Profit"),
            "herd": _("Herd"),
            "harvest": _("Harvest"),
            "meat": _("Meat"),
            "demand": _("Demand"),
            "prices": _("Shadow prices"),
            "rate": _("One rate fixed"),
            "table": _("Table"),
        }

    def choice(self, view: str) -> Choice | None:
        if view != "rate":
            return None
        return Choice("stage", _("Stage"), {stage: stage_name(stage) for stage in STAGES}, "male")

    def content(self, view: str, chosen: str, like: Figure | None) -> Chart | Words:
        scenario = self.with_market()
        match view:
            case "demand" | "prices":
                chart = (trophy.demand if view == "demand" else trophy.shadow_prices)(scenario)
                return chart or Words([_("Without a herd there is nothing to sell or to price.")])
            case "rate":
                return trophy.fixed_rate_profit(scenario, chosen)
            case "table":
                return Words(table=trophy.table(scenario))
        return trophy.comparison(scenario, view)
