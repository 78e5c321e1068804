"""Every chart can be shown in the browser, and saved as a picture or as its numbers."""

import csv
import io
import json
from itertools import cycle

import plotly.graph_objects as go
import pytest
from lxml import etree
from PIL import Image

from moose_ui.charts.building_blocks import bars
from moose_ui.charts.spec import Axis, Band, Bars, Count, Figure, Heatmap, Line, Rules
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.exports.chart_files import chart_file
from moose_ui.locale.language import LANGUAGES, use_language
from moose_ui.view_types import Chart
from tests.ui.charts.gallery import CHARTS

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

RED = "#FF0000"


def rows_of(chart, delimiter=","):
    text = chart_file(chart, "csv").decode("utf-8-sig")
    return [row[:-1] for row in csv.reader(io.StringIO(text), delimiter=delimiter)]


def written_in(svg):
    """Matplotlib draws each text as outlines, after a comment that holds it."""
    return " ".join(comment.text.strip() for comment in etree.fromstring(svg).xpath("//comment()"))


def series_of(mark):
    match mark:
        case Line() | Bars():
            return [mark.y]
        case Band():
            return [mark.low, mark.high]
        case Heatmap():
            return [[value for row in mark.z for value in row]]
    return []


@pytest.mark.parametrize(("name", "code"), list(zip(CHARTS, cycle(LANGUAGES))))
def test_every_kind_of_chart_is_shown_and_saved(name, code):
    use_language(code)
    chart = CHARTS[name]()
    figure = chart.figure
    assert {figure} == {CHARTS[name]().figure}
    go.Figure(json.loads(json.dumps(to_plotly(figure, projector=True), allow_nan=False)))

    assert Image.open(io.BytesIO(chart_file(chart, "png"))).width > 1400
    words = written_in(chart_file(chart, "svg"))
    caption = chart.caption.removesuffix(figure.animation.hint if figure.animation else "")
    names = [mark.name for mark in figure.marks if series_of(mark)]
    assert [t for t in (caption, figure.x.title, figure.y.title, *names) if t not in words] == []

    headings, *rows = rows_of(chart, "," if code == "en" else ";")
    assert headings[0] == figure.x.title
    assert figure.y.title in " ".join(headings)
    places = 2 if name.startswith(("map", "flow")) else 1
    columns = [
        sorted(float(cell.replace(",", ".")) for cell in column if cell[-1:].isdigit())
        for column in list(zip(*rows, strict=True))[places:]
    ]
    for mark in (*figure.marks, *figure.ghost):
        if isinstance(mark, Count):
            assert any(pytest.approx(mark.value, rel=1e-11) in column for column in columns)
        elif not (places == 2 and isinstance(mark, Line)):
            for series in series_of(mark):
                known = sorted(value for value in series if value is not None)
                assert pytest.approx(known, rel=1e-11) in columns


def test_series_share_their_rows_and_are_headed_with_their_unit():
    marks = [
        Band("Plan", [2026, 2027], [1, 2], [5, 6], RED, 0.8),
        Line("Plan", [2026, 2027], [3, float("nan")], RED, overhang=0.25),
        Line("Counted", [2025], [1234567.5], RED, errors=[40]),
        Rules("", [2026], RED, labels=["now"]),
    ]
    headings, *rows = rows_of(Chart(Figure(marks, Axis("Year"), Axis("Moose")), ""))
    assert headings == [
        *("Year", "Plan, 80%, lower edge (Moose)", "Plan, 80%, upper edge (Moose)"),
        *("Plan (Moose)", "Counted (Moose)", "± Counted (Moose)", "Marked"),
    ]
    assert rows == [
        ["2025", "", "", "", "1234567.5", "40", ""],
        ["2026", "1", "5", "3", "", "", "now"],
        ["2027", "2", "6", "", "", "", ""],
    ]


def test_a_curve_that_turns_back_keeps_every_point_in_order():
    figure = Figure([Line("a", [2, 1, 2], [4, 5, 6], RED)], Axis("x"), Axis("y"))
    assert rows_of(Chart(figure, ""))[1:] == [["2", "4"], ["1", "5"], ["2", "6"]]


def test_a_map_has_a_row_for_each_cell():
    figure = Figure([Heatmap("z", [1, 2], [7, 8], [[17, 27], [18, None]])], Axis("x"), Axis("y"))
    rows = [",".join(row) for row in rows_of(Chart(figure, ""))]
    assert rows == ["x,y,z", "1,7,17", "1,8,18", "2,7,27", "2,8,"]


def test_a_lessons_picture_names_its_frame_and_asks_for_no_dragging():
    words = written_in(chart_file(CHARTS["lesson"](), "svg"))
    assert words.endswith("NOK per animal: 6,000.")
    assert "Drag" not in words


def test_users_markup_stays_text():
    text = r"=$\no$ <b>"
    marks = [bars(text, [1], RED, [text]), Rules(f"{text}!", [0], RED, labels=[text])]
    chart = Chart(Figure(marks, Axis(text, categories=[text]), Axis(text)), text)
    assert "<b>" not in json.dumps(to_plotly(chart.figure))
    assert written_in(chart_file(chart, "svg")).count(r"=$\no$ &lt;b&gt;") == 8
    assert rows_of(chart) == [[f"'{text}", f"'{text}", f"'{text}!"], [f"'{text}", "1", f"'{text}"]]
