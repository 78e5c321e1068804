"""The baseline for page speed: one slider, one sentence and one chart."""

import plotly.graph_objects as go
import streamlit as st

st.set_page_config(layout="wide")
value = st.sidebar.slider("Value", 0, 200, 75)
st.html(f'<p class="moose-answer">The value is {value}.</p>')
st.plotly_chart(go.Figure(go.Bar(x=["a", "b", "c", "d"], y=[value, 20, 30, 40])))
