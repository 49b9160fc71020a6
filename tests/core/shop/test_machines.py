import pytest

from core.errors import InputError, doubts_among
from core.shop.tables.machines import MACHINES, machines_in

from ...support import table_from


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("Work Centre,Machines\nMill,3\nSaw,1", "read as how many"),
        ("Work Centre,Capacity\nMill,3", "name it machine_count"),
        ("Work Centre,No. of machines\nMill,3", ""),
        ("Machine,Qty\nMill,1\nSaw,1", ""),
        ("Machine,Tool capacity\nMill,24", ""),
        ("Machine,Hours per day\nMill,16", "under shifts"),
        ("Machine,Efficiency %\nMill,85", "as they are given"),
        ("Machine,Efficiency\nMill,100.0", ""),
        ("Work Centre,Machine\nMill,VF2\n,VF4", 'its own: "VF4"'),
        ("Machine,Work Centre\nVF2,Mill\nVF4,Mill.\nVF6,mill", '"mill", "Mill."'),
        ("Machine,Work Centre\nVF2,Mill\nSaw,", ""),
    ],
)
def test_capacity_that_the_plan_would_not_see_is_warned_of(content, doubt):
    _, notes = machines_in(table_from(content, MACHINES))
    assert [doubt in each for each in doubts_among(notes)] == [True] * bool(doubt)


@pytest.mark.parametrize("heading", ["machine_count", "No. of machines", "Qty", "Machines"])
def test_a_count_makes_numbered_machines_that_are_alike(heading):
    content = f"Work Centre,{heading},rate_per_min\nMill,2,3\nSaw,,1"
    machines, _ = machines_in(table_from(content, MACHINES))
    assert [(m.name, m.centre, m.rate_per_min) for m in machines] == [
        ("Mill #1", "Mill", 3),
        ("Mill #2", "Mill", 3),
        ("Saw", "Saw", 1),
    ]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("Mill,2\nmill #2,1", "has a row of its own"),
        ("Mill,101", "too large"),
        ("Mill,0", "too small"),
        ("\n".join(f"M{n},50" for n in range(11)), "more than 500 machines"),
    ],
)
def test_a_count_that_cannot_be_meant_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        machines_in(table_from(f"machine,machine_count\n{rows}", MACHINES))


@pytest.mark.parametrize(("heading", "kw"), [("HP", 22.371), ("kW", 30), ("Motor (kW)", 30)])
def test_a_unit_of_power_is_enough_for_a_heading(heading, kw):
    (machine,), _ = machines_in(table_from(f"Machine,{heading}\nVF2,30", MACHINES))
    assert machine.power_kw == pytest.approx(kw, abs=0.001)
