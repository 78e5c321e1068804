"""The notes of one reading, and which area each is about."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from moose_core.messages import Message
from moose_core.records.area_names import Label, area_key

Item = TypeVar("Item")


class Notes:
    """Collects what the user should check.

    Attributes:
        every: All that is said of the reading, with one sentence for all the areas of a kind.
        on_files: Those that hold whichever area is chosen.
    """

    def __init__(self) -> None:
        self.every: list[Message] = []
        self.on_files: list[Message] = []
        self._on_areas: dict[str, list[Message]] = defaultdict(list)

    def add(self, *messages: Message) -> None:
        """Notes about a file as a whole."""
        self.every += messages
        self.on_files += messages

    def remark(self, template: str, /, **values: object) -> None:
        """One such note, from the arguments of a `Message`."""
        self.add(Message(template, **values))

    def add_overall(self, *messages: Message) -> None:
        """Notes for the whole reading alone, as one area is told the same in another way."""
        self.every += messages

    def add_for_area(self, area: Label, message: Message) -> None:
        """A note for whoever chooses this area, and for nobody else."""
        self._on_areas[_key(area)].append(message)

    def add_first(self, area: Label, message: Message) -> None:
        """A note on one row, unless its area has one like it. The reading gets only the first."""
        for notes in (self.every, self._on_areas[_key(area)]):
            if all(note.template != message.template for note in notes):
                notes.append(message)

    def add_by_area(
        self, found: Iterable[tuple[Label, Item]], worded: Callable[[Sequence[Item]], Message]
    ) -> None:
        """One note on all that was found, if anything was, and one on each area's own."""
        everything, own = [], defaultdict(list)
        for area, item in found:
            everything.append(item)
            own[_key(area)].append(item)
        if everything:
            self.every.append(worded(everything))
        for key, items in own.items():
            self._on_areas[key].append(worded(items))

    def move(self, area: Label, code: str) -> None:
        """Hand an area's notes to the code that it turns out to have."""
        if _key(area) in self._on_areas:
            moved = self._on_areas.pop(_key(area))
            self._on_areas[area_key(code)] += moved

    def on_area(self, code: str) -> tuple[Message, ...]:
        """The notes about this area alone."""
        return tuple(dict.fromkeys(self._on_areas.get(area_key(code), ())))


def _key(area: Label) -> str:
    return area_key(area[0] or area[1])
