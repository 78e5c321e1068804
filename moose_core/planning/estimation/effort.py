"""Years in which effort or sightings begin to be counted in a new way.

Arrays hold logarithms, one for each year, with NaN for unknown.
"""

import math
from collections.abc import Sequence

import numpy as np

from moose_core.planning.estimation.kalman import Array

# Effort that jumps by this much while the harvest does not is another kind of effort.
_RECOUNTED_EFFORT = math.log(2.5)
# No herd grows by this much in a year.
_IMPOSSIBLE_RISE = math.log(1.7)
_LEVEL_YEARS = 3
_RECENT_YEARS = 8


def recounting(seen_per_effort: Array, effort: Array, shot: Array) -> Array:
    """Each year's change in seen per effort if the herd cannot be its cause, and otherwise 0."""
    jumps = np.zeros_like(effort)
    rows = np.flatnonzero(~np.isnan(seen_per_effort))
    seen = seen_per_effort[rows]
    for place in range(1, len(rows)):
        jump = seen[place] - seen[place - 1]
        recent = rows[max(place - _LEVEL_YEARS, 0) : place]
        before = np.median(seen_per_effort[recent])
        lasting = min(jump, np.median(seen[place : place + _LEVEL_YEARS]) - before)
        row, last = rows[place], rows[place - 1]
        more_effort, more_shot = effort[row] - effort[last], shot[row] - shot[last]
        if abs(more_effort) > abs(more_shot) and abs(more_effort - more_shot) > _RECOUNTED_EFFORT:
            jumps[row] = jump
        # A new way of counting explains one leap, and not a run of them.
        elif lasting > _IMPOSSIBLE_RISE * (row - last) and not jumps[recent].any():
            jumps[row] = lasting
    return jumps


def effort_changes(effort: Array, recounted: Array, is_complete: Sequence[bool]) -> Array:
    """The size of each year's change. Where unknown, it is as large as the recent changes."""
    changes = np.minimum(np.abs(np.diff(effort, prepend=np.nan)), 1.0)
    telling = changes[is_complete]
    recent = np.append(telling[~np.isnan(telling)][-_RECENT_YEARS:], 0.1)
    changes = np.where(np.isnan(changes), recent.mean(), changes)
    # So large that sightability can take up the whole jump.
    return np.asarray(np.clip(4 * np.abs(recounted), changes, 10.0))
