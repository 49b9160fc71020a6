"""Which orders of a plan belong together."""

from ..plan import Plan, PlannedOrder


def with_sub_jobs(plan: Plan, job: PlannedOrder) -> list[PlannedOrder]:
    """All that go into it, however deep, and last the order itself."""
    own = _and_below(plan, job.position) - {job.position}
    return [*(each for each in plan.jobs if each.position in own), job]


def tops_of(plan: Plan) -> dict[int, PlannedOrder]:
    """By position, the order whose date it serves. Of several lots, that is the latest for it."""
    tops = sorted((job for job in plan.jobs if not job.parent), key=lambda job: job.late_days)
    return {each: top for top in tops for each in _and_below(plan, top.position)}


def _and_below(plan: Plan, position: int) -> set[int]:
    found, level = set[int](), {position}
    while level:
        found |= level
        level = {child for each in level for child in plan.problem.children[each]} - found
    return found
