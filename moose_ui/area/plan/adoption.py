"""Whether a plan is adopted or a draft, and how that is said."""

from contextlib import suppress
from datetime import date

from babel.dates import format_date

from moose_core.herd.stages import STAGES
from moose_core.messages import BusyError, MooseError
from moose_core.planning import Adopted, Plan, is_as_adopted
from moose_ui.area.common.phrases import EXACT
from moose_ui.area.common.results import result_of
from moose_ui.area.plan import plan_answer
from moose_ui.locale.labels import stage_name
from moose_ui.locale.language import language
from moose_ui.locale.wording import _
from moose_ui.view_types import Cell, Table


def long_date(day: date) -> str:
    return format_date(day, "long", "en_GB" if language() == "en" else language())


def is_adopted(plan: Plan) -> bool:
    """For a plan that `Area.marked` has passed, or that comes from a file."""
    try:
        return bool(plan.adopted) and is_as_adopted(plan, result_of(plan))
    except BusyError:
        raise
    except MooseError:
        return False


def title(plan: Plan) -> str:
    plain = plan_answer.title(plan)
    return plain if is_adopted(plan) else _("{title} (draft)", title=plain)


def file_mark(plan: Plan) -> str:
    """The last word in the names of its files. A busy server must not prevent saving."""
    with suppress(BusyError):
        if is_adopted(plan):
            return ""
    return _("draft")


def adopted_when(adopted: Adopted) -> str:
    if adopted.day:
        return _("Adopted on {date}.", date=long_date(adopted.day))
    return _("Adopted before the {year} hunt.", year=str(adopted.next_year))


def status(plan: Plan) -> str:
    if plan.adopted is None:
        return _("Draft: no plan is adopted.")
    if is_adopted(plan):
        return adopted_when(plan.adopted)
    if plan.adopted.day:
        day = long_date(plan.adopted.day)
        return _("Draft: changed since it was adopted on {date}.", date=day)
    return _("Draft: changed since it was adopted.")


def quota_table(adopted: Adopted) -> Table:
    rows: list[list[Cell]] = [
        [str(season.year), *season.quota, season.quota.total] for season in adopted.seasons
    ]
    return Table(
        adopted_when(adopted), [_("Year"), *map(stage_name, STAGES), _("In all")], rows, EXACT
    )
