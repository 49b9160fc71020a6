"""From the orders, cuts, parts and cutters tables to an order book."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from ...errors import Doubt, Fault, InputError, quoted, reworded, samples, some_of
from ...tables.questions import argument
from ...tables.table import Layout, Row, Table, named_rows, notes_or_raise
from ..assemblies import note_on_unread
from ..book import Absence, Book, Cut, Order, PaperOrder
from ..calendar import last_moment
from ..cutter import BUILT_IN_CUTTER, Cutter, PaperCutter, unlisted_cutter
from ..fleet import steps_of, workable
from .actuals import ACTUALS, with_what_tickets_say
from .cuts import CutList, cut_from, cutter_named, is_placeholder, part_among
from .cutters import PAPER_KEYS, cutters_in, stock_in
from .deliveries import DELIVERIES, with_lots
from .layouts import ORDERS, PARTS
from .machines import MACHINES, machines_in
from .near_misses import near_misses
from .parents import with_parents_checked
from .people import PEOPLE, people_in
from .priorities import factors_for
from .routed import Routings, with_cuts, without_any_run
from .routings import ROUTINGS
from .staffing import staffed
from .steps import is_finished_sub_job, is_held
from .tooling import CUTS, CUTTERS

OWN_CUT = {"cut_min", "volume_mm3"}
_COPIED = (
    "setup_min",
    "handling_min",
    "part",
    "description",
    "customer",
    "parent",
    "due",
    "due_min",
    "machines",
    "release",
    "late_cost_per_day",
)
_BUILT_IN = BUILT_IN_CUTTER.name.casefold()
_GUESSES = {
    "taylor_n": "Taylor n is a guess, the usual one for the tool's material,",
    "change_min": "The time to change edges is a guess",
}


LAYOUTS = ORDERS, PARTS, CUTTERS, CUTS, ROUTINGS, MACHINES, PEOPLE, DELIVERIES, ACTUALS


def assemble_shop(tables: Mapping[Layout, Table]) -> Book:
    """With its machines, people and lots, and without the orders that no machine can do."""
    faults: list[Fault] = []
    book = Book(())
    with _gathering(faults):
        book = assemble_book(*(tables[layout] for layout in LAYOUTS[:5]))
    with _gathering(faults):
        machines, notes = machines_in(tables[MACHINES])
        book = replace(book, machines=machines, notes=(*book.notes, *notes))
    with _gathering(faults):
        people, notes = people_in(tables[PEOPLE])
        book = replace(book, people=people, notes=(*book.notes, *notes))
        if people and not faults:
            book = staffed(book, tables[PEOPLE], (*tables[ORDERS].rows, *tables[ROUTINGS].rows))
    with _gathering(faults):
        book = with_lots(book, tables[DELIVERIES])
    with _gathering(faults):
        book = with_what_tickets_say(book, tables)
    if faults:
        raise InputError(faults)
    return workable(book, book.machines)


@contextmanager
def _gathering(faults: list[Fault]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        faults += error.faults


def assemble_book(
    orders: Table, parts: Table, cutters: Table, cuts: Table, routings: Table
) -> Book:
    assembly = _Assembly(orders, parts, cutters, cuts, routings)
    made = assembly.orders_made()
    sound = not any(each.faults for each in (assembly, orders, parts, cutters, cuts, routings))
    if sound:
        assembly.faults += without_any_run(made, (orders, routings))
    if not made and (heading := _column_of_parts(orders, (parts, cuts, routings))):
        cause = (
            f"The other tables know no order's part, but they know those under {quoted(heading)}."
        )
        flag = f"Use --column {argument(f'part={heading}')}, or give that column this meaning."
        assembly.faults[:] = [Fault(cause, flag, orders.file, setting="part")]
    if sound and not made:
        remedy = " ".join(["Add at least one open order.", *orders.notes])
        assembly.faults.append(Fault("There are no orders.", remedy, orders.file))
    notes = notes_or_raise(
        (orders, routings, assembly.cut_list.table, parts, cutters), assembly.faults
    )
    book = Book(tuple(made), file=orders.file, finished=tuple(assembly.finished))
    book = replace(book, absent=(*orders.unplanned, *_deleted(orders), *assembly.absent))
    used = {cutter.name for cutter in book.cutters}
    stock = tuple((name, edges) for name, edges in stock_in(cutters).items() if name in used)
    missed = near_misses((order.part for order in made), (routings, cuts, parts))
    book = replace(book, notes=(*notes, *assembly.notes(book), *missed), stock=stock)
    return with_parents_checked(book, orders)


def _deleted(orders: Table) -> list[Absence]:
    """The orders of which the user has deleted every row."""
    kept, deleted = (
        {(cells.get("order", ""), cells.get("part", "")) for cells in rows}
        for rows in ((e.values for e in orders.rows), (e.was or {} for e in orders.removed))
    )
    return [(name, part, "left out") for name, part in sorted(deleted - kept)]


def _column_of_parts(orders: Table, others: Sequence[Table]) -> str:
    rows = (row for table in others for row in table.rows if not is_placeholder(row))
    known, source = {row.values.get("part", "").casefold() for row in rows}, orders.source
    for position, heading in enumerate(source.headings):
        cells = [row[position] for _, row in source.sample if row[position:] and row[position]]
        if heading not in source.meanings and cells and all(part_among(c, known) for c in cells):
            return heading
    return ""


@dataclass
class _Assembly:
    orders: Table
    parts: Table
    cutters: Table
    cuts: Table
    routings: Table
    faults: list[Fault] = field(default_factory=list)
    assumed: Counter[str] = field(default_factory=Counter)
    finished: list[Order] = field(default_factory=list)
    absent: list[Absence] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._cutters = cutters_in(self.cutters, self.faults)
        self._own_cutters = [c for name, c in self._cutters.items() if name != _BUILT_IN]
        self._parts = named_rows(self.parts, "part", self.faults)
        self.cut_list = CutList(self.cuts, self._cutters)
        self._left_out = defaultdict[str, list[str]](list)
        self._routings = Routings(self.orders, self.routings, self.faults)
        given = (row.values["priority"] for row in self.orders.rows if "priority" in row.values)
        self._priorities, self._priority_notes = factors_for(given)
        self._asked = {r.values["part"].casefold(): r for r in self.cuts.rows if is_placeholder(r)}

    def orders_made(self) -> list[Order]:
        for row in self.parts.rows:
            name = row.values.get("part", "")
            if not (self.cut_list.describes(name) or self._routings.describe_part(name)):
                self._check_cutter(self.parts, row)
                self._check_cut(self.parts, row, dict(row.values))
        made = [self._if_open(rows, own) for rows, own in self._routings.grouped]
        self.faults[:] = dict.fromkeys([*self.faults, *self._routings.reader.faults])
        self.assumed += self._routings.reader.assumed
        return [order for order in made if order]

    def notes(self, book: Book) -> Iterator[str]:
        for assumption, count in self.assumed.items():
            yield reworded(assumption, f"{count:,} of {len(book.orders):,} orders: {assumption}")
        yield from (*self._priority_notes, *self.unread)
        for why, names in self._left_out.items():
            yield f"Left out, as {why}: {some_of([*map(quoted, names)], 20)}."
        for key, words in _GUESSES.items():
            if names := [quoted(each.name) for each in book.cutters if key in each.guessed]:
                yield f"{words} for {some_of(names)}."
        if free := [quoted(c.name) for c in book.cutters if not c.edge_cost]:
            cause = f"Planned as if their edges were free, which favours speed: {some_of(free)}."
            yield Doubt(f"{cause} Give each its price.")
        counts = Counter(order.name for order in book.orders)
        if repeated := [quoted(name) for name, count in counts.items() if count > 1]:
            yield f"Each line is its own order, though names repeat: {some_of(repeated)}."

    def _if_open(self, rows: list[Row], own: bool) -> Order | None:
        found, assumed = len(self.faults), self.assumed.copy()
        routed = own or self._routings.rows_for(rows[0])
        order = self._routed_order(rows, own) if routed else self._order(rows[0])
        if not (all(map(is_finished_sub_job, rows)) or (order and not steps_of(order))):
            return order
        # What is wrong with finished work must not hold up the plan.
        if (not order or self.faults[found:]) and (parent := rows[0].values.get("parent")):
            self.unread.append(note_on_unread(rows[0].values.get("order", ""), parent))
        self.faults[found:], self.assumed = [], assumed
        self._leave_out(rows[0].values, "finished", "all their steps are done")
        self.finished += [order] if order and order.parent else []
        return None

    def _leave_out(self, values: Mapping[str, Any], word: str, why: str) -> None:
        self._left_out[why].append(name := values.get("order", ""))
        self.absent.append((name, values.get("part", ""), word))

    def _order(self, row: Row) -> Order | None:
        part = self._parts.get(part_among(row.values.get("part", ""), self._parts) or "")
        values = _merged(row, part) if part and part.sound and row.sound else dict(row.values)
        found, cuts = len(self.faults), self.cut_list.of(values)
        if cuts is None:
            self._check_cutter(self.orders, row)
            # A fault in the part is reported there, not again for each of its orders.
            excused = bool(self.parts.faults) or self._cuts_unread
            excused = not self.cut_list.describes(part.values["part"]) if part else excused
            # A step whose time could not be read looks like an order without a cut.
            excused |= not row.sound and "work_centre" in self.orders.headings
            if OWN_CUT & row.values.keys() or not excused:
                self._check_cut(self.orders, row, values)
        if "due" in values and "due_min" in values:
            remedy = "Keep either the date or the minutes."
            self.faults.append(self.orders.fault(row, "due_min", "It has a date too.", remedy))
        if not row.sound or len(self.faults) > found or (part and not part.sound):
            return None
        details = self._details(row, values)
        if cuts is None:
            return self._with_one_cut(row, values, details)
        if OWN_CUT & values.keys():
            self.assumed["the cuts table is used, not the cut that is also given."] += 1
        if around := sum(cut.around_min for cut in cuts):
            details["handling_min"] = details.get("handling_min", 0.0) + around
        return Order(values["order"], values["quantity"], cuts=cuts, **details)

    def _details(self, row: Row, values: dict[str, Any]) -> dict[str, Any]:
        priority = self._priorities.get(values.get("priority", ""), 1.0)
        return {key: values[key] for key in _COPIED if key in values} | {
            "row": row.number,
            "priority": priority,
            # Epicor writes 0 for the start.
            "parent_step": "" if (step := values.get("parent_step", "")) == "0" else step,
        }

    def _routed_order(self, rows: list[Row], own: bool) -> Order | None:
        part = self._parts.get(part_among(rows[0].values.get("part", ""), self._parts) or "")
        if not all(row.sound for row in rows) or (part and not part.sound):
            return None
        values = {key: value for row in reversed(rows) for key, value in row.values.items()}
        values["quantity"] = max(row.values["quantity"] for row in rows)
        if len(dues := {row.values["due"] for row in rows if "due" in row.values}) > 1:
            values["due"] = max(dues, key=last_moment)
            self.assumed["its rows have different due dates, and the latest is used."] += 1
        if (steps := self._routings.steps(rows, own, values["quantity"])) is None:
            return None
        held = any(map(is_held, rows if own else self._routings.rows_for(rows[0])))
        if held and any(step.quantity for step in steps):
            self._leave_out(values, "held", "a step is held")
            if "parent" in values:
                self.assumed[
                    Doubt("a held order goes into it, and it is planned without that.")
                ] += 1
            return None
        cuts = self.cut_list.of(values) or self._cuts_in(rows, part)
        details = self._details(rows[0], {**(part.values if part else {}), **values})
        details |= {"machines": (), "setup_min": 0.0, "steps": with_cuts(steps, cuts, self.assumed)}
        return Order(values["order"], values["quantity"], cuts=cuts, **details)

    def _cuts_in(self, rows: list[Row], part: Row | None) -> tuple[Cut, ...]:
        """Those that a routed order's rows describe, or else its part's."""
        own, cuts = [row for row in rows if OWN_CUT & row.values.keys()], []
        for row in own or filter(None, [part]):
            values, table = dict(row.values), self.orders if own else self.parts
            if values.keys() >= {"cut_min", "current_rpm"}:
                self._check_cutter(table, row)
                cutter = cutter_named(values.get("cutter", ""), self._cutters)
                cuts.append(cut_from(values, cutter, values.get("part", values.get("order", ""))))
            elif OWN_CUT & values.keys():
                self.assumed[
                    "with a routing, a cut counts only with its minutes and today's rpm."
                ] += 1
        return tuple(cuts)

    @property
    def _cuts_unread(self) -> bool:
        return bool(self.cuts.faults and not self.cuts.rows) or self._routings.unread

    def _with_one_cut(
        self, row: Row, values: dict[str, Any], details: dict[str, Any]
    ) -> Order | None:
        name, quantity, rpm = values["order"], values["quantity"], values.get("current_rpm")
        timed = "cut_min" in values and rpm is not None
        if not (timed or "volume_mm3" in values):
            return None
        if not (cutter := self._cutter(values.get("cutter"), timed)):
            return None
        if timed and "volume_mm3" in values:
            self.assumed["the cutting time is used, not the volume that is also given."] += 1
        if isinstance(cutter, PaperCutter) and "life_parts" not in values:
            turns = (
                values["cut_min"] * rpm if timed else values["volume_mm3"] / cutter.removal_mm3_rev
            )
            stand_in = timed and "cutter" not in values and cutter.name.casefold() == _BUILT_IN
            return PaperOrder(name, quantity, cutter, turns, rpm, stand_in, **details)
        if not timed and not (values := self._timed_by_volume(row, values, cutter)):
            return None
        if "cutter" not in values and cutter.name.casefold() == _BUILT_IN and timed:
            cutter = unlisted_cutter("")
        return Order(
            name, quantity, cuts=(cut_from(values, cutter, values.get("part", name)),), **details
        )

    def _timed_by_volume(self, row: Row, values: dict[str, Any], cutter: Cutter) -> dict[str, Any]:
        section = (
            (cutter.radial_depth_mm or 0) * (cutter.axial_depth_mm or 0) * (cutter.chip_mm_rev or 0)
        )
        if section and "current_rpm" in values:
            return values | {"cut_min": values["volume_mm3"] / section / values["current_rpm"]}
        cause = f"A volume gives no time with what is known of cutter {quoted(cutter.name)}."
        lacking = [key for key in PAPER_KEYS if not getattr(cutter, key) or key in cutter.guessed]
        needed = ", ".join(lacking) or "lowest and highest speed"
        remedy = f"Give cut_min with current_rpm, or the cutter's {needed}."
        if isinstance(cutter, PaperCutter):
            cause, remedy = "The parts per edge need today's rpm.", "Give current_rpm too."
        self.faults.append(self.orders.fault(row, "volume_mm3", cause, remedy))
        return {}

    def _cutter(self, name: str | None, timed: bool) -> Cutter | None:
        if name is None and len(self._own_cutters) == 1:
            return self._own_cutters[0]
        if name is None and timed and not self.cutters.rows:
            return unlisted_cutter("")
        if name is None:
            used = "stands in under the paper's model" if timed else "is used"
            self.assumed[
                f"no cutter is named, so the built-in one (19.05 mm, 1 tooth) {used}."
            ] += 1
        key = _BUILT_IN if name is None else name.casefold()
        return self._cutters.get(key, BUILT_IN_CUTTER if key == _BUILT_IN else None)

    def _check_cutter(self, table: Table, row: Row) -> None:
        name = row.values.get("cutter", _BUILT_IN).casefold()
        unread = self.cutters.faults and not self._cutters
        if name != _BUILT_IN and name not in self._cutters and not unread:
            known = ", ".join(quoted(c.name) for c in self._own_cutters[:8] if c)
            remedy = "Add it to the cutters table" + (f", or use one of {known}." if known else ".")
            fault = table.fault(row, "cutter", "There is no such cutter.", remedy)
            self.faults.append(fault if self.cutters.rows else replace(fault, awaited=CUTTERS.name))

    def _check_cut(self, table: Table, row: Row, values: dict[str, Any]) -> None:
        if not table.header_sound:
            return
        if "cut_min" in values and "current_rpm" not in values:
            remedy = "Give the rpm at which that time was taken."
            self.faults.append(
                table.fault(row, "current_rpm", "The cutting time needs it.", remedy)
            )
        elif not OWN_CUT & values.keys():
            self.faults.append(self._undescribed(table, row, values))

    def _undescribed(self, table: Table, row: Row, values: dict[str, Any]) -> Fault:
        remedy = "Give its routing or cuts, or cut_min with current_rpm, or volume_mm3."
        if asked := self._asked.get(values.get("part", "").casefold()):
            return replace(
                self.cuts.fault(asked, "part", "It has no cuts yet.", remedy), awaited=CUTS.name
            )
        if table is self.orders and not table.headings.keys() & {"part", *OWN_CUT}:
            cause = "No column was recognised as the part, its cutting time or its volume."
            remedy = f"Say which it is, among {samples(table.source.headings, 12)}, or add one."
            return Fault(cause, remedy, table.file, setting="columns")
        if table is self.orders and "part" in values:
            cause = "The cut is not described here, in the cuts table or in the parts table."
            return table.fault(row, "part", cause, remedy)
        key = "volume_mm3" if "volume_mm3" in table.headings else "cut_min"
        return table.fault(row, key, "The cut is not described.", remedy)


def _merged(order: Row, part: Row) -> dict[str, Any]:
    """The order's own cells, and the part's where those are blank."""
    inherited = dict(part.values)
    if OWN_CUT & order.values.keys():
        inherited = {key: value for key, value in inherited.items() if key not in OWN_CUT}
    elif "cut_min" in inherited and "current_rpm" in inherited and "current_rpm" in order.values:
        # The part's time was taken at the part's rpm, not the order's.
        inherited["cut_min"] *= inherited["current_rpm"] / order.values["current_rpm"]
    return {**inherited, **order.values}
