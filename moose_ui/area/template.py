"""The sheet that an area's records can be typed into."""

import csv
import io
from datetime import date

from moose_core.records import FIELD_LABELS
from moose_ui.language import language, translate
from moose_ui.wording import _, separators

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
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if separators(language())[0] == "," else ",")
    writer.writerow([_("Area"), _("Year"), *(translate(FIELD_LABELS[f]) for f in _FIELDS)])
    this_year = date.today().year
    for year in range(this_year - _SEASONS, this_year):
        writer.writerow([_("My area"), year, *[""] * len(_FIELDS)])
    return text.getvalue().encode("utf-8-sig")
