"""One turning cut in the papers' inch units, sharing nothing with the product."""

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize

from core.api import Lathe, read_turning_shop
from core.turning.shop import Operation, TurningShop
from tests.support import DATA

HP = 0.745699871582
OPERATIONS_12, TOOLS_6 = DATA / "turning_operations_12.csv", DATA / "turning_tools_6.csv"
AKTURK = read_turning_shop(OPERATIONS_12, TOOLS_6)
LATHE = Lathe(0.5, 5 * HP)
KAYAN = TurningShop(
    (Operation("Job", 3.2 * 25.4, 5 * 25.4, 0.2 * 25.4, 300 * 0.0254, (0,)),),
    (replace(AKTURK.tools[0], cost=4.0),),
)


def measures(operation, tool, speed_m_min, feed_mm_rev):
    """Minutes, usage, horsepower, and roughness over that allowed."""
    v, f, d = speed_m_min / 0.3048, feed_mm_rev / 25.4, operation.depth_mm / 25.4
    minutes = math.pi * operation.diameter_mm * operation.length_mm / 25.4**2 / (12 * v * f)

    def law(name):
        powers = (getattr(tool, f"{name}_{factor}_exp") for factor in ("speed", "feed", "depth"))
        return math.prod(base**power for base, power in zip((v, f, d), powers, strict=True))

    roughness = tool.roughness_coef * law("roughness") / (operation.roughness_um / 0.0254)
    return (
        minutes,
        minutes * law("life") / tool.life_coef,
        tool.power_coef * law("power"),
        roughness,
    )


def least(cost, operation, tool, parts_per_tool=1, horsepower=5):
    """The least `cost(minutes, usage)` within the three limits, by numerical search."""

    def room(logs):
        _, usage, power, roughness = measures(operation, tool, *np.exp(logs))
        return -np.log([usage * parts_per_tool, power / horsepower, roughness])

    found = minimize(
        lambda logs: math.log(cost(*measures(operation, tool, *np.exp(logs))[:2])),
        np.log([80, 0.1]),
        method="SLSQP",
        constraints={"type": "ineq", "fun": room},
        options={"ftol": 1e-12},
    )
    assert room(found.x).min() > -1e-7
    return math.exp(found.fun)
