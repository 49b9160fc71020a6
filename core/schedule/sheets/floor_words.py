"""A step in the words of the floor: when, from where, to where, and what to set."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta

from ...errors import some_of
from ...shop.book import Cut
from ...shop.calendar import last_moment
from ...shop.steps import Step
from ...speeds.savings import Move
from ...speeds.sheets.columns import changed_cuts, dialled_rpm
from ...speeds.sheets.set_up import speed_and_feed_columns, speed_in_words
from ...units import System
from ..analysis.handovers import Handover
from ..analysis.lights_out import ShortEdge
from ..plan import PlannedStep

_DAYS_WITHOUT_A_YEAR = 180
_MOST_SUB_JOBS = 6


@dataclass(frozen=True)
class Dates:
    today: date

    def day(self, day: date) -> str:
        far = abs(day.toordinal() - self.today.toordinal()) > _DAYS_WITHOUT_A_YEAR
        return f"{day:%a} {day.day} {day:%b}" + f" {day.year}" * far

    def moment(self, at: datetime) -> str:
        """Within the week, its weekday says enough. Midnight stands for the whole day."""
        near = (at.date() - self.today).days < 7 and at.time() != time()
        return f"{at:%a %H:%M}" if near else self.day(at)

    def deadline(self, due: date) -> str:
        at = last_moment(due)
        return self.day(at) + f" {at:%H:%M}" * (at != last_moment(at.date()))


def times_off(periods: Iterable[tuple[datetime, datetime]], now: datetime, until: datetime) -> str:
    """Those that touch the time from now until then. A day without an hour counts whole."""
    joined: list[tuple[datetime, datetime]] = []
    for start, end in sorted(periods):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], end)
        else:
            joined.append((start, end))
    dates, spans = Dates(now.date()), []
    for start, end in joined:
        if start < until and end > now:
            last = dates.moment(end - timedelta(days=end.time() == time()))
            first = dates.moment(start)
            if start <= now:
                spans.append(f"{'through' if end.time() == time() else 'until'} {last}")
            else:
                spans.append(f"on {first}" if first == last else f"from {first} to {last}")
    return " and ".join(spans)


def duration(minutes: float) -> str:
    return f"{max(minutes, 1):.0f} min" if minutes < 90 else f"{minutes / 60:,.1f} h"


def job_in_words(step: PlannedStep) -> str:
    order = step.order
    what = order.description or order.part
    return order.name + f" {what}" * bool(what) + f", step {step.step.label}" * bool(order.steps)


def material_warning(due: date, dates: Dates) -> str:
    if due == dates.today:
        return "Material is due today: check that it is in."
    return f"Material is not in yet: due {dates.deadline(due)}."


def comes_from(each: Handover, dates: Dates) -> list[str]:
    before, lines = each.before, list[str]()
    if isinstance(before, PlannedStep):
        lines.append(_place_of(before))
    elif not each.arrives:
        return ["Here", f"from {_place_of(before)}"] if before else ["Stock"]
    if names := [job.run.order.name for job in each.sub_jobs]:
        lines += ["and sub-jobs" if lines else "Sub-jobs", some_of(names, _MOST_SUB_JOBS)]
    if not lines:
        return ["Supplier" if each.material_due else "Stock"]
    return [*lines, dates.moment(each.arrives) if each.arrives else ""]


def goes_to(each: Handover, dates: Dates) -> list[str]:
    then, order = each.then, each.step.order
    if not then:
        return [f"Assembly {order.parent}" if order.parent else "Shipping"]
    if then.order is not order:
        return [f"Assembly {then.order.name}", f"at {_place_of(then)}", dates.moment(then.start)]
    ahead = each.step.step.send_ahead * (then.start < each.step.end)
    return [_place_of(then), dates.moment(then.start), f"Send {ahead:,} ahead" * bool(ahead)]


def _place_of(each: PlannedStep | Step) -> str:
    if isinstance(each, PlannedStep):
        return each.machine.name if each.machine else _place_of(each.step)
    if not each.places:
        return f"{each.vendor or each.name or 'Vendor'} (outside)"
    return each.places[0].work_centre or " or ".join(each.places[0].machines) or each.title


def speeds_to_change(step: PlannedStep, system: System) -> Iterator[str]:
    if not (step.run and step.machine):
        return
    for each in changed_cuts(step.run):
        cut, today = each.cut, replace(each, share=1.0)
        if each.rpm:
            old, new = (f"S{dialled_rpm(e.rpm)}" for e in (today, each))
        else:
            old, new = (speed_in_words(e, system) for e in (today, each))
        columns = speed_and_feed_columns([Move(today, each, step.machine, [step.run])], system)
        feed = str(columns[-1].cells[0]).replace("→", "to").lower()
        words = f"change {old} to {new}" if cut.proven else f"run at {new}"
        # Where today's speed is not known, neither is today's feed.
        words += f", {'feed ' * ('feed' not in feed)}{feed}" * cut.proven
        tool, about = _tool(cut)
        yield f"{tool}: {words}{about}."


def edge_warning(edge: ShortEdge) -> str:
    tool, about = _tool(edge.cut.cut)
    return (
        f"Lights out: {tool}{about} lasts {duration(edge.lasts_min)} of the "
        f"{duration(edge.unattended_min)} with nobody there. {edge.remedy}. "
        f"{'Slow it for the night, or load' if edge.allowed else 'Load'} a sister tool."
    )


def _tool(cut: Cut) -> tuple[str, str]:
    """Its number in the program if it has one, and what else tells it apart."""
    if not cut.nc_tool:
        return cut.cutter.name or "The tool", ""
    tool = cut.nc_tool.removesuffix(f" of {cut.program}")
    names = [each for each in (cut.cutter.name, cut.program) if each not in ("", tool, cut.nc_tool)]
    return tool, f" ({', '.join(names)})" * bool(names)
