"""Without HTTPS, a browser withholds its clipboard and other functions from the page."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.both_browsers

CELLS = "År\tKalver\r\n2019\t5\r\n2020\t6\r\n"
HEAR_PASTE = """addEventListener("paste", (event) => {
    window.pasted = [event.isTrusted, event.target.type, event.clipboardData.getData("text/plain")];
}, true)"""


def test_the_app_answers_and_hears_a_paste_outside_a_secure_context(plain_http_visitor):
    visitor = plain_http_visitor.open("migration")
    assert visitor.page.evaluate("[isSecureContext, 'clipboard' in navigator]") == [False, False]
    sentence = visitor.answer.inner_text()
    expect(visitor.step("Migration rate", 2).answer).not_to_have_text(sentence)

    visitor.page.evaluate(HEAR_PASTE)
    visitor.page.get_by_role("combobox").first.focus()
    is_trusted, field, text = visitor.paste(CELLS).page.evaluate("pasted")
    assert (is_trusted, field, text.splitlines()) == (True, "text", CELLS.splitlines())
