from hypothesis import given
from hypothesis import strategies as st

from moose_ui.charts.short_labels import distinct_labels, label
from moose_ui.charts.spec import Axis, Bars, Figure
from moose_ui.charts.to_plotly import to_plotly

words = st.text("ab <&", max_size=30)


@given(words, st.lists(st.tuples(words, words), max_size=6))
def test_no_two_texts_share_a_label(stem, parts):
    texts = [f"{start}{stem * 4}{end}" for start, end in parts]
    figure = Figure(
        [Bars("", range(len(texts)), [1] * len(texts), "#000000")],
        Axis("", categories=texts),
        Axis(""),
    )
    drawn = to_plotly(figure)["data"][0]["x"]
    assert len(set(drawn)) == len(parts)
    assert "<" not in "".join(drawn).replace("<br>", "")


def test_labels_that_differ_already_are_left_alone():
    names = ["Meat only (LO)", "All costs (OM)"]
    assert distinct_labels(names, 12) == [label(name, 12) for name in names]
