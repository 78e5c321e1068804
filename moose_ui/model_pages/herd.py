"""The pages about the herd: Regimes, Equilibrium and Path."""

from contextlib import suppress
from dataclasses import replace

from moose_core.herd.safeguards import SAFEGUARDS
from moose_core.herd.stages import STAGES, Stages
from moose_core.messages import InputError
from moose_core.parameters import Parameter, Value
from moose_core.policies import fixed_stages, with_rates
from moose_core.scenario import Scenario
from moose_ui.charts.spec import Figure
from moose_ui.link import read_value, write_value
from moose_ui.locale.wording import _, title
from moose_ui.model_pages.base import Choice, ModelPage, Words
from moose_ui.view_types import Chart
from moose_ui.views import equilibrium, path, regimes, rule_costs, safeguards
from moose_ui.workers.cache import is_slow_path


class RegimesPage(ModelPage):
    subject = "herd"

    def heading(self) -> str:
        return _("How many moose should be shot?")

    def answer(self) -> str:
        return regimes.answer(self.scenario)

    def notes(self) -> list[str]:
        return regimes.notes(self.scenario)

    def warning(self) -> str | None:
        return safeguards.bull_warning(self.scenario)

    def views(self) -> dict[str, str]:
        return {
            "money": _("Money"),
            "herd": _("Herd"),
            "harvest": _("Harvest"),
            "rules": _("Cost of the rules"),
            "safeguards": _("Safeguards"),
            "table": _("Table"),
        }

    def choice(self, view: str) -> Choice | None:
        if view != "safeguards":
            return None
        names = {name: title(self.scenario.definition.parameters[name]) for name in SAFEGUARDS}
        return Choice("show", _("Safeguard"), names, next(iter(names)))

    def content(self, view: str, chosen: str, like: Figure | None) -> Chart | Words:
        match view:
            case "money":
                return regimes.money_chart(self.scenario)
            case "rules":
                return rule_costs.chart(self.scenario)
            case "safeguards":
                return safeguards.curve(self.scenario, chosen)
            case "table":
                return Words(table=regimes.table(self.scenario))
        return regimes.stage_chart(self.scenario, view)


class EquilibriumPage(ModelPage):
    """Its harvest rates are options in the link, and start from those of one of `POLICIES`."""

    subject = "herd"
    POLICIES = ("Current", "LO", "LOF", "OM")
    RATES = tuple(f"rate_{stage}" for stage in STAGES)

    def usual_policy(self) -> str:
        return self.scenario.regime if fixed_stages(self.scenario) else "Current"

    def starting_rates(self) -> Stages:
        asked = self.link.options.get("policy", "")
        start = asked if asked in self.POLICIES else self.usual_policy()
        return equilibrium.rates_of(self.scenario, start)

    def rate_parameter(self, option: str) -> Parameter:
        return replace(self.scenario.definition.parameters[f"fixed_{option}"], kind="number")

    def rates(self) -> Stages:
        """The shares shot. A rate that the link got wrong counts as not given."""
        rates = dict(zip(self.RATES, self.starting_rates(), strict=True))
        for option in self.link.options.keys() & rates:
            with suppress(InputError):
                given = read_value(self.link.options[option])
                rates[option] = self.rate_parameter(option).checked(given) or 0.0
        return Stages._make(rates.values())

    def policy(self) -> Scenario:
        """The scenario with all four rates fixed."""
        return with_rates(self.scenario, self.rates())

    def slider(self, name: str) -> tuple[Parameter, Value]:
        if name in self.RATES:
            return self.rate_parameter(name), self.rates()[self.RATES.index(name)]
        return super().slider(name)

    def move(self, name: str, value: Value) -> None:
        if name in self.RATES:
            self.link.options[name] = write_value(value)
        else:
            super().move(name, value)

    def heading(self) -> str:
        return _("Where do fixed harvest rates lead?")

    def answer(self) -> str:
        return equilibrium.answer(self.policy(), self.scenario)

    def notes(self) -> list[str]:
        return equilibrium.notes(self.policy(), self.scenario)

    def views(self) -> dict[str, str]:
        return {"chart": _("Cows and bulls"), "table": _("Table")}

    def content(self, view: str, chosen: str, like: Figure | None) -> Chart | Words:
        if view == "table":
            return Words(table=equilibrium.table(self.policy(), self.scenario))
        return equilibrium.chart(self.policy(), _far_corner(like))


class PathPage(ModelPage):
    subject = "herd"

    def heading(self) -> str:
        return _("How do we get to the best herd?")

    def answer(self) -> str:
        return path.answer(self.scenario)

    def notes(self) -> list[str]:
        return path.notes(self.scenario)

    def is_slow(self) -> bool:
        return is_slow_path(self.scenario)

    def views(self) -> dict[str, str]:
        return {
            "rates": _("Harvest rates"),
            "herd": _("Herd"),
            "money": _("Money"),
            "table": _("Table"),
        }

    def content(self, view: str, chosen: str, like: Figure | None) -> Chart | Words:
        if view == "table":
            return Words(table=path.table(self.scenario))
        charts = {"rates": path.rate_chart, "herd": path.stock_chart, "money": path.money_chart}
        return charts[view](self.scenario)


def _far_corner(figure: Figure | None) -> tuple[float, float] | None:
    """The ends of a figure's two axes, so that curves can be drawn all the way there."""
    if figure and figure.x.span and figure.y.span:
        return figure.x.span[1], figure.y.span[1]
    return None
