"""The operations and tools tables, and from them a turning shop."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import Fault, quoted
from ..tables.reader import read_file
from ..tables.table import Column, Conventions, Layout, Row, Table, named_rows, notes_or_raise
from ..units import FEED, LENGTH, ROUGHNESS, SPEED, TIME
from .shop import Operation, Tool, TurningShop

MAX_OPERATIONS = 2000
MAX_TOOLS = 100


def _length(stem: str, help: str) -> Column:
    return Column(stem, stem.title(), help, dimension=LENGTH, needed=True, least=1e-4, most=1e5)


def _law(law: str, meaning: str) -> list[Column]:
    exponents = [
        Column(
            f"{law}_{factor}_exp",
            f"{law.title()}: {factor} exponent",
            f"The power of the {factor} in: {meaning}.",
            needed=True,
            least=-20,
            most=20,
        )
        for factor in ("speed", "feed", "depth")
    ]
    help = f"The constant in: {meaning}. In the tool's own units."
    constant = Column(f"{law}_coef", f"{law.title()}: constant", help, needed=True)
    return [*exponents, replace(constant, least=1e-30, most=1e30)]


OPERATIONS = Layout(
    "operations",
    (
        Column(
            "operation",
            "Operation",
            "The operation's name.",
            "text",
            needed=True,
            synonyms=("operation", "op", "job", "name"),
        ),
        _length("diameter", "Of the turned surface."),
        _length("length", "Of the turned surface."),
        _length("depth", "The depth of cut."),
        Column(
            "roughness",
            "Roughness",
            "The roughest surface allowed.",
            dimension=ROUGHNESS,
            needed=True,
            least=1e-4,
            most=1e4,
        ),
        Column("tools", "Tools", "Those that may cut it, as in T1|T2.", "names", needed=True),
        Column("quantity", "Quantity", "Parts. Blank: 1.", "whole", least=1, aliases=("qty",)),
    ),
)

TOOLS = Layout(
    "tools",
    (
        Column(
            "tool",
            "Tool",
            "The tool type's name.",
            "text",
            needed=True,
            synonyms=("tool", "tool type", "insert", "name"),
        ),
        Column("cost", "Cost", "The price of one tool, or of one edge.", needed=True, money=True),
        Column(
            "stock",
            "Stock",
            "How many are on hand.",
            "whole",
            needed=True,
            synonyms=("on hand", "qty on hand", "in stock"),
        ),
        Column("change", "Change time", "To replace a worn one.", "number", TIME, True, most=1e4),
        Column("load", "Load time", "To load the first one.", "number", TIME, True, most=1e4),
        Column("units", "Units", "inch or metric: those of the constants.", "text", needed=True),
        *_law("life", "life = constant / (speed × feed × depth), each to its power"),
        *_law("power", "power = constant × speed × feed × depth, each to its power"),
        *_law("roughness", "roughness = constant × speed × feed × depth, each to its power"),
        *(
            Column(
                f"{end}_{name}", f"{word} {name}", "Blank: no limit.", dimension=unit, least=1e-6
            )
            for name, unit in (("speed", SPEED), ("feed", FEED))
            for end, word in (("min", "Lowest"), ("max", "Highest"))
        ),
    ),
)


def read_turning_shop(operations: str | Path, tools: str | Path, **reading: Any) -> TurningShop:
    """Raises InputError with every fault of the two files."""
    conventions = Conventions(**reading)
    return assemble_shop(
        read_file(operations, OPERATIONS, conventions), read_file(tools, TOOLS, conventions)
    )


def assemble_shop(operations: Table, tools: Table) -> TurningShop:
    faults: list[Fault] = []
    tool_rows = named_rows(tools, "tool", faults)
    for row in (row for row in tool_rows.values() if row.sound):
        faults += tool_faults(tools, row)
    for row in operations.rows if tool_rows else ():
        faults += _unknown_tools(operations, row, tool_rows)
    for table, most in ((operations, MAX_OPERATIONS), (tools, MAX_TOOLS)):
        if not 1 <= len(table.rows) <= most and not table.faults:
            cause = f"There are {len(table.rows):,} {table.layout.name}."
            faults.append(Fault(cause, f"Give from 1 to {most:,}.", table.file))
    notes = notes_or_raise((operations, tools), faults)
    index = {name: number for number, name in enumerate(tool_rows)}
    made = tuple(_operation(row, index) for row in operations.rows)
    return TurningShop(made, tuple(map(_tool, tool_rows.values())), notes)


def _tool(row: Row) -> Tool:
    values = {**row.values, "units": row.values["units"].casefold()}
    return Tool(name=values.pop("tool"), **values)


def _operation(row: Row, index: dict[str, int]) -> Operation:
    values = dict(row.values)
    tools = tuple(dict.fromkeys(index[name.casefold()] for name in values.pop("tools")))
    return Operation(name=values.pop("operation"), tools=tools, **values)


def tool_faults(table: Table, row: Row) -> list[Fault]:
    faults = []
    if row.values.get("units", "inch").casefold() not in ("inch", "metric"):
        faults.append(
            table.fault(row, "units", "There is no such system.", "Write inch or metric.")
        )
    for name in ("speed_m_min", "feed_mm_rev"):
        if row.values.get(f"min_{name}", 0) > row.values.get(f"max_{name}", 1e9):
            cause = "It is above the highest."
            faults.append(table.fault(row, f"min_{name}", cause, "Swap or correct the two."))
    return faults


def _unknown_tools(table: Table, row: Row, tools: dict[str, Row]) -> list[Fault]:
    names = row.values.get("tools")
    if not isinstance(names, tuple):
        return []
    known = ", ".join(quoted(each.values["tool"]) for each in list(tools.values())[:10])
    remedy = f"Add it to the tools table, or use {known}. Put | between names."
    unknown = [name for name in names or [""] if name.casefold() not in tools]
    return [table.fault(row, "tools", "There is no such tool.", remedy, name) for name in unknown]
