"""Pairs of an operation and a tool, as geometric programs in speed (m/min) and feed (mm/rev).

time = pi D L / (1000 v f),  usage = time / life,  cost = rate x time + tool price x usage
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..errors import quoted
from ..gp import planar
from ..gp.planar import Monomials, Solutions
from ..units import FEED, LENGTH, POWER, ROUGHNESS, SPEED
from .inserts import roughness_law
from .limits import LIFE, NAMES, made_safe, plain_names
from .shop import Lathe, Operation, Tool, TurningShop

TIME, USAGE = 0, 1


@dataclass(frozen=True)
class Cut:
    """An operation with its tool, speed and feed. Time and usage are for one part."""

    operation: Operation
    tool: Tool
    speed_m_min: float
    feed_mm_rev: float
    part_min: float
    usage: float

    @property
    def life_min(self) -> float:
        return self.part_min / max(self.usage, 1e-300)

    @property
    def passes(self) -> int:
        return self.operation.passes_with(self.tool).number

    @property
    def rpm(self) -> float:
        return 1000 * self.speed_m_min / (math.pi * self.operation.diameter_mm)


@dataclass(frozen=True, eq=False)
class Cuts:
    shop: TurningShop
    operations: Ints
    tools: Ints
    measures: Monomials
    """Time and usage."""
    limits: Monomials
    """As in LIMITS. The tool has to last one part."""
    names: Ints
    """By limit and cut: the place in NAMES of what sets it."""

    def name_of(self, limit: int, index: int) -> str:
        return NAMES[int(self.names[limit, index])]

    def take(self, which: Ints) -> "Cuts":
        measures, limits = self.measures.problems(which), self.limits.problems(which)
        pairs = self.operations[which], self.tools[which]
        return Cuts(self.shop, *pairs, measures, limits, self.names[:, which])

    def of_tools(self, field: str) -> Floats:
        return np.array([getattr(tool, field) for tool in self.shop.tools], dtype=float)[self.tools]

    def objective(self, rate: Floats | float, tool_price: Floats | float) -> Monomials:
        return self.measures.scaled(TIME, rate).scaled(USAGE, tool_price)

    def cheapest(
        self, rate: Floats | float, tool_price: Floats | float, parts_per_tool: Floats | float = 1
    ) -> Solutions:
        limits = self.limits.scaled(LIFE, parts_per_tool)
        return planar.solve(self.objective(rate, tool_price), limits)

    def at(self, speed: Floats, feed: Floats) -> list[Cut]:
        minutes, usage = self.measures.at(speed, feed)
        columns = self.operations, self.tools, speed, feed, minutes, usage
        return [
            Cut(self.shop.operations[operation], self.shop.tools[tool], *figures)
            for operation, tool, *figures in zip(*(c.tolist() for c in columns), strict=True)
        ]

    def why_unsolved(self, index: int, objective: Monomials, solved: Solutions) -> str:
        operation, tool = (
            self.shop.operations[self.operations[index]],
            self.shop.tools[self.tools[index]],
        )
        pair = f"Operation {quoted(operation.name)} with tool {quoted(tool.name)}"
        if not solved.feasible[index]:
            clash = planar.conflict(self.limits, index)
            names = _listed([self.name_of(limit, index) for limit in clash], "and")
            remedy = "Relax one, or use another tool."
            remedy += " A lower max_depth_mm makes lighter passes." * ("power" in names)
            return f"{pair}: no speed and feed meet the limits on {names}. {remedy}"
        ends = {1: "highest", -1: "lowest"}
        heading = zip(planar.runaway(objective, self.limits, index), ("speed", "feed"), strict=True)
        missing = _listed([f"a {ends[way]} {name}" for way, name in heading if way], "or")
        return (
            f"{pair} has no best speed and feed: with these exponents, no limit stops them. "
            f"Check the exponents, or give the tool {missing or 'limits on speed and feed'}."
        )


def cuts_of(shop: TurningShop, lathe: Lathe, *, first_tool_only: bool = False) -> Cuts:
    pairs = [
        (index, tool)
        for index, operation in enumerate(shop.operations)
        for tool in operation.tools[: 1 if first_tool_only else None]
    ]
    operations, tools = np.array(pairs).T
    sizes = [_sizes(shop.operations[operation], shop.tools[tool]) for operation, tool in pairs]
    diameter, smallest, length, depth, finish = np.log(sizes).T
    life, power, roughness = np.array([_laws(t) for t in shop.tools])[tools].transpose(1, 2, 0)
    ranges = [
        (t.max_speed_m_min, t.min_speed_m_min, t.max_feed_mm_rev, t.min_feed_mm_rev)
        for t in shop.tools
    ]
    with np.errstate(divide="ignore"):
        top_speed, least_speed, top_feed, least_feed = np.log(ranges)[tools].T
        cusp = np.log([*map(_cusp_of, shop.tools)])[tools]
    top_rpm = np.log([*map(lathe.top_rpm, shop.operations)])[operations]
    turn = math.log(math.pi / 1000) + diameter
    usage = turn + length - life[0] - life[3] * depth, -life[1] - 1, -life[2] - 1
    limits = Monomials.of(
        usage,
        (power[0] + power[3] * depth - math.log(lathe.power_kw), power[1], power[2]),
        (roughness[0] + roughness[3] * depth - finish, roughness[1], roughness[2]),
        (diameter - smallest - turn - top_rpm, 1, 0),
        (-top_speed, 1, 0),
        (least_speed, -1, 0),
        (-top_feed, 0, 1),
        (least_feed, 0, -1),
        (cusp - finish, 0, 2),
    )
    names = plain_names(limits)
    if lathe.safe_limits:
        nose = np.array([tool.nose_radius_mm for tool in shop.tools], dtype=float)[tools]
        today, is_first = todays_settings(shop)[:, operations], np.diff(operations, prepend=-1) > 0
        limits, names = made_safe(limits, nose, today, is_first, lathe.max_change)
    measures = Monomials.of((turn + length, -1, -1), usage)
    return Cuts(shop, operations, tools, measures, limits, names)


def todays_settings(shop: TurningShop) -> Floats:
    """Rows of speed and feed, by operation. NaN where they are not given."""
    given = [(each.current_speed_m_min, each.current_feed_mm_rev) for each in shop.operations]
    return np.array(given, dtype=float).T


def _sizes(operation: Operation, tool: Tool) -> tuple[float, ...]:
    count, depth, mean, last = operation.passes_with(tool)
    return mean, last, count * operation.length_mm, depth, operation.roughness_um


def _cusp_of(tool: Tool) -> float:
    """The nose radius's own roughness at a feed of 1 mm. 0 where the tool's law is just that."""
    if not tool.nose_radius_mm:
        return 0.0
    law = roughness_law(tool.nose_radius_mm)
    same = math.dist(_laws(tool)[2], [math.log(law.coef), *law[1:]]) < 1e-9
    return 0.0 if same else law.coef


def _laws(tool: Tool) -> list[list[float]]:
    """Life, power and roughness in metric units: log coefficient, then exponents of v, f and d."""
    units = np.log([dimension.unit(tool.units).size for dimension in (SPEED, FEED, LENGTH)])
    laws = (
        (tool.life_coef, [-tool.life_speed_exp, -tool.life_feed_exp, -tool.life_depth_exp]),
        (
            tool.power_coef * POWER.unit(tool.units).size,
            [tool.power_speed_exp, tool.power_feed_exp, tool.power_depth_exp],
        ),
        (
            tool.roughness_coef * ROUGHNESS.unit(tool.units).size,
            [tool.roughness_speed_exp, tool.roughness_feed_exp, tool.roughness_depth_exp],
        ),
    )
    return [[math.log(coef) - float(units @ powers), *powers] for coef, powers in laws]


def _listed(names: Sequence[str], word: str) -> str:
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else "".join(names)
