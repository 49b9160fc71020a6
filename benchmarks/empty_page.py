"""The floor: a Streamlit page with one slider and one figure."""

import streamlit as st

st.metric("Total cost", st.slider("Machine rate", 10, 400, 120))
