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
