from xml.etree import ElementTree

from core.exports.html_table import html_table
from core.exports.sheet import Sheet, SheetColumn


def test_a_loss_too_small_to_show_has_no_sign():
    saves = SheetColumn("saving", "Saves", [-0.3, -0.0, -0.5, -0.6, None, 1200.0], 0, money=True)
    table = ElementTree.fromstring(html_table(Sheet((saves,)), "€ "))
    assert [row[0].text for row in table.iter("tr")] == [
        "Saves (€)",
        *("0", "0", "0", "-1", None, "1,200"),
    ]


def test_headings_hints_and_cells_stay_text():
    words = '"><b>x</b> &amp;'
    table = ElementTree.fromstring(
        html_table(Sheet((SheetColumn("name", words, [words], help=words),)), "$")
    )
    assert [*table.itertext(), table.find(".//th").get("title")] == [words] * 3
