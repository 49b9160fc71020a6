import pytest

from core.errors import doubts_among
from core.shop.tables.layouts import PARTS
from core.shop.tables.quotable import order_of, quotable, starts_part_way
from core.shop.tables.routings import ROUTINGS
from core.shop.tables.tooling import CUTS, CUTTERS

from ...support import book_from, table_from

ORDER = "order,part,quantity,due_min,step,work_centre,run_min\nA,P,5,90,20,L,9\nA,P,5,90,30,M,4\n"
TOOLS = "cutter,edge_cost\nT,10\nM6 tap,10\nTap drill 5.0,10\n"


@pytest.mark.parametrize(
    ("step", "cuts", "doubted"),
    [
        ("30", [(), (0,)], False),
        ("10", [(), ()], False),
        ("1", [(), ()], True),
        ("40", [(), ()], True),
    ],
)
def test_a_cut_goes_to_the_step_under_op(step, cuts, doubted):
    book = book_from(ORDER, cutters=TOOLS, cuts=f"Part,Op,Tool,Cut min,RPM\nP,{step},T,1,900")
    assert [each.cuts for each in book.orders[0].steps] == cuts
    assert any("not in the routing" in each for each in doubts_among(book.notes)) == doubted


def test_a_tap_is_fixed_unless_it_is_marked_otherwise():
    rows = "P,M6 tap,1,500,\nP,M6 tap,1,500,no\nP,Tap drill 5.0,1,900,\nP,T,1,900,yes"
    book = book_from(ORDER, cutters=TOOLS, cuts=f"part,cutter,cut_min,current_rpm,fixed\n{rows}")
    assert [cut.fixed for cut in book.orders[0].cuts] == [True, False, False, True]


def test_any_part_with_a_routing_can_be_quoted_and_with_its_fullest():
    routings = "part,step,work_centre,run_min\nNew,10,L,3\nNew,20,M,2\nP,10,L,1"
    book = book_from(f"{ORDER}B,P,5,900,30,M,4", routings=routings)
    tables = {each: table_from(None, each) for each in (PARTS, CUTTERS, CUTS)}
    tables[ROUTINGS] = table_from(routings, ROUTINGS)
    found = quotable(book, tables[ROUTINGS])
    assert {name: order and order.name for name, order in found.items()} == {"P": "A", "New": None}
    assert [starts_part_way(order, book) for order in book.orders] == [False, True]
    steps = order_of("New", 7, tables).steps
    assert [(each.quantity, each.places[0].run_min) for each in steps] == [(7, 3), (7, 2)]


@pytest.mark.parametrize(
    ("part", "doubted"), [("BR 220", True), ("br-220", False), ("BR-22", False)]
)
def test_cuts_for_a_part_that_is_spelt_otherwise_are_not_quietly_left_out(part, doubted):
    cuts = f"part,cutter,cut_min,current_rpm\n{part},T,1,900"
    book = book_from(ORDER.replace(",P,", ",BR-220,"), cutters=TOOLS, cuts=cuts)
    assert any("spelt otherwise" in each for each in doubts_among(book.notes)) == doubted
