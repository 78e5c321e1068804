"""Your area survives in the visitor's browser."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from moose_core import Scenario
from tests.browser.area_moves import (
    REFUSE,
    edit_newest_calves,
    enter,
    field,
    go_to,
    saved,
    written,
)
from tests.ui.area.sheets import OWN_SHEET

pytestmark = pytest.mark.both_browsers
RELEASED = Path(__file__).parents[1] / "released"
TYPED = "area?view=fit"
SEEN = "Year,Calves seen,Cows seen,Bulls seen\n2019,50,80,40\n2020,55,80,40\n"
# Runs `work` on the store, and returns its request's result.
IN_STORE = """work => new Promise((done, fail) => {
    indexedDB.open("moose").onsuccess = ({target: {result: database}}) => {
        if (!database.objectStoreNames.length) return fail(new Error("Nothing was ever stored"));
        const transaction = database.transaction("work", "readwrite");
        const request = eval(work)(transaction.objectStore("work"));
        transaction.oncomplete = () => (database.close(), done(request.result));
    };
})"""
FULL = (
    "IDBObjectStore.prototype.put = () => { throw new DOMException('Full', 'QuotaExceededError') }"
)


OLD_DRAFT = json.loads((RELEASED / "1.2.0" / "browser_draft.json").read_bytes())
# The third piece never leaves the browser, as on a line that has all but stopped.
STALL = """window.isStalled = true;
    const slice = String.prototype.slice;
    String.prototype.slice = function (from, to) {
        if (window.isStalled && from >= 512 * 1024) throw new Error("Stalled");
        return slice.call(this, from, to);
    }"""


def holding(visitor, texts):
    """With these texts in its store, as an earlier version left them."""
    visitor.page.evaluate("texts => { window.left = texts }", texts)
    for name in texts:
        visitor.page.evaluate(IN_STORE, f"store => store.put(left.{name}, 'text:{name}')")
    versions = json.dumps(dict.fromkeys(texts, "old"))
    visitor.page.evaluate(IN_STORE, f"store => store.put({versions}, 'versions')")
    return visitor


def forget(visitor):
    return visitor.click("Forget everything").click("Yes, forget everything")


def stored_names(visitor):
    return visitor.page.evaluate(IN_STORE, "store => store.getAllKeys()")


def stored(visitor):
    return visitor.page.evaluate(IN_STORE, "store => store.getAll()")


def test_files_edits_plan_and_prices_survive_a_reload_and_a_closed_tab(visit, tmp_path):
    visitor = visit("area?view=records&meat_price=90")
    visitor.upload(written(tmp_path, "shot.csv", OWN_SHEET))
    edit_newest_calves(visitor, "17").step("Length of the plan", -2)
    plan = saved(visitor, tmp_path)
    assert (plan.start.years[-1].shot_calf, plan.years) == (17, 3)
    assert saved(visitor.reload(), tmp_path) == plan

    visitor.page.goto("about:blank")
    expect(visitor.open("area").page.get_by_text("Your area is back as you")).to_be_visible()
    assert saved(visitor, tmp_path) == plan
    assert "meat_price=90" in visitor.page.url
    # What was read of the first file came back too, so the next is joined to it.
    go_to(visitor, "1 Records").upload(written(tmp_path, "seen.csv", SEEN))
    newest = saved(visitor, tmp_path).start.years[-1]
    assert (newest.shot_calf, newest.seen_calf) == (17, 55)

    linked = saved(visitor.open("area?meat_price=60"), tmp_path)
    assert (linked.scenario.values["meat_price"], linked.years) == (60, 3)
    # Even a price that equals the default, and so leaves the address, wins over the kept one.
    assert saved(visitor.open("area?meat_price=75"), tmp_path).scenario == Scenario.parse({})


def test_a_draft_that_version_1_2_0_stored_comes_back_with_its_quotas(visit):
    visitor = holding(visit(TYPED), OLD_DRAFT)
    expect(visitor.open("area?view=quotas").answer).to_contain_text("A has no observations")
    go_to(visitor.click("Go to the records").click("No records? Type a herd"), "4 Plan")
    fields = visitor.page.get_by_role("textbox", name="to shoot in")
    # What that version gave for the draft's typed herd.
    then = [(67, 14, 67, 68), (74, 5, 74, 71), (72, 2, 72, 67), (65, 1, 65, 63), (62, 0, 62, 64)]
    expect(fields).to_have_count(20)
    shown = fields.evaluate_all("fields => fields.map(field => Number(field.value))")
    assert shown == [count for quota in then for count in quota]
    expect(visitor.alerts).to_have_count(0)
    assert not {"text:draft", "text:files"} & {*stored_names(visitor)}


def test_a_large_old_draft_comes_in_pieces_and_the_wait_has_a_way_out(visit):
    visitor = holding(visit(TYPED), OLD_DRAFT | {"files": OLD_DRAFT["files"] + " " * 10**6})
    before = stored_names(visitor)
    with visitor.page.add_init_script(STALL):
        visitor.page.reload()
        visitor.click("Go on without them")
    expect(visitor.alerts).to_contain_text("did not wait")
    assert stored_names(enter(visitor, "Cows", "302")) == before
    visitor.page.evaluate("window.isStalled = false")
    expect(visitor.click("Try again").alerts).to_have_count(0)
    expect(field(visitor.reload(), "Cows")).to_have_value("302")
    expect(visitor.page.get_by_role("button", name="Your areas (4)")).to_be_visible()


def test_forgetting_leaves_nothing_in_the_browser_or_the_address(visit):
    visitor = visit("area?view=records").click("Try the simulated example")
    answer = go_to(visitor, "4 Plan").answer.inner_text()
    go_to(visitor, "5 Document").click("Explore this area on the other pages")
    visitor.reload().go("Your area")
    expect(visitor.answer).to_have_text(answer)
    assert stored(visitor) and "Simulated" in visitor.page.url

    expect(forget(visitor).click("Undo").answer).to_have_text(answer)
    forget(visitor)
    assert (stored(visitor), visitor.page.url) == ([], f"{visitor.url}/area")
    expect(visitor.reload().answer).to_contain_text("Upload your area's records")


def test_two_tabs_follow_each_other_and_keep_both_where_they_collide(visit):
    first = enter(visit(TYPED), "Cows", "301")
    second = enter(first.new_tab(TYPED), "Bulls", "92")
    first.page.bring_to_front()
    expect(field(first, "Bulls")).to_have_value("92")
    expect(first.settle().alerts).to_have_count(0)

    # A tab hears nothing while it is hidden.
    first.page.evaluate(
        "Object.defineProperty(document, 'hidden', { value: true, configurable: true })"
    )
    second.page.bring_to_front()
    theirs = stored(enter(second, "Bulls", "93"))
    first.page.bring_to_front()
    expect(enter(first, "Cows", "302").alerts).to_contain_text("Another tab has changed")
    assert stored(first) == theirs
    first.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, main.scrollHeight)")
    expect(first.alerts).to_be_in_viewport(ratio=1)
    expect(first.click("Keep both versions").alerts).to_have_count(0)
    expect(field(first, "Cows")).to_have_value("302")
    first.page.evaluate("delete document.hidden")

    second.page.bring_to_front()
    expect(second.page.get_by_role("button", name="Your areas (2)").first).to_be_visible()
    expect(field(second.settle(), "Bulls")).to_have_value("93")
    forget(second)
    first.page.bring_to_front()
    expect(first.alerts).to_contain_text("forgotten in another tab")
    assert stored(enter(first, "Cows", "303")) == []


@pytest.mark.parametrize(
    ("fault", "cause"),
    [(REFUSE, "does not let the page keep"), (FULL, "has no room")],
    ids=["refuses", "full"],
)
def test_a_browser_that_cannot_keep_the_work_says_so(visit, tmp_path, fault, cause):
    visitor = visit(None)
    with visitor.page.add_init_script(fault):
        enter(visitor.open(TYPED), "Cows", "301")
    expect(visitor.alerts).to_contain_text(re.compile(f"{cause}.*Save the plan"))
    expect(visitor.page.get_by_text("Your work is kept in this browser")).to_have_count(0)
    assert saved(visitor, tmp_path).start.herd.female == 301


def test_what_fails_the_checks_is_named_and_left_alone_until_discarded(visit):
    spoilt = OLD_DRAFT | {"draft": OLD_DRAFT["draft"].replace(": 330", ": -330")}
    visitor = holding(visit(TYPED), spoilt)
    expect(visitor.reload().alerts).to_contain_text(re.compile("was not restored.*-?330"))
    assert "-330" in str(stored(enter(visitor, "Cows", "302")))
    expect(visitor.click("Discard it").click("Yes, discard them").alerts).to_have_count(0)
    expect(field(visitor.reload(), "Cows")).to_have_value("302")
