"""From labour tickets to each work centre's factors and scatter. See docs/models/dates.md."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean, geometric_mean, median
from typing import Literal

from .estimates import WHOLE_SHOP, Estimate, efficiencies
from .machine import Machine, bare_name

Kind = Literal["setup", "run"]
KINDS: tuple[Kind, ...] = "setup", "run"
USUAL_SCATTER = 0.2

_SHOP_COUNTS_AS, _USUAL_COUNTS_AS = 3, 6
"""So many tickets: the shop's figure beside a centre's, and the usual one beside the shop's."""
_WILD_DEVIATIONS, _LEAST_WILD = 4.0, math.log(2)
_MOST_OFF = 100
_MEDIAN_DEVIATION = 0.6745
"""Of a normal distribution, in standard deviations."""


@dataclass(frozen=True)
class Ticket:
    """The set-up or the run of one finished step."""

    row: int
    work_centre: str
    kind: Kind
    estimate_min: float
    actual_min: float
    part: str = ""
    step: str = ""

    @property
    def ratio(self) -> float:
        return self.actual_min / self.estimate_min


@dataclass(frozen=True)
class Findings:
    estimates: tuple[Estimate, ...] = ()
    """The whole shop's, and then each centre's. There are none if no ticket is of this shop."""
    used: tuple[Ticket, ...] = ()
    wild: tuple[Ticket, ...] = ()
    unknown: tuple[Ticket, ...] = ()
    """Of centres that the shop lacks."""


@dataclass(frozen=True)
class PartStandard:
    """The set-up or the run of one step of a part, over all its tickets."""

    first: Ticket
    tickets: int
    estimate_min: float
    actual_min: float


def findings_from(tickets: Iterable[Ticket], machines: Sequence[Machine]) -> Findings:
    centres, means = _centres_by_name(machines), efficiencies(machines)
    known, unknown = list[Ticket](), list[Ticket]()
    for each in tickets:
        if centre := centres.get(bare_name(each.work_centre)):
            known.append(replace(each, work_centre=centre))
        else:
            unknown.append(each)
    if not known:
        return Findings(unknown=(*unknown,))

    def efficiency(centre: str) -> float:
        return means[bare_name(centre)]

    def beyond_efficiency(ticket: Ticket) -> float:
        return ticket.ratio * efficiency(ticket.work_centre)

    wild = {e for own in _by(known, lambda e: e.kind) for e in _wild(own, beyond_efficiency)}
    used = [each for each in known if each not in wild]
    groups = {own[0].work_centre: own for own in _by(used, lambda e: e.work_centre)}
    variances = {centre: _variance(own) for centre, own in groups.items()}
    shop_variance = _pooled([*variances.values(), (USUAL_SCATTER**2, _USUAL_COUNTS_AS)])
    shop = {
        kind: _factor(_of(kind, used), beyond_efficiency, 1.0, _USUAL_COUNTS_AS) for kind in KINDS
    }

    def estimate(centre: str) -> Estimate:
        own = groups.get(centre, [])
        setup, run = (
            _factor(_of(kind, own), beyond_efficiency, shop[kind], _SHOP_COUNTS_AS)
            / efficiency(centre)
            for kind in KINDS
        )
        variance = _pooled([variances.get(centre, (0, 0)), (shop_variance, _SHOP_COUNTS_AS)])
        return Estimate(centre, setup, run, math.sqrt(variance), _count(own))

    usual = geometric_mean(efficiency(each.work_centre) for each in known)
    setup, run = (shop[kind] / usual for kind in KINDS)
    whole = Estimate(WHOLE_SHOP, setup, run, math.sqrt(shop_variance), _count(used))
    estimates = whole, *map(estimate, dict.fromkeys(centres.values()))
    return Findings(estimates, (*used,), (*(e for e in known if e in wild),), (*unknown,))


def furthest_off(findings: Findings) -> list[PartStandard]:
    """By the hours that they are off. Wild tickets count where they are most of several."""
    wild, found = set(findings.wild), []
    named = (each for each in (*findings.used, *findings.wild) if each.part)
    for own in _by(named, lambda e: (e.part.casefold(), e.step, e.work_centre, e.kind)):
        tame = [each for each in own if each not in wild]
        if counted := own if len(own) - len(tame) > max(len(tame), 1) else tame:
            estimate, actual = minutes_of(counted)
            found.append(PartStandard(counted[0], len(counted), estimate, actual))
    return sorted(found, key=lambda each: -abs(each.actual_min - each.estimate_min))


def minutes_of(tickets: Sequence[Ticket]) -> tuple[float, float]:
    """Estimated and actual."""
    return math.fsum(e.estimate_min for e in tickets), math.fsum(e.actual_min for e in tickets)


def _centres_by_name(machines: Sequence[Machine]) -> dict[tuple[str, ...], str]:
    """A ticket may name a machine, or a centre whose steps a machine also takes."""
    found: dict[tuple[str, ...], str] = {}
    for each in machines:
        found.setdefault(bare_name(each.centre), each.centre)
    for each in machines:
        for name in (each.name, *each.other_centres):
            found.setdefault(bare_name(name), found[bare_name(each.centre)])
    return found


def _by(tickets: Iterable[Ticket], key: Callable[[Ticket], Hashable]) -> list[list[Ticket]]:
    groups = defaultdict(list)
    for each in tickets:
        groups[key(each)].append(each)
    return [*groups.values()]


def _of(kind: Kind, tickets: Sequence[Ticket]) -> list[Ticket]:
    return [each for each in tickets if each.kind == kind]


def _count(tickets: Sequence[Ticket]) -> int:
    return len({each.row for each in tickets})


def _wild(tickets: Sequence[Ticket], ratio: Callable[[Ticket], float]) -> Iterator[Ticket]:
    """Of one kind. The shop's middle and spread count as two tickets of each centre."""

    def located(logs: list[float], middle: float, deviation: float) -> tuple[float, float]:
        middle = median([*logs, middle, middle])
        return middle, median([*(abs(each - middle) for each in logs), deviation, deviation])

    usual = 0.0, USUAL_SCATTER * _MEDIAN_DEVIATION
    shop = located([math.log(ratio(each)) for each in tickets], *usual)
    for own in _by(tickets, lambda e: e.work_centre):
        middle, deviation = located(logs := [math.log(ratio(each)) for each in own], *shop)
        reach = max(_WILD_DEVIATIONS * deviation / _MEDIAN_DEVIATION, _LEAST_WILD)
        yield from (each for each, log in zip(own, logs, strict=True) if abs(log - middle) > reach)


def _weights(tickets: Sequence[Ticket]) -> list[float]:
    """By hours, up to their upper quartile: a very long step is still only one ticket."""
    long = sorted(each.estimate_min for each in tickets)[3 * (len(tickets) - 1) // 4]
    return [min(each.estimate_min, long) for each in tickets]


def _factor(
    tickets: Sequence[Ticket], ratio: Callable[[Ticket], float], prior: float, counts_as: int
) -> float:
    if not tickets:
        return prior
    own = min(max(fmean([*map(ratio, tickets)], _weights(tickets)), 1 / _MOST_OFF), _MOST_OFF)
    return float(prior * (own / prior) ** (len(tickets) / (len(tickets) + counts_as)))


def _variance(tickets: Sequence[Ticket]) -> tuple[float, int]:
    """Of one centre's times over their mean, with its degrees of freedom."""
    parts, freedom = [], 0
    for own in (own for own in _by(tickets, lambda e: e.kind) if own[1:]):
        ratios, weights = [each.ratio for each in own], _weights(own)
        mean, count = fmean(ratios, weights), len(own)
        squares = fmean([(each / mean - 1) ** 2 for each in ratios], weights)
        parts.append((squares * count / (count - 1), sum(weights)))
        freedom += count - 1
    return _pooled(parts) if parts else 0.0, freedom


def _pooled(weighted: Sequence[tuple[float, float]]) -> float:
    return fmean([value for value, _ in weighted], [weight for _, weight in weighted])
