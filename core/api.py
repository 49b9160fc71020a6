"""The public Python interface. These names keep working; everything else in `core` may change."""

from .errors import InputError, NoPlanError, SolverError
from .scenario.commands import run_scenario
from .schedule.analysis.reasons import reasons
from .schedule.chances import chances_of
from .schedule.commands.last_plan import read_plan, write_plan
from .schedule.commands.paperwork import write_packet, write_workbook
from .schedule.mornings import changes_of
from .schedule.options.option import Change, Option
from .schedule.options.proposals import proposals
from .schedule.options.spending import Rates
from .schedule.options.weighing import weigh_options
from .schedule.planner import date_to_promise, quote_order, schedule_orders
from .schedule.steering import Absent, Back, Down, Pin
from .shop.book import Book, Cut, Order
from .shop.calendar import Calendar
from .shop.cutter import Cutter
from .shop.enquiry import TypedStep, as_typed, like
from .shop.machine import Machine
from .shop.people import Person
from .shop.steps import Place, Step
from .shop.tables.calendar_text import read_calendar
from .shop.tables.files import read_book, read_machines
from .speeds.selection import select_speeds
from .turning.allocation import Batch, allocate_tools
from .turning.frontier import plan_turning
from .turning.shop import Lathe
from .turning.tables.shop import read_turning_shop

__all__ = [
    "Absent",
    "Back",
    "Batch",
    "Book",
    "Calendar",
    "Change",
    "Cut",
    "Cutter",
    "Down",
    "InputError",
    "Lathe",
    "Machine",
    "NoPlanError",
    "Option",
    "Order",
    "Person",
    "Pin",
    "Place",
    "Rates",
    "SolverError",
    "Step",
    "TypedStep",
    "allocate_tools",
    "as_typed",
    "chances_of",
    "changes_of",
    "date_to_promise",
    "like",
    "plan_turning",
    "proposals",
    "quote_order",
    "read_book",
    "read_calendar",
    "read_machines",
    "read_plan",
    "read_turning_shop",
    "reasons",
    "run_scenario",
    "schedule_orders",
    "select_speeds",
    "weigh_options",
    "write_packet",
    "write_plan",
    "write_workbook",
]
