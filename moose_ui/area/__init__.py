"""The page “Your area”. Only `widgets` uses Streamlit."""
