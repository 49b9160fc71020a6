"""The milling model in plain loops, sharing no arithmetic with the product."""

import math
from dataclasses import replace

from hypothesis import strategies as st

from core.shop.book import Book, PaperOrder
from core.shop.cutter import BUILT_IN_CUTTER


def allowed_rpm(cutter):
    per_m_min = 1000 / (math.pi * cutter.diameter_mm)
    if cutter.stable_rpm:
        return [rpm for low, high in cutter.stable_rpm for rpm in range(low, high + 1)]
    low, high = cutter.min_speed_m_min, cutter.max_speed_m_min
    if cutter.speed_step_m_min:
        steps = int((high - low) / cutter.speed_step_m_min + 1e-9)
        return [(low + step * cutter.speed_step_m_min) * per_m_min for step in range(steps + 1)]
    return list(range(math.ceil(low * per_m_min), int(high * per_m_min) + 1))


def minutes_and_cost(order, rpm, rate, risk=0.5):
    """Cuts the order part by part. None if an edge does not last one part."""
    cutter = order.cutter
    speed = math.pi * cutter.diameter_mm * rpm / 1000
    life = (cutter.taylor_c_m_min / speed) ** (1 / cutter.taylor_n)
    life *= (risk / (1 - risk)) ** (1 / cutter.wear_shape)
    cut = order.revolutions / rpm
    if cut > life:
        return None
    minutes, edges, life_left = order.setup_min, 0, 0.0
    for _ in range(order.quantity):
        if life_left < cut:
            minutes, edges, life_left = minutes + cutter.change_min, edges + 1, life
        minutes, life_left = minutes + cut + order.handling_min, life_left - cut
    return minutes, rate * minutes + edges * cutter.edge_cost


def every_option(order, rate, risk=0.5, max_rpm=math.inf):
    speeds = (rpm for rpm in allowed_rpm(order.cutter) if rpm <= max_rpm)
    return [each for rpm in speeds if (each := minutes_and_cost(order, rpm, rate, risk))]


FOUR_SPEEDS = replace(BUILT_IN_CUTTER, name="grid", max_speed_m_min=400.0, speed_step_m_min=60.0)
STABLE = replace(
    BUILT_IN_CUTTER, name="stable", stable_rpm=((3900, 3900), (5100, 5102), (6400, 6400))
)
ANY_RPM = replace(
    BUILT_IN_CUTTER,
    name="any",
    diameter_mm=4000.0,
    min_speed_m_min=280.0,
    max_speed_m_min=380.0,
    speed_step_m_min=None,
)


@st.composite
def small_orders(draw, cutters=(FOUR_SPEEDS, STABLE, ANY_RPM)):
    """Each has at most eight speeds, and the slowest can cut it."""
    cutter = replace(
        draw(st.sampled_from(cutters)),
        edge_cost=draw(st.sampled_from([0.0, 12.5, 60.0])),
        change_min=draw(st.sampled_from([0.0, 0.5, 2.0])),
    )
    return PaperOrder(
        name=f"order {draw(st.integers(0, 99))}",
        quantity=draw(st.integers(1, 40)),
        cutter=cutter,
        revolutions=draw(st.integers(3, 45)) / 10 * allowed_rpm(cutter)[0],
        setup_min=draw(st.sampled_from([0.0, 15.0])),
        handling_min=draw(st.sampled_from([0.0, 0.4])),
    )


small_books = st.lists(small_orders(), min_size=1, max_size=4).map(lambda them: Book(tuple(them)))
