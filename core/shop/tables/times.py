"""A step's times, from figures whose units stand in columns of their own."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...errors import Fault
from ...tables.headings import gist
from ...tables.table import Row, Table

_TIME = r"(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|std|d|days?)"
_PARTS = r"(\d*) ?(?:p|pcs?|pieces?|parts?|ea|each|units?|)"
_MINUTES = {"s": 1 / 60, "m": 1.0, "h": 60.0, "d": 1440.0}
_EPICOR = {"hp": "h/part", "mp": "m/part", "ph": "parts/h", "pm": "parts/m", "hr": "fixed h"}
_ANSWERS = {
    "setup": ("setup_min", "setup_h"),
    "run": ("run_min", "run_s", "run_h", "total_min", "total_h"),
    "wait": ("wait_min", "wait_h", "wait_days"),
}


class Times:
    """Each unit that is not understood is one fault, however many rows have it."""

    def __init__(self, table: Table) -> None:
        self._table, self._faults = table, dict[tuple[str, str], Fault]()
        self._epicor = gist(table.headings.get("run_unit", "")) == "stdformat"

    @property
    def faults(self) -> list[Fault]:
        return list(self._faults.values())

    def settle(self, row: Row, values: dict[str, Any]) -> bool:
        """Turns the figures among the values into the stored columns. False if one is unclear."""
        clear = True
        for what in _ANSWERS:
            figure, unit = values.pop(f"{what}_figure", None), values.pop(f"{what}_unit", "")
            if figure is None or f"{what}_min" in values:
                continue
            if found := self._converted(what, figure, unit):
                values |= found
            elif figure and not (what == "run" and values.keys() & {"total_min", "whole_step_min"}):
                self._faults.setdefault((what, unit.casefold()), self._question(row, what, unit))
                clear = False
        if (lot := values.pop("run_lot", 0)) and "run_min" in values:
            values["run_min"] /= lot
        whole = values.pop("whole_step_min", None)
        if whole is not None and not values.keys() & {"run_min", "total_min"}:
            values["total_min"] = max(whole - values.get("setup_min", 0), 0)
        return clear

    def _converted(self, what: str, figure: float, unit: str) -> Mapping[str, float]:
        unit = " ".join(unit.casefold().replace(" per ", "/").replace(".", "").split())
        if what == "run" and (self._epicor or unit != "hr"):
            unit = _EPICOR.get(unit, unit)
        if plain := re.fullmatch(_TIME, unit):
            # A day of work has no one length.
            return (
                {f"{what}_min": figure * _size(plain[1])}
                if what == "wait" or _size(plain[1]) <= 60
                else {}
            )
        if what != "run" or "day" in unit:
            return {}
        if each := re.fullmatch(rf"{_TIME} ?/ ?(?=.){_PARTS}", unit):
            return {"run_min": figure * _size(each[1]) / (int(each[2] or 1) or 1)}
        if rate := re.fullmatch(rf"(?:p|pcs?|pieces?|parts?|units?) ?/ ?{_TIME}", unit):
            return {"run_min": figure and _size(rate[1]) / figure}
        fixed = re.fullmatch(rf"fixed ?{_TIME}", unit)
        return {"total_min": figure * _size(fixed[1])} if fixed else {}

    def _question(self, row: Row, what: str, unit: str) -> Fault:
        table = self._table
        if unit:
            remedy = (
                "Write it as in Min/Part, Parts/Hr or FixedHrs."
                if what == "run"
                else "Write min or h."
            )
            return table.fault(
                row, f"{what}_unit", "Cutwise does not know this unit.", remedy, unit
            )
        if f"{what}_unit" in table.headings:
            return table.fault(row, f"{what}_unit", "The time has no unit.", "Fill it in.", "")
        asked = table.fault(
            row,
            f"{what}_figure",
            "It has no unit.",
            f"Say which it is: {', '.join(_ANSWERS[what])}.",
        )
        return replace(asked, setting="unit", choices=_ANSWERS[what])


def _size(unit: str) -> float:
    return _MINUTES["h" if unit == "std" else unit[0]]
