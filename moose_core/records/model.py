"""What is known of one area, year by year. None means unknown, never zero."""

from dataclasses import dataclass
from typing import Literal

EffortUnit = Literal["days", "hours"]


@dataclass(frozen=True)
class YearRecord:
    """One hunting season, named by the year in which it opens."""

    year: int
    shot_calf: float | None = None
    # None beside known cows and bulls: the file counts its yearlings among those.
    shot_yearling: float | None = None
    shot_female: float | None = None
    shot_male: float | None = None
    shot_yearling_male: float | None = None
    shot_total: float | None = None
    seen_calf: float | None = None
    # Observers cannot age adults, so these two include yearlings.
    seen_female: float | None = None
    seen_male: float | None = None
    seen_total: float | None = None
    effort: float | None = None
    # All moose counted in the winter after this season's hunt.
    survey_count: float | None = None
    # Reports appear to be missing, so the counts are too low.
    incomplete: bool = False


@dataclass(frozen=True)
class AreaRecords:
    """`area` is the file's code for the area where it has one, else its name."""

    area: str
    name: str
    years: tuple[YearRecord, ...]
    effort_unit: EffortUnit = "days"
    size_km2: float | None = None
