import csv

import pytest

from moose_core import Scenario
from moose_core.herd.parameters import HERD
from moose_core.herd.prices_2024 import SOURCES, carried_forward
from moose_core.levers import parameter_for


def test_exactly_the_values_that_differ_from_the_papers_have_a_source_of_their_own():
    papers, newer = HERD.presets["norway"], HERD.presets["norway-2024"]
    assert {name for name in papers if papers[name] != newer[name]} == SOURCES.keys()
    assert Scenario.parse({}).preset == "norway"


def test_damage_costs_follow_the_consumer_price_index(shared_dir):
    with (shared_dir / "reference" / "price_levels.csv").open(encoding="utf-8") as file:
        index = {row["year"]: float(row["cpi_norway"]) for row in csv.DictReader(file)}
    assert carried_forward(index["2007"]) == pytest.approx(index["2024"])
    newer = HERD.presets["norway-2024"]["traffic_cost_female"]
    assert newer == pytest.approx(1900 * index["2024"] / index["2007"], abs=5)


@pytest.mark.parametrize(
    ("preset", "lever", "source"),
    [
        ("norway", "traffic_cost", "Cost-benefit paper, Table 1"),
        ("norway-2024", "traffic_cost", "carried forward from 2007 to 2024"),
        ("norway-2024", "meat_price", "Statskog"),
        ("norway-2024", "max_fertility", "Cost-benefit paper, Table 1"),
        ("district", "traffic_cost", "Not in the trophy paper"),
    ],
)
def test_a_slider_names_the_source_of_the_preset_in_use(preset, lever, source):
    assert source in str(parameter_for(Scenario.parse({"preset": preset}), lever).source)
