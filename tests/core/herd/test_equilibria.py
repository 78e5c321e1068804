import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from moose_core.herd import norway
from moose_core.herd.equilibria import equilibria
from moose_core.herd.isoclines import female_isocline, male_isocline
from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages
from moose_core.scenario import Scenario
from tests.core.herd import paper
from tests.strategies import scenarios

NORWAY = HerdModel.of(Scenario.parse({})).biology
rates = st.builds(Stages, *(st.floats(0, top) for top in (0.5, 0.5, 0.25, 0.99)))


def test_current_has_a_stable_herd_and_a_tipping_point():
    upper, lower = equilibria(NORWAY, norway.HARVEST_RATES)
    assert (round(upper.stock.female), upper.stable, upper.tipping_point) == (65_617, True, False)
    assert (round(lower.stock.female), lower.stable, lower.tipping_point) == (14_283, False, True)


def test_harder_rates_leave_no_equilibrium():
    assert equilibria(NORWAY, norway.HARVEST_RATES._replace(female=0.25)) == []


@given(scenarios(without=("fixed",)), rates)
def test_every_equilibrium_is_found_and_rests(scenario, rates):
    values = scenario.values
    found = equilibria(HerdModel.of(scenario).biology, rates)
    for equilibrium in found:
        after = paper.next_stock(values, equilibrium.stock, rates)
        assert after == pytest.approx(equilibrium.stock, rel=1e-6)
    females = np.geomspace(1e-3, 1e9, 20_000)
    ratio = np.divide(*(1 - values["survival_adult"] * (1 - h) for h in rates[2:]))
    growth = female_and_male_growth(values, rates, females, ratio * females)[0]
    assert len(found) >= np.count_nonzero(np.diff(np.sign(growth)))


def female_and_male_growth(values, rates, females, males):
    calves = paper.calves(values, females, males)
    yearlings = values["survival_calf"] * (1 - rates.calf) * calves
    after = paper.next_stock(values, (calves, yearlings, females, males), rates)
    return after[2] - females, after[3] - males


@given(scenarios(without=("fixed",)), rates)
def test_a_sex_rests_along_its_isocline(scenario, rates):
    biology = HerdModel.of(scenario).biology
    size = 3 * biology.female_density_scale
    for sex, isocline in enumerate((female_isocline, male_isocline)):
        curve = isocline(biology, rates, size)
        growth = female_and_male_growth(scenario.values, rates, curve.females, curve.males)[sex]
        assert np.all(np.abs(growth) < 1e-6 * size)
