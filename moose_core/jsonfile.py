"""Reading JSON as people's editors save it."""

import json
from collections import Counter
from collections.abc import Mapping

from moose_core.messages import InputError, excerpt

MAX_BYTES = 2_000_000


def load_json(content: bytes, *, is_bounded: bool = True) -> object:
    """The document in a file's bytes, or an `InputError` that says why there is none.

    `is_bounded` holds the file to the size of a scenario or a plan.
    """
    if is_bounded and len(content) > MAX_BYTES:
        raise InputError("The file is over 2 MB, too large to be a scenario or a plan.")
    text = _decoded(content).lstrip("\ufeff").rstrip("\x1a")
    if not text.strip():
        raise InputError("The file is empty.")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise InputError(
            "The file is not valid JSON: see line {line}, column {column}.",
            line=str(error.lineno),
            column=str(error.colno),
        ) from None
    except RecursionError:
        raise InputError("The file is nested too deeply to be a scenario or a plan.") from None


def check_format(document: Mapping[str, object], newest: int) -> None:
    """Raise `InputError` if the document's `format` is newer than this version reads."""
    version = document.get("format", newest)
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1:
        raise InputError("format must be a whole number, such as 1.")
    if version > newest:
        raise InputError(
            "This file has a newer format than this version reads (format {newest}). "
            "Update Moose Policy Explorer to open it.",
            newest=newest,
        )


def _decoded(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        # Only a name can hold such letters, and a guessed code page could garble it unseen.
        raise InputError("The file is not UTF-8 or UTF-16 text. Save it as UTF-8.") from None


def _integer(digits: str) -> float:
    # Python refuses to convert very long integers.
    return int(digits) if len(digits) < 20 else float(digits)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    for name, count in Counter(name for name, _ in pairs).items():
        if count > 1:
            raise InputError("The file gives {name} more than once.", name=excerpt(name))
    return dict(pairs)
