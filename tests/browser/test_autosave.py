"""Your area survives in the visitor's browser."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from moose_core import Scenario
from tests.browser.area_moves import (
    OWN_SHEET,
    edit_newest_calves,
    enter,
    field,
    go_to,
    saved,
    written,
)
from tests.browser.harness import Server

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
REFUSE = "indexedDB.open = () => { throw new DOMException('Denied', 'SecurityError') }"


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
    # The first file came back too, so the next is joined to it.
    go_to(visitor, "1 Records").upload(written(tmp_path, "seen.csv", SEEN))
    newest = saved(visitor, tmp_path).start.years[-1]
    assert (newest.shot_calf, newest.seen_calf) == (17, 55)

    linked = saved(visitor.open("area?meat_price=60"), tmp_path)
    assert (linked.scenario.values["meat_price"], linked.years) == (60, 3)
    # Even a price that equals the default, and so leaves the address, wins over the kept one.
    assert saved(visitor.open("area?meat_price=75"), tmp_path).scenario == Scenario.parse({})


def test_work_downloads_and_uploads_outlive_the_session(visit, spare_port, tmp_path):
    """A restart stands for a sleeping laptop too: either way the server has lost the session."""
    with Server(port=spare_port) as server:
        visitor = visit("area?view=records", url=server.url).click("Open a saved plan")
        visitor.click("Try the simulated example")
        plan = saved(edit_newest_calves(visitor, "70"), tmp_path)
        assert saved(visitor.drop_connection(), tmp_path) == plan
        # What this tab did since is safe even where the browser stores nothing.
        visitor.page.evaluate(f"() => {{ {REFUSE} }}")
        visitor.step("Length of the plan", -1)
        # The warning moves the buttons down when it comes.
        expect(visitor.alerts).to_contain_text("does not let the page keep your work")
        plan = saved(visitor.settle(), tmp_path)
    with Server(port=spare_port) as server:
        file = visitor.settle().download("Save the plan", tmp_path)
        assert saved(visitor, tmp_path) == plan
        expect(visitor.alerts).to_contain_text("does not let the page keep your work")
        assert saved(visitor.step("Length of the plan", -1), tmp_path).start == plan.start
        file.write_text(file.read_text("utf-8").replace('"years": 3', '"years": 2'), "utf-8")
        expect(visitor.page.get_by_text("Plan file (JSON)")).to_be_visible()
        assert saved(visitor.upload(file), tmp_path).years == 2
        assert "Traceback" not in server.log


def test_a_draft_that_version_1_2_0_stored_comes_back_with_its_quotas(visit):
    visitor = enter(visit(TYPED), "Cows", "301")
    texts = json.loads((RELEASED / "1.2.0" / "browser_draft.json").read_bytes())
    for name, text in texts.items():
        visitor.page.evaluate(IN_STORE, f"store => store.put({json.dumps(text)}, 'text:{name}')")
    expect(visitor.open("area?view=quotas").answer).to_contain_text("A has no observations")
    go_to(visitor.click("Go to the records").click("No records? Type a herd"), "4 Plan")
    fields = visitor.page.get_by_role("textbox", name="to shoot in")
    # What that version gave for the draft's typed herd.
    then = [(67, 14, 67, 68), (74, 5, 74, 71), (72, 2, 72, 67), (65, 1, 65, 63), (62, 0, 62, 64)]
    expect(fields).to_have_count(20)
    shown = fields.evaluate_all("fields => fields.map(field => Number(field.value))")
    assert shown == [count for quota in then for count in quota]
    expect(visitor.alerts).to_have_count(0)


def test_forgetting_leaves_nothing_in_the_browser_or_the_address(visit):
    visitor = visit("area?view=records").click("Try the simulated example")
    answer = go_to(visitor, "4 Plan").answer.inner_text()
    go_to(visitor, "5 Document").click("Explore this area on the other pages")
    visitor.reload().go("Your area")
    expect(visitor.answer).to_have_text(answer)
    assert "Simulated" in str(stored(visitor)) and "Simulated" in visitor.page.url

    expect(visitor.click("Forget this area").click("Undo").answer).to_have_text(answer)
    visitor.click("Forget this area")
    assert (stored(visitor), visitor.page.url) == ([], f"{visitor.url}/area")
    expect(visitor.reload().answer).to_contain_text("Upload your area's records")


def test_two_tabs_do_not_overwrite_each_other_unnoticed(visit):
    first = enter(visit(TYPED), "Cows", "301")
    second = enter(first.new_tab(TYPED), "Bulls", "92")
    expect(field(second, "Cows")).to_have_value("301")
    expect(first.alerts).to_contain_text("changed in another tab")
    first.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, main.scrollHeight)")
    expect(first.alerts).to_be_in_viewport(ratio=1)
    theirs = stored(second)
    assert stored(enter(first, "Cows", "302")) == theirs

    first.click("Keep this tab's version")
    expect(first.alerts).to_have_count(0)
    expect(second.alerts).to_contain_text("changed in another tab")
    second.click("Use the other tab's version")
    expect(field(second, "Cows")).to_have_value("302")
    expect(field(second, "Bulls")).to_have_value("90")
    expect(second.alerts).to_have_count(0)

    second.click("Forget this area")
    expect(first.alerts).to_contain_text("forgotten in another tab")
    assert stored(enter(first, "Cows", "303")) == []


@pytest.mark.parametrize("fault", ["refuses", "is full"])
def test_a_browser_that_cannot_keep_the_work_says_so(visit, tmp_path, fault):
    visitor = visit(None)
    with visitor.devtools() as send:
        if fault == "refuses":
            send("Page.enable")
            send("Page.addScriptToEvaluateOnNewDocument", {"source": REFUSE})
            cause = "does not let the page keep your work"
        else:
            cause = "has no room"
        visitor.open(TYPED)
        if fault == "is full":
            visitor.page.evaluate("""() => { IDBObjectStore.prototype.put = () => {
                throw new DOMException("Full", "QuotaExceededError") } }""")
        enter(visitor, "Cows", "301")
        expect(visitor.alerts).to_contain_text(re.compile(f"{cause}.*Save the plan"))
    expect(visitor.page.get_by_text("Your work is kept in this browser")).to_have_count(0)
    assert saved(visitor, tmp_path).start.herd.female == 301


def test_what_fails_the_checks_is_named_and_left_alone_until_discarded(visit):
    visitor = enter(visit(TYPED), "Cows", "301")
    text = visitor.page.evaluate(IN_STORE, "store => store.get('text:draft')")
    visitor.page.evaluate("text => { window.spoilt = text }", text.replace(": 301", ": -301"))
    visitor.page.evaluate(IN_STORE, "store => store.put(spoilt, 'text:draft')")
    expect(visitor.reload().alerts).to_contain_text(re.compile("could not be restored.*-?301"))
    assert "-301" in str(stored(enter(visitor, "Cows", "302")))
    expect(visitor.click("Discard it").alerts).to_have_count(0)
    expect(field(visitor.reload(), "Cows")).to_have_value("302")
