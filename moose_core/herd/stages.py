"""One value for each stage of the herd."""

import operator
from typing import Any, NamedTuple, TypeAlias

from moose_core.messages import translatable

# A float, a NumPy array or a CasADi symbol: each equation is written once for all three.
Quantity: TypeAlias = Any


class Stages(NamedTuple):
    calf: Quantity
    yearling: Quantity
    female: Quantity
    male: Quantity


class Wintered(NamedTuple):
    """The animals alive in spring, before calving: the state of the model."""

    yearling: Quantity
    female: Quantity
    male: Quantity


STAGES = Stages._fields
STAGE_NAMES = {
    "calf": translatable("Calves"),
    "yearling": translatable("Yearlings"),
    "female": translatable("Cows"),
    "male": translatable("Bulls"),
}


def times(first: Stages, second: Stages) -> Stages:
    return Stages(*map(operator.mul, first, second))


def minus(first: Stages, second: Stages) -> Stages:
    return Stages(*map(operator.sub, first, second))
