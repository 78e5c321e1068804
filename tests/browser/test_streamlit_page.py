"""What our styles and scripts use of Streamlit's page. An upgrade must fail here.

test_history.py and test_server_start.py cover its use of the history and its connection state.
"""

import re
from pathlib import Path

import streamlit
from playwright.sync_api import expect

from moose_ui.app_files import ASSETS


def test_every_part_that_our_styles_name_is_still_in_streamlits_page():
    ours = " ".join(path.read_text(encoding="utf-8") for path in ASSETS.rglob("*.[cj]s*"))
    names = {*re.findall(r'data-testid="(\w+)"', ours), *re.findall(r"data-test-[\w-]+", ours)}
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    theirs = " ".join(path.read_text(encoding="utf-8") for path in scripts)
    assert len(names) > 10
    assert [name for name in names if not re.search(f"[`\"']{name}[`\"']", theirs)] == []


def test_the_scripts_take_no_room_and_bring_the_page_back_after_a_lost_connection(visit, tmp_path):
    visitor = visit("?meat_price=90&lang=nb").click("Lagre, åpne og eksporter")
    expect(visitor.page.locator("html")).to_have_attribute("lang", "nb")
    expect(visitor.page.locator(".st-key-scripts")).to_be_attached()
    expect(visitor.page.locator(":has(> .st-key-scripts)")).to_have_css("display", "none")
    file = visitor.drop_connection().download("Scenario (JSON)", tmp_path)
    file.write_text(file.read_text("utf-8").replace("90", "95"), "utf-8")
    assert "meat_price=95" in visitor.upload(file).page.url
