"""What only the user can settle about the records, as sentences."""

from moose_core.planning.estimation.counts import with_count_moved
from moose_core.records import AreaRecords, YearRecord
from moose_core.records.year_sums import total_shot
from moose_ui.area.common.phrases import EXACT
from moose_ui.locale.wording import _, number


def season_question(records: AreaRecords, year: int) -> str:
    shot = next(total_shot(row) or 0 for row in records.years if row.year == year)
    return _(
        "Is the {year} season over, at {count} shot? Until you say, it does not count as whole.",
        year=str(year),
        count=number(shot, EXACT),
    )


def count_question(records: AreaRecords, year: int) -> str:
    counts = {row.year: row.survey_count for row in records.years}
    question = _(
        "The count of {count} stands alone in {year}. Was it made in the winter after the "
        "{hunt} hunt?",
        count=number(counts[year] or 0, EXACT),
        year=str(year),
        hunt=str(year - 1),
    )
    moved = {row.year: row.survey_count for row in with_count_moved(records).years}
    if any(count != moved.get(earlier) for earlier, count in counts.items() if earlier < year - 1):
        return f"{question} {_('The counts just before it would move back a year too.')}"
    return question


def answered_season(records: AreaRecords) -> YearRecord | None:
    """The last season with a harvest, if it is marked as over or as incomplete."""
    last = max(
        (row for row in records.years if total_shot(row)), key=lambda row: row.year, default=None
    )
    return last if last and (last.finished or last.incomplete) else None
