"""Each control set to both its ends, and so too each control that this brings into view."""

from copy import copy, deepcopy
from dataclasses import replace

import pytest

from moose_core.records import to_csv
from moose_ui.widgets.navigation import PAGES
from tests.sweep import swept
from tests.ui.driver import COMPARED, assert_sound, name_of, opened
from tests.ui.pages.moves import upload
from tools.herd_simulator import simulate_area

pytestmark = pytest.mark.slow

AREA_FOLDS = [
    *("details", "first_fitted_year", "calf_rule", "predator_losses", "tolerance", "scenario"),
    *("open", "notes", "sources"),
]
# The groups under More settings stay shut: test_pages.py takes their sliders to both ends.
FOLDS = {"more", "files", "compared", *(f"area:{name}" for name in AREA_FOLDS)}
AREA_STATE = ["area:workspace", "area:intake", "area:picks"]
KINDS = ["select_slider", "selectbox", "radio", "segmented_control", "toggle", "text_input"]
AREA_CONTROLS = [
    *("Language", "Projector view", "Step", "Show", "Which plan?", "Goal", "Unit of density"),
    *("Change in the winter herd", "Winter density", "At most so many cows"),
    *("Limit the yearly change", "Change the mix", "Keep cows per bull", "Limit the risk"),
    *("Largest yearly change in the mix", "Drift allowed", "Highest chance", "Floor"),
    *("Share of the licences", "Price level", "Meat price"),
    *("Moose hit by cars", "Cost of one collision"),
]


def controls(app):
    found = (each for kind in KINDS for each in getattr(app, kind) if each.key)
    return {name_of(each): each for each in found}


def ends(control):
    if control.type == "toggle":
        return [not control.value]
    if control.type == "text_input":
        return ["0", "1000000000"]
    # Each of their choices brings other controls into view.
    if control.label in ("Step", "Show", "Which plan?", "Goal"):
        return control.options
    return [control.options[0], control.options[-1]]


def remembered(app):
    """All that the visitor has set. The controls hold nothing of their own, and follow it."""
    state = app.session_state
    area = {key: copy(state[key]) for key in AREA_STATE if key in state}
    return deepcopy(replace(state["session"], deferred=[])), area


def go_back(app, session, area):
    # In place, as the controls' callbacks hold on to the session, and the intake to the workspace.
    vars(app.session_state["session"]).update(vars(session))
    for key, kept in area.items():
        if key == "area:picks":
            app.session_state[key] = kept
        else:
            vars(app.session_state[key]).update(vars(kept))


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


@pytest.mark.parametrize("route", swept(route for route in PAGES if route != "area"))
def test_every_control_goes_to_both_ends(route):
    assert {"Language", "Projector view"} < drive(opened(route, unfold=FOLDS, compare=COMPARED))


def assert_driven(app, labels):
    assert [fold.label for fold in app.expander if not fold.proto.expanded] == []
    driven = drive(app)
    assert [label for label in labels if not any(each.startswith(label) for each in driven)] == []


@pytest.mark.sweep
def test_and_so_do_those_of_a_typed_herd():
    app = opened("area", unfold=FOLDS, view="fit")
    assert_driven(app, [*AREA_CONTROLS, "Cows", "Cows shot", "Crowding today"])


@pytest.mark.sweep
def test_and_those_of_an_area_with_records():
    records, winters = simulate_area()
    extras = {"weight_calf": 62, "weight_yearling": 128, "collisions": 20, "licences": 230}
    years = [replace(row, **extras) for row in records.years]
    years[-1] = replace(years[-1], survey_count=winters[years[-1].year])
    sheet = to_csv([replace(records, years=tuple(years))]).encode()
    app = upload(opened("area", unfold=FOLDS), ("records.csv", sheet))
    own = ["First year to use", "Use the records' weights", "Moose seen"]
    own += ["Area to plan for", "Read it as"]
    assert_driven(app, [*AREA_CONTROLS, *own])
