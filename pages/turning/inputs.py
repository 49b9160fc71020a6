"""The operations, tools and lathe that the two turning pages share."""

import math
from functools import partial

import streamlit as st

from core.errors import counted
from core.scenario.settings import ABOUT, Settings
from core.tables.samples import is_sample
from core.turning.inserts import USUAL_FEED_EXP, USUAL_TAYLOR_N
from core.turning.limits import FINISH_SHARE
from core.turning.settings import PAPERS_LATHE, SHOP
from core.turning.shop import USUAL_MAX_CHANGE, Tool, TurningShop
from core.turning.tables.layouts import OPERATIONS, TOOLS
from pages.widgets.choices import choice, open_panel
from pages.widgets.fields import record_settings
from pages.widgets.results import caution
from pages.widgets.sliders import rate_slider, setting_slider
from pages.widgets.state import bound_setting, scratch, settings, workspace
from pages.widgets.tables.cell_slider import cell_slider
from pages.widgets.tables.example import example_switch, on_the_example
from pages.widgets.tables.panel import source_line, tables_panel
from pages.widgets.tables.table_set import TableSet

from .own_program import start_from_a_program

_EXPONENT_RANGES = {
    "life_speed_exp": (1, 8),
    "life_feed_exp": (0, 4),
    "life_depth_exp": (0, 3),
    "power_speed_exp": (0, 2),
    "power_feed_exp": (0, 2),
    "power_depth_exp": (0, 2),
    "roughness_speed_exp": (-3, 1),
    "roughness_feed_exp": (0, 3),
    "roughness_depth_exp": (0, 2),
}


def turning_tables() -> TableSet[TurningShop]:
    return workspace()[SHOP]


def shop_summary() -> None:
    with st.container():
        start_from_a_program()
    tables = turning_tables()
    operations, tools = len(tables.problem.operations), len(tables.problem.tools)
    with st.container(horizontal=True, vertical_alignment="center"):
        summary = f"{counted(operations, 'operation')}, {counted(tools, 'tool type')}"
        source_line(
            tables, summary, "from Akturk's paper" if on_the_example(tables) else "made-up data"
        )
        example_switch(tables, "shaft", PAPERS_LATHE)


def lathe_cautions() -> None:
    """The papers' tools have no nose radius and no today, so the safe limits leave them alone."""
    shop = turning_tables().problem
    known = any(each.current_speed_m_min for each in shop.operations)
    if not settings().lathe_safe_limits and (known or any(t.nose_radius_mm for t in shop.tools)):
        caution("The safe limits are off in the sidebar, so only those in your tables hold.")
    names = "lathe_rate_per_min", "lathe_power_kw", "lathe_max_rpm"
    usual = [
        ABOUT[n].label.lower() for n in names if getattr(settings(), n) == getattr(Settings, n)
    ]
    if usual and not is_sample(turning_tables().in_use[OPERATIONS], edited=True):
        st.caption(f"Guessed until you give your own in the sidebar: {', '.join(usual)}.")


def shop_panel() -> None:
    introductions = {
        OPERATIONS: "One row per cut: its size, the roughness allowed, and the possible tools. "
        "With today's speed and feed, the saving is against those.",
        TOOLS: "One row per insert, as its box describes it: nose radius, feed range, a speed with "
        "its feed and life, and the work material. Fitted laws can stand in their place.",
    }
    tables_panel("Upload or edit operations and tools", turning_tables(), introductions)


def lathe_sliders() -> None:
    rate_slider("lathe_rate_per_min")
    setting_slider("lathe_power_kw", "What the spindle can deliver to the cut.", 1, 30, 0.1)
    setting_slider(
        "lathe_max_rpm", "It limits the surface speed on small diameters.", 200, 8000, 50
    )
    help = (
        f"Plans stay near today's speed and feed, use {FINISH_SHARE:.0%} of the roughness allowed, "
        "and feed at no more than half the nose radius, unless today's does."
    )
    st.toggle(ABOUT["lathe_safe_limits"].label, help=help, **bound_setting("lathe_safe_limits"))
    record_settings("lathe_safe_limits")
    operations = turning_tables().problem.operations
    if settings().lathe_safe_limits and any(each.current_speed_m_min for each in operations):
        help = "No speed or feed moves further than this from today's. Speed selection shares it."
        setting_slider("max_change", help, 0, 50, 1, unset=USUAL_MAX_CHANGE)


def tool_sliders(*, stock: bool) -> None:
    """Without stock, only each operation's first tool counts, so only those are offered."""
    shop = turning_tables().problem
    tools, firsts = shop.tools, sorted({operation.tools[0] for operation in shop.operations})
    offered = range(len(tools)) if stock else firsts
    name = "allocation_tool" if stock else "turning_tool"
    index = offered[choice(name, "Tool type", [tools[i].name for i in offered])]
    tool, values = tools[index], turning_tables().in_use[TOOLS].rows[index].values
    slider = partial(cell_slider, turning_tables(), TOOLS, [index])
    slider("cost", 0, 20, 0.05, label="Tool cost")
    if stock:
        if tool.stock is not None:
            slider("stock", 0, 50, 1, label="Tools in stock")
        slider("change_min", 0, 10, 0.25, tool.change_min)
    if tool.ref_speed_m_min:
        slider("ref_life_min", 2, 90, 1, tool.ref_life_min or 0)
    if panel := open_panel("panel:tool_constants", "Tool constants"):
        with panel:
            if tool.ref_speed_m_min:
                slider("taylor_n", 0.1, 0.6, 0.01, USUAL_TAYLOR_N)
                slider("feed_exp", 0, 1, 0.01, USUAL_FEED_EXP)
            if "kc_n_mm2" in values:
                slider("kc_n_mm2", 400, 4000, 50)
            for key in (column.key for column in TOOLS.columns if column.key in values):
                if key in _EXPONENT_RANGES:
                    slider(key, *_EXPONENT_RANGES[key], 0.01)
                elif key.endswith("_coef"):
                    slider(key, *_around(tool, key))


def add_stock(purchase: dict[Tool, int]) -> None:
    tools = turning_tables().problem.tools
    for tool, count in purchase.items():
        _store(tools.index(tool), "stock", (tool.stock or 0) + count)


def _around(tool: Tool, key: str) -> tuple[float, float, float]:
    """Constants differ by many powers of ten, so the range is set by the first value seen."""
    steps: dict[tuple[str, str], float] = scratch("constant_steps")
    value = getattr(tool, key)
    if not 0.5 <= value / steps.get((tool.name, key), math.inf) <= 1001:
        steps[tool.name, key] = 10.0 ** (math.floor(math.log10(value * 2)) - 2)
    return steps[tool.name, key], 1000 * steps[tool.name, key], steps[tool.name, key]


def _store(index: int, key: str, value: float) -> None:
    turning_tables().adjust(TOOLS, lambda table: table.with_value(index, key, value))
