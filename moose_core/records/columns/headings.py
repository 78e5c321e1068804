"""From the words of one heading to the field it names."""

from collections.abc import Sequence
from itertools import permutations

from moose_core.records.cells.tables import Column
from moose_core.records.cells.vocabulary import Tags, share_words, tags_of

TOPICS = frozenset({"shot", "seen"})
AGES = frozenset({"calf", "yearling", "adult"})
SEXES = frozenset({"male", "female"})
COW_GROUPS = frozenset({"no_calf", "one_calf", "two_calves", "alone"})
CLASSES = AGES | SEXES | COW_GROUPS | {"unknown", "total"}
OTHER_SPECIES = frozenset({"other_species", "other_class"})
OTHER_TOPICS = frozenset({"other_topic", "weight", "licence", "collision", "found_dead"})
DIMENSIONS = frozenset({"age", "sex", "dimension"})
AREA_LEVELS = ("county", "municipality", "district", "ground")  # coarse to fine
_EFFORT_WORDS = frozenset({"effort", "days", "hours"})
_ANIMAL_WORDS = CLASSES | TOPICS | DIMENSIONS | {"moose", "count", "young"}
_SPLIT_WORDS = frozenset({"split", "dimension", "licence", "hunters", "shot", "code"})
_RATE_WORDS = frozenset({"derived", "seen", "hunters", "days", "hours", "mean"})


def column_tags(column: Column) -> Tags:
    """What a column's heading says, with what the heading above it adds."""
    own, group = tags_of(column.heading), tags_of(column.group)
    # A merged heading's reach is unknown, so a heading that is complete stands for itself.
    if plain_field(own) or (
        own & (TOPICS | {"licence", "collision"}) and not group & (AGES | SEXES)
    ):
        return own | (group & OTHER_SPECIES if plain_field(own) != "year" else frozenset())
    if group & TOPICS:
        group -= {"foreign", "year", *AREA_LEVELS}
    return own | group


def plain_field(tags: Tags) -> str | None:
    """The field of a heading that is not about a class of animals."""
    core = tags - {"moose"}
    if core and core <= {"year", "date"}:
        return "year"
    if core and core <= {"code", "name", *AREA_LEVELS}:
        return "area" if "code" in core else "name"
    if core & {"km2", "ha"} and core <= {"km2", "ha", "size", "total", *AREA_LEVELS}:
        return "size_km2" if "km2" in core else "size_ha"
    if core == {"effort", "unit"}:
        return "effort_unit"
    if core - {"year"} == {"finished"}:
        return "finished"
    core -= {"count", "total"}
    if core & _EFFORT_WORDS and core <= _EFFORT_WORDS | {"hunters", "seen"}:
        return "effort_days" if "days" in core else "effort_hours" if "hours" in core else "effort"
    if {"derived", "seen"} <= core <= _RATE_WORDS and core & {"days", "hours"}:
        return "sightings_per_hour" if "hours" in core else "sightings_per_day"
    if core - {"herd"} == {"survey"}:
        return "survey_count"
    return "species" if core == {"species"} else "incomplete" if core == {"flags"} else None


def is_split_heading(heading: str) -> bool:
    """Whether it heads what splits an area's year, as "Weapon" and "Licence type" do."""
    tags = tags_of(heading)
    is_kind_of = "dimension" in tags and bool(tags & {"licence", "hunters"})
    return ("split" in tags or is_kind_of) and tags <= _SPLIT_WORDS


def are_shares(columns: Sequence[Column]) -> bool:
    """Whether each heading names a share of its own, as "Resident" and "Non-resident" do."""
    shares = [share_words(column.full_heading) for column in columns]
    # "Resident" holds "Resident archery".
    return all(shares) and not any(a <= b for a, b in permutations(shares, 2))


def is_about_animals(tags: Tags) -> bool:
    """Whether the heading counts moose, and nothing else."""
    return bool(tags - DIMENSIONS) and tags <= _ANIMAL_WORDS and not tags >= TOPICS


def stated_topic(tags: Tags) -> str | None:
    """`shot` or `seen`, if the heading says which."""
    if "shot" in tags:
        return "shot"
    return "seen" if "seen" in tags or tags & COW_GROUPS else None


def animal_field(tags: Tags, topic: str) -> str | None:
    """The field of a class of animals that were `shot` or `seen`, if records have one."""
    if tags >= SEXES:
        if not tags & AGES:  # "Bulls and cows" are not all animals
            return None
        tags -= SEXES
    if tags >= {"yearling", "adult"}:  # "1 ½ år og eldre"
        tags -= {"yearling"}
    name = _shot_class(tags) if topic == "shot" else _seen_class(tags)
    return name and f"{topic}_{name}"


def _shot_class(tags: Tags) -> str | None:
    sex = "".join(tags & SEXES)
    if tags & (COW_GROUPS | {"unknown"}) or len(tags & AGES) > 1:
        return None
    if young := "".join(tags & {"calf", "yearling"}):
        return f"{young}_{sex}" if sex else young
    return sex or (None if "adult" in tags else "total")


def _seen_class(tags: Tags) -> str | None:
    if "yearling" in tags or ("calf" in tags and tags & SEXES):
        return None
    if "unknown" in tags:
        return "unknown"
    if "calf" in tags:
        return "lone_calf" if "alone" in tags else "calf"
    if "male" in tags:
        return "male"
    if tags & {"one_calf", "two_calves"}:
        return "female_one_calf" if "one_calf" in tags else "female_two_calves"
    if "no_calf" in tags or tags >= {"female", "alone"}:
        return "female_alone"
    if "female" in tags:
        return "female"
    return None if tags & {"adult", "alone"} else "total"
