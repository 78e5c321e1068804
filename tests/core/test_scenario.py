import contextlib
import json
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moose_core import InputError, SolverError, solve
from moose_core.scenario import MODELS, Scenario
from tests.strategies import scenarios

DEARER = {"format": 1, "name": "Dyrere kjøtt", "model": "herd", "parameters": {"meat_price": 90}}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{"parameters": {"meat_prise": 1}}', "Did you mean “meat_price”"),
        (b'{"parameters": {"meat_price": -1}}', "between 0 and 10,000, not -1"),
        (b'{"parameters": {"meat_price": NaN}}', "finite"),
        (b'{"parameters": {"meat_price": 1' + b"0" * 5000 + b"}}", "finite"),
        (b'{"parameters": {"meat_price": "90"}}', 'a number, not "90"'),
        (b'{"parameters": {"meat_price": true}}', "a number, not true"),
        (b'{"parameters": {"meat_price": null}}', "a number, not null"),
        (b'{"parameters": {"calf_rule": 1}}', "true or false"),
        (b'{"parameters": {"years": 2.5}}', "whole number"),
        (b'{"parameters": {"years": 2, "years": 3}}', "years more than once"),
        (b'{"parameters": []}', "object of names"),
        (b'{"regime": "om"}', "Did you mean “OM”"),
        (b'{"model": "migration", "preset": "norway"}', "swe-nor"),
        (b'{"paramters": {}}', "Did you mean “parameters”"),
        (b'{"name": 5}', "name must be a text"),
        (b'{"format": 2, "novelty": 1}', "newer format"),
        (b'{"format": "1"}', "format must be"),
        (b'{"kind": "plan"}', "quota plan"),
        (b'{\n"model": }', "line 2, column 10"),
        (b"[]", "JSON object"),
        (b"[" * 100_000, "nested"),
        (b" ", "empty"),
        ('{"name": "ø"}'.encode("cp1252"), "Save it as UTF-8"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_bad_scenario_gets_one_clear_message(content, message):
    with pytest.raises(InputError, match=message) as raised:
        Scenario.from_json(content)
    assert "\n" not in str(raised.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_scenario_saved_on_windows_opens(encoding):
    text = json.dumps(DEARER, ensure_ascii=False, indent=1).replace("\n", "\r\n")
    scenario = Scenario.from_json(text.encode(encoding))
    assert (scenario.name, scenario.values["meat_price"]) == ("Dyrere kjøtt", 90)


@given(scenarios() | scenarios("migration"))
def test_a_saved_scenario_opens_whole(scenario):
    assert Scenario.from_json(json.dumps(scenario.to_dict()).encode()) == scenario
    assert pickle.loads(pickle.dumps(scenario)).values == scenario.values


def test_presets_are_within_their_own_sliders():
    for definition in MODELS.values():
        for preset in definition.presets.values():
            assert preset.keys() == definition.parameters.keys()
            for name, value in preset.items():
                low, high = definition.parameters[name].slider
                assert value is None or low <= value <= high, name


anything = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=4), inner),
    max_leaves=4,
)


@settings(max_examples=300)
@given(st.dictionaries(st.sampled_from([*DEARER, "preset", "regime"]), anything), st.binary())
def test_any_document_is_read_or_refused(document, noise):
    for content in (json.dumps(document).encode(), noise):
        with contextlib.suppress(InputError):
            assert Scenario.from_json(content).model in MODELS


@st.composite
def extreme_scenarios(draw):
    model = draw(st.sampled_from(list(MODELS)))
    declared = MODELS[model].parameters
    values = {
        name: draw(
            st.booleans()
            if declared[name].kind == "switch"
            else st.sampled_from(declared[name].limits)
        )
        for name in draw(st.lists(st.sampled_from(list(declared)), max_size=5))
    }
    regime = draw(st.sampled_from(MODELS[model].regimes))
    return {"model": model, "regime": regime, "parameters": values}


@settings(max_examples=300)
@given(extreme_scenarios())
def test_the_hard_limits_give_numbers_or_a_message(scenario):
    with contextlib.suppress(InputError, SolverError):
        assert "NaN" not in json.dumps(solve(scenario).to_dict(), allow_nan=False)
