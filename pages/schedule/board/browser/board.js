// Holds the board's state, and joins its parts.

const LEAST_HEIGHT = 404;
const DROP_SHOWN_MS = 3000;

class Board {
  view = new View();
  byPerson = false;
  pathOnly = false;
  /** The view that was asked for by name, until the planner pans or zooms. */
  preset = "week";

  constructor(root) {
    this.root = root;
    const parts = (this.parts = Object.fromEntries([...root.querySelectorAll("[id]")].map(each => [each.id, each])));
    this.painter = new Painter(parts.canvas);
    this.outage = new Outage(this);
    this.gestures = new Gestures(this);
    new Finder(this);
    for (const name of ["day", "week", "whole"]) parts[name].onclick = () => this.show(name);
    parts.in.onclick = () => this.zoom(1.5);
    parts.out.onclick = () => this.zoom(1 / 1.5);
    parts["by-machine"].onclick = () => this.setLanes(false);
    parts["by-person"].onclick = () => this.setLanes(true);
    parts.lanes.onscroll = () => this.scrolled();
    // A button that is replaced while it is pressed never gets its click.
    parts.panel.onpointerdown = () => (this.pressed = true);
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => this.released());
    for (const each of [root, window]) each.addEventListener("focusin", event => (this.focused = event.composedPath()[0]));
    // Streamlit has one-letter shortcuts, and cannot see that a field in here has the focus.
    root.onkeydown = root.onkeyup = event => event.stopPropagation();
    new ResizeObserver(() => this.arrange()).observe(parts.lanes);
    document.fonts.ready.then(() => this.painter.widths.clear());
    setInterval(() => this.redraw(), 60000);
    // Bars are no elements, so a script that drives the page asks for their place.
    parts.canvas.locate = (...wanted) => this.locate(...wanted);
  }

  get job() { return this.plan.byKey.get(this.jobKey); }
  get step() { return this.plan.step(this.stepKeys); }

  mount(parent, data, setTriggerValue) {
    const { root, parts, view } = this;
    this.send = (...event) => setTriggerValue("event", event);
    if (root.parentNode !== parent) {
      parent.append(root);
      parts.lanes.scrollTop = view.top;
      if (root.contains(this.focused ?? null)) this.focused.focus({ preventScroll: true });
    }
    const style = getComputedStyle(root);
    const [paper, shade, ink, accent] = ["background", "secondary-background", "text", "primary"].map(
      name => style.getPropertyValue(`--st-${name}-color`));
    this.theme = { paper, shade, ink, accent, faint: getComputedStyle(parts.hint).color, font: style.fontFamily };
    if (data.layout !== this.plan?.text) this.setPlan(new Plan(data.layout));
    if (data.outlooks !== this.plan.outlooks) this.plan.setOutlooks(data.outlooks);
    fillLegend(this);
    this.refresh();
    if (this.move?.pointer) this.aim(this.move.pointer);
    else if (this.move) this.showMove();
  }

  setPlan(plan) {
    const { plan: old, view } = this;
    const clock = old && old.clock(view.left) + (old.startMs - plan.startMs) / 60000;
    const related = old?.jobs.some(job => plan.byKey.has(job.key)) && plan.place(clock) < plan.whole[1];
    if (related) view.left = plan.place(clock);
    else this.preset = "week";
    // Under a hand, the scale must not follow the plan.
    if (this.gestures.press || this.move) this.preset = null;
    this.plan = plan;
    this.dropped = null;
    this.byPerson &&= plan.people.length > 0;
    if (this.move && !this.move.carryTo(plan)) this.move = null;
    this.tip(null);
  }

  refresh() {
    const { plan, parts, job, byPerson } = this;
    const all = byPerson ? plan.personRows : plan.machineRows;
    const steps = new Set(job && this.pathOnly ? plan.family(job).flatMap(each => each.steps) : []);
    const able = new Set([...steps].flatMap(step => step.able.map(lane => plan.machineRows[lane])));
    const own = steps.size ? all.filter(row => able.has(row) || row.bars.some(bar => steps.has(bar.step))) : [];
    this.view.setRows(own.length ? own : all);
    parts.by.hidden = parts.absent.hidden = !plan.people.length;
    parts.stop.hidden = !plan.machineRows.some(row => row.kind === "machine");
    parts["by-machine"].setAttribute("aria-pressed", !byPerson);
    parts["by-person"].setAttribute("aria-pressed", byPerson);
    const how = matchMedia("(pointer: coarse)").matches ? "Hold a bar" : "Drag a bar";
    parts.hint.textContent = byPerson ? "Steps are moved under Machines." : `${how} to move it.`;
    this.stale = this.pressed;
    if (!this.pressed) fillPanel(this);
    this.arrange();
  }

  released() {
    this.pressed = false;
    if (this.stale) setTimeout(() => this.refresh());
  }

  /** The height depends on the machines alone, so that the page does not jump with a pick. */
  arrange() {
    const { plan, view, parts, painter } = this;
    if (!plan || !parts.lanes.clientWidth) return;
    const least = matchMedia("(pointer: coarse)").matches ? 32 : 23;
    const most = Math.max(LEAST_HEIGHT, Math.round(0.5 * innerHeight));
    view.height = clamp(HEAD + 44 * plan.machineRows.filter(row => row.kind === "machine").length + 44, 260, most);
    const panelBelow = this.job && parts.panel.offsetLeft < parts.lanes.clientWidth;
    if (panelBelow && this.pathOnly) view.height = Math.min(view.height, HEAD + 44 * Math.max(view.rows.length, 3));
    view.rowHeight = clamp(Math.floor((view.height - HEAD) / view.rows.length), least, 44);
    this.root.style.setProperty("--height", `${view.height}px`);
    parts.tall.style.height = `${Math.max(HEAD + view.rows.length * view.rowHeight, view.height)}px`;
    view.width = parts.lanes.clientWidth;
    view.top = parts.lanes.scrollTop;
    painter.theme = this.theme;
    const rows = this.byPerson ? plan.people : plan.machineRows;
    const widest = Math.max(0, ...rows.map(row => painter.widthOf(row.name, "600 12px")));
    view.names = clamp(Math.ceil(widest) + 16, 64, Math.min(140, this.root.clientWidth / 6));
    // The panel takes room from the canvas, and the bars must stay where they were clicked.
    if (this.preset && !this.job) this.show(this.preset);
    this.paint();
  }

  scrolled() {
    if (!this.root.isConnected) return;
    this.view.top = this.parts.lanes.scrollTop;
    if (this.move?.pointer) this.aim(this.move.pointer);
    else if (!this.move) this.tip(null);
    this.redraw();
  }

  redraw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.paint();
    });
  }

  paint() {
    if (!this.root.isConnected || !this.view.width) return;
    for (const name of ["day", "week", "whole"]) this.parts[name].setAttribute("aria-pressed", name === this.preset);
    new Scene(this).draw();
  }

  show(name) {
    const { plan, view } = this;
    if (name === "day") {
      const left = plan.place(plan.midnight(plan.clock(view.left)));
      view.show([left, left + plan.axis.day]);
    } else view.show(plan[name]);
    this.preset = name;
    this.redraw();
  }

  pan(pixels) {
    this.view.left += pixels / this.view.scale;
    this.viewMoved();
  }

  zoom(factor, x = this.view.x(this.view.left)) {
    this.view.zoom(factor, x, this.plan);
    this.viewMoved();
  }

  viewMoved() {
    this.preset = null;
    this.view.keepWithin(this.plan);
    if (!this.move) this.tip(null);
    this.redraw();
  }

  setLanes(byPerson) {
    this.byPerson = byPerson;
    this.parts.lanes.scrollTop = 0;
    this.refresh();
  }

  /** Somebody may come back to a step, so that it has several. */
  barOf(step) {
    const bars = step ? this.view.rows.flatMap(row => row.bars.filter(bar => bar.step === step)) : [];
    return bars.find(bar => bar === this.bar) ?? bars[0];
  }

  /** A step of one of the picked order's sub-jobs leaves the pick as it is. */
  pickStep(step, bar) {
    this.bar = bar;
    const within = step && this.job && this.plan.family(this.job).includes(step.job);
    this.pick(within ? this.job : step?.job, step);
    const { steps } = this.parts;
    const own = steps.querySelector('[aria-current="true"]');
    if (own) steps.scrollTop = clamp(steps.scrollTop, own.offsetTop + own.offsetHeight - steps.clientHeight, own.offsetTop);
  }

  pick(job, step) {
    if (job?.key !== this.jobKey) {
      this.pathOnly = false;
      this.parts.steps.scrollTop = 0;
    }
    this.jobKey = job?.key;
    this.stepKeys = step && keysOf(step);
    this.pressed = false;
    this.tip(null);
    this.refresh();
    const bar = this.barOf(step);
    if (bar) this.reveal(this.view.rows.find(row => row.bars.includes(bar)), this.view.inView([bar]).length ? null : bar);
    if (step) this.say(stepLines(this.plan, step));
  }

  /** The picked order from its first step to its end, and perhaps only the lanes that it may use. */
  showPath(only) {
    const { plan, view, job } = this;
    const first = Math.min(...plan.family(job).map(each => each.steps[0].start));
    const { left, right } = plan.span(first, job.end);
    const width = Math.max(1.08 * (right - left), plan.axis.day);
    this.pathOnly = only;
    this.refresh();
    view.show([left - 0.02 * width, left + 0.98 * width]);
    this.viewMoved();
  }

  reveal(row, span) {
    const { view, parts } = this;
    const y = view.indexOf.get(row) * view.rowHeight;
    parts.lanes.scrollTop = clamp(view.top, y + view.rowHeight + HEAD - view.height, y);
    view.top = parts.lanes.scrollTop;
    if (span && !(view.left <= span.left && span.right <= view.right)) {
      view.bringIn(span);
      this.viewMoved();
    }
    this.redraw();
  }

  lift(step, pointer) {
    this.move = new Move(this.plan, step);
    this.parts.lanes.focus({ preventScroll: true });
    if (pointer) this.aim(pointer);
    else this.showMove();
  }

  liftPicked() {
    if (!this.step?.able.length) return;
    if (this.byPerson) this.setLanes(false);
    this.lift(this.step);
  }

  aim(pointer) {
    const { view, move } = this;
    const onBoard = pointer.y < view.height && pointer.x > 0 && pointer.x < view.width + EDGE;
    move.pointer = pointer;
    move.aim(onBoard ? view.rowAt(pointer.y) : null, view.placeAt(Math.max(pointer.x, view.names)));
    this.showMove();
  }

  showMove() {
    const { view, move } = this;
    let at = move.pointer;
    if (!at) {
      this.reveal(move.row, { left: move.gap, right: move.gap + 60 / view.scale });
      at = { x: view.x(move.gap), y: view.y(view.indexOf.get(move.row) + 0.5) };
    }
    this.tip([...move.words, !move.pointer && "Arrow keys move it, Enter drops it, Escape puts it back."], at);
    this.say(move.words);
    this.redraw();
  }

  putBack() {
    this.move = null;
    this.tip(null);
    this.redraw();
  }

  drop() {
    const { move } = this;
    this.putBack();
    if (!move.row || move.changesNothing) return;
    this.send("drop", move.keys, move.machine, move.behindKeys);
    this.dropped = move;
    setTimeout(() => {
      if (this.dropped === move) this.dropped = null;
      this.redraw();
    }, DROP_SHOWN_MS);
  }

  say(lines) {
    const text = joined(lines, ". ");
    if (this.parts.said.textContent !== text) this.parts.said.textContent = text;
  }

  tip(lines, at) {
    const { root, view, parts: { tip, lanes } } = this;
    tip.hidden = !lines;
    if (!lines) return;
    tip.replaceChildren(...lines.filter(Boolean).map(line => element("div", {}, line)));
    const below = at.y + 24 + tip.offsetHeight < view.height;
    tip.style.left = `${clamp(at.x + 10, 0, root.clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${lanes.offsetTop + (below ? at.y + 24 : at.y - 34 - tip.offsetHeight)}px`;
  }

  /** A step's bar in the window, with its lane's name. Without a step, the lane of that name. */
  locate(name, stepKey, reveal) {
    const { plan, view, parts } = this;
    const job = plan.byKey.get(name) ?? plan.jobs.find(each => each.name === name);
    const bar = stepKey && this.barOf(plan.step([job?.key, stepKey]));
    const row = view.rows.find(each => (stepKey ? each.bars.includes(bar) : each.name === name));
    if (!row) return null;
    if (reveal) this.reveal(row, bar);
    const { left, top } = parts.canvas.getBoundingClientRect();
    const [start, end] = bar ? [view.x(bar.left), view.x(bar.right)] : [view.names, view.width];
    const y = top + view.y(view.indexOf.get(row));
    return { lane: row.name, x: left + start, y, width: end - start, height: view.rowHeight };
  }
}

// One board lasts as long as the tab, as Streamlit mounts it anew when something above it comes or goes.
export default function ({ parentElement, data, setTriggerValue }) {
  window.cutwiseBoard ??= new Board(document.importNode(parentElement.querySelector("template").content, true).firstElementChild);
  window.cutwiseBoard.mount(parentElement, data, setTriggerValue);
}
