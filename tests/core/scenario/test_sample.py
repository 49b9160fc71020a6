"""The sample shop shows every rule, and gives way to a user's own."""

from dataclasses import replace

import pytest

from core.scenario.document import from_json
from core.scenario.packing import unpacked
from core.scenario.planning import shop_of
from core.scenario.scenario import sample_scenario
from core.schedule.analysis.lights_out import short_edges
from core.schedule.analysis.reasons import reasons
from core.schedule.problem import Problem
from core.schedule.search.parameters import Effort
from core.schedule.solve import solve
from core.shop.settings import BOOK
from core.shop.tables.deliveries import DELIVERIES
from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES
from core.shop.tables.people import PEOPLE
from core.tables.samples import edited_name, sample_table
from core.tables.writer import table_to_csv
from tests.support import DATA, ROOT, table_from

RELEASE = ROOT / "tests" / "release"
OWN = {
    ORDERS: "order,quantity,step,work_centre,run_min\nWO-2418,900,10,Milling,2",
    MACHINES: "machine,work_centre\nHaas,Milling\nOkuma,Turning",
}


def template(layout):
    return table_to_csv(sample_table(layout))


def uploading(text, layout, tables=None):
    tables = tables or sample_scenario().tables
    return BOOK.make_room({**tables, layout: table_from(text, layout)}, layout)


def test_a_few_orders_are_late_for_different_reasons_and_one_edge_fails_the_night():
    sample = sample_scenario()
    plan = solve(Problem(*shop_of(sample, None)), Effort(work=5e7))
    assert 2 <= plan.late_count <= 5
    words = " ".join(each.words for each in reasons(plan))
    assert "WO-2417-1, at Heat treater" in words
    assert "setter" in words
    assert {each.tool for each in short_edges(plan)} == {"Parting insert"}


@pytest.mark.parametrize("layout", OWN, ids=lambda each: each.name)
def test_people_and_deliveries_go_for_own_tables_but_stay_for_the_template(layout):
    book = BOOK.assemble(uploading(OWN[layout], layout))
    assert not book.people
    assert [order.name for order in book.orders].count("WO-2418") == 1
    book = BOOK.assemble(uploading(template(layout), layout))
    assert (book.people, len(book.orders)) == (sample_scenario()[BOOK].people, 22)


def test_the_orders_template_brings_no_people_to_own_machines():
    own = uploading(OWN[MACHINES], MACHINES)
    assert not uploading(template(ORDERS), ORDERS, own)[PEOPLE].rows
    own = uploading(OWN[ORDERS], ORDERS)
    assert uploading(template(ORDERS), ORDERS, own)[PEOPLE] == sample_table(PEOPLE)


def test_of_edited_deliveries_only_the_added_rows_stay():
    edited = table_from(template(DELIVERIES) + b"Mine,5,2027-02-01\r\n", DELIVERIES)
    edited = replace(edited, file=edited_name(sample_table(DELIVERIES)))
    after = uploading(OWN[ORDERS], ORDERS, {**sample_scenario().tables, DELIVERIES: edited})
    assert [row.values["order"] for row in after[DELIVERIES].rows] == ["Mine"]


def test_what_earlier_releases_stored_gets_no_people_and_no_deliveries():
    files = [
        DATA / "scenario_v1.json",
        *RELEASE.glob("*/*_v1.json"),
        *RELEASE.glob("stored_2/*.json"),
    ]
    snapshots = [from_json(file.read_bytes(), file.name) for file in files]
    snapshots.append(unpacked((RELEASE / "stored_2" / "browser.txt").read_text().strip()).snapshot)
    assert len(snapshots) == 6
    for each in (each for s in snapshots for each in (s.scenario, s.baseline) if each):
        assert each.tables[PEOPLE].rows == each.tables[DELIVERIES].rows == ()
