"""The calls that release 2 added. Each schedule is proved best, so any search finds its cost."""

_SHOP = (
    "inputs_2/orders.csv --cuts inputs_2/cuts.csv --cutters inputs_2/cutters.csv "
    "--routings inputs_2/routings.csv"
)
_CUTS = "../data/cuts/orders.csv --cuts ../data/cuts/cuts.csv --cutters ../data/cuts/cutters.csv"
_START = "--start 2027-01-04T08:00"
_LATHE = "inputs_2/operations.csv --tools inputs_2/tools.csv --rate 1.25 --power-kw 11"

COMMANDS = (
    f"speeds {_SHOP}",
    f"speeds {_SHOP} --machines inputs_2/machines.csv --max-rpm 8100 --makespan-min 6200",
    f"speeds {_CUTS} --wear shared --wear-risk 0.1 --max-change 0.3 --power-kw 15",
    f"schedule {_CUTS} {_START} --late-policy fewest",
    "program inputs_2/programs",
    "program inputs_2/programs --routings inputs_2/routings.csv --cutters inputs_2/cutters.csv "
    "--measured bearing_cap_op20.nc=3.4",
    f"frontier {_LATHE} --max-rpm 4000 --control fanuc",
    f"allocate {_LATHE} --batch 50",
    "line inputs_2/stations.csv --parts 300 --replications 3 --full-cost",
    "fit-life ../data/cases/life_grades.csv",
)
SCHEDULES = tuple(
    f"schedule ../data/routings/{name}.csv {_START} --late-cost 300 --work 5"
    for name in ("clean", "epicor", "jobboss", "odoo")
)


def without_sequence(answer):
    """Plans of one cost may differ in their order."""
    fields = answer["json"]
    return {
        **{key: fields[key] for key in ("status", "cost", "late_cost", "late_count")},
        "keys": dict.fromkeys([*fields, *fields["orders"][0], *fields["steps"][0]], True),
        "orders": sorted([e["order"], e["quantity"], e["due"]] for e in fields["orders"]),
        "steps": sorted(
            [e["order"], e["step"], e["machine"], e["minutes"]] for e in fields["steps"]
        ),
    }
