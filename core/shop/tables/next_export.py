"""A correction holds in the next export while that still says what the last one said."""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple, TypeVar

from ...tables.comparing import cell_words, same_cell
from ...tables.table import Row, Table
from .corrections import (
    OF_AN_ORDER,
    Values,
    as_filed,
    changed_keys,
    corrected,
    every_row,
    has_corrections,
    is_added,
    is_brought_by,
    is_removed,
    keys_at_fault,
    known_by,
    lots_in,
    owner_key,
    owner_name,
    step_name,
    with_cells,
    with_every_row,
)
from .layouts import ORDERS
from .order_rows import grouped_by, order_key
from .step_numbers import step_of

Item = TypeVar("Item")
Lot = list[Row]

_MOST_DORMANT = 100
"""Orders whose corrections wait for them, as one that is on hold comes back."""
_BRINGING_BACK = "due", "quantity"
_LISTED = "the file now lists it"
_TAKEN_OVER = re.compile(rf"(.+): {_LISTED}(?: as (.+), of the same part and quantity)?, in place")
_MOST_DAYS_APART = 14


def with_corrections(old: Table, new: Table) -> Table:
    """The new file's table, with the old one's corrections and words on those that it overrules."""
    if new.faults or not new.rows or not has_corrections(old):
        return new
    return _Carrying(new).carried_from(old)


def taken_over(table: Table) -> list[str]:
    """In words, the added orders that its file has turned out to have."""
    return [words for words in table.overruled if _LISTED in words and "you added" in words]


def names_in_file(table: Table) -> dict[str, str]:
    """For each order that is taken over, the name that it has in the file."""
    found = filter(None, map(_TAKEN_OVER.match, taken_over(table)))
    return {each[1]: each[2] or each[1] for each in found}


class _Ordered(NamedTuple):
    name: str
    what: Hashable
    customer: str
    day: int | None

    def days_from(self, other: "_Ordered") -> int:
        """An order without a date is as far off as one may be."""
        return abs(self.day - other.day) if self.day and other.day else _MOST_DAYS_APART

    def may_be(self, other: "_Ordered") -> bool:
        """A customer may be typed as "Acme" and exported as "ACME Corp.", or left blank."""
        short, long = sorted((self.customer, other.customer), key=len)
        is_near = self.days_from(other) <= _MOST_DAYS_APART
        return self.what == other.what and long.startswith(short) and is_near


def _under_other_numbers(added: Sequence[Lot], new: Sequence[Lot]) -> dict[str, str]:
    """A new order stands for one added order that it may be, the nearest in date."""

    def orders(lots: Sequence[Lot]) -> Iterator[_Ordered]:
        tops = (e for e in lots if "part" in e[0].values and "parent" not in e[0].values)
        for deliveries in grouped_by(tops, lambda lot: order_key(lot[0])):
            first, rows = deliveries[0][0], [row.values for lot in deliveries for row in lot]
            quantity = sum(max(row.values.get("quantity", 0) for row in e) for e in deliveries)
            customer = next((row["customer"] for row in rows if "customer" in row), "")
            customer = re.sub(r"\W", "", customer.casefold())
            day = min((row["due"].toordinal() for row in rows if "due" in row), default=None)
            yield _Ordered(owner_name(first), (order_key(first)[1], quantity), customer, day)

    mine, found = [*orders(added)], dict[str, str]()
    pairs = (
        (own.days_from(theirs), own.name, theirs.name)
        for theirs in orders(new if mine else ())
        for own in mine
        if own.may_be(theirs)
    )
    for _, own, name in sorted(pairs):
        if own not in found and name not in found.values():
            found[own] = name
    return {
        own: f"{_LISTED} as {name}, of the same part and quantity" for own, name in found.items()
    }


class _Carrying:
    def __init__(self, new: Table) -> None:
        self.new, self.layout = new, new.layout
        self.changed: dict[int, Row] = {}
        """By the `id` of the file's row, as one line of a file may give several."""
        self.added: list[Values] = []
        self.overruled: list[str] = []

    def carried_from(self, old: Table) -> Table:
        readable = [each for row in every_row(old) if (each := _readable(old, row))]
        olds, news = [*self._lots(readable), *self._lots(old.dormant)], self._lots(self.new.rows)
        filed = [lot for lot in olds if not all(map(is_added, lot))]
        pairs = [*_paired(filed, news, self._name, lambda lot: known_by(lot[0]).get("due"))]
        names, dormant = {*map(self._name, news)}, []
        for mine, theirs in pairs:
            if all(row.was is None for row in mine):
                continue
            if theirs:
                self._carry(mine, theirs)
            elif self._name(mine) in names:
                self._tell(owner_name(mine[0]), "the line that you corrected is no longer there")
            else:
                dormant.append(mine)
        taken = {id(theirs) for _, theirs in pairs}
        fresh = {owner_name(lot[0]).casefold() for lot in news if id(lot) not in taken}
        fresh |= {name.casefold() for name, _, _ in self.new.unplanned}
        added = [lot for lot in olds if all(map(is_added, lot))]
        listed = {
            name: _LISTED
            for name in (owner_name(lot[0]) for lot in added)
            if name.casefold() in fresh
        }
        if self.layout is ORDERS:
            known = {owner_name(lot[0]).casefold() for lot in olds}
            waiting = [lot for lot in added if owner_name(lot[0]) not in listed]
            unknown = [lot for lot in news if owner_name(lot[0]).casefold() not in known]
            listed |= _under_other_numbers(waiting, unknown)
        for lot in added:
            if (name := owner_name(lot[0])) in listed:
                self._tell(name, f"{listed[name]}, in place of the rows that you added")
            elif not any(is_brought_by(lot[0], each) for each in listed):
                self.added += (row.values for row in lot)
        return self._table([row for lot in dormant[:_MOST_DORMANT] for row in lot])

    def _table(self, dormant: Sequence[Row]) -> Table:
        new, numbers = self.new, count(max(row.number for row in self.new.rows) + 1)
        rows = [self.changed.get(id(row), row) for row in new.rows]
        rows += (Row(next(numbers), dict(values), was={}) for values in self.added)
        source = new.source
        if gone := [row.number for row in rows if is_removed(row)]:
            source = replace(source, left_out={**source.left_out, "deleted by you": gone})
        overruled = tuple(dict.fromkeys(self.overruled))
        new = replace(new, dormant=tuple(dormant), overruled=overruled, source=source)
        return with_every_row(new, rows)

    def _lots(self, rows: Sequence[Row]) -> list[Lot]:
        return [[rows[place] for place in lot] for lot in lots_in(rows, self.layout)]

    def _name(self, lot: Lot) -> Hashable:
        return owner_key(lot[0], self.layout)

    def _carry(self, mine: Lot, theirs: Lot) -> None:
        filed, name = [row for row in mine if not is_added(row)], owner_name(mine[0])
        if all(map(is_removed, mine)):
            if _cells(filed, _BRINGING_BACK) == _cells(theirs, _BRINGING_BACK):
                self.changed |= {id(e): Row(e.number, {}, was=e.values) for e in theirs}
            else:
                self._tell(name, "you had left it out, but its date or quantity has changed")
            return
        shared = OF_AN_ORDER if self.layout is ORDERS else frozenset()
        wanted = {key: value for row in filed for key, value in _edits(row).items()}
        was, says = _cells(filed, shared), _cells(theirs, shared)
        of_all = self._holding(name, {k: wanted[k] for k in wanted.keys() & shared}, was, says)
        # A step that is new in the file gets the order's cells too.
        cells: dict[int, Values | None] = {id(row): of_all for row in theirs}
        for row, match in _paired(filed, theirs, _step, _place):
            own = {key: value for key, value in _edits(row).items() if key not in shared}
            if match and is_removed(row):
                cells[id(match)] = None
            elif match:
                own = self._holding(step_name(row), own, as_filed(row), match.values)
                cells[id(match)] = of_all | own
            elif own and "step" not in as_filed(row):
                self._tell(step_name(row), "the row that you corrected is no longer there")
        for row in theirs:
            values = {} if (new := cells[id(row)]) is None else with_cells(row.values, new)
            self.changed[id(row)] = corrected(replace(row, values=values), row.values)
        fresh = {*map(_step, theirs)} - {*map(_step, filed)}
        news = {key: says.get(key) for key in changed_keys(was, says)}
        for row in filter(is_added, mine):
            if _step(row) in fresh:
                self._tell(step_name(row), "the file now lists it, in place of your row")
            else:
                self.added.append(with_cells(row.values, news))

    def _holding(self, name: str, edits: Values, was: Values, says: Values) -> dict[str, Any]:
        """Those of the edits whose cells the file has not changed."""
        holding = {}
        for key, value in sorted(edits.items()):
            if same_cell(was.get(key), says.get(key)):
                holding[key] = value
            elif not same_cell(value, says.get(key)):
                column = self.layout[key]
                old, new, own = (
                    cell_words(each, column, "metric")
                    for each in (was.get(key), says.get(key), value)
                )
                self._tell(
                    name, f"{column.title('metric')} went from {old} to {new}. You had {own}"
                )
        return holding

    def _tell(self, name: str, what: str) -> None:
        self.overruled.append(f"{name}: {what}.")


def _paired(
    olds: Sequence[Item],
    news: Sequence[Item],
    name: Callable[[Item], Hashable],
    mark: Callable[[Item], Hashable],
) -> Iterator[tuple[Item, Item | None]]:
    """Those of one name are told apart by their marks, or by their places if all are there."""
    named = {name(each[0]): each for each in grouped_by(news, name)}
    for alike in grouped_by(olds, name):
        free = {mark(each[0]): each for each in grouped_by(named.get(name(alike[0]), []), mark)}
        rest = []
        for old in alike:
            if marked := free.get(mark(old)):
                yield old, marked.pop(0)
            else:
                rest.append(old)
        left = [each for marked in free.values() for each in marked]
        yield from zip(rest, left if len(left) == len(rest) else [None] * len(rest), strict=True)


def _step(row: Row) -> Hashable:
    values = dict(known_by(row))
    return step_of(Row(0, values)) or values.get("work_centre", "").casefold()


def _place(row: Row) -> Hashable:
    return tuple(map(known_by(row).get, ("work_centre", "machines", "step_name")))


def _cells(rows: Sequence[Row], keys: Sequence[str] | frozenset[str]) -> dict[str, Any]:
    """As the file had them, each from the first row that fills it."""
    return {k: v for row in reversed(rows) for k, v in as_filed(row).items() if k in keys}


def _edits(row: Row) -> dict[str, Any]:
    keys = changed_keys(as_filed(row), row.values) if row.values else ()
    return {key: row.values.get(key) for key in keys}


def _readable(table: Table, row: Row) -> Row | None:
    """What was typed and could not be read is no correction."""
    if row.sound:
        return row
    cells = {key: as_filed(row).get(key) for key in keys_at_fault(table, row)}
    mended = Row(row.number, with_cells(row.values, cells))
    return corrected(mended, row.was) if row.was else None
