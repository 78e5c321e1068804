"""What is known of one area, year by year. None means unknown, never zero."""

from dataclasses import dataclass
from typing import Literal

EffortUnit = Literal["days", "hours"]


@dataclass(frozen=True)
class YearRecord:
    """One hunting season in one area. Counts are animals, and None means unknown.

    Attributes:
        year: The year in which the season opens.
        shot_calf: Calves shot.
        shot_yearling: Yearlings shot. None beside known cows and bulls, which then include them.
        shot_female: Cows shot.
        shot_male: Bulls shot.
        shot_yearling_male: The males among the yearlings shot.
        shot_total: All moose shot.
        seen_calf: Calves seen by hunters.
        seen_female: Cows seen. Observers cannot age adults, so this includes yearlings.
        seen_male: Bulls seen, likewise.
        seen_total: All moose seen, unidentified ones included.
        effort: The hunter-days or hunter-hours behind the sightings.
        survey_count: All moose counted in the winter after the hunt.
        incomplete: Whether reports appear to be missing, so that the counts are too low.
        weight_calf: The mean carcass weight of the calves weighed, in kg.
        weight_yearling: That of the yearlings.
        weight_female: That of the cows.
        weight_male: That of the bulls.
        collisions: Moose hit by cars or trains, dead or not, from April to the next March.
        traffic_deaths: Those of them that died.
        licences: Moose that hunters were allowed to shoot.
        survey_error: The standard error of `survey_count`, in animals.
        collisions_incomplete: Whether the list of collisions covers only part of the season.
        finished: True if someone has said that the season is over, and False if it was still
            open by the calendar when the records were read. None if neither.
    """

    year: int
    shot_calf: float | None = None
    shot_yearling: float | None = None
    shot_female: float | None = None
    shot_male: float | None = None
    shot_yearling_male: float | None = None
    shot_total: float | None = None
    seen_calf: float | None = None
    seen_female: float | None = None
    seen_male: float | None = None
    seen_total: float | None = None
    effort: float | None = None
    survey_count: float | None = None
    incomplete: bool = False
    weight_calf: float | None = None
    weight_yearling: float | None = None
    weight_female: float | None = None
    weight_male: float | None = None
    collisions: float | None = None
    traffic_deaths: float | None = None
    licences: float | None = None
    survey_error: float | None = None
    collisions_incomplete: bool = False
    finished: bool | None = None


@dataclass(frozen=True)
class AreaRecords:
    """One area's harvest and observations. `area_from_rows` makes them with checks.

    Attributes:
        area: The file's code for the area where it has one, else its name.
        name: Its name, else its code.
        years: One record for each reported year, earliest first.
        effort_unit: Whether the effort is in `days` or `hours`.
        size_km2: The area's size in km², if known.
    """

    area: str
    name: str
    years: tuple[YearRecord, ...]
    effort_unit: EffortUnit = "days"
    size_km2: float | None = None
