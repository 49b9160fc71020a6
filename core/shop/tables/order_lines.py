"""An order of several rows, whose own cells may stand on the first only."""

from collections.abc import Collection, Sequence

from ...errors import Doubt
from ...tables.headings import Field
from ...tables.sifting import RowRules, row_list
from ...tables.statuses import status_in
from ...tables.table import Table
from ...tables.text import TextRow

_OF_THE_ORDER = "order", "due", "due_min", "customer", "release", "priority", "late_cost_per_day"
_OF_THE_PART = "order_lot", "part", "quantity", "closed", "held"


class OrderLines(RowRules):
    stepped = False
    """Its rows are steps of one part. Otherwise each is a line with a part of its own."""

    def __init__(self, table: Table, fields: Sequence[Field]) -> None:
        super().__init__(table, fields)
        self.marks = self.having("part") if self.having("order") else []
        """A row with one of these filled is a line or a step."""
        self._names = self.having("order") or self.having("part")
        self._given: list[int] = []
        self._firsts: set[int] = set()

    def only_heads_its_lines(self, cells: list[str]) -> bool:
        own = self.having("part", "quantity")
        return (
            not self.stepped and id(cells) in self._firsts and not any(f.text(cells) for f in own)
        )

    def name_in(self, cells: list[str]) -> str:
        return self._names[0].text(cells) if self._names else ""

    def continues(self, cells: list[str]) -> bool:
        return not self.name_in(cells) and any(field.text(cells) for field in self.marks)

    def belonging_with(self, numbers: Collection[int], body: Sequence[TextRow]) -> Collection[int]:
        if not (self.stepped and numbers):
            return numbers
        keys = (
            self.having("order") if self.layout.name == "orders" else self.having("order", "part")
        )
        names = {number: tuple(field.text(cells) for field in keys) for number, cells in body}
        going = {names[number] for number in names if number in numbers and any(names[number])}
        return {*numbers, *(number for number, name in names.items() if name in going)}

    def filled(self, body: Sequence[TextRow]) -> Sequence[TextRow]:
        later = self._later_rows(body) if self._names else {}
        self._firsts = {id(first) for first in later.values()}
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
        rows = []
        for number, own in body:
            cells, first = own, later.get(number, [])
            # A date replaces minutes, and minutes a date.
            dated = any(field.text(own) for field in self.having("due", "due_min"))
            for field in (f for f in inherited if f.text(first) and not f.text(own)):
                # Where each step repeats its order's cells, "done" on the first is that step's.
                step_done = repeating and status_in(field.text(first)) == "finished"
                if not (step_done or (dated and field.column.stem == "due")):
                    cells = [*cells, *[""] * (len(first) - len(cells))]
                    cells[field.position] = field.text(first)
            self._given += [number] * (cells is not own)
            rows.append((number, cells))
        return rows

    def notes_on(self, kept: Sequence[TextRow]) -> list[str]:
        if self.stepped or not self._given:
            return []
        note = f"Blank cells are filled in from the order's first line: {row_list(self._given)}."
        # With only a name to fill in, nothing shows that it was left out on purpose.
        return [note if self.having(*_OF_THE_ORDER[1:], "status") else Doubt(note)]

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
        named = self.layout.name != "orders" or all(f.text(cells) for f in self.having("order"))
        return self.stepped and differs and named
