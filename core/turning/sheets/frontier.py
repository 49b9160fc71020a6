"""A turning plan as a sheet."""

from ...exports.sheet import Sheet, SheetColumn, money_column
from ...units import System
from ..frontier import TurningPlan
from .columns import name_columns, setting_columns


def jobs_sheet(plan: TurningPlan, system: System) -> Sheet:
    jobs, cuts = plan.jobs, plan.cuts
    times = {"fastest_min": jobs.fastest, "cheapest_min": jobs.cheapest, "minutes": plan.solved}
    titles = "Fastest (min)", "Cheapest (min)", "Planned (min)"
    help = "For the whole quantity."
    return Sheet(
        (
            *name_columns(cuts),
            *setting_columns(cuts, system),
            SheetColumn("quantity", "Qty", [cut.operation.quantity for cut in cuts], 0),
            *(
                SheetColumn(heading, title, jobs.minutes(solved).tolist(), 2, help)
                for (heading, solved), title in zip(times.items(), titles, strict=True)
            ),
            money_column("cost", "Cost", jobs.costs(plan.solved).tolist()),
            SheetColumn("binding", "Held back by", [", ".join(names) for names in plan.binding]),
        )
    )
