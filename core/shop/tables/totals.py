"""The totals that a file gives for its steps: as the proof of a reading, or as its only times."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...tables.headings import CHOSEN, Field
from ...tables.reading import Reading
from ...tables.table import Row
from ...tables.words import mentions
from .order_rows import grouped_by, order_key
from .progress import quantity_of
from .step_numbers import step_of
from .steps import where

TOTALS = "total_min", "whole_step_min"
_SHARE = 0.02
"""A total may be off by this share, beside its rounding."""
_QUICKEST_USUAL_MIN = 1.5 / 60
"""Of a part. Where most would be quicker, the heading is doubted."""


@dataclass(frozen=True)
class Worked:
    """One row's minutes under one reading."""

    row: Row
    setup_min: float
    run_min: float
    slack_min: float
    """A last cycle that is not full may be counted either way."""


def misfit(reading: Reading, worked: Sequence[Worked], key: str) -> Worked | None:
    """The first row whose total under `key` is another.

    A total may hold the set-up or not, and may be a step's or its order's, but all in one way.
    """
    # Hours may be rounded to a tenth.
    rounding = 3.06 if reading.having(key)[0].unit_size > 1 else 0.51

    def fits(group: Sequence[Worked], setups: bool) -> bool:
        total, found = (
            group[0].row.values[key],
            sum(e.run_min + setups * e.setup_min for e in group),
        )
        return abs(found - total) <= _SHARE * total + sum(rounding + e.slack_min for e in group)

    first, given = None, [each for each in worked if each.row.values.get(key)]
    for whose in (id, lambda each: (order_key(each.row), each.row.values[key])):
        groups = grouped_by(given, whose)
        for setups in (key == "whole_step_min", key != "whole_step_min"):
            if not (wrong := next((own[0] for own in groups if not fits(own, setups)), None)):
                return None
            first = first or wrong
    return first


def take_totals(reading: Reading, rows: Sequence[Row], *, proved: bool) -> bool:
    """For steps without a time for each part. False if a question must be answered first."""
    for row in (row for row in rows if any(map(row.values.get, TOTALS))):
        row.values.pop("run_min", None)
    for field in sorted(reading.having(*TOTALS), key=lambda each: each.key)[:1]:
        is_clear = field.rank[0] == CHOSEN or field.heading in ("total_min", "total_h", "total_s")
        given = [row for row in rows if row.values.get(field.key)]
        if given and not (proved or is_clear):
            if not (key := _meaning(reading, field, given)):
                return False
            for row in given:
                row.values[key] = row.values.pop(field.key)
    with_setup = mentions(reading.heading("left_min"), "tot(al)?")
    for values in (row.values for row in rows if not row.values.get("run_min")):
        setup = values.get("setup_min", 0)
        if values.get("whole_step_min") and not values.get("total_min"):
            values["total_min"] = max(values["whole_step_min"] - setup, 0)
        elif "total_min" not in values and values.keys() & {"left_min", "whole_step_min"}:
            fresh = with_setup and not (
                values.get("step_status") or values.get("step_quantity_done")
            )
            values["total_min"] = max(values.get("left_min", 0) - fresh * setup, 0)
        if values.get("fixed_flag") and "total_min" in values:
            values |= {"run_min": 0.0, "fixed_min": values.pop("total_min")}
    return True


def _meaning(reading: Reading, field: Field, rows: Sequence[Row]) -> str:
    """The key under which the column belongs, or nothing until that is known."""
    column = reading.columns[field.position]
    if not any("order" in row.values for row in rows) or _may_be_for_each_part(rows, field.key):
        text = f"Column {column} may be for each part or for the whole step."
        choices = {"each": "It is for each part", "whole": "It is for the whole step"}
        if (answer := reading.choose(f"basis {field.heading}", text, choices)) != "whole":
            return answer and "run_min"
    runs = [r.values[field.key] - r.values["setup_min"] for r in rows if r.values.get("setup_min")]
    says = r"run|prod\w*|expected" if field.key == "total_min" else "tot(al)?|expected"
    if not runs or field.is_settled or mentions(field.heading, says):
        return field.key
    text, choices = (
        f"Does column {column} hold the set-up too?",
        {"yes": "It does", "no": "It is the run alone"},
    )
    answer = "no" if min(runs) < 0 else reading.choose(f"set-up in {field.heading}", text, choices)
    return answer and TOTALS[answer == "yes"]


def _may_be_for_each_part(rows: Sequence[Row], key: str) -> bool:
    """It would make parts in a second, or does not grow with the quantity of one part's orders."""
    counted = [row for row in rows if quantity_of(row) and not row.values.get("fixed_flag")]
    quick = sum(row.values[key] / quantity_of(row) < _QUICKEST_USUAL_MIN for row in counted)
    named = (row for row in counted if "part" in row.values)
    alike = grouped_by(named, lambda row: (row.values["part"], step_of(row), where(row)))
    compared = [own for own in alike if len({*map(quantity_of, own)}) > 1]
    constant = compared and all(len({row.values[key] for row in own}) == 1 for own in compared)
    return bool(constant) or 2 * quick > len(counted)


def allow_for_efficiency(reading: Reading, rows: Sequence[Row]) -> bool:
    """For the rows whose total may or may not hold it already."""
    slow = [row.values for row in rows if row.values.get("efficiency_pct", 0) not in (0, 100)]
    if not (slow := [each for each in slow if each.get("run_min") or each.get("total_min")]):
        return True
    column = reading.columns[reading.having("efficiency_pct")[0].position]
    choices = {"yes": "They do", "no": "They do not, so divide them by it"}
    answer = reading.choose("efficiency", f"Do the hours already allow for {column}?", choices)
    for values in slow if answer == "no" else ():
        for key in values.keys() & {"run_min", "total_min"}:
            values[key] *= 100 / values["efficiency_pct"]
    return bool(answer)
