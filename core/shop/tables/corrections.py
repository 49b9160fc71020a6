"""What the planner has changed in the orders and routings, beside what their files said."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...tables.comparing import cell_words, same_cell
from ...tables.samples import edited_name, is_sample
from ...tables.table import FIRST_ROW, Layout, Row, Table
from ...units import System
from .layouts import ORDERS
from .order_rows import grouped, grouped_by
from .routings import ROUTINGS

Values = Mapping[str, Any]

CORRECTED = ORDERS, ROUTINGS
OF_AN_ORDER = frozenset(
    {"part", "description", "customer", "quantity", "due", "due_min", "release", "priority"}
    | {"late_cost_per_day", "parent", "parent_step"}
)


@dataclass(frozen=True)
class Correction:
    words: str
    places: tuple[int, ...]
    """Of its rows, in `every_row`."""
    key: str = ""
    """Its column. Without one, the rows are added or left out."""


@dataclass(frozen=True)
class AddedOrder:
    """Typed into the table, or accepted as a quote."""

    name: str
    cells: Values
    places: tuple[int, ...]
    """Of its rows and those of the sub-jobs that its quote brought, in `every_row`."""


def added_orders(table: Table) -> list[AddedOrder]:
    if table.layout is not ORDERS or not any(map(is_added, table.rows)):
        return []
    rows = every_row(table)
    lots = [lot for lot in lots_in(rows, ORDERS) if all(is_added(rows[place]) for place in lot)]
    inner = [place for lot in lots for place in lot if "parent" in rows[place].values]

    def with_sub_jobs(lot: list[int]) -> AddedOrder:
        name = owner_name(rows[lot[0]])
        subs = (place for place in inner if is_brought_by(rows[place], name))
        return AddedOrder(name, rows[lot[0]].values, (*lot, *subs))

    found = [*map(with_sub_jobs, lots)]
    brought = {place for each in found for place in each.places[1:]}
    return [each for each in found if each.places[0] not in brought]


def is_brought_by(row: Row, order: str) -> bool:
    """A quote names its sub-jobs after its order."""
    return "parent" in row.values and owner_name(row).startswith(f"{order}: ")


def withdrawn(table: Table, order: AddedOrder) -> Table:
    return without(table, [Correction("", order.places)])


def edited(before: Table, typed: Table, origins: Sequence[int | None]) -> Table:
    """The table as typed, which remembers what the file said. An order's cell fills all its rows.

    `origins` has each typed row's place in `before`, or None for a new row.
    """
    if typed.layout not in CORRECTED or len(origins) != len(typed.rows):
        return typed
    old, pairs = every_row(before), [*zip(origins, typed.rows, strict=True)]
    places = [place for place, row in enumerate(old) if row.values]
    now = {places[origin]: row for origin, row in pairs if origin is not None}
    if typed.layout is ORDERS:
        for lot in lots_in(old, ORDERS):
            _share_the_orders_cells([place for place in lot if place in now], old, now, typed)
    rows = [
        corrected(now.get(place, Row(0, {})), as_filed(row))
        for place, row in enumerate(old)
        if place in now or as_filed(row)
    ]
    rows += (replace(row, was={}) for origin, row in pairs if origin is None)
    return with_every_row(replace(typed, dormant=before.dormant, overruled=before.overruled), rows)


def _share_the_orders_cells(
    lot: list[int], old: Sequence[Row], now: dict[int, Row], typed: Table
) -> None:
    edits = [
        (place, key, now[place].values.get(key))
        for place in lot
        for key in changed_keys(old[place].values, now[place].values)
        if key not in keys_at_fault(typed, now[place])
    ]
    for place, key, value in edits:
        had = old[place].values.get(key)
        if key == "step_status" and had == "held":
            # One held step holds the order, so it is free only once all are.
            others = [each for each in lot if old[each].values.get(key) == had]
        elif key in OF_AN_ORDER:
            # A new row that is being filled in may be meant as another delivery.
            is_filled_in = is_added(old[place]) and had is None
            others = [e for e in lot if not (is_filled_in and key in old[e].values)]
        else:
            continue
        for other in others:
            if key not in keys_at_fault(typed, now[other]):
                now[other] = replace(now[other], values=with_cells(now[other].values, {key: value}))


def corrections_in(table: Table, system: System = "metric") -> list[Correction]:
    if not has_corrections(table):
        return []
    rows, added = every_row(table), added_orders(table)
    places = {place for each in added for place in each.places}
    lots = (lot for lot in lots_in(rows, table.layout) if lot[0] not in places)
    return [
        *(each for lot in lots for each in _of(lot, rows, table.layout, system)),
        *(Correction(f"{each.name} is added.", each.places) for each in added),
    ]


def _of(
    lot: list[int], rows: Sequence[Row], layout: Layout, system: System
) -> Iterator[Correction]:
    name = owner_name(rows[lot[0]])
    for is_so, words in ((is_removed, "is left out"), (is_added, "is added")):
        if all(is_so(rows[place]) for place in lot):
            yield Correction(f"{name} {words}.", tuple(lot))
            return
        yield from (
            Correction(f"{step_name(rows[n])} {words}.", (n,)) for n in lot if is_so(rows[n])
        )
    told = set[str]()
    for place, row in ((n, rows[n]) for n in lot if rows[n].was and rows[n].values):
        for key in sorted({*changed_keys(as_filed(row), row.values)} - told):
            was, now = (
                cell_words(e.get(key), layout[key], system) for e in (as_filed(row), row.values)
            )
            words = f"{layout[key].title(system)} is {now}, where the file has {was}."
            if layout is ORDERS and key in OF_AN_ORDER:
                told.add(key)
                yield Correction(f"{name}: {words}", tuple(lot), key)
            else:
                yield Correction(f"{step_name(row)}: {words}", (place,), key)


def without(table: Table, corrections: Collection[Correction]) -> Table:
    """With what the file said in their place. The table must have no faults."""
    rows = every_row(table)
    for each in corrections:
        filed = next(filter(None, (as_filed(rows[place]) for place in each.places)), {})
        for place in each.places:
            values = was = as_filed(rows[place])
            if each.key:
                cell = {each.key: (was or filed).get(each.key)}
                values = rows[place].values and with_cells(rows[place].values, cell)
            rows[place] = corrected(Row(0, dict(values)), was)
    table = with_every_row(table, [row for row in rows if row.values or row.was])
    numbered = tuple(replace(row, number=n) for n, row in enumerate(table.rows, FIRST_ROW))
    return replace(table, file=edited_name(table), rows=numbered)


def has_corrections(table: Table) -> bool:
    """Those of the sample are made up like the rest."""
    some = table.removed or table.dormant or any(row.was is not None for row in table.rows)
    return bool(some) and not is_sample(table, edited=True)


def every_row(table: Table) -> list[Row]:
    """With the removed ones in their places."""
    rows = list(table.rows)
    for row in table.removed:
        rows.insert(row.number, row)
    return rows


def with_every_row(table: Table, rows: Sequence[Row]) -> Table:
    removed = (replace(row, number=n) for n, row in enumerate(rows) if is_removed(row))
    kept = (row for row in rows if not is_removed(row))
    return replace(table, rows=tuple(kept), removed=tuple(removed))


def lots_in(rows: Sequence[Row], layout: Layout) -> list[list[int]]:
    """The places of each order's rows, or of each routing's, as the file had them."""
    known = [Row(place, dict(known_by(row))) for place, row in enumerate(rows)]
    if layout is ORDERS:
        lots = [lot for lot, _ in grouped(known)]
    else:
        lots = grouped_by(known, lambda row: owner_key(row, layout))
    return [[row.number for row in lot] for lot in lots]


def owner_key(row: Row, layout: Layout) -> tuple[str, ...]:
    keys = ("order", "part") if layout is ORDERS else ("order", "part", "revision")
    return tuple(known_by(row).get(key, "").casefold() for key in keys)


def owner_name(row: Row) -> str:
    values = known_by(row)
    return str(values.get("order") or values.get("part") or "A row without a name")


def step_name(row: Row) -> str:
    values = known_by(row)
    step = values.get("step") or values.get("work_centre")
    return f"{owner_name(row)}, step {step}" if step else owner_name(row)


def is_added(row: Row) -> bool:
    return row.was == {}


def is_removed(row: Row) -> bool:
    return bool(row.was) and not row.values


def as_filed(row: Row) -> Values:
    return row.values if row.was is None else row.was


def known_by(row: Row) -> Values:
    return row.was or row.values


def corrected(row: Row, was: Values) -> Row:
    return replace(row, was=was if not was or changed_keys(was, row.values) else None)


def changed_keys(before: Values, now: Values) -> list[str]:
    if before == now:
        return []
    return [key for key in {**before, **now} if not same_cell(before.get(key), now.get(key))]


def with_cells(values: Values, cells: Values) -> dict[str, Any]:
    return {key: value for key, value in {**values, **cells}.items() if value is not None}


def keys_at_fault(table: Table, row: Row) -> set[str]:
    if row.sound:
        return set()
    headings = {each.column for each in table.faults if each.row == row.number}
    return {key for key, heading in table.headings.items() if heading in headings} or {*row.values}
