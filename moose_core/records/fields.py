"""What a column can hold."""

from collections.abc import Mapping
from dataclasses import fields

from moose_core.messages import translatable
from moose_core.records.model import YearRecord

FIELD_LABELS: Mapping[str, str] = {
    "year": translatable("Year"),
    "area": translatable("Area code"),
    "name": translatable("Area name"),
    "species": translatable("Species"),
    "shot_calf": translatable("Calves shot"),
    "shot_calf_male": translatable("Male calves shot"),
    "shot_calf_female": translatable("Female calves shot"),
    "shot_yearling": translatable("Yearlings shot"),
    "shot_yearling_male": translatable("Male yearlings shot"),
    "shot_yearling_female": translatable("Female yearlings shot"),
    "shot_female": translatable("Cows shot"),
    "shot_male": translatable("Bulls shot"),
    "shot_total": translatable("All moose shot"),
    "seen_calf": translatable("Calves seen"),
    "seen_lone_calf": translatable("Calves seen alone"),
    "seen_female": translatable("Cows seen"),
    "seen_female_alone": translatable("Cows seen without a calf"),
    "seen_female_one_calf": translatable("Cows seen with one calf"),
    "seen_female_two_calves": translatable("Cows seen with two calves"),
    "seen_male": translatable("Bulls seen"),
    "seen_unknown": translatable("Unidentified moose seen"),
    "seen_total": translatable("All moose seen"),
    "effort": translatable("Hunting effort"),
    "effort_days": translatable("Hunter-days"),
    "effort_hours": translatable("Hunter-hours"),
    "effort_unit": translatable("Unit of effort"),
    "survey_count": translatable("Winter survey count"),
    "size_km2": translatable("Size in km²"),
    "size_ha": translatable("Size in hectares"),
    "incomplete": translatable("Incomplete"),
}

ANIMAL_FIELDS = frozenset(field for field in FIELD_LABELS if field.startswith(("shot_", "seen_")))
MEASURED_FIELDS = ANIMAL_FIELDS | {"effort", "effort_days", "effort_hours", "survey_count"}
NUMBER_FIELDS = MEASURED_FIELDS | {"size_km2", "size_ha"}
# The numbers of a YearRecord, in its order.
RECORD_FIELDS = tuple(f.name for f in fields(YearRecord) if f.name in NUMBER_FIELDS)
