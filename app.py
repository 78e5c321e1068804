"""Moose Policy Explorer. Start it with `moose`, or with `streamlit run app.py`."""

# Streamlit imports this file once to find the server, and then runs it for every page. Worker
# processes import it too, and have no use for either.
if __name__ == "__main__":
    from moose_ui.widgets.app_frame import run_app

    run_app()
elif __name__ == "app":
    import streamlit as st

    from moose_ui.results.routes import routes

    app = st.App(__file__, routes=routes(st.get_option("server.baseUrlPath")))
