"""The safeguards in words, and the surplus at each value of one."""

from moose_core.herd.results import SteadyState
from moose_core.herd.safeguards import FLOOR, RATIO, cows_per_bull
from moose_core.levers import parameter_for
from moose_core.outcomes import OUTCOMES
from moose_core.parameters import significant
from moose_core.policies import current_practice, fixed_stages
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import money_axis, point
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Figure, Line, Symbol
from moose_ui.locale.labels import regime_name
from moose_ui.locale.slider_steps import slider_steps, spread
from moose_ui.locale.wording import _, animals, axis_title, money, number, percent, say
from moose_ui.view_types import Chart
from moose_ui.views.results import gaps_explained
from moose_ui.workers import cache

_USUAL_CEILING = 2.0
# A hunt that takes this share of the bulls is worth a warning.
_MOST_BULLS = 0.75
_CURVE_POINTS = 31


def suggested(scenario: Scenario, name: str) -> float:
    """The safeguard's value if it is on, or else the value that it is first offered at."""
    if scenario.values[name] is not None:
        return float(scenario.values[name])
    if name == RATIO:
        return _USUAL_CEILING
    today = cache.answer_or_gap(current_practice(scenario))
    herd = (today.left.total if today else 0) or scenario.values["female_density_scale"]
    return max(1.0, float(round(significant(herd, 2))))


def described(name: str, value: float) -> str:
    """A safeguard at this value, as part of a sentence."""
    if name == RATIO:
        return _("at most {most} cows per bull", most=number(value))
    return _("at least {floor} animals in winter", floor=animals(value))


def bull_warning(scenario: Scenario) -> str | None:
    """Said when the best hunt takes most of the bulls, and no ceiling is there to stop it."""
    state = cache.herd_state(scenario)
    is_free = scenario.values[RATIO] is None and "male" not in fixed_stages(scenario)
    if not is_free or state.status != "optimal" or state.harvest_rate.male < _MOST_BULLS:
        return None
    if not _USUAL_CEILING < cows_per_bull(state.left) < float("inf"):
        return None
    return _(
        "This shoots {share} of the bulls each year, and leaves {ratio} cows per bull.",
        share=percent(state.harvest_rate.male),
        ratio=number(cows_per_bull(state.left), 2),
    )


def curve(scenario: Scenario, name: str) -> Chart:
    """The yearly surplus at each value of one safeguard, with all else as it is set."""
    parameter, chosen = parameter_for(scenario, name), scenario.values[name]
    without = scenario.changed(**{name: None})
    free, at = cache.herd_state(without), suggested(scenario, name)
    turn = cows_per_bull(free.left) if name == RATIO else free.left.total
    low, *_between, high = slider_steps(parameter)
    span = min(low, at), max(high, at)
    corner = [turn] if span[0] < turn < span[1] else []
    values = tuple(sorted({*spread(parameter, _CURVE_POINTS, span), *corner, at}))
    states = cache.solve_along(without, name, values)
    surplus, counted = (OUTCOMES["herd"][each].along(states) for each in ("surplus", "objective"))
    axis = money_axis(surplus + counted)
    marks = [Line(_("Surplus"), values, axis.scaled(surplus), COLOURS["surplus"])]
    if counted != surplus:
        label = say(OUTCOMES["herd"]["objective"].label)
        marks.append(Line(label, values, axis.scaled(counted), COLOURS[scenario.regime], "dash"))
    sentences = [_where_it_binds(scenario, name, free, turn)]
    if (there := surplus[values.index(at)]) is not None:
        label = _("Suggested") if chosen is None else _("Your settings")
        symbol: Symbol = "diamond-open" if chosen is None else "circle"
        marks.append(point(label, at, there / axis.divisor, COLOURS["alert"], symbol))
        sentences.append(
            _(
                "With {safeguard}, the surplus is {surplus} a year, against {free} without.",
                safeguard=described(name, at),
                surplus=money(there),
                free=money(free.accounts.surplus),
            )
        )
    if None in states:
        sentences.append(gaps_explained(without, **{name: values[states.index(None)]}))
    drawn = Figure(marks, Axis(axis_title(parameter)), Axis(axis.title, from_zero=True))
    return Chart(drawn, " ".join(sentences))


def _where_it_binds(scenario: Scenario, name: str, free: SteadyState, turn: float) -> str:
    regime = regime_name(scenario.regime)
    if free.status == "extinct" or turn == float("inf"):
        return _("Under “{regime}”, no herd is kept without this safeguard.", regime=regime)
    if name == FLOOR:
        return _(
            "Under “{regime}”, a floor changes the hunt only above {herd} animals.",
            regime=regime,
            herd=animals(turn),
        )
    return _(
        "Under “{regime}”, a ceiling changes the hunt only below {ratio} cows per bull.",
        regime=regime,
        ratio=number(turn, 2),
    )
