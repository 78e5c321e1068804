"""What sightings should change the quota, and how the seasons so far have gone."""

from collections.abc import Sequence

from moose_core.herd.stages import STAGES
from moose_core.planning import (
    INDICES,
    FollowUp,
    Index,
    Plan,
    PlannedSeason,
    PlanResult,
)
from moose_core.records import AreaRecords
from moose_ui.area.views.phrases import (
    EXACT,
    change_in_herd,
    effort_unit,
    index_cell,
    ratio,
    sighting_name,
)
from moose_ui.labels import stage_name
from moose_ui.language import translate
from moose_ui.view_types import Cell, Table
from moose_ui.wording import _, animals, number, with_decimals

# A harvest further than this share from its quota is worth a sentence.
_NOTABLE_MISS = 0.1


def rules(plan: Plan, result: PlanResult, seasons: Sequence[PlannedSeason]) -> list[str]:
    """What to do after the next hunt, said in advance."""
    first, year = seasons[0], str(seasons[0].year)
    if seen := first.seen_per_effort:
        found = [
            _(
                "If hunters see fewer than {low} moose {unit} in {year}, cut the next quota. If "
                "they see more than {high}, raise it.",
                low=number(seen.low, 2),
                high=number(seen.high, 2),
                unit=translate(effort_unit(plan.start)),
                year=year,
            )
        ]
    else:
        # The first winter of an exact typed herd has no spread.
        herd = result.planned.winter_herd
        spread = [at for at, low in enumerate(herd.low) if round(low) < round(herd.high[at])]
        found = [
            _(
                "If a count after the {year} hunt finds fewer than {low} moose, cut the next "
                "quota. If it finds more than {high}, raise it.",
                year=str(result.years[at]),
                low=animals(herd.low[at], 2),
                high=animals(herd.high[at], 2),
            )
            for at in spread[:1]
        ]
    if calves := first.calves_per_cow:
        found.append(
            _("If they see fewer than {low} calves per cow, cut it too.", low=number(calves.low, 2))
            if seen
            else _(
                "If hunters see fewer than {low} calves per cow in {year}, cut the next quota.",
                low=number(calves.low, 2),
                year=year,
            )
        )
    if bulls := first.cows_per_bull:
        found.append(
            _(
                "If more than {high} cows are seen per bull, shoot fewer bulls.",
                high=ratio(bulls.high),
            )
        )
    return found


def how_to_revise(plan: Plan) -> str:
    if not isinstance(plan.start, AreaRecords):
        return _(
            "After four years of recorded harvest and sightings, a plan can be made from those."
        )
    return _(
        "Even if all goes to plan, each mark is passed about one year in ten. So change the quota "
        "only a little after one odd season. After each hunt, open the saved plan and add the "
        "season: that gives revised quotas for the years that are left."
    )


def marks_table(plan: Plan, seasons: Sequence[PlannedSeason]) -> Table | None:
    """Each year's marks, if the quotas are shot. None without recorded sightings."""
    name, calves, cows = (sighting_name(plan, index) for index in INDICES)
    marks: list[tuple[str, Index, str]] = [
        (_("{index}: cut the quota if below", index=name), "seen_per_effort", "low"),
        (_("{index}: expected", index=name), "seen_per_effort", "median"),
        (_("{index}: raise the quota if above", index=name), "seen_per_effort", "high"),
        (_("{index}: cut the quota if below", index=calves), "calves_per_cow", "low"),
        (_("{index}: spare bulls if above", index=cows), "cows_per_bull", "high"),
    ]
    rows: list[list[Cell]] = [
        [label, *(index_cell(index, getattr(getattr(each, index), part)) for each in seasons)]
        for label, index, part in marks
        if all(getattr(each, index) for each in seasons)
    ]
    columns = [_("Sighting"), *(str(each.year) for each in seasons)]
    return Table(_("When to change the quota"), columns, rows, EXACT) if rows else None


def standing(review: FollowUp) -> str:
    """Whether the plan is on track."""
    year = str(review.seasons[-1].planned.year)
    return {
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


def herd_so_far(review: FollowUp) -> str:
    return _(
        "Since the plan began, the winter herd is estimated to be {change}, and it was planned to "
        "be {planned}.",
        change=change_in_herd(review.herd_change),
        planned=change_in_herd(review.planned_change),
    )


def signals(plan: Plan, review: FollowUp) -> list[str]:
    """What stood out in the last season, and what follows."""
    last, found = review.seasons[-1], []
    planned, year = last.planned, str(last.planned.year)
    quota = planned.quota.total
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
    for index, seen in last.seen.items():
        expected = getattr(planned, index)
        shown = [index_cell(index, value) for value in (seen, *expected[1:])] if expected else []
        if shown and not shown[1] <= shown[0] <= shown[2]:
            texts = (with_decimals(value, value.places) for value in shown)
            values = dict(zip(("seen", "low", "high"), texts, strict=True))
            found.append(
                _(
                    "{index}: {seen}, which is outside the expected {low} to {high}.",
                    index=sighting_name(plan, index),
                    **values,
                )
            )
    if not review.years_left:
        found.append(_("That was the plan's last hunt. The new quotas are for a new period."))
    return found


def account(plan: Plan, review: FollowUp) -> str:
    """The verdict with its grounds."""
    return " ".join([standing(review), herd_so_far(review), *signals(plan, review)])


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
            sighting_name(plan, index),
            *(index_cell(index, value) for value in expected),
            index_cell(index, season.seen[index]) if index in season.seen else None,
        ]
        for season in review.seasons
        for index in INDICES
        if (expected := getattr(season.planned, index))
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
