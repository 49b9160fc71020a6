"""Excel 2003's XML, which ERP systems save as .xls. No well-kept library reads it."""

import io
from datetime import datetime
from xml.etree.ElementTree import Element

from .sheet import MOST_COLUMNS, Marks, Sheet, sheet_from
from .xlsx import NOT_CALCULATED, Styles
from .xml_parts import attributes, is_on, local, streamed, within

_DAY_ZERO = datetime(1899, 12, 31)


def sheets_of(data: bytes) -> dict[str, Sheet]:
    found, styles, marks, rows, number = {}, Styles(), Marks(), [], 0
    for name, element in streamed(io.BytesIO(data.lstrip()), {"Style", "Row", "Worksheet"}):
        given = attributes(element)
        if name == "Style":
            own = {key: value for each in element for key, value in attributes(each).items()}
            styles[given["ID"]] = own.get("Format", ""), is_on(own.get("StrikeThrough"))
        elif name == "Row":
            number = int(given.get("Index", number + 1))
            if is_on(given.get("Hidden")):
                marks.hidden.add(number)
            rows.append((number, _values(element, number, marks, styles)))
            number += int(given.get("Span", 0))
        else:
            if not any("Hidden" in (each.text or "") for each in within(element, "Visible")):
                found[given.get("Name", "Sheet")] = sheet_from(rows, marks)
            marks, rows, number = Marks(), [], 0
    return found


def _values(row: Element, number: int, marks: Marks, styles: Styles) -> list[object]:
    values, column = dict[int, object](), 0
    for cell in row:
        given = attributes(cell)
        column = int(given.get("Index", column + 1)) - 1
        data = next((each for each in cell if local(each.tag) == "Data"), None)
        if data is not None and column < MOST_COLUMNS:
            marks.reach(number, column)
            values[column] = _value(attributes(data).get("Type", ""), "".join(data.itertext()))
            style = given.get("StyleID") or attributes(row).get("StyleID", "")
            marks.formats[number, column], struck = styles.get(style, ("", False))
            if struck:
                marks.struck.add((number, column))
            if rows := int(given.get("MergeDown", 0)):
                marks.merged[number, column] = number + rows
        elif "Formula" in given:
            marks.errors[number, column] = NOT_CALCULATED
        column += 1 + int(given.get("MergeAcross", 0))
    return [values.get(index, "") for index in range(max(values, default=-1) + 1)]


def _value(kind: str, text: str) -> object:
    try:
        if kind == "DateTime":
            moment = datetime.fromisoformat(text)
            return moment - _DAY_ZERO if moment.date() == _DAY_ZERO.date() else moment
        return float(text) if kind == "Number" else text
    except ValueError:
        return text
