"""The places that people are listed for, against those that the shop has."""

import re
from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches

from ...errors import Doubt, Fault, InputError, quoted, samples
from ...tables.table import Row, Table
from ..book import Book
from ..fleet import fleet_for
from ..machine import bare_name
from .people import places_in
from .steps import where

_ALIKE = 0.8
"""Two letters swapped in `Lathe`, but not `Barlathe` for it."""
_MARKS = re.compile(r"\d+|\b\w\b")


def staffed(book: Book, table: Table, steps: Iterable[Row]) -> Book:
    """With its people's places spelt as its machines' are.

    A day's export may have no work for a centre. So without a machines table an unknown one is
    no fault, unless it is nearly a known one or some work is left with nobody.
    """
    fleet = fleet_for(book, book.machines, 0, adding=True)
    names = [n for each in (*book.machines, *fleet.added) for n in (each.name, *each.centres)]
    spelt: dict[object, str] = {key: n for n in names[::-1] for key in (n.casefold(), bare_name(n))}
    for name in {n for centre, machines in map(where, steps) for n in (centre, *machines) if n}:
        spelt.setdefault(bare_name(name), name)

    def known(name: str) -> str | None:
        return spelt.get(name.casefold()) or spelt.get(bare_name(name))

    listed = {bare_name(known(name) or name) for row in table.rows for name in places_in(row)}
    nobody = [e for e in fleet.added if listed.isdisjoint(map(bare_name, (e.name, *e.centres)))]
    faults, idle = list[Fault](), dict[object, str]()
    for row in table.rows:
        unknown = [e for e in places_in(row) if not known(e) and bare_name(e) not in idle]
        idle |= {bare_name(name): name for name in unknown}
        slips = [near for name in unknown for near in _near(name, spelt.values())]
        if slips or not places_in(row) or (unknown and (book.machines or nobody)):
            cause = f"Neither a step nor the machines table has {samples(unknown) or 'this'}."
            if nobody and not slips:
                cause += f" Nobody is listed for {samples(each.name for each in nobody)}."
            remedy = f"Write {quoted(slips[0])} if that is meant" if slips else "Correct the name"
            remedy += ", or add it to the machines table."
            faults.append(table.fault(row, "work_centres", cause, remedy))
    if faults:
        raise InputError(faults)

    def respelt(places: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(known(name) or name for name in places))

    found = (replace(p, sets_up=respelt(p.sets_up), runs=respelt(p.runs)) for p in book.people)
    note = f"{table.file}: Neither a step nor the machines table has {samples(idle.values(), 12)}."
    notes = [Doubt(f"{note} If it only has no work today, add it to that table.")] * bool(idle)
    return replace(book, people=(*found,), notes=(*book.notes, *notes))


def _near(name: str, names: Iterable[str]) -> list[str]:
    """Another number or letter, as in `Mill 2` or `Mill B`, makes another place."""
    marks = _MARKS.findall(name := name.casefold())
    alike = {each.casefold(): each for each in names if _MARKS.findall(each.casefold()) == marks}
    return [alike[each] for each in get_close_matches(name, alike, 1, _ALIKE)]
