"""Choosing one area."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from moose_core.messages import InputError, Message, excerpt
from moose_core.records.area_names import area_key, cut_name
from moose_core.records.model import AreaRecords
from moose_core.records.municipalities import other_number, recognise


def select_area(areas: Sequence[AreaRecords], code_or_name: str) -> AreaRecords:
    """The area with this code or name, whatever its capitals and leading zeros.

    A Norwegian municipality is found by its number of 2020 and by that of 2024.

    Raises `InputError` if there is none, with the nearest name, or if several share the name.
    """
    wanted = area_key(code_or_name)
    found = (
        [area for area in areas if area_key(area.area) == wanted]
        or [area for area in areas if wanted in _names(area)]
        or [area for area in areas if area_key(cut_name(code_or_name)) in _names(area)]
        or [area for area in areas if _is_renumbered(area, wanted)]
    )
    if len(found) > 1:
        raise shared_name(code_or_name, [area.area for area in found])
    if found:
        return found[0]
    known = {key: area for area in areas for key in (area_key(area.area), *_names(area)) if key}
    nearest = get_close_matches(wanted[:100], known, n=1, cutoff=0)
    if not nearest:
        raise InputError(
            "The records name no area, so “{wanted}” cannot be chosen.",
            wanted=excerpt(code_or_name),
        )
    raise InputError(
        "The records have no area “{wanted}”. The nearest is {nearest}.",
        wanted=excerpt(code_or_name),
        nearest=describe_area(known[nearest[0]]),
    )


def _is_renumbered(area: AreaRecords, code: str) -> bool:
    return area.area == other_number(code) and recognise(area.area, area.name) is not None


def _names(area: AreaRecords) -> list[str]:
    """Either half of "Deanu gielda/Tana" will do, and so will the area as it is described."""
    names = [area.name, *area.name.split("/"), f"{area.name} ({area.area})"]
    return [area_key(name) for name in names] if area.name else []


def describe_area(area: AreaRecords) -> Message | str:
    """An area's name and code, such as "Trysil (3421)", or a `Message` if it has neither."""
    if not area.area:
        return excerpt(area.name) or Message("Unnamed area")
    name, code = excerpt(area.name), excerpt(area.area)
    return code if area.name in ("", area.area) else f"{name} ({code})"


def shared_name(name: str, codes: Iterable[str]) -> InputError:
    """The error for a name that several areas have."""
    return InputError(
        "Several areas are called “{name}”. Use the code of the one you mean: {codes}.",
        name=excerpt(name),
        codes=excerpt(", ".join(codes), 80),
    )
