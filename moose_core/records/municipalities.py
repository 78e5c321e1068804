"""Norway's municipalities: their numbers of 2020 and 2024, and their forest and bog.

The numbers and names in `municipalities.csv` are from Statistics Norway and the csdata package
(MIT licence). Its land cover is that of 2020, from a second-hand copy in Statistics Norway's
classes.
"""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from moose_core.records.area_names import area_key

RENUMBERED_IN = 2024
# Registers add the county or the years in brackets, and people add the word for municipality.
_ADDITIONS = re.compile(r"\(.*?\)|\b(?:kommune|herad|municipality)\b")
_BETWEEN_LANGUAGES = re.compile(r"/| [-–] ")


@dataclass(frozen=True)
class Municipality:
    """One municipality as it has been since 2024.

    Attributes:
        code_2020: Its number from 2020 to 2023. The parts of one that was split share it.
        code_2024: Its number since.
        name: Its name in 2024, in each of its official languages.
        names: Each name that it goes by, as `area_key` writes it.
        forest_and_bog_km2: Its forest and bog in 2020, in km². None if that is not known.
    """

    code_2020: str
    code_2024: str
    name: str
    names: frozenset[str]
    forest_and_bog_km2: float | None

    def is_called(self, name: str) -> bool:
        """Whether a file's name for an area is this municipality's, in any of its languages."""
        spellings = _spellings(name)
        # The register parts two languages by a bare hyphen too.
        halves = {half.strip() for spelling in spellings for half in spelling.split("-")}
        return not self.names.isdisjoint(spellings | halves)


@cache
def municipalities() -> tuple[Municipality, ...]:
    """All of them, in the order of their numbers of 2020."""
    table = files(__package__).joinpath("municipalities.csv").read_text(encoding="utf-8")
    return tuple(
        Municipality(
            row["code_2020"],
            row["code_2024"],
            row["name_2024"],
            _spellings(row["name_2024"])
            # Haram was a part of Ålesund, and was never called so.
            | (_spellings(row["name_2020"]) if row["forest_and_bog_km2"] else frozenset()),
            float(row["forest_and_bog_km2"]) if row["forest_and_bog_km2"] else None,
        )
        for row in csv.DictReader(table.splitlines())
    )


def with_number(code: str) -> Municipality | None:
    """The municipality that has or had this number. None also if it has since been split."""
    found = _by_number().get(area_key(code), ())
    return found[0] if len(found) == 1 else None


def split_into(code: str) -> tuple[Municipality, ...]:
    """The parts of the municipality with this number of 2020, if it was split."""
    found = _by_number().get(area_key(code), ())
    return found if len(found) > 1 else ()


def with_name(name: str) -> Municipality | None:
    """The municipality of this name, unless several have it."""
    spellings = _spellings(name)
    found = [known for known in municipalities() if not known.names.isdisjoint(spellings)]
    return found[0] if len(found) == 1 else None


def recognise(code: str, name: str = "") -> Municipality | None:
    """The municipality that an area is, by its code or by the name that stands in for one.

    Teams have four-digit codes too, so a `name` beside the code must be the municipality's.
    """
    known = with_number(code) or with_name(code)
    return known if known and (name in ("", code) or known.is_called(name)) else None


def other_number(code: str) -> str | None:
    """A renumbered municipality's number of 2024 for that of 2020, and the other way round."""
    known = with_number(code)
    if known is None or known.code_2020 == known.code_2024 or split_into(known.code_2020):
        return None
    return known.code_2024 if area_key(code) == area_key(known.code_2020) else known.code_2020


@cache
def _by_number() -> Mapping[str, tuple[Municipality, ...]]:
    found: dict[str, tuple[Municipality, ...]] = {}
    for known in municipalities():
        for key in {area_key(known.code_2020), area_key(known.code_2024)}:
            found[key] = (*found.get(key, ()), known)
    return found


def _spellings(name: str) -> frozenset[str]:
    bare = _ADDITIONS.sub(" ", area_key(name))
    return frozenset(area_key(part) for part in _BETWEEN_LANGUAGES.split(bare)) - {""}
