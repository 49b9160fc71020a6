"""The board alone, on a plan that pins and rushes make certain. It lists the events that come.

Saw: A-1 from Monday 08:00 to 10:00, then Long for two weeks. M1: B until 11:00, then A until 15:00.
M2: <b>x</b> until 13:00. A new plan has the order New first on M2, for two hours.
"""

import streamlit as st

from core.api import Pin, chances_of
from pages.schedule.board import board
from pages.widgets.exports import start_report
from tests.core.schedule.analysis.shops import planned

ORDERS = """order,part,customer,quantity,due,parent,step,work_centre,run_min
A,Shaft,Acme,1,2027-01-08,,10,Mill,240
A-1,Blank,,1,,A,10,Saw,120
B,Lid,Borg,1,2027-01-04,,10,Mill,180
<b>x</b>,<img src=x>,<i>Co</i>,1,2027-01-08,,10,Mill,300
Long,Rail,Acme,1,2027-01-05,,10,Saw,4800
"""
MACHINES = "machine,work_centre | Saw,Saw | M1,Mill | M2,Mill"
PEOPLE = "person,work_centres | Ann,Saw | Bo,M1 | Cy,M2"


@st.cache_resource
def plan_for(new):
    pins = [Pin("A-1", "10", "Saw", True), Pin("B", "10", "M1", True), Pin("A", "10", "M1")]
    pins += [*[Pin("New", "10", "M2", True)] * new, Pin("<b>x</b>", "10", "M2")]
    head, rows = ORDERS.split("\n", 1)
    orders = f"{head}\n" + "New,Cap,,1,2027-01-08,,10,Mill,120\n" * new + rows
    return planned(orders, {"pins": pins}, machines=MACHINES, people=PEOPLE)


st.set_page_config(layout="wide")
start_report("Board")
events = st.session_state.setdefault("events", [])
if new := st.session_state.get("new", False):
    st.html("<span></span>")  # So that the board is mounted anew.
board(plan_for(new), chances_of(plan_for(new)), events.append)
st.button("New plan", on_click=st.session_state.update, kwargs={"new": True})
st.text(f"Events: {events}")
