"""Telling when two codes or names mean the same area."""

import re
import unicodedata

from moose_core.records.limits import MAX_AREA_NAME

# An area's code and name, either of which may be blank.
Label = tuple[str, str]
NO_LABEL = "", ""
# What joins the codes of the areas in a sum.
PLUS = " + "

_CODE_AND_NAME = re.compile(r"(?:[KF]-)?(\d{2}|\d{4}) (?:- )?([^\W\d].*)")
_GROUPED_CODE = re.compile(r"(\d{1,3}(?:[ ,.'’]\d{3})+|\d+)(?:[.,]00?)?")


def plain_code(text: str) -> str:
    """A code that a spreadsheet took for a number, such as "9 901" or "9901.0", as digits."""
    match = _GROUPED_CODE.fullmatch(text)
    return re.sub(r"\D", "", match[1]) if match else text


def cut_name(name: str) -> str:
    """The first `MAX_AREA_NAME` characters."""
    return name[:MAX_AREA_NAME].rstrip()


def code_and_name(code: str, name: str) -> Label:
    """As records hold them: each stands in for the other, and neither is overlong."""
    if code and name and code != name:  # a sum's code lists those of all its areas
        return PLUS.join(map(cut_name, code.split(PLUS))), cut_name(name)
    return (cut_name(code or name),) * 2


def area_key(code_or_name: str) -> str:
    """Spreadsheets drop the zero of 0301, and people differ over capitals."""
    key = " ".join(unicodedata.normalize("NFC", code_or_name).casefold().split())
    return (key.lstrip("0") or "0") if key.isdecimal() else key


def split_code(text: str) -> tuple[str, str] | None:
    """Statistics Norway's "K-3421 Trysil" as its code and name."""
    match = _CODE_AND_NAME.fullmatch(text)
    return (match[1], match[2]) if match else None
