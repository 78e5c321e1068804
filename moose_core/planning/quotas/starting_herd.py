"""Where a plan starts: the herd, what is uncertain about it, and the equations it follows."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from moose_core.herd.biology import Biology
from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages
from moose_core.messages import InputError, Message
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation.dynamics import (
    AreaState,
    Dynamics,
    HerdLeft,
    cows_and_bulls,
    fitted_dynamics,
)
from moose_core.planning.estimation.estimates import Z_80, Estimate
from moose_core.planning.estimation.fit import AreaFit, fit_area
from moose_core.planning.estimation.kalman import Array, Belief
from moose_core.planning.estimation.predators import Predators
from moose_core.planning.estimation.tuning import TUNING
from moose_core.planning.quotas.crowding import FERTILITY_RANGE, crowding_of
from moose_core.planning.quotas.futures_belief import futures_beliefs
from moose_core.planning.quotas.seen_ratio import SeenRatio
from moose_core.planning.quotas.settings import Plan, TypedHerd
from moose_core.quantity import Quantity
from moose_core.records.model import AreaRecords

# Nothing is known of a typed herd's neighbours or past, so it follows the papers as they stand.
_CLOSED_AREA = replace(
    TUNING, exchange=0.0, male_exchange=0.0, forage_response=1.0, fertility_decline=0.0
)
_HIGHEST_LOSS = 0.9
# The share of a quota that is taken to be shot, until a plan's own seasons show another.
USUAL_FILL = 0.95
FitSettings = tuple[int | None, bool, Predators, int | None]


@dataclass(frozen=True, eq=False)
class StartingHerd:
    """What a typed herd and a fitted one have in common. Herds and harvests are in animals."""

    dynamics: Dynamics
    belief: Belief
    first_year: int
    herd: Stages  # before the first hunt
    winter_herd: float  # today's, against which losses and the floor are set
    winter_stages: Stages
    cows_per_bull: float  # in today's winter herd
    usual_harvest: Stages
    yearling_male_share: float = 0.5
    is_typed: bool = False
    notes: tuple[Message, ...] = ()
    seen_per_effort: float | None = None  # the fitted level in the last season
    seen_ratio: SeenRatio | None = None  # if the plan's cows per bull are those seen
    filtered: Belief | None = None  # what refits in the futures start from, if not `belief`
    fill: float = 1.0  # the share of a quota that is expected to be shot
    # In a plan that is under way: the herd it began with over today's, and last year's quota.
    first_winter_share: float = 1.0
    last_quota: Stages | None = None
    years_passed: int = 0

    @cached_property
    def centre(self) -> AreaState:
        """The most likely state."""
        return AreaState(*self.belief.mean)

    @cached_property
    def likely_herd(self) -> Stages:
        """The animals before the first hunt, in the most likely state."""
        return self.first_herd(self.centre)

    @property
    def last_harvest(self) -> Stages:
        """What the first quota's change is measured from."""
        return self.last_quota or self.usual_harvest

    @property
    def first_winter(self) -> float:
        """The winter herd that the plan began with."""
        return self.winter_herd * self.first_winter_share

    @property
    def ratio_today(self) -> float:
        """Cows per bull, as the plan counts them."""
        return float(self.plan_ratio(self.cows_per_bull))

    def plan_ratio(self, winter_ratio: Quantity, state: AreaState | None = None) -> Quantity:
        """A winter herd's cows per bull as the plan counts them, in this or the likeliest state."""
        if self.seen_ratio is None:
            return winter_ratio
        return self.seen_ratio.seen(winter_ratio) / self._bull_visibility(state)

    def winter_ratio(self, plan_ratio: Quantity, state: AreaState | None = None) -> Quantity:
        """The inverse of `plan_ratio`."""
        if self.seen_ratio is None:
            return plan_ratio
        return self.seen_ratio.winter(plan_ratio * self._bull_visibility(state))

    def _bull_visibility(self, state: AreaState | None) -> Quantity:
        return np.exp((state or self.centre).bull_visibility - self.centre.bull_visibility)

    def hunt(self, herd: Stages, quota: Stages, fill: Quantity = 1.0) -> HerdLeft:
        """The animals left of a herd in this area, if the share `fill` of a quota is shot."""
        shot = Stages._make(fill * animals for animals in quota)
        return self.dynamics.hunt(herd, shot, self.yearling_male_share)

    def today(self, herd: Stages) -> tuple[Stages, Quantity]:
        """Today's winter herd and its cows per bull, if this is the herd before the first hunt."""
        if self.is_typed:
            left = Stages(*(np.maximum(n, 0.0) for n in herd.minus(self.usual_harvest)))
            return left, HerdLeft(left, 0.0).cows_per_bull
        # Last winter's calves are this spring's yearlings, and its older animals the adults.
        young, cows, bulls = map(np.divide, herd.wintered, self.likely_herd.wintered)
        factors = Stages(young, (cows + bulls) / 2, cows, bulls)
        return self.winter_stages.times(factors), self.cows_per_bull * cows / bulls

    def first_herd(self, state: AreaState) -> Stages:
        """The animals before the first hunt, if this is the true state."""
        if not self.is_typed:
            return self.dynamics.autumn_herd(state)
        miscount = np.exp(state.density_scale - self.centre.density_scale)
        return Stages(*(animals * miscount for animals in self.herd))

    def states(self, normals: Array) -> AreaState:
        """One state for each column of standard normal draws."""
        if not self.is_typed:
            return AreaState(*(self.belief.mean[:, None] + self.belief.root() @ normals))
        spread = np.sqrt(self.belief.variance)
        return AreaState(*(self.belief.mean[:, None] + spread[:, None] * normals))


class _Losses(NamedTuple):
    predators: float
    calf_share: float
    traffic: float


def starting_herd_of(plan: Plan) -> StartingHerd:
    """The plan's typed or fitted herd, with its losses to predators and traffic."""
    losses = _Losses(plan.predator_losses, plan.predator_calf_share, plan.traffic_losses)
    if isinstance(plan.start, TypedHerd):
        biology = HerdModel.of(plan.scenario).biology
        return _from_typed(plan.start, biology, losses, plan.follows_rule)
    settings = fit_settings(plan)
    return _from_records(plan.start, settings, losses, plan.follows_rule, plan.ratio_as_seen)


# Plans with the same start get the very same object, by which they share their simulated futures.
@lru_cache(maxsize=64)
@checked_arithmetic()
def _from_typed(
    typed: TypedHerd, biology: Biology, losses: _Losses, follows_rule: bool
) -> StartingHerd:
    starting = _with_losses(_typed(typed, biology), losses)
    return replace(starting, fill=USUAL_FILL) if follows_rule else starting


@lru_cache(maxsize=64)
@checked_arithmetic()
def _from_records(
    records: AreaRecords,
    settings: FitSettings,
    losses: _Losses,
    follows_rule: bool,
    ratio_as_seen: bool,
) -> StartingHerd:
    fit = fit_area(records, *settings)
    starting = _with_losses(_fitted(fit), losses)
    if ratio_as_seen and "cows_per_bull" in fit.index_errors:
        starting = replace(starting, seen_ratio=_seen_ratio(fit, starting.dynamics))
    if not follows_rule:
        return starting  # as saved plans with fixed quotas were made
    dynamics = starting.dynamics.under_plan()
    belief, filtered = futures_beliefs(fit, dynamics)
    return replace(starting, dynamics=dynamics, belief=belief, filtered=filtered, fill=USUAL_FILL)


def _seen_ratio(fit: AreaFit, dynamics: Dynamics) -> SeenRatio:
    spring = dynamics.biology.winter(fit.winter_stages)
    return SeenRatio(
        fit.indices["cows_per_bull"][-1].estimate.median,
        fit.winter_cows_per_bull,
        spring.yearling / 2 / (spring.female + spring.male),
        dynamics.tuning.bulls_elasticity,
    )


def winter_herd_today(plan: Plan) -> Estimate:
    """All animals left after a hunt as it is today. Raises as `fit_area` does for records."""
    if isinstance(plan.start, AreaRecords):
        fit = fit_of(plan)
        return fit.winter_herd[fit.next_year - 1]
    typed = plan.start
    miscounts = np.exp(np.array([0, -Z_80, Z_80]) * typed.count_error)
    left = np.maximum(np.outer(miscounts, typed.herd) - typed.harvest_as_now, 0)
    return Estimate(*left.sum(axis=1).tolist())


def fit_of(plan: Plan) -> AreaFit:
    """The fit that a plan from records starts from."""
    if not isinstance(plan.start, AreaRecords):
        raise InputError("A typed herd has no records to fit.")
    return fit_area(plan.start, *fit_settings(plan))


def fit_settings(plan: Plan) -> FitSettings:
    """The arguments of `fit_area` and `backtest_area` that follow the records."""
    predators = Predators(plan.wolf_territories, plan.bears)
    return plan.first_fitted_year, plan.closed, predators, plan.first_quota_year


def _fitted(fit: AreaFit) -> StartingHerd:
    if fit.disagreements:
        raise InputError("No quota is given. {reason}", reason=fit.disagreements[0])
    seen = fit.indices.get("seen_per_effort")
    return StartingHerd(
        fitted_dynamics(fit.winter_counts, fit.predation, closed=fit.closed),
        fit.state,
        fit.next_year,
        Stages(*(estimate.median for estimate in fit.herd_now)),
        fit.winter_herd[fit.next_year - 1].median,
        fit.winter_stages,
        fit.winter_cows_per_bull,
        fit.recent_harvest,
        fit.yearling_male_share,
        notes=fit.cautions,
        seen_per_effort=seen[-1].estimate.median if seen else None,
    )


def _typed(typed: TypedHerd, biology: Biology) -> StartingHerd:
    herd, dynamics = typed.herd, Dynamics(biology, _CLOSED_AREA, easy_share=1.0)
    usual = typed.harvest_as_now
    left = Stages(*(float(max(animals, 0)) for animals in herd.minus(usual)))
    state = AreaState(density_scale=np.log(herd.female / crowding_of(typed, biology)))
    calves = herd.female * dynamics.local_biology(state).fertility(herd.female, herd.male)
    fertility = herd.calf / calves if calves > 0 else 1.0
    plausible = float(np.clip(fertility, *FERTILITY_RANGE))
    spread = AreaState(
        density_scale=typed.count_error,
        fertility=TUNING.start_fertility,
        loss=TUNING.start_loss,
        male_loss=TUNING.start_male_loss,
    )
    mean = state._replace(fertility=np.log(plausible))
    unusual_calves = Message(
        "The typed calves do not fit the numbers of cows and bulls. The first year uses them as "
        "typed; later years assume a more usual fertility."
    )
    notes = () if plausible == fertility else (unusual_calves,)
    no_bulls = Message(
        "The typed herd has no bulls left after today's harvest, so few calves will be born. "
        "Check the bulls and yearlings, and how many of them are shot."
    )
    return StartingHerd(
        dynamics,
        Belief(np.array(mean), np.diag(np.square(spread))),
        typed.first_year,
        herd,
        left.total,
        left,
        float(HerdLeft(left, 0.0).cows_per_bull),
        usual,
        is_typed=True,
        notes=notes if has_bulls(left) else (no_bulls,),
    )


def has_bulls(winter_herd: Stages) -> bool:
    """Whether there is a bull to divide the cows by, young ones included."""
    return bool(cows_and_bulls(winter_herd)[1] >= 1)


def _with_losses(starting: StartingHerd, losses: _Losses) -> StartingHerd:
    """Kills a year become shares of today's winter herd, so they follow the herd's size."""
    left = Stages(*np.maximum(starting.herd.minus(starting.usual_harvest), 1.0))
    traffic = losses.traffic / left.total
    calves = traffic + losses.predators * losses.calf_share / left.calf
    older = traffic + losses.predators * (1 - losses.calf_share) / sum(left.wintered)
    notes = starting.notes
    if max(calves, older) > _HIGHEST_LOSS:
        capped = Message(
            "Predators and traffic would kill nearly all the calves or older animals. "
            "The plan lets them take {percent}% at most.",
            percent=round(100 * _HIGHEST_LOSS),
        )
        notes += (capped,)
    deaths = np.minimum([calves, older], _HIGHEST_LOSS)
    return replace(starting, dynamics=starting.dynamics.with_deaths(*deaths), notes=notes)
