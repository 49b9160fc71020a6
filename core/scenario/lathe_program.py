"""From a lathe program and the shop's tables to the turning pages' tables and settings."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..materials import work_material_in
from ..programs.matching import Match, cutter_name
from ..programs.program import Program
from ..programs.reading.dialect import Hints
from ..programs.run import Folder
from ..programs.turned import TurnedCut, turned_cuts
from ..shop.book import Book
from ..shop.machine import Machine
from ..shop.tables.cutters import cutters_in, stock_in
from ..tables.table import FIRST_ROW, Layout, Row, Table
from ..turning.inserts import nose_radius_in
from ..turning.tables.guesses import TODAY
from ..turning.tables.laws import material_in
from ..turning.tables.layouts import OPERATIONS, TOOLS
from .settings import ABOUT

Values = dict[str, Any]


def turned_in(
    texts: Mapping[str, str], hints: Hints, names: Sequence[str]
) -> dict[str, list[TurnedCut]]:
    """By program, for those of `names` that have such cuts."""
    folder = Folder(texts, hints)
    return {name: cuts for name in names if (cuts := turned_cuts(folder, name))}


@dataclass(frozen=True)
class LatheJob:
    """What the shop's own data says. A cell that it leaves open is None."""

    program: Program
    operations: list[Values]
    tools: list[Values]
    quantity: int | None
    machine: Machine

    @property
    def lacks_prices(self) -> bool:
        return any(tool["cost"] is None for tool in self.tools)

    def is_in(self, operations: Table) -> bool:
        """Whether that table has its cuts, whatever has been filled in since."""
        keys = "operation", "length_mm", *TODAY
        own, other = (
            [[row.values.get(key) for key in keys] for row in table.rows]
            for table in (self.tables(1, 0)[0], operations)
        )
        return own == other

    def tables(self, quantity: int, edge_cost: float) -> tuple[Table, Table]:
        """`edge_cost` is for the tools that no price list has."""
        tools = (t | {"cost": edge_cost if t["cost"] is None else t["cost"]} for t in self.tools)
        operations = (each | {"quantity": quantity} for each in self.operations)
        return (
            _table(OPERATIONS, self.program.name, operations),
            _table(TOOLS, "the program's tools", tools),
        )

    def settings(self, quantity: int) -> Values:
        clamp = max(each["max_rpm"] or math.inf for each in self.operations)
        known = {
            "lathe_rate_per_min": self.machine.rate_per_min,
            "lathe_power_kw": self.machine.power_kw,
            "lathe_max_rpm": max(min(clamp, self.machine.max_rpm), 1.0),
            "batch_size": min(quantity, ABOUT["batch_size"].most),
        }
        # The settings for the control must be in the program's own units.
        units = {"units": "inch" if self.program.inch else "metric"}
        return {name: value for name, value in known.items() if 0 < value < math.inf} | units


def lathe_job(
    program: Program, cuts: Sequence[TurnedCut], match: Match, book: Book, prices: Table
) -> LatheJob:
    """`book` and `prices` are the user's own, and may be empty."""
    cutters, stock = cutters_in(prices, []), stock_in(prices)
    lives = {c.nc_tool: c.life_min for order in book.orders for c in order.cuts if c.life_min}
    fastest = max(cut.rpm or 0 for cut in program.cuts)
    operations, tools = list[Values](), dict[str, Values]()
    # A tool's life is known at the speed and feed of its longest cut.
    for each in sorted(cuts, key=lambda each: -each.cut.cut_min):
        name = _tool_name(program, each, match)
        cutter = cutters.get(match.cutters.get(each.cut.tool, "").casefold())
        said = " ".join([cutter.material if cutter else "", *program.titles])
        tool = {
            "tool": name,
            "cost": cutter and cutter.edge_cost,
            "stock": int(stock[cutter.name]) if cutter and cutter.name in stock else None,
            "nose_radius_mm": nose_radius_in(each.cut.tool.name) or nose_radius_in(name),
            "ref_speed_m_min": each.speed_m_min,
            "ref_feed_mm_rev": each.feed_mm_rev,
            "ref_life_min": lives.get(program.place_of(each.cut.tool))
            or (cutter and cutter.usual_life_min),
            "material": work_material_in(said) and material_in({"material": said}),
        }
        if cutter:
            tool |= {k: getattr(cutter, k) for k in {"taylor_n", "change_min"} - {*cutter.guessed}}
            tool |= {k: getattr(cutter, k) for k in ("min_speed_m_min", "max_speed_m_min")}
        tool = tools.setdefault(name.casefold(), tool)
        tool["max_depth_mm"] = max(tool.get("max_depth_mm") or 0, each.depth_mm or 0) or None
    for each in cuts:
        called, same = each.cut.tool, [other for other in cuts if other.cut.tool == each.cut.tool]
        name = called.label + f" {called.name}" * bool(called.number and called.name)
        operations.append(
            {
                "operation": name + f", cut {same.index(each) + 1}" * (len(same) > 1),
                "diameter_mm": each.diameter_mm,
                "length_mm": each.length_mm / match.parts_per_run,
                "depth_mm": each.depth_mm,
                "tools": (_tool_name(program, each, match),),
                "current_speed_m_min": each.speed_m_min,
                "current_feed_mm_rev": each.feed_mm_rev,
                "max_rpm": each.cut.clamp_rpm or (each.cut.rpm and fastest),
            }
        )
    return LatheJob(program, operations, [*tools.values()], *_next_order(book, match))


def _tool_name(program: Program, turned: TurnedCut, match: Match) -> str:
    """A bar parts the names in a list of tools."""
    return cutter_name(program, turned.cut.tool, match).replace("|", "/")


def _next_order(book: Book, match: Match) -> tuple[int | None, Machine]:
    """The parts that the part's first open order has left, and the machine that turns them."""
    for order in book.orders:
        if (order.part or order.name).casefold() != match.part.casefold():
            continue
        step = next((each for each in order.steps if each.label == match.step), None)
        if quantity := step.quantity if step else order.quantity:
            places = [(p.work_centre, *p.machines) for p in step.places] if step else []
            named = {name for place in (*places, order.machines) for name in place}
            fitting = (each for each in book.machines if named & {each.name, *each.centres})
            return quantity, next(fitting, Machine(""))
    return None, Machine("")


def _table(layout: Layout, file: str, rows: Iterable[Values]) -> Table:
    def cell(key: str, value: Any) -> Any:
        if not isinstance(value, float):
            return value
        return min(max(float(f"{value:.6g}"), layout[key].least), layout[key].most)

    filled = ({key: cell(key, v) for key, v in row.items() if v is not None} for row in rows)
    return Table(layout, file, tuple(Row(n, row) for n, row in enumerate(filled, FIRST_ROW)))
