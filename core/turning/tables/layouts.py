"""The columns of the operations and tools tables."""

from dataclasses import replace

from ...materials import WORK_MATERIALS
from ...tables.table import Column, Layout
from ...tables.words import vocabulary
from ...units import FEED, LENGTH, ROUGHNESS, SPEED, TIME
from ..inserts import DEEPEST_IN_NOSE_RADII, USUAL_FEED_EXP, USUAL_TAYLOR_N


def _length(stem: str, help: str) -> Column:
    return Column(stem, stem.title(), help, dimension=LENGTH, needed=True, least=1e-4, most=1e5)


def _law(law: str, meaning: str) -> list[Column]:
    exponents = [
        Column(
            f"{law}_{factor}_exp",
            f"{law.title()}: {factor} exponent",
            f"The power of the {factor} in: {meaning}.",
            least=-20,
            most=20,
        )
        for factor in ("speed", "feed", "depth")
    ]
    help = f"The constant in: {meaning}. In the tool's own units."
    constant = Column(f"{law}_coef", f"{law.title()}: constant", help)
    return [
        replace(c, seldom=True) for c in (*exponents, replace(constant, least=1e-30, most=1e30))
    ]


_HEADINGS = vocabulary(__file__, "headings")
OPERATIONS = Layout(
    "operations",
    (
        Column(
            "operation",
            "Operation",
            "The operation's name.",
            "text",
            needed=True,
        ),
        _length("diameter", "Before the cut."),
        _length("length", "Of the turned surface."),
        replace(
            _length("depth", "The stock on the radius. What one pass cannot take is split."),
            needed=False,
        ),
        Column(
            "roughness",
            "Roughness",
            "The roughest surface allowed.",
            dimension=ROUGHNESS,
            least=1e-4,
            most=1e4,
        ),
        Column("tools", "Tools", "Those that may cut it, as in T1|T2.", "names", needed=True),
        Column("quantity", "Quantity", "Parts. Blank: 1.", "whole", least=1, aliases=("qty",)),
        Column(
            "current_speed",
            "Today's speed",
            "With its first tool. The saving is then against today's speed and feed.",
            dimension=SPEED,
            least=0.01,
            most=1e4,
            aliases=("speed", "cutting_speed"),
        ),
        Column(
            "current_feed",
            "Today's feed",
            "It goes with today's speed.",
            dimension=FEED,
            least=1e-4,
            most=100,
            aliases=("feed",),
        ),
        Column(
            "max_rpm",
            "Rpm clamp",
            "Its G50, if that is lower than the lathe's top.",
            least=1,
            rare=True,
        ),
        Column("material", "Material", "It is checked against its tools'.", "text", seldom=True),
    ),
    words=_HEADINGS["operations"],
)

FROM_THE_BOX = (
    Column(
        "nose_radius",
        "Nose radius",
        "It sets the feed that a finish allows.",
        dimension=LENGTH,
        least=0.01,
        most=50,
        aliases=("corner_radius",),
    ),
    Column(
        "ref_speed",
        "Catalogue speed",
        "A speed at which the life of an edge is known.",
        dimension=SPEED,
        least=0.1,
        most=1e4,
    ),
    Column(
        "ref_feed", "Catalogue feed", "The feed at that speed.", dimension=FEED, least=1e-3, most=30
    ),
    Column(
        "ref_life",
        "Catalogue life",
        "Cutting minutes per edge at that speed and feed. Catalogues mostly mean 15.",
        dimension=TIME,
        least=0.01,
        most=1e5,
    ),
    *(
        Column(f"{end}_{name}", f"{word} {name}", "Blank: no limit.", dimension=unit, least=1e-6)
        for name, unit in (("feed", FEED), ("speed", SPEED))
        for end, word in (("min", "Lowest"), ("max", "Highest"))
    ),
    Column(
        "max_depth",
        "Deepest pass",
        f"Blank: {DEEPEST_IN_NOSE_RADII} times the nose radius, or with fitted laws no limit.",
        dimension=LENGTH,
        least=0.01,
        most=1e5,
    ),
    Column(
        "material",
        "Work material",
        f"For the power: {', '.join(WORK_MATERIALS)}.",
        "text",
        aliases=("workpiece_material",),
    ),
    Column(
        "kc_n_mm2",
        "Cutting force (N/mm²)",
        "The specific cutting force kc, in place of the material.",
        least=50,
        most=2e4,
        aliases=("kc", "kc_mpa"),
    ),
    Column(
        "taylor_n",
        "Taylor n",
        f"The smaller it is, the faster life falls with speed. Blank: {USUAL_TAYLOR_N}.",
        least=0.05,
        most=0.98,
    ),
    Column(
        "feed_exp",
        "Feed exponent",
        f"How hard feed is on the edge, where speed is 1. Blank: {USUAL_FEED_EXP}.",
        most=1.5,
    ),
)

TOOLS = Layout(
    "tools",
    (
        Column(
            "tool",
            "Tool",
            "The tool type's name.",
            "text",
            needed=True,
        ),
        Column("cost", "Cost", "The price of one tool, or of one edge.", needed=True, money=True),
        Column(
            "stock",
            "Stock",
            "How many are on hand. Blank: no limit.",
            "whole",
        ),
        *FROM_THE_BOX,
        Column("change", "Change time", "To replace a worn one.", dimension=TIME, most=1e4),
        Column("load", "Load time", "To load the first one.", dimension=TIME, most=1e4),
        Column(
            "units", "Units", "inch or metric: those of any fitted constants.", "text", seldom=True
        ),
        *_law("life", "life = constant / (speed × feed × depth), each to its power"),
        *_law("power", "power = constant × speed × feed × depth, each to its power"),
        *_law("roughness", "roughness = constant × speed × feed × depth, each to its power"),
    ),
    words=_HEADINGS["tools"],
)
