"""A made-up herd in one-year age classes, on which plans are tried as they will be run.

It is the operating model of a management strategy evaluation, and shares no equation or constant
with the planner. Every herd draws its own `Traits`. Animals are whole, and a year runs:

    calving    by the cow's age, and less after crowded years, a bad summer or with few bulls
    summer     wolves and bears take calves
    the hunt   a quota is not quite filled, and hunters see the herd to a power below one
    winter     deaths by age and by the weather, wolves, traffic, and moves across the border
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from moose_core.records.model import AreaRecords, YearRecord

_AGES = np.arange(18)
_COWS, _BULLS = 0, 1
_CALVES_BY_AGE = np.interp(_AGES, [1, 2, 3, 5, 11, 17], [0.0, 0.45, 1.0, 1.3, 1.3, 0.5])
_DEATHS_BY_AGE = np.array(
    [
        np.interp(_AGES, [0, 1, 2, 9, 13, 17], [0.09, 0.05, 0.03, 0.04, 0.15, 0.6]),
        np.interp(_AGES, [0, 1, 2, 7, 11, 17], [0.11, 0.06, 0.04, 0.06, 0.25, 0.8]),
    ]
)
# Calves, yearlings, cows and bulls, by sex and age.
_STAGE = np.array([np.minimum(_AGES, 2), np.where(_AGES < 2, _AGES, 3)])
_WARM_UP_YEARS, _FIRST_YEAR = 15, 1995
_SHOT = [
    f"shot_{each}" for each in ("calf", "yearling", "female", "male", "yearling_male", "total")
]
_SEEN = ["seen_calf", "seen_female", "seen_male", "seen_total", "effort"]
KILLS_OF_A_TERRITORY = 120
Animals = NDArray[np.int64]


@dataclass(frozen=True)
class Traits:
    """What sets one herd and its hunters apart.

    Attributes:
        size: About how many moose winter there.
        fertility: Calves, relative to the table by age.
        traffic: The share that dies on roads each winter.
        predation: The moose that wolves kill in a year, as a share of `size`.
        exchange: The share that leaves each year, and is replaced by the neighbours' moose.
        elasticity: The power of the herd that sightings follow.
        drift: The standard deviation of the yearly change in how readily moose are seen.
        sighting_error: That of one season's sightings, beyond chance.
        fill: The share of a quota that is usually shot.
        selection: How hard calves, yearlings, cows and bulls are hunted, relative to each other.
    """

    size: float
    fertility: float
    traffic: float
    predation: float
    exchange: float
    elasticity: float
    drift: float
    sighting_error: float
    fill: float
    selection: tuple[float, ...]

    @classmethod
    def drawn(cls, random: np.random.Generator) -> Self:
        """A herd of 250 to 2,500 moose. Three in ten have wolves."""
        return cls(
            size=250 * 10 ** random.uniform(),
            fertility=random.uniform(0.85, 1.15),
            traffic=random.uniform(0.0, 0.04),
            predation=random.uniform(0.02, 0.1) * (random.uniform() < 0.3),
            exchange=random.uniform(0.0, 0.15),
            elasticity=random.uniform(0.65, 1.0),
            drift=random.uniform(0.01, 0.05),
            sighting_error=random.uniform(0.05, 0.11),
            fill=random.uniform(0.9, 1.0),
            selection=tuple(np.array([0.9, 1.2, 0.55, 1.5]) * random.lognormal(0, 0.15, 4)),
        )


class AgeClassHerd:
    """A herd with its past, to be hunted one season at a time.

    Attributes:
        traits: Its own.
        records: What its managers know.
        winter_herds: The true number left after each recorded hunt.
    """

    def __init__(
        self,
        seed: int,
        years: int = 18,
        *,
        traits: Traits | None = None,
        is_seen: bool = True,
        count_interval: int = 0,
    ) -> None:
        """With so many years of records, and a winter count every `count_interval` years."""
        self._seed, self._year = seed, _FIRST_YEAR - _WARM_UP_YEARS
        self._is_seen, self._count_interval = is_seen, count_interval
        self.traits = traits or Traits.drawn(np.random.default_rng(seed))
        shape = np.array([0.8**_AGES, 0.62**_AGES])
        shape[:, 0] = 0
        self._herd: Animals = np.round(0.9 * self.traits.size * shape / shape.sum()).astype(int)
        self._neighbours = self._herd.astype(float)
        self._browsed, self._sightability, self._course = 1.0, 0.0, 0.0
        self.records = AreaRecords(f"Herd {seed}", f"Herd {seed}", ())
        self.winter_herds: list[int] = []
        for _ in range(_WARM_UP_YEARS + years):
            self.hunt(None)

    @property
    def wolf_territories(self) -> float:
        """As many as would kill what its wolves do."""
        return self.traits.predation * self.traits.size / KILLS_OF_A_TERRITORY

    def hunt(self, quota: tuple[float, ...] | None) -> YearRecord:
        """One year with this quota of calves, yearlings, cows and bulls, or the managers' own."""
        # A stream for each year and each kind of chance, so that all policies meet the same luck.
        luck, chance = (np.random.default_rng([self._seed, self._year, each]) for each in (1, 2))
        summer, snow, zeal, fill, *errors = luck.standard_normal(10)
        self._calve(chance, summer)
        present = np.bincount(_STAGE.ravel(), self._herd.ravel()).astype(float)
        if quota is None:
            wanted = self._usual_harvest(present, zeal)
        else:
            wanted = np.multiply(quota, min(self.traits.fill + 0.05 * fill, 1.0))
        rates = np.minimum(wanted / np.maximum(present, 1), 0.85)
        shot = self._shoot(chance, np.floor(rates * present + chance.uniform(size=4)).astype(int))
        record = self._record(chance, shot, errors)
        self._herd = self._herd - shot
        if self._year >= _FIRST_YEAR:
            years = (*self.records.years, record)
            self.records = AreaRecords(self.records.area, self.records.name, years)
            self.winter_herds.append(int(self._herd.sum()))
        self._winter(chance, snow)
        self._year += 1
        return record

    def _calve(self, chance: np.random.Generator, summer: float) -> None:
        cows, bulls = self._herd[:, 1:].sum(axis=1)
        mated = 1 - np.exp(-9 * bulls / max(cows, 1))
        forage = np.exp(0.35 * (0.6 - self._browsed) + 0.07 * summer)
        born = self.traits.fertility * mated * forage * _CALVES_BY_AGE @ self._herd[_COWS]
        taken = min(self._kills() / 3, born / 2)
        self._herd[:, 0] = chance.poisson((born - taken) * np.array([0.48, 0.52]))

    def _usual_harvest(self, present: NDArray[np.float64], zeal: float) -> NDArray[np.float64]:
        """The managers of the past steer loosely towards a herd that they change their minds on."""
        self._course = 0.8 * self._course + 0.09 * zeal
        wanted = self.traits.size * np.exp(self._course)
        adults = present.sum() - present[0]
        surplus = present[0] - 0.1 * present.sum() - 0.6 * self._kills()
        total = max(surplus + 0.3 * (adults + present[0] - surplus - wanted), 0.05 * present.sum())
        weights = present * self.traits.selection
        return np.asarray(total * weights / max(weights.sum(), 1))

    def _shoot(self, chance: np.random.Generator, numbers: Animals) -> Animals:
        shot = np.zeros_like(self._herd)
        for stage, number in enumerate(numbers):
            where = stage == _STAGE
            present = self._herd[where]
            shot[where] = chance.multivariate_hypergeometric(present, min(number, present.sum()))
        return shot

    def _record(
        self, chance: np.random.Generator, shot: Animals, errors: list[float]
    ) -> YearRecord:
        traits, about = self.traits, self._herd - shot / 3
        drift, error, effort, calves, bulls, miscount = errors
        self._sightability += traits.drift * drift
        days = round(3.5 * traits.size * np.exp(0.05 * effort))
        rate = 0.55 * (max(about.sum(), 1) / traits.size) ** traits.elasticity
        groups = np.array([about[:, 0].sum(), *about[:, 1:].sum(axis=1)]) + 0.1
        groups *= np.exp([0.04 * calves - 0.05, 0.0, 0.06 * bulls + 0.1])
        expected = days * rate * np.exp(self._sightability + traits.sighting_error * error)
        seen = chance.poisson(expected * groups / groups.sum()).tolist()
        is_counted = self._count_interval and self._year % self._count_interval == 0
        count = round((self._herd - shot).sum() * np.exp(0.15 * miscount))
        by_stage = np.bincount(_STAGE.ravel(), shot.ravel()).tolist()
        harvest = (*by_stage, int(shot[_BULLS, 1]), sum(by_stage))
        numbers: dict[str, Any] = dict(zip(_SHOT, harvest, strict=True))
        if self._is_seen:
            numbers |= dict(zip(_SEEN, (*seen, sum(seen), days), strict=True))
        counted = count if is_counted else None
        return YearRecord(self._year, **numbers, survey_count=counted, finished=True)

    def _kills(self) -> float:
        """Wolves kill nearly as many from a smaller herd."""
        abundance = self._herd.sum() / self.traits.size
        return float(self.traits.predation * self.traits.size * 1.3 * abundance / (0.3 + abundance))

    def _winter(self, chance: np.random.Generator, snow: float) -> None:
        traits, herd = self.traits, self._herd
        self._browsed += 0.25 * (herd.sum() / traits.size - self._browsed)
        prey = np.where(_AGES == 0, 7.0, 1.0)
        killed = 2 / 3 * self._kills() * prey / max((prey * herd).sum(), 1)
        deaths = _DEATHS_BY_AGE * np.exp(0.35 * snow - 0.06) + traits.traffic + killed
        alive = chance.binomial(herd, (1 - np.minimum(deaths, 0.95)) * (1 - traits.exchange))
        self._herd = np.roll(alive, 1, axis=1)
        self._herd[:, 0] = 0
        self._herd += chance.poisson(traits.exchange * self._neighbours)
        self._neighbours += 0.1 * (self._herd - self._neighbours)
