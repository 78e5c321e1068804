"""Scenarios drawn from the sliders' whole ranges, ends included."""

from hypothesis import strategies as st

from moose_core.herd.accounts import MONEY_TERMS
from moose_core.levers import levers
from moose_core.scenario import MODELS, Scenario


def _with_every_term():
    scenario = Scenario.parse({})
    for lever in (levers("herd")[term.lever] for term in MONEY_TERMS):
        scenario = lever.moved(scenario, lever.read(scenario) or lever.parameter.slider[1] / 3)
    return scenario


# Norway, with a price on each money term that starts at zero.
EVERY_TERM = _with_every_term()


def slider_value(parameter):
    if parameter.kind == "switch":
        return st.booleans()
    low, high = parameter.slider
    if parameter.kind == "whole":
        return st.integers(low, high)
    position = st.sampled_from([0, 1]) | st.integers(0, 1000).map(lambda step: step / 1000)
    if parameter.step is None:
        return position.map(lambda share: low * (high / low) ** share)
    return position.map(lambda share: low + (high - low) * share)


@st.composite
def scenarios(draw, model="herd", without=(), **given):
    definition = MODELS[model]
    names = [name for name in definition.parameters if not name.startswith(without or ("?",))]
    moved = draw(st.lists(st.sampled_from(names), max_size=14, unique=True))
    values = {name: draw(slider_value(definition.parameters[name])) for name in moved}
    return Scenario.parse(
        {
            "model": model,
            "preset": given.pop("preset", None) or draw(st.sampled_from(list(definition.presets))),
            "regime": given.pop("regime", None) or draw(st.sampled_from(definition.regimes)),
            "parameters": values | given,
        }
    )


@st.composite
def guarded_scenarios(draw, without=()):
    """Herd scenarios in areas of any size, with one safeguard or both, mostly within reach."""
    scenario = draw(scenarios(without=without))
    size = draw(st.sampled_from([20, 2000, scenario.values["female_density_scale"]]))
    ratio, floor = st.integers(8, 40).map(lambda tenths: tenths / 10), st.integers(1, 30)
    most, tenths = draw(st.tuples(ratio, st.none() | floor) | st.tuples(st.none(), floor))
    resized = levers("herd")["herd_size"].moved(scenario, size)
    return resized.changed(max_cows_per_bull=most, min_winter_herd=tenths and tenths * size / 10)
