"""One year of the herd as terms of a nonlinear program, and safe use of compiled programs.

The unknowns are the spring herd and the animals left after the hunt, in units of K. Every
constraint but recruitment is then linear.
"""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import casadi
import numpy as np
from numpy.typing import NDArray

from moose_core.deadline import seconds_left
from moose_core.herd.accounts import yearly_accounts
from moose_core.herd.model import HerdModel, Rules
from moose_core.herd.safeguards import margins, shortfall_scale
from moose_core.herd.stages import STAGES, WINTERED_STAGES, Stages, Wintered
from moose_core.messages import BusyError
from moose_core.quantity import Quantity

Vector = NDArray[np.float64]
STATES = len(WINTERED_STAGES)
UNKNOWNS = STATES + len(STAGES)
# Where the spring herd, and each stage's animals left or share shot, stand in a year's unknowns.
SPRING, HUNT = slice(STATES), slice(STATES, UNKNOWNS)

# IPOPT's linear solver keeps global state: two threads in it at once corrupt the heap, even
# with separate solver objects.
_IPOPT_LOCK = threading.Lock()
# Hold while making symbols: CasADi shares nodes between expressions.
BUILD_LOCK = threading.RLock()
_INPUTS, _OUTPUTS = casadi.nlpsol_in(), casadi.nlpsol_out()


class YearTerms(NamedTuple):
    """One year's objective in NOK, next spring's herd, and constraints (= 0, ≥ 0) by name."""

    objective: Quantity
    next_spring: Quantity
    equalities: dict[str, Quantity]
    inequalities: dict[str, Quantity]


class Solution(NamedTuple):
    """A solver's optimum, with each constraint's Lagrange multipliers under its name."""

    unknowns: Vector
    multipliers: Mapping[str, Vector]
    cost: float


def symbolic_model(rules: Rules, names: Sequence[str]) -> tuple[HerdModel, Quantity]:
    """The model with a symbol for each of these numbers, and those symbols as one vector."""
    symbols = casadi.SX.sym("numbers", len(names))
    return HerdModel.build(rules, dict(zip(names, casadi.vertsplit(symbols), strict=True))), symbols


def year_terms(
    model: HerdModel,
    unknowns: Quantity,
    *,
    in_rates: bool = False,
    allowed_shortfalls: Mapping[str, Quantity] | None = None,
) -> YearTerms:
    """`in_rates` makes the last four unknowns harvest rates, which suits a herd that dies out.

    `allowed_shortfalls` are the shares by which each safeguard may be missed.
    """
    stock = model.biology.calve(Wintered(*casadi.vertsplit(unknowns[SPRING] * model.size)))
    chosen = Stages(*casadi.vertsplit(unknowns[HUNT]))
    if in_rates:
        harvest = chosen.times(stock)
        taken, whole = chosen, Stages(1, 1, 1, 1)
    else:
        whole = Stages._make(present / model.size for present in stock)
        taken = whole.minus(chosen)
        harvest = Stages._make(share * model.size for share in taken)
    rules = model.rules
    lowest, highest = model.by_stage("lowest_rate"), model.by_stage("highest_rate")
    equalities, inequalities = {}, {}
    for stage, is_fixed, shot, present, least, most in zip(
        STAGES, rules.fixed, taken, whole, lowest, highest, strict=True
    ):
        if is_fixed:
            equalities[f"fixed_rate_{stage}"] = shot - least * present
        elif rules.uniform and stage != "female":
            equalities[f"same_rate_{stage}"] = shot - taken.female / whole.female * present
        else:
            inequalities[f"highest_rate_{stage}"] = most * present - shot
            # The cow-calf rule implies this bound for calves, and solvers dislike repeats.
            if in_rates or not (rules.calf_rule and stage == "calf"):
                inequalities[f"lowest_rate_{stage}"] = shot
    if rules.calf_rule:
        inequalities["calf_rule"] = (harvest.calf - harvest.female) / model.size
    left = stock.minus(harvest)
    for name, margin in margins(model, left).items():
        allowed = allowed_shortfalls[name] if allowed_shortfalls else 0
        inequalities[name] = (margin + allowed * shortfall_scale(model, left, name)) / model.size
    accounts = yearly_accounts(model, stock, harvest, chosen if in_rates else None)
    return YearTerms(
        rules.head_count * left.total / model.size if rules.head_count else accounts.objective,
        casadi.vertcat(*model.biology.winter(left)) / model.size,
        equalities,
        inequalities,
    )


@dataclass(frozen=True)
class Program:
    """A compiled minimisation. Each row of its constraints lies between zero and its bound."""

    solver: Any
    rows: Mapping[str, slice]  # of each named constraint
    row_bounds: Vector
    lock: threading.Lock

    @classmethod
    def compile(
        cls,
        method: str,
        options: Mapping[str, Any],
        *,
        unknowns: Quantity,
        numbers: Quantity,
        cost: Quantity,
        equalities: Mapping[str, Quantity],
        inequalities: Mapping[str, Quantity],
    ) -> "Program":
        """Minimise `cost` over `unknowns` with a CasADi solver. `solve` is given `numbers`."""
        constraints = {**equalities, **inequalities}
        stacked = casadi.veccat(*constraints.values())
        ends = pairwise(accumulate((each.numel() for each in constraints.values()), initial=0))
        rows = {name: slice(*part) for name, part in zip(constraints, ends, strict=True)}
        row_bounds = np.full(stacked.numel(), np.inf)
        row_bounds[: sum(each.numel() for each in equalities.values())] = 0
        problem = {"x": unknowns, "p": numbers, "f": cost, "g": stacked}
        quiet = {"print_time": False, "error_on_fail": False, "show_eval_warnings": False}
        settings = {**quiet, "calc_lam_p": False, **options}
        lock = _IPOPT_LOCK if method == "ipopt" else threading.Lock()
        with _holding(lock):
            solver = casadi.nlpsol("herd", method, problem, settings)
        return cls(solver, rows, row_bounds, lock)

    def solve(
        self, guess: Vector, numbers: Vector, lower: Vector, upper: Vector
    ) -> Solution | None:
        """None unless the solver converged to a feasible point."""
        row_bounds, rows = self.row_bounds, len(self.row_bounds)
        inputs = {"x0": guess, "p": numbers, "lbx": lower, "ubx": upper}
        inputs |= {"lbg": np.zeros(rows), "ubg": row_bounds}
        outputs = {"x": np.empty(len(guess)), "f": np.empty(1)}
        outputs |= {"g": np.empty(rows), "lam_g": np.empty(rows)}
        with _holding(self.lock):
            # Buffers skip CasADi's conversion of each array, which costs more than a small solve.
            buffer, run = self.solver.buffer()
            for name, array in inputs.items():
                buffer.set_arg(_INPUTS.index(name), array.data)
            for name, array in outputs.items():
                buffer.set_res(_OUTPUTS.index(name), array.data)
            try:
                run()
                converged = buffer.ret() == 0 and buffer.stats()["success"]
            except RuntimeError:
                converged = False
            del buffer, run
        if not converged or not np.isfinite(np.concatenate([*outputs.values()])).all():
            return None
        violation = np.maximum(-outputs["g"], outputs["g"] - row_bounds).max()
        if violation > 1e-6 * max(1.0, outputs["x"].max()):
            return None
        multipliers = {name: outputs["lam_g"][part] for name, part in self.rows.items()}
        return Solution(outputs["x"], multipliers, float(outputs["f"][0]))


def ipopt_options(**options: float) -> dict[str, object]:
    """These options for `Program.compile`, with IPOPT's printing off."""
    return {"ipopt": {"print_level": 0, "sb": "yes", **options}}


@contextmanager
def _holding(lock: threading.Lock) -> Iterator[None]:
    if not lock.acquire(timeout=seconds_left()):
        raise BusyError.timed_out()
    try:
        yield
    finally:
        lock.release()
