"""From the cuts table to each part's cuts."""

import math
import re
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...errors import Fault
from ...tables.table import Row, Table
from ..book import Cut
from ..cutter import BUILT_IN_CUTTER, Cutter, is_a_tap, unlisted_cutter
from .tooling import CUTS

_EITHER = (("life_parts", "life_min"), ("current_feed_mm_min", "current_feed_mm_rev"))
_COPIED: tuple[str, ...] = "fixed", "step", "incomplete", "around_min", "other_min"
_COPIED += "nc_tool", "nc_lines", "nc_inch", "nc_rpm", "nc_clamp_rpm"


def part_among(part: str, known: Container[str]) -> str | None:
    """Its name in lower case, if it is known. Odoo writes a part as `[code] name`."""
    coded = re.match(r"\[(.+?)\] ", part := part.casefold())
    return next((name for name in (part, coded and coded[1]) if name and name in known), None)


def is_placeholder(row: Row) -> bool:
    """A row that only asks for a part's data."""
    return row.values.keys() == {"part"}


def cut_from(values: Mapping[str, Any], cutter: Cutter, part: str, index: int | None = None) -> Cut:
    rpm, speed = values.get("current_rpm"), values.get("current_speed_m_min")
    if not rpm and cutter.diameter_mm:
        rpm = 1000 * values["current_speed_m_min"] / (math.pi * cutter.diameter_mm)
    return Cut(
        cutter,
        values["cut_min"],
        rpm,
        given_speed_m_min=speed,
        given_feed_mm_rev=values.get("current_feed_mm_rev"),
        given_feed_mm_min=values.get("current_feed_mm_min"),
        life_min=values["life_parts"] * (values["cut_min"] + values.get("other_min", 0.0))
        if "life_parts" in values
        else values.get("life_min"),
        load_pct=values.get("load_pct"),
        part=part,
        index=index,
        **{key: values[key] for key in _COPIED if key in values},
    )


def edge_of(row: Row) -> tuple[object, ...]:
    """The same for the rows in which one tool of a program runs at several speeds."""
    keys = "nc_tool", "part", "step", "order", "cutter"
    return tuple(map(row.values.get, keys)) if "nc_tool" in row.values else (row.number,)


def _on_its_edge(row: Row, sharing: list[Row]) -> Mapping[str, Any]:
    if len(sharing) == 1:
        return row.values
    lived = next((each for each in (row, *sharing) if each.values.keys() & _EITHER[0]), row)
    life = {key: lived.values[key] for key in _EITHER[0] if key in lived.values}
    other = sum(each.values["cut_min"] for each in sharing if each is not row)
    return {**row.values, **life, "other_min": other}


class CutList:
    """`table` is the given one, less the faults of rows that wait to be filled in."""

    def __init__(self, table: Table, cutters: Mapping[str, Cutter | None]) -> None:
        waiting = {row.number for row in table.rows if is_placeholder(row)}
        faults = [f for f in table.faults if f.row not in waiting]
        found: dict[str, dict[str, list[Cut]]] = defaultdict(lambda: defaultdict(list))
        edges: dict[object, list[Row]] = defaultdict(list)
        for row in (row for row in table.rows if row.sound and "cut_min" in row.values):
            edges[edge_of(row)].append(row)
        for index, row in enumerate(table.rows):
            if "part" not in row.values or row.number in waiting:
                continue
            own = found[row.values["part"].casefold()][row.values.get("order", "").casefold()]
            problems = [*_problems(table, row)] if row.sound else []
            faults += problems
            if row.sound and not problems:
                cutter = cutter_named(row.values["cutter"], cutters)
                values = {"fixed": is_a_tap(cutter.name), **_on_its_edge(row, edges[edge_of(row)])}
                own.append(cut_from(values, cutter, row.values["part"], index))
        self.table = replace(table, faults=tuple(map(_awaited_if_blank, faults)))
        self._cuts = {part: {k: tuple(v) for k, v in each.items()} for part, each in found.items()}

    def describes(self, part: str) -> bool:
        return part_among(part, self._cuts) is not None

    def of(self, order: Mapping[str, Any]) -> tuple[Cut, ...] | None:
        """An order without a part is its own part. Rows for the order beat those for all."""
        name = order.get("order", "")
        by_order = self._cuts.get(part_among(order.get("part", name), self._cuts) or "", {})
        return by_order.get(name.casefold(), by_order.get(""))


def cutter_named(name: str, cutters: Mapping[str, Cutter | None]) -> Cutter:
    if cutter := cutters.get(name.casefold()):
        return cutter
    return (
        BUILT_IN_CUTTER
        if name.casefold() == BUILT_IN_CUTTER.name.casefold()
        else unlisted_cutter(name)
    )


def _problems(table: Table, row: Row) -> Iterator[Fault]:
    if not row.values.keys() & {"current_rpm", "current_speed_m_min"}:
        remedy = "Give the rpm, or the cutting speed, at which that time was taken."
        yield table.fault(row, "current_rpm", "The cutting time needs it.", remedy)
    for first, second in _EITHER:
        if row.values.keys() >= {first, second}:
            yield table.fault(row, second, f"The row has {first} too.", "Keep one of the two.")


def _awaited_if_blank(fault: Fault) -> Fault:
    return replace(fault, awaited=CUTS.name) if fault.value == "" else fault
