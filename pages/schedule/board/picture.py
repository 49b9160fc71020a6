"""The board as a still picture, for the report."""

from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from html import escape

from core.shop.timeline import DAY

from .axis import FURTHEST_MIN
from .layout import COLOURS, SETUP, UNATTENDED, Bar, Layout, Outlook

_WIDTH, _NAMES, _HEAD, _ROW, _LETTER = 940, 110, 20, 20, 5.8
_ROWS_A_PAGE = 30
_FILLS = {"set-up": "url(#setup)", "unattended": "url(#night)", "down": "url(#down)"}
_PATTERNS = """<defs>
<pattern id="setup" width="5" height="5" patternUnits="userSpaceOnUse"
 patternTransform="rotate(45)"><rect width="1.5" height="5" opacity=".25"/></pattern>
<pattern id="night" width="4" height="4" patternUnits="userSpaceOnUse">
<circle cx="2" cy="2" r=".9" opacity=".4"/></pattern>
<pattern id="down" width="6" height="6" patternUnits="userSpaceOnUse">
<path d="M0 0L6 6M6 0L0 6" stroke="#777" stroke-width=".7"/></pattern></defs>"""


def picture(layout: Layout, outlooks: Sequence[Outlook]) -> str:
    """The first week, and the whole plan if it is longer. Each part fits a printed page."""
    parts = [_svg(_ROW, _legend(), "Legend")]
    for window, title in {layout.week: "The first week", layout.whole: "The whole plan"}.items():
        parts.append(f"<p>{title}</p>")
        for first in range(0, len(layout.lanes), _ROWS_A_PAGE):
            lanes = range(len(layout.lanes))[first : first + _ROWS_A_PAGE]
            shapes = _Page(layout, outlooks, window, lanes).shapes()
            parts.append(_svg(_HEAD + _ROW * len(lanes), shapes, title))
    return "".join(parts)


class _Page:
    def __init__(
        self, layout: Layout, outlooks: Sequence[Outlook], window: tuple[float, float], lanes: range
    ) -> None:
        self._layout, self._outlooks, self._window, self._lanes = layout, outlooks, window, lanes

    def shapes(self) -> Iterator[str]:
        yield from self._days()
        for number in self._lanes:
            lane, y = self._layout.lanes[number], self._y(number)
            yield _box(0, _WIDTH, y, "#ddd", 0.5) + _text(0, y, lane.name, _NAMES - 4)
            for start, end in lane.down:
                yield _box(self._x(start), self._x(end), y, _FILLS["down"], _ROW)
        for bar in self._layout.bars:
            if bar.lane is not None and bar.lane in self._lanes:
                yield from self._bar(bar, self._y(bar.lane))

    def _x(self, clock: float) -> float:
        left, right = self._window
        share = (self._layout.axis.place_of(clock) - left) / (right - left)
        return _NAMES + (_WIDTH - _NAMES) * min(max(share, 0), 1)

    def _y(self, lane: int) -> int:
        return _HEAD + _ROW * (lane - self._lanes.start)

    def _days(self) -> Iterator[str]:
        start, free = self._layout.start, 0.0
        midnight = datetime.combine(start.date(), time())
        for number in range(int(min(self._layout.axis.clocks[-1], FURTHEST_MIN) // DAY)):
            day = midnight + timedelta(number)
            clock = (day - start).total_seconds() / 60
            if free <= (x := self._x(clock)) < min(self._x(clock + DAY), _WIDTH - 60):
                yield _box(x, x + 0.5, 0, "#bbb", _HEAD + _ROW * len(self._lanes))
                yield _text(x + 3, 0, f"{day:%a} {day.day} {day:%b}", 70)
                free = x + 70

    def _bar(self, bar: Bar, y: int) -> Iterator[str]:
        left, right, job = self._x(bar.start), self._x(bar.end), self._layout.jobs[bar.order]
        if right <= left:
            return
        right = max(right - 0.7, left + 0.3)
        yield _box(left, right, y + 2, COLOURS[self._outlooks[bar.order].state])
        for each in bar.work if right - left > 4 else ():
            if fill := {SETUP: _FILLS["set-up"], UNATTENDED: _FILLS["unattended"]}.get(each.kind):
                yield _box(self._x(each.start), min(self._x(each.end), right), y + 2, fill)
        for words in (f"{job.name} {job.part}".strip(), job.name):
            if _LETTER * len(words) <= right - left - 2:
                yield _text(left + 2, y, words, right - left)
                break


def _legend() -> Iterator[str]:
    yield _PATTERNS
    for place, (name, fill) in enumerate([*COLOURS.items(), *_FILLS.items()]):
        x = _NAMES + 105 * place
        yield _box(x, x + 20, 2, fill) + _text(x + 24, 0, name.capitalize(), 80)


def _svg(height: int, shapes: Iterator[str], title: str) -> str:
    frame = f'viewBox="0 0 {_WIDTH} {height}" role="img" aria-label="{title}" font-size="10"'
    return f'<svg {frame} style="display:block;break-inside:avoid">{"".join(shapes)}</svg>'


def _box(left: float, right: float, y: float, fill: str, height: float = _ROW - 4) -> str:
    size = f'width="{right - left:.1f}" height="{height}"'
    return f'<rect x="{left:.1f}" y="{y}" {size} fill="{fill}"/>' if right > left else ""


def _text(x: float, y: float, words: str, room: float) -> str:
    most = int(room / _LETTER)
    shown = words if len(words) <= most else f"{words[: most - 1]}…"
    return f'<text x="{x:.1f}" y="{y + 14}">{escape(shown)}</text>'
