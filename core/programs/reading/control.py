"""The state of a control, and the straight and circular moves that it makes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...errors import Doubt
from ...shop.tool_kinds import THREAD
from .blocks import Block
from .dialect import Dialect
from .source import MOST_LINES
from .spindles import Spindles
from .trace import JUMP, PER_MINUTE, PER_TURN, RAPID, Gap, Setting, Trace, Unseen, Use

X, Y, Z = range(3)
PLANES = {17: (X, Y), 18: (Z, X), 19: (Y, Z)}
_INCH = 25.4
_LEAST_FEED = 1e-6
_CHORD_RADIANS = math.radians(3)
_SAME_MM = 1e-6
_RADIUS_TOLERANCE_MM = 0.1
_USUAL_TOP_RPM = 4000

Point = tuple[float, float, float]


class TooManyMoves(Exception):
    pass


@dataclass
class Control:
    dialect: Dialect
    trace: Trace = field(default_factory=Trace)
    line: int = 0
    at: Point = (0.0, 0.0, 0.0)
    motion: float = 0
    last_basic: float = 0
    incremental: bool = False
    absolute_centres: bool = False
    retract_to_r: bool = False
    feed: float = 0.0
    feed_line: int = -1
    surface_speed: bool = False
    next_tool: int | None = None
    tool_line: int = -1
    length_offset: float | None = None
    """The last H since the tool change."""
    since_cut: tuple[str, ...] = ("M6",)
    """Which of a T word, a stop (M0) and a tool change (M6) came after the last move at feed."""
    spindles: Spindles = field(default_factory=Spindles)
    cycle: dict[str, float] = field(default_factory=dict)
    """The words that stay in force from one block of a cycle to the next."""
    first_blocks: dict[float, Block] = field(default_factory=dict)
    """Of the lathe cycles that take two."""
    unknown_modes: dict[float, str] = field(default_factory=dict)
    """The words for each, by the code that ends it."""
    rotary: dict[str, float] = field(default_factory=dict)
    shift: Point = (0.0, 0.0, 0.0)
    work_offsets: list[tuple[float, float]] = field(default_factory=list)
    last_surface_speed: tuple[float, int] = (0.0, -1)
    """With its line."""
    main_spindle: Setting = field(default_factory=Setting)
    """As it was when a live tool took over."""
    last_start: tuple[int, float] = (-1, 0)
    """The use, and the code that started its spindle."""
    as_chords: bool = False
    last_hole: tuple[list[float], float, float] | None = None
    """Its moves, dwell and change of rpm, while the next hole would be just the same."""

    def __post_init__(self) -> None:
        lathe = self.dialect.lathe
        self.plane = PLANES[18 if lathe else 17]
        self.feed_kind = PER_TURN if lathe and not self.dialect.linuxcnc else PER_MINUTE
        self.x_share = 0.5 if lathe and not self.dialect.linuxcnc else 1.0
        self.lost = {X, Z} if lathe else {X, Y, Z}
        """Axes whose place on the work is not known."""
        self.set_units(self.dialect.inch)
        self.setting, self._rpm = Setting(), 0.0
        self.change(turning=not self.dialect.starts_spindle)
        self.jump_to(self.at)

    def set_units(self, inch: bool) -> None:
        self.unit = _INCH if inch else 1.0
        self.least_increment = _INCH / 10_000 if inch else 0.001

    def change(self, **changes: float) -> None:
        setting = self.setting._replace(**changes)  # type: ignore[arg-type]
        self.last_hole = None
        if setting != self.setting or not self.trace.settings:
            self.setting, self.setting_number = setting, len(self.trace.settings)
            self.trace.settings.append(setting)
        rpm = self.rpm if setting.turning else 0.0
        self.trace.rpm_changed += abs(rpm - self._rpm)
        self._rpm = rpm

    @property
    def rpm(self) -> float:
        if not self.setting.speed_m_min:
            return self.setting.rpm
        # Before the tool has come to the work, the diameter is a guess.
        radius = 25.0 if X in self.lost else max(abs(self.at[X]), _SAME_MM)
        free = 1000 * self.setting.speed_m_min / (math.tau * radius)
        return min(free, self.setting.clamp_rpm or _USUAL_TOP_RPM)

    def take_tool(self, number: int | None, *, by_comment: bool = False) -> None:
        if number is None or number != self.trace.uses[-1].number:
            self.trace.uses.append(
                Use(number, self.line, by_comment, -1 if by_comment else self.tool_line)
            )
            self.change(use=len(self.trace.uses) - 1, started_at=-1)
            self.length_offset, self.since_cut = None, ("M6",)
            for words in self.unknown_modes.values():
                self.gap(words)

    def gap(self, words: str, since_use: int | None = None) -> None:
        gap = self.trace.gaps.setdefault(words, Gap(self.line))
        now = self.setting.use
        for use in range(now if since_use is None else since_use, now + 1):
            gap.uses.setdefault(use, self.line)
        self.may_run_unseen()

    def untimed(self, words: str) -> None:
        """A gap in the time alone, on which no S or F bears."""
        self.trace.gaps.setdefault(words, Gap(self.line))

    def unseen_here(self) -> Unseen:
        return Unseen(self.trace.count, self.line, self.setting_number, self.feed_line, self.feed)

    def may_run_unseen(self) -> None:
        if not self.trace.unseen or self.trace.unseen[-1][2:] != self.unseen_here()[2:]:
            self.trace.unseen.append(self.unseen_here())

    def keep_speed(self, why: str) -> None:
        self.trace.fixed.setdefault(self.setting.use, why)

    def note(self, words: str) -> None:
        self.trace.notes.setdefault(words, self.line)

    def make_room(self, moves: float) -> None:
        if self.trace.count + moves > MOST_LINES:
            raise TooManyMoves

    def length(self, block: Block, letter: str, default: float = 0.0) -> float:
        """In mm."""
        if letter not in block.words:
            return default
        small = self.dialect.thousandths and letter in block.pointless
        return block.words[letter] * (self.least_increment if small else self.unit)

    def step(self, block: Block, letter: str) -> float:
        """The size of a lathe cycle's step, which without a point is in least increments."""
        if letter in block.words and letter in block.pointless and not self.dialect.linuxcnc:
            return abs(block.words[letter]) * self.least_increment
        return abs(self.length(block, letter))

    def target(self, block: Block) -> Point:
        end = list(self.at)
        for axis, (absolute, relative) in enumerate(zip("XYZ", "UVW", strict=True)):
            share = self.x_share if axis == X else 1.0
            if absolute in block.words:
                end[axis] = self.incremental * end[axis] + share * self.length(block, absolute)
            if self.dialect.lathe:
                end[axis] += share * self.length(block, relative)
        return end[X], end[Y], end[Z]

    def placed_by(self, block: Block) -> set[int]:
        named = {axis for axis, letter in enumerate("XYZ") if letter in block.words}
        return set() if self.incremental else named

    def find(self, axes: Iterable[int], end: Point, *, at_feed: bool) -> None:
        """Lost axes that a move places are known again."""
        if found := self.lost.intersection(axes):
            self.lost -= found
            if not at_feed:
                self.trace.trips += 1
                x, y, z = (end[axis] if axis in found else self.at[axis] for axis in (X, Y, Z))
                self.jump_to((x, y, z))
            elif any(end[axis] != self.at[axis] for axis in found):
                start = "where it last was, or at zero"
                self.note(Doubt(f"A move at feed has no known start. It is taken to be {start}."))

    def jump_to(self, end: Point) -> None:
        self._record(end, JUMP)

    def rapid_to(self, end: Point) -> None:
        self._record(end, RAPID)

    def feed_to(self, end: Point) -> None:
        if self.feed < _LEAST_FEED:
            self.gap("A move has no feed.")
            self.jump_to(end)
        else:
            x, y, z = self.at = end
            self.since_cut = ()
            self.trace.moves.fromlist(
                [x, y, z, self.feed_kind, self.feed, self.feed_line, self.setting_number]
            )

    def thread_to(self, end: Point, lead: float) -> None:
        """The lead is along the axis that moves furthest."""
        travel = [abs(b - a) for a, b in zip(self.at, end, strict=True)]
        if lead < _LEAST_FEED:
            self.gap("A thread has no lead.")
            self.jump_to(end)
        elif max(travel):
            self.keep_speed(THREAD)
            self.change(threading=True)
            # LinuxCNC's lead stands in no F word.
            line = -1 if self.dialect.linuxcnc else self.feed_line
            self._record(end, PER_TURN, lead * math.hypot(*travel) / max(travel), line)
            self.change(threading=False)

    def along(self, axis: int, place: float) -> Point:
        x, y, z = self.at
        return ((place, y, z), (x, place, z), (x, y, place))[axis]

    def arc_to(
        self, end: Point, offsets: Sequence[float] | None, radius: float | None, turns: int = 1
    ) -> None:
        """`offsets` lead from the start to the centre. A negative radius asks for the long way."""
        first, second = self.plane
        du, dv = end[first] - self.at[first], end[second] - self.at[second]
        sense = 1 if self.motion == 3 else -1
        if radius is None and offsets:
            su, sv = -offsets[first], -offsets[second]
        elif radius and (chord := math.hypot(du, dv)) > _SAME_MM:
            rise = math.sqrt(max(radius**2 - chord**2 / 4, 0)) / chord
            rise *= sense if radius > 0 else -sense
            su, sv = dv * rise - du / 2, -du * rise - dv / 2
        else:
            su = sv = 0.0
        start, finish = math.hypot(su, sv), math.hypot(su + du, sv + dv)
        wanted = finish if radius is None else abs(radius)
        if start < _SAME_MM or abs(start - wanted) > _RADIUS_TOLERANCE_MM + 0.01 * start:
            self.gap("An arc does not fit its centre or radius, and is timed as a straight line.")
            self.feed_to(end)
            return
        sweep = sense * math.atan2(su * dv - sv * du, su * (su + du) + sv * (sv + dv)) % math.tau
        if abs(du) < _SAME_MM and abs(dv) < _SAME_MM:
            sweep = math.tau
        sweep = sense * (sweep + (turns - 1) * math.tau)
        if self.as_chords or self.setting.speed_m_min:
            self._chords_to(end, su, sv, sweep)
        else:
            number = self.trace.count
            self.trace.arcs.fromlist([number, first, second, su, sv, sweep, (start + finish) / 2])
            self.feed_to(end)

    def _chords_to(self, end: Point, su: float, sv: float, sweep: float) -> None:
        """Where the rpm follows the diameter, or a cycle needs the outline."""
        count, start, (first, second) = math.ceil(abs(sweep) / _CHORD_RADIANS), self.at, self.plane
        self.make_room(count)
        for share in (number / count for number in range(1, count)):
            point = [a + share * (b - a) for a, b in zip(start, end, strict=True)]
            cos, sin = math.cos(share * sweep), math.sin(share * sweep)
            point[first] = start[first] - su + su * cos - sv * sin
            point[second] = start[second] - sv + su * sin + sv * cos
            self.feed_to((point[X], point[Y], point[Z]))
        self.feed_to(end)

    def _record(self, end: Point, kind: int, feed: float = 0.0, line: int = -1) -> None:
        self.at = end
        self.trace.moves.fromlist([*end, kind, feed, line, self.setting_number])
