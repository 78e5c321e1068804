import numpy as np
import pytest

from moose_core.planning.estimation import kalman

BELIEF = kalman.Belief(np.array([1.0, 2.0]), np.array([[4.0, 1.0], [1.0, 2.0]]))


def updated(observed, outlier_at=100.0):
    expected, cross = kalman.transform(BELIEF, lambda columns: columns, np.ones(2))
    return kalman.update(BELIEF, expected, cross, np.array(observed), outlier_at)


def test_a_linear_update_is_the_textbook_one_and_skips_what_is_unobserved():
    after = updated([6.0, np.nan])
    assert after.mean == pytest.approx([5.0, 3.0])
    assert after.covariance == pytest.approx(np.array([[0.8, 0.2], [0.2, 1.8]]))


def test_a_wild_observation_moves_the_belief_less_than_a_plausible_one():
    assert 1 < updated([1000.0, np.nan], 3).mean[0] < updated([6.0, np.nan], 3).mean[0]


def test_smoothing_a_state_that_cannot_change_gives_the_later_belief():
    later = updated([6.0, 0.0])
    smoothed = kalman.smooth(BELIEF, BELIEF, BELIEF.covariance, later)
    assert smoothed.mean == pytest.approx(later.mean)
    assert smoothed.covariance == pytest.approx(later.covariance)
