"""What the labour tickets have made of a plan's times, for its JSON."""

from dataclasses import asdict

from ...shop.estimates import WHOLE_SHOP
from ..plan import Plan


def estimate_fields(plan: Plan) -> list[dict[str, object]]:
    return [asdict(e) for e in plan.problem.book.estimates if e.work_centre != WHOLE_SHOP]
