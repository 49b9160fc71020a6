"""The right result of each file in tests/data/erp, for the command and for the page."""

from dataclasses import dataclass, field

from tests.support import DATA, SAMPLES

FOLDER = DATA / "erp"
SHOP14 = SAMPLES / "shop14"


@dataclass
class Case:
    steps: str
    """Each order's name, and its open steps as `machine minutes`. `-` is outside work."""
    others: dict[str, str] = field(default_factory=dict)
    flags: tuple[str, ...] = ()
    answer: str = ""
    """The two ways to answer the one question that it raises."""
    orders: str = ""
    """The file, where that is not the case's name."""

    @property
    def expected(self):
        return sorted(self.steps.split("; "))


def described(orders):
    """From each order's name and its steps' machines and minutes."""

    def words(steps):
        return ", ".join(f"{on} {minutes:.0f}" if on else "-" for on, minutes in steps)

    return sorted(f"{name}: {words(steps)}" for name, steps in orders)


def _with_machines(name, steps):
    return Case(steps, {"machines": name}, orders="four_centres")


CASES = {
    "notimes_orders": Case("A1: SAW 660, MILL 3720", {"routings": "notimes_routing"}),
    "jobboss_wc_vendor": Case("J100: SAW 75, LATHE 480, -"),
    "optime_orders": Case("WO-1: VMC 6; WO-2: VMC 3000", {"routings": "optime_routing"}),
    "erpnext_orders": Case("WO-1: Lathe 600, Mill 300", {"routings": "erpnext_bom"}),
    "odoo": Case(
        "WO-1: LATHE 600, MILL 300", {"routings": "odoo_operations"}, orders="erpnext_orders"
    ),
    "percycle_orders": Case("WO-71: VMC 300", {"routings": "percycle_routing"}),
    "epicor_basis": Case("J100: SAW 240, LATHE 600"),
    "sap_base_quantity": Case("1000123: SAW 300, LATHE 1000"),
    "fixed_time": Case("H1: VMC 200, Oven 90"),
    "epicor_oh": Case("J100: SAW 120, LATHE 600"),
    "rival_order_seq": Case("5100-1-1: Saw 30, Lathe 300, Mill 240; STK-77: Saw 30, Lathe 240"),
    "rival_resource": Case("J1: VMC 2 300; J2: VMC 2 300", {"machines": "rival_machines"}),
    "epicor_runqty": Case("J100: ASSY 500; J100 asm 1: LATHE 840, MILL 600"),
    "split_lot": Case("WO-73: Lathe 1 80, Lathe 2 60, Drill 35"),
    "two_lots": Case("J100/1: Lathe 1 110, Mill 1 70; J100/2: Lathe 2 2030, Mill 2 1030"),
    "same_step_number": Case("J100: Saw 110, Mill 1660, Deburr 100, Inspect 40"),
    "labour_rows": Case("J300: Lathe 240, Mill 60"),
    "old_revision_orders": Case("W5: VMC 270", {"routings": "old_revision_routing"}),
    "no_work_centre": Case(
        "J310: Saw 30, Small lathe 180; J311: Small lathe 120",
        flags=("--column", "work_centre=Operation Description"),
        answer="Operation Description",
    ),
    "business_central": Case("101001: 100 630, 210 230"),
    "move_queue": Case("M1: Lathe 40, VMC 70"),
    "hours_booked": Case("J1: Mill 120; J2: Mill 150"),
    "eff_orders": Case("J1: VMC 1 3433", {"machines": "eff_machines"}),
    "waiting_for_material": Case(
        "READY: Mill 390", flags=("--answer", "status Waiting for material=held"), answer="held"
    ),
    "outside_without_days": Case(
        "J1: Lathe 230, -, Grinder 230", flags=("--answer", "days Heat treat=4"), answer="4"
    ),
    "struck": Case("REAL: Mill 462", flags=("--skip-hidden",), answer="leave"),
    "sap_cnf": Case("1000124: SAW 100"),
    "jobboss_template": Case("J100: SAW 120"),
    "down_date": _with_machines("machines_down_date", "A: WC0 60; B: WC1 60; C: WC2 60; D: WC3 60"),
    "one_down": _with_machines("machines_only_one_down", "B: M1 60; C: M2 60; D: M3 60"),
    "prices": Case(
        "A: WC0 60; B: WC1 60; C: WC2 60; D: WC3 60",
        {"cutters": "prices_on_request"},
        orders="four_centres",
    ),
}


def files_of(name):
    names = {"orders": CASES[name].orders or name, **CASES[name].others}
    return {table: next(FOLDER.glob(f"{stem}.*")) for table, stem in names.items()}
