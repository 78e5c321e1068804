"""One year of the herd as terms of a nonlinear program, and safe use of compiled programs.

The unknowns are the spring herd and the animals left after the hunt, in units of K. Every
constraint but recruitment is then linear.
"""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

import casadi
import numpy as np
from numpy.typing import NDArray

from moose_core.deadline import seconds_left
from moose_core.herd.model import HerdModel, Rules
from moose_core.herd.stages import STAGES, Quantity, Stages, Wintered, minus, times
from moose_core.messages import BusyError

Vector = NDArray[np.float64]
STATES, UNKNOWNS = 3, 7

# IPOPT's linear solver keeps global state: two threads in it at once corrupt the heap, even
# with separate solver objects.
_IPOPT_LOCK = threading.Lock()
_BUILD_LOCK = threading.RLock()


class YearTerms(NamedTuple):
    objective: Quantity
    next_spring: Quantity
    zero: list[Quantity]
    not_negative: list[Quantity]  # ends with the cow-calf rule, when that is on


class Solution(NamedTuple):
    unknowns: Vector
    multipliers: Vector
    cost: float


def symbolic_model(rules: Rules, names: Sequence[str]) -> tuple[HerdModel, Quantity]:
    symbols = casadi.SX.sym("numbers", len(names))
    return HerdModel.build(rules, dict(zip(names, casadi.vertsplit(symbols), strict=True))), symbols


def year_terms(model: HerdModel, unknowns: Quantity, *, in_rates: bool = False) -> YearTerms:
    """`in_rates` makes the last four unknowns harvest rates, which suits a herd that dies out."""
    stock = model.biology.calve(Wintered(*casadi.vertsplit(unknowns[:STATES] * model.size)))
    chosen = Stages(*casadi.vertsplit(unknowns[STATES:]))
    if in_rates:
        harvest = times(chosen, stock)
        taken, whole = chosen, Stages(1, 1, 1, 1)
    else:
        whole = Stages._make(present / model.size for present in stock)
        taken = minus(whole, chosen)
        harvest = Stages._make(share * model.size for share in taken)
    rules = model.rules
    lowest, highest = model.by_stage("lowest_rate"), model.by_stage("highest_rate")
    zero, not_negative = [], []
    for index, stage in enumerate(STAGES):
        if rules.fixed[index]:
            zero.append(taken[index] - lowest[index] * whole[index])
        elif rules.uniform and stage != "female":
            zero.append(taken[index] - taken.female / whole.female * whole[index])
        else:
            not_negative.append(highest[index] * whole[index] - taken[index])
            # The cow-calf rule implies this bound for calves, and solvers dislike repeats.
            if in_rates or not (rules.calf_rule and stage == "calf"):
                not_negative.append(taken[index])
    if rules.calf_rule:
        not_negative.append((harvest.calf - harvest.female) / model.size)
    return YearTerms(
        model.accounts(stock, harvest, chosen if in_rates else None).objective,
        casadi.vertcat(*model.biology.winter(minus(stock, harvest))) / model.size,
        zero,
        not_negative,
    )


@dataclass(frozen=True)
class Program:
    """A compiled minimisation whose first `equalities` constraints are zero, the rest above."""

    solver: Any
    equalities: int
    lock: threading.Lock

    @classmethod
    def compile(
        cls, method: str, problem: Mapping[str, Any], equalities: int, options: Mapping[str, Any]
    ) -> "Program":
        quiet = {"print_time": False, "error_on_fail": False, "show_eval_warnings": False}
        lock = _IPOPT_LOCK if method == "ipopt" else threading.Lock()
        with _holding(lock):
            settings = {**quiet, "calc_lam_p": False, **options}
            return cls(casadi.nlpsol("herd", method, dict(problem), settings), equalities, lock)

    def solve(self, guess: Vector, numbers: Vector, floor: Vector, roof: Vector) -> Solution | None:
        """None unless the solver converged to a feasible point."""
        rows = self.solver.size1_in("ubg")
        ceiling = np.full(rows, np.inf)
        ceiling[: self.equalities] = 0
        inputs = {"x0": guess, "p": numbers, "lbx": floor, "ubx": roof}
        inputs |= {"lbg": np.zeros(rows), "ubg": ceiling}
        outputs = {"x": np.empty(len(guess)), "f": np.empty(1)}
        outputs |= {"g": np.empty(rows), "lam_g": np.empty(rows)}
        with _holding(self.lock):
            # Buffers skip CasADi's conversion of each array, which costs more than a small solve.
            buffer, run = self.solver.buffer()
            for name, array in inputs.items():
                buffer.set_arg(self.solver.index_in(name), array.data)
            for name, array in outputs.items():
                buffer.set_res(self.solver.index_out(name), array.data)
            try:
                run()
                converged = buffer.ret() == 0 and buffer.stats()["success"]
            except RuntimeError:
                converged = False
            del buffer, run
        if not converged or not all(np.isfinite(array).all() for array in outputs.values()):
            return None
        violation = np.maximum(-outputs["g"], outputs["g"] - ceiling).max()
        if violation > 1e-6 * max(1.0, outputs["x"].max()):
            return None
        return Solution(outputs["x"], outputs["lam_g"], float(outputs["f"][0]))


@contextmanager
def building() -> Iterator[None]:
    """Hold while making symbols: CasADi shares nodes between expressions."""
    with _BUILD_LOCK:
        yield


@contextmanager
def _holding(lock: threading.Lock) -> Iterator[None]:
    if not lock.acquire(timeout=seconds_left()):
        raise BusyError.timed_out()
    try:
        yield
    finally:
        lock.release()
