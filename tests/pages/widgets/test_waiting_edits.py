"""A slider's change, while an edit of the same table waits."""

from dataclasses import replace

import pytest

from core.line.settings import LINE
from core.line.tables.layout import STATIONS
from core.scenario.scenario import Snapshot, sample_scenario
from core.shop.settings import BOOK
from core.shop.tables.cutters import BUILT_IN_CUTTER, with_values
from core.shop.tables.tooling import CUTS, CUTTERS
from pages.widgets.tables.table_set import TableSet, Upload


def sample(group):
    return TableSet(group, Snapshot(sample_scenario()))


def with_a_fault(table, rows):
    """The last row stands twice."""
    return replace(table, rows=(*rows, replace(rows[-1], number=99)))


def settled(tables, layout):
    assert tables.faults
    table = tables.entered[layout]
    tables.enter(replace(table, rows=tuple(row for row in table.rows if row.number != 99)))
    assert not tables.faults
    return [row.values for row in tables.in_use[layout].rows]


@pytest.mark.parametrize(
    ("kept", "buffers"),
    [
        ((0, 1, 2, 3), [4, 9, 4, 4]),
        ((1, 2, 3), [9, 4, 4]),
        ((2, 3, 1, 0), [4, 4, 9, 4]),
        ((0, 2, 3), [4, 4, 4]),
    ],
)
def test_it_follows_its_row_when_rows_are_moved_or_deleted(kept, buffers):
    tables = sample(LINE)
    table = tables.in_use[STATIONS]
    tables.enter(with_a_fault(table, [table.rows[place] for place in kept]))
    tables.adjust(STATIONS, lambda table: table.with_value(1, "buffer", 9))
    assert [row["buffer"] for row in settled(tables, STATIONS)] == buffers


@pytest.mark.parametrize(("key", "typed"), [("station", "Bore"), ("tool_cost", 1.0)])
def test_another_edit_of_the_same_row_stays(key, typed):
    tables = sample(LINE)
    table = tables.in_use[STATIONS].with_value(1, key, typed)
    tables.enter(with_a_fault(table, table.rows))
    tables.adjust(STATIONS, lambda table: table.with_value(1, "buffer", 9))
    row = settled(tables, STATIONS)[1]
    assert (row[key], row["buffer"]) == (typed, 9)


def test_it_stays_when_the_edit_is_discarded():
    tables = sample(LINE)
    tables.enter(with_a_fault(tables.in_use[STATIONS], tables.in_use[STATIONS].rows))
    tables.adjust(STATIONS, lambda table: table.with_value(1, "buffer", 9))
    tables.go_back()
    assert tables.entered[STATIONS].rows[1].values["buffer"] == 9


def test_a_deleted_cut_does_not_hand_its_change_to_another_of_its_part():
    tables = sample(BOOK)
    cuts = tables.in_use[CUTS]
    fault = cuts.fault(cuts.rows[-1], "cut_min", "It is no number.", "Type one.")
    tables.enter(replace(cuts, rows=cuts.rows[1:], faults=(fault,)))
    waiting = tables.waiting[CUTS]
    tables.adjust(CUTS, lambda table: table.with_value(0, "life_parts", 77))
    assert tables.entered[CUTS].says_the_same(waiting)


def test_a_row_that_a_slider_adds_stays():
    tables = sample(BOOK)
    tables.enter(with_a_fault(tables.in_use[CUTTERS], tables.in_use[CUTTERS].rows))
    tables.adjust(CUTTERS, lambda table: with_values(table, BUILT_IN_CUTTER.name, edge_cost=7.0))
    row = settled(tables, CUTTERS)[-1]
    assert (row["cutter"], row["edge_cost"]) == (BUILT_IN_CUTTER.name, 7.0)


def test_a_slider_mends_the_cell_that_was_at_fault():
    tables = sample(LINE)
    file = b"station,kind,rate_per_h,fixed_min,buffer\nDrill,fixed,60,2,-3\nDry,fixed,9,1,0\n"
    tables.upload(STATIONS, Upload("stations.csv", file))
    tables.enter(tables.checks.pop(STATIONS).table)
    assert tables.faults
    tables.adjust(STATIONS, lambda table: table.with_value(1, "buffer", 9))
    assert [each.buffer for each in tables.problem.stations] == [9, 0]
