"""A click on a download gives one file, of what the visitor has entered, whatever else goes on."""

from playwright.sync_api import expect

from moose_core import Scenario
from moose_core.planning import open_plan
from tests.browser.area_moves import field, saved

# The browser is busy for a second after it has asked for a run, and so clicks on the old page.
CLICK_BEFORE_THE_ANSWER = """button => {
    const socket = mooseTraffic.socket;
    socket.send = (bytes) => {
        delete socket.send;
        socket.send(bytes);
        for (const until = performance.now() + 1000; performance.now() < until; );
        queueMicrotask(() => button.click());
    };
}"""


def test_a_value_that_is_typed_but_not_entered_is_in_the_file(visit, tmp_path):
    visitor = visit("area?view=fit")
    field(visitor, "Cows").fill("301")
    assert saved(visitor, tmp_path).start.herd.female == 301


def test_a_click_on_a_page_that_is_about_to_be_redrawn_gives_the_new_file(visit):
    visitor = visit("area?view=plan")
    visitor.page.get_by_role("button", name="Save the plan").evaluate(CLICK_BEFORE_THE_ANSWER)
    with visitor.page.expect_download() as started:
        visitor.step("Length of the plan", -1)
    assert open_plan(started.value.path().read_bytes()).years == 4


def test_a_name_that_is_typed_but_not_entered_names_the_file(visit, tmp_path):
    visitor = visit().click("Save, open and export")
    field(visitor, "Scenario name").fill("Østmarka 2")
    file = visitor.download("Scenario (JSON)", tmp_path)
    assert file.name == "østmarka-2.json"
    assert Scenario.from_json(file.read_bytes()).name == "Østmarka 2"


def test_each_click_gives_one_file_and_the_server_stops_sending_it(visit, tmp_path):
    visitor, names = visit("area?view=document"), []

    def note(download):
        names.append(download.suggested_filename.rpartition(".")[2])

    visitor.page.on("download", note)
    for label in ("Save the plan", "Save the plan", "Workbook (Excel)"):
        visitor.download(label, tmp_path)
    expect(visitor.page.locator(".st-key-downloads-script")).to_have_count(0)
    visitor.step("Length of the plan", -1).drop_connection().go("Regimes").go("Your area")
    visitor.page.remove_listener("download", note)
    assert names == ["json", "json", "xlsx"]
