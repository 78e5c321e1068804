"""Each control set to both its ends, and so too each control that this brings into view."""

from copy import copy, deepcopy
from dataclasses import replace

import pytest

from moose_ui.widgets.navigation import PAGES
from tests.ui.driver import COMPARED, assert_sound, opened

pytestmark = pytest.mark.slow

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


def remembered(app):
    """All that the visitor has set. The controls hold nothing of their own, and follow it."""
    state = app.session_state
    draft = copy(state["area:draft"]) if "area:draft" in state else None
    return deepcopy(replace(state["session"], deferred=[])), draft


def go_back(app, session, draft):
    # In place, as the controls' callbacks hold on to the session.
    vars(app.session_state["session"]).update(vars(session))
    if draft:
        app.session_state["area:draft"] = draft


def drive(app):
    """Returns the labels of the controls that were moved."""
    driven, waiting = {}, []

    def take_stock():
        assert_sound(app)
        for name, control in controls(app).items():
            if name not in driven:
                driven[name] = control.label
                waiting.extend((remembered(app), name, control.key, end) for end in ends(control))

    take_stock()
    for settings, name, key, end in waiting:
        go_back(app, *settings)
        control = controls(app).get(name)
        # Usually the control is still in view, and one run both goes back and makes the move.
        if control is None or control.key != key or control.value == end:
            control = controls(app.run())[name]
        control.set_value(end).run()
        assert control.type != "select_slider" or controls(app)[name].value == end, name
        take_stock()
    return set(driven.values())


@pytest.mark.parametrize("route", PAGES)
def test_every_control_goes_to_both_ends(route):
    assert {"Language", "Projector view"} < drive(opened(route, unfold=FOLDS, compare=COMPARED))


def test_and_so_do_those_of_an_area_with_records():
    app = opened("area", unfold=FOLDS)
    start = next(each for each in app.segmented_control if each.label == "Start from")
    start.set_value("records").run()
    next(each for each in app.button if "example" in each.label).click().run()
    assert {"Goal", "Unit of density"} < drive(app)
