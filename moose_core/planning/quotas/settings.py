"""What a user decides about a plan. Making one checks it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, get_args

from moose_core.herd import norway
from moose_core.herd.stages import Stages
from moose_core.messages import InputError, Message
from moose_core.parameters import Parameter
from moose_core.planning.quotas import parameters
from moose_core.planning.quotas.adopted import Adopted
from moose_core.planning.quotas.parameters import DENSITY_UNITS, MOST_YEARS, checked_stages
from moose_core.records.model import AreaRecords
from moose_core.scenario import Scenario, known

GoalKind = Literal["optimum", "own", "hold", "change", "density", "sightings"]
Choice = Literal["hold", "step", "as_now", "own"]
Counting = Literal["as_recorded", "none", "once", "yearly"]
_OWN_QUOTAS_FROM = replace(
    parameters.TYPED_PARAMETERS["first_year"], name="own_quotas_from", limits=(0, 9999)
)


@dataclass(frozen=True)
class TypedHerd:
    """A herd to plan from, for an area without records. Bad values raise `InputError`.

    Attributes:
        herd: Whole animals before the first hunt, with at least one cow.
        usual_harvest: Animals shot a year today. None means Norway's shares of the herd.
        name: The area's name.
        first_year: The year of the first hunt. It only labels the years.
        crowding: Today's cows as a share of the number at which crowding halves fertility.
        count_error: The standard deviation of the herd's size, as a share of it.
        crowding_from_calves: Whether to work the crowding out from the calves per cow, in place of
            `crowding`. With None, that is done unless `crowding` is changed from Norway's.
    """

    herd: Stages[int]
    usual_harvest: Stages[int] | None = None
    name: str = ""
    first_year: int = 0
    crowding: float = norway.CROWDING
    count_error: float = 0.0
    crowding_from_calves: bool | None = None

    def __post_init__(self) -> None:
        checked = _checked_fields(self, parameters.TYPED_PARAMETERS)
        checked["herd"] = herd = checked_stages(self.herd, parameters.HERD_PARAMETERS)
        if herd.female == 0:
            raise InputError("The herd needs at least one cow.")
        if self.usual_harvest is not None:
            checked["usual_harvest"] = checked_stages(
                self.usual_harvest, parameters.USUAL_HARVEST_PARAMETERS
            )
        if self.crowding_from_calves is not None:
            checked["crowding_from_calves"] = parameters.FROM_CALVES.checked(
                self.crowding_from_calves
            )
        checked["name"] = Scenario.parse({"name": self.name}).name
        vars(self).update(checked)

    @property
    def infers_crowding(self) -> bool:
        """Whether the crowding is worked out from the calves."""
        chosen = self.crowding_from_calves
        return self.crowding == norway.CROWDING if chosen is None else chosen

    @property
    def harvest_as_now(self) -> Stages[int]:
        """Animals shot a year today: `usual_harvest`, or else Norway's shares of the herd."""
        return self.usual_harvest or Stages(*map(round, norway.HARVEST_RATES.times(self.herd)))


@dataclass(frozen=True)
class Plan:
    """What a manager decides. Give it to `make_plan`. Bad values raise `InputError`.

    The defaults give fixed quotas and set no limits. `opening_plan` makes the plan that the page
    opens with, which has limits and follows the rule.

    Attributes:
        start: The herd as typed, or the records to estimate it from.
        scenario: The prices and regime: a `Scenario` of the herd model, or a dict for one.
        goal: `hold` keeps today's winter herd, `change` moves it by `herd_change`, `density` to
            `winter_density`, and `sightings` until hunters see `seen_per_effort`. `optimum` is
            the herd that pays best. `own` is `winter_density` with just `cows_per_bull`.
        size_km2: The area's size in km². None takes it from the records.
        winter_density: The moose to leave after the last hunt, per `density_unit`.
        density_unit: `km2` or `1000ha`.
        cows_per_bull: For the goal `own`, the balance after the last hunt.
        tolerance: How far from the goal still counts as meeting it, as a share of it.
        years: The number of hunts, from 1 to 5.
        calf_rule: Whether to shoot at least as many calves as cows.
        max_change: The largest yearly change in the total quota, as a share. None is no limit.
        predator_losses: Animals killed a year at today's herd, beyond what the records reflect.
        predator_calf_share: The share of calves among those.
        traffic_losses: Animals killed in traffic a year, likewise.
        floor: The lowest acceptable winter herd, in animals. With None, see `floor_share`.
        seed: For the simulated futures. It does not change the quotas.
        quotas: The user's own for the first years, in animals. The planner fills in the rest.
        first_fitted_year: The first year of the records to use. With None the fit chooses.
        closed: Whether no moose are gained from or lost to the neighbours. A typed herd is always
            taken to be closed.
        choice: Which plan is in force. `own` follows `goal` and `quotas`. The others set both
            aside: `hold` the herd, take a safe `step` towards the economic range, or go on
            `as_now`.
        herd_change: The wanted change in the winter herd, as a share: -0.2 is a fifth fewer.
        seen_per_effort: The moose that hunters should see per day or hour. None is today's.
        max_cows_per_bull: A ceiling to be under after the last hunt, as part of the goal.
        max_mix_change: The largest yearly change in a stage's share of the quota, as a share of
            that share. None is no limit.
        drift_limit: Cows per bull stay under this, or under today's if that is higher.
        max_risk: The highest chance of a winter below the floor, from 0 to 1.
        floor_share: The floor as a share of each future's own herd today. With None, it is half of
            the most likely herd in them all.
        fill_rate: Moose shot for each licence. None takes it from the records.
        local_prices: Whether the records' weights and collisions replace the preset's.
        collisions: Moose hit by cars and trains in a year today, dead or not.
        collision_cost: NOK for each of them. None is Norway's average.
        adopted: What the plan said when it was adopted, as `adopt` keeps it. Once the records hold
            later seasons, the quotas are for the years that are left.
        follows_rule: Whether each later quota is set from what is then seen or counted. Otherwise
            all the quotas are fixed now.
        ratio_as_seen: Whether the plan's cows per bull are those that hunters see, where the
            records have them. Otherwise they are the winter herd's.
        counting: The winter counts that the rule can count on: `as_recorded`, `none`, `once` after
            the first hunt, or `yearly`. An area without sightings is taken to count every year,
            unless its records show another habit.
        wolf_territories: The wolf packs or pairs that have lived there in the recorded years.
        bears: The bears, likewise.
        first_quota_year: From this year a plan with the rule has set the harvest. `adopt` sets it.
        own_quotas_from: The year that the first of `quotas` is for, in a plan from records. Each
            then stays with its year. With None they begin at the next hunt.
    """

    start: TypedHerd | AreaRecords
    scenario: Scenario = field(default_factory=lambda: Scenario.parse({}))
    goal: GoalKind = "optimum"
    size_km2: float | None = None
    winter_density: float = 1.0
    density_unit: str = "km2"
    cows_per_bull: float = 2.0
    tolerance: float = 0.2
    years: int = 5
    calf_rule: bool = True
    max_change: float | None = None
    predator_losses: float = 0.0
    predator_calf_share: float = 0.7
    traffic_losses: float = 0.0
    floor: float | None = None
    seed: int = 0
    quotas: tuple[Stages[int], ...] = ()
    first_fitted_year: int | None = None
    closed: bool = False
    choice: Choice = "own"
    herd_change: float = 0.0
    seen_per_effort: float | None = None
    max_cows_per_bull: float | None = None
    max_mix_change: float | None = None
    drift_limit: float | None = None
    max_risk: float | None = None
    floor_share: float | None = None
    fill_rate: float | None = None
    local_prices: bool = False
    collisions: float | None = None
    collision_cost: float | None = None
    adopted: Adopted | None = None
    follows_rule: bool = False
    ratio_as_seen: bool = False
    counting: Counting = "as_recorded"
    wolf_territories: float = 0.0
    bears: float = 0.0
    first_quota_year: int | None = None
    own_quotas_from: int | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.start, TypedHerd | AreaRecords):
            raise InputError("A plan starts from a typed herd or from an area's records.")
        checked = _checked_fields(self, parameters.PLAN_PARAMETERS)
        for name, declared in (
            parameters.FIT_PARAMETERS | {"ratio_as_seen": parameters.RATIO_AS_SEEN}
        ).items():
            if (value := getattr(self, name)) is not None or getattr(Plan, name) is not None:
                checked[name] = declared.checked(value)
        if self.own_quotas_from is not None:
            checked["own_quotas_from"] = _OWN_QUOTAS_FROM.checked(self.own_quotas_from)
        checked["scenario"] = scenario = Scenario.parse(self.scenario)
        if scenario.model != "herd":
            raise InputError("A plan needs a scenario of the herd model.")
        known(self.goal, get_args(GoalKind), Message("goal"))
        known(self.choice, get_args(Choice), Message("choice"))
        known(self.counting, get_args(Counting), Message("choice"))
        if self.adopted is not None and not isinstance(self.adopted, Adopted):
            checked["adopted"] = Adopted.parse(self.adopted)
        known(self.density_unit, DENSITY_UNITS, Message("unit"))
        if not isinstance(self.quotas, tuple | list) or len(self.quotas) > MOST_YEARS:
            raise InputError(
                "Give the quotas as a list of at most {years} years.", years=MOST_YEARS
            )
        checked["quotas"] = tuple(
            checked_stages(row, parameters.QUOTA_PARAMETERS) for row in self.quotas
        )
        vars(self).update(checked)

    @property
    def area_km2(self) -> float | None:
        """The size in use, in km²: the plan's own, or else the records', if either is known."""
        recorded = self.start.size_km2 if isinstance(self.start, AreaRecords) else None
        low, high = parameters.PLAN_PARAMETERS["size_km2"].limits
        return self.size_km2 or (recorded if recorded and low <= recorded <= high else None)

    def density(self, animals: float) -> float | None:
        """So many animals per `density_unit`, or None if the area's size is unknown."""
        return animals * DENSITY_UNITS[self.density_unit] / self.area_km2 if self.area_km2 else None


def _checked_fields(owner: object, declared: Mapping[str, Parameter]) -> dict[str, object]:
    return {name: each.checked(getattr(owner, name)) for name, each in declared.items()}
