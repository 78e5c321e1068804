"""Each of Sensitivity's answers names the parameters that it speaks of."""

import pytest

from moose_ui.link import DEFAULTS
from moose_ui.views import sensitivity

HERD, _TROPHY, MIGRATION = DEFAULTS.values()


def named(scenario, lever):
    return f"“{sensitivity.parameter_of(scenario, lever).label}”"


@pytest.mark.parametrize(
    ("scenario", "lever", "span", "words"),
    [
        (HERD, "meat_price", (20, 150), "switches"),
        (HERD, "meat_price", (75, 76), "whole range"),
        (MIGRATION.under("winter"), "winter_price", (3000, 9000), "switches"),
        (MIGRATION, "migration_rate", (0.2, 0.21), "whole range"),
    ],
)
def test_one_parameter(scenario, lever, span, words):
    sentence, _chart = sensitivity.sweep(scenario, lever, "harvest", span)
    assert named(scenario, lever) in sentence and words in sentence


@pytest.mark.parametrize(
    ("scenario", "lever", "span", "words"),
    [
        (HERD, "meat_price", (60, 150), "worst case"),
        (HERD.under("LO"), "traffic_cost", (0, 3000), "costs nothing"),
        (MIGRATION, "migration_rate", (0, 0.5), "worst case"),
    ],
)
def test_being_wrong(scenario, lever, span, words):
    sentence, _chart = sensitivity.being_wrong(scenario, lever, span)
    assert named(scenario, lever) in sentence and words in sentence


@pytest.mark.parametrize(("scenario", "result"), [(HERD, "surplus"), (MIGRATION, "profit")])
def test_what_matters_most(scenario, result):
    sentence, chart = sensitivity.tornado(scenario, result, 0.1)
    longest_bar = chart.figure.x.categories[0]
    assert sentence.startswith(f"“{longest_bar.rsplit(' (', 1)[0]}” matters most")


@pytest.mark.parametrize(
    ("scenario", "across", "up"),
    [(HERD, "meat_price", "traffic_cost"), (MIGRATION, "migration_rate", "autumn_price")],
)
def test_the_policy_map(scenario, across, up):
    axes = (sensitivity.parameter_of(scenario, lever) for lever in (across, up))
    sentence = sensitivity.map_answer(*axes, "Cows", 0.5)
    assert named(scenario, across) in sentence and named(scenario, up) in sentence
