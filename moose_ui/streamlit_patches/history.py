"""Whether Back or Forward caused a run. Streamlit knows, but has no public way to ask."""

from streamlit.runtime.scriptrunner import get_script_run_ctx


def is_history_navigation() -> bool:
    """If so, the address holds the visitor's settings, and the session holds later ones."""
    context = get_script_run_ctx()
    return context is not None and context.is_history_navigation
