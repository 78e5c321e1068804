"""The library and its last changes, as named texts for the browser to keep.

The text `library` lists the parts of each state. A part is some areas, packed, and is named after
its content. So a change sends only its own area, and the states share all the rest.
"""

import base64
import hashlib
import json
import zlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from moose_core.jsonfile import check_format
from moose_core.messages import Message
from moose_core.records.limits import MAX_UNPACKED_BYTES
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.library.area_json import (
    area_from_json,
    area_to_json,
    checked_library,
    herd_scenario,
    message_from_json,
    of_kind,
    refusing_damage,
    words_to_json,
)
from moose_ui.area.library.model import Area, Library

# Formats 1 and 2 were a single draft: see `old_drafts.py`.
FORMAT = 3
INDEX = "library"
_PARTS_FOR_UNOPENED = 16


class Change(NamedTuple):
    """What was done, as in "Undo: …", and the library as it was before."""

    what: Message
    before: Library


class Stored(NamedTuple):
    """All that the browser keeps. The latest change is last."""

    library: Library
    changes: tuple[Change, ...] = ()
    carried: Carried | None = None


class _Part(NamedTuple):
    name: str
    text: str
    areas: Mapping[str, Area]


class Packer:
    """Writes and reads the texts. It remembers the last parts, so that each is packed once."""

    def __init__(self) -> None:
        self._parts: dict[object, _Part] = {}

    def texts(self, stored: Stored) -> dict[str, str]:
        """Raises `InputError` for an area that would not come back as it is."""
        used: dict[object, _Part] = {}

        def state(library: Library) -> dict[str, object]:
            names = []
            for areas in _grouped(library):
                if (identity := _identity(areas)) not in used:
                    used[identity] = self._parts.get(identity) or _packed(areas)
                names.append(used[identity].name)
            return {"chosen": library.chosen, "parts": names}

        index = {
            "format": FORMAT,
            "now": state(stored.library),
            "changes": [[words_to_json(what), state(before)] for what, before in stored.changes],
            "carried": stored.carried and [scenario.to_dict() for scenario in stored.carried],
        }
        self._parts = used
        return {INDEX: json.dumps(index)} | {part.name: part.text for part in used.values()}

    def stored(self, texts: Mapping[str, object]) -> Stored:
        """What is in the texts, or an `InputError` that says what is wrong."""
        parts: dict[str, _Part] = {}

        def library(state: Mapping[str, Any]) -> Library:
            areas: dict[str, Area] = {}
            for name in state["parts"]:
                if name not in parts:
                    parts[name] = _Part(name, text := of_kind(str, texts[name]), _unpacked(text))
                areas |= parts[name].areas
            return checked_library(areas, state["chosen"])

        with refusing_damage():
            index = of_kind(dict, json.loads(of_kind(str, texts[INDEX])))
            check_format(index, FORMAT)
            changes = (Change(message_from_json(what), library(s)) for what, s in index["changes"])
            carried = Carried(*map(herd_scenario, index["carried"])) if index["carried"] else None
            found = Stored(library(index["now"]), tuple(changes), carried)
        self._parts = {_identity(part.areas): part for part in parts.values()}
        return found


def _grouped(library: Library) -> Sequence[Mapping[str, Area]]:
    """An opened area is a part of its own. A register's hundreds of others seldom change."""
    groups: dict[object, dict[str, Area]] = defaultdict(dict)
    for key, area in sorted(library.areas.items()):
        groups[key if area.plan else zlib.crc32(key.encode()) % _PARTS_FOR_UNOPENED][key] = area
    return [*groups.values()]


def _identity(areas: Mapping[str, Area]) -> object:
    """Good for as long as a `_Part` holds on to those areas."""
    return tuple((key, id(area)) for key, area in areas.items())


def _packed(areas: Mapping[str, Area]) -> _Part:
    document = json.dumps({key: area_to_json(area) for key, area in areas.items()})
    text = base64.b64encode(zlib.compress(document.encode())).decode()
    if any(area.plan for area in areas.values()):
        with refusing_damage():
            _unpacked(text)  # or it would spoil all that the browser holds
    return _Part(hashlib.sha256(text.encode()).hexdigest()[:16], text, areas)


def _unpacked(text: str) -> dict[str, Area]:
    try:
        document = zlib.decompressobj().decompress(base64.b64decode(text), MAX_UNPACKED_BYTES)
    except zlib.error:
        raise ValueError from None
    return {of_kind(str, key): area_from_json(area) for key, area in json.loads(document).items()}
