"""The Streamlit side: session, controls and display."""
