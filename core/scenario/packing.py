"""A visitor's work as one short text, for their browser to hold. docs/files.md describes it."""

import base64
import json
import zlib
from dataclasses import dataclass, field

from ..errors import Fault, InputError
from ..inputs.group import Tables
from .document import MAX_BYTES, from_json, to_json
from .scenario import Snapshot
from .settings import LAYOUTS
from .stored_tables import StoredTable, restored, stored

_NAME = "The work in this browser"


@dataclass(frozen=True)
class Work:
    snapshot: Snapshot
    waiting: Tables = field(default_factory=dict)
    """Tables that are entered, but not in use yet."""


def packed(work: Work) -> str:
    waiting = {layout.file_stem: vars(stored(table)) for layout, table in work.waiting.items()}
    data = json.dumps(waiting).encode() + b"\n" + to_json(work.snapshot, indent=None)
    return base64.b64encode(zlib.compress(data, 3)).decode()


def unpacked(text: str) -> Work:
    """Raises InputError."""
    from pydantic import TypeAdapter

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
    return Work(from_json(document, _NAME), waiting)
