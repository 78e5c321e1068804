"""Where fixed harvest rates take the herd."""

from moose_core.herd.equilibria import Equilibrium, equilibria
from moose_core.herd.isoclines import female_isocline, male_isocline
from moose_core.herd.model import HerdModel
from moose_core.herd.results import Year
from moose_core.herd.stages import Stages
from moose_core.policies import current_rates, freed
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import point
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Figure, Line
from moose_ui.locale.labels import regime_name
from moose_ui.locale.wording import _, animals, listed, money
from moose_ui.view_types import Chart, Table
from moose_ui.views.herd_notes import broken_safeguards, herd_notes, no_herd
from moose_ui.views.results import results_table
from moose_ui.workers import cache

_YEARS_FOLLOWED = 60


def rates_of(scenario: Scenario, policy: str) -> Stages:
    if policy == "Current":
        return current_rates(scenario)
    state = cache.herd_state(scenario.under(policy))
    if state.status == "extinct":
        return HerdModel.of(scenario).by_stage("highest_rate")
    return state.harvest_rate


def answer(policy: Scenario, scenario: Scenario) -> str:
    """`policy` is `scenario` with all four rates fixed."""
    state, best = cache.herd_state(policy), cache.herd_state(freed(scenario))
    shortfall = best.accounts.objective - state.accounts.objective
    name = regime_name(scenario.regime)
    if abs(shortfall) <= 1e-6 * abs(best.accounts.objective):
        verdict = _("That is the best policy under “{regime}”.", regime=name)
    elif shortfall > 0:
        verdict = _(
            "That gives up {amount} a year against the best policy under “{regime}”.",
            amount=money(shortfall),
            regime=name,
        )
    else:
        verdict = _(
            "That is {amount} a year more than under “{regime}”, which keeps to the hunting "
            "rules and the discount rate.",
            amount=money(-shortfall),
            regime=name,
        )
    if state.status == "extinct":
        return f"{no_herd(policy)} {verdict}"
    settles = _(
        "At these rates the herd rests at {cows} cows and {bulls} bulls, with a surplus of "
        "{surplus} a year.",
        cows=animals(state.stock.female),
        bulls=animals(state.stock.male),
        surplus=money(state.accounts.surplus),
    )
    return f"{settles} {verdict}"


def notes(policy: Scenario, scenario: Scenario) -> list[str]:
    state = cache.herd_state(policy)
    found = herd_notes(freed(policy), state)
    if breaches := broken_safeguards(freed(scenario), state):
        found.append(_("These rates break a safeguard: they leave {what}.", what=listed(breaches)))
    return found


def resting_points(policy: Scenario) -> list[Equilibrium]:
    model = HerdModel.of(policy)
    return equilibria(model.biology, model.by_stage("lowest_rate"))


def chart(policy: Scenario, frame: tuple[float, float] | None = None) -> Chart:
    """`frame` fixes the most bulls and cows shown, so that an animation keeps its axes."""
    model = HerdModel.of(policy)
    rates, found = model.by_stage("lowest_rate"), resting_points(policy)
    years = cache.path(policy.changed(years=_YEARS_FOLLOWED + 1)).years
    stocks = [*(year.stock for year in years), *(each.stock for each in found)]
    most_males, most_females = frame or (
        1.2 * max(0.1 * model.size, *(stock.male for stock in stocks)),
        1.25 * max(0.3 * model.size, *(stock.female for stock in stocks)),
    )
    cows = female_isocline(model.biology, rates, most_males)
    bulls = male_isocline(model.biology, rates, most_females)
    # Once the herd has all but settled, more dots only pile up and slow the drawing.
    moving = [
        year
        for year in years
        if abs(year.stock.female - years[-1].stock.female) > 0.004 * most_females
    ]
    followed = years[: years.index(moving[-1]) + 2] if moving else years[:2]
    males = [year.stock.male for year in (*followed, years[-1])]
    females = [year.stock.female for year in (*followed, years[-1])]
    grey = COLOURS["neutral"]
    marks = [
        Line(_("Cows steady"), list(cows.males), list(cows.females), COLOURS["female"], "dash"),
        Line(_("Bulls steady"), list(bulls.males), list(bulls.females), COLOURS["male"]),
        Line(_("Year by year"), males, females, grey, width=1.5, symbol="circle", size=5),
        point(_("Start"), males[0], females[0], grey, "square"),
    ]
    upper, lower = [*found, None, None][:2]
    if upper:
        name = _("Stable herd") if upper.stable else _("Unsteady herd")
        marks.append(point(name, upper.stock.male, upper.stock.female, COLOURS["favourable"]))
    if lower:
        x, y = lower.stock.male, lower.stock.female
        marks.append(point(_("Tipping point"), x, y, COLOURS["alert"], "diamond-open"))
    across = Axis(_("Bulls before the hunt"), (0, most_males))
    drawn = Figure(marks, across, Axis(_("Cows before the hunt"), (0, most_females)))
    return Chart(drawn, _caption(lower, years[0], years[-1]))


def _caption(tipping: Equilibrium | None, first: Year, last: Year) -> str:
    if tipping is None:
        crossing = _(
            "The cows' and the bulls' curves (isoclines) do not cross, so no herd can rest."
        )
    else:
        crossing = _(
            "The herd can rest where the two curves (isoclines) cross. Below the tipping point, "
            "{cows} cows and {bulls} bulls, too few cows are mated and the herd dwindles.",
            cows=animals(tipping.stock.female),
            bulls=animals(tipping.stock.male),
        )
    fate = _(
        "Your starting herd, with its {yearlings} yearlings growing up, has {cows} cows after "
        "{years} years.",
        yearlings=animals(first.stock.yearling),
        cows=animals(last.stock.female),
        years=_YEARS_FOLLOWED,
    )
    return f"{crossing} {fate}"


def table(policy: Scenario, scenario: Scenario) -> Table:
    states = {
        _("These rates"): cache.herd_state(policy),
        regime_name(scenario.regime): cache.herd_state(freed(scenario)),
    }
    return results_table("herd", states)
