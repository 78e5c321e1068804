"""From the classes that a file counts to those of a record."""

from collections.abc import Collection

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


def sum_classes(values: Values, table_fields: Collection[str]) -> Values:
    """A sum is unknown if one of its parts is. Not every form has a column for lone calves."""
    known = values if "seen_lone_calf" in table_fields else values | {"seen_lone_calf": 0.0}
    summed = {field: value for field, value in values.items() if field not in _PARTS}
    for field, parts in _SUMS.items():
        if field not in values and known.keys() >= parts.keys():
            summed[field] = sum(known[part] * animals for part, animals in parts.items())
    return summed


def without_unreported(values: Values, *, zero_harvest_is_unknown: bool = False) -> Values:
    """Nothing seen and no effort mean that nobody reported."""
    topics = ["seen_", "effort", "size_", *(["shot_"] if zero_harvest_is_unknown else [])]
    reported = tuple(field[:5] for field, value in values.items() if value)
    unreported = tuple(topic for topic in topics if not topic.startswith(reported))
    return {field: value for field, value in values.items() if not field.startswith(unreported)}


def with_totals(values: Values, *, has_yearlings: bool) -> Values:
    shot = [field for field in SHOT_CLASSES if has_yearlings or field != "shot_yearling"]
    totals = {}
    if all(field in values for field in shot):
        totals["shot_total"] = sum(values[field] for field in shot)
    if all(field in values for field in SEEN_CLASSES):
        totals["seen_total"] = sum(values.get(f, 0) for f in (*SEEN_CLASSES, "seen_unknown"))
    return totals | values
