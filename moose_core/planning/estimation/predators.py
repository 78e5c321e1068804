"""Wolves and bears, as the moose that they take from an area's balance of births and deaths."""

from typing import NamedTuple

# A wolf territory kills 100–140 moose a year (Jakt & Jägare, on SLU's moose model). We assume that
# a third of them fall in the four months between calving and the hunt.
_WOLVES_BEFORE_THE_HUNT, _WOLVES_AFTER_THE_HUNT = 40.0, 80.0
# Worked out from 30 bears to 920 moose, which killed 26% of the newborn calves (Swenson and others,
# 2007) and 0.8% of the cows (Dahle and others, 2013).
_BEAR_BEFORE_THE_HUNT, _BEAR_AFTER_THE_HUNT = 4.0, 0.1


class Predators(NamedTuple):
    """The large predators that have lived in an area during its recorded years.

    Attributes:
        wolf_territories: Packs or pairs. A territory that is half inside the area counts as 0.5.
        bears: Bears of all ages.
    """

    wolf_territories: float = 0.0
    bears: float = 0.0


NO_PREDATORS = Predators()


def unseen_kills(predators: Predators, *, calves_are_seen: bool) -> float:
    """Moose a year. Those killed before the hunt are already missing from the calves seen."""
    wolves, bears = predators
    after = wolves * _WOLVES_AFTER_THE_HUNT + bears * _BEAR_AFTER_THE_HUNT
    before = wolves * _WOLVES_BEFORE_THE_HUNT + bears * _BEAR_BEFORE_THE_HUNT
    return after if calves_are_seen else after + before
