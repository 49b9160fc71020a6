// The plan as layout.py sends it. A clock is minutes from its start, and a place is on its axis.

const [SETUP, RUN, UNATTENDED] = [0, 1, 2];
const DAY = 1440;
const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const capital = text => text[0].toUpperCase() + text.slice(1);
const joined = (parts, between = " · ") => parts.filter(Boolean).join(between);

function records([fields, ...rows]) {
  return rows.map(row => {
    const record = {};
    fields.forEach((field, n) => (record[field] = row[n]));
    return record;
  });
}

/** The index of the first item that passes, in a list where all later ones do too. */
function firstWhere(items, passes) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

function interpolated(value, from, to) {
  const n = firstWhere(from, each => each > value);
  if (n === 0 || n === from.length) return to[Math.max(n - 1, 0)];
  return to[n - 1] + ((to[n] - to[n - 1]) * (value - from[n - 1])) / (from[n] - from[n - 1]);
}

class Plan {
  constructor(text) {
    const data = JSON.parse(text);
    const { axis, week, whole, colours } = data;
    Object.assign(this, { text, axis, week, whole, colours });
    // The shop's wall clock is held as UTC, which has no summer time.
    this.startMs = Date.parse(`${data.start}Z`);
    this.jobs = records(data.jobs).map(job => ({ ...job, steps: [] }));
    this.byKey = new Map(this.jobs.map(job => [job.key, job]));
    this.steps = records(data.bars);
    const closed = data.hours.map(spans => this.closedBetween(spans));
    const rowOf = (kind, away) => lane => ({
      ...lane,
      kind: lane.hours === null ? "outside" : kind,
      away,
      closed: closed[lane.hours] ?? [],
      down: lane.down.map(([start, end]) => this.span(start, end)),
      bars: [],
    });
    this.machineRows = records(data.lanes).map(rowOf("machine", "Down"));
    this.people = records(data.people).map(rowOf("person", "Away"));
    for (const step of this.steps) this.add(step);
    for (const row of this.machineRows) {
      row.bars.sort((a, b) => a.step.start - b.step.start || a.step.turn - b.step.turn);
    }
  }

  add(step) {
    step.job = this.jobs[step.order];
    step.job.steps.push(step);
    step.row = this.machineRows[step.lane];
    step.work = step.work.map(([kind, start, end, person]) => ({ kind, person, ...this.span(start, end) }));
    step.row?.bars.push({ step, work: step.work, ...this.span(step.start, step.end) });
  }

  setOutlooks(text) {
    this.outlooks = text;
    records(JSON.parse(text)).forEach((outlook, n) => Object.assign(this.jobs[n], outlook));
  }

  /** Somebody who tends several machines at once has a row for each. */
  get personRows() {
    if (this.tending) return this.tending;
    const stints = this.people.map(() => []);
    for (const step of this.steps) for (const work of step.work) stints[work.person]?.push({ step, work });
    return (this.tending = this.people.flatMap((person, n) => {
      const rows = [{ ...person, bars: [] }];
      for (const { step, work } of stints[n].sort((a, b) => a.work.left - b.work.left)) {
        const last = rows.map(row => row.bars.at(-1)).find(bar => bar?.step === step);
        if (last && work.left - last.right < this.axis.day / 2) {
          last.work.push(work);
          last.right = work.right;
          continue;
        }
        let row = rows.find(each => (each.bars.at(-1)?.right ?? 0) <= work.left);
        if (!row) rows.push((row = { ...person, bars: [] }));
        row.bars.push({ step, work: [work], left: work.left, right: work.right });
      }
      return rows;
    }));
  }

  closedBetween(spans) {
    const gaps = spans.map(([start], n) => this.span(spans[n - 1]?.[1] ?? 0, start));
    return gaps.filter(gap => gap.right > gap.left);
  }

  place(clock) { return interpolated(clock, this.axis.clocks, this.axis.places); }
  clock(place) { return interpolated(place, this.axis.places, this.axis.clocks); }
  span(start, end) { return { left: this.place(start), right: this.place(end) }; }
  date(clock) { return new Date(this.startMs + 60000 * clock); }
  midnight(clock) { return Math.floor((this.startMs / 60000 + clock) / DAY) * DAY - this.startMs / 60000; }
  monday(clock) { return this.midnight(clock) - DAY * ((this.date(clock).getUTCDay() + 6) % 7); }
  get now() { return (Date.now() - this.startMs) / 60000 - new Date().getTimezoneOffset(); }

  dayText(clock) {
    const date = this.date(clock);
    const year = Math.abs(clock) > 180 * DAY && date.getUTCFullYear();
    return joined([WEEKDAYS[date.getUTCDay()], date.getUTCDate(), MONTHS[date.getUTCMonth()], year], " ");
  }
  timeText(clock) { return this.date(clock).toISOString().slice(-13, -8); }
  momentText(clock) { return `${this.dayText(clock)} ${this.timeText(clock)}`; }
  dueText(clock) { return this.timeText(clock) === "23:59" ? this.dayText(clock) : this.momentText(clock); }
  spanText({ start, end }) {
    const sameDay = this.midnight(start) === this.midnight(end);
    return `${this.momentText(start)} to ${sameDay ? this.timeText(end) : this.momentText(end)}`;
  }

  /** By its keys, which outlast a new plan. */
  step(keys) { return keys && this.byKey.get(keys[0])?.steps.find(step => step.key === keys[1]); }

  /** All that go into it, however deep, and last the order itself. */
  family(job) { return [...new Set(job.needs.flatMap(([each]) => this.family(this.jobs[each]))), job]; }

  /** The orders that have every word. Those whose number starts with the first come first. */
  find(text) {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    const rank = ({ name }) => (name.toLowerCase() === words[0]) + name.toLowerCase().startsWith(words[0]);
    const found = this.jobs.filter(job => {
      const own = `${job.key} ${job.description} ${job.customer}`.toLowerCase();
      return words.every(word => own.includes(word));
    });
    return found.sort((a, b) => rank(b) - rank(a));
  }
}

const keysOf = step => [step.job.key, step.key];
