import pytest

from core.errors import doubts_among
from core.machines.tables.machines import MACHINES, machines_in

from ...support import table_from


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("Work Centre,Machines\nMill,3\nSaw,1", "Each row is one machine"),
        ("Work Centre,No. of machines\nMill,3", "Each row is one machine"),
        ("Machine,Qty\nMill,1\nSaw,1", ""),
        ("Machine,Tool capacity\nMill,24", ""),
        ("Machine,Hours per day\nMill,16", "under shifts"),
        ("Machine,Efficiency %\nMill,85", "as they are given"),
        ("Machine,Efficiency\nMill,100.0", ""),
        ('Machine,Work Centre\nVF2,"Mill, Drill"', 'several seem given for "VF2"'),
        ("Work Centre,Machine\nMill,VF2\n,VF4", 'its own: "VF4"'),
        ("Machine,Work Centre\nVF2,Mill\nVF4,Mill.\nVF6,mill", '"mill", "Mill."'),
        ("Machine,Work Centre\nVF2,Mill\nSaw,", ""),
    ],
)
def test_capacity_that_the_plan_would_not_see_is_warned_of(content, doubt):
    _, notes = machines_in(table_from(content, MACHINES))
    assert [doubt in each for each in doubts_among(notes)] == [True] * bool(doubt)
