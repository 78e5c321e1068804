"""Telling when two codes or names mean the same area."""

import re
import unicodedata

_CODE_AND_NAME = re.compile(r"(?:[KF]-)?(\d{2}|\d{4}) (?:- )?([^\W\d].*)")


def area_key(code_or_name: str) -> str:
    """Spreadsheets drop the zero of 0301, and people differ over capitals."""
    key = " ".join(unicodedata.normalize("NFC", code_or_name).casefold().split())
    return (key.lstrip("0") or "0") if key.isdecimal() else key


def split_code(text: str) -> tuple[str, str] | None:
    """Statistics Norway's "K-3421 Trysil" as its code and name."""
    match = _CODE_AND_NAME.fullmatch(text)
    return (match[1], match[2]) if match else None
