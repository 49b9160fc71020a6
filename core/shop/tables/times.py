"""A step's run: as its heading or unit says, as the file's totals prove, or as answered."""

import itertools
import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import quoted
from ...tables.columns import column_flag
from ...tables.questions import Question
from ...tables.reading import Reading
from ...tables.table import Row, plain
from . import totals
from .bases import OFFERED, UNITS, Basis, rivals
from .progress import quantity_of
from .steps import standard_in
from .time_headings import TimeHeading, time_heading
from .time_units import run_bases, run_lots, shared_size, to_minutes
from .totals import TOTALS, Worked

_LONGEST_USUAL_MIN = 6000
"""Of a step. Where most would take longer, the heading is doubted."""
_ROWS_TRIED = 40


@dataclass(frozen=True)
class _Way:
    """One reading of the file's times."""

    basis: Basis | None
    """For a run that has no unit beside it."""
    setup_size: float = 1.0
    with_efficiency: bool = True


def settle_times(reading: Reading, rows: Sequence[Row]) -> bool:
    """Leaves the times that are stored. False if a question must be answered first."""
    waits = [to_minutes(reading, rows, key) for key in ("wait_min", "move_min")]
    if not all([_Runs(reading, rows).settle(), *waits]):
        return False
    own = reading.is_own
    for values in (row.values for row in rows):
        # Under Cutwise's own headings, the run is the whole cycle.
        if values.get("run_min") and not own:
            values["run_min"] += values.pop("handling_min", 0)
        for extra, key in (("move_min", "wait_min"), ("teardown_min", "fixed_min")):
            if values.get(extra):
                values[key] = values.get(key, 0) + values[extra]
        for key, idle in (("fixed_min", 0), ("parts_per_cycle", 1), ("parts_per_cycle", 0)):
            if values.get(key) == idle:
                del values[key]
    return True


class _Runs:
    def __init__(self, reading: Reading, rows: Sequence[Row]) -> None:
        self._reading, self._rows = reading, rows
        self._run = run = next(iter(reading.having("run_min")), None)
        self._said = (run and not run.is_settled and time_heading(run.heading)) or TimeHeading(
            "", 0
        )
        self._rated = [r for r in rows if r.values.get("run_min") or r.values.get("run_rate")]
        self._bases = run_bases(reading, rows, run) if run else {}
        self._lots = run_lots(reading, self._rated)
        counted = [row for row in self._rated if quantity_of(row)]
        self._proofs = [key for key in TOTALS if any(row.values.get(key) for row in counted)]
        figures = (row.values for row in self._rated if row.values.get("run_min"))
        self._needs_a_basis = any(each.get("run_unit") not in self._bases for each in figures)

    def settle(self) -> bool:
        reading, rows = self._reading, self._rows
        unitless = any(not each.unit_size for each in reading.having("setup_min"))
        bare = unitless and not (reading.has("setup_unit") or shared_size(reading))
        setups = bare or to_minutes(reading, rows, "setup_min")
        if not all([setups, *self._bases.values(), *self._lots.values()]):
            return False
        stated = self._stated()
        if self._proofs and (way := self._proved(stated, bare=bare)):
            headings = " and ".join(quoted(reading.heading(key)) for key in self._proofs)
            reading.checks[f"The times agree with {headings}."] = None
            return self._store(way, by_totals=False)
        setups = not bare or to_minutes(reading, rows, "setup_min")
        if self._needs_a_basis and (stated is None or self._is_doubtful(stated)):
            setups &= bool(stated := self._basis_asked())
        by_totals = self._totals_win(_Way(stated)) if setups else None
        return by_totals is not None and self._store(_Way(stated), by_totals=by_totals)

    def _stated(self) -> Basis | None:
        """A part's routing holds for any quantity, so its times are for each part."""
        size = self._run and (self._run.unit_size or shared_size(self._reading))
        by_order = any("order" in row.values for row in self._rows)
        is_for_so_many = self._reading.has("run_lot", "parts_per_cycle")
        one_each = all(quantity_of(row) == 1 for row in self._rows)
        clear = not (self._said.vague and by_order) or is_for_so_many or one_each
        return Basis(size) if size and clear else None

    def _is_doubtful(self, stated: Basis) -> bool:
        run = self._run
        if not run or run.is_settled or run.heading == plain(run.heading) or self._said.per_part:
            return False
        minutes = [each.run_min for each in self._worked(_Way(stated), self._rated[:_ROWS_TRIED])]
        return not self._proofs and statistics.median(minutes or [0]) > _LONGEST_USUAL_MIN

    def _basis_asked(self) -> Basis | None:
        reading, run = self._reading, self._run
        assert run is not None
        same = {k: e for k, e in OFFERED.items() if e[1].size == run.unit_size and k != "run_rate"}
        choices = {key: words for key, (words, _) in (same or OFFERED).items()}
        text = f"Column {reading.columns[run.position]} "
        text += "may be for each part or for the whole step." if same else "has no unit."
        flag = column_flag(reading, run, [*choices])
        answer = reading.ask(Question(f"unit {run.heading}", text, choices, flag=flag))
        return OFFERED[answer][1] if answer else None

    def _times(self, row: Row, way: _Way) -> dict[str, float]:
        values, times, per_cycle = row.values, dict[str, float](), 1
        basis = self._bases.get(values.get("run_unit", "")) or way.basis
        if values.get("run_min") and basis and self._run:
            basis = Basis(basis.size, "fixed") if values.get("fixed_flag") else basis
            lot = self._lots[values.get("run_lot", "")]
            figure = values["run_min"] / (self._run.unit_size or 1)
            times = basis.times(figure, lot, values.get("ops_per_part") or 1)
            if basis.kind == "each" and lot == 1 and not (basis.says_part or self._said.per_part):
                per_cycle = values.get("parts_per_cycle", 1)
        elif values.get("run_rate"):
            times = {"run_min": 60 / values["run_rate"]}
        if way.with_efficiency and values.get("efficiency_pct"):
            times = {key: each * 100 / values["efficiency_pct"] for key, each in times.items()}
        fixed = times.get("fixed_min", 0) + values.get("fixed_min", 0)
        return times | {"fixed_min": fixed, "parts_per_cycle": per_cycle}

    def _worked(self, way: _Way, rows: Sequence[Row]) -> list[Worked]:
        found = []
        for row, quantity in zip(rows, map(quantity_of, rows), strict=True):
            if quantity and (run := standard_in(self._times(row, way), quantity)):
                setup = row.values.get("setup_min", 0) * way.setup_size
                slack = run.cycle_min * (run.parts_per_cycle > 1)
                found.append(Worked(row, setup, run.minutes(quantity), slack))
        return found

    def _misfit(self, way: _Way, rows: Sequence[Row]) -> tuple[str, Worked] | None:
        worked = self._worked(way, rows)
        found = ((key, totals.misfit(self._reading, worked, key)) for key in self._proofs)
        return next(((key, wrong) for key, wrong in found if wrong), None)

    def _proved(self, stated: Basis | None, *, bare: bool) -> _Way | None:
        """The one reading that gives the file's totals. What the file says is tried first."""
        run, sizes = self._run, [size for _, size in UNITS.values()] if bare else [1.0]
        stages: list[Sequence[Basis | None]] = [[stated]] * bool(stated or not self._needs_a_basis)
        if run and self._needs_a_basis and not (run.is_settled and run.unit_size):
            stages.append(rivals(run.unit_size))
        first = {row.values.get("order") for row in self._rated[:_ROWS_TRIED]}
        top = [row for row in self._rated if row.values.get("order") in first]
        efficiencies = (True, False)[: 1 + self._reading.has("efficiency_pct")]
        for bases, efficiency in itertools.product(stages, efficiencies):
            ways = (_Way(basis, size, efficiency) for basis in bases for size in sizes)
            passing = [
                w for w in ways if not (self._misfit(w, top) or self._misfit(w, self._rated))
            ]
            sums = [sum(e.run_min + e.setup_min for e in self._worked(w, top)) for w in passing]
            if passing:
                return passing[0] if all(math.isclose(each, sums[0]) for each in sums) else None
        return None

    def _totals_win(self, way: _Way) -> bool | None:
        if not (self._proofs and (wrong := self._misfit(way, self._rated))):
            return False
        reading, (key, worked) = self._reading, wrong
        total = quoted(reading.heading(key))
        rate = quoted(reading.heading("run_min" if self._run else "run_rate"))
        found = worked.run_min + worked.setup_min * (key == "whole_step_min")
        text = f"By {rate}, {reading.about(worked.row)} takes {found / 60:.4g} h, "
        text += f"but {total} says {worked.row.values[key] / 60:.4g} h."
        choices = {"totals": f"The hours under {total} hold", "rates": f"Those by {rate} hold"}
        answer = reading.choose("hours", text, choices)
        return answer == "totals" if answer else None

    def _store(self, way: _Way, *, by_totals: bool) -> bool:
        rated = {
            r.number for r in self._rated if not (by_totals and any(map(r.values.get, TOTALS)))
        }
        for row in self._rows:
            if "setup_min" in row.values:
                row.values["setup_min"] *= way.setup_size
            if row.number in rated:
                times = self._times(row, way)
                for key in ("run_min", *TOTALS, *["efficiency_pct"] * way.with_efficiency):
                    row.values.pop(key, None)
                row.values.update(times)
        others = [row for row in self._rows if row.number not in rated]
        settled = totals.take_totals(self._reading, others, proved=bool(self._rated))
        return settled and totals.allow_for_efficiency(self._reading, self._rows)
