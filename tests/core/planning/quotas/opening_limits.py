"""The opening plan's limits, checked without the planner's code."""

from itertools import pairwise

NOTE_OF = {
    "max_change": "The total quota changes by",
    "max_mix_change": "The mix of stages changes faster",
    "drift_limit": "Cows per bull are expected to reach",
    "max_risk": "The chance of a winter below the floor is",
}


def broken(result):
    """The opening limits that the quotas and their futures break, without asking the planner."""
    planned, found = result.planned, set()
    for last, quota in pairwise((result.as_now.quotas[0], *planned.quotas)):
        before, after = sum(last), sum(quota)
        if before and 5 * abs(after - before) > before:
            found.add("max_change")
        for old, new in zip(last, quota, strict=True):
            if 5 * abs(new * before - old * after) > old * after + 5 * before:
                found.add("max_mix_change")
    if max(planned.cows_per_bull.median) >= max(2, round(result.cows_per_bull_now, 2)) + 0.05:
        found.add("drift_limit")
    if planned.chance_below_floor > 0.1:
        found.add("max_risk")
    return found
