"""The sheet that an area's records can be typed into."""

from datetime import date

from moose_core.records import FIELD_LABELS
from moose_ui.exports.csv_and_html import spreadsheet_csv
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _

_FIELDS = (
    *("shot_calf", "shot_yearling", "shot_female", "shot_male"),
    *("seen_calf", "seen_female", "seen_male", "seen_unknown", "effort_days", "effort_hours"),
    *("survey_count", "survey_error", "size_km2"),
    *("weight_calf", "weight_yearling", "weight_female", "weight_male"),
    *("collisions", "traffic_deaths", "licences"),
)
_SEASONS = 10


def template_csv() -> bytes:
    """Headings in the present language over the last ten seasons, as Excel expects them there."""
    headings = [_("Area"), _("Year"), *(translate(FIELD_LABELS[field]) for field in _FIELDS)]
    this_year = date.today().year
    years = range(this_year - _SEASONS, this_year)
    return spreadsheet_csv([headings, *([_("My area"), y, *[""] * len(_FIELDS)] for y in years)])
