"""Fitting an order book's other tables to one that was just uploaded."""

from collections.abc import Mapping

from ...tables.samples import is_sample, sample_table
from ...tables.table import Layout, Table
from .book import with_missing_parts
from .layouts import CUTTERS, ORDERS, PARTS


def make_room(tables: Mapping[Layout, Table], uploaded: Layout) -> Mapping[Layout, Table]:
    parts = with_missing_parts(tables[PARTS], tables[ORDERS])
    cutters = _cutters_for(tables) if uploaded is ORDERS else tables[CUTTERS]
    return {**tables, PARTS: parts, CUTTERS: cutters}


def _cutters_for(tables: Mapping[Layout, Table]) -> Table:
    """Without cutters of their own, users get the sample's only if their orders name one."""
    cutters, sample = tables[CUTTERS], sample_table(CUTTERS)
    if cutters.rows and not is_sample(cutters):
        return cutters
    named = {
        row.values.get("cutter", "").casefold()
        for row in (*tables[ORDERS].rows, *tables[PARTS].rows)
    }
    if any(row.values["cutter"].casefold() in named for row in sample.rows):
        return cutters if cutters.rows else sample
    return Table(CUTTERS)
