"""The two safeguards: a ceiling on cows per bull, and a floor under the winter herd.

Both are about `left`, the animals of each stage that are left after the hunt.
"""

import math

from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages
from moose_core.quantity import Quantity

# They go by the names of their parameters.
RATIO, FLOOR = "max_cows_per_bull", "min_winter_herd"
SAFEGUARDS = (RATIO, FLOOR)
# A shortfall below this share is a solver's rounding.
TOLERANCE = 1e-6


def by_sex(left: Stages) -> tuple[Quantity, Quantity]:
    """The cows and the bulls, with half the yearlings on each side."""
    return left.female + 0.5 * left.yearling, left.male + 0.5 * left.yearling


def cows_per_bull(left: Stages[float]) -> float:
    """What the ceiling limits. It is infinite without bulls."""
    cows, bulls = by_sex(left)
    return float(cows / bulls) if bulls > 0 else math.inf


def margins(model: HerdModel, left: Stages) -> dict[str, Quantity]:
    """The animals to spare under each safeguard that is on. Below zero, it is broken."""
    found = {}
    if model.rules.ratio_ceiling:
        (cows, bulls), most = by_sex(left), model.numbers[RATIO]
        found[RATIO] = (most * bulls - cows) / (1 + most)
    if model.rules.herd_floor:
        found[FLOOR] = left.total - model.numbers[FLOOR]
    return found


def shortfall_scale(model: HerdModel, left: Stages, name: str) -> Quantity:
    """The animals that a safeguard's shortfall is a share of."""
    whole = model.numbers[FLOOR] if name == FLOOR else sum(by_sex(left))
    # Solvers count in units of the area's size, and cannot see a sliver of a vanishing herd.
    return whole + 1e-2 * model.size


def shortfalls(model: HerdModel, left: Stages) -> dict[str, Quantity]:
    """How far the herd is from each safeguard that is on, as a share. It is negative if kept."""
    spare = margins(model, left)
    return {name: -margin / shortfall_scale(model, left, name) for name, margin in spare.items()}


def broken(model: HerdModel, left: Stages[float]) -> list[str]:
    """The names of the safeguards that these animals break."""
    return [name for name, share in shortfalls(model, left).items() if not share <= TOLERANCE]
