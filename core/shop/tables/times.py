"""A step's times: in which unit and for how many parts. The file's totals decide, or the user."""

import itertools
import math
import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import quoted
from ...tables import numbers
from ...tables.columns import column_flag, unit_asked
from ...tables.headings import CHOSEN, Field
from ...tables.questions import Question
from ...tables.reading import Reading
from ...tables.table import Row, plain
from ...tables.words import mentions
from . import bases
from .bases import OFFERED, UNITS, Basis
from .progress import quantity_of
from .step_numbers import step_of
from .steps import standard_in, where
from .time_headings import TimeHeading, time_heading
from .totals import TOTALS, Worked, misfit
from .words import CELLS

OWN_UNITS = "setup_min", "run_min", "wait_min", "move_min"
_LONGEST_USUAL_MIN, _QUICKEST_USUAL_MIN = 6000, 1.5 / 60
"""Of a step, and of a part. Where most are beyond that, the heading is doubted."""
_ROWS_TRIED = 300


@dataclass(frozen=True)
class _Way:
    """One reading of the file's times."""

    basis: Basis | None
    """For a run that has no unit beside it."""
    setup_size: float = 1.0
    with_efficiency: bool = True


def settle_times(reading: Reading, rows: Sequence[Row]) -> bool:
    """Leaves the times that are stored. False if a question must be answered first."""
    if not _Times(reading, rows).settle():
        return False
    for values in (row.values for row in rows):
        for extra, key in (("move_min", "wait_min"), ("teardown_min", "fixed_min")):
            if values.get(extra):
                values[key] = values.get(key, 0) + values[extra]
        for key, idle in (("fixed_min", 0), ("parts_per_cycle", 1), ("parts_per_cycle", 0)):
            if values.get(key) == idle:
                del values[key]
    return True


class _Times:
    def __init__(self, reading: Reading, rows: Sequence[Row]) -> None:
        self._reading, self._rows = reading, rows
        self._field = {field.key: field for field in reading.fields}
        self._run = self._field.get("run_min")
        said = self._run and not self._run.is_settled and time_heading(self._run.heading)
        self._said = said or TimeHeading("run_min", 0)
        self._epicor = mentions(reading.heading("run_unit"), "std ?format")
        self._rated = [r for r in rows if r.values.get("run_min") or r.values.get("run_rate")]
        self._proofs = [
            key for key in TOTALS if any(r.values.get(key) and quantity_of(r) for r in self._rated)
        ]

    def settle(self) -> bool:
        """Questions are asked together, as far as one does not rest on another."""
        units = [self._settle_unit(key) for key in ("wait_min", "move_min")]
        setup = self._field.get("setup_min")
        bare = bool(setup and not (setup.unit_size or "setup_unit" in self._field or self._shared))
        units.append(bare or self._settle_unit("setup_min"))
        if not all([self._row_units_known(), *units]):
            return False
        stated = self._stated()
        way = self._proved(stated, bare=bare) if self._proofs else None
        if way is None:
            units.append(not bare or self._settle_unit("setup_min"))
            needed = any(r.values.get("run_min") and not self._own_basis(r) for r in self._rows)
            if needed and (stated is None or (not self._proofs and self._is_doubtful(stated))):
                units.append(bool(stated := self._basis_asked()))
            if not all(units):
                return False
            way = _Way(stated)
        return self._store(way)

    # What the headings and the units say.

    def _settle_unit(self, key: str) -> bool:
        if not (field := self._field.get(key)) or field.unit_size:
            return True
        sizes: dict[str, float] = {}
        for row in (row for row in self._rows if row.values.get(key)):
            if (unit := row.values.get(key.replace("_min", "_unit"), "")) not in sizes:
                sizes[unit] = self._size_of(unit, field, row)
            row.values[key] *= sizes[unit]
        return all(sizes.values())

    def _size_of(self, unit: str, field: Field, row: Row) -> float:
        if not unit:
            return self._shared or unit_asked(self._reading, field)
        if size := bases.size_of(unit, days=field.key != "setup_min"):
            return size
        text = f"Which unit is {quoted(unit)}, as in {self._reading.about(row)}?"
        answer = self._reading.choose(f"unit {unit}", text, {k: v[0] for k, v in UNITS.items()})
        return UNITS[answer][1] if answer else 0.0

    @property
    def _shared(self) -> float:
        """The size of the one unit that all the file's columns of units name."""
        fields = self._reading.having(*(key.replace("_min", "_unit") for key in OWN_UNITS))
        sizes = {bases.size_of(c) for f in fields for c in self._reading.columns[f.position].cells}
        return sizes.pop() if len(sizes) == 1 else 0.0

    def _own_basis(self, row: Row) -> Basis | None:
        if (
            not self._run
            or (self._run.is_settled and self._run.unit_size)
            or "run_unit" not in row.values
        ):
            return None
        unit = row.values["run_unit"]
        if basis := bases.basis_in(unit, self._run.unit_size, epicor=self._epicor):
            return basis
        text = f"What does the unit {quoted(unit)} mean, as in {self._reading.about(row)}?"
        choices = {key: words for key, (words, _) in OFFERED.items()}
        answer = self._reading.choose(f"unit {unit}", text, choices)
        return OFFERED[answer][1] if answer else None

    def _row_units_known(self) -> bool:
        firsts = {r.values.get("run_unit"): r for r in self._rows[::-1] if r.values.get("run_min")}
        overruled = self._run and self._run.is_settled and self._run.unit_size
        units = [
            bool(self._own_basis(row)) for unit, row in firsts.items() if unit and not overruled
        ]
        return all([*units, *(bool(self._lot(row)) for row in self._rated)])

    def _lot(self, row: Row) -> float:
        """The parts that a time is for. 0 until it is known."""
        if not (text := row.values.get("run_lot", "")):
            return 1.0
        figure = numbers.readings(text.casefold().removeprefix("per").strip(" /"))
        whole = [each for each in figure.values() if each.is_integer()]
        if whole or text.casefold() in CELLS["lots"] or mentions(text, "^(each|ea|piece|part)$"):
            return (min(whole) if whole else CELLS["lots"].get(text.casefold())) or 1.0
        words = (
            f"For how many parts is a time with {quoted(text)}, as in {self._reading.about(row)}?"
        )
        return float(self._reading.ask(Question(f"lot {text}", words, {}, most=1e6)) or 0)

    def _stated(self) -> Basis | None:
        """A part's routing holds for any quantity, so its times are for each part."""
        size = self._run and (self._run.unit_size or self._shared)
        by_order = any("order" in row.values for row in self._rows)
        is_for_so_many = self._reading.has("run_lot", "parts_per_cycle")
        one_each = all(quantity_of(row) == 1 for row in self._rows)
        clear = not (self._said.vague and by_order) or is_for_so_many or one_each
        return Basis(size) if size and clear else None

    def _is_doubtful(self, stated: Basis) -> bool:
        if not self._run or self._run.is_settled or self._run.heading == plain(self._run.heading):
            return False
        minutes = [e.run_min for e in self._worked(_Way(stated), self._rated[:_ROWS_TRIED])]
        return not self._said.per_part and statistics.median(minutes or [0]) > _LONGEST_USUAL_MIN

    def _basis_asked(self) -> Basis | None:
        assert self._run is not None
        size = self._run.unit_size
        offered = {
            k: e
            for k, e in OFFERED.items()
            if not size or (e[1].size, "rate" in k) == (size, False)
        }
        offered = offered or OFFERED
        text = f"Column {self._reading.columns[self._run.position]} "
        text += "may be for each part or for the whole step." if size else "has no unit."
        choices = {key: words for key, (words, _) in offered.items()}
        flag = column_flag(self._reading, self._run, [*choices])
        answer = self._reading.ask(Question(f"unit {self._run.heading}", text, choices, flag=flag))
        return offered[answer][1] if answer else None

    # What follows from a reading.

    def _times(self, row: Row, way: _Way) -> dict[str, float]:
        values = row.values
        basis = self._own_basis(row) or way.basis
        if values.get("run_min") and basis and self._run and self._rated:
            basis = Basis(basis.size, "fixed") if values.get("fixed_flag") else basis
            figure = values["run_min"] / (self._run.unit_size or 1)
            times = basis.times(figure, self._lot(row), values.get("ops_per_part") or 1)
        else:
            times = {"run_min": 60 / values["run_rate"]} if values.get("run_rate") else {}
        share = (way.with_efficiency and values.get("efficiency_pct")) or 100
        times = {key: minutes * 100 / share for key, minutes in times.items()}
        times["fixed_min"] = times.get("fixed_min", 0) + values.get("fixed_min", 0)
        each = self._said.per_part or not (basis and values.get("run_min") and basis.kind == "each")
        each = each or bool(basis and basis.says_part) or self._lot(row) != 1
        return times | {"parts_per_cycle": 1 if each else values.get("parts_per_cycle", 1)}

    def _worked(self, way: _Way, rows: Sequence[Row]) -> list[Worked]:
        found = []
        for row in rows:
            if (quantity := quantity_of(row)) and (
                run := standard_in(self._times(row, way), quantity)
            ):
                setup = row.values.get("setup_min", 0) * way.setup_size
                slack = run.cycle_min * (run.parts_per_cycle > 1)
                found.append(Worked(row, setup, run.minutes(quantity), slack))
        return found

    def _misfit(self, way: _Way, rows: Sequence[Row]) -> tuple[str, Worked] | None:
        worked = self._worked(way, rows)
        for key in self._proofs:
            # A total in hours may be rounded to a tenth.
            if wrong := misfit(worked, key, 3.06 if self._field[key].unit_size > 1 else 0.51):
                return key, wrong
        return None

    def _proved(self, stated: Basis | None, *, bare: bool) -> _Way | None:
        """The one reading that gives the file's totals. What the heading says is tried first."""
        sizes = [size for _, size in UNITS.values()] if bare else [1.0]
        is_open = self._run and not (self._run.is_settled and self._run.unit_size)
        others = bases.rivals(self._run.unit_size) if self._run and is_open else []
        own_units = all(self._own_basis(r) or not r.values.get("run_min") for r in self._rated)
        efficiencies = [True, False] if "efficiency_pct" in self._field else [True]
        said: list[Basis | None] = [stated] * bool(stated or own_units)
        stages: list[Sequence[Basis | None]] = [said, others]
        top = self._rated[: _ROWS_TRIED // 10]
        for tried, efficiency in itertools.product(stages, efficiencies):
            ways = [_Way(basis, size, efficiency) for basis in tried for size in sizes]
            if len(ways) > 1 and len(self._rated) > _ROWS_TRIED:
                # The last order among the top rows may be cut short.
                whole = [r for r in top if r.values.get("order") != top[-1].values.get("order")]
                ways = [way for way in ways if not self._misfit(way, whole)]
            passing = [way for way in ways if not self._misfit(way, self._rated)]
            if passing:
                return passing[0] if self._agree(passing) else None
        return None

    def _agree(self, ways: Sequence[_Way]) -> bool:
        sums = [
            sum(e.run_min + e.setup_min for e in self._worked(w, self._rated)) for w in ways[:9]
        ]
        return all(math.isclose(each, sums[0], rel_tol=1e-9) for each in sums)

    def _store(self, way: _Way) -> bool:
        by_totals = self._totals_win(way)
        if by_totals is None or not self._settle_totals():
            return False
        unhurried = []
        for row in self._rows:
            values = row.values
            if "setup_min" in values:
                values["setup_min"] *= way.setup_size
            has_total = any(map(values.get, TOTALS))
            times = {} if by_totals and has_total else self._times(row, way)
            rated = bool(times.keys() & {"run_min", "total_min"})
            if rated:
                values.pop("total_min", None)
                values.pop("run_min", None)
                values |= times
            elif has_total or "run_min" not in values:
                self._from_totals(row)
            if values.get("efficiency_pct", 0) not in (0, 100) and not (
                rated and way.with_efficiency
            ):
                unhurried.append(row)
        return not unhurried or self._settle_efficiency(unhurried)

    def _totals_win(self, way: _Way) -> bool | None:
        reading = self._reading
        if not (wrong := self._proofs and self._misfit(way, self._rated)):
            for key in self._proofs:
                reading.checks[f"The times agree with {quoted(reading.heading(key))}."] = None
            return False
        key, worked = wrong
        total, rate = (
            quoted(reading.heading(key)),
            reading.heading("run_min" if self._run else "run_rate"),
        )
        found = worked.run_min + worked.setup_min * (key == "whole_step_min")
        text = f"By {quoted(rate)}, {reading.about(worked.row)} takes {found / 60:.4g} h, "
        text += f"but {total} says {worked.row.values[key] / 60:.4g} h."
        choices = {
            "totals": f"The hours under {total} hold",
            "rates": f"Those by {quoted(rate)} hold",
        }
        answer = reading.choose("hours", text, choices)
        return answer == "totals" if answer else None

    # Steps that have only a total.

    def _from_totals(self, row: Row) -> None:
        values = row.values
        values.pop("run_min", None)
        if values.get("whole_step_min") and not values.get("total_min"):
            values["total_min"] = max(values["whole_step_min"] - values.get("setup_min", 0), 0)
        elif "total_min" not in values and ("left_min" in values or "whole_step_min" in values):
            with_setup = mentions(self._reading.heading("left_min"), "tot(al)?")
            fresh = (
                with_setup and "step_status" not in values and not values.get("step_quantity_done")
            )
            values["total_min"] = max(
                values.get("left_min", 0) - fresh * values.get("setup_min", 0), 0
            )
        if values.get("fixed_flag") and "total_min" in values:
            values |= {"run_min": 0.0, "fixed_min": values.pop("total_min")}

    def _settle_totals(self) -> bool:
        """Where totals are all that there is, their heading must leave no doubt."""
        key = next((key for key in TOTALS if key in self._field), "")
        rows = [row for row in self._rows if row.values.get(key)]
        if not rows or self._rated or (field := self._field[key]).rank[0] == CHOSEN:
            return True
        if field.heading in ("total_min", "total_h", "total_s"):
            return True
        column = self._reading.columns[field.position]
        if not any("order" in row.values for row in rows) or _may_be_for_each_part(rows, key):
            text = f"Column {column} may be for each part or for the whole step."
            choices = {"each": "It is for each part", "whole": "It is for the whole step"}
            if not (answer := self._reading.choose(f"basis {field.heading}", text, choices)):
                return False
            if answer == "each":
                for row in rows:
                    row.values["run_min"] = row.values.pop(key)
                return True
        setups = [
            row.values[key] - row.values["setup_min"] for row in rows if row.values.get("setup_min")
        ]
        bare = not mentions(field.heading, "run|prod\\w*|expected") and not field.is_settled
        if setups and bare and (key == "total_min" or not mentions(field.heading, "tot(al)?")):
            text, choices = (
                f"Does column {column} hold the set-up too?",
                {"yes": "It does", "no": "It is the run alone"},
            )
            answer = (
                "no"
                if min(setups) < 0
                else self._reading.choose(f"set-up in {field.heading}", text, choices)
            )
            for row in rows:
                row.values[TOTALS[answer == "yes"]] = row.values.pop(key)
            return bool(answer)
        return True

    def _settle_efficiency(self, rows: Sequence[Row]) -> bool:
        column = self._reading.columns[self._field["efficiency_pct"].position]
        text = f"Do the hours already allow for {column}?"
        choices = {"yes": "They do", "no": "They do not, so divide them by it"}
        answer = self._reading.choose("efficiency", text, choices)
        for values in (row.values for row in rows if answer == "no"):
            for key in values.keys() & {"run_min", "total_min"}:
                values[key] *= 100 / values["efficiency_pct"]
        return bool(answer)


def _may_be_for_each_part(rows: Sequence[Row], key: str) -> bool:
    """It would make parts in a second, or does not grow with the quantity of one part's orders."""
    counted = [row for row in rows if quantity_of(row) and not row.values.get("fixed_flag")]
    quick = sum(row.values[key] / quantity_of(row) < _QUICKEST_USUAL_MIN for row in counted)
    alike = defaultdict[object, list[Row]](list)
    for row in (row for row in counted if "part" in row.values):
        alike[row.values["part"], step_of(row), where(row)].append(row)
    compared = [own for own in alike.values() if len({*map(quantity_of, own)}) > 1]
    constant = compared and all(len({r.values[key] for r in own}) == 1 for own in compared)
    return bool(constant) or 2 * quick > len(counted)
