"""Elementary functions that take floats, arrays and CasADi symbols alike."""

import numpy as np

from moose_core.quantity import Quantity


def exp(x: Quantity) -> Quantity:
    """e to the power `x`."""
    return x.exp() if hasattr(x, "exp") else np.exp(x)


def minimum(x: Quantity, y: Quantity) -> Quantity:
    """`x` must be the symbol when only one of the two is."""
    return x.fmin(y) if hasattr(x, "fmin") else np.minimum(x, y)


def maximum(x: Quantity, y: Quantity) -> Quantity:
    """The larger of the two, with the same rule for symbols as `minimum`."""
    return -minimum(-x, -y)
