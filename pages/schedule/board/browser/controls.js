// The search box, the form for a stoppage or an absence, and the legend.

const MOST_FOUND = 30;

class Finder {
  found = [];

  constructor(board) {
    this.board = board;
    const { find, found } = board.parts;
    find.oninput = find.onfocus = () => this.list(0);
    find.onblur = () => this.close();
    // A press on the list would otherwise close it before the click.
    found.onmousedown = event => event.preventDefault();
    find.onkeydown = event => {
      const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (by) this.list(this.active + by);
      else if (event.key === "Enter") this.take(this.found[this.active]?.key);
      else if (event.key === "Escape") this.close();
      if (by) event.preventDefault();
    };
  }

  list(active) {
    const { plan, parts: { find, found } } = this.board;
    if (!find.value.trim()) return this.close();
    const all = plan.find(find.value);
    this.found = all.slice(0, MOST_FOUND);
    this.active = clamp(active, 0, this.found.length - 1);
    const option = (job, n) => element(
      "div",
      { id: `found-${n}`, role: "option", "aria-selected": n === this.active, onclick: () => this.take(job.key) },
      element("b", {}, job.key),
      element("div", { class: "faint" }, joined([job.description, job.customer, job.state])),
    );
    const more = all.length - this.found.length;
    const note = !all.length ? "No order has these words." : more && `${more} more. Type another word.`;
    found.replaceChildren(...this.found.map(option), ...(note ? [element("div", { class: "faint" }, note)] : []));
    found.hidden = false;
    found.children[this.active].scrollIntoView({ block: "nearest" });
    find.setAttribute("aria-expanded", true);
    find.setAttribute("aria-activedescendant", `found-${this.active}`);
  }

  take(key) {
    const { board } = this;
    const job = board.plan.byKey.get(key);
    if (!job) return;
    board.parts.find.value = "";
    board.pick(job, board.plan.family(job).flatMap(each => each.steps).find(step => step.row));
    board.showPath(board.view.y(board.view.rows.length) + board.view.top > board.view.height || board.pathOnly);
    board.parts.lanes.focus({ preventScroll: true });
  }

  close() {
    const { find, found } = this.board.parts;
    this.found = [];
    found.hidden = true;
    find.setAttribute("aria-expanded", false);
    find.removeAttribute("aria-activedescendant");
  }
}

class Outage {
  constructor(board) {
    this.board = board;
    const { outage, stop, absent, cancel, from, until, who } = board.parts;
    stop.onclick = () => this.open("machine", board.step?.row?.name);
    absent.onclick = () => this.open("person");
    cancel.onclick = () => this.close();
    outage.onkeydown = event => event.key === "Escape" && this.close();
    from.oninput = until.oninput = () => this.check();
    outage.onsubmit = event => {
      event.preventDefault();
      board.send(this.kind === "machine" ? "stop" : "absent", who.value, from.value, until.value);
      this.close();
    };
  }

  openFor(row) {
    if (row && row.kind !== "outside") this.open(row.kind, row.name);
  }

  open(kind, name) {
    const { plan, parts } = this.board;
    const machine = (this.kind = kind) === "machine";
    const rows = machine ? plan.machineRows.filter(row => row.kind === kind) : plan.people;
    parts.who.replaceChildren(...rows.map(row => new Option(row.name, row.name, false, row.name === name)));
    parts["who-label"].textContent = capital(kind);
    parts.confirm.textContent = machine ? "Stop it" : "Mark as absent";
    parts.outage.setAttribute("aria-label", machine ? "Stop a machine" : "Mark a person absent");
    // After the last shift of a day or a week, the next one is meant.
    const now = plan.now < plan.clock(plan.whole[1]) ? Math.max(plan.now, 0) : 0;
    const day = plan.midnight(plan.clock(plan.place(now)));
    const thisWeek = plan.monday(day) === plan.monday(plan.now);
    this.presets = [
      [parts["one-day"], day === plan.midnight(plan.now) ? "Today" : plan.dayText(day), day + DAY],
      [parts["one-week"], thisWeek ? "This week" : "That week", plan.monday(day) + 7 * DAY],
    ].map(([button, text, end]) => {
      const values = [day, end].map(clock => plan.date(clock).toISOString().slice(0, 16));
      button.textContent = text;
      button.onclick = () => {
        [parts.from.value, parts.until.value] = values;
        this.check();
      };
      return [button, `${values}`];
    });
    parts["one-day"].click();
    parts.outage.hidden = false;
    parts.who.focus();
  }

  check() {
    const { plan, parts: { from, until } } = this.board;
    const ends = until.value > from.value && Date.parse(`${until.value}Z`) > plan.startMs;
    until.setCustomValidity(ends ? "" : "Give an end after the start, and after that of the plan.");
    for (const [button, values] of this.presets) button.setAttribute("aria-pressed", values === `${from.value},${until.value}`);
  }

  close() {
    const { outage, stop, absent } = this.board.parts;
    outage.hidden = true;
    (this.kind === "machine" ? stop : absent).focus();
  }
}

/** Only what the plan has, drawn as on the board. */
function fillLegend({ plan, theme, parts }) {
  const { steps, jobs, colours } = plan;
  const bar = (colour, step = {}, work = []) => painter =>
    painter.bar({ step: { marks: [], ...step }, work, left: 0, right: 21 }, x => x, 1, 13, colour, 0, 20);
  const [plain, has] = [colours["on time"], kind => steps.some(step => step.work.some(each => each.kind === kind))];
  const pauses = ({ work }) => work.some((each, n) => n && each.left > work[n - 1].right);
  const entries = [
    ...Object.keys(colours).map(state => [state, jobs.some(job => job.state === state), bar(colours[state])]),
    ["set-up", has(SETUP), bar(plain, {}, [{ kind: SETUP, left: 0, right: 20 }])],
    ["unattended", has(UNATTENDED), bar(plain, {}, [{ kind: UNATTENDED, left: 0, right: 20 }])],
    ["paused", steps.some(pauses), bar(plain, {}, [{ kind: RUN, left: 0, right: 4 }, { kind: RUN, left: 16, right: 20 }])],
    ["outside", steps.some(step => step.row?.kind === "outside"), bar(plain, { row: { kind: "outside" } })],
    ...["begun", "pinned", "sped up"].map(mark => [mark, steps.some(step => step.marks.includes(mark)), bar(plain, { marks: [mark] })]),
    ["down or away", [...plan.machineRows, ...plan.people].some(row => row.down.length), painter => painter.down(0, 1, 20, 13)],
  ];
  parts.legend.replaceChildren(...entries.filter(([, shown]) => shown).map(([name, , draw]) => {
    const painter = new Painter(element("canvas", { "aria-hidden": true }));
    painter.begin(20, 14, theme);
    draw(painter);
    return element("span", { role: "listitem" }, painter.canvas, capital(name));
  }));
}
