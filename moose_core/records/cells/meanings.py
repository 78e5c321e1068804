"""What a list's cell says of an animal: its species, its age and sex, and what befell it."""

import re
from collections.abc import Callable, Mapping

from moose_core.messages import translatable
from moose_core.records.cells.numerals import is_missing, readings
from moose_core.records.cells.tables import SourceCell, as_text
from moose_core.records.cells.vocabulary import fold, tags_of, words_of

UNKNOWN = "unknown"
_UNKNOWN = {UNKNOWN: translatable("Not known")}
_AGES = {
    "calf": translatable("A calf"),
    "yearling": translatable("A yearling"),
    "adult": translatable("An adult"),
}
_SEXES = {"female": translatable("A female"), "male": translatable("A male")}
CODE_MEANINGS: Mapping[str, Mapping[str, str]] = {
    "species": {"moose": translatable("A moose"), "other": translatable("Another species")},
    "animal_class": {
        "calf_male": translatable("A male calf"),
        "calf_female": translatable("A female calf"),
        "yearling_male": translatable("A male yearling"),
        "yearling_female": translatable("A female yearling"),
        "bull": translatable("A bull"),
        "cow": translatable("A cow"),
        **_AGES,
        **_SEXES,
        **_UNKNOWN,
    },
    "age": _AGES | _UNKNOWN,
    "sex": _SEXES | _UNKNOWN,
    "cause": {
        "collision": translatable("Hit by a car or a train"),
        "hunting": translatable("Shot in the hunt"),
        "other": translatable("Another cause"),
    },
    "outcome": {
        "died": translatable("It died"),
        "survived": translatable("Not known to have died"),
    },
}

_SEX_MARKS = {"m": "male", "♂": "male", "f": "female", "♀": "female"}
_GROWN = re.compile(r"(?:elg|alg)?(?:okse|tjur|bull|ku|ko|cow)")
_AGE = re.compile(r"(?:ca\.? ?|>=? ?)?(\d\d?(?:[.,]\d+)?)?( ?1/2)? ?\+? ?(?:ar|years?|yrs?)?")
_HUNTING = re.compile(r"(?:(?:ordinaer|ordinar|vanlig|licens|elg|alg) ?)?(?:jakt|hunt(?:ing|ed)?)")
_DENIALS = frozenset({"ikke", "ikkje", "ej", "inte", "not", "no", "nei", "nej"})
_SUMMARY_WORDS = ("sum", "summa", "total", "totals", "totalt", "subtotal", "i alt", "grand total")
_BOTH = frozenset({"both", "begge", "bada", "combined", "overall", "samtliga", "samtlige", "hele"})
YES = frozenset({"yes", "ja", "true", "sann", "sant", "x", "1"})
NO = frozenset({"no", "nei", "nej", "false", "usann", "falsk", "falskt", "0"})


def meaning_of(field: str, text: str) -> str | None:
    """What the text means in a column of this field, or None if only the user can tell.

    The result is one of the field's `CODE_MEANINGS`, or of `animal_class` for an age or a sex.
    """
    return _READERS[field](text)


def is_total(cell: SourceCell) -> bool:
    """Whether the cell labels a row of sums."""
    text = fold(as_text(cell)).strip(":*. ")
    return any(text == word or text.startswith(f"{word} ") for word in _SUMMARY_WORDS)


def means_all(text: str) -> bool:
    """Whether the text may label a row of sums, as "All weapons" and "Begge" do."""
    return is_total(text) or "total" in tags_of(text) or not _BOTH.isdisjoint(words_of(text))


def _is_code(text: str) -> bool:
    return len(text) < 2 or bool(readings(text))


def _species(text: str) -> str | None:
    if "moose" in (tags := tags_of(text)):
        return "other" if "other_species" in tags else "moose"
    return None if _is_code(text) else "other"


def _animal_class(text: str) -> str | None:
    tags = tags_of(text)
    if "other_class" in tags:
        return None
    sex = "".join(tags & _SEXES.keys()) if len(tags & _SEXES.keys()) == 1 else ""
    ages = ("calf", "adult", "yearling")  # "1 ½ år og eldre" is adult
    age = next((age for age in ages if age in tags), "calf" if "young" in tags else "")
    if sex and (age == "adult" or (not age and any(map(_GROWN.fullmatch, words_of(text))))):
        return "bull" if sex == "male" else "cow"
    is_unknown = is_missing(text) or "unknown" in tags or tags == {"moose"}
    return "_".join(filter(None, (age, sex))) or (UNKNOWN if is_unknown else None)


def _age(text: str) -> str | None:
    match = _AGE.fullmatch(fold(text))
    number = (match[1] or "0") if match and any(match.groups()) else text
    years = min(readings(number).values(), default=-1)
    if years < 0:
        return _animal_class(text)
    return "calf" if years < 1 else "yearling" if years < 2 else "adult"


def _sex(text: str) -> str | None:
    return _SEX_MARKS.get(text.casefold()) or _animal_class(text)


def _cause(text: str) -> str | None:
    tags = tags_of(text)
    # "Andre ulykker" and "Drunkningsolycka" are accidents too, but not in traffic.
    is_mishap = any(word.startswith(("ulykke", "olyck", "accident")) for word in words_of(text))
    if tags & {"road", "rail"} or ("collision" in tags and not (is_mishap and "foreign" in tags)):
        return "collision"
    if _HUNTING.fullmatch(fold(text)) or tags == {"shot"}:
        return "hunting"
    return None if _is_code(text) else "other"


def _outcome(text: str) -> str | None:
    words = words_of(text)
    is_dead = tags_of(text) & {"dead", "shot"} or words[:2] == ["put", "down"]
    if is_dead and _DENIALS.isdisjoint(words):
        return "died"
    return None if _is_code(text) and not is_missing(text) else "survived"


_READERS: Mapping[str, Callable[[str], str | None]] = {
    "species": _species,
    "animal_class": _animal_class,
    "age": _age,
    "sex": _sex,
    "cause": _cause,
    "outcome": _outcome,
}
