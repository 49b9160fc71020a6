"""The columns of a step."""

from typing import Any

from ...tables.table import Column
from ...units import TIME

_MOST_MIN = 1e7


def _text(stem: str, label: str, help: str, **more: Any) -> Column:
    return Column(stem, label, help, "text", **more)


def _time(stem: str, label: str, help: str, **more: Any) -> Column:
    return Column(stem, label, help, dimension=TIME, most=_MOST_MIN, **more)


SETUP = _time("setup", "Set-up", "Once per order or step.")
ATTENDED = Column(
    "attended_pct",
    "Share of a person (%)",
    "That a run takes: 50 for one who tends two machines. Blank: the machine's.",
    most=100,
    rare=True,
)
CREW = Column("crew", "People on a run", "0.5 for one who tends two machines.", most=100)
OF_A_STEP = (
    _text(
        "step",
        "Step",
        "Its number. Blank: the order of the rows. Repeat it for an alternative machine.",
    ),
    _text("work_centre", "Work centre", "Where it runs. Blank, with a wait: outside work."),
    _time("run", "Run per part", "A step's whole cycle, at today's speeds."),
    _time(
        "total",
        "Run in all",
        "For the step's whole quantity, without its set-up. In place of the run per part.",
    ),
    _text("family", "Family", "No set-up is needed after a step of the same family."),
    _time("wait", "Wait", "By the clock, after the step."),
    Column("wait_days", "Wait (working days)", "After the step, or for outside work.", most=1000),
    _text("step_name", "Step's name", "Shown in the dispatch list.", shown_only=True),
    _text("revision", "Revision", "An order gets that revision of its routing.", rare=True),
    _text("vendor", "Vendor", "Who does the outside work.", rare=True),
    Column("back", "Due back", "The day on which outside work returns.", "date", rare=True),
    _time("fixed", "Fixed time", "Whatever the quantity, on top of the run.", rare=True),
    Column("parts_per_cycle", "Parts per cycle", "The run is for so many.", most=1e6, rare=True),
    _time("left", "Time left", "What remains of the step.", rare=True),
    _time("booked", "Time booked", "Of the run, so far.", rare=True),
    Column("done_pct", "Percent done", "Of the run, so far.", most=1e4, rare=True),
    ATTENDED,
    Column(
        "send_ahead", "Send ahead", "The next step may begin on so many parts.", most=1e7, rare=True
    ),
)
QUANTITY = Column(
    "step_quantity", "Step's quantity", "Where it is not the order's.", most=1e7, rare=True
)
QUANTITY_DONE = Column(
    "step_quantity_done",
    "Done at this step",
    "Parts. A step that has begun needs no set-up.",
    "whole",
)
STATUS = _text("step_status", "Step's status", "done, begun or held.")

EXTRAS = (
    _time("whole_step", "Set-up and run in all", "For the step's whole quantity."),
    Column("run_rate", "Parts per hour", "In place of the run per part."),
    _time("move", "Move time", "By the clock, after the step."),
    _time("teardown", "Teardown", "On the machine, after the run."),
    _text("setup_unit", "Unit of the set-up", "Such as hours."),
    _text("run_unit", "Unit of the run", "Such as Min/Part or Parts/Hr."),
    _text("wait_unit", "Unit of the wait", "Such as hours."),
    _text("move_unit", "Unit of the move", "Such as hours."),
    _text("run_lot", "Parts per run time", "If the run is given for 100, say."),
    Column("ops_per_part", "Operations per part", "With a rate in operations."),
    Column("fixed_flag", "Run is fixed", "yes: whatever the quantity.", "yes_no"),
    Column("efficiency_pct", "Efficiency", "At 50% the run takes twice as long.", most=1000),
    CREW,
    _text("outside", "Outside work", "A tick.", several=True),
    _text("inside", "Inside work", "A tick."),
    Column("outside_days", "Days outside", "Working days, for outside work only.", most=1000),
    _text("step_closed", "Step complete", "A tick or a date.", several=True),
    # The same headings can stand over a quantity, so the cells decide.
    Column("step_ticked", "Step ticked off", "Yes or no.", "yes_no"),
    Column("setup_done", "Set-up done", "yes: the step has begun.", "yes_no"),
    Column("other_places", "Or runs at", "Other machines that may run it.", "names", several=True),
    _text("step_due", "Step's own date", "A scheduler's output, which is not used."),
    _text("assembly", "Assembly", "Each but 0 goes into another."),
    _text("order_lot", "Order's lot", "Added to the order's name.", several=True),
    _text("alternative", "Alternative", "A tick: another way to do the step."),
    _text("variant", "Which routing", "Tells a part's routings apart.", several=True),
    _text("active", "In force", "Rows marked no are left out.", several=True),
    Column("valid_to", "Valid until", "Rows past this date are left out.", "date"),
)
TIME_KEYS = "setup_min", "run_min", "total_min", "whole_step_min", "run_rate", "fixed_min"
RUN_KEYS = *TIME_KEYS[1:], "left_min"
