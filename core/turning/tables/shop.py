"""From the operations and tools tables to a turning shop."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...errors import Doubt, Fault, quoted, some_of
from ...tables.reader import conventions_from, read_file
from ...tables.table import Row, Table, named_rows, notes_or_raise
from ..inserts import Law, power_law, roughness_law
from ..shop import Operation, Tool, TurningShop
from .guesses import TODAY, with_guesses
from .laws import (
    LIFE_POINT,
    ONLY_FOR_LAWS,
    Values,
    cutting_force_in,
    deepest_pass_in,
    depth_faults,
    guessed_depth_note,
    guessed_n_note,
    is_fitted,
    keys_of,
    life_in,
    material_in,
    missing,
    tool_faults,
)
from .layouts import OPERATIONS, TOOLS

MAX_OPERATIONS = 2000
MAX_TOOLS = 100
GUESSED_CHANGE_MIN = 1.0


def read_turning_shop(operations: str | Path, tools: str | Path, **reading: Any) -> TurningShop:
    """Raises InputError with every fault of the two files."""
    conventions = conventions_from(**reading)
    return assemble_shop(
        read_file(operations, OPERATIONS, conventions), read_file(tools, TOOLS, conventions)
    )


def assemble_shop(operations: Table, tools: Table) -> TurningShop:
    faults: list[Fault] = []
    operations, tools, guesses = with_guesses(operations, tools)
    tool_rows = named_rows(tools, "tool", faults)
    for row in (row for row in tool_rows.values() if row.sound):
        faults += [*missing(tools, row, _needed(row.values)), *tool_faults(tools, row)]
    for row in operations.rows if tool_rows else ():
        faults += _unknown_tools(operations, row, tool_rows)
        if row.sound:
            why = "Without today's speed and feed and a nose radius, it cannot be guessed."
            faults += missing(operations, row, dict.fromkeys(("depth_mm", "roughness_um"), why))
            own = (tool_rows.get(name.casefold()) for name in row.values["tools"])
            passes = (deepest_pass_in(each.values) for each in own if each and each.sound)
            faults += depth_faults(operations, row, min(passes, default=math.inf))
        if row.values.keys() & TODAY:
            needed = dict.fromkeys(TODAY, "Today's speed and feed go together.")
            faults += missing(operations, row, needed)
    for table, most in ((operations, MAX_OPERATIONS), (tools, MAX_TOOLS)):
        if not 1 <= len(table.rows) <= most and not table.faults:
            cause = f"There are {len(table.rows):,} {table.layout.name}."
            faults.append(Fault(cause, f"Give from 1 to {most:,}.", table.file))
    notes = *notes_or_raise((operations, tools), faults), *guesses
    index = {name: number for number, name in enumerate(tool_rows)}
    made = tuple(_operation(row, index) for row in operations.rows)
    shop = TurningShop(made, tuple(map(_tool, tool_rows.values())))
    rows = [*tool_rows.values()]
    return replace(shop, notes=(*notes, *_guesses(shop, rows), *_misfits(shop, operations, rows)))


def _misfits(shop: TurningShop, operations: Table, tools: list[Row]) -> Iterator[Doubt]:
    """An insert's speed and life hold for one material, so each needs a row of its own."""
    names = [
        quoted(operation.name)
        for operation, row in zip(shop.operations, operations.rows, strict=True)
        if "material" in row.values
        and any(
            "material" in tools[n].values
            and material_in(tools[n].values) != material_in(row.values)
            for n in operation.tools
        )
    ]
    if names:
        yield Doubt(
            f"Planned with a tool whose figures are for another material: {some_of(names)}."
        )


def _needed(values: Values) -> dict[str, str]:
    force = "kc_n_mm2" if "kc_n_mm2" in values else "material"
    from_the_box = {
        "life": (LIFE_POINT, "The life needs a speed and a feed with their life"),
        "power": ((force,), "The power needs the work material, or kc_n_mm2"),
        "roughness": (("nose_radius_mm",), "The finish needs it"),
    }
    needed: dict[str, str] = {}
    for law, (keys, why) in from_the_box.items():
        if is_fitted(values, law):
            needed |= dict.fromkeys((*keys_of(law), "units"), f"The fitted {law} law needs it.")
        else:
            needed |= dict.fromkeys(keys, f"{why}, unless a fitted law is given.")
    return needed


def _tool(row: Row) -> Tool:
    given = row.values
    units = given.get("units", "metric").casefold()
    values = {"stock": None, "change_min": GUESSED_CHANGE_MIN, "load_min": 0.0}
    values |= {key: value for key, value in given.items() if key not in ONLY_FOR_LAWS}
    laws: dict[str, Callable[[], Law]] = {
        "life": lambda: life_in(given),
        "power": lambda: power_law(cutting_force_in(given)),
        "roughness": lambda: roughness_law(given["nose_radius_mm"]),
    }
    for name, law in laws.items():
        values |= {} if is_fitted(given, name) else law().as_fitted(name, units)
    known: dict[str, Any] = {**values, "units": units, "max_depth_mm": deepest_pass_in(given)}
    return Tool(name=known.pop("tool"), **known)


def _guesses(shop: TurningShop, rows: list[Row]) -> Iterator[str]:
    by_name = {row.values["tool"]: row.values for row in rows}
    yield from guessed_n_note({name: v for name, v in by_name.items() if not is_fitted(v, "life")})
    if names := [quoted(name) for name, values in by_name.items() if "change_min" not in values]:
        yield f"The change time is a guess of {GUESSED_CHANGE_MIN:g} min for {some_of(names)}."
    yield from guessed_depth_note(
        shop.tools[tool].name
        for operation in shop.operations
        for tool in operation.tools
        if operation.depth_mm > shop.tools[tool].max_depth_mm
        and "max_depth_mm" not in rows[tool].values
    )


def _operation(row: Row, index: dict[str, int]) -> Operation:
    values = {key: value for key, value in row.values.items() if key != "material"}
    tools = tuple(dict.fromkeys(index[name.casefold()] for name in values.pop("tools")))
    return Operation(name=values.pop("operation"), tools=tools, **values)


def _unknown_tools(table: Table, row: Row, tools: dict[str, Row]) -> list[Fault]:
    names = row.values.get("tools")
    if not isinstance(names, tuple):
        return []
    known = ", ".join(quoted(each.values["tool"]) for each in list(tools.values())[:10])
    remedy = f"Add it to the tools table, or use {known}. Put | between names."
    unknown = [name for name in names or [""] if name.casefold() not in tools]
    return [table.fault(row, "tools", "There is no such tool.", remedy, name) for name in unknown]
