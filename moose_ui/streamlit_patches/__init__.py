"""All that touches Streamlit's private parts. `tests/ui/streamlit_patches` notices a change."""
