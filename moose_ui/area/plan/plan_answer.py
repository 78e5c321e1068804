"""A plan in a sentence, and what to know before trusting it."""

from collections.abc import Iterable
from datetime import date
from functools import reduce

from moose_core.messages import Message
from moose_core.planning import Plan, PlanResult, TypedHerd
from moose_core.planning.estimation.fit_notes import yearling_notes
from moose_core.planning.quotas.remaining_plan import years_passed
from moose_core.planning.quotas.starting_herd import fit_of
from moose_core.records import AreaRecords
from moose_ui.area.common.phrases import EXACT, area_name, chance, change_in_herd, joined
from moose_ui.area.common.results import remedies_of
from moose_ui.area.examples import is_simulated
from moose_ui.area.goal.goals import aims_at_no_herd, goal_sentence
from moose_ui.area.plan import rule
from moose_ui.area.records.overview import doubt_notes
from moose_ui.locale.labels import animals_by_stage, regime_name
from moose_ui.locale.wording import _, animals, listed, percent, say

_WORRYING_CHANCE = 0.2
_YEARS_THAT_WEIGH = 15  # a doubtful value in older records is named only beside them


def title(plan: Plan) -> str:
    name = area_name(plan.start)
    return _("Quota plan: {area}", area=name) if name else _("Quota plan for your area")


def removes_herd(result: PlanResult) -> bool:
    """Whether some of the quotas were chosen to empty the area."""
    return aims_at_no_herd(result) and result.own_years < len(result.years)


def answer(plan: Plan, result: PlanResult) -> str:
    if removes_herd(result):
        return _(
            "There is no quota advice for this goal. Under “{regime}”, no lasting herd here pays "
            "for what it costs, but that counts nothing for having moose. The plan's numbers only "
            "show what removing the herd would take. Choose another goal to get usable quotas.",
            regime=regime_name(plan.scenario.regime),
        )
    sentences = [shortfall(plan, result), first_quota(plan, result), rule.in_short(plan, result)]
    if result.shortfall:
        return joined(*sentences, goal_chance(plan, result))
    if plan.choice == "as_now" or result.own_years:
        sentences.append(outcome(result))
    if not aims_at_no_herd(result):
        sentences += [goal_sentence(plan, result), goal_chance(plan, result)]
    return joined(*sentences)


def shortfall(plan: Plan, result: PlanResult) -> str:
    """That the goal is not reached, what is, and what would reach it. Empty if it is reached."""
    if result.shortfall is None:
        return ""
    sentences = [say(result.shortfall)]
    if years_passed(plan) and result.goal_is_relative:
        sentences.append(_("Changes are counted from when the plan began."))
    if offers := [say(remedy.description) for remedy in remedies_of(plan)]:
        either = reduce(lambda one, other: _("{one}, or {other}", one=one, other=other), offers)
        sentences.append(_("It can be reached with {change}.", change=either))
    elif plan.choice != "as_now" and result.own_years < len(result.years):
        sentences.append(_("No change of the limits or the years would reach it."))
    return " ".join(sentences)


def first_quota(plan: Plan, result: PlanResult) -> str:
    values = {
        "year": str(result.years[0]),
        "quota": animals_by_stage(result.planned.quotas[0], EXACT),
    }
    if result.own_years:
        return _("Your own quota for {year} is {quota}.", **values)
    if years_passed(plan):
        return _("The revised quota for {year} is {quota}.", **values)
    return _("Shoot {quota} in {year}.", **values)


def outcome(result: PlanResult) -> str:
    return _(
        "After the {year} hunt the winter herd is expected to be {change}.",
        year=str(result.years[-1]),
        change=change_in_herd(result.planned.herd_change.median[-1]),
    )


def goal_chance(plan: Plan, result: PlanResult) -> str:
    return _(
        "The chance of meeting the goal in {year}, to within {tolerance}, is {chance}.",
        year=str(result.years[-1]),
        tolerance=percent(plan.tolerance),
        chance=chance(result.planned.chance_of_goal),
    )


def floor_name(plan: Plan, result: PlanResult) -> str:
    """The floor, for a sentence such as "a winter herd below …"."""
    if not result.floor_is_relative:
        return _("{count} moose", count=animals(result.floor))
    share = percent(plan.floor_share or 0)
    if years_passed(plan):
        return _("{share} of the herd that the plan began with", share=share)
    return _("{share} of today's herd", share=share)


def stale_notes(plan: Plan, result: PlanResult, today: date) -> list[str]:
    """A warning if the first quota is for a year that has passed."""
    is_real = isinstance(plan.start, AreaRecords) and not is_simulated(plan.start)
    if not is_real or result.years[0] >= today.year:
        return []
    return [
        _(
            "The records end with the {last} hunt, so “today” is that winter and the plan starts "
            "in {first}. Add the later seasons before adopting it.",
            last=str(result.years[0] - 1),
            first=str(result.years[0]),
        )
    ]


def reading_notes(plan: Plan) -> list[str]:
    """Where the records were not taken at their word."""
    if not isinstance(plan.start, AreaRecords):
        return []
    return [say(note) for note in (*fit_of(plan).cautions, *yearling_notes(plan.start))]


def _once_each(notes: Iterable[Message]) -> list[str]:
    """A note that comes for year after year is given for the first, and names the others."""
    by_kind: dict[object, list[Message]] = {}
    for note in notes:
        values = dict(note.values)
        kind = (note.template, values.get("stage")) if "year" in values else note
        by_kind.setdefault(kind, []).append(note)
    return [
        _(
            "{note} The same goes for {years}.",
            note=first,
            years=listed(str(dict(note.values)["year"]) for note in later),
        )
        if later and first not in later
        else say(first)
        for first, *later in by_kind.values()
    ]


def warnings(plan: Plan, result: PlanResult) -> list[str]:
    """What bears on the decision itself."""
    reading = fit_of(plan).cautions if isinstance(plan.start, AreaRecords) else ()
    found = _once_each(note for note in result.notes if note not in (*reading, result.shortfall))
    is_risky = result.planned.chance_below_floor >= _WORRYING_CHANCE and plan.max_risk is None
    if not aims_at_no_herd(result) and result.goal.winter_herd < result.floor:
        below_floor = _(
            "The goal is below the lowest acceptable winter herd of {floor} moose. "
            "Check that you want this before you use the quotas.",
            floor=animals(result.floor),
        )
        found.insert(0, below_floor)
    elif is_risky and not removes_herd(result):
        risk = _(
            "With these quotas, the chance of a winter herd below {floor} is {chance}. "
            "Smaller quotas lower it.",
            floor=floor_name(plan, result),
            chance=chance(result.planned.chance_below_floor),
        )
        found.insert(0, risk)
    if isinstance(plan.start, AreaRecords):
        found[:0] = doubt_notes(plan.start, since=result.years[0] - _YEARS_THAT_WEIGH)
        if plan.choice == "own" and (plan.own_quotas_from or 0) > result.years[0]:
            waiting = _(
                "Your own quotas begin in {year}, and are set aside until the records reach it.",
                year=str(plan.own_quotas_from),
            )
            found.append(waiting)
    if plan.scenario.preset == "district" or plan.scenario.values["trophy_market"]:
        borrowed = _(
            "The plan uses the trophy paper's prices or market, set on another page. Check the "
            "damage costs under “Prices”."
        )
        found.insert(0, borrowed)
    if isinstance(plan.start, TypedHerd) and plan.years == 1 and not plan.start.count_error:
        found.append(
            _(
                "The typed herd is taken as exact, so a one-year plan shows no risk. Set "
                "your doubt about its size under “About the area”."
            )
        )
    return found
