"""A part's routing as a line."""

from dataclasses import replace

import pytest

from core.line.balance import balance_line
from core.line.tables.layout import STATIONS
from core.line.tables.line import line_in
from core.scenario.document import from_json, to_json
from core.scenario.scenario import Snapshot, assembled, sample_scenario
from core.scenario.shop_line import line_parts, stations_for
from core.shop.settings import BOOK

SAMPLE = sample_scenario()
PARTS = line_parts(SAMPLE[BOOK])


def test_a_steps_cutters_wear_as_they_do_in_the_shop():
    line = line_in(stations_for(SAMPLE, order := PARTS["Bearing cap"]))
    assert [each.name for each in line.stations] == [
        "Bore (10)",
        "Mill and ream (20)",
        "Deburr (30)",
    ]
    bore, mill, _ = line.stations
    assert (bore.kind, bore.fixed_min, mill.cycle_min) == ("fixed", 2.2, 3)
    # The reamer keeps its speed, so its minutes go with the handling.
    assert mill.handling_min == pytest.approx(3 - 1.9 - 0.3)
    for share in (1, 1.15):
        wear = sum(
            (cut.cutter.edge_cost + mill.rate_per_min * cut.cutter.change_min)
            / parts
            * share ** (1 / cut.cutter.taylor_n - 1)
            for cut, parts in zip(order.cuts, (190, 900), strict=False)
        )
        found = balance_line(line).curves.each_at([9, 0.8 + 2.2 / share, 9]).settings
        assert found.wear_cost[1] == pytest.approx(wear, rel=0.005)


def test_no_line_flows_through_outside_work():
    table = stations_for(SAMPLE, PARTS["Sensor bracket"])
    assert len(table.rows) == 2
    assert '"30 Anodise", "40 Inspect"' in " ".join(table.notes)


def test_a_guess_is_named_until_it_is_changed():
    table = stations_for(SAMPLE, PARTS["Bearing cap"])
    (doubt,) = (e for e in line_in(table.with_value(0, "mttr_min", 9.0)).notes if "Guessed" in e)
    assert doubt.endswith('for "Mill and ream (20)", "Deburr (30)".')


@pytest.mark.parametrize("part", PARTS)
def test_every_part_gives_a_line_that_can_be_saved(part):
    table = stations_for(SAMPLE, PARTS[part])
    scenario = assembled(SAMPLE.settings, {**SAMPLE.tables, STATIONS: table}, SAMPLE)
    again = from_json(to_json(Snapshot(scenario)), "saved.json").scenario.tables[STATIONS]
    assert replace(line_in(again), notes=()) == replace(line_in(table), notes=())
