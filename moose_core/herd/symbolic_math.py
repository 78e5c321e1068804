"""Elementary functions that take floats, arrays and CasADi symbols alike."""

import casadi
import numpy as np

from moose_core.quantity import Quantity


def exp(x: Quantity) -> Quantity:
    """e to the power `x`."""
    return x.exp() if hasattr(x, "exp") else np.exp(x)


def log(x: Quantity) -> Quantity:
    """The natural logarithm."""
    return x.log() if hasattr(x, "log") else np.log(x)


def minimum(x: Quantity, y: Quantity) -> Quantity:
    """`x` must be the symbol when only one of the two is."""
    return x.fmin(y) if hasattr(x, "fmin") else np.minimum(x, y)


def maximum(x: Quantity, y: Quantity) -> Quantity:
    """The larger of the two, with the same rule for symbols as `minimum`."""
    return x.fmax(y) if hasattr(x, "fmax") else np.maximum(x, y)


def where(condition: Quantity, if_true: Quantity, if_false: Quantity) -> Quantity:
    """One of the two, element by element."""
    choose = casadi.if_else if isinstance(condition, casadi.SX) else np.where
    return choose(condition, if_true, if_false)


def may_hold(condition: Quantity) -> bool:
    """False only if the condition is known to hold nowhere, so that work can be skipped."""
    return isinstance(condition, casadi.SX) or bool(np.count_nonzero(condition))
