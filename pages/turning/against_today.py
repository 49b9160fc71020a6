"""The answer of both turning pages, where today's speeds are known."""

from core.turning.today import Today
from pages.widgets.display import current_display


def against_today(today: Today, cost: float, minutes: float) -> str:
    def rough(amount: float) -> str:
        return current_display().money(float(f"{amount:.2g}"), 0 if amount >= 10 else 2)

    (low, high), sooner = today.saving_range, 1 - minutes / today.minutes
    time = f"{abs(sooner):.0%} {'less' if sooner >= 0 else 'more'} cutting time"
    if abs(sooner) < 0.005:
        time = "about the same cutting time"
    if abs(cost - today.cost) < 1e-6 * cost:
        return "Today's speeds and feeds are the best within the limits."
    if cost > today.cost and today.edges_short:
        return f"To last on the edges in stock costs about {rough(cost - today.cost)} more."
    if cost > today.cost:
        return f"This plan costs about {rough(cost - today.cost)} more than today's, with {time}."
    if low <= 0:
        return f"This plan has {time}, but if tool life is off it may save nothing against today's."
    saved = f"about {rough(low)}" if rough(low) == rough(high) else f"{rough(low)} to {rough(high)}"
    return f"This plan saves {saved} against today's, with {time}."
