"""Bytes to text, whichever way a spreadsheet or editor saved them."""

import codecs
import contextlib
import re

from moose_core.messages import InputError, excerpt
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
_NORDIC_UTF8 = re.compile(b"^\xef\xbb\xbf|\xc3[\x80-\xbf]")
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0e-\x1b]")
_BOUNDARIES = re.compile(
    r'\s*(?:\{.*?"type"\s*:\s*"(?:Topology|Feature|FeatureCollection|(?:Multi)?Polygon)"'
    r"|<(?:.*?<)?(?:kml|gpx|gml:\w+)\b)",
    re.DOTALL,
)
_OTHER_FORMATS = {
    "HTML/XML": re.compile(r"\s*<[?!a-zA-Z]"),
    "PDF": re.compile(r"\s*%PDF"),
    "RTF": re.compile(r"\s*\{\\"),
    "JSON": re.compile(r'\s*(\{\s*"|\[\s*[\[{])'),
}


def decode(file: str, content: bytes) -> str:
    """The file's text. Raises `InputError` if it is markup or not text at all."""
    wide = _wide_encoding(content)
    try:
        text = content.decode(wide) if wide else _decode_narrow(content)
    except UnicodeDecodeError:
        raise unreadable(file) from None
    text = text.lstrip("\ufeff").rstrip("\x00").rstrip("\x1a\r\n")
    if _BOUNDARIES.match(text[:2000]):
        raise InputError(
            "{file} is a map of boundaries, and holds no records. Choose a table of moose shot "
            "or seen.",
            file=excerpt(file, 60),
        )
    for name, start in _OTHER_FORMATS.items():
        if start.match(text):
            raise InputError(
                "{file} cannot be read: it is {format}, which is not read as records. "
                "Save the table as CSV, xls, xlsx or ods.",
                file=excerpt(file, 60),
                format=name,
            )
    if control := _CONTROL_CHARACTERS.search(text):
        raise InputError(
            "{file} cannot be read as a table: line {line} holds a control character. "
            "Remove it, or save the table again as CSV, xls, xlsx or ods.",
            file=excerpt(file, 60),
            line=str(text.count("\n", 0, control.start()) + 1),
        )
    if "Ã" in text or "Â" in text:
        # UTF-8 that was opened as Windows text and saved again.
        with contextlib.suppress(UnicodeError):
            return text.encode("cp1252").decode("utf-8-sig")
    return text


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:4096].rstrip(b"\0")
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    return "utf-16-be" if start[0::2].count(0) > len(start) / 4 else None


def _decode_narrow(content: bytes) -> str:
    with contextlib.suppress(UnicodeDecodeError):
        return content.decode("utf-8")
    if _NORDIC_UTF8.search(content):  # with something pasted in from a Windows file
        return content.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    # General detectors need far more prose than a few headings; the Nordic letters decide.
    return content.decode(
        max(_CODE_PAGES, key=lambda page: _plausibility(content, page)), "replace"
    )


def _plausibility(content: bytes, code_page: str) -> int:
    return sum(map(content.count, _EXPECTED_CHARACTERS.encode(code_page, "ignore")))
