"""Options weighed in one call, for Python and the commands."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import partial

from ...errors import require_between, require_within
from ...replications import run_tasks, scheduler_address
from ..analysis.replay import Scatter
from ..chances import scatter_of
from ..naming import keyed_option
from ..plan import Plan
from .adopting import check_options
from .headroom import Headroom, headroom_of, tasks_by_level, verdicts_by_level
from .option import Change, Option, options_in
from .proposals import proposals
from .spending import MOST_RATE, Rates
from .trials import LEAST_DEMAND, MOST_DEMAND, Ground, Trial
from .tried import Tried
from .verdicts import Verdict, advice, verdicts_of


@dataclass(frozen=True)
class Weighing:
    verdicts: list[Verdict]
    """As `verdicts_of` orders them."""
    rooms: Mapping[Option, Headroom]
    orders_a_week: float
    """At today's demand."""

    @property
    def advice(self) -> str:
        return advice(self.verdicts, "{:.0f}".format)


def weigh_options(
    plan: Plan,
    options: Iterable[Option | Change] | None = None,
    *,
    rates: Rates | None = None,
    demand: float = 1.0,
    headroom: bool = False,
    jobs: int = 1,
    scatter: float | None = None,
    breakdowns: float | None = None,
    repair_h: float | None = None,
) -> Weighing:
    """The `proposals`, unless others are given. Raises InputError for one that cannot be tried.

    The scatter is the plan's own, unless it is given.
    """
    check_settings(rates := rates or Rates(), demand, jobs)
    own = [keyed_option(plan.problem.book, each) for each in options_in(options or ())]
    check_options(own, plan.problem.book, plan.problem.rules)
    spread = plan.problem.rules.scatter if scatter is None else scatter
    own = proposals(plan) if options is None else own
    lasting = [each for each in own if each.is_lasting and headroom]
    return weighed(
        plan, scatter_of(spread, breakdowns, repair_h), own, rates, demand, lasting, jobs
    )


def check_settings(rates: Rates, demand: float, jobs: int) -> None:
    for each in fields(rates):
        require_within(each.name.replace("_", " "), getattr(rates, each.name), MOST_RATE)
    require_between("demand", demand, LEAST_DEMAND - 1e-9, MOST_DEMAND + 1e-9)
    require_between("number of jobs", jobs, 0, 257)


def weighed(
    plan: Plan,
    scatter: Scatter,
    options: Sequence[Option],
    rates: Rates,
    demand: float,
    with_headroom: Sequence[Option],
    jobs: int = 1,
    known: Tried | None = None,
) -> Weighing:
    """`known` must rest on this plan and scatter. Its trials are not run again."""
    ground, known = Ground(plan, scatter), known or Tried()
    trials = _finished(ground.tasks(options, demand), known.trials, jobs)
    by_level = _finished(tasks_by_level(ground, with_headroom), known.by_level, jobs)
    rooms = {each: headroom_of(verdicts_by_level(by_level, each, rates)) for each in with_headroom}
    return Weighing(verdicts_of(trials, rates), rooms, ground.demand.orders_a_week)


def _finished(tasks: Sequence[partial[Trial]], known: Iterable[Trial], jobs: int) -> list[Trial]:
    found = {(each.option, each.demand): each for each in known}
    if left := [task for task in tasks if task.args[:2] not in found]:
        found |= {(e.option, e.demand): e for e in run_tasks(left, jobs, scheduler_address())}
    return [found[task.args[:2]] for task in tasks]
