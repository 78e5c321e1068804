"""Selling bulls as trophies, against hunting for meat."""

from collections.abc import Iterable

import numpy as np

from moose_core.herd.model import HerdModel
from moose_core.herd.results import NO_ANIMALS, SteadyState
from moose_core.herd.stages import WINTERED_STAGES
from moose_core.messages import translatable
from moose_core.parameters import NOK_EACH
from moose_core.policies import with_rates
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import bars, money_axis, point
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.herd import stage_bars
from moose_ui.charts.spec import Axis, Figure, Line, Symbol
from moose_ui.locale.labels import animals_by_stage, stage_name
from moose_ui.locale.wording import _, animals, in_shown_unit, money, number, percent, unit_name
from moose_ui.view_types import Chart, Table
from moose_ui.views.herd_notes import herd_notes, no_herd
from moose_ui.views.regimes import side_by_side
from moose_ui.views.results import results_table
from moose_ui.workers import cache

# A rival within this share of the best profit is worth showing.
_NEARLY_AS_GOOD = 0.05
_NOK_PER_LICENCE = translatable("NOK per licence")


def meat_only(scenario: Scenario) -> Scenario:
    """The same herd and prices, with no trophy market."""
    # Without the market's own values, a move of a demand slider finds this in the cache.
    usual = {name: value for name, value in scenario.defaults.items() if name.startswith("trophy_")}
    return scenario.changed(**usual | {"trophy_market": False})


def states(scenario: Scenario) -> dict[str, SteadyState]:
    variants = {
        _("No hunting"): with_rates(meat_only(scenario), NO_ANIMALS),
        _("Meat hunting"): meat_only(scenario),
        _("Trophies, no quality effect"): scenario.changed(trophy_quality_effect=0),
        _("Trophies, quality effect"): scenario,
    }
    return {name: cache.herd_state(variant) for name, variant in variants.items()}


def answer(scenario: Scenario) -> str:
    state, meat = cache.herd_state(scenario), cache.herd_state(meat_only(scenario))
    if state.status == "extinct":
        return no_herd(scenario)
    if state.trophies < 0.5:
        return _(
            "No trophy is worth selling at these prices. The profit is {profit} a year, against "
            "{meat} from meat hunting alone.",
            profit=money(state.accounts.objective),
            meat=money(meat.accounts.objective),
        )
    return _(
        "Keep {bulls} bulls and sell {trophies} trophies a year at {price} each. With the meat, "
        "the profit is {profit} a year, against {meat} from meat hunting alone.",
        bulls=animals(state.stock.male),
        trophies=animals(state.trophies),
        price=money(state.trophy_price or 0),
        profit=money(state.accounts.objective),
        meat=money(meat.accounts.objective),
    )


def close_rival(scenario: Scenario) -> SteadyState | None:
    state = cache.herd_state(scenario)
    near = (1 - _NEARLY_AS_GOOD) * state.accounts.objective
    different = (r for r in state.rivals if not 0.7 < r.stock.male / state.stock.male < 1.4)
    return next((rival for rival in different if rival.accounts.objective >= near), None)


def notes(scenario: Scenario) -> list[str]:
    state, meat = cache.herd_state(scenario), cache.herd_state(meat_only(scenario))
    found = herd_notes(scenario, state)
    if (advantage := meat.accounts.objective - state.accounts.objective) > 1:
        found.append(_("Meat alone would pay {amount} a year more.", amount=money(advantage)))
    if rival := close_rival(scenario):
        found.append(
            _(
                "A very different herd is nearly as good: {bulls} bulls give {profit} a year. A "
                "small change in prices can make the answer jump to it.",
                bulls=animals(rival.stock.male),
                profit=money(rival.accounts.objective),
            )
        )
    if not scenario.values["trophy_with_meat"]:
        mixed = cache.herd_state(scenario.changed(trophy_with_meat=True))
        if (gain := mixed.accounts.objective - state.accounts.objective) > 1000:
            found.append(
                _(
                    "Shooting some bulls for meat as well would add {amount} a year.",
                    amount=money(gain),
                )
            )
    return found


def comparison(scenario: Scenario, show: str) -> Chart:
    found, x_title = states(scenario), _("Kind of hunting")
    if show in ("herd", "harvest"):
        return side_by_side(found, show, x_title)
    if show == "meat":
        name = max(found, key=lambda name: sum(found[name].meat_kg))
        caption = _(
            "“{name}” yields the most meat: {kilograms} kg a year, trophy bulls included.",
            name=name,
            kilograms=number(round(sum(found[name].meat_kg))),
        )
        return Chart(
            stage_bars(found, "meat_kg", x_title, _("Carcass weight (kg a year)")), caption
        )
    profits = {name: state.accounts.objective for name, state in found.items()}
    axis, name = money_axis(profits.values()), max(profits, key=profits.__getitem__)
    marks = [bars(_("Profit"), axis.scaled(profits.values()), COLOURS["surplus"])]
    caption = _("“{name}” pays best: {profit} a year.", name=name, profit=money(profits[name]))
    return Chart(Figure(marks, Axis(x_title, categories=list(found)), Axis(axis.title)), caption)


def _shown(prices: Iterable[float]) -> list[float]:
    return [in_shown_unit(price, NOK_EACH) for price in prices]


def demand(scenario: Scenario, frame: tuple[float, float] | None = None) -> Chart | None:
    """`frame` fixes the most licences and the highest price shown, in NOK."""
    state, model = cache.herd_state(scenario), HerdModel.of(scenario)
    if model.market is None or state.trophy_price is None:
        return None
    market, males = model.market, state.stock.male
    most, highest = frame or (max(2 * state.trophies, 10), 1.05 * market.price(0, males))
    sold, revenue = (0, most), market.marginal_revenue(state.trophies, males)
    prices = _shown(market.price(count, males) for count in sold)
    revenues = _shown(market.marginal_revenue(count, males) for count in sold)
    marks = [
        Line(_("Price buyers pay"), sold, prices, COLOURS["male"]),
        Line(_("Marginal revenue"), sold, revenues, COLOURS["calf"], "dash"),
    ]
    # Only where the seller is free to sell one more is marginal revenue set equal to its cost.
    is_free = not (model.rules.fixed.male or model.rules.uniform)
    if is_free and 1e-6 < state.harvest_rate.male < scenario.values["max_harvest_rate"]:
        costs = _shown([revenue] * 2)
        marks.append(Line(_("Marginal cost"), sold, costs, COLOURS["neutral"], "dot"))
    price = in_shown_unit(state.trophy_price, NOK_EACH)
    marks.append(point(_("Chosen"), state.trophies, price, COLOURS["surplus"]))
    caption = _(
        "Each further licence lowers the price of all. At {trophies} licences the price is "
        "{price}, but one more would add only {revenue}: that is the marginal revenue. The "
        "marginal cost includes the worth of the bull itself.",
        trophies=animals(state.trophies),
        price=money(state.trophy_price),
        revenue=money(revenue),
    )
    if state.trophy_price - revenue < 1:
        caption = _(
            "At {trophies} licences the price is {price}, and one more would add just that.",
            trophies=animals(state.trophies),
            price=money(state.trophy_price),
        )
    low, high = _shown([0 if frame else min(0, 1.1 * revenue), highest])
    across = Axis(_("Trophy licences a year"), sold)
    return Chart(Figure(marks, across, Axis(unit_name(_NOK_PER_LICENCE), (low, high))), caption)


def shadow_prices(scenario: Scenario) -> Chart | None:
    state, model = cache.herd_state(scenario), HerdModel.of(scenario)
    if state.trophy_price is None:
        return None
    stages = Axis(_("Stage"), categories=[stage_name(stage) for stage in WINTERED_STAGES])
    market = _shown(model.meat_values.wintered._replace(male=state.trophy_price))
    shadow = _shown(state.shadow_price.wintered)
    marks = [
        bars(_("Market value, shot"), market, COLOURS["favourable"]),
        bars(_("Shadow price, alive"), shadow, COLOURS["surplus"]),
    ]
    caption = _(
        "A shadow price is what one more animal in spring adds to the profit, all later years "
        "included. A bull's is {shadow}, while a trophy sells for {price}.",
        shadow=money(state.shadow_price.male),
        price=money(state.trophy_price),
    )
    return Chart(Figure(marks, stages, Axis(unit_name(NOK_EACH))), caption)


def fixed_rate_profit(scenario: Scenario, stage: str) -> Chart:
    """The trophy paper's Figure 2, for any stage, with and without the trophy market."""
    name = f"fixed_rate_{stage}"
    best = cache.herd_state(scenario.changed(**{name: None}))
    chosen = getattr(best.harvest_rate, stage)
    # Squared steps: the low rates are where the peaks are sharp.
    steps = (rate**2 * 0.99 for rate in np.linspace(0, 1, 28).tolist())
    rival = close_rival(scenario.changed(**{name: None}))
    rates = tuple(sorted({*steps, chosen, getattr((rival or best).harvest_rate, stage)}))
    curves = {
        title: [
            state.accounts.objective if isinstance(state, SteadyState) else None
            for state in cache.solve_along(variant, name, rates)
        ]
        for title, variant in (
            (_("With trophies"), scenario),
            (_("Meat hunting"), meat_only(scenario)),
        )
    }
    axis = money_axis(amount for curve in curves.values() for amount in curve)
    shares = [100 * rate for rate in rates]
    trophies, meat = ((title, shares, axis.scaled(curve)) for title, curve in curves.items())
    marks = [Line(*trophies, COLOURS["surplus"]), Line(*meat, COLOURS["favourable"], "dash")]
    peaks: list[tuple[str, SteadyState, Symbol]] = [(_("Best"), best, "circle")]
    if rival:
        peaks.append((_("Nearly as good"), rival, "diamond-open"))
    for title, peak, symbol in peaks:
        where = 100 * getattr(peak.harvest_rate, stage), peak.accounts.objective / axis.divisor
        marks.append(point(title, *where, COLOURS["alert"], symbol))
    caption = _(
        "Profit when one rate is fixed and the others adapt. The best rate for {stage} is {rate}, "
        "with {quota} shot.",
        stage=stage_name(stage).lower(),
        rate=percent(chosen),
        quota=animals_by_stage(best.harvest),
    )
    if any(0 in curve for curve in curves.values()):
        caption += " " + _("At zero profit, no herd both lasts and pays.")
    x_title = _("Share of {stage} shot (%)", stage=stage_name(stage).lower())
    return Chart(Figure(marks, Axis(x_title), Axis(axis.title)), caption)


def table(scenario: Scenario) -> Table:
    found = states(scenario)
    if rival := close_rival(scenario):
        found[_("Nearly as good")] = rival
    return results_table("herd", found)
