"""A program written against a release keeps working."""

import json
from pathlib import Path

import pytest

from moose_core import solve
from tests.released.interface import described

# Each form that a name has had, once, under the last release that had it.
RELEASED = {
    (path, str(then)): pytest.param(path, then, id=f"{file.parent.name}:{path}")
    for file in sorted(Path(__file__).parent.glob("*/python.json"))
    for path, then in json.loads(file.read_bytes()).items()
}.values()


@pytest.mark.parametrize(("path", "then"), [*RELEASED])
def test_a_released_name_keeps_its_arguments_and_attributes(path, then):
    now = described(path)
    assert set(then.get("attributes", ())) <= set(now.get("attributes", ()))
    assert now.get("unpacks_to") == then.get("unpacks_to")
    before, after = then.get("arguments", []), now.get("arguments", [])
    in_order = [argument for argument in before if not argument.startswith("*")]
    assert after[: len(in_order)] == in_order
    assert set(before) <= set(after)
    assert [added for added in after if added not in before and "=" not in added] == []


def test_results_still_behave_as_tuples():
    state = solve({"regime": "LOF"})
    hunting, browsing, traffic, surplus, objective = state.accounts
    assert (surplus, objective) == (hunting - browsing - traffic, hunting - browsing)
    assert state.accounts._replace(surplus=1)._asdict()["surplus"] == 1
    assert state.stock + state.harvest == (*state.stock, *state.harvest)
