"""The type that the models' equations are written for."""

from typing import Any, TypeAlias

from typing_extensions import TypeVar

# A float, a NumPy array or a CasADi symbol: each equation is written once for all three.
Quantity: TypeAlias = Any
# What a tuple such as `Stages` holds. Results say `float`, and equations leave it open.
Each = TypeVar("Each", default=Quantity, covariant=True)
