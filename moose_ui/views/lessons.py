"""A lesson's live answers and its animated chart."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from moose_core.levers import levers
from moose_core.outcomes import OUTCOMES
from moose_core.parameters import ANIMALS, SHARE
from moose_core.scenario import Scenario
from moose_ui.charts.herd import money_bars
from moose_ui.charts.spec import Animation, Axis, Figure
from moose_ui.locale.currency import Currency, currency
from moose_ui.locale.labels import preset_name, regime_name
from moose_ui.locale.language import language, translate
from moose_ui.locale.wording import _, amount, axis_title, setting, title, value_label
from moose_ui.view_types import Chart
from moose_ui.views import equilibrium, migration, regimes, trophy
from moose_ui.views.lesson_file import Lesson
from moose_ui.workers import cache


def results(scenario: Scenario) -> dict[str, tuple[float, str]]:
    state = cache.state(scenario)
    results = {
        name: (outcome.read(state) or 0, outcome.unit)
        for name, outcome in OUTCOMES[scenario.model].items()
    }
    if scenario.model == "herd":
        tipping = [each for each in equilibrium.resting_points(scenario) if each.tipping_point]
        results["tipping_females"] = (tipping[0].stock.female if tipping else 0, ANIMALS)
    return results


def answer(lesson: Lesson, index: int) -> str:
    now, before = (results(lesson.steps[step].scenario) for step in (index, max(0, index - 1)))
    facts = {}
    for name, (value, unit) in now.items():
        facts[name] = amount(value, unit)
        facts[f"before_{name}"] = amount(before[name][0], unit)
        facts[f"change_{name}"] = amount(abs(value - before[name][0]), unit)
    return translate(lesson.steps[index].answer).format(**facts)


def settings_line(lesson: Lesson, index: int) -> str:
    scenario = lesson.steps[index].scenario
    lever = levers(scenario.model)[lesson.lever]
    return _(
        "Settings: {preset}; {regime}; {parameter} {value}.",
        preset=preset_name(scenario.preset),
        regime=regime_name(scenario.regime),
        parameter=title(lever.parameter),
        value=setting(lever.parameter, lever.read(scenario)),
    )


def _rule_figure(scenario: Scenario) -> Figure:
    found = {
        _("Free choice"): cache.herd_state(scenario.changed(calf_rule=False)),
        _("Cow-calf rule"): cache.herd_state(scenario),
    }
    return regimes.side_by_side(found, "harvest", _("Hunting rule")).figure


def _demand_figure(scenario: Scenario) -> Figure:
    chart = trophy.demand(scenario, frame=(500, 48_000))
    return chart.figure if chart else Figure([], Axis(""), Axis(""))


def _areas_figure(scenario: Scenario) -> Figure:
    return migration.side_by_side(migration.states(scenario), "money", _("Regime")).figure


_FIGURES: dict[str, Callable[[Scenario], Figure]] = {
    "regimes": lambda scenario: money_bars(regimes.states(scenario), _("Regime")),
    "rule": _rule_figure,
    "isoclines": lambda scenario: equilibrium.chart(scenario, frame=(40_000, 130_000)).figure,
    "demand": _demand_figure,
    "areas": _areas_figure,
}


@lru_cache(maxsize=16)
def _figures(lesson: Lesson, language_code: str, shown_in: Currency) -> tuple[Figure, ...]:
    """The language and the currency are arguments only so that the cache tells them apart."""
    lever = levers(lesson.scenario.model)[lesson.lever]
    return tuple(_FIGURES[lesson.chart](lever.moved(lesson.scenario, at)) for at in lesson.frames)


def chart(lesson: Lesson, index: int) -> Chart:
    lever = levers(lesson.scenario.model)[lesson.lever]
    scenario = lesson.steps[index].scenario
    value = lever.read(scenario)
    nearest = min(range(len(lesson.frames)), key=lambda frame: abs(lesson.frames[frame] - value))
    hint = _(
        "Drag the slider or press Play to move “{parameter}”.", parameter=title(lever.parameter)
    )
    figures = _figures(lesson, language(), currency())
    name = (title if lever.parameter.unit == SHARE else axis_title)(lever.parameter)
    labels = [value_label(lever.parameter, value) for value in lesson.frames]
    animation = Animation(name, labels, [each.marks for each in figures], hint, nearest)
    drawn = figures[0].animated(animation)
    if (regime := regime_name(scenario.regime)) in drawn.x.categories:
        drawn = replace(drawn, chosen=drawn.x.categories.index(regime))
    return Chart(drawn, f"{translate(lesson.caption)} {hint}")
