"""A first-order divided-difference Kalman filter (DD1), with a smoother.

The model has a state x of n numbers, and an observation z of k numbers:

    x' = f(x) + w,   w ~ N(0, Q)
    z  = h(x) + v,   v ~ N(0, R)         Q and R are diagonal

`transform` carries a belief N(μ, P) through g, which is f or h, without derivatives. With
P = S·Sᵀ, the columns s_j of S, and d = √3:

    D_j = (g(μ + d·s_j) − g(μ − d·s_j)) / 2d
    mean = g(μ)      covariance = D·Dᵀ + noise      cross = S·Dᵀ

`update` learns from z, given its expected mean ẑ and covariance V:

    G = cross · V⁻¹      μ ← μ + G·(z − ẑ)      P ← P − G·crossᵀ

Our own addition is that an innovation of more than `outlier_at` standard deviations first has its
variance in V raised until it is exactly that many.

`smooth` revises a year by the next one's predicted (μ⁻, P⁻) and smoothed (μˢ, Pˢ) beliefs:

    J = cross · (P⁻)⁻¹      μ ← μ + J·(μˢ − μ⁻)      P ← P + J·(Pˢ − P⁻)·Jᵀ

A mean has the shape (..., n), a covariance (..., n, n) and a cross covariance (..., n, k).
Leading axes are independent problems.

References:
    Nørgaard, Poulsen and Ravn (2000), "New developments in state estimation for nonlinear
    systems", Automatica 36(11), 1627–1638.
    Rauch, Tung and Striebel (1965), "Maximum likelihood estimates of linear dynamic systems",
    AIAA Journal 3(8), 1445–1450.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# Takes states as columns and gives its results as columns.
Equations = Callable[[Array], Array]

_INTERVAL = np.sqrt(3.0)  # the spread of points that matches a normal's fourth moment
_JITTER = 1e-10


class Belief(NamedTuple):
    """A normal distribution over n numbers.

    Attributes:
        mean: An array of shape (n,).
        covariance: An array of shape (n, n).
    """

    mean: Array
    covariance: Array

    @property
    def variance(self) -> Array:
        """The covariance's diagonal."""
        return np.diagonal(self.covariance, axis1=-2, axis2=-1)

    def root(self) -> Array:
        """The lower triangular S with S·Sᵀ equal to the covariance."""
        jitter = _JITTER * np.eye(self.mean.shape[-1])
        return np.linalg.cholesky(self.covariance + jitter).astype(np.float64, copy=False)


def transform(belief: Belief, equations: Equations, noise: Array) -> tuple[Belief, Array]:
    """The results with independent noise of that variance, and their covariance with the state."""
    root, centre = belief.root(), belief.mean[..., None]
    size = root.shape[-1]
    results = equations(
        np.concatenate([centre, centre + _INTERVAL * root, centre - _INTERVAL * root], axis=-1)
    )
    differences = (results[..., 1 : size + 1] - results[..., size + 1 :]) / (2 * _INTERVAL)
    covariance = differences @ differences.mT + _diagonal(noise)
    return Belief(results[..., 0], covariance), root @ differences.mT


def update(
    belief: Belief, expected: Belief, cross: Array, observed: Array, outlier_at: float
) -> Belief:
    """Learn from observations. NaN is unobserved, and an outlier is given less weight."""
    known = ~np.isnan(observed)
    innovation = np.where(known, observed - expected.mean, 0.0)
    inflation = np.maximum(innovation**2 / outlier_at**2 - expected.variance, 0.0)
    both_known = known[..., :, None] & known[..., None, :]
    covariance = expected.covariance * both_known + _diagonal(inflation + ~known)
    cross = cross * known[..., None, :]
    gain = np.linalg.solve(covariance, cross.mT).mT
    remaining = belief.covariance - gain @ cross.mT
    return Belief(belief.mean + (gain @ innovation[..., None])[..., 0], _symmetric(remaining))


def smooth(filtered: Belief, predicted: Belief, cross: Array, later: Belief) -> Belief:
    """One Rauch-Tung-Striebel step: revise a year by what the later years showed."""
    jitter = _JITTER * np.eye(cross.shape[-1])
    gain = np.linalg.solve(predicted.covariance + jitter, cross.mT).mT
    mean = filtered.mean + (gain @ (later.mean - predicted.mean)[..., None])[..., 0]
    covariance = filtered.covariance + gain @ (later.covariance - predicted.covariance) @ gain.mT
    return Belief(mean, _symmetric(covariance))


def _diagonal(values: Array) -> Array:
    return values[..., None] * np.eye(values.shape[-1])


def _symmetric(matrix: Array) -> Array:
    return (matrix + matrix.mT) / 2
