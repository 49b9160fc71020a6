"""Orders with a routing: from their own rows, or from the routings table."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...errors import Doubt, Fault
from ...tables.table import Row, Table
from ..book import Cut, Order
from ..steps import Step
from .cuts import part_among
from .order_rows import grouped, with_routings_joined
from .step_numbers import same_step, step_number
from .steps import StepReader, revision_rank, rows_by_owner


class Routings:
    def __init__(self, orders: Table, routings: Table, faults: list[Fault]) -> None:
        self._orders, self._routings, self.reader = orders, routings, StepReader()
        self._by_order, self._by_part = rows_by_owner(routings, faults)
        self.grouped = [*grouped(with_routings_joined(orders.rows))]
        self.unread = bool(routings.faults and not routings.rows)

    def describe_part(self, part: str) -> bool:
        return part_among(part, self._by_part) is not None

    def rows_for(self, row: Row) -> list[Row]:
        own = self._by_order.get(row.values.get("order", "").casefold())
        rows = own or self._by_part.get(
            part_among(row.values.get("part", ""), self._by_part) or "", []
        )
        revisions = {
            each.values["revision"].casefold() for each in rows if "revision" in each.values
        }
        if len(revisions) < 2:
            return rows
        if (wanted := row.values.get("revision", "").casefold()) not in revisions:
            wanted = max(rows, key=revision_rank).values["revision"].casefold()
        return [each for each in rows if each.values.get("revision", wanted).casefold() == wanted]

    def steps(self, rows: list[Row], own: bool, quantity: int) -> tuple[Step, ...] | None:
        """None if a row is at fault."""
        table, rows = (self._orders, rows) if own else (self._routings, self.rows_for(rows[0]))
        return self.reader.steps(table, rows, quantity) if all(row.sound for row in rows) else None


def without_any_run(orders: Sequence[Order], tables: Sequence[Table]) -> Iterator[Fault]:
    """Set-ups alone would put nearly every order on time."""
    if any(order.cuts or not order.steps for order in orders):
        return
    places = [place for order in orders for step in order.steps for place in step.places]
    if any(place.setup_min for place in places) and all(each.run_min is None for each in places):
        table = next(each for each in tables if each.file == places[0].file)
        cause = "No step has a run time or cuts, so a plan would hold only the set-ups."
        yield Fault(cause, "Give each step its run, or add the cuts.", table.file, awaited="cuts")


def with_cuts(
    steps: Sequence[Step], cuts: Sequence[Cut], assumed: Counter[str]
) -> tuple[Step, ...]:
    """A cut that names no step goes to the one that runs longest."""
    placed = [n for n, step in enumerate(steps) if step.places]
    untimed = [n for n in placed if steps[n].places[0].run_min is None]
    longest = max(placed, key=lambda n: steps[n].places[0].run_min or 0, default=None)
    usual = (
        untimed[0]
        if len(untimed) == 1 and (len(placed) == 1 or not steps[longest or 0].places[0].run_min)
        else longest
    )
    owners = [
        next((n for n in placed if same_step(steps[n].label, cut.step)), None)
        if cut.step
        else usual
        for cut in cuts
    ]
    if len(placed) > 1 and any(not cut.step for cut in cuts):
        assumed["cuts that name no step are taken to be in the one that runs longest."] += 1
    if any(n not in owners and steps[n].quantity and steps[n].places[0].setup_min for n in untimed):
        assumed["a step has neither a run nor cuts, and takes only its set-up."] += 1
    strays = [cut.step for cut, owner in zip(cuts, owners, strict=True) if owner is None]
    if not all(_may_be_finished(label, steps) for label in strays):
        assumed[Doubt("cuts are left out whose step is not in the routing.")] += 1
    elif strays:
        assumed["cuts are left out whose step is finished."] += 1
    return tuple(
        replace(step, cuts=tuple(i for i, owner in enumerate(owners) if owner == n))
        if n in owners
        else step
        for n, step in enumerate(steps)
    )


def _may_be_finished(label: str, steps: Sequence[Step]) -> bool:
    """An export may drop finished steps. Step 1 of a routing that counts in tens is not one."""
    own, first = step_number(label), step_number(steps[0].label)
    if any(same_step(step.label, label) and not step.quantity for step in steps):
        return True
    return bool(own and first and own < first and (own[1] >= 5 or first[1] < 10))
