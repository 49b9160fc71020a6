// What part of the plan is in view, and where on the canvas it lies.

const HEAD = 36;
const MARGIN = 8;

class View {
  left = 0;
  scale = 1;
  top = 0;
  width = 0;
  height = 0;
  names = 100;
  rowHeight = 26;
  rows = [];

  get room() { return Math.max(this.width - this.names - 2 * MARGIN, 50); }
  get right() { return this.placeAt(this.width); }
  x(place) { return this.names + MARGIN + (place - this.left) * this.scale; }
  placeAt(x) { return this.left + (x - this.names - MARGIN) / this.scale; }
  y(index) { return HEAD + index * this.rowHeight - this.top; }
  rowAt(y) { return y < HEAD ? undefined : this.rows[Math.floor((y - HEAD + this.top) / this.rowHeight)]; }

  setRows(rows) {
    this.rows = rows;
    this.indexOf = new Map(rows.map((row, index) => [row, index]));
  }

  /** Each with its y. */
  *rowsInView() {
    const first = Math.max(Math.floor(this.top / this.rowHeight), 0);
    for (let n = first; n < this.rows.length && this.y(n) < this.height; n++) yield [this.rows[n], this.y(n), n];
  }

  /** Of spans that are in order and do not overlap. */
  inView(spans) {
    const [left, right] = [this.placeAt(this.names), this.right];
    return spans.slice(firstWhere(spans, each => each.right >= left), firstWhere(spans, each => each.left > right));
  }

  /** A bar that is only a line can be hit from a little to its side. */
  barAt(x, y) {
    const [place, reach] = [this.placeAt(x), 4 / this.scale];
    const bars = x < this.names ? [] : this.rowAt(y)?.bars ?? [];
    const within = by => bars.find(bar => bar.left - by <= place && place <= bar.right + by);
    return within(0) ?? within(reach);
  }

  show([left, right]) {
    this.scale = this.room / Math.max(right - left, 1);
    this.left = left;
  }

  zoom(factor, x, plan) {
    const place = this.placeAt(x);
    const widest = Math.max(plan.whole[1], plan.axis.day);
    this.scale = clamp(this.scale * factor, this.room / widest, Math.max(this.room / 60, this.scale));
    this.left += place - this.placeAt(x);
  }

  keepWithin(plan) {
    this.left = clamp(this.left, 0, plan.whole[1] - this.room / this.scale / 2);
  }

  /** Pans no further than it must. */
  bringIn({ left, right }) {
    const span = this.room / this.scale;
    if (right > this.left + span) this.left = Math.min(left - span / 10, right - 0.9 * span);
    else if (left < this.left) this.left = left - span / 10;
  }
}
