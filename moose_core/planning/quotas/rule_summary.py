"""What a plan's rule does, over its simulated futures."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from moose_core.planning.estimation.estimates import Estimate
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas.futures_summary import quantiles
from moose_core.planning.quotas.monitoring import INDICATORS
from moose_core.planning.quotas.rule_table import RuleTable, as_printed, table_quota
from moose_core.planning.quotas.strategy import Feedback

# The shares of the futures below a table's marks. The outer two span the 80% interval.
_MARKS = (0.1, 0.3, 0.7, 0.9)
# Where a limit holds the quota fast, only a far worse season lowers it.
_MARKS_IF_HELD = (0.02, *_MARKS[1:])
# A quota this near the likely one is not worth a row of its own.
_AS_LIKELY = 0.02


@dataclass(frozen=True)
class RuleSummary:
    """How a plan's later quotas follow what is seen or counted. Tuples have an item for each hunt.

    Attributes:
        totals: The likely quota in animals, and the range that holds 80% of the futures' quotas.
        tables: The next quota for what that season shows. None where the rule sets none, or where
            nothing is seen or counted.
        table_gap: In 80% of the futures and years, the table's quota is within this share of the
            one that a new estimate of the herd gives.
        expected: The moose seen per effort, calves per cow, cows seen per bull and winter count.
            None for an index that is not recorded.
        is_counted: Whether the futures have a count in the winter after it.
        fill: The share of a quota that is expected to be shot.
        holding_quota: The animals a year that would keep the herd where the plan leaves it.
    """

    totals: tuple[Estimate, ...]
    tables: tuple[RuleTable | None, ...]
    table_gap: float
    expected: tuple[tuple[Estimate | None, ...], ...]
    is_counted: tuple[bool, ...]
    fill: float
    holding_quota: int


@lru_cache(maxsize=32)
def rule_summary(feedback: Feedback, seed: int) -> RuleSummary:
    """From the futures of this seed."""
    (rule, monitoring), loop = feedback, feedback.loop(seed)
    planner, likely = rule.planner, [quota.total for quota in rule.quotas]
    indicator: Literal["seen_per_effort", "count"] = "seen_per_effort"
    if not monitoring.has(indicator, 0):
        indicator = "count"
    tables: list[RuleTable | None] = [None] * len(likely)
    gaps = [np.zeros(0)]
    for year in range(max(len(planner.given) - 1, 0), len(likely) - 1):
        if monitoring.has(indicator, year):
            observed = loop.observed[year, INDICATORS.index(indicator)]
            totals = loop.totals[year + 1]
            marks, steps = _steps(observed, totals, likely[year + 1], _MARKS)
            if steps[0] == likely[year + 1]:
                marks, steps = _steps(observed, totals, likely[year + 1], _MARKS_IF_HELD)
            tables[year] = RuleTable(indicator, marks, steps)
            rows = np.digitize(observed, marks)
            looked_up = table_quota(steps, rows, loop.totals[year], planner.plan.max_change)
            gaps.append(abs(looked_up - totals) / np.maximum(totals, 1.0))
    return RuleSummary(
        totals=tuple(
            Estimate(total, min(round(low), total), max(round(high), total))
            for total, (_, low, high, *_) in zip(likely, quantiles(loop.totals), strict=True)
        ),
        tables=tuple(tables),
        table_gap=float(np.quantile(np.concatenate(gaps), 0.8)) if len(gaps) > 1 else 0.0,
        expected=tuple(
            tuple(
                Estimate(*map(as_printed, ranked[:3])) if error else None
                for ranked, error in zip(season, monitoring.errors, strict=True)
            )
            for season in quantiles(loop.observed)
        ),
        is_counted=monitoring.is_counted,
        fill=planner.starting.fill,
        holding_quota=planner.holding_quota(rule.quotas),
    )


def _steps(
    observed: Array, totals: Array, likely: int, shares: tuple[float, ...]
) -> tuple[tuple[float, ...], tuple[int, ...]]:
    """The marks, and the middle quota between them. What is expected gives the likely quota."""
    marks = np.unique([as_printed(mark) for mark in np.quantile(observed, shares)])
    rows, expected = np.digitize(observed, marks), int(np.digitize(np.median(observed), marks))
    steps = [
        round(np.median(totals[rows == row])) if (rows == row).any() else likely
        for row in range(len(marks) + 1)
    ]
    steps = [likely if abs(step - likely) <= _AS_LIKELY * likely else step for step in steps]
    below = np.minimum.accumulate([likely, *steps[:expected][::-1]])[::-1]
    steps = [*below, *np.maximum.accumulate([likely, *steps[expected + 1 :]])[1:]]
    return tuple(marks[np.diff(steps) > 0].tolist()), tuple(np.unique(steps).tolist())
