"""From a scenario to its answer, whichever the model."""

from collections.abc import Mapping

from moose_core.herd.model import HerdModel
from moose_core.herd.results import HerdPath, SteadyState
from moose_core.herd.solvers import path
from moose_core.herd.solvers import steady_state as herd_model
from moose_core.messages import InputError
from moose_core.migration import steady_state as migration_model
from moose_core.migration.steady_state import MigrationState
from moose_core.scenario import Scenario


def solve(scenario: Scenario | Mapping[str, object]) -> SteadyState | MigrationState:
    """The scenario's steady state. Safe to call from many threads."""
    parsed = Scenario.parse(scenario)
    if parsed.model == "migration":
        return migration_model.steady_state(parsed)
    return herd_model.steady_state(HerdModel.of(parsed))


def optimal_path(scenario: Scenario | Mapping[str, object]) -> HerdPath:
    """The best harvest year by year from the starting herd. Safe to call from many threads."""
    parsed = Scenario.parse(scenario)
    if parsed.model != "herd":
        raise InputError("Only the herd model has a path. The migration model has a steady state.")
    return path.optimal_path(HerdModel.of(parsed), parsed.values["years"])
