"""From a file's bytes to rows of text."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..errors import Fault, InputError

MAX_FILE_MB = 20
MAX_ROWS = 50_000
TITLE_ROWS = 200
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp932": "Japanese",
    "gbk": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}

TextRow = tuple[int, list[str]]

_UNICODE = "ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"
_LIKELY = "cp1252", "cp1251", "cp932"
"""Only the first is taken unasked, as a short Western text can pass for another."""
_END_OF_FILE = b"\x1a"


def read_bytes(path: Path, most_mb: int = MAX_FILE_MB) -> bytes:
    """At most one byte past the limit, which is enough for it to be refused."""
    try:
        with path.open("rb") as file:
            return file.read(most_mb * 2**20 + 1)
    except OSError as error:
        cause = f"The file cannot be opened ({error.strerror})."
        raise InputError([Fault(cause, "Check its name and folder.", str(path))]) from None


def decode(data: bytes, file: str, code_page: str | None = None) -> tuple[str, str]:
    """The text, and its code page if it is not Unicode. `code_page` is for such text only."""
    import chardet

    data, pages = data.removesuffix(_END_OF_FILE), (code_page,) if code_page else _LIKELY
    with suppress(ValueError, LookupError):
        found = chardet.detect(
            data,
            max_bytes=len(data) + 1,
            include_encodings=(*_UNICODE, *pages),
            no_match_encoding=pages[0],
            compat_names=False,
        )["encoding"]
        if code_page or found not in _LIKELY[1:]:
            return data.decode(found or ""), "" if found in _UNICODE else str(found)
    cause = "The file is not readable text in a known encoding."
    remedy = 'Save it from your spreadsheet as "CSV UTF-8", or name its alphabet.'
    raise InputError([Fault(cause, remedy, file, setting="encoding")])


def possible_delimiters(text: str) -> str:
    declared = re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE)
    return declared[1] if declared and declared[1] not in '"\r ' else ",;\t|"


def rows_of(text: str, delimiter: str, file: str) -> Iterator[TextRow]:
    """Each row that holds something, with its number as a spreadsheet shows it."""
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            if any(map(str.strip, cells)):
                yield number, [cell.strip().strip("\u200b\ufeff\0") for cell in cells]
    except csv.Error:
        remedy = 'Look for a quotation mark (") that is opened and not closed.'
        raise InputError([Fault("A cell is far too long.", remedy, file, number + 1)]) from None
