"""One step at several places: a lot of its own, a share of one, a choice, or more work."""

from collections import Counter
from collections.abc import Sequence

from ...errors import quoted, samples
from ...tables.reading import Reading, row_list
from ...tables.table import Row
from ...tables.words import NO
from .order_rows import deliveries, end_alike, grouped_by, order_key
from .outside import are_alike
from .progress import quantity_of
from .step_numbers import in_sequence, step_of
from .steps import standard_in, where

_MOST_APART = 3
"""Of the times that one step takes on two machines."""


def settle_repeats(reading: Reading, rows: Sequence[Row]) -> None:
    """As rows are stored, those of one number and one name at different places are a choice."""
    own = reading.is_own
    for order in grouped_by(rows, order_key):
        _follow_alternatives(order)
        if len({*map(step_of, order)}) == len(order):
            continue
        for delivery in deliveries(order):
            for lot in _lots(delivery):
                whole = max(map(quantity_of, lot))
                for same in grouped_by(lot, step_of):
                    if step_of(same[0]) and len({*map(where, same)}) > 1:
                        _name(same, alike=_is_a_choice(reading, same, whole, own=own))


def _is_alternative(row: Row) -> bool:
    return row.values.get("alternative", "no").casefold() not in (*NO, "primary", "p")


def _follow_alternatives(rows: Sequence[Row]) -> None:
    """A marked row with a number of its own is another way to do the step before it."""
    if any(map(_is_alternative, rows)):
        usual = {step_of(row) for row in rows if not _is_alternative(row)}
        before = None
        for row in in_sequence(rows):
            if not _is_alternative(row):
                before = row.values.get("step")
            elif before and step_of(row) not in usual:
                row.values["step"] = before


def _lots(rows: list[Row]) -> list[list[Row]]:
    """A routing that runs to its last step for each quantity is an order for each."""
    lots = grouped_by(rows, lambda row: row.values.get("quantity"))
    if len(lots) < 2 or not end_alike(lots) or not rows[0].values.keys() >= {"order", "step"}:
        return [rows]
    for number, lot in enumerate(lots, 1):
        for row in lot:
            row.values["order"] += f"/{number}"
    return lots


def _is_a_choice(reading: Reading, rows: list[Row], whole: int, *, own: bool) -> bool:
    if any(map(_is_alternative, rows)):
        return True
    if any(quantity_of(row) < whole for row in rows) and (
        len({*map(quantity_of, rows)}) > 1 or sum(map(quantity_of, rows)) == whole
    ):
        reading.notes.append("The shares of a split lot are planned one after the other.")
        return False
    places, names = [*map(where, rows)], {row.values.get("step_name") for row in rows}
    if len(names) > 1 or not all(map(any, places)):
        return False
    if len({centre for centre, _ in places}) == 1 and (own or places[0][0]):
        return True
    called = [centre or machines[0] for centre, machines in places]
    if own and (are_alike(called) or names != {None} or _take_about_as_long(rows)):
        return True
    if not (own or are_alike(called) or names != {None} or not places[0][0]):
        return False
    text = f"Step {quoted(rows[0].values['step'])} stands at {samples(called)}, "
    text += f"in {row_list(row.number for row in rows[:5])}."
    choices = {"choice": "It runs at one of them", "all": "It runs at each in turn"}
    return reading.choose("same step", text, choices) == "choice"


def _take_about_as_long(rows: Sequence[Row]) -> bool:
    found = (standard_in(row.values, quantity_of(row) or 1) for row in rows)
    runs = [each.minutes(1) if each else 0 for each in found]
    return max(runs) <= _MOST_APART * min(runs)


def _name(rows: list[Row], *, alike: bool) -> None:
    names = [row.values.get("step_name", "") for row in rows]
    counts = Counter(names)
    for row, name in zip(rows, names, strict=True):
        centre, machines = where(row)
        if alike:
            row.values["step_name"] = names[0]
        elif counts[name] > 1:
            row.values["step_name"] = f"{name} {'|'.join(machines) or centre}".strip()[:200]
        if not row.values.get("step_name", True):
            del row.values["step_name"]
