"""Keeps overflow and NaN from reaching a user."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from moose_core.messages import SolverError


@contextmanager
def checked_arithmetic() -> Iterator[None]:
    """Turn an overflow, a NaN or a singular matrix within the block into a `SolverError`."""
    try:
        with np.errstate(all="raise", under="ignore"):
            yield
    except (ArithmeticError, np.linalg.LinAlgError):
        raise SolverError(
            "The herd cannot be calculated from these numbers. Look for a value that is far too "
            "large or too small."
        ) from None
