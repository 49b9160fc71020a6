"""An option on the command line, as in `overtime hours=5 on=2027-01-09 person at=Mill`.

A word without `=` starts a change, and those after it describe that change.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from ...errors import Fault, InputError, quoted
from ..options.option import Change, Option

_KEYS = {
    "overtime": ("hours", "on", "at"),
    "shift": ("hours", "at"),
    "person": ("at", "does"),
    "training": ("who", "at", "does"),
    "machine": ("at",),
    "lights_out": ("hours", "at"),
    "outside": ("order", "step", "days"),
    "tools": (),
    "speeds": ("percent", "at"),
}
_AMOUNTS, _REPEATED = ("hours", "days", "percent"), ("at", "on")
EXAMPLE = "overtime hours=5 on=2027-01-09 at=Mill"


def option_in(words: Sequence[str]) -> Option:
    changes = list[tuple[str, dict[str, list[str]]]]()
    for word in words:
        key, is_pair, value = (each.strip() for each in word.partition("="))
        key = key.lower().replace("-", "_")
        if not is_pair and key in _KEYS:
            changes.append((key, {}))
        elif not (is_pair and changes):
            remedy = f"Start with one of {', '.join(_KEYS)}, as in {EXAMPLE}."
            raise InputError([Fault(f"{quoted(word)} is no kind of option.", remedy)])
        else:
            kind, given = changes[-1]
            if key not in _KEYS[kind] or (key in given and key not in _REPEATED):
                cause = f"The option {kind} has no use for {quoted(word)}."
                raise InputError([Fault(cause, f"It takes {', '.join(_KEYS[kind]) or 'nothing'}.")])
            given.setdefault(key, []).append(value)
    option = Option(tuple(_change(*each) for each in changes))
    if faults := [fault for each in option.changes for fault in each.faults()]:
        raise InputError(faults[:1])
    return option


def _change(kind: Any, given: dict[str, list[str]]) -> Change:
    one: dict[str, Any] = {key: values[0] for key, values in given.items()}
    needed = {*_AMOUNTS, "on", "who", "order"}
    if lacking := [key for key in _KEYS[kind] if key in needed and key not in given]:
        cause = f"The option {kind} lacks {lacking[0]}=."
        raise InputError([Fault(cause, f"It takes {', '.join(_KEYS[kind])}.")])
    try:
        amount = sum(float(one[key]) for key in _AMOUNTS if key in one)
        days = tuple(map(date.fromisoformat, given.get("on", ())))
    except ValueError:
        cause = f"A number or a date of the option {kind} cannot be read."
        raise InputError([Fault(cause, f"Write them as in {EXAMPLE}.")]) from None
    step = (one["order"], one.get("step", "")) if "order" in one else None
    does: Any = one.get("does", "both").lower()
    return Change(
        kind, (*given.get("at", ()),), float(amount), days, does, one.get("who", ""), step
    )


def words_of(option: Option) -> Iterator[str]:
    """Those that `option_in` reads as this option."""
    for each in option.changes:
        order, step = each.step or ("", "")
        values: dict[str, Sequence[object]] = {
            **dict.fromkeys(_AMOUNTS, (f"{each.amount:.10g}",)),
            "at": each.centres,
            "on": each.days,
            "does": [each.does],
            "who": [each.person],
            "order": [order],
            "step": [step],
        }
        yield each.kind
        yield from (f"{key}={value}" for key in _KEYS[each.kind] for value in values[key])
