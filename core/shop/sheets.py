"""Estimate against actual, as tables."""

from ..exports.sheet import Sheet, SheetColumn
from .tickets import KINDS, Findings, Kind, Ticket, furthest_off, minutes_of

WORDS: dict[Kind, str] = {"setup": "Set-up", "run": "Run"}


def centre_hours(findings: Findings, kind: Kind) -> dict[str, tuple[float, float]]:
    """By work centre, the busiest first: the estimated and the actual hours."""
    groups = {each.work_centre: list[Ticket]() for each in findings.estimates[1:]}
    for each in findings.used:
        groups[each.work_centre].append(each)
    busiest = sorted(groups, key=lambda centre: -minutes_of(groups[centre])[0])
    found = {name: minutes_of([e for e in groups[name] if e.kind == kind]) for name in busiest}
    return {name: (estimate / 60, actual / 60) for name, (estimate, actual) in found.items()}


def centres_sheet(findings: Findings) -> Sheet:
    hours = {kind: centre_hours(findings, kind) for kind in KINDS}
    named = {each.work_centre: each for each in findings.estimates}
    rows = [named[centre] for centre in hours["run"]]
    columns = [
        SheetColumn("work_centre", "Work centre", [each.work_centre for each in rows]),
        SheetColumn("tickets", "Tickets", [each.tickets for each in rows], 0),
    ]
    help = "The plan multiplies estimates by this. With few tickets it is near the whole shop's."
    for kind in KINDS:
        word, pairs = WORDS[kind], hours[kind].values()
        factors = [getattr(each, f"{kind}_factor") for each in rows]
        columns += [
            SheetColumn(f"est_{kind}_h", f"{word} estimate (h)", [e or None for e, _ in pairs], 1),
            SheetColumn(f"{kind}_h", f"{word} actual (h)", [a or None for _, a in pairs], 1),
            SheetColumn(f"{kind}_factor", f"{word} factor", factors, 2, help),
        ]
    scatters, help = [100 * each.scatter for each in rows], "Of one step's time, around its factor."
    return Sheet((*columns, SheetColumn("scatter_pct", "Scatter (%)", scatters, 0, help)))


def standards_sheet(findings: Findings) -> Sheet:
    rows = furthest_off(findings)
    firsts, over = [e.first for e in rows], [(e.actual_min - e.estimate_min) / 60 for e in rows]
    ratios = [each.actual_min / each.estimate_min for each in rows]
    return Sheet(
        (
            SheetColumn("part", "Part", [each.part for each in firsts]),
            SheetColumn("step", "Step", [each.step for each in firsts]),
            SheetColumn("work_centre", "Work centre", [each.work_centre for each in firsts]),
            SheetColumn("kind", "Time of", [WORDS[each.kind] for each in firsts]),
            SheetColumn("tickets", "Tickets", [each.tickets for each in rows], 0),
            SheetColumn("estimate_h", "Estimate (h)", [e.estimate_min / 60 for e in rows], 1),
            SheetColumn("actual_h", "Actual (h)", [e.actual_min / 60 for e in rows], 1),
            SheetColumn("over_h", "Over (h)", over, 1, "Below 0, it took less than its estimate."),
            SheetColumn("ratio", "Actual ÷ estimate", ratios, 2),
        )
    )
