"""One year in an area's herd. The fit, the forecast and the plan all run these equations.

The births and survival are equations (1) to (5) and (23) in Olaussen and Skonhoft, "A
cost-benefit analysis of moose harvesting in Scandinavia". Slow crowding, net loss, exchange
with the neighbours and chance are our additions. `observation.py` says what hunters see of it.

Y, F and M are the yearlings, cows and bulls in spring, and y, f and m their logarithms. Other
words are fields of `AreaState` (23 logarithms) or `Tuning`. A prime marks next year.

Calves, with the paper's r̃ and b, K = exp(density_scale), and its a scaled as 1/K:

    browsing' = browsing + forage_response · (f − browsing)
    C = F · r̃ · exp(fertility + calf_luck) · (1 − exp(−a·M)) / (1 + (exp(browsing') / K)^b)

The hunt takes a quota H from a stage of X animals. Beyond the share e = easy_share, the last
animals get hard to find. Young bulls and young cows are hunted as two stages:

    Z = X − H                              if H ≤ e·X
    Z = ((1 − e)·X)² / (X + H − 2·e·X)     otherwise

Winter, with the paper's survival rates, leaves N = Y⁺ + F⁺ + M⁺ animals:

    Y⁺ = s_c·Z_calves      F⁺ = s_y·Z_young cows + s·Z_cows      M⁺ = s_y·Z_young bulls + s·Z_bulls

Moose then cross the border towards the neighbours' level. Both gaps are kept within ±1, and a
share x is widened by the area's openness to open(x) = 1 − (1 − x)^exp(openness):

    gap = neighbours − log N               bulls_gap = neighbours_bulls − log(M⁺ / F⁺)
    gain = migration − loss + open(exchange) · gap
    y' = log Y⁺ + gain
    f' = log F⁺ + gain
    m' = log M⁺ + gain − male_loss + open(male_exchange) · bulls_gap
    neighbours' = neighbours − neighbours_follow · gap,  and likewise for their bulls

Fertility falls by fertility_decline a year. Calf luck, migration, the sighting spell and the
hunting pressure fade by their `_memory` shares, and the other states stay. Last, `yearly_spread`
adds independent normal noise. In a closed area, exchange and male_exchange are zero.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from moose_core.herd import norway
from moose_core.herd.biology import Biology
from moose_core.herd.stages import Stages, Wintered
from moose_core.herd.symbolic_math import exp, log, maximum, may_hold, minimum, where
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.tuning import TUNING, Tuning
from moose_core.quantity import Quantity

USUAL_COWS = 200.0
_NEARLY_NONE = 1e-3


class AreaState(NamedTuple):
    """What is unknown about an area in spring. Everything is a logarithm."""

    yearling: Quantity = 0.0
    female: Quantity = 0.0
    male: Quantity = 0.0
    density_scale: Quantity = 0.0  # the paper's K
    browsing: Quantity = 0.0  # cows in recent years: forage takes time to recover
    fertility: Quantity = 0.0  # relative to the paper's
    calf_luck: Quantity = 0.0  # this year's departure from that fertility
    loss: Quantity = 0.0  # lasting net loss beyond the paper's mortality
    male_loss: Quantity = 0.0
    migration: Quantity = 0.0  # passing net gain
    openness: Quantity = 0.0  # how freely moose cross the border, relative to most areas
    neighbours: Quantity = 0.0  # the herd at which as many walk in as walk out
    neighbours_bulls: Quantity = 0.0  # their bulls per cow
    sightability: Quantity = 0.0
    sighting_spell: Quantity = 0.0  # passing departure from that sightability
    calf_visibility: Quantity = 0.0
    bull_visibility: Quantity = 0.0
    counting_change: Quantity = 0.0
    pressure: Quantity = 0.0  # harvest rates relative to the usual ones: all stages, then each
    calf_selection: Quantity = 0.0
    yearling_selection: Quantity = 0.0
    female_selection: Quantity = 0.0
    male_selection: Quantity = 0.0


# The states that move together when the same herd is imagined larger or smaller.
SIZE = np.array(AreaState(yearling=1, female=1, male=1, density_scale=1, browsing=1, neighbours=1))
# Those that move together when it is imagined hunted harder.
HUNTING = np.array(
    AreaState(calf_selection=1, yearling_selection=1, female_selection=1, male_selection=1)
)


def unpack(columns: Array) -> AreaState:
    """The named states of an array with one state in each column."""
    return AreaState(*np.moveaxis(columns, -2, 0))


def pack(values: tuple[Quantity, ...], axis: int = -2) -> Array:
    """Numbers or arrays of one shape as a single array, stacked along `axis`."""
    return np.stack(np.broadcast_arrays(*values), axis=axis)


def cows_and_bulls(herd: Stages, surplus_young_cows: Quantity = 0.0) -> tuple[Quantity, Quantity]:
    """Females and males of a year or more, as observers count them."""
    young = herd.yearling / 2
    return herd.female + young + surplus_young_cows, herd.male + young - surplus_young_cows


class HerdLeft(NamedTuple):
    """The herd after a hunt. Where more young bulls than young cows fell, the sexes differ."""

    herd: Stages
    surplus_young_cows: Quantity

    @property
    def cows_per_bull(self) -> Quantity:
        """With the yearlings counted as cows and bulls."""
        cows, bulls = cows_and_bulls(*self)
        return cows / np.maximum(bulls, 0.5)


@dataclass(frozen=True)
class Dynamics:
    """The equations above, with their constants."""

    # The priors were tuned with Norway's, so a scenario cannot replace it in a fit.
    biology: Biology = norway.BIOLOGY
    tuning: Tuning = TUNING
    # Beyond this share of a stage the last animals get harder to find; at 1, all can be shot.
    easy_share: float = 0.8

    def with_deaths(self, calves: float, older: float) -> "Dynamics":
        """With these further shares of the calves and of the older moose dying in winter."""
        biology = replace(
            self.biology,
            survival_calf=self.biology.survival_calf * (1 - calves),
            survival_yearling=self.biology.survival_yearling * (1 - older),
            survival_adult=self.biology.survival_adult * (1 - older),
        )
        return replace(self, biology=biology)

    def under_plan(self) -> "Dynamics":
        """For years in which a plan moves the herd. More of a change in sightings is then real."""
        drift, migration = self.tuning.planned_drift, self.tuning.counted_migration
        tuning = replace(self.tuning, sightability_drift=drift, migration_noise=migration)
        return replace(self, tuning=tuning)

    def local_biology(self, state: AreaState) -> Biology:
        """The paper's biology at this area's size and fertility."""
        resized = self.biology.resized(exp(state.density_scale))
        return replace(resized, max_fertility=resized.max_fertility * exp(state.fertility))

    def autumn_herd(self, state: AreaState) -> Stages:
        """The animals before the hunt."""
        wintered = Wintered(exp(state.yearling), exp(state.female), exp(state.male))
        felt = state.browsing + self.tuning.forage_response * (state.female - state.browsing)
        fertility = self.local_biology(state).fertility(exp(felt), wintered.male)
        return Stages(fertility * exp(state.calf_luck) * wintered.female, *wintered)

    def hunt(self, herd: Stages, quota: Stages, yearling_male_share: Quantity) -> HerdLeft:
        """The animals left by a quota. `yearling_male_share` of its yearlings are young bulls."""
        young, young_bulls_quota = herd.yearling / 2, quota.yearling * yearling_male_share
        young_bulls = self._left(young, young_bulls_quota)
        young_cows = self._left(young, quota.yearling - young_bulls_quota)
        left = Stages(
            self._left(herd.calf, quota.calf),
            young_cows + young_bulls,
            self._left(herd.female, quota.female),
            self._left(herd.male, quota.male),
        )
        return HerdLeft(left, (young_cows - young_bulls) / 2)

    def _left(self, animals: Quantity, quota: Quantity) -> Quantity:
        """A hyperbola continues the straight line, so a larger quota always leaves fewer."""
        easy = self.easy_share * animals
        if not may_hold(is_beyond := quota > easy):  # as in most hunts, and much quicker
            return animals - quota
        hard, beyond = (1 - self.easy_share) * animals, maximum(quota - easy, 0.0)
        return where(is_beyond, hard**2 / maximum(hard + beyond, 1e-300), animals - quota)

    def next_spring(self, state: AreaState, hunted: HerdLeft) -> AreaState:
        """The state a year on, before that year's chance events."""
        tuning = self.tuning
        spring = self.biology.winter(hunted.herd)
        shift = self.biology.survival_yearling * hunted.surplus_young_cows
        counts = spring.yearling, spring.female + shift, spring.male - shift, sum(spring)
        yearling, female, male, total = (log(maximum(count, _NEARLY_NONE)) for count in counts)
        gaps = state.neighbours - total, state.neighbours_bulls - (male - female)
        gap, bulls_gap = (minimum(maximum(each, -1), 1) for each in gaps)
        shares = tuning.exchange, tuning.male_exchange
        exchange, male_exchange = (1 - (1 - share) ** exp(state.openness) for share in shares)
        gain = state.migration - state.loss + exchange * gap
        return state._replace(
            yearling=yearling + gain,
            female=female + gain,
            male=male + gain - state.male_loss + male_exchange * bulls_gap,
            browsing=state.browsing + tuning.forage_response * (state.female - state.browsing),
            fertility=state.fertility - tuning.fertility_decline,
            calf_luck=tuning.calf_memory * state.calf_luck,
            sighting_spell=tuning.spell_memory * state.sighting_spell,
            migration=tuning.migration_memory * state.migration,
            neighbours=state.neighbours - tuning.neighbours_follow * gap,
            neighbours_bulls=state.neighbours_bulls - tuning.neighbours_follow * bulls_gap,
            pressure=tuning.pressure_memory * state.pressure,
        )

    def yearly_spread(self, state: AreaState, effort_change: Quantity = 0.0) -> AreaState:
        """Standard deviations of the independent chance events that follow `next_spring`."""
        tuning = self.tuning

        def with_chance(noise: float, log_animals: Quantity) -> Quantity:
            return np.sqrt(noise**2 + tuning.chance / (1 + np.exp(log_animals)))

        # Fewer teams hunt a small area, so a change in their habits shows more.
        smallness = np.exp(-tuning.size_effect * np.clip(state.female - np.log(USUAL_COWS), -3, 3))
        return AreaState(
            yearling=with_chance(tuning.yearling_noise, state.yearling),
            female=with_chance(tuning.herd_noise, state.female),
            male=with_chance(tuning.male_noise, state.male),
            fertility=tuning.fertility_drift,
            calf_luck=with_chance(tuning.calf_noise, state.female),
            migration=tuning.migration_noise,
            # A jump in effort means that other teams report, or that they hunt differently.
            sightability=smallness
            * np.hypot(tuning.sightability_drift, tuning.effort_effect * effort_change),
            sighting_spell=tuning.spell_noise * smallness,
            bull_visibility=tuning.bull_visibility_drift * smallness,
            pressure=tuning.pressure_drift,
            calf_selection=tuning.selection_drift,
            yearling_selection=tuning.selection_drift,
            female_selection=tuning.selection_drift,
            male_selection=tuning.selection_drift,
        )


def fitted_dynamics(winter_counts: int, predation: float = 0.0, *, closed: bool) -> Dynamics:
    """The equations for a fit that reads so many counts. Predators kill the share `predation`."""
    tuning = TUNING
    if closed:
        tuning = replace(tuning, exchange=0.0, male_exchange=0.0)
    if winter_counts > 1:
        # Counts show hard winters and wandering that sightings are too coarse for, and they
        # outweigh what the size of the harvest hints at.
        tuning = replace(
            tuning, migration_noise=tuning.counted_migration, shot_noise=tuning.counted_shot_noise
        )
    killed, present = tuning.calves_among_kills, norway.HERD.calf / norway.HERD.total
    return Dynamics(tuning=tuning).with_deaths(
        predation * killed / present, predation * (1 - killed) / (1 - present)
    )
