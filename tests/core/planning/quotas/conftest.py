import pytest

from moose_core.planning import opening_plan
from tools.herd_simulator import HARD_CASES, simulate_area


@pytest.fixture(scope="session")
def opening(example):
    return opening_plan(example)


@pytest.fixture(scope="session")
def hard_hunted():
    """An area that shoots so much of its herd that fixed quotas are a risk."""
    return simulate_area(2, conditions=HARD_CASES["30% shot"]).records


@pytest.fixture(scope="session")
def says():
    """Whether any of a result's notes has these words."""
    return lambda result, words: any(words in str(note) for note in result.notes)
