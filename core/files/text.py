"""From a file's bytes to rows of text."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from ..errors import Fault, InputError

MAX_FILE_MB = 20
MAX_ROWS = 10_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\xc2\xc3][\x80-\x9f\xa1-\xbf]")
"""Another alphabet's code page, or damaged UTF-8. Read as Western text, either is gibberish."""
_SAVE_AS_CSV = 'Save it from your spreadsheet as "CSV UTF-8".'


def read_bytes(path: Path) -> bytes:
    """At most one byte past the limit, which is enough for `decode` to refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_MB * 2**20 + 1)
    except OSError as error:
        cause = f"The file cannot be opened ({error.strerror})."
        raise InputError([Fault(cause, "Check its name and folder.", str(path))]) from None


def decode(data: bytes, file: str) -> tuple[str, list[str]]:
    """The text, and a note if the encoding had to be assumed."""
    if len(data) > MAX_FILE_MB * 2**20:
        cause = f"The file is larger than {MAX_FILE_MB} MB."
        raise InputError([Fault(cause, "Export only the rows and columns needed.", file)])
    if data.startswith(_WORKBOOK_MARKS):
        raise InputError([Fault("This is a workbook or an archive, not CSV.", _SAVE_AS_CSV, file)])
    marked = _marked_encoding(data)
    for encoding in [marked] if marked else ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" in text or (encoding == "cp1252" and _NOT_WESTERN.search(data)):
            break
        assumed = f"Read as Western European Windows text. Do names look wrong? {_SAVE_AS_CSV}"
        return text.lstrip("\ufeff").rstrip("\x1a"), [assumed] if encoding == "cp1252" else []
    raise InputError(
        [Fault("The file is not readable text in a known encoding.", _SAVE_AS_CSV, file)]
    )


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark shows in the zero half of each Latin letter.
    head = data[:200]
    if head[1::2].count(0) > len(head) / 4:
        return "utf-16-le"
    return "utf-16-be" if head[::2].count(0) > len(head) / 4 else None


def possible_delimiters(text: str) -> str:
    declared = re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE)
    return declared[1] if declared and declared[1] not in '"\r ' else ",;\t|"


def rows_of(text: str, delimiter: str, file: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that holds something, with its number as a spreadsheet shows it."""
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            if any(map(str.strip, cells)):
                yield number, [cell.strip().strip("\u200b\ufeff") for cell in cells]
    except csv.Error:
        remedy = 'Look for a quotation mark (") that is opened and not closed.'
        raise InputError([Fault("A cell is far too long.", remedy, file, number + 1)]) from None
