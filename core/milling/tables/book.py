"""From the orders, parts and cutters tables to an order book."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ...errors import Fault, quoted, some_of
from ...tables.reader import read_file
from ...tables.table import Conventions, Row, Table, named_rows, notes_or_raise
from ..book import Book, Order
from ..cutter import BUILT_IN_CUTTER, Cutter
from .cutters import cutters_in
from .layouts import CUTTERS, ORDERS, PARTS

_CUT = {"cut_min", "volume_mm3"}
_COPIED = ("current_rpm", "setup_min", "handling_min", "part", "customer", "due", "due_min")
_BUILT_IN = BUILT_IN_CUTTER.name.casefold()


def read_book(
    orders: str | Path,
    *,
    parts: str | Path | None = None,
    cutters: str | Path | None = None,
    **reading: Any,
) -> Book:
    """Raises InputError with every fault of the three files."""
    conventions = Conventions(**reading)
    return assemble_book(
        read_file(orders, ORDERS, conventions),
        Table(PARTS) if parts is None else read_file(parts, PARTS, conventions),
        Table(CUTTERS) if cutters is None else read_file(cutters, CUTTERS, conventions),
    )


def assemble_book(orders: Table, parts: Table, cutters: Table) -> Book:
    assembly = _Assembly(orders, parts, cutters)
    made = assembly.orders_made()
    if not orders.rows and not orders.faults:
        assembly.faults.append(
            Fault(
                "There are no orders.",
                " ".join(["Add at least one open order.", *orders.notes]),
                orders.file,
            )
        )
    notes = notes_or_raise((orders, parts, cutters), assembly.faults)
    return Book(tuple(made), (*notes, *assembly.notes(made)), orders.file)


@dataclass
class _Assembly:
    orders: Table
    parts: Table
    cutters: Table
    faults: list[Fault] = field(default_factory=list)
    assumed: Counter[str] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        self._cutters = cutters_in(self.cutters, self.faults)
        self._own_cutters = [c for name, c in self._cutters.items() if name != _BUILT_IN]
        self._parts = named_rows(self.parts, "part", self.faults)

    def orders_made(self) -> list[Order]:
        for row in self.parts.rows:
            self._check_cutter(self.parts, row)
            self._check_cut(self.parts, row, dict(row.values))
        return [order for row in self.orders.rows if (order := self._order(row))]

    def notes(self, made: list[Order]) -> Iterator[str]:
        for assumption, count in self.assumed.items():
            yield f"{count:,} of {len(made):,} orders: {assumption}"
        repeated = [name for name, count in Counter(o.name for o in made).items() if count > 1]
        if repeated:
            names = some_of([*map(quoted, repeated)])
            yield f"Each line is planned as its own order, though names repeat: {names}."

    def _order(self, row: Row) -> Order | None:
        part = _part_of(row, self._parts)
        values = _merged(row, part) if part and part.sound and row.sound else dict(row.values)
        found = len(self.faults)
        self._check_cutter(self.orders, row)
        # A fault in the part is reported there, not again for each of its orders.
        if _CUT & row.values.keys() or not (part or self.parts.faults):
            self._check_cut(self.orders, row, values)
        if "due" in values and "due_min" in values:
            remedy = "Keep either the date or the minutes."
            self.faults.append(self.orders.fault(row, "due_min", "It has a date too.", remedy))
        cutter = self._cutter(values.get("cutter"))
        if not row.sound or cutter is None or len(self.faults) > found:
            return None
        if "cut_min" in values and "current_rpm" in values:
            revolutions = values["cut_min"] * values["current_rpm"]
            if "volume_mm3" in values:
                self.assumed["the cutting time is used, not the volume that is also given."] += 1
        elif "volume_mm3" in values:
            revolutions = values["volume_mm3"] / cutter.removal_mm3_rev
        else:
            return None
        details = {key: values[key] for key in (*_COPIED, "machines") if key in values}
        return Order(
            values["order"], values["quantity"], cutter, revolutions, row=row.number, **details
        )

    def _cutter(self, name: str | None) -> Cutter | None:
        if name is None and len(self._own_cutters) == 1:
            return self._own_cutters[0]
        if name is None:
            self.assumed[
                "no cutter is named, so the built-in one (19.05 mm, 1 tooth) is used."
            ] += 1
        key = _BUILT_IN if name is None else name.casefold()
        return self._cutters.get(key, BUILT_IN_CUTTER if key == _BUILT_IN else None)

    def _check_cutter(self, table: Table, row: Row) -> None:
        name = row.values.get("cutter", _BUILT_IN).casefold()
        unread = self.cutters.faults and not self._cutters
        if name != _BUILT_IN and name not in self._cutters and not unread:
            known = ", ".join(quoted(c.name) for c in self._own_cutters[:8] if c)
            remedy = "Add it to the cutters table" + (f", or use one of {known}." if known else ".")
            self.faults.append(table.fault(row, "cutter", "There is no such cutter.", remedy))

    def _check_cut(self, table: Table, row: Row, values: dict[str, Any]) -> None:
        if not table.header_sound:
            return
        if "cut_min" in values and "current_rpm" not in values:
            remedy = "Give the rpm at which that time was taken."
            self.faults.append(
                table.fault(row, "current_rpm", "The cutting time needs it.", remedy)
            )
        elif not _CUT & values.keys():
            remedy = "Give cut_min with current_rpm, or volume_mm3."
            key = "volume_mm3" if "volume_mm3" in table.headings else "cut_min"
            cause = "The cut is not described."
            if table is self.orders and "part" in values:
                key, cause = "part", "The cut is not described here or in the parts table."
            awaited = PARTS.name if table is self.parts else ""
            self.faults.append(replace(table.fault(row, key, cause, remedy), awaited=awaited))


def with_missing_parts(parts: Table, orders: Table) -> Table:
    """The parts table with an empty row for each part whose cut the orders leave to it."""
    filled = replace(parts, rows=tuple(row for row in parts.rows if row.values.keys() != {"part"}))
    known, missing = named_rows(filled, "part", []), {}
    for row in orders.rows:
        if "part" in row.values and not _CUT & row.values.keys() and not _part_of(row, known):
            missing[row.values["part"].casefold()] = {"part": row.values["part"]}
    first = filled.rows[-1].number + 1 if filled.rows else 2
    added = (Row(number, values) for number, values in enumerate(missing.values(), first))
    return replace(filled, file=parts.file or "Parts", rows=(*filled.rows, *added))


def _part_of(order: Row, parts: dict[str, Row]) -> Row | None:
    """Odoo writes a part as `[code] name`."""
    name = order.values.get("part", "").casefold()
    coded = re.match(r"\[(.+?)\] ", name)
    return parts.get(name) or (parts.get(coded[1]) if coded else None)


def _merged(order: Row, part: Row) -> dict[str, Any]:
    """The order's own cells, and the part's where those are blank."""
    inherited = dict(part.values)
    if _CUT & order.values.keys():
        inherited = {key: value for key, value in inherited.items() if key not in _CUT}
    elif "cut_min" in inherited and "current_rpm" in inherited and "current_rpm" in order.values:
        # The part's time was taken at the part's rpm, not the order's.
        inherited["cut_min"] *= inherited["current_rpm"] / order.values["current_rpm"]
    return {**inherited, **order.values}
