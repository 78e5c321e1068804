"""From the cows per bull in a winter herd to those that hunters see next autumn, and back.

By autumn, r yearlings of each sex have joined every adult, so a winter's ratio w has become

    a(w) = (w + r·(1 + w)) / (1 + r·(1 + w))

Hunters do not see both sexes equally well, and their ratio moves less than the herd's does:

    seen = seen today · (a(w) / a(w today))^elasticity
"""

from typing import NamedTuple

import numpy as np

from moose_core.quantity import Quantity

# No herd has a ratio beyond these, so a target beyond them is moved to the nearest.
_WINTER_RATIOS = (0.2, 20.0)


class SeenRatio(NamedTuple):
    """The constants of those equations, for one area."""

    seen_today: float
    winter_today: float
    recruits: float
    elasticity: float

    def seen(self, winter: Quantity) -> Quantity:
        """The cows seen per bull, in the autumn after a winter with this ratio."""
        change = self._in_autumn(winter) / self._in_autumn(self.winter_today)
        return self.seen_today * change**self.elasticity

    def winter(self, seen: Quantity) -> Quantity:
        """The inverse of `seen`."""
        change = (seen / self.seen_today) ** (1 / self.elasticity)
        edges = map(self._in_autumn, _WINTER_RATIOS)
        autumn, young = np.clip(change * self._in_autumn(self.winter_today), *edges), self.recruits
        return (autumn * (1 + young) - young) / (1 + young - autumn * young)

    def _in_autumn(self, winter: Quantity) -> Quantity:
        young = self.recruits * (1 + winter)
        return (winter + young) / (1 + young)
