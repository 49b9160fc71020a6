"""What a file of steps means by its headings, where several readings are possible.

Each rival is tried on the rows. The one under which an order's rows agree is taken.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ...tables import numbers
from ...tables.headings import (
    CHOSEN,
    EXACT,
    FIRST,
    GUESSED,
    NAMED,
    Field,
    gist,
    listed_rank,
)
from ...tables.reading import Reading
from ...tables.unused import FileColumn
from ...tables.words import is_one_of, mentions
from .bases import size_of
from .step_columns import RUN_KEYS
from .step_numbers import step_number
from .time_headings import time_heading
from .time_units import OWN_UNITS
from .words import CELLS, SYSTEMS

_WAITS = "wait_min", "wait_days"
_PLACES = "work_centre", "machines", *_WAITS, "outside", "vendor"
_HEADINGS = CELLS["headings"]
_ROWS_TRIED = 3000
_MOST_KINDS = 4
"""Of steps, in a column that tells outside work from the rest."""


def by_system(reading: Reading) -> None:
    named = {gist(each.heading): each for each in reversed(reading.columns)}
    for system in SYSTEMS["systems"]:
        fits = system.get("table", reading.layout.name) == reading.layout.name
        if fits and all(gist(sign) in named for sign in system["signs"]):
            for key, heading in system["columns"].items():
                found, meaning = named[gist(heading)], reading.layout.match(key)
                taken = any(f.is_settled for f in reading.fields if f.position == found.position)
                free = not (taken or reading.matcher.is_ignored(found.heading))
                if meaning and free and meaning[0].key not in reading.matcher.settled:
                    reading.take(found, meaning[0].key, meaning[1])


def has_steps(reading: Reading) -> bool:
    """Any two of a number, a place and a time make a step."""
    filled = [each for each in reading.fields if reading.columns[each.position].cells]
    keys = {each.key for each in filled}
    times = [each for each in filled if each.key in (*RUN_KEYS, *_WAITS)]
    if any(field.rank[0] <= EXACT for field in times) or (times and keys & {*_PLACES}):
        return True
    numbered = "step" in keys and not keys & {"cut_min", "volume_mm3"}
    return numbered and bool(times or keys & {"work_centre", "outside_days"})


def settle_steps(reading: Reading) -> bool:
    """False if a question must be answered before the rows can be read."""
    _by_cells(reading)
    _places(reading)
    _times(reading)
    for field in reading.having("left_min"):
        # An overrun leaves less than nothing.
        reading.change(field, column=replace(field.column, least=-field.column.most))
    if not all([_names(reading), _steps(reading), _agreeing(reading)]):
        return False
    units = _columns_of_units(reading)
    settled = all([_place_asked(reading), _run_asked(reading)])
    for field in reading.having(*OWN_UNITS):
        if field.position + 1 in units:
            reading.take(reading.columns[field.position + 1], field.key.replace("_min", "_unit"))
    return settled


def _columns_of_units(reading: Reading) -> set[int]:
    """SAP follows each of a step's figures with a column that is only called Unit."""
    bare = reading.having("quantity_unit")
    units = [f for f in bare if (c := reading.columns[f.position]).cells and c.mostly(size_of, 1)]
    timed = {each.position - 1 for each in units}
    reading.drop(units)
    reading.drop(f for f in reading.having("work_centre", "machines") if f.position in timed)
    return {each.position for each in units}


def _rivals(reading: Reading, key: str) -> list[Field]:
    """The columns that may hold it, unless the user or the ERP system has settled which."""
    found = [each for each in reading.having(key) if reading.columns[each.position].cells]
    return [] if any(each.is_settled for each in found) else found


def _by_cells(reading: Reading) -> None:
    """Columns whose cells tell more than their headings do."""
    for key, as_ticks in (("fixed_min", "fixed_flag"), ("vendor", "outside")):
        for field in _rivals(reading, key):
            bare = not (field.column.dimension and field.unit_size)
            if bare and reading.columns[field.position].is_ticks:
                reading.take(field, as_ticks)
    for each in reading.unused:
        said = (is_one_of(cell, CELLS["outside"]["said"]) for cell in each.cells)
        is_a_kind = 1 < len(each.cells) + each.has_blanks <= _MOST_KINDS
        if is_a_kind and any(said) and not reading.has("outside", "inside"):
            reading.take(each, "outside", rank=GUESSED)
    for field in _rivals(reading, "status") if reading.layout.daily else ():
        # JobBOSS marks a step as open, started or complete.
        letters = {*reading.columns[field.position].cells}
        if letters <= {*"OSC"} and letters != {"C"} and not reading.has("step_status"):
            reading.take(field, "step_status", rank=NAMED)
    own, lots = reading.having("quantity"), reading.having("step_quantity")
    if reading.layout.daily and lots and all(each.rank[0] == GUESSED for each in own):
        reading.drop(own, explained=True)
        reading.take(lots[0], "quantity", rank=NAMED)


def _places(reading: Reading) -> None:
    # An operation's code reads like its number, but stands for where it runs.
    for field in _rivals(reading, "step"):
        if is_one_of(field.heading, _HEADINGS["operation_code"]):
            if not reading.has("work_centre") and "work_centre" not in reading.matcher.settled:
                reading.take(field, "work_centre", rank=NAMED)
            elif len(reading.having("step")) > 1:
                reading.take(field, "step_name", rank=GUESSED)
    centres = [f for f in reading.having("work_centre") if reading.columns[f.position].cells]
    single = [f for f in centres[1:] if is_one_of(f.heading, _HEADINGS["a_machine"])]
    if single and not reading.has("machines") and "machines" not in reading.matcher.settled:
        reading.take(single[0], "machines", rank=NAMED)


def _times(reading: Reading) -> None:
    """Beside a time that is clearly for a part, a vague one is its total, and so its proof."""
    runs = reading.having("run_min", "run_rate")
    vague = [
        each
        for each in _rivals(reading, "run_min")
        if (heading := time_heading(each.heading)) and heading.vague and each.unit_size
    ]
    if len(vague) == 1 < len(runs) and not reading.has("total_min"):
        reading.take(vague[0], "total_min", rank=NAMED)
    elif vague and reading.has("total_min", "whole_step_min") and reading.has("step"):
        step = _best(reading, "order", "part", "step", "work_centre", "total_min", "whole_step_min")
        # Hours that differ between the rows of one step are its bookings.
        if not _agrees(reading, vague[0], *step):
            reading.take(vague[0], "booked_min", rank=NAMED)
    for key in ("left_min", "booked_min"):
        if of_the_run := [f for f in _rivals(reading, key) if mentions(f.heading, "run|prod")]:
            reading.drop((f for f in reading.having(key) if f not in of_the_run), explained=True)


def _keys(reading: Reading, *fields: Field | None) -> list[tuple[str, ...]]:
    """For the top rows, with each blank taken from the row above."""
    columns = []
    for field in filter(None, fields):
        above = ""
        columns.append([above := e or above for e in field.cells(reading.grid.body[:_ROWS_TRIED])])
    return [*zip(*columns, strict=True)]


def _best(reading: Reading, *keys: str) -> list[Field | None]:
    return [next(iter(reading.having(key)), None) for key in keys]


def _clashes(reading: Reading, order: Field | None, step: Field | None) -> int:
    """Rows that share an order and a step, but not a place and a time."""
    whose = order, *_best(reading, "part", "assembly", "order_lot"), step
    what = _best(reading, "work_centre", "machines", "step_name", "quantity", *RUN_KEYS)
    return len({*_keys(reading, *whose, *what)}) - len({*_keys(reading, *whose)})


def _grouping(keys: Sequence[object]) -> list[int]:
    first: dict[object, int] = {}
    return [first.setdefault(key, place) for place, key in enumerate(keys)]


def by_name(reading: Reading) -> list[Field]:
    """The rivals for an order's name. A job's number beats a bare `Order`, which is a sale's."""

    def rank(field: Field) -> tuple[int, tuple[int, int]]:
        dated = reading.having("due")[:1]
        rows = [cells for _, cells in reading.grid.body if all(f.text(cells) for f in dated)]
        # An order for stock has no sales order, or has 0 for one.
        gaps = sum(field.text(cells) in ("", "0") for cells in rows if dated)
        listed = listed_rank(reading.layout, field.heading)
        own = field.heading == "order" or not listed
        return (0, field.rank) if own or not listed else (gaps, listed[1])

    found = _rivals(reading, "order")
    return sorted(found, key=rank) if found[1:] else found


def _names(reading: Reading) -> bool:
    if len(rivals := by_name(reading)) < 2:
        return True
    steps: Sequence[Field | None] = [*reading.having("step")] or [None]
    clashes = {f: min(_clashes(reading, f, step) for step in steps) for f in rivals}
    strong = [f for f in rivals if f is rivals[0] or not _is_one_for_each_row(reading, f)]
    best, *others = [f for f in strong if clashes[f] == min(map(clashes.__getitem__, strong))]
    part = _best(reading, "part")
    counts = {f: len({*_keys(reading, f, *part)}) for f in (best, *others)}
    # Under a rival, pieces of routings may fit together as whole ones.
    coarser = [f for f in others if counts[f] < counts[best] and reading.has("step")]
    return _taken(reading, "order", [best, *coarser], "Several columns could name the order.")


def _is_one_for_each_row(reading: Reading, field: Field) -> bool:
    return len({*(keys := _keys(reading, field))}) == len(keys)


def _steps(reading: Reading) -> bool:
    rivals = _rivals(reading, "step")
    numbered = [f for f in rivals if reading.columns[f.position].mostly(step_number)]
    for field in (f for f in rivals if numbered and f not in numbered):
        reading.take(field, "step_name", rank=GUESSED)
    if len(numbered) < 2:
        return True
    (order,) = _best(reading, "order")
    clashes = {field: _clashes(reading, order, field) for field in numbered}
    passing = [field for field in numbered if clashes[field] == min(clashes.values())]
    owners = _grouping(_keys(reading, order, *_best(reading, "part", "assembly")))
    sequences: dict[tuple[int, ...], Field] = {}
    for field in passing:
        places = [step_number(label) or (0, 0, "") for (label,) in _keys(reading, field)]
        keys = [*zip(owners or [0] * len(places), places, strict=True)]
        sequences.setdefault(tuple(sorted(range(len(keys)), key=keys.__getitem__)), field)
    return _taken(reading, "step", [*sequences.values()], "Several columns could number the steps.")


def _taken(reading: Reading, key: str, passing: Sequence[Field], text: str) -> bool:
    reading.drop((f for f in reading.having(key) if f is not passing[0]), explained=True)
    among = [reading.columns[field.position] for field in passing]
    return not passing[1:] or reading.ask_for(passing[0].column, text, among)


def _agrees(reading: Reading, field: Field, *whose: Field | None) -> bool:
    return len({*_keys(reading, *whose, field)}) == len({*_keys(reading, *whose)})


def _agreeing(reading: Reading) -> bool:
    """What belongs to an order is the same in all its rows."""
    order, part, step = _best(reading, "order", "part", "step")
    agrees = partial(_agrees, reading)
    for field in _rivals(reading, "description"):
        if not agrees(field, order, part):
            of_the_step = agrees(field, order, part, step) and not reading.has("step_name")
            reading.drop([field])
            if of_the_step:
                reading.take(field, "step_name", rank=GUESSED)
    settled = True
    for key, whose in (("part", [order]), ("due", [order, part]), ("quantity", [order, part])):
        rivals = [each for each in _rivals(reading, key) if each.rank[0] != FIRST]
        fitting = [each for each in rivals if agrees(each, *whose)] if order and rivals[1:] else []
        if fitting and fitting[0] is not rivals[0]:
            passing = fitting[:1] if key == "due" else [fitting[0], rivals[0]]
            text = f"Several columns could be the order's {key}."
            settled &= _taken(reading, key, passing, text)
    # The size of a lot may be what a time is for, so it is asked about if it says anything new.
    for field in reading.having("quantity")[1:]:
        same = _keys(reading, field) == _keys(reading, reading.having("quantity")[0])
        if mentions(field.heading, "size") and not same:
            reading.drop([field])
    return settled


def _place_asked(reading: Reading) -> bool:
    if reading.has("work_centre", "machines") or "work_centre" in reading.matcher.settled:
        return True
    fields = (*reading.having("step_name"), *reading.having("step"))
    named = [c for f in fields if not (c := reading.columns[f.position]).mostly(numbers.readings)]
    others = [each for each in reading.unused if _may_name_a_place(each)]
    if not named + others:
        return True
    text, proposal = "Which column holds the work centre?", (named + others)[0].heading
    among = named + sorted(others, key=lambda each: each.is_figures)
    return reading.ask_for(reading.layout["work_centre"], text, among, proposal if named else "")


def _may_name_a_place(column: FileColumn) -> bool:
    return not (
        column.has_dates or column.is_ticks or column.figures - {*map(round, column.figures)}
    )


def _run_asked(reading: Reading) -> bool:
    runs = reading.having(*{*RUN_KEYS} - {"fixed_min"})
    filled = (reading.columns[each.position].cells for each in runs)
    chosen = any(f.rank[0] == CHOSEN for f in reading.having(*RUN_KEYS))
    among = [each for each in reading.unused if each.is_figures and each.figures != {0}]
    if any(filled) or chosen or not among or "run_min" in reading.matcher.settled:
        return True
    among.sort(key=lambda each: not each.bearing(strict=False))
    text, none = "Which column holds the run time?", "None: the cuts will give it"
    return reading.ask_for(reading.layout["run_min"], text, among, none=none)
