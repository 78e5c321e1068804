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
    """The herd and harvest that are best in the long run, or that fixed rates lead to.

    Safe to call from many threads.

    Args:
        scenario: A `Scenario`, or a dict with any of `model`, `preset`, `regime` and
            `parameters`. `{}` is all of Norway, with all costs counted.

    Returns:
        A `SteadyState` for the herd model, or a `MigrationState` for the migration model.
        Both count animals, and money in NOK a year.

    Raises:
        InputError: The scenario cannot be used.
        SolverError: No answer passed its checks.
    """
    parsed = Scenario.parse(scenario)
    if parsed.model == "migration":
        return migration_model.steady_state(parsed)
    return herd_model.steady_state(HerdModel.of(parsed))


def optimal_path(scenario: Scenario | Mapping[str, object]) -> HerdPath:
    """The best harvest year by year, from the starting herd. Safe to call from many threads.

    Args:
        scenario: As for `solve`, of the herd model. The parameters `initial_yearling`,
            `initial_female` and `initial_male` are the animals in the first spring, and `years`
            is how many years to return.

    Returns:
        Each year's herd and harvest in animals, and its money in NOK.

    Raises:
        InputError: The scenario cannot be used.
        SolverError: No path passed its checks.
    """
    parsed = Scenario.parse(scenario)
    if parsed.model != "herd":
        raise InputError("Only the herd model has a path. The migration model has a steady state.")
    return path.optimal_path(HerdModel.of(parsed), parsed.values["years"])
