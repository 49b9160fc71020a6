"""Which of a file's columns holds what, and in which unit. What stays open is asked."""

from collections.abc import Iterator

from ..errors import Fault, quoted, samples
from ..units import TIME
from .headings import CHOSEN, GUESSED, Field, column_named, hints_at
from .questions import IGNORE, Question, argument, ignoring
from .reading import Reading
from .rules import RowRules
from .table import Column
from .unit_words import minutes_in, names_other_unit, split_unit

_UNIT_WORDS = {"s": "seconds", "min": "minutes", "h": "hours"}


def settle_columns(reading: Reading, rules: RowRules) -> bool:
    """False if the rows cannot be read yet."""
    reading.fields = reading.matcher.candidates(reading.grid.header[1][: len(reading.columns)])
    reading.faults += _bad_choices(reading)
    _by_hints(reading)
    if not reading.fields:
        reading.faults.append(_no_headings(reading))
    if reading.faults or not all([rules.settle_columns(), *_one_of_each(reading)]):
        return False
    settled = [*_needed(reading), *_units(reading, rules)]
    _deadline(reading)
    reading.fields.sort(key=lambda field: field.position)
    return all(settled)


def ask_about_unused(reading: Reading, rules: RowRules) -> None:
    for each in reading.unused:
        if each.position not in reading.explained and (why := rules.bearing(each)):
            text = f"Column {each} is not used, but {why} and may matter."
            reading.ask(Question(ignoring(each.heading), text, {IGNORE: "Not used"}, IGNORE))


def _bad_choices(reading: Reading) -> Iterator[Fault]:
    def fault(column: str, cause: str, remedy: str) -> Fault:
        return Fault(cause, remedy, reading.file, reading.grid.header[0], column, setting="columns")

    for key, heading in reading.matcher.chosen.items():
        if not (match := column_named(reading.layout, key)):
            known = ", ".join(column.key for column in reading.layout.readable)
            yield fault(key, "Cutwise has no such column.", f"Use one of {known}.")
        elif heading and not reading.has((column := match[0]).key):
            yield fault(heading, "The file has no such heading.", "Check its spelling.")
        elif heading and column.dimension and names_other_unit(heading, column.dimension):
            cause = f"Its heading names a unit that {column.key} cannot have."
            yield fault(heading, cause, "Choose another column, or convert this one.")


def _is_open(reading: Reading, column: Column) -> bool:
    taken = any(field.column.stem == column.stem for field in reading.fields)
    return not taken and column.key not in reading.matcher.settled


def _by_hints(reading: Reading) -> None:
    """A heading that no list has counts if it is the one of its kind, and its cells agree."""
    for column in (each for each in reading.layout.readable if _is_open(reading, each)):
        hinted = (e for e in reading.unused if hints_at(e.heading, reading.layout, column))
        if len(found := [each for each in hinted if each.suits(column)]) == 1:
            reading.take(found[0], column.key, rank=GUESSED)


def _no_headings(reading: Reading) -> Fault:
    needed = ", ".join(column.key for column in reading.layout.columns if column.needed)
    found, wanted = samples(reading.grid.header[1], 5), f" that includes {needed}" * bool(needed)
    cause = f"No headings of the {reading.layout.name} table were found in {found}."
    remedy = f"Start with a row of headings{wanted}, or say which column is which."
    return Fault(cause, remedy, reading.file, setting="columns")


def _one_of_each(reading: Reading) -> Iterator[bool]:
    """The surest meaning wins, unless its column is empty. Between equals the user decides."""
    for key in dict.fromkeys(field.key for field in reading.fields):
        rivals = reading.having(key)
        filled = [f for f in rivals if f.rank[0] == CHOSEN or reading.columns[f.position].cells]
        best = (filled or rivals)[0]
        if best.column.several:
            continue
        equals = [reading.columns[f.position] for f in filled if f.rank == best.rank]
        differ = len({(tuple(each.cells), each.has_blanks) for each in equals}) > 1
        differ |= len({f.unit_size for f in filled if f.rank == best.rank}) > 1
        # Another time or figure may be one that comes on top.
        harmless = not best.column.numeric or best.column.needed
        reading.drop((each for each in rivals if each is not best), explained=harmless)
        if differ and not best.column.shown_only:
            text = f"Several columns could be the {best.column.label.lower()}."
            yield reading.ask_for(best.column, text, equals)


def _needed(reading: Reading) -> Iterator[bool]:
    for column in reading.layout.columns:
        if column.needed and not reading.has(column.key):
            fitting = [each for each in reading.unused if each.suits(column)]
            if fitting and column.key not in reading.matcher.settled:
                text = f"Which column holds the {column.label.lower()}?"
                yield reading.ask_for(column, text, fitting)
            else:
                remedy = f"Add it, or say which column holds it. {column.help}"
                place = reading.file, reading.grid.header[0], column.key
                reading.faults.append(
                    Fault("The column is missing.", remedy, *place, None, "columns")
                )
                yield False


def _deadline(reading: Reading) -> None:
    """Without its dates a plan would call nothing late."""
    column = next((each for each in reading.layout.columns if each.key == "due"), None)
    dated = [each for each in reading.unused if each.may_be_deadlines]
    if column and dated and _is_open(reading, column):
        text, none = "Which column holds the due date?", "There are no due dates"
        reading.ask_for(column, text, dated, "" if dated[1:] else dated[0].heading, none)


def _units(reading: Reading, rules: RowRules) -> Iterator[bool]:
    for field in [each for each in reading.fields if not each.unit_size]:
        cells = [cell for cell in reading.columns[field.position].cells if cell.strip("0.,")]
        own = [_has_a_unit(cell, field.column) for cell in cells]
        if all(own):
            reading.change(field, unit_size=1.0)
        elif field.key not in rules.own_units or any(own):
            reading.change(field, unit_size=(size := unit_asked(reading, field)))
            yield bool(size)


def _has_a_unit(cell: str, column: Column) -> bool:
    return bool(minutes_in(cell) or (column.dimension and split_unit(cell, column.dimension)))


def unit_asked(reading: Reading, field: Field) -> float:
    """Its size, or 0 until it is answered."""
    column, dimension = field.column, field.column.dimension
    assert dimension is not None
    words = {unit.suffix: unit.symbol for unit in (dimension.metric, dimension.inch)}
    words |= _UNIT_WORDS if dimension is TIME else {}
    words |= {stored: stored.replace("_", " ")} if (stored := dimension.stored_suffix) else {}
    choices = {f"{column.stem}_{suffix}": word for suffix, word in words.items()}
    text = f"Column {reading.columns[field.position]} has no unit."
    answer = reading.ask(
        Question(
            f"unit {field.heading}", text, choices, flag=column_flag(reading, field, [*choices])
        )
    )
    return dimension.sizes.get(answer.removeprefix(f"{column.stem}_"), 0.0)


def column_flag(reading: Reading, field: Field, keys: list[str]) -> str:
    first = argument(f"{reading.prefix}{keys[0]}={field.heading}")
    return f"--column {first}, or in place of {quoted(keys[0])} {' or '.join(keys[1:])}"
