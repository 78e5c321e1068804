"""Two areas, one herd that moves between them, and who pays."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from moose_core.migration.analysis import cost_of_ignoring, side_payment
from moose_core.migration.steady_state import MigrationState
from moose_core.outcomes import OUTCOMES, ModelResult
from moose_core.parameters import NOK_A_YEAR, SHARE
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import bars, divided, dividers, money_axis
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.flow import flow_figure
from moose_ui.charts.spec import Axis, Dash, Figure, Line, Values
from moose_ui.locale.labels import regime_name
from moose_ui.locale.slider_steps import spread
from moose_ui.locale.wording import (
    _,
    animals,
    axis_title,
    in_shown_unit,
    money,
    percent,
    say,
    setting,
    whole_money,
    with_unit,
)
from moose_ui.view_types import Cell, Chart, Table
from moose_ui.views.results import range_of, results_table
from moose_ui.workers import cache

_CURVES = {
    "money": (("profit_1", "area_1"), ("profit_2", "area_2"), ("profit", "total")),
    "herd": (("stock_1", "area_1"), ("stock_2", "area_2")),
    "harvest": (("harvest_1", "area_1"), ("harvest_2", "area_2"), ("harvest_winter", "winter")),
    "rates": (
        ("harvest_rate_1", "area_1"),
        ("harvest_rate_2", "area_2"),
        ("harvest_rate_winter", "winter"),
    ),
}


def states(scenario: Scenario) -> dict[str, MigrationState]:
    return {
        regime_name(regime): cache.migration_state(scenario.under(regime))
        for regime in scenario.definition.regimes
    }


def answer(scenario: Scenario) -> str:
    state = cache.migration_state(scenario)
    if state.status == "extinct":
        return _("No herd is worth keeping: every moose would cost more than it can bring in.")
    return _(
        "Each autumn, shoot {first} moose in area 1 and {second} in area 2{winter}. Area 1 then "
        "{first_result} a year and area 2 {second_result}: {total} in all.",
        first=animals(state.harvest.area_1),
        second=animals(state.harvest.area_2),
        winter=_(", and {count} more there in winter", count=animals(state.harvest.winter))
        if state.case != "c"
        else "",
        first_result=_earning(state.profit.area_1),
        second_result=_earning(state.profit.area_2),
        total=money(state.profit.total),
    )


def _earning(profit: float) -> str:
    if profit < 0:
        return _("loses {amount}", amount=money(-profit))
    return _("makes {amount}", amount=money(profit))


def notes(scenario: Scenario) -> list[str]:
    state, found = cache.migration_state(scenario), []
    for area, stock in enumerate(state.flows.stocks, start=1):
        if not stock and state.status != "extinct":
            found.append(
                _(
                    "Area {area}'s own herd is not worth keeping, or cannot bear the winter hunt.",
                    area=area,
                )
            )
    if (tied := state.equally_good_winter_rates) and state.status != "extinct":
        found.append(
            _(
                "Every winter rate from {low} to {high} gives the same total; it only moves profit "
                "between the owners. The lowest is shown.",
                low=percent(tied[0]),
                high=percent(tied[1]),
            )
        )
    if state.extermination_profit is not None:
        found.append(
            _(
                "A winter hunt hard enough to exterminate area 2's residents would pay more: "
                "{profit} a year. The answer keeps to rates that residents can survive.",
                profit=money(state.extermination_profit),
            )
        )
    if scenario.regime != "winter" and scenario.values["fixed_winter_rate"] is not None:
        found.append(_("Your fixed winter rate applies only to the regime with a winter hunt."))
    return found


def profit_chart(scenario: Scenario) -> Chart:
    drawn = side_by_side(states(scenario), "money", _("Regime")).figure
    position = list(scenario.definition.regimes).index(scenario.regime)
    return Chart(replace(drawn, chosen=position), _loss_from_ignoring(scenario))


def side_by_side(found: Mapping[str, MigrationState], show: str, x_title: str) -> Chart:
    """Bars of `money`, `herd` or `harvest` for any named equilibria."""
    outcomes = OUTCOMES["migration"]
    amounts = {name: outcomes[name].along(found.values()) for name, _colour in _CURVES[show]}
    divisor, y_title = _axis(show, amounts.values())
    marks = [
        bars(say(outcomes[name].label), divided(amounts[name], divisor), COLOURS[colour])
        for name, colour in _CURVES[show]
    ]
    overall = outcomes[{"money": "profit", "herd": "herd", "harvest": "shot"}[show]]
    drawn = Figure(marks, Axis(x_title, categories=list(found)), Axis(y_title))
    return Chart(drawn, range_of(overall, overall.along(found.values())))


def _axis(show: str, curves: Iterable[Values]) -> tuple[float, str]:
    return {
        "money": money_axis(amount for curve in curves for amount in curve),
        "herd": (1, _("Animals in spring")),
        "harvest": (1, _("Animals shot a year")),
        "rates": (0.01, _("Share shot (%)")),
    }[show]


def _loss_from_ignoring(scenario: Scenario) -> str:
    ignoring, joint = (
        cache.migration_state(scenario.under(r)) for r in ("ignore_migration", "autumn")
    )
    loss = cost_of_ignoring(ignoring, joint)
    if loss.share is None:
        return _("Ignoring migration loses {amount} a year.", amount=money(loss.amount))
    return _(
        "Ignoring migration loses {amount} a year, {share} of the joint profit from an autumn "
        "hunt.",
        amount=money(loss.amount),
        share=percent(round(loss.share, 2), 3),
    )


def flow_chart(scenario: Scenario) -> Chart:
    flows = cache.migration_state(scenario).flows
    caption = _(
        "One year, from spring to winter, in animals. After the autumn hunt {migrants} moose cross "
        "to area 2, and {returning} of them go home in spring. {first} browse in area 1 and "
        "{second} in area 2.",
        migrants=animals(flows.migrants),
        returning=animals(flows.migrants - flows.winter_shot_migrants),
        first=animals(flows.browsing_1),
        second=animals(flows.browsing_2),
    )
    return Chart(flow_figure(flows), caption)


def curve_chart(scenario: Scenario, name: str, show: str) -> Chart:
    """Stocks, rates or profits against the migration rate or the winter price."""
    parameter = scenario.definition.parameters[name]
    span = parameter.slider
    if name == "winter_price":
        # The cases change within a narrow band just under the autumn price.
        scenario, price = scenario.under("winter"), max(scenario.values["autumn_price"], 100)
        gap = max(
            0.1 * price, abs(scenario.values["damage_cost_2"] - scenario.values["damage_cost_1"])
        )
        span = (max(0, price - gap), min(price + gap / 2, parameter.limits[1]))
    values = spread(parameter, 21, span)
    free_winter = scenario.regime == "winter" and scenario.values["fixed_winter_rate"] is None
    changes = cache.case_changes(scenario, name, values) if free_winter else []
    nudge = (span[1] - span[0]) / 2000
    corners = (change.value + side * nudge for change in changes for side in (-1, 1))
    values = tuple(sorted({*values, *(min(max(x, span[0]), span[1]) for x in corners)}))
    found = cache.solve_along(scenario, name, values)
    lines, y_title = curves([in_shown_unit(value, parameter.unit) for value in values], found, show)
    marked = [(change.value, f"{change.before} → {change.after}") for change in changes]
    if span[0] <= scenario.values[name] <= span[1]:
        marked.append((scenario.values[name], _("now")))
    sentences = [_("Regime: {regime}.", regime=regime_name(scenario.regime))]
    sentences += [
        _(
            "Case {before} turns to {after} at {value}.",
            before=c.before,
            after=c.after,
            value=setting(parameter, c.value, 3 if parameter.unit == SHARE else 4),
        )
        for c in changes
    ]
    if free_winter:
        sentences.append(
            _(
                "Area 2 hunts in both seasons in case a, only in winter in b, and only in autumn "
                "in c."
            )
        )
    if not changes:
        total = OUTCOMES["migration"]["profit"]
        sentences.append(range_of(total, total.along(found)))
    drawn = Figure(
        [*lines, dividers(marked, parameter)], Axis(axis_title(parameter)), Axis(y_title)
    )
    return Chart(drawn, " ".join(sentences))


def curves(
    x: Sequence[float], found: Sequence[ModelResult | None], show: str
) -> tuple[list[Line], str]:
    """The lines for one kind of result, and their axis title."""
    outcomes = OUTCOMES["migration"]
    amounts = {name: outcomes[name].along(found) for name, _colour in _CURVES[show]}
    divisor, y_title = _axis(show, amounts.values())
    dashes: tuple[Dash, ...] = ("solid", "dash", "dot")
    marks = [
        Line(say(outcomes[name].label), x, divided(amounts[name], divisor), COLOURS[colour], dash)
        for (name, colour), dash in zip(_CURVES[show], dashes, strict=False)
    ]
    return marks, y_title


def bargain(scenario: Scenario) -> tuple[list[str], Table]:
    """The side payments that make each joint plan better for both than acting alone."""
    alone = cache.migration_state(scenario.under("private"))
    sentences: list[str] = []
    rows: list[list[Cell]] = [[regime_name("private"), *map(whole_money, alone.profit)]]
    for regime in ("autumn", "winter"):
        together, name = cache.migration_state(scenario.under(regime)), regime_name(regime)
        rows.append([name, *map(whole_money, together.profit)])
        if (payment := side_payment(alone, together)) is None:
            sentences.append(
                _("{regime}: no gain over acting alone, so nothing to share.", regime=name)
            )
            continue
        sentences.append(
            _(
                "{regime}: both owners beat acting alone if owner {payer} pays owner {receiver} "
                "between {least} and {most} a year.",
                regime=name,
                payer=payment.payer,
                receiver=payment.receiver,
                least=money(payment.least),
                most=money(payment.most),
            )
        )
        half = (together.profit.total - alone.profit.total) / 2
        shared = (alone.profit.area_1 + half, alone.profit.area_2 + half, together.profit.total)
        rows.append([_("{regime}, gain split evenly", regime=name), *map(whole_money, shared)])
    headings = (
        with_unit(say(OUTCOMES["migration"][key].label), NOK_A_YEAR) for key, _c in _CURVES["money"]
    )
    return sentences, Table(_("Side payments"), [_("Regime"), *headings], rows)


def table(scenario: Scenario) -> Table:
    return results_table("migration", states(scenario))
