"""The list of speed changes, for the page and for the machine."""

import re
from collections import Counter
from collections.abc import Sequence

from ...errors import some_of
from ...exports.sheet import Sheet, SheetColumn
from ...units import SPEED, System
from ..changes import WEAR, Change
from ..costing import CutRun
from ..nc_lines import BY_A_VARIABLE, IN_LINE, SHARED
from ..savings import Move
from .columns import dialled_rpm
from .set_up import from_to, speed_and_feed_columns

_WHY_LEFT = {WEAR: "Today's speed is the cheapest"}
_BLANK = "_" * 12


def changes_sheet(changes: Sequence[Change], system: System) -> Sheet:
    return Sheet(
        (
            *_what_to_do(changes, system),
            SheetColumn(
                "saving",
                "Saves",
                [each.saving for each in changes],
                0,
                "On the open orders.",
                money=True,
            ),
            SheetColumn(
                "least_saving",
                "At worst",
                [each.least_saving for each in changes],
                0,
                "If the life is a quarter off and Taylor n a fifth, in the way that is worst for "
                "this change. What is worst for one is often good for another.",
                money=True,
            ),
            _held_column(changes, "Held back by"),
        )
    )


def trial_sheet(changes: Sequence[Change], system: System) -> Sheet:
    blanks = {
        "seen": "Parts per edge seen",
        "remarks": "Finish, chips, sound",
        "by": "Tried by, date",
    }
    to_fill_in = (SheetColumn(key, title, [_BLANK] * len(changes)) for key, title in blanks.items())
    return Sheet((*_what_to_do(changes, system), _lines_column(changes), *to_fill_in))


def unchanged_sheet(changes: Sequence[Change]) -> Sheet:
    moves = [each.move for each in changes]
    small = [each.move.share != 1 for each in changes]
    return Sheet(
        (
            *_name_columns(moves),
            SheetColumn(
                "why",
                "Why leave it",
                [
                    f"{each.move.after.percent - 100:+.0f}% "
                    + ("pays only if the guesses are right" if each.is_gamble else "saves little")
                    if is_small
                    else _WHY_LEFT.get(each.held_by, each.held_by)
                    for each, is_small in zip(changes, small, strict=True)
                ],
            ),
            SheetColumn(
                "saving",
                "It would save",
                [
                    each.saving if is_small else None
                    for each, is_small in zip(changes, small, strict=True)
                ],
                0,
                money=True,
            ),
        )
    )


def edits_in_words(changes: Sequence[Change]) -> list[str]:
    moves = (each.move for each in changes if each.move.cut.nc_lines)
    return [*dict.fromkeys(f"{m.cut.part} with {m.cut.cutter.name} is {_edit(m)}" for m in moves)]


def _edit(move: Move) -> str:
    """In the program's own units, whatever the page shows."""
    cut = move.cut
    if not cut.nc_lines:
        return ""
    if f"{BY_A_VARIABLE} S" in cut.nc_lines:
        what = f"Multiply the value for S by {move.share:.2f}"
    elif f"S {IN_LINE}s" in cut.nc_lines:
        # They may differ, and the cut's speed is then their average, which stands in no line.
        what = f"Multiply each S by {move.share:.2f}"
    elif cut.given_speed_m_min:
        old = cut.given_speed_m_min / SPEED.unit("inch" if cut.nc_inch else "metric").size
        what = f"Write S{old * move.share:.0f} for S{old:.0f}"
    else:
        what = f"Write S{dialled_rpm(move.after.rpm or 0)} for S{cut.rpm:.0f}"
    feeds = f", and multiply each F by {move.share:.2f}" * (f"F {IN_LINE}" in cut.nc_lines)
    if shared := re.search(f"{SHARED} (S and F|S|F)", cut.nc_lines):
        what = f"First give this cut its own {shared[1]}. Then {what[0].lower()}{what[1:]}"
    return f"{': '.join(filter(None, (cut.nc_tool, cut.nc_lines)))}. {what}{feeds}."


def _lines_column(changes: Sequence[Change]) -> SheetColumn:
    return SheetColumn("lines", "Lines to edit", [_edit(each.move) for each in changes])


def _held_column(changes: Sequence[Change], title: str) -> SheetColumn:
    help = "What keeps the change from being larger. Tool wear: this is the cheapest speed."
    return SheetColumn("held_by", title, [each.held_by for each in changes], help=help)


def _name_columns(moves: Sequence[Move]) -> tuple[SheetColumn, ...]:
    """Orders are named only where those of one part run the cut at different speeds."""
    counts = Counter(move.cut for move in moves)
    uses = Counter((cut.part, cut.cutter.name) for cut in counts)
    orders = [
        some_of([run.order.name for run in move.runs]) if counts[move.cut] > 1 else ""
        for move in moves
    ]
    return (
        SheetColumn("part", "Part", [move.cut.part for move in moves]),
        SheetColumn("orders", "Orders", orders),
        SheetColumn("step", "Step", [move.cut.step for move in moves]),
        SheetColumn("cutter", "Cutter", [move.cut.cutter.name for move in moves]),
        SheetColumn(
            "cut_min",
            "Cut (min)",
            [m.cut.cut_min if uses[m.cut.part, m.cut.cutter.name] > 1 else None for m in moves],
            1,
        ),
    )


def _what_to_do(changes: Sequence[Change], system: System) -> tuple[SheetColumn, ...]:
    moves = [each.move for each in changes]
    return (
        *_name_columns(moves),
        *speed_and_feed_columns(moves, system),
        SheetColumn(
            "parts_per_edge",
            "Parts per edge",
            [from_to(move, _parts) for move in moves],
            help="Today's, and what to expect.",
        ),
    )


def _parts(each: CutRun) -> str:
    if not (parts := each.parts_per_edge):
        return "?"
    if each.cut.other_min and (life := each.cut.observed_life_min):
        parts = 1 / (1 / parts + each.cut.other_min / life)
    return f"{float(f'{parts:.3g}'):,.0f}" if parts >= 10 else f"{parts:.2g}"
