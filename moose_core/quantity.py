"""The type that the models' equations are written for."""

from typing import Any, TypeAlias

# A float, a NumPy array or a CasADi symbol: each equation is written once for all three.
Quantity: TypeAlias = Any
