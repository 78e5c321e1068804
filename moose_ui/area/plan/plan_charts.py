"""Charts of what the plan leads to, beside carrying on as now."""

from collections.abc import Sequence
from dataclasses import replace

from moose_core.herd.accounts import Accounts, terms_to_show
from moose_core.herd.stages import STAGES, Stages
from moose_core.planning import Fan, FuturesSummary, Plan, PlanResult
from moose_core.planning.quotas.starting_herd import fit_of
from moose_core.records import AreaRecords
from moose_ui.area.common import fan_charts
from moose_ui.area.common.phrases import (
    EXACT,
    about_money,
    balance,
    chance,
    change_in_herd,
    herd_size,
    ratio,
    rough,
)
from moose_ui.area.goal.goals import aims_at_no_herd
from moose_ui.area.plan.plan_answer import floor_name
from moose_ui.charts.building_blocks import bars, money_axis
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.herd import account_labels, signed_amounts
from moose_ui.charts.spec import Axis, Figure, Mark
from moose_ui.locale.labels import animals_by_stage, stage_name
from moose_ui.locale.wording import _, animals, money, percent
from moose_ui.view_types import Chart
from moose_ui.views.money import surplus_defined

_PLAN, _GOAL, _FLOOR = COLOURS["total"], COLOURS["favourable"], COLOURS["alert"]
_PAST_YEARS = 6
_HIGHEST_RATIO_SHOWN = 12


def both(result: PlanResult) -> dict[str, FuturesSummary]:
    return {_("This plan"): result.planned, _("Carry on as now"): result.as_now}


def typical_totals(result: PlanResult) -> list[Accounts[float]]:
    """NOK over all the years, with the plan and as now."""
    return [outlook.typical_total_money for outlook in both(result).values()]


def one_off_income(outlook: FuturesSummary, position: int) -> float:
    """NOK of one year's surplus that come from that year's fall in the herd."""
    return outlook.money.surplus.median[position] - outlook.lasting_surplus.median[position]


def _fans(years: Sequence[int], planned: Fan, as_now: Fan, colour: str = _PLAN) -> list[Mark]:
    return [
        *fan_charts.outline(_("Carry on as now"), years, as_now),
        *fan_charts.fan(_("This plan"), years, planned, colour),
    ]


def _bands() -> str:
    return _("The outer bands hold 80% of the simulated futures, and the inner band 50%.")


def winter_chart(plan: Plan, result: PlanResult) -> Chart:
    herd, years = result.planned.winter_herd, result.years
    levels = [
        fan_charts.level(_("Goal"), years, result.goal.winter_herd, _GOAL, "solid"),
        fan_charts.level(_("Floor"), years, result.floor, _FLOOR, "dot"),
    ]
    sentences = [
        _(
            "The plan ends at about {herd}, likely {low} to {high}.",
            herd=herd_size(plan, herd.median[-1]),
            low=animals(herd.low[-1]),
            high=animals(herd.high[-1]),
        ),
        _bands(),
    ]
    if isinstance(plan.start, AreaRecords):
        past = dict(list(fit_of(plan).winter_herd.items())[-_PAST_YEARS:])
        today = years[0] - 1
        planned, as_now = (
            fan_charts.starting_at(past[today], each.winter_herd) for each in both(result).values()
        )
        marks = [
            *fan_charts.estimates(
                _("Estimated"), list(past), list(past.values()), fan_charts.ESTIMATED
            ),
            *_fans((today, *years), planned, as_now),
        ]
        years = (*past, *years)
        if result.goal_is_relative:
            sentences[0] = _(
                "The plan leaves the winter herd {change}: about {herd}, likely {low} to {high}.",
                herd=herd_size(plan, herd.median[-1]),
                change=change_in_herd(result.planned.herd_change.median[-1]),
                low=animals(herd.low[-1]),
                high=animals(herd.high[-1]),
            )
        if not any(year.survey_count for year in plan.start.years):
            sentences.append(_("Sightings pin the herd's size only weakly."))
    else:
        marks = _fans(years, herd, result.as_now.winter_herd)
        if len(years) == 1 and not plan.start.count_error:
            sentences = [_("The plan ends at {herd}.", herd=herd_size(plan, herd.median[-1]))]
    drawn = fan_charts.year_figure([*marks, *levels], years, _("Moose left after the hunt"))
    return Chart(drawn, " ".join(sentences))


def ratio_chart(plan: Plan, result: PlanResult) -> Chart:
    planned, as_now = result.planned.cows_per_bull, result.as_now.cows_per_bull
    marks = _fans(result.years, planned, as_now)
    if (goal := result.goal.cows_per_bull) is not None:
        marks.append(fan_charts.level(_("Goal"), result.years, goal, _GOAL, "solid"))
    elif (ceiling := result.max_cows_per_bull) is not None:
        marks.append(fan_charts.level(_("Ceiling"), result.years, ceiling, _FLOOR, "dot"))
    # Futures that run out of bulls would flatten all the others.
    top = max(_HIGHEST_RATIO_SHOWN, 1.2 * min(max(planned.median), max(as_now.median)))
    span = (0, top) if max(*planned.high, *as_now.high) > top else None
    caption = _(
        "The plan ends at {balance}, against {as_now} if you carry on as now. Yearlings count as "
        "cows and bulls.",
        balance=balance(result, planned.median[-1]),
        as_now=ratio(as_now.median[-1]),
    )
    sentences = [caption, _bands()]
    if result.rule is None and planned.high[-1] > 2 * planned.median[-1]:
        sentences.append(
            _("The band is widest upwards, since a fixed quota can take most of the bulls.")
        )
    y_title = _("Cows per bull after the hunt")
    if result.ratio_is_seen:
        y_title = _("Cows seen per bull the next autumn")
    drawn = fan_charts.year_figure(marks, result.years, y_title, span)
    return Chart(drawn, " ".join(sentences))


def stage_chart(plan: Plan, result: PlanResult) -> Chart:
    years = [str(year) for year in result.years]
    counts = Stages(*([round(x) for x in fan.median] for fan in result.planned.herd))
    marks = [
        bars(stage_name(stage), row, COLOURS[stage])
        for stage, row in zip(STAGES, counts, strict=True)
    ]
    if isinstance(plan.start, AreaRecords):
        first = animals_by_stage(Stages(*(rough(row[0]) for row in counts)))
        caption = _("The herd in {year} is estimated at {herd}.", year=years[0], herd=first)
    else:
        first = animals_by_stage(plan.start.herd, EXACT)
        caption = _("The herd in {year} is as typed: {herd}.", year=years[0], herd=first)
        marks = [
            replace(mark, texts=[animals(row[0], EXACT), *mark.texts[1:]])
            for mark, row in zip(marks, counts, strict=True)
        ]
    later = _("Later years are the middle of the plan's simulated futures.")
    x = Axis(_("Year of the hunt"), categories=years)
    drawn = Figure(marks, x, Axis(_("Animals before the hunt")), fan_charts.HEIGHT)
    return Chart(drawn, f"{caption} {later}" if len(years) > 1 else caption)


def one_stage_chart(result: PlanResult, stage: str) -> Chart:
    planned, as_now = (getattr(each.herd, stage) for each in both(result).values())
    caption = _(
        "{stage} before the {year} hunt: about {planned} with the plan, against {as_now} if you "
        "carry on as now.",
        stage=stage_name(stage),
        year=str(result.years[-1]),
        planned=animals(planned.median[-1]),
        as_now=animals(as_now.median[-1]),
    )
    marks = _fans(result.years, planned, as_now, COLOURS[stage])
    y_title = _("{stage} before the hunt", stage=stage_name(stage))
    drawn = fan_charts.year_figure(marks, result.years, y_title)
    return Chart(drawn, f"{caption} {_bands()}")


def chances(result: PlanResult, outlook: FuturesSummary) -> dict[str, float]:
    below_floor = {_("A winter below the floor"): outlook.chance_below_floor}
    if aims_at_no_herd(result):
        return below_floor
    if result.goal.cows_per_bull is None and not result.ceiling_is_goal:
        return {_("Herd size on goal"): outlook.chance_of_goal, **below_floor}
    return {
        _("Whole goal met"): outlook.chance_of_goal,
        _("Herd size on goal"): outlook.chance_of_herd_goal,
        _("Cows per bull on goal"): outlook.chance_of_ratio_goal,
        **below_floor,
    }


def chance_chart(plan: Plan, result: PlanResult) -> Chart:
    marks = []
    for (name, outlook), colour in zip(both(result).items(), _pair_colours(), strict=True):
        shares = chances(result, outlook)
        heights = [round(100 * share) for share in shares.values()]
        marks.append(bars(name, heights, colour, [chance(share) for share in shares.values()]))
    goal = _(
        "The chance of ending within {tolerance} of this plan's goal is {planned}, against "
        "{as_now} if you carry on as now.",
        tolerance=percent(plan.tolerance),
        planned=chance(result.planned.chance_of_goal),
        as_now=chance(result.as_now.chance_of_goal),
    )
    floor = _(
        "The chance of a winter herd below {floor} is {planned} with the plan, and {as_now} as "
        "now.",
        floor=floor_name(plan, result),
        planned=chance(result.planned.chance_below_floor),
        as_now=chance(result.as_now.chance_below_floor),
    )
    premise = _("That is if the quotas are shot every year, whatever hunters see.")
    if result.rule:
        premise = _("The plan's quotas follow the rule, while today's harvest is never adjusted.")
    floor = f"{floor} {premise}"
    # Short lines, so that a phone has room for them side by side.
    outcomes = Axis(_("Outcome"), categories=list(chances(result, result.planned)), letters=9)
    drawn = Figure(marks, outcomes, Axis(_("Chance (%)"), (0, 108)), fan_charts.HEIGHT)
    return Chart(drawn, floor if aims_at_no_herd(result) else f"{goal} {floor}")


def _pair_colours() -> tuple[str, str]:
    return _PLAN, COLOURS["neutral"]


def money_chart(plan: Plan, result: PlanResult) -> Chart:
    planned, as_now = result.planned.lasting_surplus, result.as_now.lasting_surplus
    axis = money_axis([*planned.low, *planned.high, *as_now.low, *as_now.high])
    planned, as_now = (
        Fan(*(tuple(amount / axis.divisor for amount in row) for row in each))
        for each in (planned, as_now)
    )
    caption = _(
        "{definition} The lasting part shown is about {planned} a year, against {as_now} if you "
        "carry on as now. It leaves out the one-off income from a change in the herd, which is "
        "about {one_off} a year, against {one_off_as_now}.",
        definition=surplus_defined(terms_to_show(typical_totals(result))),
        planned=about_money(result.planned.yields.lasting_surplus),
        as_now=about_money(result.as_now.yields.lasting_surplus),
        one_off=about_money(result.planned.yields.one_off_income),
        one_off_as_now=about_money(result.as_now.yields.one_off_income),
    )
    marks = _fans(result.years, planned, as_now)
    drawn = fan_charts.year_figure(marks, result.years, axis.title)
    return Chart(drawn, f"{caption} {_bands()}")


def accounts_chart(result: PlanResult) -> Chart:
    """The plan's last year, which says most about the years after it."""
    outlooks = both(result)
    last = [outlook.typical_money[-1] for outlook in outlooks.values()]
    labels = [*account_labels(last).values(), _("Of which one-off")]
    one_off = [one_off_income(outlook, -1) for outlook in outlooks.values()]
    by_outlook = list(zip(*signed_amounts(last).values(), one_off, strict=True))
    axis = money_axis(amount for row in by_outlook for amount in row)
    marks = [
        bars(name, axis.scaled(row), colour)
        for name, row, colour in zip(outlooks, by_outlook, _pair_colours(), strict=True)
    ]
    caption = _(
        "In {year} the surplus is about {planned}, against {as_now} if you carry on as now. Its "
        "one-off part comes from a change in the herd. The bars are from the futures whose "
        "surplus is nearest the middle.",
        year=str(result.years[-1]),
        planned=money(result.planned.money.surplus.median[-1]),
        as_now=money(result.as_now.money.surplus.median[-1]),
    )
    accounts = Axis(_("Account"), categories=labels)
    return Chart(Figure(marks, accounts, Axis(axis.title), fan_charts.HEIGHT, lying=True), caption)
