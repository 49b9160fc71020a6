// Mouse, touch, wheel and keys.

const SLIP = 5;
const HOLD_MS = 350;
const EDGE = 28;

/** A mouse drags any bar. A finger pans, unless it holds a bar or is on the picked one. */
class Gestures {
  pointers = new Map();
  press = null;

  constructor(board) {
    this.board = board;
    const { canvas, lanes } = board.parts;
    canvas.onpointerdown = event => this.down(event);
    canvas.onpointermove = event => this.press || this.hover(event);
    canvas.onpointerleave = () => board.move || board.tip(null);
    canvas.oncontextmenu = event => this.press && event.preventDefault();
    canvas.addEventListener("wheel", event => this.wheel(event), { passive: false });
    // The browser scrolls the lanes and the page under a finger, unless the finger is ours.
    const claim = event => (this.press?.lifts || this.pointers.size > 1) && event.cancelable && event.preventDefault();
    canvas.addEventListener("touchmove", claim, { passive: false });
    lanes.onkeydown = event => this.key(event);
    lanes.onblur = () => document.hasFocus() && lanes.isConnected && !this.press && board.putBack();
    // On the window, as a drag may leave the board, and Streamlit may mount the board anew.
    addEventListener("pointermove", event => this.moved(event));
    addEventListener("pointerup", event => this.up(event));
    addEventListener("pointercancel", event => this.up(event));
  }

  at(event) {
    const { left, top } = this.board.parts.canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  hover(event) {
    const [{ board }, at] = [this, this.at(event)];
    if (board.move || event.pointerType === "touch") return;
    const [bar, row] = [board.view.barAt(at.x, at.y), at.x < board.view.names && board.view.rowAt(at.y)];
    board.parts.canvas.style.cursor = bar || (row && row.kind !== "outside") ? "pointer" : "grab";
    const centre = row && row.group !== row.name && row.group;
    board.tip(bar ? stepLines(board.plan, bar.step) : row && [row.name, centre, row.kind === "outside" && "Outside work"], at);
  }

  down(event) {
    if (event.button) return;
    const [{ board }, at] = [this, this.at(event)];
    if (event.isPrimary) this.pointers.clear();
    this.pointers.set(event.pointerId, at);
    clearTimeout(this.hold);
    board.putBack();
    if (this.pointers.size > 1) return void (this.press = { slipped: true });
    const [step, touch] = [board.view.barAt(at.x, at.y)?.step, event.pointerType === "touch"];
    const movable = step?.able.length > 0 && !board.byPerson;
    const lifts = movable && (!touch || step === board.step);
    this.press = { from: at, keys: step && keysOf(step), lifts, touch };
    if (movable && !lifts) this.hold = setTimeout(() => this.lift(at), HOLD_MS);
  }

  lift(at) {
    const { board, press } = this;
    const step = board.plan.step(press.keys);
    press.slipped = press.lifts = true;
    if (!step?.able.length) return;
    board.lift(step, at);
    const creep = () => {
      const { view, move, parts } = board;
      if (!move?.pointer || this.press !== press) return;
      const beyond = (value, low, high) => clamp(value - clamp(value, low, high), -EDGE, EDGE) / 2;
      const { x, y } = move.pointer;
      const [dx, dy] = [beyond(x, view.names, view.width - EDGE), beyond(y, HEAD, view.height - EDGE / 3)];
      if (dx || dy) {
        parts.lanes.scrollTop += dy;
        board.pan(dx);
        board.aim(move.pointer);
      }
      requestAnimationFrame(creep);
    };
    creep();
  }

  moved(event) {
    const { board, press, pointers } = this;
    const last = pointers.get(event.pointerId);
    if (!last || !press) return;
    const at = this.at(event);
    const other = [...pointers.values()].find(each => each !== last);
    if (!press.slipped && Math.hypot(at.x - last.x, at.y - last.y) < SLIP * (press.touch ? 2 : 1)) return;
    pointers.set(event.pointerId, at);
    clearTimeout(this.hold);
    if (other) {
      const apart = point => Math.max(Math.hypot(point.x - other.x, point.y - other.y), 20);
      board.zoom(apart(at) / apart(last), (at.x + other.x) / 2);
      board.pan((last.x - at.x) / 2);
    } else if (!press.lifts) {
      if (!press.touch) board.parts.lanes.scrollTop += last.y - at.y;
      board.pan(last.x - at.x);
    } else if (!press.slipped) this.lift(at);
    else if (board.move) board.aim(at);
    press.slipped = true;
  }

  up(event) {
    const { board, press } = this;
    if (!this.pointers.delete(event.pointerId) || this.pointers.size) return;
    clearTimeout(this.hold);
    this.press = null;
    if (event.type === "pointercancel") board.putBack();
    else if (board.move) board.drop();
    else if (press.slipped) return;
    else if (press.from.x < board.view.names) board.outage.openFor(board.view.rowAt(press.from.y));
    else if (press.from.y > HEAD) board.pickStep(board.plan.step(press.keys));
  }

  /** A plain wheel is left to scroll the lanes and the page, except over the dates. */
  wheel(event) {
    const [{ board }, at] = [this, this.at(event)];
    const [dx, dy] = [event.deltaX, event.deltaY].map(delta => delta * (event.deltaMode ? 30 : 1));
    if (event.ctrlKey || event.metaKey) board.zoom(Math.exp(-clamp(dy, -40, 40) / 150), at.x);
    else if (Math.abs(dx) > Math.abs(dy)) board.pan(dx);
    else if (event.shiftKey || at.y < HEAD) board.pan(dy);
    else return;
    event.preventDefault();
  }

  key(event) {
    const { board, board: { move, view } } = this;
    const [across, down] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
    const enter = () => (move ? board.drop() : board.liftPicked());
    const steer = (by, lanes) => {
      if (move.pointer) return;
      if (by) move.shift(by);
      else move.hop(lanes);
      board.showMove();
    };
    const arrow = () => (move ? steer(across, down) : this.walk(across, down));
    const action = across !== undefined ? arrow : {
      Enter: enter,
      " ": enter,
      Escape: () => (move ? board.putBack() : board.pickStep(null)),
      "+": () => board.zoom(1.5),
      "=": () => board.zoom(1.5),
      "-": () => board.zoom(1 / 1.5),
      PageUp: () => board.pan(-0.8 * view.room),
      PageDown: () => board.pan(0.8 * view.room),
      Home: () => (move ? steer(-Infinity) : board.show("week")),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** To the next bar in the lane, or the nearest in the next lane that has any. */
  walk(across, down) {
    const { board, board: { view } } = this;
    const rows = view.rows.filter(row => row.bars.length);
    const nearest = (row, place) => {
      const off = bar => Math.max(bar.left - place, place - bar.right + 0.5, 0);
      return row?.bars.reduce((best, bar) => (off(bar) < off(best) ? bar : best));
    };
    const own = board.barOf(board.step);
    const index = rows.findIndex(row => row.bars.includes(own));
    const next = !own ? nearest(rows[0], view.left)
      : across ? rows[index].bars[rows[index].bars.indexOf(own) + across]
      : nearest(rows[index + down], Math.max(own.left, view.left));
    if (next) board.pickStep(next.step, next);
  }
}
