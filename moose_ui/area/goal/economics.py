"""What size of herd pays in this area, who gains and who pays, and on what inputs."""

from collections.abc import Sequence

from moose_core.herd.accounts import terms_to_show
from moose_core.herd.stages import STAGES
from moose_core.levers import parameter_for
from moose_core.planning import PLAN_PARAMETERS, Economics, LocalPrices, Plan, PlanResult
from moose_core.planning.quotas.economics import NEARLY_AS_GOOD
from moose_core.planning.quotas.local_prices import SHARE_OF_HIT_THAT_DIE
from moose_core.records.combining import year_spans
from moose_ui.area.common import fan_charts
from moose_ui.area.common.phrases import EXACT, about_money, rough
from moose_ui.charts.building_blocks import money_axis, point
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Band, Figure, Line, Mark
from moose_ui.locale.currency import is_converted
from moose_ui.locale.wording import (
    _,
    animals,
    listed,
    percent,
    say,
    setting_in_shown_unit,
    unit_name,
)
from moose_ui.view_types import Cell, Chart, Table

# Beyond this multiple of the herds that matter, the curve would only flatten the rest.
_WIDEST_VIEW = 1.5


def verdict(economics: Economics, result: PlanResult) -> str:
    """The range of good herds against today's, or that none pays."""
    today = animals(economics.today, 2)
    if economics.good_range is None:
        return _no_herd_pays(economics, result)
    low, high = economics.good_range
    span = _(
        "Winter herds of about {low} to {high} moose give a lasting surplus within {share} of the "
        "best.",
        low=animals(low, 2),
        high=animals(high, 2),
        share=percent(NEARLY_AS_GOOD),
    )
    if today in (animals(low, 2), animals(high, 2)):
        place = _("Today's herd of about {herd} is at the edge of that range.", herd=today)
    elif economics.today > high:
        place = _("Today's herd of about {herd} is larger.", herd=today)
    elif economics.today < low:
        place = _("Today's herd of about {herd} is smaller.", herd=today)
    else:
        place = _("Today's herd of about {herd} is among them.", herd=today)
    return f"{span} {place}"


def _no_herd_pays(economics: Economics, result: PlanResult) -> str:
    sentence = _("At these prices, no size of herd earns as much as its damage costs.")
    shot = result.as_now.quotas[0].total
    if economics.at_today is None or not shot:
        return sentence
    worth = _(
        "Today's herd pays if each moose shot is worth about {amount} more than is counted here. "
        "For comparison, Menon Economics (2020) put hunters' enjoyment at about 12,000 NOK a moose "
        "on average.",
        amount=about_money(-economics.at_today.surplus / shot),
    )
    return f"{sentence} {worth}"


def curve(economics: Economics, result: PlanResult) -> Chart | None:
    """None if no herd of any size can last."""
    widest = _WIDEST_VIEW * max(economics.today, economics.best or 0)
    columns = (economics.winter_herds, economics.surplus, economics.if_crowded, economics.if_roomy)
    rows = [
        (herd, surplus, [each for each in (surplus, *others) if each is not None])
        for herd, surplus, *others in zip(*columns, strict=True)
        if herd is not None and surplus is not None and herd <= widest * 1.001
    ]
    if len(rows) < 2:
        return None
    herds, surplus, spans = zip(*rows, strict=True)
    axis, colour = money_axis(amount for span in spans for amount in span), COLOURS["surplus"]
    low, high = ([edge(span) / axis.divisor for span in spans] for edge in (min, max))
    name = _("Lasting surplus")
    marks: list[Mark] = [Band(name, herds, low, high, colour)]
    marks.append(Line(name, herds, axis.scaled(surplus), colour))
    if economics.good_range:
        first, last = economics.good_range
        good = [row for row in rows if first <= row[0] <= last]
        x, y = [row[0] for row in good], axis.scaled(row[1] for row in good)
        marks.append(Line(_("Nearly as good as the best"), x, y, COLOURS["favourable"], width=7))
    if economics.at_today:
        at_today = economics.at_today.surplus / axis.divisor
        marks.append(point(_("Today's herd"), economics.today, at_today, COLOURS["neutral"]))
    across = Axis(_("Moose left after the hunt"), from_zero=True)
    drawn = Figure(marks, across, Axis(axis.title, from_zero=True), fan_charts.HEIGHT)
    method = _(
        "Each herd is hunted with its best mix of stages, so it yields more than today's mix does. "
        "The band shows the doubt about how crowded the area is, which is assumed."
    )
    return Chart(drawn, f"{verdict(economics, result)} {method}")


def who_gains(economics: Economics) -> list[str]:
    """What each party gets or bears today, and how the best herd would change that."""
    today, best = economics.at_today, economics.at_best
    if today is None:
        return [_("A herd as large as today's cannot last in the model, even without hunting.")]
    terms = terms_to_show(filter(None, (today, best)))
    stakes = [(say(term.party).lower(), term.sign * getattr(today, term.name)) for term in terms]
    sentences = [
        _(
            "With a herd of today's size and its best mix, each year {stakes}.",
            stakes=_gains(stakes, is_change=False),
        )
    ]
    if best and economics.best and abs(economics.best / economics.today - 1) > 0.01:
        changes = [
            (party, term.sign * getattr(best, term.name) - now)
            for term, (party, now) in zip(terms, stakes, strict=True)
        ]
        sentences.append(
            _(
                "With the best herd, of about {herd} moose, {changes}.",
                herd=animals(economics.best, 2),
                changes=_gains(changes, is_change=True),
            )
        )
    return sentences


def _gains(amounts: Sequence[tuple[str, float]], *, is_change: bool) -> str:
    def phrase(party: str, amount: float) -> str:
        values = {"party": party, "amount": about_money(abs(amount))}
        if is_change:
            return (
                _("{party} gain {amount}", **values)
                if amount >= 0
                else _("{party} lose {amount}", **values)
            )
        return (
            _("{party} get {amount}", **values)
            if amount > 0
            else _("{party} pay {amount}", **values)
        )

    return listed(phrase(*each) for each in amounts)


def origins(plan: Plan, result: PlanResult) -> list[str]:
    """Which inputs are the area's own, and which are Norway's average."""
    prices, own = result.prices, dict(plan.scenario.overrides)
    has_own_traffic = prices.collision_source != "average" and prices.sets_traffic_cost
    inputs = {
        _("carcass weights"): any(prices.weights) or "weight_female" in own,
        _("traffic cost"): has_own_traffic or "traffic_cost_female" in own,
        _("meat price"): "meat_price" in own,
        _("browsing cost"): "browsing_cost_female" in own,
    }
    local, national = ([name for name in inputs if inputs[name] is side] for side in (True, False))
    sentences = []
    if local:
        sentences.append(_("From this area or typed in: {inputs}.", inputs=listed(local)))
    if national:
        sentences.append(_("Norway's average: {inputs}.", inputs=listed(national)))
    if prices.collision_source == "average":
        sentences.append(
            _(
                "The average stands for about {count} collisions a year here. The area's own "
                "number can be far from that, and can change which herd pays.",
                count=animals(prices.collisions, 2),
            )
        )
    elif prices.collisions_are_partial:
        sentences.append(
            _("The recorded collisions cover only part of a season, so the cost is too low.")
        )
    return [" ".join(sentences)]


def inputs_table(plan: Plan, result: PlanResult) -> Table:
    prices, own, values = result.prices, dict(plan.scenario.overrides), result.scenario.values

    def row(name: str, source: str | None = None) -> list[Cell]:
        parameter = parameter_for(plan.scenario, name)
        usual = _("Changed by you") if name in own else say(parameter.source)
        value = setting_in_shown_unit(values[name], parameter.unit, 3)
        if value >= (100 if is_converted(parameter.unit) else 10):
            value = rough(value)
        return [say(parameter.label), value, unit_name(parameter.unit), source or usual]

    weighed = _("The area's records, {years}", years=year_spans(prices.weight_years))
    rows = [row("meat_price"), *([row("recreation_value")] if values["recreation_value"] else [])]
    pairs = zip(STAGES, prices.weights, strict=True)
    rows += [row(f"weight_{stage}", weighed if kg else None) for stage, kg in pairs]
    rows.append(row("browsing_cost_female"))
    if not prices.sets_traffic_cost:
        rows.append(row("traffic_cost_female"))
    else:
        count, cost = PLAN_PARAMETERS["collisions"], PLAN_PARAMETERS["collision_cost"]
        rows += [
            [
                say(count.label),
                rough(prices.collisions),
                unit_name(count.unit),
                _hit_source(prices),
            ],
            [
                say(cost.label),
                setting_in_shown_unit(prices.collision_cost, cost.unit),
                unit_name(cost.unit),
                _cost_source(plan),
            ],
        ]
    return Table(
        _("Prices and their sources"), [_("Input"), _("Value"), _("Unit"), _("Source")], rows, EXACT
    )


def _hit_source(prices: LocalPrices) -> str:
    years = year_spans(prices.collision_years)
    match prices.collision_source:
        case "typed":
            return _("Your estimate")
        case "average":
            return _("Norway's average for a herd of this size")
        case "deaths":
            return _(
                "Deaths in the area's records, {years}, taken as {share} of those hit",
                years=years,
                share=percent(SHARE_OF_HIT_THAT_DIE),
            )
    return _("The area's records, {years}", years=years)


def _cost_source(plan: Plan) -> str:
    if plan.collision_cost is not None:
        return _("Your estimate")
    source = say(PLAN_PARAMETERS["collision_cost"].source)
    if plan.scenario.preset != "norway-2024":
        return source
    return _(
        "{source}. The amount is carried forward to 2024 by the consumer price index", source=source
    )
