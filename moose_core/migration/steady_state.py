"""The equilibrium of the two areas: the problem of `optimum.py`, as each regime poses it.

private            no winter hunt, and each owner maximises their own profit
ignore_migration   no winter hunt; the best joint herds if none migrated, though they do
autumn             no winter hunt; the best joint herds
winter             also the best winter rate that area 2's residents can bear, unless fixed
"""

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from moose_core.messages import SolverError
from moose_core.migration import optimum
from moose_core.migration.model import Flows, MigrationModel
from moose_core.parameters import ModelSettings

_NEGLIGIBLE = 1e-6


class Profit(NamedTuple):
    """NOK a year from licences, less browsing damage.

    Attributes:
        area_1: For the owner of the area that the migrants leave.
        area_2: For the owner of the area where they winter.
        total: For both.
    """

    area_1: float
    area_2: float
    total: float


class Hunts(NamedTuple):
    """One value for each hunt: animals or shares, as its owner says.

    Attributes:
        area_1: The autumn hunt in area 1.
        area_2: The autumn hunt in area 2.
        winter: The winter hunt in area 2.
    """

    area_1: float
    area_2: float
    winter: float


@dataclass(frozen=True)
class MigrationState:
    """A year that repeats for ever in the two areas: the answer of the migration model.

    Attributes:
        status: `extinct` if both areas are empty, else `optimal`.
        flows: The animals through the year.
        harvest: Animals shot in each hunt.
        harvest_rate: The share of the animals present that each hunt takes, from 0 to 1.
        profit: NOK a year.
        equally_good_winter_rates: The lowest and highest of them, if several rates are best.
        extermination_profit: Total NOK a year with area 2's residents shot out, if that pays more.
    """

    status: Literal["optimal", "extinct"]
    flows: Flows[float]
    harvest: Hunts
    harvest_rate: Hunts
    profit: Profit
    equally_good_winter_rates: tuple[float, float] | None = None
    extermination_profit: float | None = None

    @property
    def case(self) -> Literal["a", "b", "c"]:
        """The paper's cases for area 2: both seasons, winter only, or autumn only."""
        if self.harvest.winter <= _NEGLIGIBLE:
            return "c"
        return "a" if self.harvest_rate.area_2 > _NEGLIGIBLE else "b"

    def to_dict(self) -> dict[str, Any]:
        """What `moose solve` prints. `stock` is each area's herd in spring."""
        return {
            "status": self.status,
            "stock": {"area_1": self.flows.stock_1, "area_2": self.flows.stock_2},
            "harvest": self.harvest._asdict(),
            "harvest_rate": self.harvest_rate._asdict(),
            "profit": self.profit._asdict(),
        }


def steady_state(scenario: ModelSettings) -> MigrationState:
    """The equilibrium that the scenario's regime chooses."""
    model = MigrationModel.of(scenario.values)
    if scenario.regime == "private":
        return state_of(model, optimum.separate_best(model))
    if scenario.regime == "ignore_migration":
        return state_of(model, optimum.joint_best(replace(model, migration_rate=0), 0))
    if scenario.regime == "autumn":
        return state_of(model, optimum.joint_best(model, 0))
    if (fixed := scenario.values["fixed_winter_rate"]) is not None:
        return state_of(model, optimum.joint_best(model, fixed))
    limit = model.bearable_winter_rate
    state = state_of(model, optimum.best_winter_hunt(model, 0, limit))
    beyond = float(optimum.total_profit(model, optimum.best_winter_hunt(model, limit, 1)))
    pays_more = beyond > state.profit.total + _NEGLIGIBLE * (1 + abs(beyond))
    return replace(
        state,
        equally_good_winter_rates=optimum.equally_good_rates(model, 0, limit),
        extermination_profit=beyond if pays_more else None,
    )


def state_of(model: MigrationModel, choice: optimum.Choice) -> MigrationState:
    """The year that follows from a choice. Raises `SolverError` if a flow is negative."""
    stock_1, stock_2 = (
        float(stock) if stock > 1e-9 else 0.0 for stock in (choice.stock_1, choice.stock_2)
    )
    winter_rate = float(choice.winter_rate)
    flows = model.flows(stock_1, stock_2, winter_rate)
    if not min(flows) >= -_NEGLIGIBLE * (1 + stock_1 + stock_2):
        raise SolverError.failed_checks()
    flows = Flows(*(animals if animals > 1e-9 else 0.0 for animals in flows))
    profit_1, profit_2 = model.profits(flows)
    return MigrationState(
        status="optimal" if stock_1 or stock_2 else "extinct",
        flows=flows,
        harvest=Hunts(flows.autumn_shot_1, flows.autumn_shot_2, flows.winter_shot),
        harvest_rate=Hunts(
            flows.autumn_shot_1 / (stock_1 + flows.born_1) if stock_1 else 0.0,
            flows.autumn_shot_2 / (stock_2 + flows.born_2) if stock_2 else 0.0,
            winter_rate,
        ),
        profit=Profit(profit_1, profit_2, profit_1 + profit_2),
    )
