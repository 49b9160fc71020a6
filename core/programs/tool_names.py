"""Which cutter of a price list a program's comment means."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..shop.cutter import TAP

_KINDS = {
    "thread mill": r"thread ?mill|gewindefr",
    "dovetail": r"dovetail",
    "slot cutter": r"\bt-? ?slot|key ?seat|woodruff|lollipop",
    "insert drill": r"\bu-? ?drill|(?:indexable|insert) drill|drill indexable",
    "spot drill": r"spot|cent(?:er|re) ?drill|c'?drill|zentrier|anbohr",
    "chamfer": r"cham|c'?sink|countersink|senker|fasen",
    "tap": TAP,
    "reamer": r"ream|reibahle|al[eé]soir",
    "drill": r"drill|bohrer|foret|broca",
    "face mill": r"face ?mill|shell ?mill|planfr|messerkopf",
    "ball mill": r"ball|kugelfr",
    "bull mill": r"bull|torus",
    "end mill": r"end ?mill|slot ?mill|(?<![a-z])e\.? ?m\b|fr[aä]e?ser|fraise|fresa",
    "cut-off": r"cut-? ?off|parting|part-? ?off|abstech",
    "groove": r"groov|einstech",
}
"""The first that fits counts."""
_INSERT = re.compile(
    r"\b([cdrstvw][ncbp][mg][gtawx]) ?-?(\d\d ?[\dt]\d ?\d\d|(?:\d(?:\.[258])?){3})?"
)
_HOLDER = re.compile(r"\b(?:body|holder|arbor)\b")
"""It does not wear, so its price is not that of an edge."""
_NO_SIZE = re.compile(
    r"(?:\d+/)?[\d.]+ ?-?(?:fl(?:utes?|t)?\b|f\b|teeth|deg|°|rad\w*|x ?d\b|loc\b|long|corner)|"
    r"\b(?:cr|r|z|l|len|t|h) ?=?[\d.]+|\b\d+x\b"
)
_GAUGE = re.compile(r"(?:#|\bno\.? ?)(\d+)")
_SIZE = re.compile(r'(?:(?:(\d)[ -])?(\d+)/([1-9]\d*)|(\d*[.,]\d+|\d+))\.? ?(mm|"|in\b|inch)?')
_THREAD = re.compile(r"\bm ?(\d+(?:\.\d+)?)(?: ?[x×-] ?(\d*\.?\d+))?|(?:/\d+|#\d+) ?- ?(\d+)")
_MATERIALS = "hss", "carbide"
_WORK = "alu", "stainless", "steel", "iron", "titanium", "brass", "plastic"
_LARGEST_IN_INCHES = 4
_INCH = 25.4


@dataclass(frozen=True)
class _Traits:
    words: tuple[str, ...]
    kind: str
    sizes: tuple[float, ...]
    """In mm, in each way that it can be meant. A gauge's number is negative."""
    pitch: float | None


class CutterFinder:
    def __init__(self, diameters: Mapping[str, float | None]) -> None:
        """By the cutter's name."""
        self._cutters = {name: _traits(name, mm) for name, mm in diameters.items()}

    def find(self, comment: str, titles: Iterable[str] = ()) -> str | None:
        """One of the same name, or else the one best of the same kind and size."""
        tool, header = _traits(comment), " ".join(titles).casefold()
        same = [n for n, each in self._cutters.items() if sorted(each.words) == sorted(tool.words)]
        if tool.words and len(same) == 1:
            return same[0]
        work = _work_in(" ".join(tool.words)) or _work_in(header)
        scores = {
            name: len({*each.words} & {*tool.words, work}) + bool(work and own)
            for name, each in self._cutters.items()
            if _alike(tool, each)
            and (not (own := _work_in(" ".join(each.words))) or work in ("", own))
        }
        best = [name for name, score in scores.items() if score == max(scores.values())]
        return best[0] if len(best) == 1 else None


def is_telling(comment: str) -> bool:
    """It says enough to mean the same cutter in another program."""
    traits = _traits(comment)
    return bool(traits.kind and traits.sizes)


def _work_in(text: str) -> str:
    return next((each for each in _WORK if re.search(rf"\b{each}", text)), "")


def _alike(tool: _Traits, cutter: _Traits) -> bool:
    materials = [{*each.words} & {*_MATERIALS} for each in (tool, cutter)]
    return bool(
        tool.kind
        and tool.kind == cutter.kind
        and any(math.isclose(a, b, abs_tol=0.006) for a in tool.sizes for b in cutter.sizes)
        and (not (tool.pitch and cutter.pitch) or tool.pitch == cutter.pitch)
        and (not all(materials) or materials[0] == materials[1])
    )


def _traits(name: str, diameter_mm: float | None = None) -> _Traits:
    text = name[:200].casefold().replace("_", " ")
    words = tuple(re.findall(r"[^\W\d]+|\d+(?:[./]\d+)?|\.\d+", text))
    if _HOLDER.search(text):
        return _Traits(words, "", (), None)
    if insert := _INSERT.search(text):
        code = re.sub(r"\D", "", insert[2] or "")
        return _Traits(words, insert[1], (float(code),) if code else (), None)
    kind = next((kind for kind, sign in _KINDS.items() if re.search(sign, text)), "")
    thread = _THREAD.search(text) if kind == "tap" else None
    pitch = float(given) if thread and (given := thread[2] or thread[3]) else None
    sizes = (float(thread[1]),) if thread and thread[1] else _sizes(text)
    return _Traits(words, kind, (diameter_mm,) if diameter_mm else sizes, pitch)


def _sizes(text: str) -> tuple[float, ...]:
    if gauge := _GAUGE.search(text):
        return (-float(gauge[1]),)
    found = [*_SIZE.finditer(_NO_SIZE.sub(" ", text))]
    if not (size := next((each for each in found if each[5]), found[0] if found else None)):
        return ()
    if size[2]:
        return (_INCH * (float(size[1] or 0) + float(size[2]) / float(size[3])),)
    value = float(size[4].replace(",", "."))
    if size[5]:
        return (value if size[5] == "mm" else _INCH * value,)
    return (value, _INCH * value) if value < _LARGEST_IN_INCHES else (value,)
