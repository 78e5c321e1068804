"""Moose harvest models. The names below are the public interface; submodules are private."""

from moose_core.messages import BusyError, InputError, SolverError
from moose_core.solving import optimal_path, solve
from moose_core.version import __version__

__all__ = ["BusyError", "InputError", "SolverError", "__version__", "optimal_path", "solve"]
