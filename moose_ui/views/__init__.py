"""What each page says and draws, free of Streamlit so that reports can reuse it."""
