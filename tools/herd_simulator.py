"""A made-up area with a known herd, for the example file and for checking the fit.

It shares only the papers' biology with the fitted model: animals are whole, the border is closed,
crowding acts at once, and sightings are proportional to the herd.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from moose_core.herd import norway
from moose_core.herd.stages import Stages
from moose_core.records.model import AreaRecords, YearRecord

EXAMPLE_SEED = 1
_WARM_UP_YEARS = 10
_COWS_PER_KM2 = 0.55


class SimulatedArea(NamedTuple):
    """The records, and the true number of animals left after each year's hunt."""

    records: AreaRecords
    winter_herd: dict[int, int]


def simulate_area(
    seed: int = EXAMPLE_SEED, years: range = range(2011, 2026), cows: int = 400
) -> SimulatedArea:
    """An area with about this many cows. The defaults give `assets/example_records.csv`."""
    random = np.random.default_rng(seed)

    def noise(spread: float) -> float:
        return float(random.lognormal(0, spread))

    scale = cows / norway.CROWDING * noise(0.15)
    biology = replace(
        norway.BIOLOGY,
        female_density_scale=scale,
        male_effect=norway.BIOLOGY.male_effect * norway.BIOLOGY.female_density_scale / scale,
        max_fertility=norway.BIOLOGY.max_fertility * noise(0.08),
    )
    survival = np.array(
        [biology.survival_calf] * 2 + [biology.survival_yearling] * 2 + [biology.survival_adult] * 2
    ) * random.uniform(0.92, 1.0)
    # Calves, yearlings and adults: of each, the females and then the males.
    herd = np.round(cows * np.array([0, 0, 0.25, 0.25, 1, 0.35])).astype(np.int64)
    rates = np.array([0.18, 0.18, 0.2, 0.28, 0.11, 0.35]) * random.lognormal(0, 0.1, 3).repeat(2)
    sightability, pressure = 0.55 / (2.5 * cows) * noise(0.2), 0.0
    rows, winter = [], {}
    for year in range(years.start - _WARM_UP_YEARS, years.stop):
        calves = biology.fertility(herd[4], herd[5]) * herd[4] * noise(0.06)
        herd[:2] = random.poisson(calves / 2, 2)
        # Managers raise the quota when cows are many, and hunters' luck varies.
        pressure = 0.7 * pressure + 0.3 * np.log((herd[4] + 1) / cows) + random.normal(0, 0.1)
        shot = random.binomial(herd, np.minimum(rates * np.exp(pressure), 0.8))
        sightability *= noise(0.03)
        repeats = 1 + 0.2 * (1 - 0.4 ** max(year - 2017, 0))
        effort = round(8 * cows * noise(0.05))
        seen = random.poisson((herd - shot / 3) * sightability * repeats * effort * noise(0.07))
        if year in years:
            rows.append(_record(year, shot.tolist(), seen.tolist(), effort))
            winter[year] = int((herd - shot).sum())
        alive = random.binomial(herd - shot, survival)
        herd = np.concatenate([[0, 0], alive[:2], alive[2:4] + alive[4:]])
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
