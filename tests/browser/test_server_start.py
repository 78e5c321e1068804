"""A server that has just started, and the windows that were open when it stopped.

A restart stands for a sleeping laptop too: either way the server has lost the session.
"""

import sys

import pytest
from playwright.sync_api import expect

from moose_ui.widgets.navigation import PAGES
from tests.browser.area_moves import REFUSE, edit_newest_calves, go_to, saved
from tests.browser.harness import Server
from tests.browser.slider_moves import Hand

STREAMLIT_RUN = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port", "{port}"]


def assert_opens_whole(visitor, route):
    visitor.open(f"{route}?herd.meat_price=90")
    expect(visitor.menu_link("Models and evidence")).to_be_visible()
    visitor.page.keyboard.press("Escape")
    expect(visitor.answer).to_be_visible()
    expect(visitor.alerts).to_have_count(0)
    assert visitor.page.title().startswith(PAGES[route].title)
    assert "meat_price=90" in visitor.page.url


@pytest.mark.both_browsers
def test_a_first_request_and_drags_work_under_streamlit_run_and_a_sub_path(visit, spare_port):
    with Server(STREAMLIT_RUN, spare_port, sub_path="tools/moose") as server:
        assert_opens_whole(visitor := visit(None, url=server.url), "migration")
        Hand(visitor, "Migration rate").grab().move(0.7).let_go()
        Hand(visitor.open(), "Meat price").grab().move(0.7).let_go()
        assert "Traceback" not in server.log


@pytest.mark.sweep
@pytest.mark.parametrize("route", PAGES)
def test_each_page_opens_as_a_new_servers_first_request(visit, server, route):
    with server.down():
        visitor = visit(None)
    assert_opens_whole(visitor, route)


def test_open_windows_and_links_outlast_the_server(visit, server):
    visitor = visit("path").step("Discount rate", 4).click("Herd").click("Norsk bokmål")
    address, sentence = visitor.page.url, visitor.answer.inner_text()
    visitor.open("?meat_price=90")
    lesson = visitor.new_tab("lessons?lesson=tipping-point")
    reading = lesson.page.locator(".slider-group > .slider-label")
    expect(reading).to_contain_text("12.6%")
    server.process.kill()
    with server.down():
        lesson.page.get_by_text("Play", exact=True).click(force=True)
        expect(reading).to_contain_text("21.6%")  # a lesson's chart plays without a server
        lesson.page.close()
    expect(visitor.page.locator("[data-test-connection-state=CONNECTED]")).to_be_attached()
    visitor.settle().step("Meat price", 1)
    expect(visitor.page).to_have_url(f"{server.url}/?meat_price=91")
    expect(visitor.open(address).answer).to_have_text(sentence)
    assert ("okser" in sentence, visitor.page.url) == (True, address)


@pytest.mark.both_browsers
def test_work_downloads_and_uploads_outlive_the_session(visit, server, tmp_path):
    visitor = visit("area?view=records").click("Open a saved plan")
    visitor.click("Try the simulated example")
    plan = saved(edit_newest_calves(visitor, "70"), tmp_path)
    assert saved(visitor.drop_connection(), tmp_path) == plan
    # What this tab did since is safe even where the browser stores nothing.
    visitor.page.evaluate(f"() => {{ {REFUSE} }}")
    visitor.step("Length of the plan", -1)
    # The warning moves the buttons down when it comes.
    expect(visitor.alerts).to_contain_text("does not let the page keep your work")
    plan = saved(visitor.settle(), tmp_path)
    with server.down():
        expect(visitor.page.locator(".moose-stale-notice")).to_contain_text("No connection")
    file = visitor.settle().download("Save the plan", tmp_path)
    assert saved(visitor, tmp_path) == plan
    expect(visitor.alerts).to_contain_text("does not let the page keep your work")
    assert saved(visitor.step("Length of the plan", -1), tmp_path).start == plan.start
    file.write_text(file.read_text("utf-8").replace('"years": 3', '"years": 2'), "utf-8")
    expect(visitor.page.get_by_text("Plan file (JSON)")).to_be_visible()
    assert saved(visitor.upload(file).click("Use the file's plan"), tmp_path).years == 2


@pytest.mark.both_browsers
def test_a_quota_typed_while_the_server_is_down_is_kept(visit, server, tmp_path):
    visitor = go_to(visit("area").click("Try the simulated example"), "4 Plan")
    with server.down():
        expect(visitor.page.get_by_text("No connection. What you type")).to_be_visible()
        fields = visitor.page.get_by_role("textbox", name="Calves to shoot in", include_hidden=True)
        fields.first.fill("77")
        fields.first.press("Enter")
    expect(visitor.answer).to_contain_text("is 77 calves")
    assert saved(visitor.settle().reload(), tmp_path).quotas[0].calf == 77
    # Once it has been heard it is not sent again, so an undo holds.
    assert saved(visitor.click("Undo").reload(), tmp_path).quotas == ()
