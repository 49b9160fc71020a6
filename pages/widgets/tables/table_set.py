"""A visitor's input tables. Those entered take effect only once they are sound and fit together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic

from core.errors import Fault, InputError
from core.inputs.group import Group, Problem, Tables
from core.scenario.scenario import Snapshot
from core.tables.answers import Saved, is_confirmed, of_tables, with_confirmed
from core.tables.reader import read_table
from core.tables.table import Conventions, Layout, Table

from .carrying_over import carried_over


@dataclass(frozen=True)
class Upload:
    file: str
    data: bytes


@dataclass(frozen=True)
class Check(Generic[Problem]):
    """An upload as it is read so far, and what it would give if it were confirmed."""

    upload: Upload
    table: Table
    beside: Tables
    """Those that were entered when this was worked out."""
    tables: Tables
    problem: Problem | None
    misfits: tuple[Fault, ...]
    """Between its rows and the other tables."""
    typed: dict[object, Any] = field(default_factory=dict)
    """What the user has entered beside the file."""
    dropping: str = ""
    """What it would drop, if that is most of what is in use."""
    is_understood: bool = False
    """How the file is read needs no check."""

    @property
    def faults(self) -> tuple[Fault, ...]:
        return self.table.faults or self.misfits

    @property
    def can_be_used(self) -> bool:
        """A misfit of a row can still be mended in the editor, or by another table."""
        return not (self.table.faults or any(each.setting for each in self.misfits))


class TableSet(Generic[Problem]):
    def __init__(self, group: Group[Problem], snapshot: Snapshot) -> None:
        scenario, self.group = snapshot.scenario, group
        self.on_use: Callable[[Tables, Tables], None] = lambda before, after: None
        self.on_new_file: Callable[[Layout, Tables], None] = lambda layout, tables: None
        self.is_unsettled: Callable[[Table, Problem | None], bool] = lambda table, problem: False
        self.in_use: Tables = {layout: scenario.tables[layout] for layout in group.layouts}
        self.entered: Tables = self.in_use
        self.problem = scenario[group]
        self.faults: tuple[Fault, ...] = ()
        self.checks: dict[Layout, Check[Problem]] = {}
        """The uploads that wait on the check screen."""
        self.taken: dict[Layout, Check[Problem]] = {}
        """In the order in which they came."""
        self.has_news = False
        """A file was taken, and the page has not led on to what it still needs."""
        self.answers: Saved = of_tables(snapshot.answers, group.layouts)

    @property
    def waiting(self) -> Tables:
        return {
            each: table for each, table in self.entered.items() if table is not self.in_use[each]
        }

    def enter(self, *tables: Table) -> None:
        self._try({**self.entered, **{table.layout: table for table in tables}})

    def edit(self, typed: Table, origins: Sequence[int | None]) -> None:
        """`origins` has each row's place in the table as it was entered, or None for a new row."""
        self.enter(self.group.edited(self.entered[typed.layout], typed, origins))

    def upload(self, layout: Layout, upload: Upload) -> None:
        """A file goes straight in if its layout is known and it leaves nothing open."""
        check = self._read(layout, upload, Conventions(accept=True, saved=self.answers))
        table = check.table
        known = table.source.is_own or is_confirmed(self.answers, table)
        answered = all(each.answer for each in table.source.questions)
        if known and answered and not (check.faults or self.is_unsettled(table, check.problem)):
            self.checks[layout] = replace(check, is_understood=True)
            if not check.dropping:
                self._take(check, self.answers)

    def check_of(self, layout: Layout) -> Check[Problem]:
        check = self.checks[layout]
        if check.beside is self.entered:
            return check
        return self._read(layout, check.upload, check.table.source.given, check.typed)

    def read_again(self, layout: Layout, **answers: Any) -> None:
        if check := self.checks.get(layout):
            self._read(
                layout, check.upload, replace(check.table.source.given, **answers), check.typed
            )

    def answer(self, layout: Layout, key: str, answer: str) -> None:
        if check := self.checks.get(layout):
            self.read_again(layout, answers={**check.table.source.given.answers, key: answer})

    def start_again(self, layout: Layout) -> None:
        if check := self.checks.get(layout):
            self._read(layout, check.upload, Conventions(accept=True), check.typed)

    def check_again(self, layout: Layout) -> None:
        if check := self.taken.get(layout):
            self.checks[layout] = replace(check, typed={}, dropping="", is_understood=False)

    def confirm(self, layout: Layout, *also: Table) -> None:
        if layout in self.checks and (check := self.check_of(layout)).can_be_used:
            self._take(check, with_confirmed(self.answers, check.table), *also)

    def adjust(self, layout: Layout, change: Callable[[Table], Table]) -> None:
        """A slider's change to the table in use. It holds whether edits that wait go in or not."""
        before, entered = self.in_use[layout], self.entered[layout]
        in_use = {**self.in_use, layout: (after := change(before))}
        self.in_use, self.problem = in_use, self.group.assemble(in_use)
        entered = after if entered is before else carried_over(before, after, entered)
        self.entered = {**self.entered, layout: entered}
        if self.faults:
            self._try(self.entered)

    def dismiss(self, layout: Layout) -> None:
        self.checks.pop(layout, None)

    def go_back(self) -> None:
        self.entered, self.faults, self.checks, self.taken = self.in_use, (), {}, {}

    def _read(
        self,
        layout: Layout,
        upload: Upload,
        given: Conventions,
        typed: dict[object, Any] | None = None,
    ) -> Check[Problem]:
        group, table = self.group, read_table(upload.data, upload.file, layout, given)
        # A file that is checked again must not keep what its first reading gave.
        taken = self.taken.get(layout)
        before = taken.beside if taken and taken.upload is upload else self.entered
        tables = group.make_room({**self.entered, layout: group.keeping(before, table)}, layout)
        problem, faults = self._assembled(tables)
        if faults:
            tables = group.without_unused_faults(tables)
            problem, faults = self._assembled(tables)
        table = tables[layout] if problem is None else group.proved(tables[layout], problem)
        misfits = tuple(each for each in faults if each.file == table.file and not each.awaited)
        typed, dropping = (
            {} if typed is None else typed,
            group.dropping(self.problem, tables, problem),
        )
        self.checks[layout] = Check(
            upload, table, self.entered, tables, problem, misfits, typed, dropping
        )
        return self.checks[layout]

    def _take(self, check: Check[Problem], answers: Saved, *also: Table) -> None:
        layout = check.table.layout
        self.dismiss(layout)
        self.taken.pop(layout, None)
        self.taken[layout], self.has_news = check, True
        tables = {**check.tables, **{table.layout: table for table in also}}
        self.on_new_file(layout, tables)
        self.answers = answers
        self._try(tables, None if also else check.problem)

    def _assembled(self, tables: Tables) -> tuple[Problem | None, tuple[Fault, ...]]:
        try:
            return self.group.assemble(tables), ()
        except InputError as error:
            return None, error.faults

    def _try(self, tables: Tables, problem: Problem | None = None) -> None:
        self.entered = tables
        problem, self.faults = self._assembled(tables) if problem is None else (problem, ())
        if problem is not None:
            self.on_use(self.in_use, tables)
            self.in_use, self.problem = tables, problem
