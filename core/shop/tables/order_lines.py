"""An order of several rows, whose own cells may stand on the first only."""

from collections.abc import Callable, Collection, Sequence
from functools import cache, cached_property

from ...tables.headings import Field
from ...tables.reading import row_list
from ...tables.rules import RowRules
from ...tables.statuses import status_in
from ...tables.text import TextRow

_OF_THE_ORDER = "order", "due", "due_min", "customer", "release", "priority", "late_cost_per_day"
_OF_A_STEP = "step", "work_centre", "machines", "wait_min", "wait_days", "outside", "vendor"
_OF_THE_PART = "order_lot", "part", "description", "quantity", "parent", "closed", "held"


class OrderLines(RowRules):
    """Its rows are steps of one part, or else each is a line with a part of its own."""

    headers: Collection[int] = ()
    """The rows that head an order's lines."""

    @property
    def stepped(self) -> bool:
        return self.reading.is_of_steps

    @cached_property
    def having(self) -> Callable[..., list[Field]]:
        """For use once the columns are settled."""
        return cache(self.reading.having)

    @cached_property
    def _names(self) -> list[Field]:
        return self.having("order") or self.having("part")

    @cached_property
    def marks(self) -> list[Field]:
        """A row with one of these filled is a line or a step."""
        if self.stepped:
            return self.having(*_OF_A_STEP)
        return self.having("part") if self.having("order") else []

    def name_in(self, cells: list[str]) -> str:
        return self._names[0].text(cells) if self._names else ""

    def continues(self, cells: list[str]) -> bool:
        return not self.name_in(cells) and any(field.text(cells) for field in self.marks)

    def belonging_with(self, numbers: Collection[int], body: Sequence[TextRow]) -> Collection[int]:
        if not (self.stepped and numbers):
            return numbers
        keys = (
            self.having("order")
            if self.reading.layout.name == "orders"
            else self.having("order", "part")
        )
        names = {number: tuple(field.text(cells) for field in keys) for number, cells in body}
        going = {names[number] for number in names if number in numbers and any(names[number])}
        return {*numbers, *(number for number, name in names.items() if name in going)}

    def filled(self, body: Sequence[TextRow]) -> Sequence[TextRow]:
        later = self._later_rows(body) if self._names else {}
        firsts = set() if self.stepped else {id(first) for first in later.values()}
        self.headers = {number for number, cells in body if id(cells) in firsts}
        inherited = self.having(*_OF_THE_ORDER, *_OF_THE_PART * self.stepped)
        repeating = self.stepped and not any(
            field.text(later[number]) and not field.text(cells)
            for number, cells in body
            if number in later
            for field in inherited
        )
        # A blank status beside others on later rows is a status too.
        inherited = inherited + [
            field
            for field in self.having("status", "closed", "held")
            if not any(field.text(cells) for number, cells in body if number in later)
        ]
        rows, given = [], []
        for number, own in body:
            cells, first = own, later.get(number, [])
            for field in (
                (f for f in inherited if not f.text(own) and f.text(first)) if first else ()
            ):
                # A date replaces minutes, and minutes a date.
                dated = any(each.text(own) for each in self.having("due", "due_min"))
                # Where each step repeats its order's cells, "done" on the first is that step's.
                step_done = repeating and status_in(field.text(first)) == "finished"
                if not (step_done or (dated and field.column.stem == "due")):
                    cells = [*cells, *[""] * (len(first) - len(cells))]
                    cells[field.position] = field.text(first)
            given += [number] * (cells is not own)
            rows.append((number, cells))
        if given and not self.stepped:
            note = f"Blank cells are filled in from the order's first line: {row_list(given)}."
            self.reading.notes.append(note)
        return rows

    def _later_rows(self, body: Sequence[TextRow]) -> dict[int, list[str]]:
        """Each with its order's first row."""
        later, first = {}, list[str]()
        for number, cells in body:
            name = self.name_in(cells)
            if (name and name != self.name_in(first)) or self._has_own_part(cells, first):
                first = cells
            elif self._is_a_line(cells):
                later[number] = first
        return later

    def _is_a_line(self, cells: list[str]) -> bool:
        if self.stepped:
            return any(field.text(cells) for field in self.marks)
        # A row with a date of its own and no name has lost its name.
        bare = not any(field.text(cells) for field in self.having("customer", "due"))
        return bool(self.name_in(cells)) or (bare and self.continues(cells))

    def _has_own_part(self, cells: list[str], first: list[str]) -> bool:
        differs = any(f.text(cells) not in ("", f.text(first)) for f in self.having("part"))
        named = self.reading.layout.name != "orders" or all(
            f.text(cells) for f in self.having("order")
        )
        return self.stepped and differs and named
