"""The priors and noise levels that all areas share. Spreads are standard deviations of logs."""

from dataclasses import dataclass, field
from typing import Any

from moose_core.herd.stages import Stages
from moose_core.quantity import Quantity


def _tuned(value: float, *, share: bool = False) -> Any:
    """A value that `tools/calibration.py` estimates. The others are set by judgement."""
    return field(default=value, metadata={"tuned": "filter", "share": share})


def _mean_reversion(value: float, *, share: bool = False) -> Any:
    """The same, for a value that corrects the forecast and leaves the fitted herd alone."""
    return field(default=value, metadata={"tuned": "mean_reversion", "share": share})


@dataclass(frozen=True)
class Tuning:
    """The constants in the equations of the modules beside this one."""

    # The usual area. Indices cannot tell these, and free tuning gives impossible herds.
    harvest_rate: float = 0.19  # the share of the herd that the four rates below take
    calf_rate: float = 0.16
    yearling_rate: float = 0.23
    female_rate: float = 0.11
    male_rate: float = 0.30
    start_bulls: float = 1.6  # relative to the paper's national herd
    usual_loss: float = 0.035
    usual_male_loss: float = -0.015  # stands for the 52% of calves that are male in the register
    fertility_decline: float = 0.005

    # How much areas differ in their first year.
    share_spread: float = 0.25  # of the share shot, in all but the unusual areas
    unusual_areas: float = 0.35  # in which any share is as likely as another
    counted_share_spread: float = 0.5  # so wide that a count decides
    balance_doubt: float = 0.055  # about the net loss and the calves' share together
    calves_among_kills: float = 0.7
    predation_doubt: float = 0.4  # about how many moose known predators kill
    # About what the spread of the herd's size gains if the harvest is not taken for a steady share.
    # That assumption makes a hard-hunted herd too large, so it widens the interval downwards.
    size_doubt: float = 0.18
    start_scale: float = 0.5
    start_pressure: float = 0.25
    start_selection: float = 0.2
    start_crowding: float = 0.2
    start_loss: float = 0.03
    start_openness: float = 0.5
    start_stage: float = _tuned(0.287)
    start_fertility: float = _tuned(0.0717)
    start_male_loss: float = _tuned(0.00845)
    start_calf_visibility: float = _tuned(0.0901)
    start_bull_visibility: float = _tuned(0.22)

    # The herd from year to year.
    forage_response: float = 0.06
    exchange: float = 0.25  # share of the gap to the neighbours that migration closes in a year
    neighbours_follow: float = 0.25  # and the share that the neighbours close themselves
    border_effect: float = 0.2
    yearling_noise: float = 0.18
    male_exchange: float = _tuned(0.235, share=True)
    herd_noise: float = _tuned(0.0137)
    male_noise: float = _tuned(0.0297)
    chance: float = _tuned(0.205)  # variance added in a stage of one animal
    calf_noise: float = _tuned(0.0194)
    calf_memory: float = _tuned(0.169, share=True)
    fertility_drift: float = _tuned(0.033)
    migration_noise: float = _tuned(0.00637)
    migration_memory: float = _tuned(0.488, share=True)

    # What hunters shoot.
    ordinary_change: float = 0.2  # in a stage's harvest; beyond it, the quota has been changed
    decision_effect: float = 1.5
    pressure_drift: float = _tuned(0.135)
    pressure_memory: float = _tuned(0.445, share=True)
    selection_drift: float = _tuned(0.064)
    shot_noise: float = _tuned(0.0564)
    shot_clumping: float = _tuned(2.48)

    # What hunters see.
    seen_elasticity: float = 0.75  # the indices move less than the herd does
    bulls_elasticity: float = 0.8
    shot_before_seen: float = 0.05
    sightability_drift: float = _tuned(0.0587)
    effort_effect: float = _tuned(0.287)
    size_effect: float = _tuned(0.0571)
    spell_noise: float = _tuned(0.0165)
    spell_memory: float = _tuned(0.459, share=True)
    bull_visibility_drift: float = _tuned(0.0617)
    seen_noise: float = _tuned(0.0681)
    calves_noise: float = _tuned(0.0432)
    bulls_noise: float = _tuned(0.0356)
    seen_clumping: float = _tuned(0.391)
    calves_clumping: float = _tuned(0.78)
    bulls_clumping: float = _tuned(0.701)
    survey_noise: float = 0.15  # of a count that states no error
    survey_mismatch: float = 0.04  # even an exact count is not quite the herd after the hunt
    counted_migration: float = 0.03  # these two replace their namesakes in an area with counts
    counted_shot_noise: float = 0.3
    outlier_at: float = 3.0
    steadiness_years: float = 8.0  # weight of the shared noise levels against an area's own

    # A plan that follows the rule. Both are set on simulated herds (`benchmarks/closed_loop.py`).
    planned_drift: float = 0.04  # in sightability; the herd then wanders as in an area with counts
    course_spread: float = 0.35  # the share of the filter's spread that the futures start with

    # Mean reversion of the indices (`mean_reversion.py`). Tuned freely, trust would fall to about
    # zero, and a quota would then have no effect on what hunters are expected to see.
    seen_trust: float = 0.8
    calves_trust: float = 0.3
    bulls_trust: float = 0.7
    reach: float = 0.12
    recent_pull: float = 0.3
    seen_own_pull: float = _mean_reversion(0.00103)
    calves_own_pull: float = _mean_reversion(0.173)
    bulls_own_pull: float = _mean_reversion(0.0914)
    calves_usual_pull: float = _mean_reversion(0.025, share=True)
    bulls_usual_pull: float = _mean_reversion(0.0871, share=True)
    usual_calves: float = _mean_reversion(0.462)  # seen per cow
    usual_cows: float = _mean_reversion(1.61)  # seen per bull
    seen_wander: float = _mean_reversion(0.0877)
    # Tuned, these two are too narrow for a nationwide bad year such as 2018.
    calves_wander: float = 0.043
    bulls_wander: float = 0.066
    # Of the first year's interval, relative to the filter's.
    seen_width: float = _mean_reversion(1.04)
    calves_width: float = _mean_reversion(0.846)
    bulls_width: float = _mean_reversion(0.892)
    departure_doubt: float = _mean_reversion(0.398)

    # Norway's counting of repeat sightings from 2018.
    counting_change: float = _tuned(0.273)
    counting_change_spread: float = _tuned(0.212)
    counting_change_bulls: float = _tuned(0.0827)
    counting_adoption: float = _tuned(0.568, share=True)

    @property
    def usual_rates(self) -> Stages[float]:
        """The share of each stage that is shot in the usual area."""
        return Stages(self.calf_rate, self.yearling_rate, self.female_rate, self.male_rate)

    def adopted(self, years_of_new_counting: Quantity) -> Quantity:
        """The share of that change that has been made after so many years."""
        return 1 - (1 - self.counting_adoption) ** years_of_new_counting


TUNING = Tuning()
