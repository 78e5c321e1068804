"""The compiled objective, against the equations that the futures run on."""

from dataclasses import replace

import numpy as np
import pytest

from moose_core.herd.stages import Stages
from moose_core.planning import TypedHerd, opening_plan
from moose_core.planning.quotas.futures import autumn_after, project
from moose_core.planning.quotas.limits import mix_shifts
from moose_core.planning.quotas.objective import (
    CEILING_ROW,
    FLOOR_ROW,
    MIX_ROWS,
    SLACK_ROWS,
    InitialConditions,
    YearTargets,
    compiled_objective,
)
from moose_core.planning.quotas.starting_herd import starting_herd_of

TYPED = opening_plan(TypedHerd((270, 200, 400, 110), (50, 56, 50, 66)))
LAST = Stages(50, 56, 50, 66)
TARGETS = YearTargets(
    weight=2, herd=700, balance=2, balance_weight=1, most_balance=1.5, most_balance_weight=9,
    rebound_weight=100, mix=LAST, highest_rate=0.5, most_mix_change=0.2, ceiling=2.5, floor=300,
)  # fmt: skip


@pytest.fixture(params=["typed", "fitted", "closed"])
def starting(request, opening):
    plan = TYPED if request.param == "typed" else replace(opening, closed=request.param == "closed")
    return starting_herd_of(replace(plan, predator_losses=15))


def compiled(starting, years):
    initial = InitialConditions(autumn_after(starting, ()), LAST, LAST, staying_weight=10)
    return compiled_objective(
        starting.dynamics, starting.yearling_male_share, initial, [TARGETS] * years
    )


@pytest.mark.parametrize("years", [1, 3, 5])
@pytest.mark.parametrize("most", [60, 160])  # the larger quotas run some stages short
def test_the_slack_is_that_of_the_central_path(starting, years, most):
    quotas = np.random.default_rng(years).uniform(5, most, (years, 4))
    _, slack = compiled(starting, years)(quotas.ravel())
    slack = slack[:, 0].reshape(years, SLACK_ROWS)
    hunts = project(starting, [*map(Stages._make, quotas)])
    for row, hunt, last, quota in zip(slack, hunts, [LAST, *quotas], quotas, strict=False):
        same, shift = mix_shifts(np.array(last), quota)
        allowed = 0.2 * same + 0.5
        assert row[MIX_ROWS] == pytest.approx([*(allowed - shift), *(allowed + shift)])
        assert row[FLOOR_ROW] == pytest.approx(hunt.after.herd.total - 300)
        assert (row[CEILING_ROW] > 0) == (hunt.after.cows_per_bull < 2.5)


def test_the_jacobian_is_that_of_the_values(starting):
    def rows(quotas):
        return np.vstack(with_jacobian(quotas))

    with_jacobian, quotas = compiled(starting, 4), np.random.default_rng(0).uniform(5, 90, 16)
    differences = [rows(quotas + nudge) - rows(quotas - nudge) for nudge in 1e-4 * np.eye(16)]
    expected = np.array(differences)[..., 0].T / 2e-4
    np.testing.assert_allclose(rows(quotas)[:, 1:], expected, atol=1e-5)


def test_numbers_that_overflow_are_an_error_and_no_answer(starting):
    with pytest.raises(FloatingPointError):
        compiled(starting, 2)(np.full(8, 1e308))
