"""The way from the starting herd to the best one."""

from collections.abc import Sequence

import numpy as np

from moose_core.herd.results import Year
from moose_core.herd.stages import STAGES
from moose_core.outcomes import OUTCOMES
from moose_core.policies import current_practice
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import money_axis
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.herd import stage_lines
from moose_ui.charts.spec import Axis, Dash, Figure, Line
from moose_ui.locale.labels import animals_by_stage, regime_name
from moose_ui.locale.wording import _, animals, money, percent, rounded_for_table, say, with_unit
from moose_ui.view_types import Cell, Chart, Table
from moose_ui.views.herd_notes import current_practice_defined, current_practice_notes, herd_notes
from moose_ui.workers import cache

_SETTLED_WITHIN = 0.01


def answer(scenario: Scenario) -> str:
    path, target = cache.path(scenario), cache.herd_state(scenario)
    years = path.years
    if target.status == "extinct":
        course = _("The herd is run down, to {herd} animals", herd=animals(sum(years[-1].stock)))
    elif (arrival := _arrival(years, target)) is not None:
        course = _(
            "The herd is within 1% of its steady {herd} animals from year {year}",
            herd=animals(sum(target.stock)),
            year=arrival,
        )
    else:
        course = _(
            "The herd ends at {last} animals, not at its steady {herd}",
            last=animals(sum(years[-1].stock)),
            herd=animals(sum(target.stock)),
        )
    return _(
        "Shoot {quota} in year 0. {course}. Up to year {last} the plan is worth {value} today, "
        "against {current} for keeping current practice.",
        quota=animals_by_stage(years[0].harvest),
        course=course,
        last=len(years) - 1,
        value=money(path.present_value()),
        current=money(cache.path(current_practice(scenario)).present_value()),
    )


def _arrival(years: Sequence[Year], target: Year) -> int | None:
    close = np.isclose([year.stock for year in years], target.stock, rtol=_SETTLED_WITHIN)
    near = [row.all() for row in np.atleast_2d(close)]
    return next((index for index in range(len(near)) if all(near[index:])), None)


def notes(scenario: Scenario) -> list[str]:
    target, years = cache.herd_state(scenario), cache.path(scenario).years
    found = [say(note) for note in cache.path(scenario).notes]
    found += herd_notes(scenario, target) + current_practice_notes(scenario)
    if target.status == "optimal" and years[-1].stock.calf < 0.1 * years[-1].stock.female:
        found.append(
            _(
                "From this starting herd the steady herd is out of reach, or not worth the wait. "
                "With few calves to shoot, the cow-calf rule can also keep cows from being shot."
            )
        )
    late_jumps = np.abs(np.diff([year.harvest_rate for year in years], axis=0)[12:])
    pulses = target.status == "optimal" and (late_jumps > 0.2).sum() > 3
    if pulses or (scenario.values["effort_cost"] and target.status == "optimal"):
        found.append(
            _(
                "With these settings it can pay to hunt in pulses: hard in some years, hardly at "
                "all in others. Many such paths are nearly as good. This is the best one found, "
                "not provably the best of all."
            )
        )
    if (
        cache.path(scenario).present_value()
        < cache.path(current_practice(scenario)).present_value()
    ):
        found.append(
            _(
                "Current practice earns more within the years shown. It need not keep to your "
                "hunting rules, and the herd it leaves behind is not counted."
            )
        )
    return found


def rate_chart(scenario: Scenario) -> Chart:
    years = cache.path(scenario).years
    # A share of less than one animal means nothing.
    rates = [
        [
            100 * getattr(y.harvest_rate, stage) if getattr(y.stock, stage) >= 1 else None
            for y in years
        ]
        for stage in STAGES
    ]
    marks = stage_lines(range(len(years)), rates)
    drawn = Figure(marks, Axis(_("Year")), Axis(_("Share shot (%)"), (-3, 103)))
    caption = _(
        "The share of each stage that is shot. For bulls it goes from {first} to {last}.",
        first=percent(years[0].harvest_rate.male),
        last=percent(years[-1].harvest_rate.male),
    )
    return Chart(drawn, caption)


def stock_chart(scenario: Scenario) -> Chart:
    years = cache.path(scenario).years
    marks = stage_lines(range(len(years)), zip(*(year.stock for year in years), strict=True))
    caption = _(
        "The herd before the hunt goes from {first} to {last} animals.",
        first=animals(sum(years[0].stock)),
        last=animals(sum(years[-1].stock)),
    )
    drawn = Figure(marks, Axis(_("Year")), Axis(_("Animals before the hunt"), from_zero=True))
    return Chart(drawn, caption)


def money_chart(scenario: Scenario) -> Chart:
    paths = {
        scenario.regime: cache.path(scenario),
        "Current": cache.path(current_practice(scenario)),
    }
    amounts = {
        name: [year.accounts.objective for year in path.years] for name, path in paths.items()
    }
    axis = money_axis(amount for row in amounts.values() for amount in row)
    dashes: tuple[Dash, ...] = ("solid", "dash")
    marks = [
        Line(regime_name(name), range(len(row)), axis.scaled(row), COLOURS[name], dash)
        for (name, row), dash in zip(amounts.items(), dashes, strict=True)
    ]
    caption = _(
        "The yearly sum that “{regime}” counts, before discounting. Discounted at {rate}, the plan "
        "is worth {value} over these years, and current practice {current}.",
        regime=regime_name(scenario.regime),
        rate=percent(scenario.values["discount_rate"], 3),
        value=money(paths[scenario.regime].present_value()),
        current=money(paths["Current"].present_value()),
    )
    caption += " " + current_practice_defined(scenario)
    return Chart(Figure(marks, Axis(_("Year")), Axis(axis.title)), caption)


def table(scenario: Scenario) -> Table:
    names = [*(f"{part}_{stage}" for part in ("harvest", "stock") for stage in STAGES), "surplus"]
    outcomes = [OUTCOMES["herd"][name] for name in names]
    rows: list[list[Cell]] = [
        [index, *(rounded_for_table(outcome.read(year), outcome.unit) for outcome in outcomes)]
        for index, year in enumerate(cache.path(scenario).years)
    ]
    columns = [say(outcome.label) for outcome in outcomes]
    columns[-1] = with_unit(columns[-1], outcomes[-1].unit)
    return Table(_("Year by year"), [_("Year"), *columns], rows)
