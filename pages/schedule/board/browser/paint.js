// Draws what is in view.

const INK = "#14202b";
const BLUE = "#0072b2";
const SPED_UP = "#00694c";

class Painter {
  widths = new Map();

  constructor(canvas) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    const lines = (colour, ...paths) => this.pattern(pen => {
      pen.strokeStyle = colour;
      pen.stroke(new Path2D(paths.join("")));
    });
    const rising = "M-1 1L1 -1M0 6L6 0M5 7L7 5";
    this.fills = {
      [SETUP]: lines("#14202b55", rising),
      [UNATTENDED]: this.pattern(pen => {
        pen.fillStyle = "#14202b70";
        pen.fill(new Path2D("M1 1h1.5v1.5H1zM4 4h1.5v1.5H4z"));
      }),
      down: lines("#8a929bb0", rising, "M0 0L6 6"),
    };
  }

  pattern(draw) {
    const tile = Object.assign(document.createElement("canvas"), { width: 12, height: 12 });
    const pen = tile.getContext("2d");
    pen.scale(2, 2);
    draw(pen);
    const pattern = this.pen.createPattern(tile, "repeat");
    pattern.setTransform(new DOMMatrix().scale(0.5));
    return pattern;
  }

  begin(width, height, theme) {
    const [{ canvas, pen }, ratio] = [this, devicePixelRatio];
    const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    this.theme = theme;
    this.font = "";
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.textBaseline = "middle";
    this.box(0, 0, width, height, theme.paper);
  }

  box(x, y, width, height, fill, alpha = 1) {
    const { pen } = this;
    const before = pen.globalAlpha;
    pen.globalAlpha *= alpha;
    pen.fillStyle = fill;
    pen.fillRect(x, y, width, height);
    pen.globalAlpha = before;
  }

  shape(path, fill) {
    this.pen.fillStyle = fill;
    this.pen.fill(new Path2D(path));
  }

  line(path, colour, width, dash = []) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.setLineDash(dash);
    this.pen.stroke(new Path2D(path));
  }

  frame(x, y, width, height, ...style) { this.line(`M${x} ${y}h${width}v${height}h${-width}z`, ...style); }

  use(font) {
    if (font !== this.font) this.pen.font = `${(this.font = font)} ${this.theme.font}`;
  }

  widthOf(text, font) {
    const key = font + text;
    if (!this.widths.has(key)) {
      this.use(font);
      this.widths.set(key, this.pen.measureText(text).width);
    }
    return this.widths.get(key);
  }

  /** Squeezed if it is wider than `room`. */
  write(text, x, y, font, colour, room) {
    this.use(font);
    this.pen.fillStyle = colour;
    this.pen.fillText(text, x, y, room);
  }

  shortened(text, font, room) {
    if (this.widthOf(text, font) <= room) return text;
    const letters = [...text].slice(0, 60);
    const cut = count => `${letters.slice(0, count).join("")}…`;
    return cut(firstWhere([...letters.keys()], n => this.widthOf(cut(n + 1), font) > room));
  }

  /** `x` leads from places to pixels, and nothing is drawn far outside `from` and `to`.
   * A number that does not fit stands behind the bar, if the lane is `free` that far. */
  bar({ step, work, left, right }, x, y, height, colour, from, to, free = 0) {
    const start = Math.max(x(left), from - 20);
    const end = Math.max(Math.min(x(right), to + 20) - 1, start + 1);
    const outside = step.row?.kind === "outside";
    if (end - start < 5) this.box(start, y, end - start, height, colour);
    else {
      this.pen.fillStyle = colour;
      this.pen.beginPath();
      this.pen.roundRect(start, y, end - start, height, outside ? height / 2 : 3);
      this.pen.fill();
      const part = (low, high, ...fill) => {
        [low, high] = [Math.max(x(low), start), Math.min(x(high), end)];
        if (high - low > 0.5) this.box(low, y, high - low, height, ...fill);
      };
      work.forEach((each, n) => {
        if (n) part(work[n - 1].right, each.left, "#fff", 0.55);
        if (each.kind !== RUN) part(each.left, each.right, this.fills[each.kind]);
      });
    }
    if (outside && end - start > height) {
      this.line(`M${start + height / 3} ${y + height - 2.5}H${end - height / 3}`, INK, 1, [3, 3]);
    }
    this.marks(step.marks, start, end, y, height);
    if (!step.job) return;
    const [first, middle] = [Math.max(start + 6 * step.marks.includes("begun"), from), y + height / 2];
    const width = free - end > 20 ? this.widthOf(step.job.name, "600 10px") : 0;
    if (width > end - first && end + width + 8 < free) {
      this.write(step.job.name, end + 3, middle + 0.5, "600 10px", this.theme.ink);
    } else this.label(step, first, Math.min(end, to), middle);
  }

  marks(marks, start, end, y, height) {
    if (marks.includes("begun")) this.shape(`M${start + 2} ${y + height / 2 - 4.5}l6 4.5l-6 4.5z`, INK);
    if (marks.includes("sped up") && end - start > 7) this.shape(`M${end} ${y + height}h-7l7 -7z`, SPED_UP);
    if (marks.includes("pinned")) {
      const head = `M${Math.max(end - 9, start - 3)} ${y + 3}a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0`;
      this.line(head, "#fff", 2.5);
      this.shape(head, INK);
    }
  }

  /** The number, and the part where it fits. Of a number that is too long, the end tells most. */
  label({ job: { name, part } }, start, end, middle) {
    const [room, bold, small] = [end - start - 4, "600 12px", "600 10px"];
    if (room < 14) return;
    const width = this.widthOf(name, bold);
    if (width <= room) {
      const x = start + Math.min(4, 2 + (room - width) / 2);
      this.write(name, x, middle + 0.5, bold, INK);
      if (part && part !== name && width + 8 + this.widthOf(part, "12px") <= room) {
        this.write(part, x + width + 5, middle + 0.5, "12px", INK);
      }
      return;
    }
    const letters = [...name].slice(-40);
    const tails = [name, ...letters.slice(3).map((_, n) => `…${letters.slice(n + 1).join("")}`)];
    const text = tails.find(each => 0.85 * this.widthOf(each, small) <= room + 2);
    if (text) this.write(text, start + 1, middle + 0.5, small, INK, room + 2);
  }

  down(x, y, width, height) {
    this.box(x, y, width, height, this.fills.down);
  }

  /** A few words on a plate of their own. */
  flag(text, x, y, fill, colour) {
    const width = this.widthOf(text, "600 11px") + 8;
    this.box(x, y, width, 15, fill);
    this.write(text, x + 4, y + 8, "600 11px", colour);
  }
}

/** One frame of the board. */
class Scene {
  constructor({ painter, plan, view, theme, job, step, move, dropped }) {
    Object.assign(this, { painter, plan, view, theme, job, step, move, dropped });
    this.lit = job && new Set(plan.family(job));
    this.x = place => view.x(place);
    this.inset = view.rowHeight > 30 ? 4 : 2.5;
    this.barHeight = view.rowHeight - 2 * this.inset;
  }

  draw() {
    const { painter, view, theme, move } = this;
    const ticks = [...this.ticks()];
    painter.begin(view.width, view.height, theme);
    for (const [row, y, index] of view.rowsInView()) this.ground(row, y, index);
    for (const { x, major } of ticks) painter.box(Math.round(x), HEAD, 1, view.height, theme.ink, major ? 0.25 : 0.06);
    for (const [row, y] of view.rowsInView()) this.bars(row, y, false);
    if (this.lit) {
      if (!move) this.path();
      for (const [row, y] of view.rowsInView()) this.bars(row, y, true);
    }
    if (move ?? this.dropped) this.landing(move ?? this.dropped);
    painter.box(0, 0, view.width, HEAD, theme.paper);
    this.head(ticks);
    this.names();
    if (move?.pointer) this.inHand();
  }

  /** Days with their hours, or else weeks or months. */
  *ticks() {
    const { plan, view } = this;
    const [first, last] = [plan.clock(view.left), plan.clock(view.right)];
    const dayWidth = plan.axis.day * view.scale;
    const hours = [1, 2, 3, 4, 6].find(each => each * 60 * view.scale >= 44);
    const stride = dayWidth > 1.5 ? DAY : 7 * DAY * Math.ceil(1 / dayWidth);
    const period = clock => dayWidth > 62 ? clock : dayWidth > 13 ? plan.monday(clock) : plan.date(clock).toISOString().slice(0, -17);
    let before;
    for (let day = plan.midnight(first); day < last; day += stride) {
      const [x, end] = [this.x(plan.place(day)), this.x(plan.place(day + stride))];
      if (end <= x) continue;
      const date = plan.date(day);
      if (period(day) !== before) {
        const month = `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
        yield { x, major: true, text: dayWidth > 13 ? plan.dayText(day) : month };
      }
      before = period(day);
      if (dayWidth > 62) {
        if (hours) yield* this.hoursOf(day, hours, end);
      } else if (dayWidth > 13) yield { x, text: WEEKDAYS[date.getUTCDay()].slice(0, dayWidth > 30 ? 3 : 1) };
      else if (dayWidth > 3 && date.getUTCDay() === 1) yield { x, text: `${date.getUTCDate()}` };
    }
  }

  /** Those with room for their label before the next, which leaves out most of a squeezed night. */
  *hoursOf(day, every, end) {
    const { plan } = this;
    let free = -Infinity;
    for (let clock = day; clock < day + DAY; clock += 60) {
      const [place, x] = [plan.place(clock), this.x(plan.place(clock))];
      const wide = this.x(plan.place(clock + 60 * every)) - x > 33 && x + 36 < end;
      if (x < free || !wide || plan.place(clock + 1) === place) continue;
      yield { x, text: plan.timeText(clock) };
      free = Math.max(x + 40, this.x(plan.place(clock + 60 * every)) - 1);
    }
  }

  head(ticks) {
    const { painter, view, theme } = this;
    const flags = this.flags();
    for (const [major, y, font, colour] of [[true, 11, "600 12px", theme.ink], [undefined, 27, "11px", theme.faint]]) {
      const own = ticks.filter(tick => tick.major === major);
      own.forEach(({ x, text }, n) => {
        const start = (major ? Math.max(x, view.names) : x) + 4;
        const fits = start + painter.widthOf(text, font) < (own[n + 1]?.x ?? Infinity);
        if (major) painter.box(Math.round(x), 3, 1, HEAD, theme.ink, 0.25);
        const flagged = !major && flags.some(flag => start - 34 < flag.x && flag.x < start + 34);
        if (fits && !flagged && start > view.names) painter.write(text, start, y, font, colour);
      });
    }
    painter.box(0, HEAD - 1, view.width, 1, theme.ink, 0.25);
    for (const { x, text, fill, colour, dash } of flags) {
      painter.line(`M${x} ${HEAD - 16}V${view.height}`, fill, 2, dash);
      painter.flag(text, Math.min(x - 1, view.width - 30), HEAD - 16, fill, colour);
    }
  }

  /** Now, and the picked order's date. */
  flags() {
    const { plan, view, theme, job } = this;
    const flags = [
      { clock: Math.max(plan.now, 0), text: plan.now > -60 ? "Now" : "Start", fill: BLUE, colour: "#fff" },
      { clock: (job && plan.jobs[job.top].due) ?? -1, text: "Due", fill: theme.ink, colour: theme.paper, dash: [5, 4] },
    ];
    return flags
      .map(flag => ({ ...flag, x: Math.round(this.x(plan.place(flag.clock))) }))
      .filter(({ clock, x }) => clock >= 0 && clock < plan.axis.clocks.at(-1) && x >= view.names && x <= view.width);
  }

  ground(row, y, index) {
    const { painter, view, theme, move } = this;
    const pixels = ({ left, right }) => {
      const start = Math.max(this.x(left), view.names);
      return [start, y, Math.max(Math.min(this.x(right), view.width) - start, 0), view.rowHeight];
    };
    if (move?.canTake(row)) painter.box(0, y, view.width, view.rowHeight, theme.accent, 0.16);
    if (this.plan.axis.day * view.scale > 20) {
      for (const each of view.inView(row.closed)) painter.box(...pixels(each), theme.ink, 0.06);
    }
    for (const [x, , width, height] of row.down.map(pixels)) {
      painter.down(x, y, width, height);
      if (width > 50) painter.flag(row.away, x + 6, y + height / 2 - 7.5, theme.paper, theme.ink);
    }
    const next = view.rows[index + 1];
    if (next?.name !== row.name) {
      painter.box(0, y + view.rowHeight - 0.5, view.width, 1, theme.ink, next?.group === row.group ? 0.05 : 0.16);
    }
  }

  bars(row, y, lit) {
    const { painter, plan, view, theme, move } = this;
    const faded = move ? !move.canTake(row) : this.lit && !lit;
    painter.pen.globalAlpha = faded ? 0.42 : 1;
    view.inView(row.bars).forEach((bar, n, bars) => {
      if (Boolean(this.lit?.has(bar.step.job)) !== lit) return;
      const [colour, free] = [plan.colours[bar.step.job.state], bars[n + 1] ? this.x(bars[n + 1].left) : view.width];
      painter.bar(bar, this.x, y + this.inset, this.barHeight, colour, view.names, view.width, free);
      if (lit) this.outline(bar, y, theme.ink, bar.step === this.step ? 2.5 : 1);
    });
    painter.pen.globalAlpha = 1;
  }

  outline({ left, right }, y, ...style) {
    const [start, end] = [Math.max(this.x(left), 0), Math.min(this.x(right) - 1, this.view.width + 9)];
    this.painter.frame(start, y + this.inset, Math.max(end - start, 1), this.barHeight, ...style);
  }

  /** From each step to the next, and from a sub-job to the step that needs it. */
  path() {
    const { painter, plan, view, theme } = this;
    const ends = new Map();
    view.rows.forEach((row, index) => {
      for (const bar of row.bars) {
        if (!this.lit.has(bar.step.job)) continue;
        const [y, own] = [view.y(index) + view.rowHeight / 2, ends.get(bar.step) ?? {}];
        if (!(own.from?.[0] < this.x(bar.left))) own.from = [this.x(bar.left), y];
        if (!(own.to?.[0] > this.x(bar.right))) own.to = [this.x(bar.right), y];
        ends.set(bar.step, own);
      }
    });
    const drawn = steps => steps.map(step => ends.get(step)).filter(Boolean);
    const join = (earlier, later) => {
      if (!earlier || !later) return;
      const [[x1, y1], [x2, y2]] = [earlier.to, later.from];
      painter.line(`M${x1} ${y1}C${x1 + 18} ${y1} ${x2 - 18} ${y2} ${x2} ${y2}`, theme.ink, 1.5);
    };
    for (const { steps, needs } of this.lit) {
      drawn(steps).forEach((each, n, all) => join(each, all[n + 1]));
      for (const [subJob, place] of needs) join(drawn(plan.jobs[subJob].steps).at(-1), drawn(steps.slice(place))[0]);
    }
  }

  landing(move) {
    const { painter, view, theme } = this;
    if (!view.indexOf.has(move.row) || !move.canTake(move.row)) return;
    const [y, x] = [view.y(view.indexOf.get(move.row)), this.x(move.gap)];
    const [start, end] = [Math.max(this.x(move.landing.left), view.names), this.x(move.landing.right)];
    if (end > start) painter.box(start, y + this.inset, end - start, this.barHeight, BLUE, 0.9);
    if (end > start + 24) painter.write(move.step.job.name, start + 8, y + view.rowHeight / 2, "600 12px", "#fff", end - start - 10);
    const wedge = `M${x - 6} ${y - 4}h12l-4.5 6v${view.rowHeight - 4}l4.5 6h-12l4.5 -6v${4 - view.rowHeight}z`;
    painter.line(wedge, theme.paper, 3);
    painter.shape(wedge, theme.ink);
  }

  inHand() {
    const { painter, plan, view, theme, move: { step, pointer } } = this;
    const [x, y] = [pointer.x + 8, pointer.y - this.barHeight - 4];
    const width = Math.min(painter.widthOf(step.job.name, "600 12px") + 12, view.room);
    painter.bar({ step, work: [], left: x, right: x + width }, at => at, y, this.barHeight, plan.colours[step.job.state], 0, view.width);
    painter.frame(x, y, width - 1, this.barHeight, theme.ink, 1.5);
  }

  names() {
    const { painter, view, theme, move } = this;
    painter.box(0, HEAD, view.names, view.height, theme.shade);
    for (const [row, y, index] of view.rowsInView()) {
      const able = move?.canTake(row);
      if (able) painter.box(0, y, view.names, view.rowHeight, theme.accent, 0.3);
      if (view.rows[index + 1]?.group !== row.group) painter.box(0, y + view.rowHeight - 0.5, view.names, 1, theme.ink, 0.16);
      if (view.rows[index - 1]?.name === row.name && y > HEAD) continue;
      const font = row.kind === "outside" ? "italic 12px" : "600 12px";
      const text = painter.shortened(row.name, font, view.names - 12);
      painter.write(text, 8, y + view.rowHeight / 2, font, move && !able ? theme.faint : theme.ink);
    }
    painter.box(0, 0, view.names, HEAD - 1, theme.shade);
  }
}
