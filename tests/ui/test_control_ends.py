"""Each control set to both its ends, and so too each control that this brings into view."""

import pytest

from moose_ui.widgets.navigation import PAGES
from tests.ui.driver import COMPARED, assert_sound, opened

AREA_FOLDS = ["usual", "details", "calf_rule", "predator_losses", "floor", "scenario"]
# The groups under More settings stay shut: test_pages.py takes their sliders to both ends.
FOLDS = {"more", "files", "compared", *(f"area:{name}" for name in AREA_FOLDS)}
KINDS = ["select_slider", "selectbox", "radio", "segmented_control", "toggle", "text_input"]


def controls(app):
    found = (each for kind in KINDS for each in getattr(app, kind) if each.key)
    return {each.key.removesuffix(":en").removesuffix(":nb"): each for each in found}


def ends(control):
    if control.type == "toggle":
        return [not control.value]
    if control.type == "text_input":
        return ["0", "1000000000"]
    if control.type == "segmented_control":
        return control.options
    return [control.options[0], control.options[-1]]


def drive(start):
    """Returns the labels of the controls that were moved."""
    driven, waiting = {}, [[]]
    for moves in waiting:
        app = start()
        for key, value in moves:
            controls(app)[key].set_value(value).run()
        assert_sound(app)
        for key, control in controls(app).items():
            if key not in driven:
                driven[key] = control.label
                waiting += [[*moves, (key, value)] for value in ends(control)]
    return set(driven.values())


@pytest.mark.parametrize("route", PAGES)
def test_every_control_goes_to_both_ends(route):
    assert {"Language", "Projector view"} < drive(
        lambda: opened(route, unfold=FOLDS, compare=COMPARED)
    )


def test_and_so_do_those_of_an_area_with_records():
    def with_example():
        app = opened("area", unfold=FOLDS)
        next(each for each in app.segmented_control if each.label == "Start from").set_value(
            "records"
        ).run()
        return next(each for each in app.button if "example" in each.label).click().run()

    assert {"Goal", "Unit of density"} < drive(with_example)
