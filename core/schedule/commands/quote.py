"""`cutwise quote`."""

import argparse
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime
from functools import partial

from ...cli.report import Report
from ...errors import Doubt, quoted, require_between
from ...shop.book import Book, Order
from ...shop.calendar import to_next_minute
from ...shop.enquiry import NEW_ORDER, TypedStep, enquiry_for, like
from ...shop.tables.files import shop_in
from ...shop.tables.layouts import PARTS
from ...shop.tables.quotable import order_of, part_way_cautions, quotable
from ...shop.tables.routings import ROUTINGS
from ...shop.tables.tooling import CUTS
from ...speeds.commands.arguments import tables_from
from ...tables.table import Layout, Table
from ...units import System
from ..analysis.quote import Offer, Quote, quote_order, safe_end, terms_of
from ..analysis.replay import Risk, Scatter, risk_of
from ..naming import unknown
from ..plan import Plan, PlannedStep
from ..sheets.plan import steps_sheet
from ..sheets.quote import less_likely, side_effects
from .arguments import add_plan_arguments, plan_from, scatter_from, searched
from .report import notes_on, step_fields

_MOST_PARTS = 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the new order").add_argument
    add("--part", required=True, help="of any table, an order in the book to repeat, or a new one")
    add("--quantity", required=True, type=int, metavar="N")
    help = "a step of a new part, as in Mill,60,4.5, or outside,3 for days at a vendor"
    add("--step", type=_step, action="append", metavar="CENTRE,SETUP,RUN[,DAYS]", help=help)
    add("--material", type=_deadline, metavar="DATE", help="no step starts before it")
    add("--due", type=_deadline, metavar="DATE", help="the requested date, as in 2027-01-15")
    add_plan_arguments(parser)


def run(options: argparse.Namespace) -> Report:
    require_between("quantity", options.quantity, 0, _MOST_PARTS + 1)
    scatter, tables = scatter_from(options), tables_from(options)
    order = _new_order(options, book := shop_in(tables), tables)
    enquiry = enquiry_for(book, order, options.step, options.material)
    cautions = part_way_cautions(enquiry.order, book) * (not options.step)
    enquiry = replace(enquiry, cautions=(*cautions, *enquiry.cautions))
    plan, seconds = plan_from(options, book)
    quote, more = searched(lambda: quote_order(plan, enquiry, options.due))
    return quote_report(plan, quote, scatter, options.units).taking(seconds + more)


def quote_report(plan: Plan, quote: Quote, scatter: Scatter, units: System) -> Report:
    risks = partial(risk_of, scatter=scatter)
    order, before, terms = quote.earliest.job.run.order, risks(plan), terms_of(quote, risks)[0]
    fields: dict[str, object] = {"part": order.part, "quantity": order.quantity, "requested": None}
    fields["promise"] = terms.date.isoformat()
    fields["notes"] = [*map(Doubt, quote.cautions), *notes_on(plan)]
    summary, shown = [f"Promise {terms.date:%a %Y-%m-%d}."], quote.earliest
    for name, offer in (("earliest", quote.earliest), ("requested", quote.requested)):
        if offer:
            fields[name] = _offer_fields(offer, before, after := risks(offer.plan))
            summary += _in_words(offer, before, after, requested=name == "requested")
            shown = shown if offer.job.late else offer
    return Report(fields, summary, steps_sheet(shown.plan, _new_steps(shown, before), units))


def _new_order(options: argparse.Namespace, book: Book, tables: Mapping[Layout, Table]) -> Order:
    name, quantity = options.part.strip(), options.quantity
    if options.step:
        return Order(NEW_ORDER, quantity, part=name)
    rows = (row.values for layout in (PARTS, CUTS) for row in tables[layout].rows)
    parts = dict.fromkeys(values["part"] for values in rows if "part" in values)
    parts |= quotable(book, tables[ROUTINGS])
    for part, order in [*reversed(parts.items()), *((each.name, each) for each in book.orders)]:
        if part.casefold() == name.casefold():
            return like(order or order_of(part, quantity, tables), quantity)
    raise unknown(f"No table describes a part {quoted(name)}.", name, [*parts])


def _offer_fields(offer: Offer, before: Risk, after: Risk) -> dict[str, object]:
    job = offer.job
    return {
        "end": to_next_minute(job.end).isoformat(),
        "safe_end": safe_end(offer, after).isoformat(),
        "late": job.late,
        "chance_on_time": float(after.chances[job.position]) if job.due else None,
        "added_cost": offer.added_cost,
        "made_later": [*offer.made_later],
        "less_likely": [
            {"order": name, "chance_before": was, "chance_on_time": now}
            for name, was, now in less_likely(offer, before, after)
        ],
        "to_buy": [{"cutter": name, "edges": edges} for name, edges in offer.to_buy],
        "steps": [*map(step_fields, _new_steps(offer, before))],
    }


def _in_words(offer: Offer, before: Risk, after: Risk, *, requested: bool) -> Iterator[str]:
    job, cost = offer.job, f"It adds {offer.added_cost:.2f} to the cost"
    end, safe = (
        f"{e:%a %Y-%m-%d %H:%M}" for e in (to_next_minute(job.end), safe_end(offer, after))
    )
    if not requested:
        yield f"Earliest date {end}. Nine times in ten it is ready by {safe}."
        yield f"{cost}, and makes no order late."
    elif job.late:
        yield f"The requested date cannot be met. At best it is {end}."
        return
    else:
        chance = after.chances[job.position]
        yield f"The requested date holds with a chance of {chance:.0%}. {cost}."
    yield from side_effects(offer, before, after)


def _new_steps(offer: Offer, before: Risk) -> list[PlannedStep]:
    """With those of its sub-jobs."""
    new = (job for job in offer.plan.jobs if job.position >= len(before.chances))
    return [step for job in new for step in job.steps]


def _step(text: str) -> TypedStep:
    centre, *cells = (each.strip() for each in text.split(","))
    with suppress(ValueError):
        figures = [float(each) if each else None for each in cells]
        if centre.casefold() == "outside" and len(figures) == 1:
            return TypedStep(days_outside=figures[0])
        if len(figures) in (2, 3):
            return TypedStep(centre, *figures)  # type: ignore[arg-type]
    raise argparse.ArgumentTypeError(
        f"write {text!r} as centre, set-up and minutes a part, as in Mill,60,4.5, or as outside,3"
    )


def _deadline(text: str) -> date:
    try:
        found = datetime.fromisoformat(text) if ":" in text else date.fromisoformat(text)
        if not getattr(found, "tzinfo", None) and 1970 <= found.year < 3000:
            return found
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"write {text!r} as in 2027-01-15 or 2027-01-15T12:00")
