"""What sightings should change the quota, and how the seasons so far have gone."""

from collections.abc import Sequence
from dataclasses import replace

from moose_core.herd.stages import STAGES
from moose_core.planning import (
    FollowUp,
    Plan,
    PlannedSeason,
    PlanResult,
    SeasonReview,
)
from moose_core.planning.quotas.follow_up import side_of
from moose_core.planning.quotas.monitoring import INDICATORS, Indicator
from moose_core.records import AreaRecords
from moose_ui.area.common.phrases import (
    EXACT,
    change_in_herd,
    effort_unit,
    indicator_name,
    mark,
    mark_cell,
)
from moose_ui.area.common.results import result_of
from moose_ui.locale.labels import stage_name
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, animals, number
from moose_ui.view_types import Cell, Table

# A harvest further than this share from its quota is worth a sentence.
_NOTABLE_MISS = 0.1


def rules(plan: Plan, result: PlanResult, seasons: Sequence[PlannedSeason]) -> list[str]:
    """What to do after the next hunt, said in advance. The rule's own table says how much."""
    first = seasons[0]
    found = [] if result.rule else _marks_in_words(plan, seasons)
    if bulls := _with_ceiling(result, first).cows_per_bull:
        found.append(
            _(
                "If more than {high} cows are seen per bull, shoot fewer bulls.",
                high=mark(bulls.high),
            )
        )
    if first.calves_per_cow:
        found.append(
            _(
                "Fewer calves per cow are no reason by themselves to cut the quota, since crowding "
                "may be the cause."
            )
        )
    return found


def _with_ceiling(result: PlanResult, season: PlannedSeason) -> PlannedSeason:
    """Bulls need not be spared while the cows seen per bull are within the plan's own limit."""
    if not (result.ratio_is_seen and result.max_cows_per_bull and (seen := season.cows_per_bull)):
        return season
    return replace(
        season, cows_per_bull=seen._replace(high=max(seen.high, result.max_cows_per_bull))
    )


def _marks_in_words(plan: Plan, seasons: Sequence[PlannedSeason]) -> list[str]:
    if seen := seasons[0].seen_per_effort:
        return [
            _(
                "If hunters see fewer than {low} moose {unit} in {year}, cut the next quota. If "
                "they see more than {high}, raise it.",
                low=mark(seen.low),
                high=mark(seen.high),
                unit=translate(effort_unit(plan.start)),
                year=str(seasons[0].year),
            )
        ]
    # The first winter of an exact typed herd has no spread.
    return [
        _(
            "If a count after the {year} hunt finds fewer than {low} moose, cut the next "
            "quota. If it finds more than {high}, raise it.",
            year=str(season.year),
            low=mark(count.low),
            high=mark(count.high),
        )
        for season in seasons
        if (count := season.count) and mark(count.low) != mark(count.high)
    ][:1]


def how_to_revise(plan: Plan) -> str:
    if not isinstance(plan.start, AreaRecords):
        return _(
            "After four years of recorded harvest and sightings, a plan can be made from those."
        )
    return _(
        "After each hunt, open the adopted plan and add the season: that gives revised quotas for "
        "the years that are left. Even if all goes to plan, each mark is passed about one year in "
        "ten. The plan is also off track if the herd's estimated change is more than {points} "
        "percentage points from the planned one.",
        points=number(50 * plan.tolerance),
    )


def marks_table(plan: Plan, result: PlanResult, seasons: Sequence[PlannedSeason]) -> Table | None:
    """Each year's marks, which the follow-up's verdict goes by. None for a typed herd."""
    if not isinstance(plan.start, AreaRecords):
        return None
    seasons = [_with_ceiling(result, season) for season in seasons]
    seen, _calves, cows, count = (indicator_name(plan, each) for each in INDICATORS)
    marks: list[tuple[str, Indicator, str]] = [
        (_("{index}: too few moose if below", index=seen), "seen_per_effort", "low"),
        (_("{index}: expected", index=seen), "seen_per_effort", "median"),
        (_("{index}: too many moose if above", index=seen), "seen_per_effort", "high"),
        (_("{index}: too few moose if below", index=count), "count", "low"),
        (_("{index}: too many moose if above", index=count), "count", "high"),
        (_("{index}: spare bulls if above", index=cows), "cows_per_bull", "high"),
    ]
    rows: list[list[Cell]] = [
        [label, *(mark_cell(getattr(getattr(each, indicator), part)) for each in seasons)]
        for label, indicator, part in marks
        if all(getattr(each, indicator) for each in seasons)
    ]
    columns = [_("Seen or counted"), *(str(each.year) for each in seasons)]
    return Table(_("Marks for the follow-up"), columns, rows, EXACT)


def standing(plan: Plan, review: FollowUp) -> str:
    """Whether the plan is on track, and what shows it."""
    year = str(review.seasons[-1].planned.year)
    verdict = {
        "on_track": _("After the {year} hunt the plan is on track.", year=year),
        "below": _(
            "After the {year} hunt the plan is off track: there are signs of fewer moose than "
            "planned.",
            year=year,
        ),
        "above": _(
            "After the {year} hunt the plan is off track: there are signs of more moose than "
            "planned.",
            year=year,
        ),
        "unknown": _(
            "The {year} hunt has no sightings, so it cannot show whether the plan is on track.",
            year=year,
        ),
    }[review.verdict]
    if review.ground == "estimate":
        return f"{verdict} {_herd_so_far(review)}"
    if review.ground:
        return f"{verdict} {_against_marks(plan, review.seasons[-1])[review.ground]}"
    return verdict


def _herd_so_far(review: FollowUp) -> str:
    return _(
        "Since the plan began, the winter herd is estimated to be {change}, and it was planned to "
        "be {planned}.",
        change=change_in_herd(review.herd_change),
        planned=change_in_herd(review.planned_change),
    )


def _against_marks(plan: Plan, season: SeasonReview) -> dict[Indicator, str]:
    """A sentence for each observation that lies outside its marks."""
    return {
        indicator: _(
            "{index}: {seen}, which is outside the expected {low} to {high}.",
            index=indicator_name(plan, indicator),
            seen=mark(value),
            low=mark(expected.low),
            high=mark(expected.high),
        )
        for indicator, value in _observed(season).items()
        if (expected := getattr(season.planned, indicator)) and side_of(value, expected)
    }


def _observed(season: SeasonReview) -> dict[Indicator, float]:
    observed: dict[Indicator, float] = {index: season.seen[index] for index in season.seen}
    return observed | ({"count": season.count} if season.count else {})


def signals(plan: Plan, review: FollowUp) -> list[str]:
    """What else stood out in the last season, and what follows."""
    last, found = review.seasons[-1], []
    year, quota = str(last.planned.year), last.planned.quota.total
    if review.ground != "estimate":
        found.append(_herd_so_far(review))
    lead = round(review.herd_change, 2) - round(review.planned_change, 2)
    if review.ground and (lead >= 0 if review.verdict == "below" else lead <= 0):
        found.insert(0, _("The other records do not confirm that yet."))
    if not last.is_whole:
        found.append(
            _("The {year} season's reports are not complete, so this may change.", year=year)
        )
    elif last.shot_total is not None and abs(last.shot_total - quota) > max(
        _NOTABLE_MISS * quota, 1
    ):
        found.append(
            _(
                "In {year}, {shot} moose were shot against a quota of {quota}.",
                year=year,
                shot=animals(last.shot_total, EXACT),
                quota=animals(quota, EXACT),
            )
        )
    found += [text for each, text in _against_marks(plan, last).items() if each != review.ground]
    if not review.years_left:
        found.append(_("That was the plan's last hunt. The new quotas are for a new period."))
    elif (table := last.planned.rule) and (value := _observed(last).get(table.indicator)):
        found.append(
            _(
                "The adopted table gives {table} moose for the next hunt, and the revised quota "
                "is {revised}.",
                table=animals(table.quota(value, quota, plan.max_change), EXACT),
                revised=animals(result_of(plan).planned.quotas[0].total, EXACT),
            )
        )
    return found


def account(plan: Plan, review: FollowUp) -> str:
    """The verdict with its grounds."""
    return " ".join([standing(plan, review), *signals(plan, review)])


def harvest_review(review: FollowUp) -> Table:
    rows: list[list[Cell]] = []
    for season in review.seasons:
        quota, year = season.planned.quota, str(season.planned.year)
        rows.append([year, _("Planned"), *quota, quota.total])
        rows.append([year, _("Shot"), *season.shot, season.shot_total])
    columns = [_("Year"), _("Moose"), *map(stage_name, STAGES), _("In all")]
    return Table(_("Planned against shot"), columns, rows, EXACT)


def sightings_review(plan: Plan, review: FollowUp) -> Table | None:
    rows: list[list[Cell]] = [
        [
            str(season.planned.year),
            indicator_name(plan, indicator),
            *map(mark_cell, expected),
            mark_cell(observed[indicator]) if indicator in observed else None,
        ]
        for season in review.seasons
        for observed in [_observed(season)]
        for indicator in INDICATORS
        if (expected := getattr(season.planned, indicator))
        if indicator != "count" or season.count
    ]
    columns = [_("Year"), _("Sighting"), _("Expected"), _("Likely from"), _("Likely to"), _("Seen")]
    return Table(_("Expected against seen"), columns, rows, EXACT) if rows else None


def revision_table(plan: Plan, result: PlanResult, review: FollowUp) -> Table | None:
    """The quotas for the years left, beside those that were adopted."""
    if not review.years_left or plan.adopted is None:
        return None
    adopted = {season.year: season.quota.total for season in plan.adopted.seasons}
    rows: list[list[Cell]] = [
        [str(year), *quota, quota.total, adopted.get(year)]
        for year, quota in zip(result.years, result.planned.quotas, strict=True)
    ]
    columns = [_("Year"), *map(stage_name, STAGES), _("In all"), _("As adopted")]
    return Table(_("Revised quotas"), columns, rows, EXACT)
