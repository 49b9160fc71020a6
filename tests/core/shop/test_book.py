import pytest

from core.errors import InputError
from core.shop.cutter import BUILT_IN_CUTTER
from tests.support import book_from

HEAD = (
    "cutter,diameter_mm,teeth,radial_depth_mm,axial_depth_mm,feed_per_tooth_mm,taylor_n,"
    "taylor_c_m_min,edge_cost,change_min,min_speed_m_min,max_speed_m_min,speed_step_m_min,stable_rpm"
)
ONE_ORDER = "order,quantity,volume_mm3\nA,1,100"


def cutters(*speeds):
    rows = (f"C{number},20,2,5,2,0.1,0.3,500,10,2,{each}" for number, each in enumerate(speeds, 1))
    return "\n".join([HEAD, *rows])


def test_volume_and_cutting_time_describe_the_same_cut():
    """2 mm³ a turn: 6000 mm³ takes 3000 turns, which is 1.5 min at 2000 rpm."""
    orders = "order,quantity,volume_mm3,cut_min,current_rpm\nA,1,6000,,\nB,1,,1.5,2000"
    book = book_from(orders, None, cutters("100,200,,"))
    assert [order.revolutions for order in book.orders] == pytest.approx([3000, 3000])


def test_an_order_without_a_cutter_takes_the_only_one_or_the_built_in():
    assert book_from(ONE_ORDER, None, cutters("100,200,,")).orders[0].cutter.name == "C1"
    book = book_from(ONE_ORDER, None, cutters("100,200,,", "100,200,,"))
    assert book.orders[0].cutter == BUILT_IN_CUTTER
    assert "built-in" in book.notes[0]


def test_a_part_fills_in_what_its_order_leaves_blank():
    parts = "part,cut_min,current_rpm,setup_min,cutter\nCap,2,4000,30,Built-in"
    orders = "order,quantity,part,current_rpm,setup_min,volume_mm3\nA,1,cap,5000,0,\nB,1,Cap,,,846"
    first, second = book_from(orders, parts).orders
    assert (first.revolutions, first.current_rpm, first.setup_min) == (8000, 5000, 0)
    assert (second.revolutions, second.setup_min) == pytest.approx((1000, 30))


@pytest.mark.parametrize(
    ("speeds", "rpm"),
    [
        ("100,100.2,,", [1592, 1593, 1594]),
        ("100,125,10,", [1591.55, 1750.70, 1909.86]),
        (",,,5100|4200-4202", [4200, 4201, 4202, 5100]),
        (",300,,5100|4200", [4200]),
    ],
)
def test_candidate_speeds(speeds, rpm):
    cutter = book_from(ONE_ORDER, None, cutters(speeds)).orders[0].cutter
    assert cutter.candidate_rpm == pytest.approx(rpm, abs=0.005)


@pytest.mark.parametrize(
    ("speeds", "message"),
    [
        ("200,100,,", "above the highest"),
        ("100,99999,,", "over 200,000 rpm"),
        ("100,200,0.01,", "under 1 rpm"),
        ("100,200,,9000", "No rpm is left"),
        (",,,4400-4200", "backwards"),
        (",,,fast", "not a list of speeds"),
    ],
)
def test_faults_in_a_cutters_speeds(speeds, message):
    with pytest.raises(InputError, match=f"cutters.csv, row 2.*{message}"):
        book_from(ONE_ORDER, None, cutters(speeds))


def test_unknown_and_repeated_parts_are_named():
    with pytest.raises(InputError) as refusal:
        book_from("order,quantity,part\nA,1,Lid", "part,volume_mm3\nCap,1\nCAP,2")
    places = [(fault.file, fault.row, fault.value) for fault in refusal.value.faults]
    assert places == [("orders.csv", 2, "Lid"), ("parts.csv", 3, "CAP")]


def test_everything_assumed_is_noted():
    header = "order,quantity,volume_mm3,cut_min,current_rpm,setpu_min"
    orders = f"{header}\nA,1,100,2,4000,5\nA,2,100,,,5\nTotal,3,200,,,"
    notes = " ".join(book_from(orders, answers={"column setpu_min": "ignore"}).notes)
    for expected in ('"setpu_min"', "a total: row 4", "not the volume", 'repeat: "A"'):
        assert expected in notes


def test_a_cutter_without_speeds_cannot_time_a_volume():
    with pytest.raises(InputError, match="the cutter's lowest and highest speed"):
        book_from(ONE_ORDER, None, cutters(",,,"))
