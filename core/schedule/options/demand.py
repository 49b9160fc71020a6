"""A quarter of orders like today's.

An export does not say how fast orders come in, but Little's law does. The middle open order is
halfway through the shop, and in twice the time that it still needs the whole book comes in anew.
Its time until its date gives the usual lead time in the same way.
"""

import statistics
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np

from ...arrays import Floats
from ...shop.book import Book, Order
from ...shop.enquiry import Enquiry, enquiry_for, free_name, like
from ...shop.fleet import steps_of
from ...shop.timeline import DAY
from ..analysis.insights import load_of
from ..plan import Plan
from .spending import QUARTER_WEEKS

_SHORTEST_DAYS = 5
_OVER_ITS_LENGTH = 1.3
_MOST_KINDS = 300


class Demand:
    def __init__(self, plan: Plan) -> None:
        problem = plan.problem
        book, self._clock = problem.book, problem.clock
        timeline, dues = problem.clock.timeline, np.array([job.due for job in problem.model.jobs])
        dated, self._day_min = np.flatnonzero(dues < 3650 * DAY), timeline.minutes_a_day

        def twice_the_middle(clocks: Floats) -> float:
            left = [timeline.work_by(max(each, 0)) for each in clocks[dated].tolist()]
            return max(2 * statistics.median(left or [0]), _SHORTEST_DAYS * self._day_min)

        self._lead_min = twice_the_middle(dues)
        # A shop that is behind takes in no more than it gets through.
        busiest = load_of(plan).weeks_of_work[0] if problem.model.operations else 0.0
        stay_min = max(twice_the_middle(plan.timing.job_ends), busiest * timeline.minutes_a_week)
        self.orders_a_week = len(dated) * timeline.minutes_a_week / stay_min
        self._kinds = [
            enquiry_for(book, like(order, order.quantity)).with_order(
                priority=order.priority, late_cost_per_day=order.late_cost_per_day
            )
            for order in (book.orders[each] for each in dated[:: len(dated) // _MOST_KINDS + 1])
        ]
        self._stem = free_name(book, (f"Like today's{' +' * n} 1" for n in range(100)))[:-1]

    @property
    def lead_days(self) -> float:
        """Working days."""
        return self._lead_min / self._day_min

    def added_to(self, book: Book, level: float, seed: int) -> Book:
        """At that many times today's rate. A higher level keeps the orders of a lower one."""
        return replace(book, orders=(*book.orders, *self._orders(level, seed)), stock=())

    def _orders(self, level: float, seed: int) -> Iterator[Order]:
        random, turns = np.random.default_rng([seed, 1]), list[int]()
        quarter_min = QUARTER_WEEKS * self._clock.timeline.minutes_a_week
        for number in range(round(level * self.orders_a_week * QUARTER_WEEKS)):
            turns = turns or random.permutation(len(self._kinds)).tolist()
            kind, comes = self._kinds[turns.pop()], random.uniform(0, quarter_min)
            lead = max(random.uniform(0.5, 1.5) * self._lead_min, self._least_lead_min(kind))
            new = kind.named(f"{self._stem}{number + 1}").with_order(due=self._day(comes + lead))
            yield from (replace(each, release=self._day(comes)) for each in new.orders)

    def _least_lead_min(self, kind: Enquiry) -> float:
        """Nobody promises an order sooner than it can be made."""

        def length(order: Order) -> float:
            return sum(
                step.wait_days * self._day_min
                + step.wait_min * self._day_min / DAY
                + sum(e.setup_min + step.quantity * (e.run_min or 0) for e in step.places[:1])
                for step in steps_of(order)
            )

        parts = max(map(length, kind.orders[:-1]), default=0)
        return _OVER_ITS_LENGTH * (parts + length(kind.order))

    def _day(self, worked_min: float) -> date:
        return self._clock.moment(self._clock.timeline.clock_at(worked_min, resuming=True)).date()
