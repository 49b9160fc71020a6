"""Which of a file's rows are data, and are wanted."""

from collections.abc import Iterable, Iterator, Sequence

from ..errors import samples
from .headings import Field
from .questions import Question
from .reading import Reading, row_list
from .report_rows import ReportRows
from .rules import RowRules
from .text import TextRow

_DITTO = frozenset(['"', "''", "”", "“", "〃", '-"-', "ditto", "Ditto", "dito", "dto.", "idem"])


def sift(reading: Reading, rules: RowRules, body: Sequence[TextRow]) -> list[TextRow]:
    def without(rows: Sequence[TextRow], reasons: Iterable[str]) -> list[TextRow]:
        kept = []
        for row, reason in zip(rows, reasons, strict=True):
            if reason:
                reading.left_out[reason].append(row[0])
            else:
                kept.append(row)
        return kept

    skipped = set(reading.given.skip_rows.get(reading.layout.name, ()))
    data = without(body, ReportRows(reading, rules.continues, skipped).reasons(body))
    data = [*rules.filled([*_without_dittos(data, reading.fields)])]
    unwanted = rules.belonging_with(skipped, data)
    names = (next(filter(None, cells), "") for number, cells in data if number in unwanted)
    reasons = _unseen(reading, data) | dict.fromkeys(unwanted, f"you asked ({samples(names, 10)})")
    fields = reading.having("order", "part")[::-1]
    for cells in (cells for number, cells in data if number in reasons):
        reading.note_absent("left out", {each.key: each.text(cells).strip() for each in fields})
    return without(data, (reasons.get(number, "") for number, _ in data))


def _unseen(reading: Reading, body: Sequence[TextRow]) -> dict[int, str]:
    """A filter that was left on must not lose orders, and a struck row is hardly meant."""
    reasons: dict[int, str] = {}
    for how, numbers in reading.grid.unseen.items():
        if found := [number for number, _ in body if number in numbers]:
            word = how.split()[0]
            question = Question(
                f"{word} rows",
                f"Some rows are {how} in the workbook: {row_list(found[:50])}.",
                {"leave": "Leave them out", "keep": "Use them"},
                "keep" if word == "hidden" else "leave",
                f'--skip-hidden to leave them out, or --answer "{word} rows=keep"',
            )
            if reading.given.skip_hidden or reading.ask(question) == "leave":
                reasons |= dict.fromkeys(found, "hidden or struck through")
    return reasons


def _without_dittos(body: Sequence[TextRow], fields: Sequence[Field]) -> Iterator[TextRow]:
    """In a column of units, the same mark means inches."""
    above = list[str]()
    for number, cells in body:
        if not _DITTO.isdisjoint(cells):
            cells = [*cells]
            for field in fields:
                if field.text(cells) in _DITTO and "unit" not in field.key:
                    cells[field.position] = field.text(above)
        yield number, (above := cells)
