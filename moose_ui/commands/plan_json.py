"""A plan's result as `moose plan` prints it. docs/plan.md lists the keys."""

from dataclasses import asdict
from typing import Any

from moose_core.planning import (
    Estimate,
    Fan,
    FollowUp,
    Plan,
    PlannedSeason,
    PlanResult,
    TypedHerd,
    chances_by_counting,
    expected_seasons,
    follow_up,
    make_plan,
    remedies,
    winter_herd_today,
)
from moose_core.planning.quotas.monitoring import INDICATORS


def area_code(plan: Plan) -> str:
    """A typed herd has only its name."""
    return plan.start.name if isinstance(plan.start, TypedHerd) else plan.start.area


def plan_json(plan: Plan) -> dict[str, Any]:
    """Herds are in animals, and shares and chances from 0 to 1. Raises as `make_plan` does."""
    result, review = make_plan(plan), follow_up(plan)
    seasons = expected_seasons(plan, result)
    return {
        "area": area_code(plan),
        "name": plan.start.name,
        "winter_herd": winter_herd_today(plan)._asdict(),
        "cows_per_bull": result.cows_per_bull_now,
        "ratio_is_seen": result.ratio_is_seen,
        "winter_cows_per_bull": result.winter_cows_per_bull_now,
        "usual_harvest": result.as_now.quotas[0]._asdict(),
        "choice": plan.choice,
        "goal": {
            "kind": result.goal_kind,
            "winter_herd": result.goal.winter_herd,
            "cows_per_bull": result.goal.cows_per_bull,
            "max_cows_per_bull": result.max_cows_per_bull,
            "is_relative": result.goal_is_relative,
            "tolerance": plan.tolerance,
        },
        "chance_of_goal": result.planned.chance_of_goal,
        "chance_by_counting": chances_by_counting(plan),
        "shortfall": result.shortfall and str(result.shortfall),
        "remedies": [dict(remedy.settings) for remedy in remedies(plan)],
        "rule": (rule := result.rule)
        and {name: getattr(rule, name) for name in ("table_gap", "fill", "holding_quota")},
        "floor": result.floor,
        "chance_below_floor": result.planned.chance_below_floor,
        "limits": [asdict(check) for check in result.limits],
        "fill_rate": result.fill_rate,
        "yields": asdict(result.planned.yields),
        "notes": [str(note) for note in result.notes],
        "years": [_year(result, number, season) for number, season in enumerate(seasons)],
        **({"follow_up": _follow_up(review)} if review else {}),
    }


def _year(result: PlanResult, number: int, season: PlannedSeason) -> dict[str, Any]:
    def estimate(fan: Fan) -> dict[str, float]:
        return {part: getattr(fan, part)[number] for part in Estimate._fields}

    issued = result.allocations[number]
    return {
        "year": season.year,
        "quota": season.quota._asdict(),
        "quota_range": result.rule and result.rule.totals[number]._asdict(),
        "next_quota": season.rule and asdict(season.rule),
        "yearlings": {"female": issued.yearling_female, "male": issued.yearling_male},
        "licences": issued.licences,
        "winter_herd": estimate(result.planned.winter_herd),
        "herd_change": estimate(result.planned.herd_change),
        "cows_per_bull": estimate(result.planned.cows_per_bull),
        "expected": _expected(season),
    }


def _expected(season: PlannedSeason) -> dict[str, dict[str, float]]:
    return {index: x._asdict() for index in INDICATORS if (x := getattr(season, index))}


def _follow_up(review: FollowUp) -> dict[str, Any]:
    return {
        "verdict": review.verdict,
        "ground": review.ground,
        "herd_change": review.herd_change,
        "planned_change": review.planned_change,
        "years_left": review.years_left,
        "seasons": [
            {
                "year": season.planned.year,
                "quota": season.planned.quota._asdict(),
                "shot": season.shot._asdict() | {"total": season.shot_total},
                "expected": _expected(season.planned),
                "seen": {index: float(value) for index, value in season.seen.items()},
                "count": season.count,
                "is_whole": season.is_whole,
            }
            for season in review.seasons
        ],
    }
