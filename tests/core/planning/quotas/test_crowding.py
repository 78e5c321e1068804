from dataclasses import replace
from pathlib import Path

import pytest

from moose_core import Stages
from moose_core.planning import Plan, TypedHerd, make_plan, open_plan


def goal_of(herd, **typed):
    return make_plan(Plan(TypedHerd(Stages(*map(round, herd)), **typed))).goal


def test_a_saved_herd_that_is_at_its_goal_keeps_it():
    plan = open_plan((Path(__file__).parents[3] / "cases" / "herd_at_its_goal.json").read_bytes())
    assert make_plan(plan).goal.winter_herd == pytest.approx(780, rel=0.02)


@pytest.mark.parametrize("calves", [130, 220, 280, 400])
@pytest.mark.parametrize("bulls", [70, 200])
def test_any_herd_that_reaches_its_goal_keeps_it(calves, bulls):
    first = goal_of((calves, 160, 330, bulls))
    assert goal_of(first.optimum.stock).winter_herd == pytest.approx(first.winter_herd, rel=0.03)


def test_crowding_that_the_user_has_set_is_kept():
    herd = TypedHerd(Stages(300, 160, 330, 90))
    assert herd.infers_crowding
    assert not replace(herd, crowding=0.7).infers_crowding
    scenario = make_plan(Plan(replace(herd, crowding_from_calves=False))).scenario
    assert scenario.values["female_density_scale"] == pytest.approx(330 / 0.82, rel=1e-3)
