"""A step's stretches of work add up, and lie in its machine's hours or run on with lights out."""

from collections.abc import Iterator
from dataclasses import replace

from ...shop.machine import Machine
from ..plan import PlannedStep, Work
from .clock import ROUNDING, CheckingClock, Hours
from .machines import Placed, named
from .people import Staff


def faults_of_work(placed: list[Placed], staff: Staff, clock: CheckingClock) -> Iterator[str]:
    for each, machine, place in placed:
        hours = clock.hours(machine)
        faults, overlaps = [*_of_sums(each)], any(step.send_ahead for step in each.order.steps)
        for before, work in zip((None, *each.work), each.work, strict=False):
            start, end = clock.at(work.start), clock.at(work.end)
            attended = bool(staff.share_for(work.kind, machine, place))
            for gap in hours.gaps(start, end) if end - start > ROUNDING else ():
                if work.kind != "run" or work.person or not machine.unattended_min:
                    faults.append("does not fit its machine's hours")
                elif not _is_under_way(before, work, gap[0], clock, attended=attended):
                    faults.append("runs with lights out, but was not under way")
                elif not _may_run_on(machine, gap, min(end, gap[1]), clock):
                    faults.append("runs with lights out when its machine may not")
            if attended and not work.person and hours.between(start, end) > 2 * ROUNDING:
                faults.append("has nobody for its work")
            if before and not (attended or overlaps) and _pauses(before, work, hours, clock):
                faults.append("pauses without need")
        yield from (f"{named(each)} {fault}" for fault in faults)


def _of_sums(each: PlannedStep) -> Iterator[str]:
    moments = [moment for work in each.work for moment in (work.start, work.end)] or [each.start]
    kinds = [work.kind == "run" for work in each.work]
    if moments != sorted(moments) or kinds != sorted(kinds):
        yield "has its work out of order"
    if moments[0] != each.start or abs((each.end - moments[-1]).total_seconds()) > ROUNDING:
        yield "does not start and end with its work"
    for kind, minutes in (("setup", each.setup_min), ("run", each.minutes - each.setup_min)):
        own = [(work.end - work.start).total_seconds() for work in each.work if work.kind == kind]
        if abs(sum(own) - 60 * minutes) > ROUNDING * (len(own) + 2):
            yield "has work that does not add up"


def _is_under_way(
    before: Work | None, work: Work, closing: float, clock: CheckingClock, *, attended: bool
) -> bool:
    if attended:
        return bool(before and before.kind == "run" and before.end == work.start) and (
            abs(clock.at(work.start) - closing) <= ROUNDING
        )
    # A run that began in the shift's last half second shows as beginning at its end.
    return clock.at(work.start) <= closing + ROUNDING


def _may_run_on(
    machine: Machine, gap: tuple[float, float], until: float, clock: CheckingClock
) -> bool:
    """After a shift but not in a break, for no more than its hours, and not while it is down."""
    closing, opening = gap
    shifts = clock.hours(replace(machine, down=()), breaks=False)
    return (
        not shifts.hold(closing, opening)
        and until <= closing + 60 * machine.unattended_min + ROUNDING
        and not any(
            max(clock.at(low), closing) < min(clock.at(high), until) - ROUNDING
            for low, high in machine.down
        )
    )


def _pauses(before: Work, work: Work, hours: Hours, clock: CheckingClock) -> bool:
    return hours.between(clock.at(before.end), clock.at(work.start)) > 2 * ROUNDING
