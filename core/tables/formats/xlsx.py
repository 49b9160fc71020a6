"""What calamine leaves out of an .xlsx sheet: errors, formats, and hidden or struck rows."""

from collections.abc import Callable
from functools import lru_cache, partial
from xml.etree.ElementTree import Element

from .sheet import Address, Marks
from .xml_parts import Package, attributes, is_on, local, streamed, within

NOT_CALCULATED = "#FORMULA NOT CALCULATED"
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}

Styles = dict[str, tuple[str, bool]]
"""By a style's number: its number format, and whether it strikes through."""


def marks_by_sheet(package: Package, book: str) -> dict[str, Callable[[], Marks]]:
    related, parts, stale = package.related(book), {}, False
    for name, element in streamed(package.open(book), {"sheet", "calcPr"}):
        given = attributes(element)
        if name == "sheet":
            parts[given["name"]] = related.get(given.get("id", ""), "")
        stale |= is_on(given.get("fullCalcOnLoad"))
    styles = _styles(package, related["styles"]) if related.get("styles", "") in package else {}
    texts = related.get("sharedStrings", "")
    shared = streamed(package.open(texts), {"si"}) if texts in package else ()
    amended = {str(n): left for n, (_, text) in enumerate(shared) if (left := _unstruck(text))}
    return {
        name: partial(_marks, package, part, styles, amended, stale) for name, part in parts.items()
    }


def _unstruck(text: Element) -> str:
    """What is left of a text that is partly struck through, as when 10 is corrected to 200."""
    runs = [each for each in text if local(each.tag) == "r"]
    kept = [r for r in runs if not any(is_on(s.get("val", "1")) for s in within(r, "strike"))]
    words = (each.text or "" for run in kept for each in within(run, "t"))
    return "".join(words).strip() if len(kept) < len(runs) else ""


def _styles(package: Package, part: str) -> Styles:
    codes, striking, styles = dict(_PERCENT_FORMATS), set[str](), []
    for name, element in streamed(package.open(part), {"numFmts", "fonts", "cellXfs"}):
        if name == "numFmts":
            codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in element}
        elif name == "fonts":
            striking = {
                str(number)
                for number, font in enumerate(element)
                if any(is_on(each.get("val", "1")) for each in within(font, "strike"))
            }
        else:
            styles = [(each.get("numFmtId", ""), each.get("fontId", "")) for each in element]
    found = ((codes.get(code, ""), font in striking) for code, font in styles)
    return {str(number): style for number, style in enumerate(found) if any(style)}


def _marks(
    package: Package, part: str, styles: Styles, amended: dict[str, str], stale: bool
) -> Marks:
    marks, row, results = Marks(), 0, dict[Address, str]()
    for name, element in streamed(package.open(part), {"row", "mergeCell"}):
        if name == "mergeCell":
            first, _, last = element.get("ref", "").partition(":")
            marks.merged[_address(first)] = _address(last or first)[0]
            continue
        row, column = int(element.get("r", row + 1)), -1
        if is_on(element.get("hidden")) or element.get("ht", "").partition(".")[0] == "0":
            marks.hidden.add(row)
        for cell in element:
            number, column = _address(given) if (given := cell.get("r")) else (row, column + 1)
            if len(cell):
                _mark_cell(marks, cell, (number, column), styles, results)
                if left := _amended(cell, amended):
                    marks.errors[number, column] = left
    # A program that cannot calculate writes 0 for every result, and asks Excel to put that right.
    if stale and set(results.values()) <= {"0", ""}:
        marks.errors |= dict.fromkeys(results, NOT_CALCULATED)
    return marks


def _amended(cell: Element, shared: dict[str, str]) -> str:
    kind = cell.get("t")
    if kind == "inlineStr":
        return _unstruck(cell[-1])
    return shared.get(cell[-1].text or "", "") if kind == "s" else ""


def _mark_cell(
    marks: Marks, cell: Element, address: Address, styles: Styles, results: dict[Address, str]
) -> None:
    marks.reach(*address)
    if style := styles.get(cell.get("s", "0")):
        marks.formats[address] = style[0]
        if style[1]:
            marks.struck.add(address)
    kind, formula = cell.get("t"), local(cell[0].tag) == "f"
    if formula or kind == "e":
        result = "".join(each.text or "" for each in within(cell, "v", "t"))
        if kind == "e" or (kind != "str" and not result):
            marks.errors[address] = result or NOT_CALCULATED
        elif result:
            results[address] = result


def _address(reference: str) -> Address:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column(letters)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum((int(each, 36) - 9) * 26**place for place, each in enumerate(letters[::-1])) - 1
