"""From the stations table to a line."""

import math
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from ...errors import Doubt, Fault, quoted, some_of
from ...tables.reader import conventions_from, read_file
from ...tables.table import Table, named_rows, notes_or_raise
from ...turning.inserts import USUAL_TAYLOR_N, Law, feed_for_finish, passes_for, power_law
from ...turning.tables.laws import (
    Values,
    cutting_force_in,
    deepest_pass_in,
    guessed_depth_note,
    guessed_n_note,
    is_fitted,
    life_in,
)
from ..stations import MAX_STATIONS, USUAL_MAX_CHANGE, Line, Station
from .faults import form_of, station_faults
from .layout import STATIONS

ROUTING_OF = "Routing of"
GUESSES = {"mttf_min": 480.0, "mttr_min": 30.0, "buffer": 2}
"""For a line that is made from a routing, which says nothing of these."""


def read_line(path: str | Path, **reading: Any) -> Line:
    """Raises InputError with every fault of the file."""
    return line_in(read_file(path, STATIONS, conventions_from(**reading)))


def line_in(table: Table) -> Line:
    faults: list[Fault] = []
    rows = named_rows(table, "station", faults).values()
    for row in (row for row in rows if row.sound):
        faults += station_faults(table, row)
    if not 2 <= len(table.rows) <= MAX_STATIONS and not table.faults:
        cause = f"The number of stations is {len(table.rows):,}."
        faults.append(Fault(cause, f"Give from 2 to {MAX_STATIONS}.", table.file))
    notes = notes_or_raise([table], faults)
    guessed = {
        row.values["station"]: row.values
        for row in rows
        if form_of(row.values) in ("today", "catalogue")
    }
    stations = tuple(_station(row.values) for row in rows)
    split = (
        s.name
        for s, row in zip(stations, rows, strict=True)
        if s.passes > 1 and "max_depth_mm" not in row.values
    )
    guesses = *_guessed_stops(table), *guessed_n_note(guessed), *guessed_depth_note(split)
    return Line(stations, (*notes, *guesses))


def _guessed_stops(table: Table) -> list[Doubt]:
    """Until a station's breakdowns are changed."""
    names = [
        quoted(row.values["station"])
        for row in table.rows
        if all(row.values.get(key) == GUESSES[key] for key in ("mttf_min", "mttr_min"))
    ]
    note = (
        "Guessed, as a routing does not say: a stop of {mttr_min:g} min every {mttf_min:g} working "
        "minutes, and buffers of {buffer}. Give your own for "
    ).format(**GUESSES)
    return (
        [Doubt(f"{note}{some_of(names)}.")] if names and table.file.startswith(ROUTING_OF) else []
    )


def _station(given: Values) -> Station:
    form, own = form_of(given), {each.name for each in fields(Station)}
    values = {
        k: v.casefold() if k in ("kind", "units") else v for k, v in given.items() if k in own
    }
    values.setdefault("kind", form if form == "fixed" else "")
    if form == "fixed":
        return replace(Station(given["station"], **values), cycle_min=None)
    if form == "today":
        cut_min = given["cycle_min"] - given.get("handling_min", 0.0)
        values["life_coef"] = given.get("life_min") or given["life_parts"] * cut_min
        values["life_speed_exp"] = 1 / given.get("taylor_n", USUAL_TAYLOR_N)
        values["max_change"] = given.get("max_change_pct", 100 * USUAL_MAX_CHANGE) / 100
        return Station(given["station"], **values)
    smallest = given.get("diameter_mm", 0.0)
    if values["kind"] != "drilling" and "depth_mm" in given:
        count, depth, mean, last = passes_for(smallest, given["depth_mm"], deepest_pass_in(given))
        values |= {"passes": count, "depth_mm": depth, "length_mm": count * given["length_mm"]}
        if values["kind"] == "turning":
            values["diameter_mm"], smallest = mean, last
    if "max_rpm" in given:
        top = given["max_rpm"] * math.pi * smallest / 1000
        values["max_speed_m_min"] = min(top, given.get("max_speed_m_min", top))
    if "roughness_um" in given:
        finest = feed_for_finish(given["nose_radius_mm"], given["roughness_um"])
        values["max_feed_mm_rev"] = min(finest, given.get("max_feed_mm_rev", finest))
    units = values.setdefault("units", "metric")
    if form == "catalogue":
        values |= life_in(given).as_fitted("life", units)
    if "power_kw" in given and not is_fitted(given, "power"):
        values |= _power_law(values["kind"], given).as_fitted("power", units)
    return Station(given["station"], **values)


def _power_law(kind: str, values: Values) -> Law:
    """The cutting force times the volume that is removed in a minute."""
    law, diameter = power_law(cutting_force_in(values)), values["diameter_mm"]
    if kind == "drilling":
        return Law(law.coef * diameter / 4, 1, 1)
    share = values["width_mm"] / (math.pi * diameter) if kind == "milling" else 1
    return law._replace(coef=law.coef * share)
