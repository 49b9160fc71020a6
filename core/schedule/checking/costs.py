"""Minutes, edges and money, worked out again from the book."""

import math
from collections.abc import Iterator

from ...shop.book import Order, PaperOrder
from ...shop.machine import Machine
from ...shop.steps import Place
from ...speeds.costing import Costing, Run, edges_by_cutter
from ...speeds.shared.life import life_and_risk
from ..plan import Plan, PlannedStep
from .machines import Placed, named
from .paces import paces_in


def faults_of_costs(plan: Plan, placed: list[Placed]) -> Iterator[str]:
    problem, paces = plan.problem, paces_in(plan)
    for each, machine, place in placed:
        rpms = (cut.rpm for cut in each.run.cuts if cut.rpm) if each.run else ()
        if not all(machine.min_rpm - 1e-6 <= rpm <= machine.max_rpm + 1e-6 for rpm in rpms):
            yield f"{named(each)} is too fast or too slow for its machine"
        if not _step_priced_right(
            each, place, machine, problem.rules.costing, paces[machine.name][1]
        ):
            yield f"{named(each)} does not take or cost what is reported"
    used = edges_by_cutter(step.run for step in plan.steps if step.run)
    if any(used.get(name, 0) > stock * (1 + 1e-6) + 1e-6 for name, stock in problem.book.stock):
        yield "it uses more edges than are in stock"
    usual = problem.rules.late_cost_per_day
    late_cost = sum(job.late_days * _late_price(job.run.order, usual) for job in plan.jobs)
    if not (
        _close(sum(step.cost for step in plan.steps), plan.cost)
        and _close(0 if problem.is_exact else late_cost, plan.late_cost)
    ):
        yield "its costs do not add up"


def _late_price(order: Order, usual: float) -> float:
    return order.priority * usual if order.late_cost_per_day is None else order.late_cost_per_day


def _step_priced_right(
    each: PlannedStep, place: Place, machine: Machine, costing: Costing, pace: float
) -> bool:
    minutes = each.minutes - each.setup_min
    cost = each.cost - machine.rate_per_min * (each.setup_min + minutes * (1 - 1 / pace))
    minutes /= pace
    given = each.step.quantity * (place.run_min or 0)
    if not each.run:
        plain = _close(minutes, given) and _close(cost, machine.rate_per_min * given)
        return plain and not each.step.cuts
    if given:
        cuts = [run.cut for run in each.run.cuts]
        changes = (
            c.cut_min / life_and_risk(c, costing.wear_risk)[0] * c.cutter.change_min for c in cuts
        )
        today = each.run.order.handling_min + sum(cut.cut_min for cut in cuts) + sum(changes)
        if not _close(each.step.quantity * today, given):
            return False
    return _close(cost, each.run.cost) and priced_right(each.run, minutes, machine, costing)


def priced_right(run: Run, taken_min: float, machine: Machine, costing: Costing) -> bool:
    order, wear_risk, shared = run.order, costing.wear_risk, costing.shared
    minutes, edge_costs = order.setup_min + order.quantity * order.handling_min, 0.0
    for each in run.cuts:
        cutter, cut_min = each.cut.cutter, each.cut.cut_min / each.share
        life, risk = life_and_risk(each.cut, wear_risk)
        wear = min(cut_min / life * each.share ** (1 / cutter.taylor_n), 1e12)
        if isinstance(order, PaperOrder) and not shared:
            risk, enough = 0.0, _has_whole_edges(run, order, wear_risk)
        else:
            enough = math.isclose(each.edges, order.quantity * wear, rel_tol=1e-6, abs_tol=1e-12)
        if not enough:
            return False
        minutes += order.quantity * cut_min + each.edges * cutter.change_min
        edge_costs += each.edges * (cutter.edge_cost + risk * cutter.worn_cost)
    return math.isclose(taken_min, minutes, abs_tol=1e-6) and math.isclose(
        run.cost, machine.rate_per_min * minutes + edge_costs
    )


def _has_whole_edges(run: Run, order: PaperOrder, wear_risk: float) -> bool:
    cutter, rpm = order.cutter, run.rpm or 0
    speed = math.pi * cutter.diameter_mm * rpm / 1000
    log_life = math.log(cutter.taylor_c_m_min / speed) / cutter.taylor_n
    log_life += math.log(wear_risk / (1 - wear_risk)) / cutter.wear_shape
    parts = run.parts_per_edge or order.quantity / run.edges
    return (
        math.log(parts * order.revolutions / rpm) <= log_life + 1e-9
        and run.edges * parts >= order.quantity * (1 - 1e-12)
        and run.edges == run.cuts[0].edges
    )


def _close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-7, abs_tol=1e-6)
