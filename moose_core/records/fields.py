"""What a column can hold."""

from collections.abc import Mapping
from dataclasses import fields

from moose_core.messages import Message, translatable
from moose_core.records.model import EffortUnit, YearRecord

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
    "weight_calf_male": translatable("Male calf weight (kg)"),
    "weight_calf_female": translatable("Female calf weight (kg)"),
    "weight_yearling_male": translatable("Male yearling weight (kg)"),
    "weight_yearling_female": translatable("Female yearling weight (kg)"),
    "weighed_calf_male": translatable("Male calves weighed"),
    "weighed_calf_female": translatable("Female calves weighed"),
    "weighed_yearling_male": translatable("Male yearlings weighed"),
    "weighed_yearling_female": translatable("Female yearlings weighed"),
    "weighed_calf": translatable("Calves weighed"),
    "weighed_yearling": translatable("Yearlings weighed"),
    "weighed_female": translatable("Cows weighed"),
    "weighed_male": translatable("Bulls weighed"),
    "rail_collisions": translatable("Collisions on railways"),
    "rail_deaths": translatable("Deaths on railways"),
    "licences_calf": translatable("Licences for calves"),
    "licences_yearling": translatable("Licences for yearlings"),
    "licences_adult": translatable("Licences for adults"),
    "licences_female": translatable("Licences for cows"),
    "licences_male": translatable("Licences for bulls"),
    "survey_cv": translatable("CV of the count"),
    "survey_margin": translatable("Margin of error of the count"),
    "survey_low": translatable("Lower limit of the count"),
    "survey_high": translatable("Upper limit of the count"),
    "survey_interval": translatable("Confidence interval of the count"),
    "sightings_per_day": translatable("Moose seen per hunter-day"),
    "sightings_per_hour": translatable("Moose seen per hunter-hour"),
    "split": translatable("Weapon or licence type"),
    "date": translatable("In a list: the date"),
    "month": translatable("In a list: the month"),
    "day": translatable("In a list: the day or week"),
    "hunters": translatable("In a list: hunters that day"),
    "hours_each": translatable("In a list: hours for each hunter"),
    "animal_class": translatable("In a list: age and sex"),
    "age": translatable("In a list: age"),
    "sex": translatable("In a list: sex"),
    "carcass_weight": translatable("In a list: carcass weight (kg)"),
    "animals": translatable("In a list: number of animals"),
    "cause": translatable("In a list: cause"),
    "outcome": translatable("In a list: outcome of a collision"),
}


def field_name(field: str, effort_unit: EffortUnit) -> Message:
    """A field's label, which for the effort tells its unit."""
    return Message(FIELD_LABELS[f"effort_{effort_unit}" if field == "effort" else field])


def _starting(*prefixes: str) -> frozenset[str]:
    return frozenset(field for field in FIELD_LABELS if field.startswith(prefixes))


ANIMAL_FIELDS = _starting("shot_", "seen_")
EFFORT_FIELDS = frozenset({"effort", "effort_days", "effort_hours"})
TRAFFIC_FIELDS = frozenset({"collisions", "traffic_deaths", "rail_collisions", "rail_deaths"})
# Those that come in whole numbers, or nearly.
COUNTED_FIELDS = (
    ANIMAL_FIELDS | EFFORT_FIELDS | TRAFFIC_FIELDS | _starting("licences") | {"survey_count"}
)
# Those that the parts of an area's year add up to.
ADDITIVE_FIELDS = COUNTED_FIELDS - {"survey_count"} | _starting("weighed_")
# A yearly table needs one of these to be of use.
MEASURED_FIELDS = COUNTED_FIELDS | _starting("weight_", "sightings_")
# What tells of the hunt and the herd, as opposed to weights, collisions and licences.
HUNT_FIELDS = ANIMAL_FIELDS | EFFORT_FIELDS | _starting("sightings_") | {"survey_count"}
ERROR_FIELDS = _starting("survey_") - {"survey_count"}
TIME_FIELDS = frozenset({"date", "month", "day"})
CLASS_FIELDS = ("animal_class", "age", "sex")
# What describes one animal, in a list with a row for each.
EVENT_FIELDS = frozenset({*CLASS_FIELDS, "carcass_weight", "animals", "cause", "outcome"})
LIST_FIELDS = TIME_FIELDS | EVENT_FIELDS | {"hunters", "hours_each"}
NUMBER_FIELDS = MEASURED_FIELDS | ERROR_FIELDS | _starting("size_", "weighed_")
# The numbers of a YearRecord, in its order.
RECORD_FIELDS = tuple(f.name for f in fields(YearRecord) if f.name in NUMBER_FIELDS)
MAIN_FIELDS = RECORD_FIELDS[: RECORD_FIELDS.index("weight_calf")]
# The numbers that follow `incomplete` in a row, and `flags` in an export.
SUPPLEMENTARY_FIELDS = RECORD_FIELDS[len(MAIN_FIELDS) :]
# Its numbers in groups that make sense only from one source.
SUBJECTS: Mapping[str, tuple[str, ...]] = {
    "harvest": tuple(field for field in RECORD_FIELDS if field.startswith("shot_")),
    "sightings": tuple(field for field in RECORD_FIELDS if field.startswith("seen_")),
    "effort": ("effort",),
    "survey_count": ("survey_count", "survey_error"),
    "collisions": ("collisions", "traffic_deaths"),
    **{field: (field,) for field in RECORD_FIELDS if field.startswith(("weight_", "licences"))},
}
# What a YearRecord says yes or no to.
TICK_FIELDS = ("incomplete", "collisions_incomplete", "finished")
# How an export's `flags` column spells `YearRecord.finished`.
FINISHED_WORDS: Mapping[bool, str] = {True: "finished", False: "season_open"}
