"""What each hunting rule and safeguard costs a year."""

from typing import NamedTuple

from moose_core.herd.safeguards import FLOOR, RATIO, SAFEGUARDS
from moose_core.policies import fixed_stages, freed, unguarded
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import bars, money_axis
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Figure
from moose_ui.locale.labels import regime_name
from moose_ui.locale.wording import _, animals, money, number
from moose_ui.view_types import Chart
from moose_ui.views.safeguards import described, suggested
from moose_ui.workers import cache


class _Rule(NamedTuple):
    name: str
    without: Scenario
    kept: Scenario

    def cost(self, regime: str) -> float | None:
        """NOK a year of what the regime counts. None if the rule cannot be kept."""
        free, bound = (cache.answer_or_gap(each.under(regime)) for each in self[1:])
        if free is None or bound is None:
            return None
        return max(0.0, free.accounts.objective - bound.accounts.objective)


def chart(scenario: Scenario) -> Chart:
    """Each rule's cost under each regime. A safeguard that is off is tried at a suggested value."""
    # Only without discounting does the yearly sum rank two steady states.
    usual = unguarded(freed(scenario)).changed(discount_rate=0)
    free = usual.changed(calf_rule=False, uniform_harvest=False)
    calf_rule = _Rule(_("Cow-calf rule"), free, free.changed(calf_rule=True))
    unselective = _Rule(_("Unselective hunting"), free, free.changed(uniform_harvest=True))
    values = {name: suggested(scenario, name) for name in SAFEGUARDS}
    labels = {
        RATIO: _("Cows per bull ≤ {most}", most=number(values[RATIO])),
        FLOOR: _("Winter herd ≥ {floor}", floor=animals(values[FLOOR])),
    }
    guards = [_Rule(labels[name], usual, usual.changed(**{name: values[name]})) for name in values]
    guards.append(_Rule(_("Both safeguards"), usual, usual.changed(**values)))
    rules = [calf_rule, unselective, *guards]
    costs = {each: [rule.cost(each) for rule in rules] for each in scenario.definition.regimes}
    axis = money_axis(cost for row in costs.values() for cost in row)
    marks = [
        bars(regime_name(each), axis.scaled(row), COLOURS[each]) for each, row in costs.items()
    ]
    names = Axis(_("Hunting rule"), categories=[rule.name for rule in rules])
    drawn = Figure(marks, names, Axis(_("Cost: {unit}", unit=axis.title)), lying=True)
    return Chart(drawn, _caption(scenario, costs[scenario.regime], values))


def _caption(scenario: Scenario, costs: list[float | None], values: dict[str, float]) -> str:
    rule, unselective, ratio, floor, both = map(_costing, costs)
    ceiling, least = (described(name, value) for name, value in values.items())
    sentences = [
        _(
            "Under “{regime}”, the cow-calf rule {rule} against a free choice, and shooting the "
            "same share of every stage {unselective}. On top of your rules, keeping {ceiling} "
            "{ratio}, keeping {least} {floor}, and keeping both {both}.",
            regime=regime_name(scenario.regime),
            rule=rule,
            unselective=unselective,
            ceiling=ceiling,
            ratio=ratio,
            least=least,
            floor=floor,
            both=both,
        )
    ]
    if any(scenario.values[name] is None for name in SAFEGUARDS):
        sentences.append(_("A safeguard that is off is shown at a suggested value."))
    if fixed_stages(scenario):
        sentences.append(_("Your fixed rates are set aside here."))
    if scenario.values["discount_rate"]:
        sentences.append(_("These costs are without discounting."))
    return " ".join(sentences)


def _costing(cost: float | None) -> str:
    if cost is None:
        return _("is not possible")
    return _("costs nothing") if cost < 1 else _("costs {amount} a year", amount=money(cost))
