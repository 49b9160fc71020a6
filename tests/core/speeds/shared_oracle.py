"""Shared wear in plain loops over a table's own cells, sharing no arithmetic with the product."""

import itertools
import math

from hypothesis import strategies as st

from tests.support import book_from


def percents(cut, max_change=0.2, max_rpm=math.inf):
    step = 0 if cut["fixed"] else round(100 * max_change)
    tried = [p for p in range(100 - step, 101 + step) if p == 100 or p * cut["load"] <= 10_000]
    return [p for p in tried if p * cut["rpm"] <= 100 * max_rpm] or [100 * max_rpm / cut["rpm"]]


def one_part(cut, cutter, percent, rate):
    """Edges, minutes and cost."""
    share = percent / 100
    life_min = cut["life_parts"] * cut["cut_min"] * share ** (-1 / cutter["n"])
    edges = cut["cut_min"] / share / life_min
    minutes = cut["cut_min"] / share + edges * cutter["change"]
    return edges, minutes, rate * minutes + edges * cutter["price"]


def order_options(shop, order, rate, **limits):
    """Edges by cutter, minutes and cost, for every combination of percents."""
    cuts = shop["parts"][order["part"]]
    for chosen in itertools.product(*(percents(cut, **limits) for cut in cuts)):
        edges, minutes, cost = [0.0] * len(shop["cutters"]), order["setup"], rate * order["setup"]
        for cut, percent in zip(cuts, chosen, strict=True):
            each = one_part(cut, shop["cutters"][cut["cutter"]], percent, rate)
            edges[cut["cutter"]] += order["quantity"] * each[0]
            minutes += order["quantity"] * each[1]
            cost += order["quantity"] * each[2]
        yield chosen, edges, minutes, cost


def every_plan(shop, rate, **limits):
    """Edges by cutter, minutes, cost, and whether all orders of a part run alike."""
    options = [list(order_options(shop, order, rate, **limits)) for order in shop["orders"]]
    for plan in itertools.product(*options):
        chosen, edges, minutes, cost = zip(*plan, strict=True)
        ways = {(order["part"], way) for order, way in zip(shop["orders"], chosen, strict=True)}
        alike = len(ways) == len({part for part, _ in ways})
        yield [sum(each) for each in zip(*edges, strict=True)], sum(minutes), sum(cost), alike


def as_book(shop, stock=(), due_min=()):
    def table(head, rows):
        return "\n".join([head, *(",".join(map(str, row)) for row in rows)])

    orders = (
        (f"O{n}", f"P{o['part']}", o["quantity"], o["setup"], due)
        for n, (o, due) in enumerate(itertools.zip_longest(shop["orders"], due_min, fillvalue=""))
    )
    cutters = (
        (f"C{n}", c["price"], c["change"], c["n"], edges)
        for n, (c, edges) in enumerate(itertools.zip_longest(shop["cutters"], stock, fillvalue=""))
    )
    cuts = (
        (
            f"P{n}",
            f"C{c['cutter']}",
            c["cut_min"],
            c["rpm"],
            c["life_parts"],
            c["load"],
            int(c["fixed"]),
        )
        for n, part in enumerate(shop["parts"])
        for c in part
    )
    return book_from(
        table("order,part,quantity,setup_min,due_min", orders),
        cutters=table("cutter,edge_cost,change_min,taylor_n,stock", cutters),
        cuts=table("part,cutter,cut_min,current_rpm,life_parts,load_pct,fixed", cuts),
    )


def _records(**choices):
    return st.fixed_dictionaries({key: st.sampled_from(each) for key, each in choices.items()})


_CUTTER = _records(price=[30, 5, 90], change=[2, 0, 6], n=[0.25, 0.125, 0.4])
_CUT = _records(
    cutter=[0, 1],
    cut_min=[9, 0.7, 40],
    rpm=[2500, 900, 7900, 9000],
    life_parts=[6, 20, 0.8, 300],
    load=[50, 98, 50, 110],
    fixed=[False] * 5 + [True],
)
small_shops = st.fixed_dictionaries(
    {
        "cutters": st.tuples(_CUTTER, _CUTTER),
        "parts": st.tuples(st.tuples(_CUT, _CUT), st.tuples(_CUT)),
        "orders": st.lists(
            _records(part=[0, 1], quantity=[40, 3, 17], setup=[0, 30]), min_size=1, max_size=2
        ),
    }
)
