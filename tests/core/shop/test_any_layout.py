"""Random shops, written in many layouts. Each reads back as the same shop, or asks."""

import random
from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta

import pytest

from core.errors import InputError
from core.shop.fleet import steps_of
from core.shop.tables.book import LAYOUTS, assemble_shop
from core.shop.tables.layouts import ORDERS
from core.shop.tables.proof import proved
from core.shop.tables.summary import minutes_of
from core.tables.reader import read_table
from core.tables.table import Table
from core.tables.writer import to_csv

CENTRES = "Saw", "Lathe", "Mill", "Grind", "Deburr", "Inspect"
NAMES = {
    "order": ["Job", "JobHead_JobNum", "Work Order", "Auftrag", "order", "Prod. Order No."],
    "part": ["Part No.", "Item", "JobHead_PartNum", "Artikel"],
    "quantity": ["Qty", "Make_Quantity", "ProdQty", "Menge"],
    "due": ["Due", "Promised_Date", "Liefertermin"],
    "step": ["Op", "Sequence", "OprSeq", "Vorgang"],
    "centre": ["Work Center", "WC_Vendor", "Workstation", "Arbeitsplatz"],
    "days": ["Days Out", "Lead_Days"],
    "done": ["Act_Run_Qty", "Op Qty Completed"],
    "cycle": ["Parts per cycle", "Cavities"],
    "move": ["Move Time (min)"],
}
FOREIGN = "Kenttä", "Mező", "Pole", "Felt", "Alan", "Sütun", "Campo x", "Laukas"
UNITS = {"s": 1 / 60, "min": 1, "h": 60}


@dataclass(frozen=True)
class Step:
    number: int
    centre: str
    setup: float
    run: float
    per_cycle: int
    done: int
    days: int
    move: int

    def minutes(self, quantity):
        left = quantity - self.done
        return (not self.done) * self.setup + -(-left // self.per_cycle) * self.run


def random_shop(draw):
    cycles, begun, outside, moves = (draw.random() < 0.3 for _ in range(4))
    shop = {}
    for number in range(draw.randint(2, 7)):
        quantity, steps = draw.choice([1, 4, 12, 40, 100, 360]), []
        for place in range(1, draw.randint(2, 6)):
            if outside and place > 1 and draw.random() < 0.3:
                steps.append(Step(10 * place, "Acme", 0, 0, 1, 0, draw.randint(1, 6), 0))
                continue
            done = draw.randrange(quantity) if begun and place == 1 else 0
            times = 15 * draw.randint(0, 8), 0.6 * draw.randint(1, 30)
            more = draw.choice([1, 2, 4]) if cycles else 1, done, 0, moves * 30 * draw.randint(0, 3)
            steps.append(Step(10 * place, draw.choice(CENTRES), *times, *more))
        due = date(2027, 1, 4) + timedelta(draw.randrange(60))
        shop[f"J{100 + number}"] = f"P{number}", quantity, due, steps
    return shop


def time_columns(draw, has_cycles):
    """Each heading with its cell, from a step and its order's quantity."""
    unit, word = draw.choice([*UNITS.items()][1:]), draw.choice(["Setup", "Est Setup", "Rüstzeit"])
    columns = {draw.choice([f"{word} ({unit[0]})"] * 4 + [word]): lambda s, q: s.setup / unit[1]}
    name, size = draw.choice([*UNITS.items()])

    def whole(step, quantity):
        return -(-quantity // step.per_cycle) * step.run

    each = [
        {f"Cycle time ({name})": lambda s, q: s.run / size},
        {f"Run ({name})": lambda s, q: s.run / size},
        {"Run": lambda s, q: s.run / size},
        {f"Duration ({name})": lambda s, q: s.run / size},
    ]
    plain = [
        {"Run": lambda s, q: s.run / size, "Run_Method": lambda s, q: f"{name}/Part"},
        {
            "ProdStandard": lambda s, q: s.run / 0.6,
            "StdFormat": lambda s, q: "HP",
            "StdBasis": lambda s, q: "C",
        },
        {"Run hrs/100": lambda s, q: s.run / 0.6},
        {"Run": lambda s, q: s.run and 60 / s.run, "Run_Method": lambda s, q: "Parts/Hr"},
        {"Run": lambda s, q: s.run and 60 / s.run},
        {"Run Hrs": lambda s, q: whole(s, q) / 60},
        {"Est Run Hrs": lambda s, q: whole(s, q) / 60},
        {"Operation Time (min)": whole},
        {"Total Hrs": lambda s, q: (s.setup + whole(s, q)) / 60},
    ]
    columns |= draw.choice(each if has_cycles else each + plain)
    if draw.random() < 0.5:
        columns["Est_Total_Hrs"] = lambda s, q: round((s.setup + whole(s, q)) / 60, 2)
    return columns


def written(shop, draw):
    steps = [step for *_, own in shop.values() for step in own]
    heading = {key: draw.choice(names) for key, names in NAMES.items()}
    times = time_columns(draw, any(step.per_cycle > 1 for step in steps))
    form = draw.choice(["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%d-%b-%Y"])
    joined, rows = draw.choice(["", "", "Employee", "Component"]), []
    for name, (part, quantity, due, own) in shop.items():
        for step in own:
            cells = name, part, quantity, due.strftime(form), step.number, step.centre
            more = step.days, step.done, step.per_cycle, step.move
            row = dict(zip(heading.values(), (*cells, *more), strict=True))
            row |= {title: cell(step, quantity) for title, cell in times.items()}
            for copy in range(draw.randint(1, 3) if joined else 1):
                rows.append(row | ({joined: f"X{copy}"} if joined else {}))
    idle = {
        heading[key]: value for key, value in (("days", 0), ("done", 0), ("cycle", 1), ("move", 0))
    }
    titles = [t for t in rows[0] if t not in idle or any(row[t] != idle[t] for row in rows)]
    draw.shuffle(titles)
    if draw.random() < 0.5:
        draw.shuffle(rows)
    shown = [*titles]
    if draw.random() < 0.3:
        shown[draw.randrange(len(shown))] = draw.choice(FOREIGN)
    return to_csv(shown, ([row[title] for title in titles] for row in rows))


def read_back(data):
    """The shop, or None if it asks."""
    table = read_table(data, "export.csv", ORDERS)
    try:
        book = assemble_shop({each: Table(each) for each in LAYOUTS} | {ORDERS: table})
    except InputError:
        return None
    if proved(table, book).faults:
        return None
    rows = [row.number for row in table.rows] + [
        n for e in table.source.left_out.values() for n in e
    ]
    assert sorted(rows) == [*range(2, data.count(b"\n") + 1)]
    return {
        order.name: (
            order.quantity,
            order.due,
            [
                (s.places[0].work_centre if s.places else "", s.wait_days, s.wait_min)
                for s in steps_of(order)
            ],
            [minutes_of(step) for step in steps_of(order)],
        )
        for order in book.orders
    }


def expected(shop):
    return {
        name: (
            quantity,
            due,
            [("" if s.days else s.centre, s.days, s.move) for s in steps],
            pytest.approx([step.minutes(quantity) for step in steps], abs=0.31),
        )
        for name, (_, quantity, due, steps) in shop.items()
    }


@pytest.mark.parametrize("first", range(0, 1200, 300))
def test_a_shop_reads_back_as_itself_or_asks(first):
    outcomes = Counter()
    for seed in range(first, first + 300):
        shop = random_shop(draw := random.Random(seed))
        found = read_back(data := written(shop, draw))
        assert found is None or found == expected(shop), f"{seed}\n{data.decode()}"
        outcomes[found is None] += 1
    # A reader that always asked would pass the rest.
    assert outcomes[False] > 130
