"""Between the cutters table and Cutter objects."""

from dataclasses import asdict, replace

from ...errors import Fault
from ...machines.machine import MAX_RPM
from ...tables.table import Row, Table, named_rows
from ..cutter import BUILT_IN_CUTTER, PUBLISHED_WEAR_SHAPE, Cutter
from .layouts import CUTTERS


def cutters_in(table: Table, faults: list[Fault]) -> dict[str, Cutter | None]:
    """By lower-case name; None for one whose row is at fault."""
    cutters: dict[str, Cutter | None] = {}
    for name, row in named_rows(table, "cutter", faults).items():
        cutters[name] = None
        if row.sound:
            values = dict(row.values)
            cutter = Cutter(name=values.pop("cutter"), **values)
            if problem := _speed_problem(cutter):
                faults.append(table.fault(row, *problem))
            else:
                cutters[name] = cutter
    return cutters


def with_cutter(table: Table, cutter: Cutter) -> Table:
    """The table with this cutter in place of its namesake, or added at the end."""
    fields = {"cutter" if key == "name" else key: value for key, value in asdict(cutter).items()}
    values = {key: value for key, value in fields.items() if value not in (None, ())}
    rows = list(table.rows)
    for index, row in enumerate(rows):
        if row.values.get("cutter", "").casefold() == cutter.name.casefold():
            if "wear_shape" not in row.values and cutter.wear_shape == PUBLISHED_WEAR_SHAPE:
                del values["wear_shape"]
            rows[index] = Row(row.number, values)
            break
    else:
        rows.append(Row(rows[-1].number + 1 if rows else 2, values))
    return replace(table, rows=tuple(rows))


def with_built_in(table: Table) -> Table:
    """The built-in cutter gets a row only when a slider changes it, but holds without one."""
    if table.layout is not CUTTERS or BUILT_IN_CUTTER.name.casefold() in named_rows(
        table, "cutter", []
    ):
        return table
    return with_cutter(table, BUILT_IN_CUTTER)


def _speed_problem(cutter: Cutter) -> tuple[str, str, str] | None:
    """The column, cause and remedy."""
    low, high, step = cutter.min_speed_m_min, cutter.max_speed_m_min, cutter.speed_step_m_min
    if low and high and low > high:
        return "min_speed_m_min", "It is above the highest speed.", "Swap or correct the two."
    if not cutter.stable_rpm:
        if not (low and high):
            remedy = "Give both the lowest and the highest speed, or a list under stable_rpm."
            return "max_speed_m_min" if low else "min_speed_m_min", "No speeds are given.", remedy
        if cutter.rpm(high) > MAX_RPM:
            cause = f"At this diameter that is over {MAX_RPM:,} rpm."
            return "max_speed_m_min", cause, "Lower it, or check the diameter's unit."
        if step and cutter.rpm(step) < 1:
            return "speed_step_m_min", "It is under 1 rpm.", "Leave it blank for any whole rpm."
    if not len(cutter.candidate_rpm):
        key = "stable_rpm" if cutter.stable_rpm else "max_speed_m_min"
        return key, "No rpm is left between the lowest and highest speed.", "Widen the range."
    return None
