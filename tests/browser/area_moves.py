"""Moves on the page Your area."""

import re

from playwright.sync_api import expect

from moose_core.planning import open_plan

STEPS = ["1 Records", "2 Herd", "3 Goal", "4 Plan", "5 Document"]
REFUSE = "indexedDB.open = () => { throw new DOMException('Denied', 'SecurityError') }"


def go_to(visitor, step):
    visitor.page.get_by_test_id("stMain").get_by_role("radio", name=step, exact=True).click()
    return visitor.settle()


def go_on(visitor):
    visitor.page.get_by_role("button", name="Next:").click()
    return visitor.settle()


def show(visitor, name):
    """By typing, since a long list draws only the entries that are in view."""
    box = visitor.page.get_by_role("combobox", name="Show")
    box.scroll_into_view_if_needed()  # first, since scrolling shuts the list
    visitor.page.evaluate("mooseTraffic.afterPendingWork()")
    box.fill(name)
    with visitor.expecting_run():
        visitor.page.get_by_role("option", name=name, exact=True).click()
    return visitor


def table(visitor, title):
    """Its rows of texts, without the headings."""
    rows = visitor.page.get_by_role("region", name=title, exact=True).locator("tbody tr")
    expect(rows.first).to_be_visible()
    return rows.evaluate_all("rows => rows.map(row => [...row.cells].map(cell => cell.innerText))")


def field(visitor, label):
    return visitor.page.get_by_role("textbox", name=label, exact=True).first


def enter(visitor, label, text):
    field(visitor, label).fill(text)
    field(visitor, label).press("Enter")
    return visitor.settle()


def saved(visitor, folder):
    return open_plan(visitor.download("Save the plan", folder).read_bytes())


def adopt(visitor):
    """In step 4 or 5."""
    visitor.page.get_by_role("button", name="Adopt this plan").click()
    return visitor.settle()


def edit_newest_calves(visitor, text):
    """The table has the newest year on top."""
    cell = visitor.page.get_by_role("textbox", name=re.compile(r"^Calves shot \d{4}$")).first
    cell.fill(text)
    with visitor.expecting_run():
        cell.press("Enter")
    return visitor


def written(folder, name, content):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name
