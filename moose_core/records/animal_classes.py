"""From the classes that a file counts to those of a record."""

from collections.abc import Collection

from moose_core.records.fields import ANIMAL_FIELDS, NUMBER_FIELDS

Values = dict[str, float]

SHOT_CLASSES = ("shot_calf", "shot_yearling", "shot_female", "shot_male")
SEEN_CLASSES = ("seen_calf", "seen_female", "seen_male")
# Each sum's parts, with the number of animals that one of each stands for.
_SUMS = {
    "shot_calf": {"shot_calf_male": 1, "shot_calf_female": 1},
    "shot_yearling": {"shot_yearling_male": 1, "shot_yearling_female": 1},
    "seen_female": {"seen_female_alone": 1, "seen_female_one_calf": 1, "seen_female_two_calves": 1},
    "seen_calf": {"seen_female_one_calf": 1, "seen_female_two_calves": 2, "seen_lone_calf": 1},
}
_PARTS = {part for parts in _SUMS.values() for part in parts} - {"shot_yearling_male"}
_OPTIONAL_PARTS = ("seen_lone_calf", "seen_female_two_calves")
_SHOT = {field for field in ANIMAL_FIELDS if field.startswith("shot_")}
_SEEN = ANIMAL_FIELDS - _SHOT
_NEVER_ZERO = {field for field in NUMBER_FIELDS if field.startswith(("effort", "size_", "weight_"))}


def gives_harvest(values: Values) -> bool:
    """Whether any of them is a number of moose shot."""
    return not _SHOT.isdisjoint(values)


def sum_classes(values: Values, table_fields: Collection[str]) -> Values:
    """A sum is unknown if one of its parts is. Not every form has lone calves, or twins."""
    known = values | {part: 0.0 for part in _OPTIONAL_PARTS if part not in table_fields}
    summed = {field: value for field, value in values.items() if field not in _PARTS}
    for field, parts in _SUMS.items():
        if field not in values and known.keys() >= parts.keys():
            summed[field] = sum(known[part] * animals for part, animals in parts.items())
    return summed


def without_zero_measures(values: Values) -> Values:
    """An effort, a size or a weight of zero was not reported."""
    if all(values.values()):
        return values
    return {field: value for field, value in values.items() if value or field not in _NEVER_ZERO}


def without_unreported(values: Values, *, zero_harvest_is_unknown: bool = False) -> Values:
    """Nothing seen, no effort and no weight mean that nobody reported."""
    if all(values.values()):
        return values
    unreported: set[str] = set()
    for fields in (_SEEN, _SHOT) if zero_harvest_is_unknown else (_SEEN,):
        if not any(map(values.get, fields)):
            unreported |= fields
    return {f: value for f, value in without_zero_measures(values).items() if f not in unreported}


def with_totals(values: Values, *, has_yearlings: bool) -> Values:
    """The values, with each missing total summed if all its classes are known."""
    shot = SHOT_CLASSES if has_yearlings else set(SHOT_CLASSES) - {"shot_yearling"}
    totals = {}
    if "shot_total" not in values and all(field in values for field in shot):
        totals["shot_total"] = sum(values.get(field, 0) for field in SHOT_CLASSES)
    if "seen_total" not in values and all(field in values for field in SEEN_CLASSES):
        totals["seen_total"] = sum(values.get(f, 0) for f in (*SEEN_CLASSES, "seen_unknown"))
    return totals | values
