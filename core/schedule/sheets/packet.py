"""The packet for the floor: today and tomorrow, on a sheet for each machine and each setter."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from ...errors import counted, some_of
from ...exports.handouts import Entry, Handout, handouts_html
from ...units import System
from ..analysis.assemblies import tops_of
from ..analysis.handovers import Handover, Queue, queues_of, working_days
from ..analysis.lights_out import short_edges
from ..plan import Plan, PlannedStep
from . import floor_words as words
from .plan import stints_of, who_does

_COLUMNS = {"Job": 26, "Work": 25, "Parts come from": 17, "Parts go to": 16}
_OF_A_MACHINE, _OF_A_SETTER = {"Start": 16, **_COLUMNS}, {"Set up": 16, **_COLUMNS}
_MOST_NAMES = 20


def packet_html(plan: Plan, system: System = "metric") -> str:
    dates = words.Dates(plan.calendar.start.date())
    start = plan.calendar.start
    *days, last = map(dates.day, working_days(plan))
    title = f"{', '.join(days)} and {last}"
    dated = f"Planned from {dates.day(start)} {start:%Y, %H:%M}"
    first, *others = handouts_of(plan, system)
    if notices := notices_of(plan):
        head = Entry([["Whole shop"], *[[]] * len(_COLUMNS)], notices)
        first = replace(first, entries=[head, *first.entries])
    return handouts_html(title, dated, [first, *others])


def notices_of(plan: Plan) -> list[str]:
    """What is off or idle, as it may have no sheet to say so."""
    queues, now = [*queues_of(plan)], plan.calendar.start
    until = max((each.until for each in queues), default=now)
    down = {e.machine.name: words.times_off(e.machine.down, now, e.until) for e in queues}
    away = {e.name: words.times_off(e.away, now, until) for e in plan.problem.book.people}
    found = {
        "Down": [f"{name} {when}" for name, when in down.items() if when],
        "Away": [f"{name} {when}" for name, when in away.items() if when],
        "No work on these days": [each.machine.name for each in queues if not each.soon],
    }
    return [f"{what}: {some_of(which, _MOST_NAMES)}." for what, which in found.items() if which]


def handouts_of(plan: Plan, system: System = "metric") -> list[Handout]:
    packet = _Packet(plan, system)
    sheets = [*map(packet.of_a_machine, packet.queues), *packet.of_the_setters()]
    return sheets or [Handout("No work", _OF_A_MACHINE, [], ["No machine has work on these days."])]


class _Packet:
    def __init__(self, plan: Plan, system: System) -> None:
        self.plan, self.system, self.tops = plan, system, tops_of(plan)
        self.dates = words.Dates(plan.calendar.start.date())
        self.queues = [queue for queue in queues_of(plan) if queue.soon]
        self.warnings = defaultdict[int | None, list[str]](list)
        for edge in short_edges(plan):
            self.warnings[edge.step.operation].append(words.edge_warning(edge))

    def of_a_machine(self, queue: Queue) -> Handout:
        machine, moment, soon = queue.machine, self.dates.moment, queue.soon
        entries = [
            self._entry(queue, place, self._span(each.step.start, each.step.end))
            for place, each in enumerate(soon)
        ]
        down = words.times_off(machine.down, self.plan.calendar.start, queue.until)
        remarks = [f"The machine is down {down}."] * bool(down)
        remarks += [
            f"Overtime from {moment(start)} to {moment(end)}."
            for start, end in sorted({*machine.overtime})
            if start < queue.until
        ]
        remarks += [
            f"After that: {self._with_its_parts(each)}, from {moment(each.step.start)}."
            for each in queue.steps[len(soon) :][:1]
        ]
        return Handout(machine.name, _OF_A_MACHINE, entries, remarks)

    def of_the_setters(self) -> Iterator[Handout]:
        soon = {
            each.step.operation: (queue, place)
            for queue in self.queues
            for place, each in enumerate(queue.soon)
        }
        for person in self.plan.problem.book.people:
            entries = []
            for step, work in stints_of(self.plan, person):
                if work[0].kind == "setup" and step.operation in soon:
                    queue, place = soon[step.operation]
                    if work[0].start < queue.until:
                        when = self._span(work[0].start, work[-1].end)
                        when.append("(continued)" * (work[0] is not step.work[0]))
                        entries.append(self._entry(queue, place, [queue.machine.name, *when]))
            if entries:
                until = max(each.until for each in self.queues)
                away = words.times_off(person.away, self.plan.calendar.start, until)
                remarks = [f"{person.name} is away {away}."] * bool(away)
                yield Handout(f"Set-ups: {person.name}", _OF_A_SETTER, entries, remarks)

    def _span(self, start: datetime, end: datetime) -> list[str]:
        return [self.dates.moment(start), f"to {self.dates.moment(end)}"]

    def _entry(self, queue: Queue, place: int, leading: list[str]) -> Entry:
        each, dates = queue.steps[place], self.dates
        cells = [leading, self._job(each), self._work(each.step)]
        cells += [words.comes_from(each, dates), words.goes_to(each, dates)]
        urgent = [*words.speeds_to_change(each.step, self.system)]
        urgent += self.warnings[each.step.operation]
        if due := each.material_due:
            urgent.insert(0, words.material_warning(due, dates))
        notes = []
        if each.may_not_arrive and (other := queue.instead_of(place)):
            notes.append(f"If it has not arrived, run {self._with_its_parts(other)}.")
        elif each.may_not_arrive:
            notes.append("If it has not arrived, tell the office: nothing else is ready to run.")
        return Entry(cells, urgent, notes)

    def _job(self, each: Handover) -> list[str]:
        order, top = each.step.order, self.tops[each.job.position]
        due = f"Due {self.dates.deadline(top.due)}" + ", LATE" * top.late if top.due else ""
        part = " ".join(dict.fromkeys(filter(None, (order.part, order.description))))
        return [order.name, part, order.customer or top.run.order.customer, due]

    def _work(self, step: PlannedStep) -> list[str]:
        def timed(kind: str, label: str, minutes: float) -> str:
            who = f" ({names})" if (names := who_does(step, kind)) else ""
            return f"{label} {words.duration(minutes)}{who}" * (minutes > 1e-6)

        own, run = step.step, step.run
        left = f"{own.quantity:,} left of {own.quantity + own.done:,}"
        no_set_up = "Already set up" * (own.begun or any(each.setup_min for each in own.places))
        # Only with wear per order is an edge changed by the count of parts.
        parts = run and not self.plan.problem.rules.costing.shared and run.parts_per_edge
        return [
            left if own.done else f"{own.quantity:,} to make",
            f"Step {own.title}" * bool(step.order.steps),
            timed("setup", "Set up", step.setup_min) or no_set_up,
            timed("run", "Run", step.minutes - step.setup_min),
            f"New edge every {parts:,.0f} parts" if parts else "",
        ]

    def _with_its_parts(self, each: Handover) -> str:
        there = f"due here {self.dates.moment(each.arrives)}" if each.arrives else "ready now"
        if each.material_due and not each.before:
            there = f"material due {self.dates.deadline(each.material_due)}"
        parts = counted(each.step.step.quantity, "part")
        return f"{words.job_in_words(each.step)} ({parts}, {there})"
