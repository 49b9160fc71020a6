"""The scenario file: one versioned JSON object. docs/files.md describes it."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from datetime import date
from functools import cache
from typing import Any, NoReturn

from ..errors import Fault, InputError, quoted
from ..schedule.kept_plan import Plans
from ..schedule.options.tried import Tried
from ..tables.answers import Answers
from ..tables.table import Table
from .scenario import Scenario, Snapshot, assembled
from .settings import ABOUT, LAYOUTS, Settings
from .stored_tables import StoredTable, restored, stored

FORMAT = "cutwise-scenario"
VERSION = 3
"""Raise it once for each release that stores new keys, so that an older Cutwise can say why."""
MAX_BYTES = 20 * 2**20
_MOST_FAULTS = 50
_MOST_PICKS = 200
_AGAIN = "Download it again from the Cutwise that made it."
_NEWER = "If it comes from a newer Cutwise, update this one."


@dataclass(frozen=True)
class _Inputs:
    settings: Settings
    tables: dict[str, StoredTable]


@dataclass(frozen=True)
class _Document(_Inputs):
    format: str
    version: int
    baseline: _Inputs | None
    picks: dict[str, bool | int | str]
    plans: Plans = field(default_factory=Plans)
    answers: dict[str, Answers] = field(default_factory=dict)
    tried: Tried = field(default_factory=Tried)


def to_json(snapshot: Snapshot, *, indent: int | None = 1) -> bytes:
    """A baseline holds only the tables in which it differs."""
    scenario, baseline = snapshot.scenario, snapshot.baseline
    document = {
        "format": FORMAT,
        "version": VERSION,
        **_plain(scenario, None),
        "baseline": baseline and _plain(baseline, scenario),
        "picks": dict(snapshot.picks),
        "plans": snapshot.plans,
        "answers": dict(snapshot.answers),
        "tried": snapshot.tried,
    }
    text = json.dumps(document, indent=indent, ensure_ascii=False, default=_plain_value)
    return text.encode(errors="replace")


def _plain_value(value: Any) -> object:
    if isinstance(value, date):
        return value.isoformat()
    return {each.name: getattr(value, each.name) for each in fields(value)}


def checked_json(snapshot: Snapshot) -> bytes:
    """Raises InputError now, and not when someone tries to open it."""
    data = to_json(snapshot)
    if len(data) > MAX_BYTES:
        data = to_json(snapshot, indent=None)
    from_json(data, "The scenario")
    return data


def from_json(data: bytes, file: str) -> Snapshot:
    """Raises InputError unless all of it is sound."""
    found = _object_in(data, file)
    _check_version(found, file)
    document = _typed(found, file)
    faults = [*_faults(found, document, "", whole=True)]
    if document.baseline:
        faults += _faults(found["baseline"], document.baseline, "baseline.", whole=False)
    if len(document.picks) > _MOST_PICKS:
        faults.append((f"It has more than {_MOST_PICKS} picks.", _AGAIN))
    if not (document.plans.are_sound and all(e.are_sound for e in document.answers.values())):
        faults.append(("Its plans or its answers about columns are damaged.", _AGAIN))
    if not document.tried.are_sound:
        faults.append(("Its trials of options are damaged.", _AGAIN))
    if faults:
        _refuse(file, faults)
    scenario = _scenario(found, document, None)
    baseline = (
        _scenario(found["baseline"], document.baseline, scenario) if document.baseline else None
    )
    kept = document.picks, document.plans, document.answers, document.tried
    return Snapshot(scenario, baseline, *kept)


def _plain(scenario: Scenario, unless_in: Scenario | None) -> dict[str, object]:
    tables = {
        layout.file_stem: stored(table)
        for layout, table in scenario.tables.items()
        if unless_in is None or table != unless_in.tables[layout]
    }
    return {"settings": vars(scenario.settings), "tables": tables}


def _scenario(found: dict[str, Any], inputs: _Inputs, like: Scenario | None) -> Scenario:
    """What an older file lacks gets the value that keeps its figures."""
    older = {
        name: about.added.older_files
        for name, about in ABOUT.items()
        if about.added and name not in found["settings"]
    }
    tables = dict(like.tables) if like else {layout: Table(layout) for layout in LAYOUTS}
    for layout in LAYOUTS:
        if layout.file_stem in inputs.tables:
            tables[layout] = restored(inputs.tables[layout.file_stem], layout)
    return assembled(replace(inputs.settings, **older), tables, like)


def _object_in(data: bytes, file: str) -> Any:
    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        if len(found := dict(pairs)) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            _refuse(file, [(f"The key {quoted(key)} stands twice in one place.", "Remove one.")])
        return found

    if len(data) > MAX_BYTES:
        _refuse(file, [(f"It is larger than {MAX_BYTES >> 20} MB.", "Use smaller tables.")])
    try:
        return json.loads(data, object_pairs_hook=without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        if FORMAT.encode() not in data[:1000]:
            return None
        where = f" at line {error.lineno:,}" if isinstance(error, json.JSONDecodeError) else ""
        _refuse(file, [(f"It is damaged or cut off{where}.", _AGAIN)])


def _check_version(found: Any, file: str) -> None:
    if not isinstance(found, dict) or found.get("format") != FORMAT:
        remedy = "Choose a file saved with Download this scenario. Orders go under Order book."
        _refuse(file, [("This is not a Cutwise scenario.", remedy)])
    version = found.get("version")
    if type(version) is not int or version < 1:
        _refuse(file, [("Its version is missing or damaged.", _AGAIN)])
    if version > VERSION:
        cause = f"It comes from a newer Cutwise, and this one reads up to version {VERSION}."
        _refuse(file, [(cause, "Update Cutwise to open it.")])


def _typed(found: object, file: str) -> _Document:
    from pydantic import ValidationError

    try:
        document: _Document = _adapter().validate_json(
            json.dumps(found), strict=True, extra="forbid"
        )
    except RecursionError:
        _refuse(file, [("It is damaged.", _AGAIN)])
    except ValidationError as error:
        # A value that may be of several kinds has one error for each. The place is the same.
        causes = {_place(each["loc"]): _cause(each) for each in error.errors()[:_MOST_FAULTS]}
        _refuse(file, [(f"It is damaged at {at}: {why}", _AGAIN) for at, why in causes.items()])
    return document


@cache
def _adapter() -> Any:
    # Imported here, as most visits open no scenario.
    from pydantic import TypeAdapter

    return TypeAdapter(_Document)


def _place(steps: Iterable[object]) -> str:
    path = ".".join(str(step) for step in steps if step not in ("int", "float", "str", "bool"))
    return quoted(path) if path else "some text"


def _cause(error: Any) -> str:
    unknown = f"there is no such key. {_NEWER}"
    causes = {"missing": "it is missing.", "unexpected_keyword_argument": unknown}
    return causes.get(error["type"], "the value is of the wrong kind.")


def _faults(
    found: dict[str, Any], inputs: _Inputs, prefix: str, *, whole: bool
) -> Iterator[tuple[str, str]]:
    for name, about in ABOUT.items():
        if name not in found["settings"]:
            # Its default would give other figures without a word.
            if not about.added:
                yield f"The setting {prefix}{name} is missing.", _AGAIN
        elif remedy := about.remedy(value := getattr(inputs.settings, name)):
            yield f"The setting {prefix}{name} is {quoted(str(value))}.", remedy
    known = [layout.file_stem for layout in LAYOUTS]
    for name in inputs.tables.keys() - known:
        yield f"There is no table {quoted(prefix + name)}.", f"Use {', '.join(known)}. {_NEWER}"
    for layout in LAYOUTS if whole else ():
        if layout.file_stem not in inputs.tables and not layout.added_later:
            yield f"The table {layout.file_stem} is missing.", _AGAIN


def _refuse(file: str, faults: list[tuple[str, str]]) -> NoReturn:
    raise InputError(Fault(cause, remedy, file) for cause, remedy in faults) from None
