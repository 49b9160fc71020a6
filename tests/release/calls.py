"""Calls of the public interface alone, so that they run on the release and on today's code."""

import contextlib
import io
import json
import shlex
from datetime import datetime
from operator import attrgetter
from pathlib import Path

from core import api
from core.cli.main import main

HERE = Path(__file__).parent
_BOOK = "inputs/orders.csv --cutters inputs/cutters.csv"
_TWENTY, _OVERBOOKED = "../data/orders_20.csv", "../data/orders_20_overbooked.csv"
_START = "--start 2027-01-04T08:00"
_LATHE = "inputs/operations.csv --tools inputs/tools.csv --rate 0.5"
_SHORT_RUN = "--parts 300 --replications 3"
_MRR = "mrr --price 13 --volume 1 --max-rate 10 --life-n 0.2 --life-k 16"

COMMANDS = (
    f"speeds {_BOOK}",
    f"speeds {_BOOK} --makespan-min 7200 --rate 1.5 --wear-risk 0.4 --time-limit 20",
    f"speeds {_BOOK} --parts inputs/parts.csv --method greedy",
    f"speeds {_TWENTY} --method m1",
    f"speeds {_TWENTY} --method M1-LP",
    f"speeds {_TWENTY} --method m2 --makespan-min 4300",
    f"speeds {_TWENTY} --makespan-min 3000",
    f"speeds {_TWENTY} --rate 0",
    f"speeds {_TWENTY} --column quantity=",
    "speeds ../data/exports/old_excel.xls --parts ../data/exports/parts.csv",
    *(
        f"schedule ../data/exports/{name} --parts ../data/exports/parts.csv {_START}"
        for name in ("clean.csv", "epicor.csv", "erpnext.txt", "odoo.csv", "sap.csv")
    ),
    f"schedule {_BOOK} {_START}",
    f"schedule {_BOOK} {_START} --days mon-thu,sat --shifts 06:00-14:00,22:00-06:00 "
    "--breaks 10:00-10:15 --holidays 2027-01-06..2027-01-07 --decimal point "
    "--date-order day-first --encoding cp1250",
    f"schedule {_TWENTY} {_START} --makespan-min 4300",
    f"schedule {_OVERBOOKED} {_START}",
    f"schedule {_OVERBOOKED} {_START} --late-policy in-order",
    f"schedule inputs/few_orders.csv {_START} --machines inputs/two_machines.csv",
    *(f"schedule inputs/few_orders.csv {_START} --method m3-{n}" for n in (1, 2, 3)),
    f"frontier {_LATHE} --power-hp 5",
    f"frontier {_LATHE} --power-kw 4 --max-rpm 900 --makespan-min 900 --units inch",
    f"frontier {_LATHE} --power-hp 5 --makespan-min 1",
    f"allocate {_LATHE} --power-hp 5 --batch 30 --explain V11",
    f"allocate {_LATHE} --power-hp 5 --batch 30 --leftover scrap",
    f"allocate {_LATHE} --power-hp 5 --batch 30 --method published",
    f"line {_SHORT_RUN}",
    f"line --stations drilling,turning --buffer 10 --mttf-min 300 --mttr-min 20 {_SHORT_RUN}",
    f"line inputs/stations.csv --method published --seed 7 --mttf-min inf {_SHORT_RUN}",
    f"{_MRR} --operating 1.05 --holding 0.03",
    f"{_MRR} --operating 1.05 --holding 2",
    "fit-life inputs/life_tests.csv",
)


def run_command(call):
    """The exit status, and the JSON without its timing and wording."""
    output = io.StringIO()
    with (
        contextlib.chdir(HERE),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        status = main([*shlex.split(call), "--json"])
    fields = json.loads(output.getvalue() or "{}")
    unpromised = {"solve_seconds": float, "notes": list, "message": str}
    kinds = {
        key: isinstance(fields.pop(key), kind) for key, kind in unpromised.items() if key in fields
    }
    return {"exit": status, "json": fields, "has": kinds}


def _read(thing, names):
    values = {name: attrgetter(name)(thing) for name in names.split()}
    return json.loads(json.dumps(values, default=_plain))


def _plain(value):
    return value.isoformat() if isinstance(value, datetime) else value.item()


_RUN = "order.name rpm parts_per_edge edges minutes cost"
_CUT = "operation.name tool.name speed_m_min feed_mm_rev rpm part_min"


def _book():
    return api.read_book(
        HERE / "inputs/orders.csv",
        parts=HERE / "inputs/parts.csv",
        cutters=str(HERE / "inputs/cutters.csv"),
        decimal="point",
        date_order="day-first",
        encoding="cp1252",
        sheets={},
        columns={"orders": {"quantity": "quantity"}},
    )


def _shop():
    return api.read_turning_shop(
        operations=HERE / "inputs/operations.csv", tools=HERE / "inputs/tools.csv"
    )


def select_speeds():
    plan = api.select_speeds(
        book=_book(),
        rate_per_min=1.8,
        wear_risk=0.45,
        makespan_min=7350,
        method="exact",
        time_limit_s=20,
    )
    runs = [_read(run, _RUN) for run in plan.runs]
    return _read(plan, "status cost bound baseline_cost makespan_min") | {"runs": runs}


def schedule_orders():
    calendar = api.read_calendar(
        start=datetime(2027, 1, 4, 8), days="mon-sat", shifts="7-15", breaks="", holidays=""
    )
    plan = api.schedule_orders(
        book=api.read_book(orders=HERE / "inputs/few_orders.csv"),
        calendar=calendar,
        machines=api.read_machines(path=HERE / "inputs/two_machines.csv"),
        rate_per_min=2,
        wear_risk=0.5,
        makespan_min=None,
        late_policy="fewest",
        method="exact",
        time_limit_s=20,
    )
    jobs = [_read(j, "machine.name start end due late") | _read(j.run, _RUN) for j in plan.jobs]
    return _read(plan, "status cost bound makespan_min late_count") | {"jobs": jobs}


def plan_turning():
    lathe = api.Lathe(rate_per_min=0.5, power_kw=3.7, max_rpm=4000)
    plan = api.plan_turning(shop=_shop(), lathe=lathe, makespan_min=170)
    cuts = [_read(cut, _CUT) for cut in plan.cuts]
    return _read(plan, "cost makespan_min minute_price") | {"cuts": cuts}


def allocate_tools():
    batch = api.Batch(size=30, leftover="scrap", method="exact")
    plan = api.allocate_tools(shop=_shop(), lathe=api.Lathe(0.5, 3.7), batch=batch, time_limit_s=20)
    each = [
        _read(a, "tools_used parts_per_tool cost") | _read(a.cut, _CUT) for a in plan.assignments
    ]
    return _read(plan, "status cost bound unlimited_cost") | {"assignments": each}


def refusals():
    def raised(call):
        try:
            call()
        except (api.InputError, api.NoPlanError, api.SolverError) as error:
            return [kind for kind in api.__all__ if getattr(api, kind) in type(error).__mro__]

    return {
        "no file": raised(lambda: api.read_book(HERE / "none.csv")),
        "no method": raised(lambda: api.select_speeds(_book(), method="other")),
        "no time": raised(lambda: api.select_speeds(_book(), makespan_min=1)),
        "no rate": raised(lambda: api.plan_turning(_shop(), api.Lathe(0, 4))),
    }


FUNCTIONS = select_speeds, schedule_orders, plan_turning, allocate_tools, refusals
