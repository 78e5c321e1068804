"""Headings of carcass weights, collisions, licences and a survey count's error."""

import re

from moose_core.records.cells.vocabulary import Tags, fold, tags_of
from moose_core.records.columns.headings import AGES, SEXES, animal_field

_CLASS_WORDS = AGES | SEXES
_TRAFFIC_WORDS = frozenset({"collision", "road", "rail", "dead", "shot", "found_dead"})
_INTERVAL = (
    r"(?:confidence|konfidens|credible|troverdighets) ?(?:interval+|limit|bound|gr[ae]nse?)?"
)
_LEVEL = re.compile(r"(?<!\d)(68|80|90|95|99)(?!\d)(?: ?%| ?pct)?")
# The first that fits counts.
_ERROR_WORDS = {
    field: re.compile(pattern)
    for field, pattern in {
        "survey_low": r"\b(?:lower|low|nedre|undre|lcl|lci|min|minimum)(?:\b|(?=gr[ae]ns))",
        "survey_high": r"\b(?:upper|high|ovre|ucl|uci|ma(?:x|ks)(?:imum)?)(?:\b|(?=gr[ae]ns))",
        "survey_cv": r"\b(?:cv|rse|coefficient of variation|varia[st][ij]onskoeff\w*)\b",
        "survey_error": r"\b(?:s\.?[ed]\b\.?|medelfel|middelfeil|(?<=survey )error$"
        r"|(?:standard|std\.?) ?(?:err(?:or)?|dev(?:iation)?|fei?l|avvik(?:else)?)\b)",
        "survey_margin": r"±|\+ ?/? ?-|\b(?:margin of error|(?:feil|fel|error )?margin(?:al)?"
        r"|usikkerhet|osakerhet|uncertainty|moe)\b",
        "survey_interval": rf"\b(?:{_INTERVAL}|[ck]i)\b",
    }.items()
}
_QUALIFIERS = re.compile(
    r"%|\b(?:limit|bound|gr[ae]nse?|estimate?|skattning|relative?|error|percent|pro[sc]ent|pct)\b"
)


def supplementary_field(tags: Tags) -> str | None:
    """The field of a heading about weights, collisions or licences, if records have one."""
    core = tags - {"moose", "count", "total", "age", "sex"}
    if core & {"weight", "weighed"}:
        return _weight_field(tags, core)
    if "licence" in core and core <= _CLASS_WORDS | {"licence", "shot"}:
        name = "adult" if core & _CLASS_WORDS == {"adult"} else _class_name(core)
        return None if name is None or "_" in name else f"licences_{name}".removesuffix("_total")
    if core == {"collision", "flags"}:
        return "collisions_incomplete"
    is_death = bool(core & {"dead", "shot", "found_dead"})
    is_traffic = "collision" in core or (is_death and bool(core & {"road", "rail"}))
    if not is_traffic or not core <= _TRAFFIC_WORDS:
        return None
    if core & {"road", "rail"} == {"rail"}:
        return "rail_deaths" if is_death else "rail_collisions"
    return "traffic_deaths" if is_death else "collisions"


def _class_name(tags: Tags) -> str | None:
    field = animal_field(tags & _CLASS_WORDS, "shot")
    return field and field.removeprefix("shot_")


def _weight_field(tags: Tags, core: Tags) -> str | None:
    name = _class_name(core)
    if name in (None, "total") or not core <= _CLASS_WORDS | {"weight", "weighed", "mean", "shot"}:
        return None
    if "mean" not in tags and ("count" in tags or "weight" not in tags):
        return f"weighed_{name}"
    # "Total weight" is a sum, and not a mean.
    return f"weight_{name}" if "mean" in tags or "total" not in tags else None


def error_field(heading: str) -> str | None:
    """The field of a heading that gives the uncertainty of a survey count, if it does."""
    rest = text = _LEVEL.sub(" ", fold(heading[:200]))
    fields = [field for field, words in _ERROR_WORDS.items() if words.search(text)]
    for words in (*_ERROR_WORDS.values(), _QUALIFIERS):
        rest = words.sub(" ", rest)
    is_about_count = tags_of(rest) <= {"survey", "count", "moose", "herd", "total"}
    return fields[0] if fields and is_about_count else None


def confidence_level(heading: str) -> int | None:
    """The level in percent that a heading such as "90% CI" states."""
    match = _LEVEL.search(heading)
    return int(match[1]) if match else None


def is_relative(heading: str) -> bool:
    """Whether the heading gives an error as a percentage of the count."""
    return bool(re.search("%|percent|pro[sc]ent|pct|relativ", _LEVEL.sub("", fold(heading))))
