"""Ways in which a list of machines states capacity that the plan would not see."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ...errors import Doubt, quoted, samples
from ...tables.headings import Field
from ...tables.text import TextRow
from ...tables.words import any_of, folded, has
from ..machine import bare_name

_COUNT = any_of(
    r"""(no of |number of |num )?(machines|resources|units|stations|maschinen), qty, quantity,
    (machine )?count, anzahl( maschinen)?, capacity, kapazitat"""
)
_REMEDIES = {
    _COUNT + "$": "If it says how many machines there are, name it machine_count.",
    has(r"(hours?|hrs?|h) (per |a )?(day|week|wk), (daily|weekly) (hours|hrs|capacity)"): (
        "Give a machine's hours under shifts, as in 06:00-22:00."
    ),
    has(r"efficiency, utili[sz]ation, oee, nutzungsgrad"): "Times are planned as they are given.",
}
_CHANGES_NOTHING = re.compile(r"(1|100)([.,]0*)? ?%?|")


def capacity_doubts(
    headings: Sequence[str], fields: Sequence[Field], body: Sequence[TextRow]
) -> Iterator[Doubt]:
    used = {field.position for field in fields}
    for position, heading in enumerate(headings):
        remedy = next((r for each, r in _REMEDIES.items() if re.match(each, folded(heading))), "")
        cells = (row[position] for _, row in body if row[position:])
        if remedy and position not in used and not all(map(_CHANGES_NOTHING.fullmatch, cells)):
            yield Doubt(f"Not used, though it bears on capacity: {quoted(heading)}. {remedy}")
    own = {field.column.key: field for field in fields}
    # Under such a heading, the figures could be the machines' own numbers.
    if (count := own.get("machine_count")) and folded(count.heading) in ("machines", "resources"):
        yield Doubt(f"{quoted(count.heading)} is read as how many machines each row stands for.")
    if (centre := own.get("work_centre")) and (machine := own.get("machine")):
        rows = [(machine.text(row), centre.text(row)) for _, row in body]
        spellings = {text.casefold(): text for _, text in rows}.values()
        counts = Counter(map(bare_name, spellings))
        if alike := [each for each in spellings if counts[bare_name(each)] > 1]:
            yield Doubt(f"Taken as different work centres: {samples(alike, 6)}. Are they one?")
        # Merged cells leave a group's name on its first row, to the left of its members.
        lone = [name for name, text in rows if not text]
        if lone and rows[0][1] and centre.position < machine.position:
            yield Doubt(
                f"Without a work centre, and so a centre of its own: {samples(lone)}. "
                "If it belongs to the one above, repeat that."
            )
