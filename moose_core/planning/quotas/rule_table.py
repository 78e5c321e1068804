"""The rule as a table that a committee can use alone, and the marks that its document prints."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from moose_core.parameters import significant
from moose_core.quantity import Quantity

# The share by which the rule may cut a quota in a year, whatever the limit, to stop a falling herd.
DEEPEST_CUT = 0.5


def as_printed(value: float) -> float:
    """A sighting or a count to two digits, or to three if the first is a one: 0.62, 1.05, 1,250."""
    return significant(value, printed_digits(value))


def printed_digits(value: float) -> int:
    """The significant digits of `as_printed`."""
    return 3 if value > 0 and math.log10(value) % 1 < math.log10(2) else 2


@dataclass(frozen=True)
class RuleTable:
    """The next year's quota for what one season shows.

    Attributes:
        indicator: What is looked up: `seen_per_effort`, or the winter `count` after the hunt.
        marks: Its values at which the quota changes, rising. There may be none.
        totals: Moose to shoot under the first mark, and then from each mark up.
    """

    indicator: Literal["seen_per_effort", "count"]
    marks: tuple[float, ...]
    totals: tuple[int, ...]

    def quota(self, observed: float, last_total: float = 0, max_change: float | None = None) -> int:
        """The moose to shoot next year, within the share `max_change` of this year's quota.

        Under the lowest mark it may be cut by up to half.
        """
        row = bisect_right(self.marks, as_printed(observed))
        return round(float(table_quota(self.totals, row, last_total, max_change)))


def table_quota(
    totals: Sequence[int], row: Quantity, last_total: Quantity, max_change: float | None
) -> Quantity:
    """`RuleTable.quota` for a row of the table, or for an array of rows."""
    total = np.take(totals, row)
    if max_change is None:
        return total
    cut = np.where((row == 0) & (len(totals) > 1), max(max_change, DEEPEST_CUT), max_change)
    limited = np.clip(total, (1 - cut) * last_total, (1 + max_change) * last_total)
    return np.where(last_total > 0, limited, total)
