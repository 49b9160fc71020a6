import streamlit as st

from core.scenario.solving.removal_rate import OWN_CUTS, PAPERS_MODEL, TAB, tab_of
from pages.removal_rate import own_cuts, papers_model
from pages.shell.navigation import REMOVAL_RATE
from pages.widgets import results
from pages.widgets.choices import bound_pick
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current, workspace

REMOVAL_RATE.heading()
labels, label = (OWN_CUTS, PAPERS_MODEL), tab_of(current(), workspace().picks)
tab = st.tabs(labels, **bound_pick(TAB, label))[labels.index(label)]
with tab, results.explained_failures():
    if label == OWN_CUTS:
        own_cuts.own_cuts()
    else:
        papers_model.papers_model()
with st.sidebar:
    typing_toggle()

with st.expander("Method"):
    results.assumptions(own_cuts.METHOD if label == OWN_CUTS else papers_model.METHOD)
