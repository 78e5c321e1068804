"""Moose Policy Explorer. Start it with `moose`, or with `streamlit run app.py`."""

# Worker processes import this file too, and have no use for Streamlit.
if __name__ == "__main__":
    from moose_ui.widgets.app_frame import run_app

    run_app()
