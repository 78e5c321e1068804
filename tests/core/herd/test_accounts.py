"""What holds for every money term, and for the table of them."""

import copy
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moose_core import solve
from moose_core.herd import norway
from moose_core.herd.accounts import MONEY_TERMS, yearly_accounts
from moose_core.herd.model import HerdModel
from moose_core.herd.parameters import HERD, rescaled
from moose_core.herd.stages import Stages
from moose_core.levers import levers
from tests.core.herd import paper
from tests.strategies import EVERY_TERM, scenarios


def accounts_of(scenario, factor=1):
    scale = Stages(*[factor] * 4)
    stock, harvest = norway.HERD.times(scale), norway.HARVEST.times(scale)
    return yearly_accounts(HerdModel.of(scenario), stock, harvest)


@pytest.mark.parametrize("term", MONEY_TERMS, ids=lambda term: term.name)
def test_a_term_names_its_regimes_and_a_lever_that_moves_it(term):
    assert set(term.regimes) <= set(HERD.regimes)
    without = levers("herd")[term.lever].moved(EVERY_TERM, 0)
    assert getattr(accounts_of(without), term.name) < getattr(accounts_of(EVERY_TERM), term.name)


@settings(max_examples=60)
@given(scenarios(without=("uniform",)))
def test_the_terms_make_the_surplus_and_the_counted_ones_the_objective(scenario):
    accounts = accounts_of(scenario)
    gains = {term: term.sign * getattr(accounts, term.name) for term in MONEY_TERMS}
    counted = [gain for term, gain in gains.items() if scenario.regime in term.regimes]
    assert (accounts.surplus, accounts.objective) == pytest.approx(
        (sum(gains.values()), sum(counted))
    )


@pytest.mark.parametrize("regime", HERD.regimes)
def test_every_term_agrees_with_the_independent_equations(regime):
    rates = [shot / present for shot, present in zip(norway.HARVEST, norway.HERD, strict=True)]
    expected = paper.objective(EVERY_TERM.values, regime, norway.HERD, rates)
    assert accounts_of(EVERY_TERM.under(regime)).objective == pytest.approx(expected)


@given(st.floats(0.01, 10))
def test_every_term_grows_in_step_with_the_area(factor):
    whole = EVERY_TERM.changed(effort_cost=50, browsing_convexity_male=0.05)
    resized = whole.changed(**rescaled(whole.values, factor * whole.values["female_density_scale"]))
    expected = accounts_of(whole).map(lambda amount: factor * amount)
    assert accounts_of(resized, factor).to_dict() == pytest.approx(expected.to_dict())


def test_every_term_survives_copying_and_reaches_the_json():
    state = solve(EVERY_TERM)
    amounts = state.accounts.to_dict()
    assert all(amounts[term.name] > 0 for term in MONEY_TERMS)
    assert amounts.items() <= state.to_dict().items()
    for twin in (copy.deepcopy(state.accounts), pickle.loads(pickle.dumps(state.accounts))):
        assert twin.to_dict() == amounts
    assert state.accounts._replace(surplus=0).to_dict() == amounts | {"surplus": 0}
