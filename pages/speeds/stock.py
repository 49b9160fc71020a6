"""What short stock costs, against buying the edges that the cheapest speeds take."""

import math

from core.errors import some_of
from core.speeds.plan import SpeedPlan
from core.speeds.sheets.columns import edges_in_words
from pages.widgets.results import plain_finding
from pages.widgets.state import current

from .headline import rough
from .inputs import with_plenty_in_stock


def what_buying_would_save(plan: SpeedPlan) -> None:
    if not plan.shortages:
        return
    free, today = with_plenty_in_stock(current()), plan.baseline.edges_per_cutter
    needed = free.edges_per_cutter
    to_buy = [(e.cutter, math.ceil(needed[e.cutter] - e.stock - 1e-6)) for e in plan.shortages]
    if slowed := [e.cutter for e in plan.shortages if today[e.cutter] > e.stock]:
        plain_finding(f"The stock lasts only at slower speeds than today's: {some_of(slowed)}.")
    if (gain := plan.cost - free.cost) >= 0.5:
        plain_finding(
            f"Buying {edges_in_words([each for each in to_buy if each[1] > 0])} would save a "
            f"further {rough(gain)}, after paying for the edges used."
        )
