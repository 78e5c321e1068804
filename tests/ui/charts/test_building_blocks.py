from hypothesis import given
from hypothesis import strategies as st

from moose_ui.charts.building_blocks import distinct_labels, label

words = st.text("ab <&", max_size=30)


@given(words, st.lists(st.tuples(words, words), max_size=6))
def test_no_two_texts_share_a_label(stem, parts):
    labels = distinct_labels([f"{start}{stem * 4}{end}" for start, end in parts])
    assert len(set(labels)) == len(parts)
    assert "<" not in "".join(labels).replace("<br>", "")


def test_labels_that_differ_already_are_left_alone():
    names = ["Meat only (LO)", "All costs (OM)"]
    assert distinct_labels(names) == [label(name) for name in names]
