"""The columns of the orders and parts tables."""

from dataclasses import replace

from ...tables.table import Column, Kind, Layout, phrases
from ...units import TIME, VOLUME
from ..machine import MAX_RPM
from . import order_words
from . import step_columns as steps
from .open_orders import OpenOrders

PART = Column(
    "part",
    "Part",
    "The part's name or number.",
    "text",
    synonyms=order_words.PART,
    clue=order_words.PART_CLUE,
)
CUTTER = Column(
    "cutter",
    "Cutter",
    "The cutter's name.",
    "text",
    synonyms=phrases(
        "cutter, cutter name, tool, tool name, werkzeug, outil, herramienta, utensile, gereedschap"
    ),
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


def _extra(
    stem: str, label: str, help: str, words: tuple[str, ...], kind: Kind = "text", clue: str = ""
) -> Column:
    return Column(stem, label, help, kind, synonyms=words, clue=clue)


_OF_AN_EXPORT = (
    _extra(
        "status",
        "Status",
        "Finished, cancelled and held orders are left out.",
        order_words.STATUS,
        clue=order_words.STATUS_CLUE,
    ),
    _extra("closed", "Closed", "Orders marked yes or true are left out.", order_words.CLOSED),
    _extra("due_clock", "Due time", "The time of day, beside the date.", ()),
    _extra("held", "On hold", "Orders marked yes or true are left out.", order_words.HELD),
    _extra(
        "quantity_done",
        "Already done",
        "Taken off, unless the quantity is the open one.",
        order_words.QUANTITY_DONE,
        "whole",
        order_words.QUANTITY_DONE_CLUE,
    ),
    _extra(
        "quantity_lost",
        "Written off",
        "Taken off, as what is done is.",
        order_words.QUANTITY_LOST,
        "whole",
    ),
    _extra("quantity_unit", "Unit of the quantity", "Such as pieces or dozens.", order_words.UNIT),
    _extra("pieces_a_unit", "Pieces per unit", "As in a box.", order_words.PIECES_A_UNIT, "number"),
    _extra(
        "stock_quantity",
        "Quantity in pieces",
        "Beside one in boxes.",
        order_words.QUANTITY_IN_STOCK_UNITS,
        "number",
    ),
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
            synonyms=order_words.ORDER,
            clue=order_words.ORDER_CLUE,
        ),
        PART,
        Column(
            "quantity",
            "Quantity",
            "The number of parts to make.",
            "whole",
            needed=True,
            least=1,
            most=1e7,
            synonyms=order_words.QUANTITY,
            clue=order_words.QUANTITY_CLUE,
            preferred=order_words.OPEN_QUANTITY,
        ),
        Column(
            "due",
            "Due",
            "As 2027-01-29 or 2027-01-29 14:00.",
            "date",
            synonyms=order_words.DUE,
            clue=order_words.DUE_CLUE,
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
            synonyms=order_words.CUSTOMER,
        ),
        Column(
            "release",
            "Release",
            "No step starts before this date or time.",
            "date",
            synonyms=(
                "release date",
                "earliest start",
                "earliest start date",
                "material available",
            ),
        ),
        Column(
            "priority",
            "Priority",
            "rush, high, normal or low, or a rank from 1. It scales the price of being late.",
            "text",
            synonyms=phrases(
                "priority, prio, sched code, priorität, priorité, prioridad, priorità, prioriteit"
            ),
        ),
        Column(
            "late_cost_per_day",
            "Late cost per day",
            "In place of the usual price and the priority.",
            money=True,
        ),
        *steps.OF_A_STEP,
        steps.QUANTITY_DONE,
        steps.STATUS,
    ),
    (*_OF_AN_EXPORT, *steps.EXTRAS),
    OpenOrders,
    daily=True,
)

PARTS = Layout("parts", (replace(PART, needed=True), *PART_DETAILS), starts_empty=True)
