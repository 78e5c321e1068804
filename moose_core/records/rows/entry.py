"""What one table says about one area and year."""

from datetime import date
from typing import NamedTuple

from moose_core.records.animal_classes import Values
from moose_core.records.area_names import Label
from moose_core.records.cells.tables import SourceTable

PART_OF_COLLISIONS = "collisions_incomplete"
SAID_COMPLETE = "said_complete"
FROM_ANIMAL_LIST = "from_animal_list"
MAY_BE_RUNNING = "may_be_running"


class Entry(NamedTuple):
    """What one table says about one area and year, and where it stands."""

    code: str
    name: str
    year: int
    values: Values
    # None where the table has no column for it.
    incomplete: bool | None
    table: SourceTable
    line: int
    # Any of the marks above, and of `FINISHED_WORDS`.
    marks: frozenset[str] = frozenset()
    # The first and last day of the season that a list of collisions covers.
    span: tuple[date, date] | None = None

    @property
    def label(self) -> Label:
        """The area's code and name."""
        return self.code, self.name
