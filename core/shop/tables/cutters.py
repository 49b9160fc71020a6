"""Between the cutters table and Cutter objects."""

import math
from dataclasses import replace
from typing import Any

from ...errors import Fault
from ...tables.table import FIRST_ROW, Row, Table, named_rows
from ..cutter import BUILT_IN_CUTTER, Cutter, PaperCutter
from ..machine import MAX_RPM
from ..tool_materials import LEAST_SPREAD, USUAL_TAYLOR_N, tool_material_in
from .tooling import CUTTERS

PAPER_KEYS = (
    "diameter_mm",
    "teeth",
    "radial_depth_mm",
    "axial_depth_mm",
    "feed_per_tooth_mm",
    "taylor_n",
    "taylor_c_m_min",
)
_BUILT_IN_VALUES = {
    "cutter": BUILT_IN_CUTTER.name,
    **{
        key: getattr(BUILT_IN_CUTTER, key)
        for key in (
            *PAPER_KEYS,
            "edge_cost",
            "change_min",
            "min_speed_m_min",
            "max_speed_m_min",
            "speed_step_m_min",
            "wear_shape",
        )
    },
}

Problem = tuple[str, str, str]
"""The column, cause and remedy."""


def cutters_in(table: Table, faults: list[Fault]) -> dict[str, Cutter | None]:
    """By lower-case name; None for one whose row is at fault."""
    cutters: dict[str, Cutter | None] = {}
    for name, row in named_rows(table, "cutter", faults).items():
        cutters[name] = None
        if row.sound:
            cutter = _cutter(dict(row.values))
            if problem := _value_problem(row) or _speed_problem(cutter):
                faults.append(table.fault(row, *problem))
            else:
                cutters[name] = cutter
    return cutters


def stock_in(table: Table) -> dict[str, float]:
    return {
        row.values["cutter"]: row.values["stock"] for row in table.rows if "stock" in row.values
    }


def with_values(table: Table, name: str, **changed: Any) -> Table:
    """None empties a cell. The built-in cutter gets a row if it has none."""
    rows = list(with_built_in(table).rows if name == BUILT_IN_CUTTER.name else table.rows)
    for index, row in enumerate(rows):
        if row.values.get("cutter", "").casefold() == name.casefold():
            values = {**row.values, **changed}
            rows[index] = Row(row.number, {k: v for k, v in values.items() if v not in (None, ())})
    return replace(table, rows=tuple(rows))


def with_built_in(table: Table) -> Table:
    """The built-in cutter gets a row only when a slider changes it, but holds without one."""
    if table.layout is not CUTTERS or BUILT_IN_CUTTER.name.casefold() in named_rows(
        table, "cutter", []
    ):
        return table
    number = table.rows[-1].number + 1 if table.rows else FIRST_ROW
    return replace(table, rows=(*table.rows, Row(number, _BUILT_IN_VALUES)))


def _cutter(values: dict[str, Any]) -> Cutter:
    name, guessed = (
        values.pop("cutter"),
        tuple(k for k in ("taylor_n", "change_min") if k not in values),
    )
    speeds = "stable_rpm" in values or values.keys() >= {"min_speed_m_min", "max_speed_m_min"}
    kind = PaperCutter if speeds and values.keys() >= set(PAPER_KEYS) else Cutter
    tested = values.get("tested_max_speed_m_min", math.inf) / values.get(
        "tested_min_speed_m_min", 1
    )
    if "taylor_n" in values and math.log(tested) <= LEAST_SPREAD:
        guessed = "taylor_n", *guessed
    hints = values.pop("tool_material", ""), values.get("material", ""), name
    values.setdefault(
        "taylor_n", USUAL_TAYLOR_N[next(filter(None, map(tool_material_in, hints)), "carbide")]
    )
    values.pop("stock", None)
    return kind(name=name, usual_life_min=values.pop("life_min", None), guessed=guessed, **values)


def _value_problem(row: Row) -> Problem | None:
    values = row.values
    if (
        "tool_material" in values
        and "taylor_n" not in values
        and not tool_material_in(values["tool_material"])
    ):
        return (
            "tool_material",
            "Cutwise has no guess for it.",
            "Write carbide, HSS or ceramic, or give taylor_n.",
        )
    if "taylor_c_m_min" in values and "taylor_n" not in values:
        return "taylor_n", "Taylor C means nothing without it.", "Give both, or neither."
    return None


def _speed_problem(cutter: Cutter) -> Problem | None:
    low, high, step = cutter.min_speed_m_min, cutter.max_speed_m_min, cutter.speed_step_m_min
    if low and high and low > high:
        return "min_speed_m_min", "It is above the highest speed.", "Swap or correct the two."
    if not isinstance(cutter, PaperCutter):
        return None
    if not cutter.stable_rpm:
        if high and cutter.rpm(high) > MAX_RPM:
            cause = f"At this diameter that is over {MAX_RPM:,} rpm."
            return "max_speed_m_min", cause, "Lower it, or check the diameter's unit."
        if step and cutter.rpm(step) < 1:
            return "speed_step_m_min", "It is under 1 rpm.", "Leave it blank for any whole rpm."
    if not len(cutter.candidate_rpm):
        key = "stable_rpm" if cutter.stable_rpm else "max_speed_m_min"
        return key, "No rpm is left between the lowest and highest speed.", "Widen the range."
    return None
