"""A visitor's work as one short text, for their browser to hold. docs/files.md describes it."""

import base64
import json
import zlib
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date

from ..errors import Fault, InputError
from ..inputs.group import Tables
from .document import MAX_BYTES, from_json, to_json
from .scenario import Snapshot
from .settings import LAYOUTS
from .stored_tables import StoredTable, restored, stored

_NAME = "The work in this browser"
_FILED = "filed"
"""It is packed among the picks."""


@dataclass(frozen=True)
class LastUpload:
    """What it takes to take an upload back."""

    file: str
    before: str
    """The work as it stood, packed. It is opened only when it is wanted."""
    tables: tuple[str, ...]
    """The file stems of those that the upload changed."""
    settings: tuple[str, ...] = ()
    """The names of those that followed it."""


@dataclass(frozen=True)
class Work:
    snapshot: Snapshot
    waiting: Tables = field(default_factory=dict)
    """Tables that are entered, but not in use yet."""
    last_upload: LastUpload | None = None
    filed: date | None = None
    """The day on which it was last saved as a file, or opened from one."""


def packed(work: Work) -> str:
    """All from the first colon on can be cut off, which loses only the last upload's way back."""
    waiting = {layout.file_stem: stored(table) for layout, table in work.waiting.items()}
    filed = {_FILED: work.filed.isoformat()} if work.filed else {}
    snapshot = replace(work.snapshot, picks={**work.snapshot.picks, **filed})
    data = json.dumps(waiting, default=vars).encode() + b"\n" + to_json(snapshot, indent=None)
    data = zlib.compress(data, 3)
    # Release 2 reads up to the padding of Base64, and can then say that the work is newer.
    text = base64.b64encode(data if len(data) % 3 else data + b"\0").decode()
    return f"{text}:{json.dumps(vars(work.last_upload))}" if work.last_upload else text


def unpacked(text: str) -> Work:
    """Raises InputError."""
    from pydantic import TypeAdapter

    text, _, spare = text.partition(":")
    last_upload = None
    with suppress(ValueError):
        last_upload = TypeAdapter(LastUpload).validate_json(spare) if spare else None
    try:
        data = zlib.decompressobj().decompress(base64.b64decode(text), 2 * MAX_BYTES)
        first, document = data.split(b"\n", 1)
        tables = TypeAdapter(dict[str, StoredTable]).validate_json(first)
    except (ValueError, zlib.error):
        raise InputError([Fault("It is damaged.", "Open a saved file instead.", _NAME)]) from None
    waiting = {
        layout: restored(tables[layout.file_stem], layout, unfinished=True)
        for layout in LAYOUTS
        if layout.file_stem in tables
    }
    snapshot, filed = from_json(document, _NAME), None
    picks = dict(snapshot.picks)
    with suppress(ValueError):
        filed = date.fromisoformat(str(picks.pop(_FILED, "")))
    return Work(replace(snapshot, picks=picks), waiting, last_upload, filed)
