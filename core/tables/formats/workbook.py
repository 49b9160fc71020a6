"""From a workbook's bytes to its visible sheets. The content tells the format, not the name."""

import email
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, partial

from ...errors import Fault, InputError
from ..text import decode
from . import ods, web_page, xlsb, xlsx, xml_2003
from .sheet import Marks, Sheet, UnreadableError, sheet_from
from .xml_parts import Package

MAX_UNPACKED_MB = 100
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save or export the table as .xlsx or as CSV."
_UNREAD_STARTS = {
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"{\\rtf": "a Rich Text document",
    b"SQLite format": "a database",
    b"PAR1\x15": "a Parquet file",
    b"ID;P": "a SYLK file",
}
_UNREAD_PARTS = {
    "Index/Document.iwa": "an Apple Numbers file",
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint file",
}
_UNREAD_STREAMS = {
    "EncryptedPackage": "a workbook with a password",
    "WordDocument": "a Word document",
}
_JSON = re.compile(r'(\[\s*)?\{\s*"')
_PAGE = re.compile(r"<(!doctype html|html|table|head|body|meta|style|div)\b")
_CHARSET = re.compile(rb"charset=[\"']?([\w-]+)", re.IGNORECASE)

Sheets = Mapping[str, Callable[[], Sheet]]


def sheets_of(data: bytes, file: str, code_page: str | None = None) -> Sheets | None:
    """None for plain text. Where it can be, a sheet is read only when it is asked for."""
    with _explained(file):
        sheets = _by_format(data, file, code_page)
        if sheets is not None and not sheets:
            raise UnreadableError("The workbook has no visible sheet.", "Unhide the one to read.")

    def read(sheet: Callable[[], Sheet]) -> Sheet:
        with _explained(file):
            return sheet()

    return sheets and {name: cache(partial(read, sheet)) for name, sheet in sheets.items()}


def _by_format(data: bytes, file: str, code_page: str | None) -> Sheets | None:
    if data.startswith(_ZIP):
        return _zipped(data)
    if data.startswith(_OLE):
        from . import xls

        _refuse(kind for name, kind in _UNREAD_STREAMS.items() if name.encode("utf-16-le") in data)
        return xls.sheets_of(data)
    _refuse(kind for start, kind in _UNREAD_STARTS.items() if data.startswith(start))
    head = data[:4000].replace(b"\0", b"").decode("ascii", "ignore").lstrip().casefold()
    if head.startswith("mime-version:"):
        parts = email.message_from_bytes(data).walk()
        pages = (e.get_payload(decode=True) for e in parts if e.get_content_type() == "text/html")
        return _page(b"".join(each for each in pages if isinstance(each, bytes)), file, code_page)
    if (
        head.startswith("<")
        and "urn:schemas-microsoft-com:office:spreadsheet" in head
        and not _PAGE.search(head.partition("workbook")[0])
    ):
        return _ready(xml_2003.sheets_of(data))
    if head.startswith("<") and _PAGE.search(head) and "opendocument" not in head:
        return _page(data, file, code_page)
    _refuse(["XML that is no Excel table"] * head.startswith("<?xml"))
    _refuse(["JSON"] * bool(_JSON.match(head)))
    return None


def _page(data: bytes, file: str, code_page: str | None) -> Sheets:
    declared = _CHARSET.search(data[:4000])
    text = decode(data, file, code_page or (declared and declared[1].decode()) or None)[0]
    return _ready({"Table": web_page.sheet_of(text)})


def _ready(sheets: Mapping[str, Sheet]) -> Sheets:
    return {name: partial(sheets.__getitem__, name) for name in sheets}


def _zipped(data: bytes) -> Sheets:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
        cause = f"The workbook unpacks to more than {MAX_UNPACKED_MB} MB."
        raise UnreadableError(cause, "Save only the sheet that is needed.")
    marks = _marks_by_sheet(Package(archive))
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def sheet(name: str) -> Sheet:
        # The marks come first, as they refuse a sheet that would not fit in memory.
        own = marks[name]()
        cells = book.get_sheet_by_name(name, load_merged_cells=False)
        values = cells.to_python(skip_empty_area=False)
        return sheet_from(enumerate(values, 1), own)

    return {
        each.name: partial(sheet, each.name)
        for each in book.sheets_metadata
        if each.visible == SheetVisibleEnum.Visible and each.typ == SheetTypeEnum.WorkSheet
    }


def _marks_by_sheet(package: Package) -> Mapping[str, Callable[[], Marks]]:
    _refuse(kind for part, kind in _UNREAD_PARTS.items() if part in package)
    if "content.xml" in package:
        marks = ods.marks_by_sheet(package)
        return {name: partial(marks.__getitem__, name) for name in marks}
    for book in (package.related("").get("officeDocument", ""), "xl/workbook.xml"):
        if book in package:
            return (xlsb if book.endswith(".bin") else xlsx).marks_by_sheet(package, book)
    raise UnreadableError("This is a zip archive, not a workbook.", "Unpack it, and give one file.")


def _refuse(kinds: Iterable[str]) -> None:
    for kind in kinds:
        raise UnreadableError(f"This is {kind}, which Cutwise does not read.", _SAVE_AGAIN)


@contextmanager
def _explained(file: str) -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        raise InputError([Fault(error.args[0], error.args[1], file)]) from None
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:
        # A panic in calamine is no Exception.
        cause = "This is not a readable workbook. It may be damaged, or have a password."
        remedy = "Open it and save it again, as .xlsx or as CSV."
        raise InputError([Fault(cause, remedy, file)]) from None
