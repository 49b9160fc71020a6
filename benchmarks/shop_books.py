"""Made-up job shops with shifts, families and speeds, written as the files that a shop has."""

from datetime import date, datetime, timedelta
from pathlib import Path

import numpy as np

START = datetime(2027, 1, 4, 8)
_TWO_SHIFTS = '"mon-thu 06:00-22:00, fri 06:00-14:00"'
_MINUTES_A_STEP = 215
_CLOCK_A_MINUTE = 4.2


def write_shop(folder: Path, steps: int, seed: int, centres: int = 0) -> dict[str, Path]:
    """Half of the steps have cuts, and due dates are tight."""
    random = np.random.default_rng(seed)
    centres = centres or max(5, int(steps**0.5 / 3.5))
    machines, hours = ["machine,work_centre,rate_per_h,shifts"], np.zeros(centres)
    for centre in range(centres):
        long = random.random() < 0.3
        for number in range(random.integers(1, 4)):
            rate = random.integers(60, 120)
            machines.append(f"M{centre}-{number},C{centre},{rate},{_TWO_SHIFTS * long}")
            hours[centre] += 72 if long else 40
    shares = hours * random.uniform(0.6, 1, centres)
    days = 7 * steps * _MINUTES_A_STEP / 60 / hours.sum()
    orders = ["order,part,quantity,due,release,priority"]
    routings = ["part,step,work_centre,setup_min,run_min,family,wait_days"]
    cuts = ["part,step,cutter,cut_min,current_rpm,life_min"]
    while len(routings) <= steps:
        part, quantity, own_min = f"P{len(orders)}", random.integers(10, 60), 0.0
        for step in range(1, 1 + min(int(random.integers(3, 8)), steps + 1 - len(routings))):
            run, setup = random.lognormal(4.8, 0.7) / quantity, random.integers(15, 90)
            family = f"F{random.integers(6)}" * (random.random() < 0.6)
            centre, wait = (
                random.choice(centres, p=shares / shares.sum()),
                2 * (random.random() < 0.05),
            )
            routings.append(f"{part},{step},C{centre},{setup},{run:.3f},{family},{wait}")
            for cutter in random.choice(12, 2, replace=False) if random.random() < 0.5 else ():
                cuts.append(
                    f"{part},{step},T{cutter},{0.35 * run:.3f},3000,{random.integers(40, 150)}"
                )
            own_min += _CLOCK_A_MINUTE * (run * quantity + setup) + 2000 * wait
        spare = random.uniform(0, 0.75 * days)
        release = _day(0.3 * spare * random.random()) if random.random() < 0.3 else ""
        priority = random.choice(["", "high", "urgent"], p=[0.6, 0.2, 0.2])
        due = _day(0.7 * own_min / 1440 + spare)
        orders.append(f"J{len(orders)},{part},{quantity},{due},{release},{priority}")
    cutters = ["cutter,edge_cost", *(f"T{n},{random.integers(10, 60)}" for n in range(12))]
    tables = {
        "orders": orders,
        "routings": routings,
        "cuts": cuts,
        "cutters": cutters,
        "machines": machines,
    }
    return _written(folder, tables)


def with_people_and_assemblies(files: dict[str, Path]) -> dict[str, Path]:
    """Every three centres share two setters and three operators. A tenth of orders are sub-jobs."""
    machines, orders = (files[e].read_text("utf-8").split("\n") for e in ("machines", "orders"))
    centres = [*dict.fromkeys(each.split(",")[1] for each in machines[1:])]
    people = ["person,work_centres,does,count"]
    for first in range(0, len(centres), 3):
        own = "|".join(centres[first : first + 3])
        people += f"Setter {first},{own},set-up,2", f"Operator {first},{own},run,3"
    parents = ["parent", *(f"J{n - 1}" * (n % 10 == 0) for n in range(1, len(orders)))]
    tables = {
        "people": people,
        "machines": [f"{machines[0]},attended_pct", *(f"{each},50" for each in machines[1:])],
        "orders": [f"{row},{parent}" for row, parent in zip(orders, parents, strict=True)],
    }
    return files | _written(files["orders"].parent, tables)


def _written(folder: Path, tables: dict[str, list[str]]) -> dict[str, Path]:
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(rows), "utf-8")
    return {name: folder / f"{name}.csv" for name in tables}


def _day(days: float) -> date:
    return (START + timedelta(days)).date()
