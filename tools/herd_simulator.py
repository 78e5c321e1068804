"""A made-up area with a known herd, for the example file and for checking the fit.

It shares only the papers' biology with the fitted model: animals are whole, the border is closed,
crowding acts at once, and sightings are proportional to the herd. `HARD_CASES` break the fit's
other assumptions.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from moose_core.herd import norway
from moose_core.herd.stages import Stages
from moose_core.records.model import AreaRecords, YearRecord

EXAMPLE_SEED = 1
_WARM_UP_YEARS = 10
_LATE_YEARS = 4
_COWS_PER_KM2 = 0.55


class SimulatedArea(NamedTuple):
    """The records, and the true number of animals left after each year's hunt."""

    records: AreaRecords
    winter_herd: dict[int, int]


@dataclass(frozen=True)
class Conditions:
    """How an area differs from the ordinary one.

    Attributes:
        share_shot: The share of the autumn herd that is shot, whatever becomes of the herd. With
            None, managers steer the cows towards their first number.
        other_losses: The lowest and highest yearly share that dies beyond the paper's mortality.
        calves_killed: The further share of the calves that predators take in winter.
        adults_killed: The same for older moose.
        immigrants: Yearlings that walk in each year, as a share of the first number of cows.
        late_hunting: What the harvest rates are multiplied by in the last four years.
        calves_noticed: The chance of noticing a calf, relative to an adult.
        is_productive: Whether cows often have twins, few bulls are enough, and hunters take
            mostly calves. No other herd bears a share much above a quarter.
    """

    share_shot: float | None = None
    other_losses: tuple[float, float] = (0.0, 0.08)
    calves_killed: float = 0.0
    adults_killed: float = 0.0
    immigrants: float = 0.0
    late_hunting: float = 1.0
    calves_noticed: float = 1.0
    is_productive: bool = False


ORDINARY = Conditions()
HARD_CASES = {
    **{f"{share:.0%} shot": Conditions(share) for share in (0.02, 0.05, 0.1, 0.2)},
    **{f"{share:.0%} shot": Conditions(share, is_productive=True) for share in (0.3, 0.4)},
    "closed border": ORDINARY,
    "immigration": Conditions(immigrants=0.1),
    "few other deaths": Conditions(other_losses=(-0.03, 0.0)),
    "heavy predation": Conditions(calves_killed=0.25, adults_killed=0.04),
    "herd cut sharply": Conditions(late_hunting=1.8),
    "quota cut sharply": Conditions(late_hunting=0.4),
    "calves overlooked": Conditions(calves_noticed=0.85),
}


def simulate_area(
    seed: int = EXAMPLE_SEED,
    years: range = range(2011, 2026),
    cows: int = 400,
    conditions: Conditions = ORDINARY,
) -> SimulatedArea:
    """An area with about this many cows. The defaults give `assets/example_records.csv`."""
    random = np.random.default_rng(seed)

    def noise(spread: float) -> float:
        return float(random.lognormal(0, spread))

    scale = cows / norway.CROWDING * noise(0.15)
    biology = norway.BIOLOGY.resized(scale)
    biology = replace(biology, max_fertility=biology.max_fertility * noise(0.08))
    survival = np.array(
        [biology.survival_calf] * 2 + [biology.survival_yearling] * 2 + [biology.survival_adult] * 2
    ) * random.uniform(*(1 - np.array(conditions.other_losses[::-1])))
    survival *= 1 - np.repeat([conditions.calves_killed, conditions.adults_killed], [2, 4])
    noticed = np.repeat([conditions.calves_noticed, 1.0], [2, 4])
    # Calves, yearlings and adults: of each, the females and then the males.
    herd = np.round(cows * np.array([0, 0, 0.25, 0.25, 1, 0.35])).astype(np.int64)
    rates = np.array([0.18, 0.18, 0.2, 0.28, 0.11, 0.35]) * random.lognormal(0, 0.1, 3).repeat(2)
    if conditions.is_productive:
        rates[:2] *= 3
        biology = replace(
            biology, max_fertility=1.15 * biology.max_fertility, male_effect=4 * biology.male_effect
        )
    sightability, pressure = 0.55 / (2.5 * cows) * noise(0.2), 0.0
    rows, winter = [], {}
    for year in range(years.start - _WARM_UP_YEARS, years.stop):
        calves = biology.fertility(herd[4], herd[5]) * herd[4] * noise(0.06)
        herd[:2] = random.poisson(calves / 2, 2)
        # Managers raise the quota when cows are many, and hunters' luck varies.
        pressure = 0.7 * pressure + 0.3 * np.log((herd[4] + 1) / cows) + random.normal(0, 0.1)
        hunting = np.exp(pressure)
        if conditions.share_shot:
            hunting = conditions.share_shot * noise(0.1) * herd.sum() / max(rates @ herd, 1)
        if year >= years.stop - _LATE_YEARS:
            hunting *= conditions.late_hunting
        shot = random.binomial(herd, np.minimum(rates * hunting, 0.8))
        sightability *= noise(0.03)
        repeats = 1 + 0.2 * (1 - 0.4 ** max(year - 2017, 0))
        effort = round(8 * cows * noise(0.05))
        seen = random.poisson(
            noticed * (herd - shot / 3) * sightability * repeats * effort * noise(0.07)
        )
        if year in years:
            rows.append(_record(year, shot.tolist(), seen.tolist(), effort))
            winter[year] = int((herd - shot).sum())
        alive = random.binomial(herd - shot, survival)
        herd = np.concatenate([[0, 0], alive[:2], alive[2:4] + alive[4:]])
        herd[2:4] += round(conditions.immigrants * cows / 2)
    name = "Simulated example area"
    size = float(round(cows / _COWS_PER_KM2, -1))
    return SimulatedArea(AreaRecords(name, name, tuple(rows), size_km2=size), winter)


def _record(year: int, shot: list[float], seen: list[float], effort: float) -> YearRecord:
    by_stage = Stages(sum(shot[:2]), sum(shot[2:4]), shot[4], shot[5])
    return YearRecord(
        year,
        *by_stage,
        shot_yearling_male=shot[3],
        shot_total=sum(shot),
        seen_calf=sum(seen[:2]),
        seen_female=seen[2] + seen[4],
        seen_male=seen[3] + seen[5],
        seen_total=sum(seen),
        effort=effort,
    )
