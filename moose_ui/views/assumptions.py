"""Whose herd and which prices a page's answer is about."""

from typing import NamedTuple

from moose_core.messages import excerpt, translatable
from moose_core.scenario import Scenario
from moose_ui.locale.currency import currency, is_money
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, rate_stated

_NORWAY, _OLD = translatable("All of Norway"), translatable("prices from before 2010")
_BY_PRESET = {
    "norway": (_NORWAY, _OLD),
    "norway-2024": (_NORWAY, translatable("2024 prices")),
    "district": (translatable("One district"), _OLD),
    "swe-nor": (translatable("Trysil and Torsby"), _OLD),
}
_SIZES = {"female_density_scale", "capacity_1", "capacity_2"}


class Assumptions(NamedTuple):
    """Both are short, and ready to show. `herd` may be the user's own text."""

    herd: str
    prices: str

    def in_a_line(self) -> str:
        """With the currency, and its rate if that is not NOK."""
        money = rate_stated().replace(" ", "\N{NO-BREAK SPACE}") or currency().code
        return " · ".join([self.herd, self.prices, money])


def assumptions_of(scenario: Scenario, herd: str = "") -> Assumptions:
    """`herd` names an area that the scenario only gives the prices for."""
    whose, prices = map(translate, _BY_PRESET[scenario.preset])
    changed = {name for name, _value in scenario.overrides}
    if changed & _SIZES:
        whose = scenario.name or _("A herd of your own size")
    if any(is_money(scenario.definition.parameters[name].unit) for name in changed):
        prices = _("{prices}, changed by you", prices=prices)
    return Assumptions(excerpt(herd or whose, 30), prices)


def papers_assumptions() -> Assumptions:
    """For pages whose scenarios are not the visitor's."""
    return Assumptions(_("The papers' herds"), translate(_OLD))
