"""Answers shared by all visitors. Each cache is bounded, and what it holds is never changed."""

from functools import lru_cache

from moose_core.deadline import deadline
from moose_core.herd.model import HerdModel
from moose_core.herd.results import HerdPath, SteadyState
from moose_core.herd.solvers.path import optimal_path
from moose_core.herd.solvers.steady_state import steady_state
from moose_core.messages import BusyError, MooseError
from moose_core.migration import analysis
from moose_core.migration import steady_state as migration
from moose_core.outcomes import ModelResult
from moose_core.scenario import Scenario
from moose_core.sensitivity import sweeps
from moose_core.sensitivity.equivalents import for_steady_state, for_sweep
from moose_ui.workers.slow_lane import SlowLane
from moose_ui.workers.spare_core import SpareCore

on_a_free_core = SpareCore().solve
_solve_slowly = SlowLane(workers=2).solve


def herd_state(scenario: Scenario) -> SteadyState:
    """`solve` for a herd scenario."""
    return _herd_state(for_steady_state(scenario))


@lru_cache(maxsize=2048)
def _herd_state(scenario: Scenario) -> SteadyState:
    return on_a_free_core(_solved_herd, scenario)


def _solved_herd(scenario: Scenario) -> SteadyState:
    return steady_state(HerdModel.of(scenario))


def answer_or_gap(scenario: Scenario) -> SteadyState | None:
    """As `herd_state`, but None where there is no answer."""
    found = answer_or_reason(scenario)
    return found if isinstance(found, SteadyState) else None


answer_or_reason = lru_cache(maxsize=256)(sweeps.answer_or_reason)


@lru_cache(maxsize=1024)
def migration_state(scenario: Scenario) -> migration.MigrationState:
    """`solve` for a migration scenario."""
    return on_a_free_core(migration.steady_state, scenario)


def state(scenario: Scenario) -> ModelResult:
    """`solve` for a scenario of either model."""
    return herd_state(scenario) if scenario.model == "herd" else migration_state(scenario)


def path(scenario: Scenario) -> HerdPath:
    """`optimal_path` for a herd scenario."""
    found = _path_or_refusal(scenario)
    if isinstance(found, MooseError):
        raise found.of(found.message)
    return found


@lru_cache(maxsize=96)
@deadline()
def _path_or_refusal(scenario: Scenario) -> HerdPath | MooseError:
    """Finding that there is no path takes longest of all, so that is kept too."""
    try:
        target = herd_state(scenario)
        if is_slow_path(scenario):
            return _solve_slowly(_solved_path, scenario)
        return on_a_free_core(_solved_path, scenario, target)
    except BusyError:
        raise
    except MooseError as error:
        return error.of(error.message)  # without its traceback, which holds the solver's arrays


def is_slow_path(scenario: Scenario) -> bool:
    """Such a herd may be hunted in pulses, and takes up to a thousand times as long to plan."""
    return bool(scenario.values["effort_cost"] or scenario.values["trophy_market"])


@deadline()
def _solved_path(scenario: Scenario, target: SteadyState | None = None) -> HerdPath:
    return optimal_path(HerdModel.of(scenario), scenario.values["years"], target)


def sweep(scenario: Scenario, lever: str, values: tuple[float, ...]) -> sweeps.Sweep:
    """`sweeps.sweep`, which is the same wherever the lever itself stands."""
    return _sweep(for_sweep(scenario, lever), lever, values)


def solve_along(
    scenario: Scenario, lever: str, values: tuple[float, ...]
) -> list[ModelResult | None]:
    """`sweeps.solve_along`, likewise."""
    return _solve_along(for_sweep(scenario, lever), lever, values)


_sweep = lru_cache(maxsize=48)(sweeps.sweep)
_solve_along = lru_cache(maxsize=48)(sweeps.solve_along)
swings = lru_cache(maxsize=48)(sweeps.swings)
keeping_policy = lru_cache(maxsize=48)(sweeps.keeping_policy)
case_changes = lru_cache(maxsize=128)(analysis.case_changes)
