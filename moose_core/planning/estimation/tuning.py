"""The priors and noise levels that all areas share. Spreads are standard deviations of logs."""

from dataclasses import dataclass, field
from typing import Any

from moose_core.herd import norway


def _tuned(value: float, *, share: bool = False) -> Any:
    """A value that `tools/calibration.py` estimates. The others are set by judgement."""
    return field(default=value, metadata={"tuned": True, "share": share})


@dataclass(frozen=True)
class Tuning:
    """The constants in the equations of `dynamics.py`, `observation.py` and `priors.py`."""

    # The usual area. Indices cannot tell these, and free tuning gives impossible herds.
    harvest_rate: float = 0.19
    calf_rate: float = 0.16
    yearling_rate: float = 0.23
    female_rate: float = 0.11
    male_rate: float = 0.30
    start_bulls: float = 1.6  # relative to the paper's national herd
    crowding: float = norway.CROWDING
    usual_loss: float = 0.04
    fertility_decline: float = 0.005

    # How much areas differ in their first year.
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
    pressure_drift: float = _tuned(0.135)
    pressure_memory: float = _tuned(0.445, share=True)
    selection_drift: float = _tuned(0.064)
    shot_noise: float = _tuned(0.0564)
    shot_clumping: float = _tuned(2.48)

    # What hunters see.
    seen_elasticity: float = 0.75  # the indices move less than the herd does
    bulls_elasticity: float = 0.8
    shot_before_seen: float = 0.2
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
    survey_noise: float = 0.15
    outlier_at: float = 3.0
    steadiness_years: float = 8.0  # weight of the shared noise levels against an area's own

    # Norway's counting of repeat sightings from 2018.
    counting_change: float = _tuned(0.273)
    counting_change_spread: float = _tuned(0.212)
    counting_change_bulls: float = _tuned(0.0827)
    counting_adoption: float = _tuned(0.568, share=True)


TUNING = Tuning()
