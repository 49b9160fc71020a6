"""Which rows make one order, also where names and parts alone would mislead."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import groupby

from ...errors import Doubt, quoted, samples, some_of
from ...tables.table import Row
from ..machine import bare_name
from .steps import in_sequence, is_step

_ALIKE = 0.75
"""Two letters swapped, in a name of four."""
_JOINED = (
    "Planned as one order of its usual part, as the steps make one routing: {}. "
    "If they are separate orders, give each its own name."
)
_APART = (
    "Planned side by side, as an order for each part, though no step repeats: {}. "
    "If they make one routing, give its rows the same part."
)
_SCATTERED = (
    "Planned side by side, though they look like steps of one order: {}. "
    "If they are, give their rows one order name, or say which column holds it."
)
_LAST_NUMBER = re.compile(r"[-_./ ]\d{1,4}$")


def grouped(rows: Sequence[Row]) -> Iterator[tuple[list[Row], bool]]:
    """The rows of each order, and whether they are its steps."""
    groups: dict[object, list[Row]] = {}
    for row in rows:
        groups.setdefault(_key(row), []).append(row)
    stepped = [lot for each in groups.values() if _are_steps(each) for lot in _deliveries(each)]
    own = {id(row): lot for lot in stepped for row in lot}
    for row in rows:
        if id(row) not in own:
            yield [row], False
        elif row is own[id(row)][0]:
            yield own[id(row)], True


def _key(row: Row) -> tuple[str, tuple[str, ...]]:
    return row.values.get("order", "").casefold(), bare_name(row.values.get("part", ""))


def _are_steps(rows: Sequence[Row]) -> bool:
    """A row that describes its own cut is an order as ever, unless it is placed as a step."""
    placed = [row for row in rows if "work_centre" in row.values]
    labels = {row.values["step"] for row in placed if "step" in row.values}
    with_cut = all(row.values.keys() & {"cut_min", "volume_mm3"} for row in rows)
    return len(labels) > 1 or (any(map(is_step, rows)) and bool(placed or not with_cut))


def _deliveries(rows: list[Row]) -> list[list[Row]]:
    """A routing that runs to its last step for each due date is an order for each."""
    by_due = defaultdict[object, list[Row]](list)
    for row in rows:
        by_due[row.values.get("due")].append(row)
    lasts = {in_sequence(lot)[-1].values.get("step") for lot in by_due.values()}
    return [*by_due.values()] if len(lasts) == 1 and None not in {*lasts, *by_due} else [rows]


def scattered_routings(rows: Sequence[Row]) -> list[Doubt]:
    """Real orders of one part would end with the same step."""
    alike = defaultdict[object, list[Row]](list)
    for row in (row for row in rows if row.sound and is_step(row) and _part(row)):
        alike[_part(row), row.values.get("quantity"), row.values.get("due")].append(row)
    found = [f"({samples(map(_order, own))})" for own in alike.values() if _is_scattered(own)]
    return [Doubt(_SCATTERED.format(some_of(found)))] if found else []


def _is_scattered(rows: Sequence[Row]) -> bool:
    if len({_order(row).casefold() for row in rows}) < 2:
        return False
    if all("step" in row.values for row in rows):
        return len({row.values["step"] for row in rows}) == len(rows)
    # `J1-10` and `J1-20` share an order's number, which `WO-10` and `WO-20` do not.
    stem, *others = {_LAST_NUMBER.sub("", _order(row)) for row in rows}
    centres = {row.values.get("work_centre") for row in rows}
    return not others and any(map(str.isdigit, stem)) and len(centres) == len(rows)


def _order(row: Row) -> str:
    return str(row.values.get("order", ""))


def with_routings_joined(rows: Sequence[Row]) -> tuple[list[Row], list[Doubt]]:
    """A routing that is split by mistake would run all at once, and be called on time."""
    by_order = defaultdict[str, list[Row]](list)
    for row in rows:
        by_order[_order(row).casefold()].append(row)
    mended, named = dict[int, Row](), defaultdict[str, list[str]](list)
    for own in filter(_may_be_one_routing, by_order.values()):
        usual = Counter(map(_part, own)).most_common(1)[0][0]
        if joined := _is_one_routing(own, usual):
            part = next(row.values.get("part", "") for row in own if _part(row) == usual)
            mended |= {id(row): replace(row, values={**row.values, "part": part}) for row in own}
        parts = samples(row.values.get("part", "") for row in own)
        named[_JOINED if joined else _APART].append(f"{quoted(_order(own[0]))} ({parts})")
    doubts = [Doubt(words.format(some_of(orders))) for words, orders in named.items()]
    return [mended.get(id(row), row) for row in rows], doubts


def _part(row: Row) -> str:
    return str(row.values.get("part", "")).casefold()


def _may_be_one_routing(rows: Sequence[Row]) -> bool:
    """The lines of a sales order each number their steps afresh, or have one row each."""
    steps = {row.values["step"] for row in rows if row.sound and "step" in row.values}
    parts = {bare_name(_part(row)) for row in rows}
    return len(steps) == len(rows) > len(parts) > 1 and any(map(is_step, rows))


def _is_one_routing(rows: Sequence[Row], usual: str) -> bool:
    if len({row.values["quantity"] for row in rows}) > 1:
        return False
    # What stands between two steps of the usual part belongs to it, however it is spelt.
    runs = [part for part, _ in groupby(map(_part, in_sequence(rows)))]
    return all(not part or _is_slip(part, usual) for part in (runs[0], runs[-1]))


def _is_slip(part: str, usual: str) -> bool:
    """Other digits make another part."""
    own, known = ([n.lstrip("0") for n in re.findall(r"\d+", each)] for each in (part, usual))
    return own == known and (part.isdigit() or SequenceMatcher(None, part, usual).ratio() >= _ALIKE)
