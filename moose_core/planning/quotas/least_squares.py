"""The least sum of squared misses, within rules that hold and limits that give way at a price."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

import casadi
import numpy as np
from scipy.optimize import minimize

from moose_core.herd.solvers.nlp import building
from moose_core.messages import SolverError
from moose_core.planning.estimation.kalman import Array

# The first steps are always taken whole. The last is a tenth of an animal in a herd of a million.
_BOLD_STEPS, _MOST_STEPS, _LAST_STEP = 4, 80, 1e-7
_MOST_SLSQP_STEPS, _ROUGHLY, _CLOSELY = 400, 1e-7, 1e-12
_INPUTS, _OUTPUTS = casadi.conic_in(), casadi.conic_out()


class Terms(NamedTuple):
    """A problem at one point. The slopes have a column for each unknown."""

    misses: Array
    misses_slopes: Array
    room: Array  # within the limits, and negative beyond them
    room_slopes: Array


class Problem(NamedTuple):
    """No unknown may be negative. The cost should have a curvature near one."""

    terms: Callable[[Array], Terms]
    start: Array
    rules: Array  # each row, times the unknowns, is at least its `least`
    least: Array
    prices: Array  # of each limit, for each unit by which its worst row of room is negative
    rows_of_limits: Sequence[int]  # how many rows of room each limit has


def solved(problem: Problem) -> Array:
    """The best unknowns. Raises `SolverError` if no search converges."""
    # Beside the limits' prices, SLSQP's last steps are rounding noise that differs by processor.
    # Without them it stops within an animal or two. A closer stop would change saved plans.
    first = _by_gauss_newton(problem) if len(problem.prices) else _by_slsqp(problem, _ROUGHLY)
    others = (_by_slsqp(problem, tolerance) for tolerance in (_CLOSELY, _ROUGHLY))
    for best in chain([first], others):
        if best is not None:
            return best
    raise SolverError.failed_checks()


def _normals(problem: Problem) -> Array:
    """Of the rules and the room, by the unknowns and then how far each limit is passed.

    The room's slopes are left for the caller to fill in.
    """
    passing = np.eye(len(problem.prices)).repeat(np.array(problem.rows_of_limits, int), axis=0)
    rules, count = problem.rules.shape
    normals = np.zeros((rules + len(passing), count + len(problem.prices)), order="F")
    normals[:rules, :count], normals[rules:, count:] = problem.rules, passing
    return normals


def _by_gauss_newton(problem: Problem) -> Array | None:
    """Each step solves the problem with straight misses and limits. None unless the steps end."""
    (rules, count), normals = problem.rules.shape, _normals(problem)
    passing = normals[rules:, count:]
    point = np.append(problem.start, 0 * problem.prices)
    # The limits' curvature bears only on the steps, and makes each step's answer the only one.
    curvature = np.diag(np.append(0 * problem.start, problem.prices))
    slope, room, lowest = np.append(problem.start, problem.prices), np.empty(len(normals)), -point
    step, last, share = np.empty(len(point)), np.zeros(len(point)), 1.0
    buffer, run = _step_solver(*normals.shape).buffer()
    given = {"h": curvature, "g": slope, "a": normals.T, "lba": room, "lbx": lowest}
    given |= {"uba": np.full(len(room), np.inf), "ubx": np.full(len(point), np.inf)}
    for name, array in given.items():
        buffer.set_arg(_INPUTS.index(name), array.data)
    buffer.set_res(_OUTPUTS.index("x"), step.data)
    for steps in range(_MOST_STEPS):
        terms = problem.terms(point[:count])
        curvature[:count, :count] = 2 * terms.misses_slopes.T @ terms.misses_slopes
        slope[:count] = 2 * terms.misses @ terms.misses_slopes
        normals[rules:, :count], lowest[:] = terms.room_slopes, -point
        room[:rules] = problem.least - problem.rules @ point[:count]
        room[rules:] = -terms.room - passing @ point[count:]
        run()
        if buffer.ret() or not buffer.stats()["success"] or not np.isfinite(step).all():
            return None
        if abs(step).max() < _LAST_STEP:
            return np.maximum(point + step, 0.0)[:count]
        # Far from the goal, whole steps can swing to and fro for ever.
        swings = steps >= _BOLD_STEPS and step @ last < 0 and step @ step > last @ last / 4
        share = share / 2 if swings else min(1.2 * share, 1.0)
        point, last = np.maximum(point + share * step, 0.0), step.copy()
    return None


@lru_cache(maxsize=64)
def _step_solver(rows: int, columns: int) -> casadi.Function:
    shapes = {
        "h": casadi.Sparsity.dense(columns, columns),
        "a": casadi.Sparsity.dense(rows, columns),
    }
    options = {"error_on_fail": False, "daqp": {"primal_tol": 1e-10}}
    with building():
        return casadi.conic("step", "daqp", shapes, options)


def _by_slsqp(problem: Problem, tolerance: float) -> Array | None:
    """None unless it reports that it has converged."""
    (rules, count), normals, prices = problem.rules.shape, _normals(problem), problem.prices
    remembered = lru_cache(maxsize=1)(lambda unknowns: problem.terms(np.frombuffer(unknowns)))

    def terms(point: Array) -> Terms:
        return remembered(point[:count].tobytes())

    def cost(point: Array) -> float:
        misses = terms(point).misses
        return float(misses @ misses + prices @ point[count:])

    def slope(point: Array) -> Array:
        return np.append(2 * terms(point).misses @ terms(point).misses_slopes, prices)

    def room(point: Array) -> Array:
        within_limits = terms(point).room + normals[rules:, count:] @ point[count:]
        return np.append(problem.rules @ point[:count] - problem.least, within_limits)

    def room_slopes(point: Array) -> Array:
        normals[rules:, :count] = terms(point).room_slopes
        return normals

    constraint: Any = {"type": "ineq", "fun": room, "jac": room_slopes}
    best = minimize(
        cost,
        np.append(problem.start, 0 * prices),
        jac=slope,
        method="SLSQP",
        bounds=[(0, None)] * normals.shape[1],
        constraints=[constraint] if len(normals) else [],
        options={"maxiter": _MOST_SLSQP_STEPS, "ftol": tolerance},
    )
    return np.maximum(best.x[:count], 0.0) if best.success else None
