"""An area's own carcass weights and traffic cost, in place of Norway's averages."""

from dataclasses import dataclass
from statistics import fmean
from typing import Literal

import numpy as np

from moose_core.herd.parameters import HERD, by_stage
from moose_core.herd.prices_2024 import carried_forward
from moose_core.herd.stages import STAGES, Stages
from moose_core.parameters import Value
from moose_core.planning.quotas.settings import Plan
from moose_core.records.model import AreaRecords, YearRecord

CollisionSource = Literal["typed", "records", "deaths", "average"]

# The source of both is that of the parameter `collision_cost`.
SHARE_OF_HIT_THAT_DIE = 0.39
_NOK_PER_MOOSE_KILLED = 95_000
_PAPERS_COLLISION_COST = _NOK_PER_MOOSE_KILLED * SHARE_OF_HIT_THAT_DIE
# Collisions in a year for each wintering animal, as the paper's traffic costs imply.
_AVERAGE_RATES = (
    np.array([HERD.presets["norway"][f"traffic_cost_{stage}"] for stage in STAGES], float)
    / _PAPERS_COLLISION_COST
)
_RECENT_YEARS = 5
# Weights have fallen in most areas, so older ones say less than today's average does.
_OLDEST_WEIGHTS = 10
# The mean of a handful of carcasses is further off than Norway's average is.
_FEWEST_SHOT = 10


@dataclass(frozen=True)
class LocalPrices:
    """Which of a plan's money inputs are the area's own.

    Attributes:
        weights: Mean carcass weights from the records, in kg. None where the scenario's is used.
        weight_years: The years that they are from.
        collisions: Moose hit in a year at today's herd, dead or not.
        collision_source: `typed`; the `records`; the records' `deaths`, scaled up by the share
            that die; or Norway's `average` for a herd of this size.
        collision_years: The seasons that recorded ones are from.
        collisions_are_partial: Whether the records cover only part of that season.
        collision_cost: NOK for each collision.
        sets_traffic_cost: Whether the traffic cost is `collisions` times `collision_cost`. If not,
            it is the scenario's.
        collision_rates: Collisions in a year for each animal left after the hunt.
    """

    weights: Stages[float | None] = Stages(None, None, None, None)  # noqa: RUF009
    weight_years: tuple[int, ...] = ()
    collisions: float = 0.0
    collision_source: CollisionSource = "average"
    collision_years: tuple[int, ...] = ()
    collisions_are_partial: bool = False
    collision_cost: float = _PAPERS_COLLISION_COST
    sets_traffic_cost: bool = False
    collision_rates: Stages[float] = Stages(*_AVERAGE_RATES.tolist())  # noqa: RUF009

    def overrides(self) -> dict[str, Value]:
        """The herd parameters that these replace."""
        values: dict[str, Value] = {
            name: kg for name, kg in by_stage("weight", self.weights).items() if kg
        }
        if self.sets_traffic_cost:
            costs = (rate * self.collision_cost for rate in self.collision_rates)
            values |= by_stage("traffic_cost", costs)
        return values


AVERAGE_PRICES = LocalPrices()


def local_prices(plan: Plan, winter_herd: Stages[float]) -> LocalPrices:
    """What the user typed comes first, then the records, and then Norway's average."""
    uses_records = plan.local_prices and isinstance(plan.start, AreaRecords)
    rows = sorted(getattr(plan.start, "years", ()) if uses_records else (), key=lambda r: r.year)
    users_own = dict(plan.scenario.overrides)
    weighed = [[] if f"weight_{s}" in users_own else _weighed(rows, s) for s in STAGES]

    average = float(_AVERAGE_RATES @ winter_herd)
    listed = _with_collisions(rows) if plan.collisions is None else []
    source: CollisionSource = "average"
    collisions = average
    if plan.collisions is not None:
        source, collisions = "typed", plan.collisions
    elif listed:
        source = "deaths" if any(row.collisions is None for row in listed) else "records"
        collisions = fmean(map(_hit, listed))
    is_typed = source == "typed" or plan.collision_cost is not None
    has_own_cost = any(f"traffic_cost_{stage}" in users_own for stage in STAGES)
    cost = usual_collision_cost(plan) if plan.collision_cost is None else plan.collision_cost
    rates = _AVERAGE_RATES * (collisions / average if average else 1)
    return LocalPrices(
        weights=Stages(*map(_mean_weight, weighed, STAGES)),
        weight_years=tuple(sorted({row.year for of_stage in weighed for row in of_stage})),
        collisions=collisions,
        collision_source=source,
        collision_years=tuple(row.year for row in listed),
        collisions_are_partial=any(row.collisions_incomplete for row in listed),
        collision_cost=cost,
        sets_traffic_cost=is_typed or (bool(listed) and not has_own_cost),
        collision_rates=Stages(*rates.tolist()),
    )


def usual_collision_cost(plan: Plan) -> float:
    """NOK for each moose hit, to the nearest thousand, at the price level of the plan's preset."""
    cost = _PAPERS_COLLISION_COST
    return round(carried_forward(cost) if plan.scenario.preset == "norway-2024" else cost, -3)


def _weighed(rows: list[YearRecord], stage: str) -> list[YearRecord]:
    last = max((row.year for row in rows if row.shot_total or row.shot_calf), default=0)
    known = [row for row in rows if getattr(row, f"weight_{stage}")]
    recent = [row for row in known if row.year > last - _OLDEST_WEIGHTS][-_RECENT_YEARS:]
    shot = [getattr(row, f"shot_{stage}") for row in recent]
    return recent if None in shot or sum(shot) >= _FEWEST_SHOT else []


def _mean_weight(rows: list[YearRecord], stage: str) -> float | None:
    if not rows:
        return None
    shot = [getattr(row, f"shot_{stage}") or 1 for row in rows]
    return round(fmean([getattr(row, f"weight_{stage}") for row in rows], shot), 1)


def _with_collisions(rows: list[YearRecord]) -> list[YearRecord]:
    """The last whole seasons, or else the partial one with most: the least too low."""
    known = [row for row in rows if (row.collisions, row.traffic_deaths) != (None, None)]
    whole = [row for row in known if not row.collisions_incomplete]
    return whole[-_RECENT_YEARS:] or sorted(known, key=_hit)[-1:]


def _hit(row: YearRecord) -> float:
    if row.collisions is not None:
        return row.collisions
    return (row.traffic_deaths or 0) / SHARE_OF_HIT_THAT_DIE
