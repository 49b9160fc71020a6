import pytest

pytestmark = pytest.mark.slow


@pytest.fixture
def full_day(shop):
    """One mill, whose Monday is taken by an order that is due then."""
    return shop.has(
        orders="A,Lid,70,2027-01-04,10,Mill,60,6,,", machines="machine,rate_per_min\nMill,1"
    )


def quote(shop, *flags, part="lid"):
    return shop.json("--part", part, "--quantity", 10, *flags, name="quote")


@pytest.mark.parametrize("part", ["lid", "A"])
def test_the_earliest_date_harms_nobody(full_day, part):
    result = quote(full_day, part=part)
    first = result["earliest"]
    assert (first["end"], first["safe_end"]) == ("2027-01-05T10:00:00",) * 2
    assert (first["added_cost"], first["made_later"], result["requested"]) == (120, [], None)
    assert [(e["step"], e["minutes"]) for e in first["steps"]] == [("10", 120)]
    assert quote(full_day.by_default())["earliest"]["safe_end"] > first["end"]


def test_a_requested_date_names_who_suffers_and_counts_their_lateness(full_day):
    offer = quote(full_day, "--due", "2027-01-04")["requested"]
    assert (offer["end"], offer["late"]) == ("2027-01-04T10:00:00", False)
    assert offer["made_later"] == ["A"]
    assert offer["added_cost"] == pytest.approx(120 + 500 * 10 / 24)
    flags = "--part", "Lid", "--quantity", 10, "--due"
    assert 'Made late, or later: "A".' in full_day.text(*flags, "2027-01-04", name="quote")
    assert "cannot be met" in full_day.text(*flags, "2027-01-04T09:00", name="quote")


def test_a_part_that_is_not_on_order_is_quoted_from_its_routing(full_day):
    full_day.has(routings="part,step,work_centre,setup_min,run_min\nCap,10,Mill,30,3")
    assert quote(full_day, part="cap")["earliest"]["end"] == "2027-01-05T09:00:00"


@pytest.mark.parametrize(
    ("part", "quantity", "said"),
    [
        ("Lod", 5, 'No table describes a part "Lod". Choose from "Lid".'),
        ("Lid", 0, "quantity is 0"),
    ],
)
def test_a_bad_new_order_is_a_fault(full_day, part, quantity, said):
    assert said in full_day.fault("--part", part, "--quantity", quantity, name="quote")


def test_a_finished_sub_job_is_in_the_quote(shop):
    head = "order,quantity,due,parent,step,work_centre,setup_min,run_min,status"
    rows = "T,5,2027-01-06,,10,Bench,0,10,\nS,5,,T,10,Mill,300,100,finished"
    shop.files["orders"].write_text(f"{head}\n{rows}")
    assert [e["minutes"] for e in quote(shop, part="T")["earliest"]["steps"]] == [1300, 100]


def test_typed_steps_wait_for_their_material(full_day):
    flags = "--step", "mill,30,3", "--step", "outside,2", "--material", "2027-01-07"
    result = quote(full_day, *flags, part="Cap")
    assert (result["promise"], result["earliest"]["end"]) == ("2027-01-11", "2027-01-11T09:00:00")
    flags = "--part", "Cap", "--quantity", 5, "--step", "Mlil,30,3"
    assert 'no work centre "Mlil". Choose from "Mill"' in full_day.fault(*flags, name="quote")
