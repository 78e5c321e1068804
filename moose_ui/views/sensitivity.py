"""How the answer moves when the assumptions do. Each view gives a sentence and a chart."""

from collections.abc import Iterable, Sequence

from moose_core.herd.results import SteadyState
from moose_core.herd.safeguards import SAFEGUARDS
from moose_core.herd.stages import STAGES
from moose_core.levers import levers, parameter_for
from moose_core.outcomes import GOALS, OUTCOMES, Outcome, strategy
from moose_core.parameters import NOK_A_YEAR, Parameter
from moose_core.scenario import Scenario
from moose_core.sensitivity.sweeps import sweepable
from moose_ui.charts.building_blocks import divided, dividers, money_axis, point
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.herd import stage_lines
from moose_ui.charts.spec import Axis, Bars, Figure, Line
from moose_ui.locale.labels import strategy_name
from moose_ui.locale.slider_steps import spread
from moose_ui.locale.wording import (
    _,
    amount,
    axis_title,
    in_shown_unit,
    money,
    percent,
    say,
    setting,
    title,
    with_unit,
)
from moose_ui.view_types import Chart
from moose_ui.views import migration
from moose_ui.views.herd_notes import broken_safeguards
from moose_ui.views.results import gaps_explained, range_of
from moose_ui.workers import cache

_SWEEP_POINTS = 41
_BARS_SHOWN = 9


def lever_names(scenario: Scenario) -> dict[str, str]:
    available = levers(scenario.model)
    return {name: title(available[name].parameter) for name in sweepable(scenario)}


def uncertain_names(scenario: Scenario) -> dict[str, str]:
    """The levers that describe the world, not the manager's own choices."""
    own = ("fixed_", "max_harvest_rate", "discount_rate", *SAFEGUARDS)
    return {name: text for name, text in lever_names(scenario).items() if not name.startswith(own)}


def outcome_names(scenario: Scenario) -> dict[str, str]:
    selling = scenario.values.get("trophy_market")
    outcomes = OUTCOMES[scenario.model].items()
    return {name: say(each.label) for name, each in outcomes if selling or name != "trophy_price"}


def parameter_of(scenario: Scenario, lever: str) -> Parameter:
    return parameter_for(scenario, lever)


def lever_axis(parameter: Parameter) -> Axis:
    return Axis(axis_title(parameter), log=parameter.step is None)


def in_axis_unit(outcome: Outcome, values: Sequence[float | None]) -> tuple[float, str]:
    """What to divide an outcome's values by, and the axis title that goes with it."""
    if outcome.unit == NOK_A_YEAR:
        divisor, unit = money_axis(values)
        return divisor, unit
    return 1 / in_shown_unit(1, outcome.unit), with_unit(say(outcome.label), outcome.unit)


def _shown(values: Iterable[float], parameter: Parameter) -> list[float]:
    return [in_shown_unit(value, parameter.unit) for value in values]


def sweep(
    scenario: Scenario, lever: str, result: str, span: tuple[float, float]
) -> tuple[str, Chart]:
    """`result` names an outcome, or is `harvest` for every stage or hunt at once."""
    parameter = parameter_of(scenario, lever)
    found = cache.sweep(scenario, lever, spread(parameter, _SWEEP_POINTS, span))
    x, outcomes = _shown(found.values, parameter), OUTCOMES[scenario.model]
    overall = outcomes["shot" if result == "harvest" else result]
    if result == "harvest" and scenario.model == "migration":
        marks, y_title = migration.curves(x, found.states, "harvest")
    elif result == "harvest":
        marks = stage_lines(
            x, (outcomes[f"harvest_{stage}"].along(found.states) for stage in STAGES)
        )
        y_title = _("Animals shot a year")
    else:
        values = overall.along(found.states)
        divisor, y_title = in_axis_unit(overall, values)
        marks = [Line(say(overall.label), x, divided(values, divisor), COLOURS["surplus"])]
    steps = [
        _(
            "at {value} to “{strategy}”",
            value=setting(parameter, each.value, 3),
            strategy=strategy_name(each.after),
        )
        for each in found.switches
    ]
    first = strategy_name(None if found.states[0] is None else strategy(found.states[0]))
    if steps:
        sentence = _(
            "With “{parameter}” at {low}, the best hunt is “{strategy}”. It switches {switches}.",
            parameter=say(parameter.label),
            low=setting(parameter, span[0], 3),
            strategy=first,
            switches="; ".join(steps[:5]) + ("; …" if len(steps) > 5 else ""),
        ).replace("….", "…")
    else:
        sentence = _(
            "The best hunt is “{strategy}” over the whole range of “{parameter}”.",
            strategy=first,
            parameter=say(parameter.label),
        )
    caption = range_of(overall, overall.along(found.states))
    if steps:
        caption += " " + _("Dotted lines mark the switches.")
    if None in found.states:
        caption += " " + gaps_explained(scenario, **{lever: found.values[found.states.index(None)]})
    switches = [(each.value, f"→ {strategy_name(each.after)}") for each in found.switches]
    drawn = Figure([*marks, dividers(switches, parameter)], lever_axis(parameter), Axis(y_title))
    return sentence, Chart(drawn, caption)


def map_answer(across: Parameter, up: Parameter, commonest: str, share: float) -> str:
    """The policy map's sentence: the name of its commonest hunt, and the share that it covers."""
    return _(
        "As “{across}” and “{up}” vary, the commonest best hunt is “{strategy}”, on {share} of "
        "the map.",
        across=say(across.label),
        up=say(up.label),
        strategy=commonest,
        share=percent(share),
    )


def tornado(scenario: Scenario, result: str, share: float) -> tuple[str, Chart]:
    outcome = OUTCOMES[scenario.model][result]
    now = outcome.read(cache.state(scenario)) or 0
    changes = {
        swing.lever: [
            None if value is None else value - now for value in outcome.along(swing.states)
        ]
        for swing in cache.swings(scenario, share)
    }
    reach = {name: max(abs(change or 0) for change in pair) for name, pair in changes.items()}
    names = sorted(reach, key=reach.__getitem__)[::-1][:_BARS_SHOWN]
    parameters = [parameter_of(scenario, name) for name in names]
    divisor, unit = in_axis_unit(outcome, [now, *reach.values()])
    lower, higher = (divided((changes[name][end] for name in names), divisor) for end in (0, 1))
    marks = [
        Bars(_("{share} lower", share=percent(share)), range(len(names)), lower, COLOURS["area_2"]),
        Bars(
            _("{share} higher", share=percent(share)), range(len(names)), higher, COLOURS["area_1"]
        ),
    ]
    if reach[names[0]] < 1e-6:
        sentence = _(
            "No change of {share} in one assumption moves “{result}”.",
            share=percent(share),
            result=say(outcome.label),
        )
    else:
        sentence = _(
            "“{parameter}” matters most: changing it by {share} moves “{result}” by up to "
            "{change}.",
            parameter=say(parameters[0].label),
            share=percent(share),
            result=say(outcome.label),
            change=amount(reach[names[0]], outcome.unit),
        )
    caption = _(
        "Each assumption is changed alone and the hunt is planned anew. The bars start from "
        "today's result, {value}.",
        value=amount(now, outcome.unit),
    )
    if scenario.model == "herd":
        caption += " " + _("For survival, it is the share that dies that changes by this much.")
    assumptions = Axis(_("Assumption"), categories=[*map(title, parameters)], letters=30)
    drawn = Figure(marks, assumptions, Axis(_("Change: {unit}", unit=unit)), lying=True)
    return sentence, Chart(drawn, caption)


def being_wrong(scenario: Scenario, lever: str, span: tuple[float, float]) -> tuple[str, Chart]:
    if scenario.model == "herd":
        # Only without discounting does the yearly sum rank two steady states.
        scenario = scenario.changed(discount_rate=0)
    parameter, outcome = (
        parameter_of(scenario, lever),
        OUTCOMES[scenario.model][GOALS[scenario.model]],
    )
    assumed = levers(scenario.model)[lever].read(scenario)
    inside = [assumed] if span[0] <= assumed <= span[1] else []
    values = tuple(sorted({*spread(parameter, _SWEEP_POINTS, span), *inside}))
    # Planning anew means heeding what was learnt, which a plan blind to migration never does.
    heeding = scenario.under("autumn") if scenario.regime == "ignore_migration" else scenario
    kept_states = cache.keeping_policy(scenario, lever, values)
    kept, adapted = (
        outcome.along(kept_states),
        outcome.along(cache.solve_along(heeding, lever, values)),
    )
    divisor, y_title = in_axis_unit(outcome, kept + adapted)
    x = _shown(values, parameter)
    marks = [
        Line(_("Planned anew"), x, divided(adapted, divisor), COLOURS["surplus"]),
        Line(_("Keeping your rates"), x, divided(kept, divisor), COLOURS["alert"], "dash"),
    ]
    for value in inside:
        height = (outcome.read(cache.state(scenario)) or 0) / divisor
        marks.append(
            point(_("Assumed"), in_shown_unit(value, parameter.unit), height, COLOURS["neutral"])
        )
    losses = {
        value: best - stuck
        for value, best, stuck in zip(values, adapted, kept, strict=True)
        if best is not None and stuck is not None
    }
    worst = max(losses, key=losses.__getitem__, default=assumed)
    sentence = _(
        "If you plan for “{parameter}” to be {assumed} and the truth is {truth}, keeping your "
        "harvest rates costs {loss} a year. That is the worst case in this range.",
        parameter=say(parameter.label),
        assumed=setting(parameter, assumed, 3),
        truth=setting(parameter, worst, 3),
        loss=money(losses.get(worst, 0)),
    )
    if losses.get(worst, 0) < 1:
        sentence = _(
            "Being wrong about “{parameter}” costs nothing: your harvest rates stay as good as "
            "any.",
            parameter=say(parameter.label),
        )
    caption = _(
        "The gap between the lines is the cost of being wrong, in the yearly sum that the regime "
        "counts, without discounting."
    )
    if cache.state(scenario).status != "extinct" and any(
        s and s.status == "extinct" for s in kept_states
    ):
        caption += " " + _("Where the dashed line is at zero, your rates wipe out the herd.")
    moved = levers(scenario.model)[lever].moved
    if any(
        isinstance(state, SteadyState) and broken_safeguards(moved(scenario, value), state)
        for value, state in zip(values, kept_states, strict=True)
    ):
        caption += " " + _(
            "In part of this range your rates break a safeguard. That is not counted as a cost."
        )
    return sentence, Chart(Figure(marks, lever_axis(parameter), Axis(y_title)), caption)
