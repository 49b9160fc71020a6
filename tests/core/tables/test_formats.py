"""One sheet with every kind of mark, written in each format."""

import io
import struct
import zipfile
from datetime import date

import openpyxl
import pytest

from core.shop.tables.layouts import ORDERS
from core.tables.formats.number_formats import displayed
from tests.support import table_from

HEADINGS = "order", "quantity", "due"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


def saved(book):
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def as_xlsx():
    book = openpyxl.Workbook()
    sheet = book.active
    for row in HEADINGS, (17, 1, date(2027, 1, 15)), ("B", 2), ("C", 3), ("D", "#DIV/0!"):
        sheet.append(row)
    sheet["A2"].number_format, sheet["A4"].font = '"WO-"0000', openpyxl.styles.Font(strike=True)
    sheet.row_dimensions[3].hidden = True
    sheet.merge_cells("C2:C3")
    return saved(book)


def as_xlsb():
    def record(kind, body=b""):
        return (
            bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7])
            + bytes([len(body)])
            + body
        )

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def row(number, *cells, flags=0):
        written = record(0, struct.pack("<IIHBBBI", number, 0, 300, 0, flags, 0, 0))
        for column, (value, style) in enumerate(cells):
            kind, body = (
                (6, wide(value))
                if isinstance(value, str)
                else (3, value)
                if isinstance(value, bytes)
                else (5, struct.pack("<d", value))
            )
            written += record(kind, struct.pack("<II", column, style) + body)
        return written

    def related(**targets):
        each = (
            f'<Relationship Id="{k}" Type="{_RELATIONS}/{k}" Target="{t}"/>'
            for k, t in targets.items()
        )
        return f"<Relationships>{''.join(each)}</Relationships>"

    sheet = [
        record(129), record(148, struct.pack("<4I", 0, 4, 0, 2)), record(145),
        row(0, *((each, 0) for each in HEADINGS)), row(1, (17, 1), (1, 0), (46402, 2)),
        row(2, ("B", 0), (2, 0), flags=0x10), row(3, ("C", 3), (3, 0)),
        row(4, ("D", 0), (b"\x07", 0)),
        record(146), record(177, struct.pack("<I", 1)), record(176, struct.pack("<4I", 1, 2, 2, 2)),
        record(178), record(130),
    ]  # fmt: skip
    styles = [
        record(615, struct.pack("<I", 1)), record(44, struct.pack("<H", 164) + wide('"WO-"0000')),
        record(616), *(record(43, struct.pack("<HH", 220, flags)) for flags in (0, 8)),
        record(617, struct.pack("<I", 4)),
        *(record(47, struct.pack("<3H10x", 0, *e)) for e in ((0, 0), (164, 0), (14, 0), (0, 1))),
        record(618),
    ]  # fmt: skip
    book = record(156, struct.pack("<II", 0, 1) + wide("worksheet") + wide("Orders")) + record(144)
    return zipped(
        {
            "_rels/.rels": related(officeDocument="xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": related(
                worksheet="worksheets/sheet1.bin", styles="styles.bin"
            ),
            "xl/workbook.bin": book + record(157, bytes(26)) + record(132),
            "xl/styles.bin": b"".join(styles),
            "xl/worksheets/sheet1.bin": b"".join(sheet),
        }
    )


def as_ods(repeated=1):
    def cell(text, kind="string", more=""):
        opening = f'<table:table-cell office:value-type="{kind}" {more}>'
        return f"{opening}<text:p>{text}</text:p></table:table-cell>"

    def number(value, text=""):
        return cell(text or value, "float", f'office:value="{value}"')

    due = cell("15.01.27", "date", 'office:date-value="2027-01-15" table:number-rows-spanned="2"')
    rows = [
        ("", "".join(map(cell, HEADINGS))),
        ("", number(17, "WO-0017") + number(1) + due),
        ('table:visibility="filter"', cell("B") + number(2) + "<table:covered-table-cell/>"),
        (
            f'table:number-rows-repeated="{repeated}"',
            cell("C", more='table:style-name="gone"') + number(3),
        ),
        ("", cell("D") + cell("#DIV/0!", more='office:string-value="" calcext:value-type="error"')),
        (
            'table:number-rows-repeated="1048000"',
            '<table:table-cell table:number-columns-repeated="1024"/>',
        ),
    ]
    spaces = " ".join(
        f'xmlns:{each}="urn:{each}"' for each in ("office", "table", "text", "style", "calcext")
    )
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>"
        '<style:style style:name="gone">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        "</office:automatic-styles><office:body><office:spreadsheet>"
        '<table:table table:name="Orders">'
        + "".join(f"<table:table-row {more}>{cells}</table:table-row>" for more, cells in rows)
        + "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped(
        {"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content}
    )


def as_html():
    return """<html><style>td {}</style><table><tr><th>order<th>quantity<th>due
    <tr><td><b>WO-</b>0017<td>1&nbsp;<td rowspan=2>2027-01-15
    <tr style="display: none"><td>B<td>2</table>
    <p>Page 2</p><table><tr><td><s>C</s></td><td>3</td></tr><tr><td>D<td>#DIV/0!</table></html>"""


def as_web_archive():
    head = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"'
    return f"{head}\n\n--b\nContent-Type: text/html\n\n{as_html()}\n--b--"


def as_xml_2003():
    def cell(text, kind="String", more=""):
        return f'<Cell {more}><Data ss:Type="{kind}">{text}</Data></Cell>'

    space, due = "urn:schemas-microsoft-com:office:spreadsheet", "2027-01-15T00:00:00.000"
    return f"""<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Styles>
    <Style ss:ID="wo"><NumberFormat ss:Format="&quot;WO-&quot;0000"/></Style>
    <Style ss:ID="gone"><Font ss:StrikeThrough="1"/></Style></Styles>
    <Worksheet ss:Name="Orders"><Table><Row>{"".join(map(cell, HEADINGS))}</Row>
    <Row>{cell(17, "Number", 'ss:StyleID="wo"')}{cell(1, "Number")}
    {cell(due, "DateTime", 'ss:MergeDown="1"')}</Row>
    <Row ss:Hidden="1">{cell("B")}{cell(2, "Number", 'ss:Index="2"')}</Row>
    <Row ss:StyleID="gone">{cell("C")}{cell(3, "Number")}</Row>
    <Row>{cell("D")}{cell("#DIV/0!", "Error")}</Row></Table></Worksheet></Workbook>"""


@pytest.mark.parametrize("write", [as_xlsx, as_xlsb, as_ods, as_html, as_web_archive, as_xml_2003])
def test_every_format_gives_its_values_and_its_marks(write):
    table = table_from(write(), ORDERS, answers={"hidden rows": "keep", "struck rows": "keep"})
    assert [tuple(row.values.values()) for row in table.rows[:3]] == [
        ("WO-0017", 1, date(2027, 1, 15)),
        ("B", 2, date(2027, 1, 15)),
        ("C", 3),
    ]
    assert [(fault.row, "error" in fault.cause) for fault in table.faults] == [(5, True)]
    assert [each.text for each in table.source.questions] == [
        "Some rows are hidden in the workbook: row 3.",
        "Some rows are struck through in the workbook: row 4.",
    ]


def far_corner():
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "order", 1
    return saved(book)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"%PDF-1.7\n", "a PDF document"),
        (zipped({"Index/Document.iwa": ""}), "an Apple Numbers file"),
        (zipped({"word/document.xml": ""}), "a Word document"),
        (zipped({"orders.csv": "order,quantity"}), "a zip archive"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "with a password"),
        ('<?xml version="1.0"?><orders/>', "XML that is no Excel table"),
        ('[{"order": "A"}]', "JSON"),
        ("<html><p>Please sign in</p></html>", "no table in it"),
        (far_corner(), "reaches to row 1,048,576"),
        (as_ods(repeated=1_000_000), "more than 50,000 rows"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_stays_unread_is_named(content, cause):
    (fault,) = table_from(content, ORDERS).faults
    assert cause in fault.cause


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (17, "0000", "0017"),
        (123456, "0000", "123456"),
        (12345, r"00\-000", "12-345"),
        (7, '"A"##0"/1"', "A7/1"),
        (17, "#,##0.00", "17"),
        (0.65, "0%", "65%"),
        (2.5, "000", "2.5"),
    ],
)
def test_a_number_is_shown_as_in_a_spreadsheet(value, code, shown):
    assert displayed(value, code) == shown
