"""Every input that is not a table. The names are the keys of a scenario file, so they stay."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated, get_type_hints

from ..inputs.about import About
from ..machines.calendar import WEEKDAYS
from ..milling.costing import DEFAULT_RATE_PER_MIN, DEFAULT_WEAR_RISK
from ..milling.cutter import MAX_RPM
from ..tables.samples import SAMPLE_START
from ..units import (
    LENGTH,
    POWER,
    RATE,
    REMOVAL_RATE,
    SPEED,
    TIME,
    Dimension,
    System,
    Unit,
)

_IN3 = REMOVAL_RATE.inch.size
_PERCENT = Dimension(Unit("", "%", 0.01), Unit("", "%", 0.01))
_VOLUME = Dimension(Unit("", "cm³"), Unit("", "in³", _IN3))
_OPERATING = Dimension(
    Unit("", "per min at 100 cm³/min", 100**-2), Unit("", "per min at 1 in³/min", _IN3**-2)
)
_HOLDING = Dimension(Unit("", "per min per 100 cm³", 0.01), Unit("", "per min per 1 in³", 1 / _IN3))
_DAYS = date(2000, 1, 1), date(2100, 1, 1)
_MOMENTS = datetime(2000, 1, 1), datetime(2100, 1, 2)
_RATES = 1e-3, 1e7, REMOVAL_RATE
_LIMITS = 1e-4, 1e15, TIME
# A fixed list, because the symbol goes into labels that render Markdown.
_CURRENCIES = ("$", "€", "£", "¥", "₹", "₩", "₺", "R$", "CHF ", "kr ", "zł ", "Kč ")

_SPEED_METHODS = {
    "exact": "Cutwise exact search",
    "greedy": "The paper's greedy algorithm",
    "m1": "The paper's model M1, on CBC",
    "m1-lp": "The paper's model M1-LP, on CBC",
    "m2": "The paper's model M2, on CBC",
}
_SCHEDULE_METHODS = {
    "exact": "Cutwise exact search",
    "m3-1": "The paper's model M3-1, on CBC",
    "m3-2": "The paper's model M3-2-L, on CBC",
    "m3-3": "The paper's model M3-3-L, on CBC",
}
_TURNING_METHODS = {
    "exact": "Cutwise exact method",
    "lagrangean": "The paper's Lagrangean relaxation",
    "response-1": "The paper's response function I",
    "response-2": "The paper's response function II",
    "knapsack": "The paper's knapsack heuristic",
}
_ALLOCATION_METHODS = {"exact": "Cutwise exact method", "published": "The paper's procedure"}
_LINE_METHODS = {"exact": "Exact cost curves", "published": "The thesis's polynomial fit"}
_LATE_POLICIES = {"fewest": "Keep as many on time as possible", "in-order": "Keep due-date order"}
_LEFTOVER = {"reuse": "Is used again later", "scrap": "Is thrown away"}
_BASES = {"hour": "Per hour", "tool": "Per tool"}


@dataclass(frozen=True)
class Settings:
    units: Annotated[System, About("Units", names={"metric": "Metric", "inch": "Inch"})] = "metric"
    currency: Annotated[str, About("Currency", names={c: c for c in _CURRENCIES})] = "$"

    rate_per_min: Annotated[float, About("Machine rate", 1e-4, 1e7, RATE, money=True)] = (
        DEFAULT_RATE_PER_MIN
    )
    wear_risk: Annotated[float, About("Wear risk", 1e-4, 0.99, _PERCENT)] = DEFAULT_WEAR_RISK
    speeds_limited: Annotated[bool, About("Limit the machine time")] = False
    speeds_makespan_min: Annotated[float | None, About("Available machine time", *_LIMITS)] = None
    speeds_method: Annotated[str, About("Speed method", names=_SPEED_METHODS)] = "exact"

    start: Annotated[datetime, About("Start of the plan", *_MOMENTS)] = SAMPLE_START
    start_chosen: Annotated[bool, About("Start chosen by hand")] = False
    """Until it is, a newly uploaded book starts now."""
    working_days: Annotated[
        tuple[str, ...], About("Working days", names={day: day for day in WEEKDAYS})
    ] = WEEKDAYS[:5]
    shifts: Annotated[str, About("Shifts", most=1000)] = "08:00-16:00"
    breaks: Annotated[str, About("Breaks", most=1000)] = ""
    holidays: Annotated[str, About("Holidays", most=10_000)] = ""
    late_policy: Annotated[str, About("If not all dates can be met", names=_LATE_POLICIES)] = (
        "fewest"
    )
    schedule_method: Annotated[str, About("Scheduling method", names=_SCHEDULE_METHODS)] = "exact"
    schedule_time_limit_s: Annotated[float, About("Time limit (s)", 1, 60)] = 5.0

    quote_quantity: Annotated[int, About("Quoted quantity", 1, 1_000_000)] = 40
    quote_date: Annotated[date | None, About("Requested date", *_DAYS)] = None
    quote_cut_min: Annotated[float, About("Cutting time per part", 1e-3, 1e4, TIME)] = 3.0
    quote_rpm: Annotated[int, About("Timed at (rpm)", 1, MAX_RPM)] = 3000
    quote_setup_min: Annotated[float, About("Set-up", 0, 1e4, TIME)] = 30.0
    quote_handling_min: Annotated[float, About("Handling", 0, 1e3, TIME)] = 0.5

    lathe_rate_per_min: Annotated[float, About("Lathe rate", 1e-4, 1e7, RATE, money=True)] = 0.5
    lathe_power_kw: Annotated[float, About("Power", 0.01, 1e5, POWER)] = 5 * POWER.inch.size
    lathe_max_rpm: Annotated[float, About("Top rpm", 1, MAX_RPM)] = 4000.0
    turning_limited: Annotated[bool, About("Limit the lathe time")] = False
    turning_makespan_min: Annotated[float | None, About("Available lathe time", *_LIMITS)] = None
    turning_method: Annotated[str, About("Turning method", names=_TURNING_METHODS)] = "exact"

    batch_size: Annotated[int, About("Batch size (parts)", 1, 100_000)] = 30
    leftover: Annotated[str, About("An operation's last, part-worn tool", names=_LEFTOVER)] = (
        "reuse"
    )
    allocation_method: Annotated[str, About("Allocation method", names=_ALLOCATION_METHODS)] = (
        "exact"
    )

    mrr_limit_cm3_min: Annotated[float, About("Rate limit", *_RATES)] = 10 * _IN3
    mrr_price: Annotated[float, About("Price per part", 0, 1e9, money=True)] = 13.0
    mrr_volume_cm3: Annotated[float, About("Volume per part", 1e-3, 1e7, _VOLUME)] = _IN3
    mrr_operating: Annotated[float, About("Operating cost", 1e-8, 1e6, _OPERATING, money=True)] = (
        1.05 / _IN3**2
    )
    mrr_holding: Annotated[float, About("Holding cost", 0, 1e7, _HOLDING, money=True)] = 0.03 / _IN3
    mrr_tool_cost: Annotated[float, About("Tool cost", 0, 1e9, money=True)] = 10.0
    mrr_change_min: Annotated[float, About("Change time", 0, 1e9, TIME)] = 2.0
    mrr_low_cm3_min: Annotated[float, About("Handbook lowest", *_RATES)] = 10 * _IN3
    mrr_high_cm3_min: Annotated[float, About("Handbook highest", *_RATES)] = 12 * _IN3
    mrr_life_k_cm3_min: Annotated[float, About("Rate for a life of one minute", *_RATES)] = (
        16 * _IN3
    )
    mrr_life_n: Annotated[float, About("Life exponent n", 0.02, 5)] = 0.2
    mrr_basis: Annotated[str, About("Judge the limit", names=_BASES)] = "hour"
    mrr_parts_per_hour: Annotated[float, About("Parts required per hour", 0, 1e9)] = 0.0
    mrr_parts_per_tool: Annotated[float, About("Parts required per tool", 0, 1e9)] = 0.0
    mrr_speed_m_min: Annotated[float, About("Cutting speed", 1e-3, 1e6, SPEED)] = 150.0
    mrr_depth_mm: Annotated[float, About("Depth of cut", 1e-3, 1e6, LENGTH)] = 3.0
    mrr_steps: Annotated[int, About("Steps in the ramp", 1, 50)] = 5

    line_stations: Annotated[tuple[str, ...] | None, About("Stations, in order")] = None
    """None: all, as in the table."""
    line_method: Annotated[str, About("Cycle-time method", names=_LINE_METHODS)] = "exact"
    line_parts: Annotated[int, About("Parts per run", 100, 100_000_000)] = 10_000
    line_replications: Annotated[int, About("Runs", 2, 1000)] = 10
    line_seed: Annotated[int, About("Seed", 0, 2**31)] = 1

    depth_margin: Annotated[float, About("Margin in depth", 0, 10, _PERCENT)] = 0.1
    rpm_margin: Annotated[float, About("Margin in speed (rpm)", 0, 1e5)] = 10.0


ABOUT: dict[str, About] = {
    name: hint.__metadata__[0]
    for name, hint in get_type_hints(Settings, include_extras=True).items()
}
