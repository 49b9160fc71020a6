"""A visitor's input tables. Those entered take effect only once they are sound and fit together."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Generic

from core.errors import Fault, InputError
from core.inputs.group import Group, Problem, Tables
from core.scenario.scenario import Snapshot
from core.tables.answers import Answers, answers_in, read_as_before
from core.tables.reader import read_table
from core.tables.table import Conventions, Layout, Table


@dataclass(frozen=True)
class Upload:
    file: str
    data: bytes
    conventions: Conventions = field(default_factory=Conventions)
    as_before: bool = False
    """It is read with the answers that were given for an earlier file."""


class TableSet(Generic[Problem]):
    def __init__(self, group: Group[Problem], snapshot: Snapshot) -> None:
        scenario = snapshot.scenario
        self._assemble, self._make_room = group.assemble, group.make_room
        self._names_known = group.names_known
        self.on_use: Callable[[Tables, Tables], None] = lambda before, after: None
        self.on_new_file: Callable[[Layout], None] = lambda layout: None
        self.in_use: Tables = {layout: scenario.tables[layout] for layout in group.layouts}
        self.entered: Tables = self.in_use
        self.problem = scenario[group]
        self.faults: tuple[Fault, ...] = ()
        self.refused: dict[Layout, tuple[Fault, ...]] = {}
        self.uploads: dict[Layout, tuple[Upload, Table]] = {}
        self.answers: dict[str, Answers] = {
            each.file_stem: snapshot.answers[each.file_stem]
            for each in group.layouts
            if each.file_stem in snapshot.answers
        }

    @property
    def waiting(self) -> Tables:
        return {
            each: table for each, table in self.entered.items() if table is not self.in_use[each]
        }

    def enter(self, *tables: Table) -> None:
        self._try({**self.entered, **{table.layout: table for table in tables}})

    def upload(self, layout: Layout, upload: Upload) -> None:
        """A new file, which is read with the last one's answers if it is of that kind."""
        self.on_new_file(layout)

        def read(given: Conventions) -> Table:
            return self._read(layout, replace(upload, conventions=given))

        answers = self.answers.get(layout.file_stem)
        if found := answers and read_as_before(answers, layout, read):
            self._put(layout, replace(upload, conventions=found[0], as_before=True), found[1])
        else:
            self._put(layout, upload, read(upload.conventions))

    def _put(self, layout: Layout, upload: Upload, table: Table) -> None:
        self._take(layout, upload, table)
        # The new table may show which column of an earlier one is which.
        for other, (earlier, table) in [*self.uploads.items()]:
            untouched = other in self.refused or self.entered[other] is table
            if other is not layout and untouched and self._names_known(self.entered, other):
                again = self._read(other, earlier)
                if again.headings != table.headings:
                    self._take(other, earlier, again)

    def faults_of(self, layout: Layout) -> tuple[Fault, ...]:
        """What keeps an upload from being used, while its rows still count as in the file."""
        table = self.uploads[layout][1]
        if layout in self.refused or self.entered[layout] is not table:
            return self.refused.get(layout, ())
        return tuple(fault for fault in self.faults if fault.file == table.file)

    def _read(self, layout: Layout, upload: Upload) -> Table:
        known = self._names_known(self.entered, layout)
        return read_table(upload.data, upload.file, layout, upload.conventions, known)

    def _take(self, layout: Layout, upload: Upload, table: Table) -> None:
        tables = self._make_room({**self.entered, layout: table}, layout)
        self.dismiss(layout)
        self.uploads[layout] = upload, table
        if not table.faults:
            if answers := answers_in(upload.conventions, table):
                self.answers = {**self.answers, layout.file_stem: answers}
            self._try(tables)
            return
        faults = table.faults
        try:
            self._assemble(tables)
        except InputError as error:
            faults = tuple(fault for fault in error.faults if fault.file == table.file)
        self.refused[layout] = faults

    def read_again(self, layout: Layout, **answers: Any) -> None:
        upload = self.uploads[layout][0]
        upload = replace(upload, conventions=replace(upload.conventions, **answers))
        self._put(layout, upload, self._read(layout, upload))

    def forget_answers(self, layout: Layout) -> None:
        self.answers = {stem: a for stem, a in self.answers.items() if stem != layout.file_stem}
        upload = replace(self.uploads[layout][0], conventions=Conventions(), as_before=False)
        self._put(layout, upload, self._read(layout, upload))

    def adjust(self, layout: Layout, change: Callable[[Table], Table]) -> None:
        """A slider's change to the table in use. It leaves unfinished edits of that table alone."""
        in_use = {**self.in_use, layout: change(self.in_use[layout])}
        if self.entered[layout] is self.in_use[layout]:
            self.entered = {**self.entered, layout: in_use[layout]}
        self.in_use, self.problem = in_use, self._assemble(in_use)

    def dismiss(self, layout: Layout) -> None:
        self.refused.pop(layout, None)
        self.uploads.pop(layout, None)

    def go_back(self) -> None:
        self.entered, self.faults, self.uploads, self.refused = self.in_use, (), {}, {}

    def _try(self, tables: Tables) -> None:
        self.entered = tables
        try:
            self.problem = self._assemble(tables)
        except InputError as error:
            self.faults = error.faults
        else:
            self.on_use(self.in_use, tables)
            self.in_use, self.faults = tables, ()
