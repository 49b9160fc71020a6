"""The columns of the orders and parts tables."""

from dataclasses import replace

from ...tables.table import Column, Layout
from ...units import TIME, VOLUME
from ..machine import MAX_RPM
from . import step_columns as steps
from .open_orders import OpenOrders
from .time_headings import time_column
from .words import ORDER_HEADINGS, STEP_HEADINGS

PART = Column(
    "part",
    "Part",
    "The part's name or number.",
    "text",
)
CUTTER = Column(
    "cutter",
    "Cutter",
    "The cutter's name.",
    "text",
)
LIFE_PARTS = Column(
    "life_parts",
    "Parts per edge",
    "About how many parts an edge lasts at today's speed.",
    least=1e-3,
    aliases=("parts_per_tool", "tool_life_parts", "life_pcs", "tool_life_pcs"),
)
PART_DETAILS = (
    CUTTER,
    Column(
        "cut",
        "Cutting time",
        "Time in the cut per part, at today's rpm.",
        dimension=TIME,
        least=1e-4,
        most=1e5,
    ),
    Column(
        "current_rpm", "Today's rpm", "The spindle speed you run it at now.", least=1, most=MAX_RPM
    ),
    Column(
        "volume",
        "Volume",
        "Material removed per part. Not needed if the cutting time is given.",
        dimension=VOLUME,
        least=1e-3,
    ),
    LIFE_PARTS,
    steps.SETUP,
    Column("handling", "Handling", "Loading and unloading, per part.", dimension=TIME, most=1e4),
    Column("machines", "Machines", "Those that may run it, as in M1|M2. Blank: any.", "names"),
)
_ONE_CUT = "cutter", "cut_min", "current_rpm", "volume_mm3", "life_parts"
"""An order's row can hold its only cut, but the cuts table is the usual place."""


_OF_AN_EXPORT = (
    Column(
        "status",
        "Status",
        "Finished, cancelled and held orders are left out.",
        "text",
        several=True,
    ),
    Column("closed", "Closed", "Orders marked yes or true are left out.", "text", several=True),
    Column("held", "On hold", "Orders marked yes or true are left out.", "text", several=True),
    Column("due_clock", "Due time", "The time of day, beside the date.", "text"),
    Column(
        "quantity_done", "Already done", "Taken off, unless the quantity is the open one.", "whole"
    ),
    Column("quantity_lost", "Written off", "Taken off, as what is done is.", "whole"),
    Column("quantity_unit", "Unit of the quantity", "Such as pieces or dozens.", "text"),
    Column("pieces_a_unit", "Pieces per unit", "As in a box."),
    Column("stock_quantity", "Quantity in pieces", "Beside one in boxes."),
)

ORDERS = Layout(
    "orders",
    (
        Column(
            "order",
            "Order",
            "The order's name or number.",
            "text",
            needed=True,
        ),
        PART,
        Column(
            "description",
            "Description",
            "What the part is called.",
            "text",
            rare=True,
            shown_only=True,
        ),
        Column(
            "quantity",
            "Quantity",
            "The number of parts to make.",
            "whole",
            needed=True,
            least=1,
            most=1e7,
        ),
        Column(
            "due",
            "Due",
            "As 2027-01-29 or 2027-01-29 14:00.",
            "date",
        ),
        *(replace(each, seldom=each.key in _ONE_CUT) for each in PART_DETAILS),
        Column(
            "due",
            "Due after",
            "Working minutes from the start, in place of a date.",
            dimension=TIME,
            least=-1e9,
        ),
        Column(
            "customer",
            "Customer",
            "Shown in the dispatch list.",
            "text",
            shown_only=True,
        ),
        Column(
            "release",
            "Release",
            "No step starts before this date or time.",
            "date",
        ),
        Column(
            "priority",
            "Priority",
            "rush, high, normal or low, or a rank from 1. It scales the price of being late.",
            "text",
        ),
        Column(
            "late_cost_per_day",
            "Late cost per day",
            "In place of the usual price and the priority.",
            money=True,
        ),
        Column("parent", "Goes into", "The order that needs these parts.", "text", rare=True),
        Column("parent_step", "At its step", "Of that order. Blank: its first.", "text", rare=True),
        *steps.OF_A_STEP,
        steps.QUANTITY,
        steps.QUANTITY_DONE,
        steps.STATUS,
    ),
    (*_OF_AN_EXPORT, *steps.EXTRAS),
    OpenOrders,
    ORDER_HEADINGS | STEP_HEADINGS,
    time_column,
    daily=True,
)

PARTS = Layout(
    "parts",
    (replace(PART, needed=True), *PART_DETAILS),
    words=ORDER_HEADINGS | STEP_HEADINGS,
    grammar=time_column,
    starts_empty=True,
)
