"""Which of a ticket file's times are estimates, and which were booked."""

import re
from collections.abc import Collection

from ...errors import Fault
from ...tables.headings import GUESSED, without_noise
from ...tables.reading import Reading
from ...tables.unit_words import PER_LOT, names_other_unit, unit_in
from ...tables.words import WORDS, any_of, folded, is_one_of, mentions
from ...units import TIME
from .words import TICKET_HEADINGS, TIMES

_WHAT, _WHOSE, _CELLS = TIMES["what"], TIMES["whose"], TICKET_HEADINGS["cells"]
_KINDS = {"setup": _WHAT["setup"], "run": _WHAT["run"]}
_UNITS = (WORDS["units"][name] for name in ("hours", "minutes", "seconds"))
_ALL = *_KINDS.values(), _WHAT["work"], _WHAT["total"], *_WHOSE.values(), _CELLS["standard"]
_KNOWN = re.compile(rf"\b{any_of(','.join([*_ALL, *_UNITS, TIMES['other']['filler']]))}\b")
_OF_WHAT = "setup", "run", "whole"


def ticket_time(heading: str) -> tuple[str, float] | None:
    """Its column's key, and its unit's size or 0. A time for each part is none."""
    heading = without_noise(heading)
    size = unit_in(heading, TIME) or float(is_one_of(heading, _CELLS["in_minutes"]))
    kinds = [kind for kind, words in _KINDS.items() if mentions(heading, words)]
    estimated = mentions(heading, f"{_WHOSE['estimate']}, {_CELLS['standard']}")
    unclear = PER_LOT.search(heading) or names_other_unit(heading, TIME)
    if unclear or _KNOWN.sub("", folded(heading)).strip():
        return None
    if mentions(heading, _WHOSE["left"]):
        return ("left_min", size) if size and kinds != ["setup"] else None
    if not (kinds or size or mentions(heading, "time, duration, dauer, duree")):
        return None
    return f"{'est_' * estimated}{kinds[0] if len(kinds) == 1 else 'whole'}_min", size


def says_booked(heading: str) -> bool:
    return mentions(without_noise(heading), f"{_WHOSE['booked']}, labou?r")


def has_a_pair(keys: Collection[str]) -> bool:
    """An estimate, and hours to hold against it."""
    estimated = {what for what in _OF_WHAT if f"est_{what}_min" in keys}
    booked = {what for what in _OF_WHAT if f"{what}_min" in keys or "labour_min" in keys}
    return bool(estimated & booked or (estimated - {"setup"} and booked - {"setup"}))


def settle_times(reading: Reading) -> bool:
    """False until an estimate and the hours against it are both known."""
    actuals = [f"{what}_min" for what in _OF_WHAT]
    if any(says_booked(each.heading) for each in reading.having(*actuals)):
        for actual in actuals:
            _tell_apart(reading, f"est_{actual}", actual)
    booked = reading.having(*actuals)
    if reading.has("labour_min") and reading.has("labour_kind"):
        # Beside each booking's own hours, these are the step's totals.
        reading.drop(each for each in booked if not each.is_settled)
    elif booked:
        reading.drop(reading.having("labour_min"))
    for estimate, actual in (("est_run_min", "run_min"), ("est_setup_min", "setup_min")):
        if reading.has(estimate) != reading.has(actual) and not reading.has(
            "labour_min", "whole_min", "est_whole_min"
        ):
            column = reading.layout[actual if reading.has(estimate) else estimate]
            timed = [e for e in reading.unused if e.is_figures and unit_in(e.heading, TIME)]
            text = f"Which column holds the {column.label.lower()}, for the whole step?"
            open_ = timed and column.key not in reading.matcher.settled
            if open_ and not reading.ask_for(column, text, timed, none="There is none"):
                return False
    if has_a_pair({each.key for each in reading.fields}):
        return True
    cause = "No columns were recognised as a step's estimated and actual time."
    remedy = "Give est_setup_min with setup_min, or est_run_min with run_min, "
    remedy += "or say which columns hold them."
    reading.faults.append(Fault(cause, remedy, reading.file, setting="columns"))
    return False


def _tell_apart(reading: Reading, estimate: str, actual: str) -> None:
    """Beside `Actual Setup Time`, a plain `Setup Time` is the estimate."""
    rivals = reading.having(actual)
    plain = [e for e in rivals if not (e.is_settled or says_booked(e.heading))]
    if not (reading.has(estimate) or estimate in reading.matcher.settled):
        for each in plain:
            reading.take(each, estimate, each.unit_size, GUESSED)
    elif len(plain) < len(rivals):
        reading.drop(plain)
