"""The settings of planning with a price on lateness, of steering the plan, and of replaying it."""

from dataclasses import astuple, dataclass
from datetime import datetime
from typing import Annotated, Any

from ...errors import Fault, InputError
from ...inputs.about import PERCENT, About, Added
from ...inputs.group import Problems
from ...inputs.section import Section
from ...shop.book import Book
from ..analysis.replay import DEFAULT_SCATTER, Scatter
from ..kept_plan import KeptPlan, order_keys
from ..naming import check_day
from ..outside import aways_in
from ..problem import DEFAULT_LATE_COST_PER_DAY, MOST_LATE_COST
from ..steering import Absent, Back, Down, Pin, Steering

MOST_WISHES = 200
_YEARS = range(2000, 2101)


@dataclass(frozen=True)
class JobShopSettings(Section):
    late_cost_per_day: Annotated[
        float, About("Cost of a day late", 0, MOST_LATE_COST, money=True, added=Added(500.0))
    ] = DEFAULT_LATE_COST_PER_DAY
    search_seconds: Annotated[float, About("Search for (s)", 1, 300, added=Added(10.0))] = 10.0

    move_cost: Annotated[
        float, About("Move a step only to save", 0, MOST_LATE_COST, money=True, added=Added(50.0))
    ] = 50.0
    frozen_h: Annotated[float, About("Freeze the next (h)", 0, 1000, added=Added(0.0))] = 0.0
    margin_h: Annotated[float, About("Safety margin (h)", 0, 1000, added=Added(0.0))] = 0.0
    """Only stored scenarios have one, as planning for scatter has taken its place."""
    pins: Annotated[tuple[Pin, ...], About("Pinned steps", most=MOST_WISHES, added=Added(()))] = ()
    rushed: Annotated[
        tuple[str, ...], About("Rushed orders", most=MOST_WISHES, added=Added(()))
    ] = ()
    machines_down: Annotated[
        tuple[Down, ...], About("Machines down", most=MOST_WISHES, added=Added(()))
    ] = ()
    people_absent: Annotated[
        tuple[Absent, ...], About("People absent", most=MOST_WISHES, added=Added(()))
    ] = ()
    backs: Annotated[
        tuple[Back, ...], About("Days of return", most=MOST_WISHES, added=Added(()))
    ] = ()

    plan_for_scatter: Annotated[bool, About("Plan for scatter", added=Added(False))] = True
    """Without it the figures are the plan's own, with what is overdue."""
    replay_spread: Annotated[float, About("Scatter in times", 0, 2, PERCENT, added=Added(0.2))] = (
        0.2
    )
    replay_breakdowns: Annotated[
        float, About("Breakdowns in 1,000 h", 0, 1000, added=Added(5.0))
    ] = 5.0
    replay_repair_h: Annotated[float, About("A repair takes (h)", 0, 1000, added=Added(4.0))] = 4.0

    def open_wishes(self, book: Book, now: datetime) -> dict[str, Any]:
        """The lists, without orders that have left the book, times that are over and work back."""
        keys = order_keys(book.orders) if self.pins or self.rushed or self.backs else []
        aways = aways_in(book, now, None) if self.backs else {}
        out, known = {(keys[n], each.step) for n, each in aways.items()}, set(keys)
        return {
            "pins": tuple(pin for pin in self.pins if pin.order in known),
            "rushed": tuple(key for key in self.rushed if key in known),
            "machines_down": tuple(each for each in self.machines_down if each.end > now),
            "people_absent": tuple(each for each in self.people_absent if each.end > now),
            "backs": tuple(each for each in self.backs if (each.order, each.step) in out),
        }

    def scatter_in(self, book: Book) -> Scatter:
        """With labour tickets the page has no slider for it, so that setting has no say."""
        spread = DEFAULT_SCATTER.spread if book.estimates else self.replay_spread
        breakdowns = self.replay_breakdowns if spread or not self.plan_for_scatter else 0.0
        return Scatter(spread, breakdowns / 60_000, 60 * self.replay_repair_h)

    def steering(self, last: KeptPlan | None) -> Steering:
        minutes = 60 * self.margin_h, 60 * self.frozen_h
        wishes = self.pins, self.rushed, self.machines_down
        others: dict[str, Any] = {"backs": self.backs, "absent": self.people_absent}
        return Steering(*wishes, *minutes, self.move_cost, last, **others)

    def check(self, problems: Problems) -> None:
        for back in self.backs:
            check_day(back)
        for name, start, end in (
            *map(astuple, self.machines_down),
            *map(astuple, self.people_absent),
        ):
            if any(m.tzinfo or m.year not in _YEARS for m in (start, end)) or end <= start:
                remedy = "Give a start and a later end in this century, without a time zone."
                raise InputError([Fault("A time down is not a period.", remedy, value=name)])
