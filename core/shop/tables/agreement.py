"""An order's rows agree about its name, its part and its dates, or else it is asked."""

import re
from collections.abc import Sequence

from ...errors import samples
from ...tables.reading import Reading
from ...tables.table import Row
from ..calendar import last_moment
from .order_rows import deliveries, grouped_by, is_mistyped, order_key
from .step_numbers import step_of
from .steps import where


def settle_orders(reading: Reading, rows: Sequence[Row]) -> None:
    """Each order's rows agree about its part and its dates."""
    for own in grouped_by(rows, lambda row: row.values.get("order", "").casefold()):
        _one_part(reading, own)
    for own in grouped_by(rows, order_key):
        releases = [row.values["release"] for row in own if "release" in row.values]
        for row in own if len({*releases}) > 1 else ():
            row.values["release"] = max(releases, key=last_moment)
        for lot in deliveries(own) if len({row.values.get("due") for row in own}) > 1 else ():
            _one_date(reading, lot)
    _one_name(reading, rows)


def _one_date(reading: Reading, rows: Sequence[Row]) -> None:
    dues = sorted({row.values["due"] for row in rows if "due" in row.values}, key=last_moment)
    if dues[1:]:
        text = f"An order's rows have different due dates, as from {reading.about(rows[0])}."
        choices = {"last": "They are the steps' dates, and the last is the order's"}
        choices["first"] = "The order is due at the first"
        answer = reading.choose("due dates", text, choices, "last")
        for row in rows:
            row.values["due"] = dues[0 if answer == "first" else -1]


def _one_part(reading: Reading, rows: Sequence[Row]) -> None:
    """The lines of a sales order each number their steps afresh, or have one row each."""
    parts = grouped_by(rows, order_key)
    if len({*map(step_of, rows)} - {None}) == len(rows) > len(parts) > 1:
        names = samples(own[0].values.get("part", "") for own in parts)
        text = (
            f"One order's steps stand under several parts: {names}, from {reading.about(rows[0])}."
        )
        choices = {"one": "They make one routing", "apart": "Each part is made by itself"}
        assembled = len({row.values.get("assembly") for row in rows}) > 1
        if is_mistyped(rows):
            reading.notes.append(f"Taken as one part, mistyped: {names}.")
        elif not assembled and reading.choose("several parts", text, choices) == "one":
            usual = max(parts, key=len)[0].values.get("part", "")
            for row in rows:
                row.values["part"] = usual


def _one_name(reading: Reading, rows: Sequence[Row]) -> None:
    """`J1-10` and `J1-20` may be steps of one order, which `WO-10` and `WO-20` are not."""

    def stem(row: Row) -> str:
        return re.sub(r"[-_./ ]\d{1,4}$", "", row.values.get("order", ""))

    lone = (
        own[0] for own in grouped_by(rows, order_key) if len(own) == 1 and "part" in own[0].values
    )
    keys = "part", "quantity", "due"
    for own in grouped_by(lone, lambda row: (stem(row), *map(row.values.get, keys))):
        if own[1:] and re.search(r"\d", stem(own[0])) and len({*map(where, own)}) == len(own):
            text = f"Are {samples(row.values['order'] for row in own)} steps of one order?"
            choices = {"one": "They are steps of one order", "apart": "Each is an order"}
            if reading.choose("order names", text, choices) == "one":
                for row in own:
                    row.values["order"] = stem(row)
