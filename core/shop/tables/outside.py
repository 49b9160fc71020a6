"""Where a step is done: on which machines, or outside, and then for how many days."""

import re
from collections.abc import Sequence
from string import digits
from typing import Any

from ...errors import quoted
from ...tables.headings import GUESSED
from ...tables.questions import Question
from ...tables.reading import Reading
from ...tables.table import Row
from ...tables.words import NO, YES, is_one_of, mentions
from ..machine import bare_name
from .order_rows import grouped_by
from .step_columns import TIME_KEYS
from .words import CELLS

_WORDS = CELLS["outside"]
_EITHER = re.compile(r"\s*[/|,;]\s*|\s+(?:or|oder|ou)\s+", re.IGNORECASE)
_THEN = re.compile(r"^[^<]*[^<\s]\s*(?:[>→]|\bthen\b)\s*[^\W\d]", re.IGNORECASE)
_SENT_OUT = "sent out"


def is_outside(row: Row) -> bool:
    return _SENT_OUT in row.values


def settle_places(reading: Reading, rows: Sequence[Row]) -> None:
    names = {name for row in rows for name in _names_in(row.values)}
    known = {*map(bare_name, names)}
    lists = {name: found for name in names if (found := _listed(reading, name, known))}
    for row in rows:
        values = row.values
        if _is_sent_out(reading, row):
            place = values.pop("work_centre", "")
            if place and "vendor" not in values and not mentions(place, _WORDS["said"]):
                values["vendor" if "step_name" in values else "step_name"] = place
            if place and not values.keys() & {"vendor", "step_name"}:
                values["step_name"] = place
            for key in ("machines", "left_min", "booked_min", "teardown_min", *TIME_KEYS):
                values.pop(key, None)
            values[_SENT_OUT] = True
            continue
        values.pop("vendor", None)
        if others := [name for each in values.get("other_places", ()) for name in each]:
            usual = values.get("machines") or filter(None, [values.pop("work_centre", "")])
            values["machines"] = *usual, *others
        if (centre := values.get("work_centre")) in lists and "machines" not in values:
            values["machines"] = (values.pop("work_centre"),)
        elif centre and _THEN.search(centre):
            reading.fault(row, "work_centre", "This is a routing.", "Give each step a row.")
        if "machines" in values:
            values["machines"] = tuple(e for n in values["machines"] for e in lists.get(n, [n]))


def _names_in(values: dict[str, Any]) -> list[str]:
    return [*filter(None, [values.get("work_centre")]), *values.get("machines", ())]


def _listed(reading: Reading, name: str, known: set[tuple[str, ...]]) -> list[str]:
    """The machines, if the name is a list of them. `Pack/Ship` may be one place."""
    parts = [*filter(None, _EITHER.split(name))]
    if len(parts) < 2:
        return []
    if "/" in name and parts[-1].isdigit() and not parts[0].isdigit():
        # `VMC 1/2` may be two machines, or `Drill 1/2` one.
        whole = [parts[0], *(parts[0].rstrip(digits) + each for each in parts[1:])]
        return whole if all(bare_name(each) in known for each in whole) else []
    if are_alike(parts) or all(bare_name(each) in known for each in parts):
        return parts
    if "/" in name or (reading.is_own and not reading.has("machines")):
        return []
    text, choices = f"Is {quoted(name)} a list?", {"list": "Any of these", "one": "It is one name"}
    return parts if reading.choose(f"list {name}", text, choices, "list") == "list" else []


def are_alike(names: Sequence[str]) -> bool:
    """As `VMC 1` and `VMC 2` are, or `Lathe A` and `Lathe B`."""
    stems = {re.sub(r"[\d\W_]+|\b\w$", "", name.casefold()) for name in names}
    return len(stems) == 1 and all(re.search(r"\d|\b\w$", name) for name in names[1:] or names)


def _is_sent_out(reading: Reading, row: Row) -> bool:
    values = row.values
    if "inside" in values:
        return _says_outside(reading, row, values["inside"], ticked_is_outside=False)
    if "outside" in values:
        return any(_says_outside(reading, row, each) for each in values["outside"])
    place, waits = " ".join(_names_in(values)), values.get("wait_min") or values.get("wait_days")
    if not _has_times(row):
        words = f"{place} {values.get('step_name', '')}"
        sounds = mentions(words, _WORDS["said"]) or mentions(words, _WORDS["usual"])
        is_step = values.keys() & {"step", "step_name", "wait_days"} and "cut_min" not in values
        marked = values.get("vendor") or values.get("outside_days")
        return bool(marked or (sounds and not waits) or (is_step and not place))
    if not place:
        return "vendor" in values or bool(values.get("outside_days"))
    name = values.get("vendor") or (place if mentions(place, _WORDS["said"]) else "")
    return bool(name) and _ask_if_sent_out(reading, row, name)


def _has_times(row: Row) -> bool:
    return any(row.values.get(key) for key in (*TIME_KEYS, "left_min"))


def _says_outside(reading: Reading, row: Row, text: str, *, ticked_is_outside: bool = True) -> bool:
    """A column may hold kinds of step, or ticks, or the name of each outside service."""
    if mentions(text, _WORDS["said"]):
        return True
    # A column that was found by its cells lists kinds of step, and the other kinds stay inside.
    if any(each.rank[0] == GUESSED for each in reading.having("outside")):
        return False
    if (word := text.casefold()) in YES or word in NO:
        return (word in YES) == ticked_is_outside
    if is_one_of(text, _WORDS["denied"]):
        return False
    return word == "o" or not _has_times(row) or _ask_if_sent_out(reading, row, text)


def _ask_if_sent_out(reading: Reading, row: Row, name: str) -> bool:
    text = f"Is the work marked {quoted(name)} sent out? It has times, as in {reading.about(row)}."
    choices = {"outside": "It is sent out", "own": "It runs on our own machine"}
    return reading.choose(f"work at {name}", text, choices) == "outside"


def is_sent(status: str) -> bool:
    """Of outside work, `Shipped` means that it has left, not that it is back."""
    return is_one_of(status, _WORDS["sent"])


def pass_sent_to_steps(reading: Reading, rows: Sequence[Row]) -> None:
    """Where an order's rows differ in their status, `Shipped` on outside work is the step's."""
    for own in grouped_by(rows, lambda row: row.values.get("order")):
        if len({row.values.get("status") for row in own}) > 1:
            for row in own:
                words = row.values.get("status", ())
                if (sent := next(filter(is_sent, words), "")) and _is_sent_out(reading, row):
                    row.values["status"] = tuple(each for each in words if each != sent)
                    row.values.setdefault("step_status", sent)


def settle_days(reading: Reading, rows: Sequence[Row]) -> None:
    for row in filter(is_outside, rows):
        values = row.values
        days = values.get("wait_days") or values.get("outside_days")
        if not (days or values.get("wait_min") or values.get("step_status") == "done"):
            name = values.get("vendor") or values.get("step_name") or "outside work"
            text = f"How many working days does {quoted(name)} take? It has neither days nor "
            text += f"machine time, as in {reading.about(row)}."
            days = float(reading.ask(Question(f"days {name}", text, {})) or 0)
        if days:
            values["wait_days"] = days
        elif "wait_min" not in values:
            values["wait_days"] = 0.0
