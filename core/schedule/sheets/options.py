"""Options side by side."""

from collections.abc import Mapping, Sequence

from ...exports.sheet import Sheet, SheetColumn
from ..options.headroom import Headroom
from ..options.option import Option
from ..options.verdicts import Verdict

COST_PARTS = {
    "wages": "Wages",
    "premium": "Overtime premium",
    "payments": "Payments",
    "vendor": "Vendor",
    "work": "Machine time and edges",
}


def horizon_of(verdict: Verdict) -> str:
    return "today's orders" if verdict.trial.demand is None else "a quarter"


def outcome_in_words(verdict: Verdict) -> str:
    if not verdict.trial.option.changes:
        return ""
    return "too close to call" if verdict.is_noise else "pays" if verdict.pays else "does not pay"


def options_sheet(
    verdicts: Sequence[Verdict], rooms: Mapping[Option, Headroom] | None = None
) -> Sheet:
    """A row for each, in their order. Columns that no row fills are left out."""

    def money(
        heading: str, title: str, cells: Sequence[float | None], help: str = ""
    ) -> SheetColumn:
        return SheetColumn(heading, title, cells, 0, help, money=True)

    means = [each.trial.mean for each in verdicts]
    own = [(rooms or {}).get(each.trial.option) for each in verdicts]
    margin = "Nine times in ten the true gain lies within this of the net gain."
    more = "At the same share of late orders."
    columns = (
        SheetColumn("option", "Option", [each.trial.option.name for each in verdicts]),
        SheetColumn("horizon", "Judged on", [*map(horizon_of, verdicts)]),
        SheetColumn("verdict", "Verdict", [*map(outcome_in_words, verdicts)]),
        money("net_gain", "Net gain", [e.net_gain for e in verdicts], "Over doing nothing."),
        money("margin", "Margin", [each.margin for each in verdicts], margin),
        money("extra_cost", "Extra cost", [each.extra_cost for each in verdicts]),
        SheetColumn("on_time", "Orders on time", [e.orders - e.late_orders for e in means], 1),
        SheetColumn("late_orders", "Late orders", [each.late_orders for each in means], 1),
        SheetColumn("late_days", "Days late", [each.late_days for each in means], 1),
        money("late_cost", "Cost of lateness", [each.late_cost for each in means]),
        *(
            money(part, title, [each.costs.get(part) or None for each in verdicts])
            for part, title in COST_PARTS.items()
        ),
        SheetColumn(
            "more_work_pct",
            "Room for more work (%)",
            [_percent(e.more_work if e else None) for e in own],
            0,
            more,
        ),
        SheetColumn(
            "pays_from_pct",
            "Pays from a demand of (%)",
            [_percent(e.pays_from if e else None) for e in own],
            0,
        ),
    )
    return Sheet(columns).without_blank_columns()


def _percent(share: float | None) -> float | None:
    return None if share is None else 100 * share
