"""The packet for the floor: today and tomorrow, on a sheet for each machine and each setter."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...exports.handouts import Entry, Handout, handouts_html
from ...shop.people import Person
from ...units import System
from ..analysis.assemblies import tops_of
from ..analysis.handovers import Handover, Queue, queues_of, working_days
from ..analysis.lights_out import short_edges
from ..plan import Plan, PlannedStep, Work
from . import floor_words as words

_OF_A_MACHINE = {"Start": 14, "Job": 27, "Work": 27, "Parts come from": 16, "Parts go to": 16}
_OF_A_SETTER = {
    "Set up": 14,
    "Machine": 11,
    "Job": 24,
    "Work": 23,
    "Parts come from": 14,
    "Parts go to": 14,
}


def packet_html(plan: Plan, system: System = "metric") -> str:
    dates = words.Dates(plan.calendar.start.date())
    start = plan.calendar.start
    title = " and ".join(map(dates.day, working_days(plan)))
    dated = f"Planned from {dates.day(start)} {start:%Y, %H:%M}"
    return handouts_html(title, dated, handouts_of(plan, system))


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
        machine, moment, soon = queue.steps[0].step.machine, self.dates.moment, queue.soon
        assert machine
        entries = [
            self._entry(queue, place, [[moment(e.step.start), f"to {moment(e.step.end)}"]])
            for place, e in enumerate(soon)
        ]
        remarks = [
            f"The machine is down from {moment(max(start, self.plan.calendar.start))} "
            f"to {moment(end)}."
            for start, end in machine.down
            if start < queue.until and end > self.plan.calendar.start
        ]
        remarks += [
            f"After that: {self._with_its_parts(each)}, from {moment(each.step.start)}."
            for each in queue.steps[len(soon) :][:1]
        ]
        return Handout(machine.name, _OF_A_MACHINE, entries, remarks)

    def of_the_setters(self) -> Iterator[Handout]:
        """Set-ups for which the plan names nobody share a sheet."""
        found = defaultdict[Person | None, list[tuple[list[Work], Queue, int]]](list)
        for queue in self.queues:
            for place, each in enumerate(queue.soon):
                set_up = [work for work in each.step.work if work.kind == "setup"]
                for person in dict.fromkeys(work.person for work in set_up):
                    own = [work for work in set_up if work.person == person]
                    found[person] += [(own, queue, place)] * (own[0].start < queue.until)
        if len(self.queues) == 1:
            found.pop(None, None)
        for person in (each for each in (*self.plan.problem.book.people, None) if found[each]):
            rows = sorted(found[person], key=lambda row: row[0][0].start)
            heading = f"Set-ups: {person.name}" if person else "Set-ups"
            yield Handout(heading, _OF_A_SETTER, [self._set_up(*row) for row in rows])

    def _set_up(self, work: list[Work], queue: Queue, place: int) -> Entry:
        machine, moment = queue.steps[place].step.machine, self.dates.moment
        assert machine
        when = [moment(work[0].start), f"to {moment(work[-1].end)}"]
        return self._entry(queue, place, [when, [machine.name]])

    def _entry(self, queue: Queue, place: int, leading: Sequence[Sequence[str]]) -> Entry:
        each, dates = queue.steps[place], self.dates
        cells = [*leading, self._job(each), self._work(each.step)]
        cells += [words.comes_from(each, dates), words.goes_to(each, dates)]
        urgent = [*words.speeds_to_change(each.step, self.system)]
        urgent += self.warnings[each.step.operation]
        if each.material_due:
            urgent.insert(0, f"Material is not in yet: due {dates.deadline(each.material_due)}.")
        notes = []
        if each.arrives and (other := queue.instead_of(place)):
            notes.append(f"If it has not arrived, run {self._with_its_parts(other)}.")
        elif each.arrives:
            notes.append("If it has not arrived, tell the office: nothing else is ready to run.")
        return Entry(cells, urgent, notes)

    def _job(self, each: Handover) -> list[str]:
        order, top = each.step.order, self.tops[each.job.position]
        due = f"Due {self.dates.deadline(top.due)}" + ", LATE" * top.late if top.due else ""
        part = " ".join(dict.fromkeys(filter(None, (order.part, order.description))))
        return [order.name, part, order.customer or top.run.order.customer, due]

    def _work(self, step: PlannedStep) -> list[str]:
        def timed(kind: str, label: str, minutes: float) -> str:
            names = dict.fromkeys(e.person.name for e in step.work if e.person and e.kind == kind)
            who = f" ({', '.join(names)})" * bool(names)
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
        return f"{words.job_in_words(each.step)} ({each.step.step.quantity:,} parts, {there})"
