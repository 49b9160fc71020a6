"""Orders that go into others, as a file names them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...errors import Doubt, InputError, samples
from ...tables.reading import Reading
from ...tables.table import Row, Table
from ...tables.words import mentions
from ..assemblies import children_of, split_parents
from ..book import Book, Order
from .order_rows import grouped_by, order_key
from .step_numbers import same_step


def split_assemblies(reading: Reading, rows: Sequence[Row]) -> None:
    """Each of a job's assemblies becomes an order. Assembly 0 keeps the job's name."""
    # Beside AssemblySeq, a bare Parent is the number of an assembly.
    of_jobs = mentions(reading.heading("parent"), "job, order")
    named = [row for row in rows if "order" in row.values] * reading.has("assembly")
    jobs = {row.values["order"] for row in named}
    for own in grouped_by(named, lambda row: row.values["order"]):
        job, one_part = own[0].values["order"], len({*map(order_key, own)}) == 1
        numbers = {row.values.get("assembly", "0") for row in own}
        subs = {n: f" asm {n}" for n in numbers if n.strip("0") and len(numbers) > 1}
        for values in (row.values for row in own):
            number = values.get("assembly", "0")
            is_a_job = of_jobs or ((name := values.get("parent")) in jobs and name not in numbers)
            above = "0" if is_a_job else values.pop("parent", "0")
            if subs and "step" in values:
                values["step"] = values["step"].removeprefix(f"{number}/")
            if number in subs:
                values |= {"order": job + subs[number], "parent": job + subs.get(above, "")}
                if one_part and "part" in values:
                    # The job's part and its cuts are those of assembly 0.
                    values["part"] += subs[number]
            if "parent" not in values or (above.strip("0") and above not in subs):
                values.pop("parent_step", None)


def sub_jobs_among(finished: Sequence[Row], unfinished: Sequence[Row]) -> list[Row]:
    """The rows that go into an open order, at any depth, and repeat none of its open steps."""

    def key(row: Row) -> tuple[str, object, object]:
        return order_key(row)[0], row.values.get("assembly"), row.values.get("step")

    def above(row: Row) -> str:
        if row.values.get("assembly", "0").strip("0"):
            return key(row)[0]
        parent = row.values.get("parent", "").casefold()
        return "" if parent == key(row)[0] else parent

    taken, found = {*map(key, unfinished)}, list[Row]()
    rows = grouped_by((row for row in finished if key(row) not in taken), above)
    going_into = {above(own[0]): own for own in rows if above(own[0])}
    names = [name for name, _, _ in taken]
    while names:
        name = names.pop()
        for parent in (name, name.rpartition("/")[0]):
            found += (own := going_into.pop(parent, []))
            names += (key(row)[0] for row in own)
    return found


def with_parents_checked(book: Book, table: Table) -> Book:
    """Each `parent_step` is a label of the parent's, or blank. Raises InputError for a loop."""
    try:
        children = children_of(book.orders)
    except InputError as error:
        column = table.headings.get("parent", "parent")
        raise InputError(replace(f, file=table.file, column=column) for f in error.faults) from None
    labels: dict[int, list[str]] = {}
    for parent, own in children.items():
        for child in (each for each in own if book.orders[each].parent_step):
            labels.setdefault(child, []).extend(step.label for step in book.orders[parent].steps)
    orders, lost = [*book.orders], []
    for child, known in labels.items():
        label = _label_among(known, orders[child])
        orders[child] = replace(orders[child], parent_step=label)
        lost += [orders[child].name] * bool(known and not label)
    note = f"Needed at their parent's start, as it lacks the step that they name: {samples(lost)}."
    notes: list[str] = [Doubt(note)] * bool(lost)
    split = split_parents(orders)
    if named := dict.fromkeys(e.parent for e in orders if e.parent.casefold() in split):
        notes.append(f"Every lot of {samples(named)} waits for all that goes into that order.")
    steps = {e.name.casefold(): e.steps for e in (*book.finished, *orders)}

    def relabelled(child: Order) -> Order:
        known = (step.label for step in steps.get(child.parent.casefold(), ()))
        return replace(child, parent_step=_label_among(known, child))

    finished = tuple(map(relabelled, book.finished))
    return replace(book, orders=(*orders,), finished=finished, notes=(*book.notes, *notes))


def _label_among(labels: Iterable[str], child: Order) -> str:
    return next((each for each in labels if same_step(each, child.parent_step)), "")
