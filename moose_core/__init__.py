"""Moose harvest models: the best herd, and the best path to it.

The public interface is what this package, `moose_core.records` and `moose_core.planning` export.
Their other modules are private. docs/python.md has recipes.

Money is in NOK, herds and harvests are in animals, and shares run from 0 to 1. `__version__` is
the product's version.
"""

from moose_core.herd.accounts import Accounts
from moose_core.herd.results import HerdPath, ShadowPrices, SteadyState, Year
from moose_core.herd.stages import Stages, Wintered
from moose_core.messages import BusyError, InputError, Message, MooseError, SolverError
from moose_core.migration.model import Flows
from moose_core.migration.steady_state import Hunts, MigrationState, Profit
from moose_core.parameters import ModelDefinition, Parameter
from moose_core.scenario import Scenario
from moose_core.solving import optimal_path, solve
from moose_core.version import __version__

__all__ = [
    "Accounts",
    "BusyError",
    "Flows",
    "HerdPath",
    "Hunts",
    "InputError",
    "Message",
    "MigrationState",
    "ModelDefinition",
    "MooseError",
    "Parameter",
    "Profit",
    "Scenario",
    "ShadowPrices",
    "SolverError",
    "Stages",
    "SteadyState",
    "Wintered",
    "Year",
    "__version__",
    "optimal_path",
    "solve",
]
