"""Finding where an answer changes kind along one parameter."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

Kind = TypeVar("Kind")


class Switch(NamedTuple, Generic[Kind]):
    """The value at which the answer changes from one kind to another."""

    value: float
    before: Kind
    after: Kind


def switches(
    kind_at: Callable[[float], Kind], known: Sequence[tuple[float, Kind]], halvings: int
) -> list[Switch[Kind]]:
    """Bisect between neighbours of different kinds, following any third kind that turns up."""
    found: list[Switch[Kind]] = []
    for low, high in pairwise(known):
        if low[1] == high[1]:
            continue
        middle = (low[0] + high[0]) / 2
        if halvings:
            found += switches(kind_at, [low, (middle, kind_at(middle)), high], halvings - 1)
        else:
            found.append(Switch(middle, low[1], high[1]))
    return found
