"""Reading a shop from its files, for a command or for Python."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...errors import InputError, doubts_among
from ...tables.reader import conventions_from, read_file
from ...tables.table import Layout, Table
from ..book import Book
from ..machine import Machine
from .book import LAYOUTS, assemble_shop
from .layouts import ORDERS
from .machines import MACHINES, machines_in
from .proof import proved, without_unused_faults


def read_book(
    orders: str | Path,
    *,
    parts: str | Path | None = None,
    cutters: str | Path | None = None,
    cuts: str | Path | None = None,
    routings: str | Path | None = None,
    machines: str | Path | None = None,
    people: str | Path | None = None,
    deliveries: str | Path | None = None,
    actuals: str | Path | None = None,
    **reading: Any,
) -> Book:
    """Raises InputError with every fault of the files, and every question that they raise."""
    paths = {"orders": orders, "parts": parts, "cutters": cutters, "cuts": cuts}
    paths |= {"routings": routings, "machines": machines, "people": people}
    return read_shop(paths | {"deliveries": deliveries, "actuals": actuals}, **reading)


def read_shop(paths: Mapping[str, str | Path | None], **reading: Any) -> Book:
    return shop_in(read_tables(paths, **reading))


def read_tables(paths: Mapping[str, str | Path | None], **reading: Any) -> dict[Layout, Table]:
    """`paths` are by the tables' names."""
    given = conventions_from(**reading)
    return {
        each: Table(each)
        if (path := paths.get(each.name)) is None
        else read_file(path, each, given)
        for each in LAYOUTS
    }


def shop_in(tables: Mapping[Layout, Table]) -> Book:
    try:
        book = assemble_shop(tables)
    except InputError:
        book = assemble_shop(without_unused_faults(tables))
    if faults := proved(tables[ORDERS], book).faults:
        raise InputError(faults)
    return book


def read_machines(path: str | Path, **reading: Any) -> tuple[Machine, ...]:
    """Raises InputError with every fault of the file, and warns of what can change a result."""
    machines, notes = machines_in(read_file(path, MACHINES, conventions_from(**reading)))
    for doubt in doubts_among(notes):
        warnings.warn(doubt, stacklevel=2)
    return machines
