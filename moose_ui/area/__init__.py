"""The page “Your area”, with a folder for each step. Only the `widgets` use Streamlit."""
