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
    "weight_calf": translatable("Calf weight (kg)"),
    "weight_yearling": translatable("Yearling weight (kg)"),
    "weight_female": translatable("Cow weight (kg)"),
    "weight_male": translatable("Bull weight (kg)"),
    "collisions": translatable("Collisions"),
    "traffic_deaths": translatable("Traffic deaths"),
    "licences": translatable("Licences issued"),
    "survey_error": translatable("Standard error of the count"),
    "collisions_incomplete": translatable("Collisions incomplete"),
    "finished": translatable("Season finished"),
}

ANIMAL_FIELDS = frozenset(field for field in FIELD_LABELS if field.startswith(("shot_", "seen_")))
MEASURED_FIELDS = ANIMAL_FIELDS | {"effort", "effort_days", "effort_hours", "survey_count"}
# The numbers that follow `incomplete` in a row, and `flags` in an export.
SUPPLEMENTARY_FIELDS = (
    "weight_calf",
    "weight_yearling",
    "weight_female",
    "weight_male",
    "collisions",
    "traffic_deaths",
    "licences",
    "survey_error",
)
NUMBER_FIELDS = MEASURED_FIELDS | {"size_km2", "size_ha", *SUPPLEMENTARY_FIELDS}
# The numbers of a YearRecord, in its order.
RECORD_FIELDS = tuple(f.name for f in fields(YearRecord) if f.name in NUMBER_FIELDS)
MAIN_FIELDS = tuple(field for field in RECORD_FIELDS if field not in SUPPLEMENTARY_FIELDS)
# What a YearRecord says yes or no to.
TICK_FIELDS = ("incomplete", "collisions_incomplete", "finished")
# How an export's `flags` column spells `YearRecord.finished`.
FINISHED_WORDS: Mapping[bool, str] = {True: "finished", False: "season_open"}
