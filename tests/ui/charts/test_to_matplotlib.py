import io
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from lxml import etree
from PIL import Image

from moose_ui.area.common import fan_charts
from moose_ui.area.records.history_figures import columns, dots
from moose_ui.charts.building_blocks import bars
from moose_ui.charts.spec import Axis, Band, Figure, Line, Rules, Shading
from moose_ui.charts.to_matplotlib import draw, picture
from moose_ui.locale.language import use_language

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

RED, BLUE = "#FF0000", "#0000FF"
YEARS = [2021, 2022, 2023]
SIZE = (480, 120)


def year_figure(*marks):
    return fan_charts.year_figure(marks, YEARS, "Moose")


def bar_figure(names, *marks):
    return Figure(marks, Axis("", categories=names), Axis(""))


def axes_of(figure):
    return draw(figure, SIZE).axes[0]


def texts(artists):
    return [each.get_text() for each in artists]


def boxes(axes):
    """Each patch's left, bottom, right and top."""
    outlines = (each.get_path().transformed(each.get_patch_transform()) for each in axes.patches)
    return [list(outline.get_extents().extents.round(3)) for outline in outlines]


def test_a_line_keeps_its_gaps_and_dashes_and_a_band_its_outline():
    band = Band("a", YEARS, [1, 2, 3], [4, 5, 6], BLUE)
    axes = axes_of(year_figure(Line("a", YEARS, [2, None, 4], RED, "dash"), band))
    np.testing.assert_array_equal(axes.lines[0].get_ydata(), [2, np.nan, 4])
    assert axes.lines[0].is_dashed()
    assert boxes(axes) == [[2021, 1, 2023, 6]]
    assert axes.patches[0].get_facecolor() == (0, 0, 1, 0.2)
    assert texts(axes.get_legend().get_texts()) == ["a"]
    assert axes.get_ylim()[0] == 0
    assert axes.get_xlim() == (2020.7, 2023.3)


@pytest.mark.parametrize(
    ("code", "top", "label"), [("en", 5000, "1,000"), ("nb", 5000, "1\xa0000"), ("nb", 2.5, "0,5")]
)
def test_ticks_are_written_in_the_readers_way_and_years_as_years(code, top, label):
    use_language(code)
    axes = axes_of(year_figure(Line("a", YEARS, [0, 1, top], RED)))
    assert texts(axes.get_yticklabels())[1] == label
    assert texts(axes.get_xticklabels()) == ["2021", "2022", "2023"]


def test_bars_stand_side_by_side_with_their_values():
    axes = axes_of(bar_figure(["x", "y"], bars("a", [1, None], RED), bars("b", [2, -3], BLUE)))
    assert boxes(axes) == [[-0.4, 0, 0, 1], [0, 0, 0.4, 2], [1, -3, 1.4, 0]]
    assert texts(axes.texts) == ["1", "2", "−3"]


def test_stacked_bars_stand_on_those_of_the_same_year():
    lower = columns("a", {2021: 1, 2023: 2}, RED, stacked=True)
    axes = axes_of(year_figure(lower, columns("b", {2023: 5}, BLUE, stacked=True)))
    assert boxes(axes)[-1] == [2022.6, 2, 2023.4, 7]
    assert axes.get_ylim()[1] > 7


def test_lying_bars_are_listed_from_the_top_with_their_labels_unescaped():
    upright = bar_figure(["Meat & <b>hides", "Damage"], bars("a", [4, -2], RED))
    axes = axes_of(replace(upright, lying=True))
    assert boxes(axes) == [[0, -0.4, 4, 0.4], [-2, 0.6, 0, 1.4]]
    assert axes.yaxis_inverted()
    assert texts(axes.get_yticklabels()) == ["Meat & <b>hides", "Damage"]


@pytest.mark.parametrize("count", [2, 5])
def test_long_names_do_not_run_into_each_other(count):
    names = [f"Bestandsplan for Trysil vest og omegn 2027, alternativ {n}" for n in range(count)]
    axes = axes_of(bar_figure(names, bars("a", [1] * count, RED)))
    extents = [label.get_window_extent() for label in axes.get_xticklabels()]
    assert [extent.count_overlaps(extents) for extent in extents] == [1] * count


def test_error_bars_rules_and_shading_are_drawn():
    counts = replace(dots("_Counts", {2021: 10, 2023: 20}, RED), errors=[3, None, None])
    rules = Rules("", [2022], BLUE, labels=["A & B"])
    axes = axes_of(year_figure(counts, rules, Shading("Flagged", [2021])))
    assert axes.collections[0].get_segments()[0].tolist() == [[2021, 7], [2021, 13]]
    assert list(axes.lines[-1].get_xdata()) == [2022, 2022]
    assert axes.patches[0].get_window_extent().height == pytest.approx(axes.bbox.height)
    assert texts(axes.texts) == ["A & B"]
    assert texts(axes.get_legend().get_texts()) == ["_Counts", "Flagged"]


@pytest.mark.parametrize("values", [[0, 0, 0], [None] * 3, [-5, -5, -5]])
def test_a_chart_with_nothing_to_span_is_still_drawn(values):
    low, high = axes_of(year_figure(Line("a", YEARS, values, RED))).get_ylim()
    assert low < high
    assert 0 in (low, high)


def test_threads_draw_the_same_pictures_as_one_alone():
    figures = [year_figure(Line("a", YEARS, [1, 2, top], RED)) for top in (3, 30, 300)]

    def png(figure):
        return picture(figure, SIZE, "png").content

    alone = [png(each) for each in figures]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(png, figures)) == alone
    assert (np.array(Image.open(io.BytesIO(alone[0])))[..., :3] == (255, 0, 0)).all(-1).any()


def test_a_picture_holds_no_text_and_no_address_but_its_namespaces():
    text = "--><script>"
    figure = Figure([bars(text, [1], RED)], Axis(text, categories=[text]), Axis("y"))
    svg = etree.fromstring(picture(figure, SIZE, "svg", text).content)
    assert not svg.xpath("//*[local-name() = 'script' or local-name() = 'text']")
    assert not [value for value in svg.xpath("//@* | //text()") if re.search("https?:", value)]
