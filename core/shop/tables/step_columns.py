"""The columns of a step, and what ERP systems call them, the likeliest first."""

from ...tables.table import Column, phrases
from ...tables.words import any_of
from ...units import TIME

_MOST_MIN = 1e7
_SETUP_WORDS = """setup time, setup, set up time, set up, rüstzeit, temps de réglage, temps de
    préparation, tiempo de preparación, tempo di attrezzaggio, insteltijd, omsteltijd, tr, make
    ready, tempo attrezzaggio"""
_RUN_WORDS = """run, run time, cycle time, stückzeit, zykluszeit, temps de cycle, temps unitaire,
    tiempo de ciclo, tempo ciclo, cyclustijd, stuktijd, te, maschinenzeit, tiempo de ejecución"""


def _text(stem: str, label: str, help: str, words: str) -> Column:
    return Column(stem, label, help, "text", synonyms=phrases(words))


def _time(stem: str, label: str, help: str, worded: str, words: str = "") -> Column:
    return Column(
        stem,
        label,
        help,
        dimension=TIME,
        most=_MOST_MIN,
        worded=phrases(worded),
        synonyms=phrases(words),
    )


def _figure(stem: str, label: str, help: str, words: str) -> Column:
    return Column(stem, label, help, most=_MOST_MIN, synonyms=phrases(words))


STEP = _text(
    "step",
    "Step",
    "Its number. Blank: the order of the rows. Repeat it for an alternative machine.",
    """opr seq, oper seq, operation seq, op seq, operation sequence, sequence, seq, step, activity,
    operation, oper, op, opr, vorgang, arbeitsgang, phase, operación, operazione, fase, bewerking,
    ag, afo, work orders/work order, work orders/operation""",
)
WORK_CENTRE = _text(
    "work_centre",
    "Work centre",
    "Where it runs. Blank, with a wait: outside work.",
    """work center, work centre, work cntr, workcenter, wc, work orders/work center, workstation,
    resource grp, resource group, resource, arbeitsplatz, poste de travail, poste de charge,
    centro de trabajo, centro di lavoro, werkplek, werkcentrum, machine group, machine, maschine,
    máquina, macchina""",
)
SETUP = _time(
    "setup",
    "Set-up",
    "Once per order or step.",
    f"est set, est setup, estimated setup, std setup, {_SETUP_WORDS}",
)
RUN = _time(
    "run",
    "Run per part",
    "A step's whole cycle, at today's speeds.",
    f"run per part, run time per part, cycle, piece time, time per part, {_RUN_WORDS}",
)
TOTAL = _time(
    "total",
    "Run in all",
    "For the step's whole quantity, without its set-up. In place of the run per part.",
    "est prod, est run, estimated run, total run, prod, time in, operation time",
)
FAMILY = _text(
    "family",
    "Family",
    "No set-up is needed after a step of the same family.",
    "setup family, setup group, setup code",
)
WAIT = _time("wait", "Wait", "By the clock, after the step.", "wait, wait time, waiting time")
WAIT_DAYS = Column(
    "wait_days", "Wait (working days)", "After the step, or for outside work.", most=1000
)
STEP_NAME = _text(
    "step_name",
    "Step's name",
    "Shown in the dispatch list.",
    "operation description, op desc, operation name, operation short text, step description",
)
QUANTITY_DONE = Column(
    "step_quantity_done",
    "Done at this step",
    "Parts. A step that has begun needs no set-up.",
    "whole",
    synonyms=phrases(
        "job oper qty completed, act run qty, op qty completed, confirmed yield, total act pcs"
    ),
)
STATUS = _text(
    "step_status",
    "Step's status",
    "done or begun.",
    "operation status, op status, job operation status, routing status, work orders/status, "
    "work orders/state",
)
OF_A_STEP = STEP, WORK_CENTRE, RUN, TOTAL, FAMILY, WAIT, WAIT_DAYS, STEP_NAME

SETUP_FIGURE = _figure(
    "setup_figure",
    "Set-up, unit apart",
    "With the next column.",
    _SETUP_WORDS,
)
STEP_TICKED = Column(
    "step_ticked",
    "Step ticked off",
    "Yes or no.",
    "yes_no",
    clue=any_of("(is )?(done|completed?|finished), fertig, termine, terminado, gereed") + "$",
)
"""The same headings can stand over a quantity, so the cells decide."""
EXTRAS = (
    SETUP_FIGURE,
    _text(
        "setup_unit",
        "Unit of the set-up",
        "Such as hours.",
        "setup time unit of meas, setup time unit, setup unit, setup uom, time unit",
    ),
    _figure(
        "run_figure",
        "Run, unit apart",
        "With the next column.",
        f"prod standard, {_RUN_WORDS}, run rate, time, operation time, duration",
    ),
    _text(
        "run_unit",
        "Unit of the run",
        "Such as Min/Part or Parts/Hr.",
        "std format, run method, run type, cycle unit, run time unit of meas, run time unit, "
        "run unit, run uom",
    ),
    _figure(
        "run_lot",
        "Parts per run time",
        "If the run is given for a lot.",
        "run lot size, per qty, basismenge",
    ),
    _figure("wait_figure", "Wait, unit apart", "With the next column.", "wait time, wait"),
    _text(
        "wait_unit",
        "Unit of the wait",
        "Such as hours.",
        "wait time unit of meas, wait time unit, wait unit",
    ),
    _time(
        "whole_step",
        "Whole step",
        "Set-up and run together.",
        "est total, tot est, total est, expected duration, duration, estimated, est, planned, time",
        "expected duration, work orders/expected duration",
    ),
    _time("run_left", "Run left", "What remains of the step's run.", "rem run, remaining run"),
    _text(
        "outside",
        "Outside work",
        "A tick, or the vendor's name.",
        "sub contract, subcontract, outside, vendor, vend, wc vendor, service",
    ),
    _figure(
        "outside_days",
        "Days outside",
        "Working days, for outside work only.",
        "days out, lead days, lead time, lead time days, transit days",
    ),
    _text(
        "step_closed",
        "Step complete",
        "A tick or a date.",
        """op complete, operation complete, step complete, op completed, operation completed,
        op done, operation done, step done, op closed, operation closed""",
    ),
    STEP_TICKED,
    _text(
        "step_due",
        "Step's own date",
        "A scheduler's output, which is not used.",
        "job oper due date, operation due date, op due date",
    ),
    _text(
        "assembly",
        "Assembly",
        "Its steps come before those of a lower number.",
        "assembly seq, workorder sub id, asm",
    ),
    _text(
        "order_lot",
        "Order's lot",
        "Added to the order's name.",
        "workorder lot id, workorder split id",
    ),
)
