"""What calamine leaves out of an OpenDocument sheet."""

from xml.etree.ElementTree import Element

from .sheet import Marks
from .xlsx import NOT_CALCULATED
from .xml_parts import Package, attributes, local, streamed, within


def marks_by_sheet(package: Package) -> dict[str, Marks]:
    """All at once, as calamine reads all sheets when it opens the file."""
    found, marks, row, striking = {}, Marks(), 1, set[str]()
    for name, element in streamed(package.open("content.xml"), {"style", "table", "table-row"}):
        given = attributes(element)
        if name == "table":
            found[given["name"]], marks, row = marks, Marks(), 1
        elif name == "style":
            if any(attributes(e).get("text-line-through-style", "none") != "none" for e in element):
                striking.add(given["name"])
        else:
            cells, rows = _filled(element, marks, row), int(given.get("number-rows-repeated", 1))
            for number in range(row, row + rows) if cells else ():
                if given.get("visibility", "visible") != "visible":
                    marks.hidden.add(number)
                for column, cell in cells.items():
                    _mark_cell(marks, cell, number, column, striking)
            row += rows
    return found


def _filled(row: Element, marks: Marks, number: int) -> dict[int, Element]:
    cells, column = dict[int, Element](), 0
    for cell in row:
        given = attributes(cell)
        count = int(given.get("number-columns-repeated", 1))
        if len(cell) or given.keys() & {"value-type", "formula"}:
            marks.reach(number, column + count - 1)
            cells |= dict.fromkeys(range(column, column + count), cell)
        column += count
    return cells


def _mark_cell(marks: Marks, cell: Element, row: int, column: int, striking: set[str]) -> None:
    marks.reach(row, column)
    given = attributes(cell)
    text = " ".join("".join(each.itertext()) for each in cell if local(each.tag) == "p")
    if "error" in (value for name, value in cell.items() if local(name) == "value-type"):
        marks.errors[row, column] = text if text.startswith("#") else "#ERROR!"
    elif "formula" in given and "value-type" not in given and not within(cell, "p"):
        marks.errors[row, column] = NOT_CALCULATED
    elif "value" in given and "E+" not in text:
        marks.shown[row, column] = text
    if given.get("style-name") in striking:
        marks.struck.add((row, column))
    if (rows := int(given.get("number-rows-spanned", 1))) > 1:
        marks.merged[row, column] = row + rows - 1
