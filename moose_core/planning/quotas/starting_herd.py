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
from moose_core.planning.estimation.dynamics import AreaState, Dynamics, HerdLeft, fitted_dynamics
from moose_core.planning.estimation.estimates import Z_80, Estimate
from moose_core.planning.estimation.fit import AreaFit, fit_area
from moose_core.planning.estimation.kalman import Array, Belief
from moose_core.planning.estimation.tuning import TUNING
from moose_core.planning.quotas.crowding import FERTILITY_RANGE, crowding_of
from moose_core.planning.quotas.settings import Plan, TypedHerd
from moose_core.quantity import Quantity
from moose_core.records.model import AreaRecords

# Nothing is known of a typed herd's neighbours or past, so it follows the papers as they stand.
_CLOSED_AREA = replace(
    TUNING, exchange=0.0, male_exchange=0.0, forage_response=1.0, fertility_decline=0.0
)
_HIGHEST_LOSS = 0.9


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
    # In a plan that is under way: the herd it began with over today's, and last year's quota.
    first_winter_share: float = 1.0
    last_quota: Stages | None = None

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

    def hunt(self, herd: Stages, quota: Stages) -> HerdLeft:
        """The animals that a quota leaves of a herd in this area."""
        return self.dynamics.hunt(herd, quota, self.yearling_male_share)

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
        return _from_typed(plan.start, HerdModel.of(plan.scenario).biology, losses)
    return _from_records(plan.start, plan.first_fitted_year, plan.closed, losses)


# Plans with the same start get the very same object, by which they share their simulated futures.
@lru_cache(maxsize=64)
@checked_arithmetic()
def _from_typed(typed: TypedHerd, biology: Biology, losses: _Losses) -> StartingHerd:
    return _with_losses(_typed(typed, biology), losses)


@lru_cache(maxsize=64)
@checked_arithmetic()
def _from_records(
    records: AreaRecords, first_year: int | None, closed: bool, losses: _Losses
) -> StartingHerd:
    return _with_losses(_fitted(fit_area(records, first_year, closed)), losses)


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
    return fit_area(plan.start, plan.first_fitted_year, plan.closed)


def _fitted(fit: AreaFit) -> StartingHerd:
    if fit.disagreements:
        raise InputError("No quota is given. {reason}", reason=fit.disagreements[0])
    seen = fit.indices.get("seen_per_effort")
    return StartingHerd(
        fitted_dynamics(fit.winter_counts, closed=fit.closed),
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
        notes=() if plausible == fertility else (unusual_calves,),
    )


def _with_losses(starting: StartingHerd, losses: _Losses) -> StartingHerd:
    """Kills a year become shares of today's winter herd, so they follow the herd's size."""
    left = Stages(*np.maximum(starting.herd.minus(starting.usual_harvest), 1.0))
    traffic = losses.traffic / left.total
    calves = traffic + losses.predators * losses.calf_share / left.calf
    older = traffic + losses.predators * (1 - losses.calf_share) / sum(left.wintered)
    notes = starting.notes
    if max(calves, older) > _HIGHEST_LOSS:
        notes += (
            Message(
                "Predators and traffic would kill nearly all the calves or older animals. "
                "The plan lets them take {percent}% at most.",
                percent=round(100 * _HIGHEST_LOSS),
            ),
        )
    calves_spared, older_spared = 1 - np.minimum([calves, older], _HIGHEST_LOSS)
    biology = starting.dynamics.biology
    biology = replace(
        biology,
        survival_calf=biology.survival_calf * calves_spared,
        survival_yearling=biology.survival_yearling * older_spared,
        survival_adult=biology.survival_adult * older_spared,
    )
    return replace(starting, dynamics=replace(starting.dynamics, biology=biology), notes=notes)
