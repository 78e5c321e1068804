"""The server's side of a download. The browser's is in tests/browser/test_downloads.py."""

from streamlit.testing.v1 import AppTest

from tests.ui.driver import alerts


def page():
    import streamlit as st

    from moose_core.messages import InputError
    from moose_ui.widgets import display, downloads

    def make():
        st.session_state["tries"] = st.session_state.get("tries", 0) + 1
        raise InputError("There is nothing to report.")

    if st.toggle("Has a result", value=True):
        display.download("Report", make, "report", "html")
    st.text("The rest of the page")
    downloads.send_files()


def test_a_file_that_cannot_be_made_says_why_and_is_not_tried_again_unasked():
    app = AppTest.from_function(page, default_timeout=90).run()
    assert "tries" not in app.session_state
    assert alerts(app.button[0].click().run()) == ["There is nothing to report."]
    assert app.text[0].value == "The rest of the page"
    assert (alerts(app.run()), app.session_state["tries"]) == ([], 1)


def test_a_click_on_a_button_that_then_goes_away_gives_no_file_when_it_comes_back():
    app = AppTest.from_function(page, default_timeout=90).run()
    app.button[0].click()
    app.toggle[0].set_value(False).run()
    assert len(app.toggle[0].set_value(True).run().button) == 1
    assert "tries" not in app.session_state
