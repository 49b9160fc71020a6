"""The columns of the orders, parts and cutters tables."""

from dataclasses import replace

from ...machines.machine import MAX_RPM
from ...tables.table import Column, Layout
from ...units import LENGTH, SPEED, TIME, VOLUME
from ..cutter import MOST_STABLE_RANGES
from . import order_words
from .open_orders import OpenOrders

_PART = Column("part", "Part", "The part's name or number.", "text", synonyms=order_words.PART)
_CUTTER = Column(
    "cutter",
    "Cutter",
    "The cutter's name.",
    "text",
    synonyms=("cutter", "cutter name", "tool", "tool name"),
)
PART_DETAILS = (
    _CUTTER,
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
    Column("setup", "Set-up", "Once per order.", dimension=TIME, most=1e5),
    Column("handling", "Handling", "Loading and unloading, per part.", dimension=TIME, most=1e4),
    Column("machines", "Machines", "Those that may run it, as in M1|M2. Blank: any.", "names"),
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
        ),
        _PART,
        Column(
            "quantity",
            "Quantity",
            "The number of parts to make.",
            "whole",
            needed=True,
            least=1,
            most=1e7,
            synonyms=order_words.QUANTITY,
            preferred=order_words.OPEN_QUANTITY,
        ),
        Column(
            "due", "Due", "As 2027-01-29 or 2027-01-29 14:00.", "date", synonyms=order_words.DUE
        ),
        *PART_DETAILS,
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
    ),
    (
        Column(
            "status",
            "Status",
            "Finished and cancelled orders are left out.",
            "text",
            synonyms=order_words.STATUS,
        ),
        Column(
            "closed",
            "Closed",
            "Orders marked yes or true are left out.",
            "text",
            synonyms=order_words.CLOSED,
        ),
        Column(
            "quantity_done",
            "Already done",
            "Taken off, unless the quantity is the open one.",
            "whole",
            synonyms=order_words.QUANTITY_DONE,
        ),
    ),
    OpenOrders,
)

PARTS = Layout("parts", (replace(_PART, needed=True), *PART_DETAILS), starts_empty=True)


def _length(stem: str, label: str, help: str) -> Column:
    return Column(stem, label, help, dimension=LENGTH, needed=True, least=1e-4, most=2000)


def _speed(stem: str, label: str, help: str, *, needed: bool = False) -> Column:
    return Column(stem, label, help, dimension=SPEED, needed=needed, least=0.01, most=1e5)


CUTTERS = Layout(
    "cutters",
    (
        replace(_CUTTER, needed=True),
        _length("diameter", "Diameter", "The cutting diameter."),
        Column(
            "teeth",
            "Teeth",
            "The number of teeth.",
            "whole",
            synonyms=("flutes", "number of teeth"),
            needed=True,
            least=1,
            most=500,
        ),
        _length("radial_depth", "Radial depth", "The width of cut."),
        _length("axial_depth", "Axial depth", "The depth of cut."),
        _length("feed_per_tooth", "Feed per tooth", "The chip load."),
        Column(
            "taylor_n",
            "Taylor n",
            "The smaller it is, the faster life falls with speed. Carbide: about 0.2 to 0.4.",
            needed=True,
            least=0.02,
            most=0.98,
        ),
        _speed("taylor_c", "Taylor C", "The speed at which an edge lasts a minute.", needed=True),
        Column(
            "edge_cost", "Edge cost", "The cost of one change, all teeth.", needed=True, money=True
        ),
        Column(
            "change", "Change time", "The stop to change edges.", "number", TIME, True, most=1e4
        ),
        _speed("min_speed", "Lowest speed", "The slowest cutting speed allowed."),
        _speed("max_speed", "Highest speed", "The fastest cutting speed allowed."),
        _speed("speed_step", "Speed step", "The step between speeds. Blank: any whole rpm."),
        Column(
            "stable_rpm",
            "Stable rpm",
            "Chatter-free speeds or ranges, as in 4200-4400|5100.",
            "rpm_list",
            most_entries=MOST_STABLE_RANGES,
            least=1,
            most=MAX_RPM,
        ),
        Column(
            "wear_shape",
            "Wear shape",
            "Higher means less scatter in edge life. Blank: 5.26.",
            least=0.5,
            most=1000,
        ),
        _speed("tested_min_speed", "Tested from", "Plans below this speed are flagged."),
        _speed("tested_max_speed", "Tested to", "Plans above this speed are flagged."),
    ),
    ordered=False,
)
