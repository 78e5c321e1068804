"""Bytes to text, whichever way a spreadsheet or editor saved them."""

import codecs
import contextlib
import re

from moose_core.records.limits import unreadable

# UTF-32 comes first: its little-endian mark begins like UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_EXPECTED_CHARACTERS = "åäöæøÅÄÖÆØéá½²–\u00a0"
_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0e-\x1b]")
_MARKUP = re.compile(r'\s*(<[?!a-zA-Z]|%PDF|\{\s*["\\]|\[\s*[\[{])')


def decode(file: str, content: bytes) -> str:
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError:
        raise unreadable(file) from None
    text = text.lstrip("\ufeff").rstrip("\x00").rstrip("\x1a\r\n")
    if _CONTROL_CHARACTERS.search(text) or _MARKUP.match(text):
        raise unreadable(file)
    if "Ã" in text or "Â" in text:
        # UTF-8 that was opened as Windows text and saved again.
        with contextlib.suppress(UnicodeError):
            return text.encode("cp1252").decode("utf-8-sig")
    return text


def _encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:4096].rstrip(b"\0")
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[0::2].count(0) > len(start) / 4:
        return "utf-16-be"
    with contextlib.suppress(UnicodeDecodeError):
        content.decode("utf-8")
        return "utf-8"
    # General detectors need far more prose than a few headings; the Nordic letters decide.
    best = max(_CODE_PAGES, key=lambda page: _plausibility(content, page))
    undefined_in_windows = best == "cp1252" and re.search(b"[\x81\x8d\x8f\x90\x9d]", content)
    return "latin-1" if undefined_in_windows else best


def _plausibility(content: bytes, code_page: str) -> int:
    return sum(map(content.count, _EXPECTED_CHARACTERS.encode(code_page, "ignore")))
