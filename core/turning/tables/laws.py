"""A row's laws: each as it was fitted, or else from the catalogue's figures."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...errors import Fault, quoted, some_of
from ...materials import WORK_MATERIALS, cutting_force_n_mm2, work_material_in
from ...tables.table import Row, Table
from ..inserts import (
    DEEPEST_IN_NOSE_RADII,
    USUAL_FEED_EXP,
    USUAL_TAYLOR_N,
    Law,
    life_law,
)

Values = Mapping[str, Any]

LIFE_POINT = "ref_speed_m_min", "ref_feed_mm_rev", "ref_life_min"
ONLY_FOR_LAWS = "ref_feed_mm_rev", "taylor_n", "feed_exp", "material", "kc_n_mm2"
PAST_THE_TESTED = 1.2
"""How far from the speeds of its records a measured life is trusted."""
_ISO_GROUPS = {"p": "steel", "m": "stainless", "k": "cast iron", "n": "aluminium"}
_NO_PLAIN_MATERIAL = re.compile(r"hard|hrc|bronze|brass|nickel|inconel")
_STAINLESS = re.compile(r"\b(?:sus|ss|aisi) ?[34]\d\d|\b3(?:0[34]|16)l?\b|\bss\b|duplex|17-4")
_USUAL_FEED_MM_REV = 0.25


def keys_of(law: str) -> tuple[str, ...]:
    return tuple(f"{law}_{each}" for each in Law._fields)


def is_fitted(values: Values, law: str) -> bool:
    return any(key in values for key in keys_of(law))


def life_in(values: Values) -> Law:
    taylor_n, feed_exp = (
        values.get("taylor_n", USUAL_TAYLOR_N),
        values.get("feed_exp", USUAL_FEED_EXP),
    )
    speed, feed, life = (values[key] for key in LIFE_POINT)
    return life_law(speed, feed, life, taylor_n, feed_exp)


def cutting_force_in(values: Values) -> float:
    """A material's is taken at the catalogue's feed."""
    feed = values.get("ref_feed_mm_rev", _USUAL_FEED_MM_REV)
    return values.get("kc_n_mm2") or cutting_force_n_mm2(material_in(values) or "", feed)


def deepest_pass_in(values: Values) -> float:
    guessed = "nose_radius_mm" in values and not is_fitted(values, "life")
    guess = DEEPEST_IN_NOSE_RADII * values["nose_radius_mm"] if guessed else math.inf
    return values.get("max_depth_mm", guess)


def with_measured_life(
    tools: Table,
    index: int,
    point: tuple[float, ...],
    taylor_n: float,
    feed_exp: float | None,
    tested_m_min: tuple[float, float],
) -> Table:
    """`point` is a speed, a feed and the life there. It takes the place of a fitted life law."""
    given = {
        **dict(zip(LIFE_POINT, point, strict=True)),
        "taylor_n": taylor_n,
        "feed_exp": feed_exp,
    }
    columns, row = tools.layout, tools.rows[index]
    values = {key: value for key, value in row.values.items() if key not in keys_of("life")}
    low, high = tested_m_min[0] / PAST_THE_TESTED, tested_m_min[1] * PAST_THE_TESTED
    own = (
        max(values.get("min_speed_m_min", low), low),
        min(values.get("max_speed_m_min", high), high),
    )
    given["min_speed_m_min"], given["max_speed_m_min"] = own if own[0] <= own[1] else (low, high)
    values |= {
        key: min(max(float(f"{value:.6g}"), columns[key].least), columns[key].most)
        for key, value in given.items()
        if value is not None
    }
    rows = *tools.rows[:index], Row(row.number, values), *tools.rows[index + 1 :]
    return replace(tools, rows=rows)


def guessed_n_note(rows: Mapping[str, Values]) -> Iterator[str]:
    """`rows` are by name, and have a life that is no fitted law."""
    if names := [quoted(name) for name, values in rows.items() if "taylor_n" not in values]:
        yield f"Taylor n is a guess, the {USUAL_TAYLOR_N} of carbide, for {some_of(names)}."


def guessed_depth_note(names: Iterable[str]) -> Iterator[str]:
    if split := [*map(quoted, dict.fromkeys(names))]:
        guess = f"{DEEPEST_IN_NOSE_RADII} times the nose radius"
        yield f"The deepest pass is a guess, {guess}, for {some_of(split)}."


def depth_faults(table: Table, row: Row, deepest_mm: float) -> Iterator[Fault]:
    """Fitted laws were released without this check, and make no passes."""
    values = row.values
    if (
        deepest_mm < math.inf
        and values.get("depth_mm", 0) > values.get("diameter_mm", math.inf) / 2
    ):
        remedy = "Give the stock on the radius, and the diameter before the cut."
        yield table.fault(row, "depth_mm", "It is more than the radius.", remedy)


def missing(table: Table, row: Row, needed: Mapping[str, str]) -> Iterator[Fault]:
    """`needed` gives the reason for each key."""
    for key, why in needed.items():
        if key not in row.values:
            yield table.fault(row, key, why, "Fill it in.")


def tool_faults(table: Table, row: Row) -> Iterator[Fault]:
    """Those that a tool and a station have in common."""
    values = row.values
    if values.get("units", "inch").casefold() not in ("inch", "metric"):
        yield table.fault(row, "units", "There is no such system.", "Write inch or metric.")
    for name in ("speed_m_min", "feed_mm_rev"):
        if values.get(f"min_{name}", 0) > values.get(f"max_{name}", 1e9):
            cause = "It is above the highest."
            yield table.fault(row, f"min_{name}", cause, "Swap or correct the two.")
    for law, keys in (("life", (*LIFE_POINT, "feed_exp")), ("power", ("kc_n_mm2",))):
        for key in (key for key in keys if key in values and is_fitted(values, law)):
            yield table.fault(
                row, key, f"The row has a fitted {law} law too.", "Keep one of the two."
            )
    by_material = "kc_n_mm2" not in values and not is_fitted(values, "power")
    if by_material and "material" in values and not material_in(values):
        remedy = f"Write {', '.join(WORK_MATERIALS)}, or give kc_n_mm2."
        yield table.fault(row, "material", "Cutwise has no cutting force for it.", remedy)


def material_in(values: Values) -> str | None:
    text = values["material"].casefold()
    if _NO_PLAIN_MATERIAL.search(text):
        return None
    if _STAINLESS.search(text):
        return "stainless"
    return _ISO_GROUPS.get(text.removeprefix("iso ")) or work_material_in(text)
