"""Moves on the page Your area."""

from moose_core.planning import open_plan

OWN_SHEET = "Year,Calves shot,Cows shot,Bulls shot\n2019,5,3,4\n2020,6,3,4\n"


def view(visitor, name):
    visitor.page.get_by_test_id("stMain").get_by_role("radio", name=name, exact=True).first.click()
    return visitor.settle()


def field(visitor, label):
    return visitor.page.get_by_role("textbox", name=label, exact=True).first


def enter(visitor, label, text):
    field(visitor, label).fill(text)
    field(visitor, label).press("Enter")
    return visitor.settle()


def saved(visitor, folder):
    return open_plan(visitor.download("Save the plan", folder).read_bytes())


def edit_newest_calves(visitor, text):
    """The table is a canvas, so its cells are reached by position and keys."""
    grid = visitor.page.get_by_test_id("stDataFrame").locator(".dvn-scroller")
    grid.click(position={"x": 110, "y": 50})
    visitor.page.wait_for_timeout(300)
    visitor.page.keyboard.press("Enter")
    cell = visitor.page.locator("#portal input")
    cell.fill(text)
    visitor.page.wait_for_timeout(300)
    cell.press("Enter")
    return visitor.settle()


def written(folder, name, content):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name
