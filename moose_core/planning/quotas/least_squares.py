"""Nonlinear least squares with hard and soft constraints.

    minimise    |r(x)|² + Σ p_k·v_k     over x ≥ 0 and the violations v ≥ 0
    subject to  A·x ≥ b                 the hard constraints
                s_k(x) + v_k ≥ 0        in each row of slack of the soft constraint k

With soft constraints it takes Gauss-Newton steps, each a quadratic program for DAQP. Without
them, or if the steps do not converge, it uses SLSQP. The answer is a local optimum.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

import casadi
import numpy as np
from scipy.optimize import minimize

from moose_core.herd.solvers.nlp import BUILD_LOCK
from moose_core.messages import SolverError
from moose_core.planning.estimation.kalman import Array

# The first steps are always taken whole. The last is a tenth of an animal in a herd of a million.
_FULL_STEPS, _MOST_STEPS, _LAST_STEP = 4, 80, 1e-7
_MOST_SLSQP_STEPS, _LOOSE, _TIGHT = 400, 1e-7, 1e-12
_INPUTS, _OUTPUTS = casadi.conic_in(), casadi.conic_out()


class Linearisation(NamedTuple):
    """r and s at one point. Each Jacobian has a column for each unknown."""

    residuals: Array
    jacobian: Array
    slack: Array  # negative where a soft constraint is violated
    slack_jacobian: Array


class Problem(NamedTuple):
    """The problem above. Scale it so that the cost has a curvature near one."""

    linearise: Callable[[Array], Linearisation]
    start: Array
    hard_rows: Array  # A
    hard_bounds: Array  # b
    penalties: Array  # p
    soft_rows: Sequence[int]  # how many rows of slack each soft constraint has


def solved(problem: Problem) -> Array:
    """The best unknowns. Raises `SolverError` if no search converges."""
    # Beside the penalties, SLSQP's last steps are rounding noise that differs by processor.
    # Without them it stops within an animal or two. A closer stop would change saved plans.
    first = _by_gauss_newton(problem) if len(problem.penalties) else _by_slsqp(problem, _LOOSE)
    others = (_by_slsqp(problem, tolerance) for tolerance in (_TIGHT, _LOOSE))
    for best in chain([first], others):
        if best is not None:
            return best
    raise SolverError.failed_checks()


def _constraint_matrix(problem: Problem) -> Array:
    """The constraints' Jacobian in (x, v), with that of s(x) left for the caller to fill in."""
    violations = np.eye(len(problem.penalties)).repeat(np.array(problem.soft_rows, int), axis=0)
    hard, count = problem.hard_rows.shape
    matrix = np.zeros((hard + len(violations), count + len(problem.penalties)), order="F")
    matrix[:hard, :count], matrix[hard:, count:] = problem.hard_rows, violations
    return matrix


def _by_gauss_newton(problem: Problem) -> Array | None:
    """Each step solves the problem with r and s linearised. None unless the steps converge."""
    (hard, count), matrix = problem.hard_rows.shape, _constraint_matrix(problem)
    violations = matrix[hard:, count:]
    point = np.append(problem.start, 0 * problem.penalties)
    # The violations' curvature bears only on the steps, and makes each of them unique.
    hessian = np.diag(np.append(0 * problem.start, problem.penalties))
    gradient = np.append(problem.start, problem.penalties)
    needed, lowest = np.empty(len(matrix)), -point
    step, last, length = np.empty(len(point)), np.zeros(len(point)), 1.0
    buffer, run = _step_solver(*matrix.shape).buffer()
    given = {"h": hessian, "g": gradient, "a": matrix.T, "lba": needed, "lbx": lowest}
    given |= {"uba": np.full(len(needed), np.inf), "ubx": np.full(len(point), np.inf)}
    for name, array in given.items():
        buffer.set_arg(_INPUTS.index(name), array.data)
    buffer.set_res(_OUTPUTS.index("x"), step.data)
    for steps in range(_MOST_STEPS):
        here = problem.linearise(point[:count])
        hessian[:count, :count] = 2 * here.jacobian.T @ here.jacobian
        gradient[:count] = 2 * here.residuals @ here.jacobian
        matrix[hard:, :count], lowest[:] = here.slack_jacobian, -point
        needed[:hard] = problem.hard_bounds - problem.hard_rows @ point[:count]
        needed[hard:] = -here.slack - violations @ point[count:]
        run()
        if buffer.ret() or not buffer.stats()["success"] or not np.isfinite(step).all():
            return None
        if abs(step).max() < _LAST_STEP:
            return np.maximum(point + step, 0.0)[:count]
        # Far from the goal, full steps can oscillate for ever.
        oscillates = steps >= _FULL_STEPS and step @ last < 0 and step @ step > last @ last / 4
        length = length / 2 if oscillates else min(1.2 * length, 1.0)
        point, last = np.maximum(point + length * step, 0.0), step.copy()
    return None


@lru_cache(maxsize=64)
def _step_solver(rows: int, columns: int) -> casadi.Function:
    dense = casadi.Sparsity.dense
    shapes = {"h": dense(columns, columns), "a": dense(rows, columns)}
    options = {"error_on_fail": False, "daqp": {"primal_tol": 1e-10}}
    with BUILD_LOCK:
        return casadi.conic("step", "daqp", shapes, options)


def _by_slsqp(problem: Problem, tolerance: float) -> Array | None:
    """None unless it reports that it has converged."""
    (hard, count), matrix = problem.hard_rows.shape, _constraint_matrix(problem)
    remembered = lru_cache(maxsize=1)(lambda unknowns: problem.linearise(np.frombuffer(unknowns)))

    def linearise(point: Array) -> Linearisation:
        return remembered(point[:count].tobytes())

    def cost(point: Array) -> float:
        residuals = linearise(point).residuals
        return float(residuals @ residuals + problem.penalties @ point[count:])

    def gradient(point: Array) -> Array:
        here = linearise(point)
        return np.append(2 * here.residuals @ here.jacobian, problem.penalties)

    def slack(point: Array) -> Array:
        within_limits = linearise(point).slack + matrix[hard:, count:] @ point[count:]
        return np.append(problem.hard_rows @ point[:count] - problem.hard_bounds, within_limits)

    def slack_jacobian(point: Array) -> Array:
        matrix[hard:, :count] = linearise(point).slack_jacobian
        return matrix

    constraint: Any = {"type": "ineq", "fun": slack, "jac": slack_jacobian}
    best = minimize(
        cost,
        np.append(problem.start, 0 * problem.penalties),
        jac=gradient,
        method="SLSQP",
        bounds=[(0, None)] * matrix.shape[1],
        constraints=[constraint] if len(matrix) else [],
        options={"maxiter": _MOST_SLSQP_STEPS, "ftol": tolerance},
    )
    return np.maximum(best.x[:count], 0.0) if best.success else None
