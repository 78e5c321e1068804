"""A visitor's moves, without a browser. Each checks that the page is still sound."""

import json
from base64 import b64decode
from typing import NamedTuple

from moose_core.planning import open_plan
from tests.ui.driver import assert_sound, labelled, opened


class File(NamedTuple):
    name: str
    content: bytes


def plan_in(app):
    """The plan that the page shows, with its prices."""
    state = app.session_state
    return state["area:workspace"].priced(state["session"].link.scenarios["herd"])


def step_of(app):
    return labelled(app.segmented_control, "Step").value


def go(app, step):
    assert_sound(labelled(app.segmented_control, "Step").set_value(step).run())
    return app


def pick(app, label, choice):
    assert_sound(
        labelled([*app.selectbox, *app.radio, *app.segmented_control], label)
        .set_value(choice)
        .run()
    )
    return app


def enter(app, label, text):
    assert_sound(labelled(app.text_input, label).set_value(text).run())
    return app


def slide(app, label, value):
    assert_sound(labelled(app.select_slider, label).set_value(value).run())
    return app


def step(app, label, steps):
    """Moves a slider so many steps to the right."""
    slider = labelled(app.select_slider, label)
    return slide(app, label, slider.options[slider.options.index(slider.value) + steps])


def switch(app, label):
    control = labelled([*app.toggle, *app.checkbox], label)
    assert_sound(control.set_value(not control.value).run())
    return app


def visit(app, route):
    assert_sound(app.switch_page(f"pages/{route}.py").run())
    return app


def _grid(app):
    """The quotas' table or the season's form, whichever is shown."""
    keys = "area-quotas", "area-season"
    (grid,) = (each.proto for each in app.get("bidi_component") if each.key in keys)
    return grid.id, json.loads(grid.json)


def grid_fields(app):
    """What the browser is told of each, by its label."""
    rows = _grid(app)[1]["rows"]
    return {field["label"]: field for row in rows for field in row["fields"]}


def send_edits(app, edits):
    """As a table of fields does. AppTest has no move for a component."""
    action = app._tree.get_widget_states()
    sent = {"edits": {"edits": edits}}
    action.widgets.add(id=_grid(app)[0], json_value=json.dumps(sent))
    assert_sound(app._run(action))
    return app


def filled(app, texts):
    for label, text in texts.items():
        enter_in_grid(app, label, text)
    return app


def grid_edit(app, label, text):
    """The next edit, as the browser would send it."""
    grid, name = _grid(app)[1], grid_fields(app)[label]["name"]
    return {"number": grid["heard"] + 1, "owner": grid["owner"], "name": name, "text": text}


def enter_in_grid(app, label, text):
    return send_edits(app, [grid_edit(app, label, text)])


def click(app, label):
    assert_sound(labelled(app.button, label).click().run())
    return app


def adopted(app):
    return click(app, "Adopt this plan")


def give(app, label, *files):
    """Hands files to the uploader with this label."""
    given = [(name, content, "application/octet-stream") for name, content in files]
    uploader = labelled(app.file_uploader, label)
    assert_sound(uploader.set_value(given if uploader.accept_multiple_files else given[0]).run())
    return app


def upload(app, *files):
    return give(go(app, "records"), "Add record", *files)


def download(app, label):
    key = labelled(app.button, label).key
    file = click(app, label).session_state["downloads"].pop(key)
    return File(file["name"], b64decode(file["base64"]))


def saved_file(app):
    return download(app, "Save the plan").content


def saved(app):
    return open_plan(saved_file(app))


def reopened(content, **query):
    """A new visitor's page, with this saved plan."""
    return upload(opened("area", **query), ("plan.json", content))


def numbers(cells):
    return [float(cell.replace(",", "").replace("−", "-")) for cell in cells]
