"""`cutwise schedule`."""

import argparse
from datetime import datetime

from ..cbc import warm_up
from ..cli.report import Report, proof_line, timed
from ..machines.tables.calendar_text import read_calendar
from ..milling.cautions import speed_cautions, untested_notes
from ..milling.commands.arguments import (
    add_book_arguments,
    book_from,
    cutter_fields,
    machines_from,
    run_fields,
    solve_settings,
)
from .insights import overtime
from .planner import LATE_POLICIES, METHODS, schedule_orders
from .schedule import Job, Schedule
from .sheets import dispatch_sheet, hours_enough
from .workload import unused_restrictions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_book_arguments(parser)
    add = parser.add_argument
    add("--start", type=_start, help="as in 2027-01-04T08:00 (default: now)")
    add("--late-policy", choices=LATE_POLICIES, default="fewest")
    add("--method", type=str.lower, choices=METHODS, default="exact")
    add("--days", default="mon-fri", help="working days (default: %(default)s)")
    add("--shifts", default="08:00-16:00", help="between commas (default: %(default)s)")
    add("--breaks", default="", help="as in 10:00-10:15,12:30-13:00")
    add("--holidays", default="", help="as in 2027-01-06,2027-12-24..2027-12-31")


def run(options: argparse.Namespace) -> Report:
    book = book_from(options)
    machines, machine_notes = machines_from(options)
    calendar = read_calendar(
        options.start or datetime.now().replace(second=0, microsecond=0),
        days=options.days,
        shifts=options.shifts,
        breaks=options.breaks,
        holidays=options.holidays,
    )
    if options.method != "exact" or len(machines) > 1:
        warm_up()
    settings = {"machines": machines, "late_policy": options.late_policy, **solve_settings(options)}
    schedule, seconds = timed(lambda: schedule_orders(book, calendar, **settings))
    notes = [*book.notes, *machine_notes, *unused_restrictions(book, machines)]
    notes += speed_cautions((job.run, job.machine) for job in schedule.jobs)
    notes += untested_notes(job.run for job in schedule.jobs)
    fields = {
        "status": schedule.status,
        "cost": schedule.cost,
        "bound": schedule.bound,
        "makespan_min": schedule.makespan_min,
        "late_count": schedule.late_count,
        "late_bound": schedule.late_bound,
        "solve_seconds": seconds,
        "orders": [_job_fields(job) for job in schedule.jobs],
        "cutters": cutter_fields([job.run for job in schedule.jobs]),
        "notes": notes,
    }
    sheet = dispatch_sheet(
        schedule.jobs,
        options.units,
        machines=bool(machines),
        shared=schedule.workload.costing.shared,
    )
    return Report(fields, _summary(schedule), sheet)


def _start(text: str) -> datetime:
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"write {text!r} as in 2027-01-04T08:00") from None


def _job_fields(job: Job) -> dict[str, object]:
    return {
        **run_fields(job.run),
        "machine": job.machine.name,
        "start_min": job.start_min,
        "end_min": job.end_min,
        "due_min": job.due_min,
        "late": job.late,
        "late_min": job.late_min,
        "start": job.start.isoformat(),
        "end": job.end.isoformat(),
        "due": job.due and job.due.isoformat(),
    }


def _summary(schedule: Schedule) -> list[str]:
    total, late = len(schedule.jobs), schedule.late_count
    lines = [
        f"{total - late} of {total} orders on time.",
        f"A working day has {schedule.calendar.minutes_per_day / 60:.3g} h.",
        f"Cost {schedule.cost:.2f}, against {schedule.cheapest_cost:.2f} without due dates.",
        proof_line(schedule.cost, schedule.bound),
    ]
    if late > schedule.late_bound:
        lines[-1] = f"Not proved optimal: as few as {schedule.late_bound} late may be possible."
    last_needs = {need.machine: need for need in overtime(schedule)}
    return lines + [
        f"{need.machine.name} is {hours_enough(need.minutes)} h short by {need.by:%Y-%m-%d %H:%M}."
        for need in last_needs.values()
    ]
