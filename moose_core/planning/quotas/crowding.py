"""How crowded a typed herd is, as its calves show it.

Were every typed herd taken to be as crowded as Norway's, its optimum would always lie the same
share below it, and a herd that had reached its goal would be given a lower one.
"""

from functools import cache

import numpy as np

from moose_core.herd import norway
from moose_core.herd.biology import Biology
from moose_core.herd.model import HerdModel
from moose_core.herd.solvers.steady_state import steady_state
from moose_core.herd.stages import Stages
from moose_core.planning.quotas.settings import TypedHerd
from moose_core.scenario import Scenario

FERTILITY_RANGE = (0.5, 1.5)  # of a typed herd, relative to the scenario's
_CROWDINGS = np.linspace(0.5, 1.5, 1001)


def crowding_of(typed: TypedHerd, biology: Biology) -> float:
    """The typed herd's cows as a share of K: as set, or else as its calves per cow imply.

    Fewer calves mean more crowding. More calves than the paper's optimal herd has are put down to
    fertile cows, and are no sign that the area has room for more than it holds.
    """
    herd = typed.herd
    if not (typed.infers_crowding and herd.calf and herd.male):
        return typed.crowding
    local = biology.resized(herd.female / _CROWDINGS)
    calves_per_cow = herd.calf / herd.female
    enough = _CROWDINGS[local.fertility(herd.female, herd.male) >= calves_per_cow]
    return float(max([np.interp(calves_per_cow, *_optimal_herds()), *enough]))


@cache
def _optimal_herds() -> tuple[list[float], list[float]]:
    """The calves per cow and the crowding of Norway's optimum, as fertility rises."""
    herds: list[Stages] = []
    for fertility in np.linspace(1, FERTILITY_RANGE[1], 6) * norway.BIOLOGY.max_fertility:
        scenario = Scenario.parse({}).changed(max_fertility=float(fertility), calf_rule=True)
        herds.append(steady_state(HerdModel.of(scenario)).stock)
    scale = norway.BIOLOGY.female_density_scale
    return [herd.calf / herd.female for herd in herds], [herd.female / scale for herd in herds]
