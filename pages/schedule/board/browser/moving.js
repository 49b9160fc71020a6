// A step that is being moved. It is held by names, so that a new plan does not knock it out of the hand.

class Move {
  /** Where the pointer is. A move by keyboard has none. */
  pointer = null;

  constructor(plan, step) {
    this.plan = plan;
    this.keys = keysOf(step);
    this.machine = step.row.name;
    this.setBehind(this.home);
  }

  get step() { return this.plan.step(this.keys); }
  get row() { return this.plan.machineRows.find(row => row.kind === "machine" && row.name === this.machine); }
  get own() { return this.plan.span(this.step.start, this.step.end); }
  get others() {
    const { step } = this;
    return this.row.bars.filter(bar => bar.step !== step);
  }

  /** The bar that it follows as planned. */
  get home() {
    const { step } = this;
    return step.row.bars[step.row.bars.findIndex(bar => bar.step === step) - 1];
  }

  /** The bar that it would follow. */
  get behind() {
    const step = this.plan.step(this.behindKeys);
    return this.row?.bars.find(bar => bar.step === step);
  }

  get gap() { return this.behind?.right ?? 0; }
  get changesNothing() { return this.row === this.step.row && this.behind === this.home; }

  /** With its earlier steps and its length as they are planned now. */
  get landing() {
    const left = Math.max(this.gap, this.plan.place(this.step.ready));
    return { left, right: left + this.own.right - this.own.left };
  }

  get words() {
    const { step, row, behind, plan } = this;
    if (!row) return ["Let go on a machine to move it"];
    if (!this.canTake(row)) return [`${row.name} cannot take this step`];
    const where = behind ? `On ${row.name}, behind ${behind.step.job.name}` : `First on ${row.name}`;
    if (this.changesNothing) return [`${where}, as planned`];
    return [where, plan.place(step.ready) > this.gap && `As planned now, its parts come ${plan.momentText(step.ready)}`];
  }

  canTake(row) { return this.step.able.some(lane => this.plan.machineRows[lane] === row); }
  setBehind(bar) { this.behindKeys = bar ? keysOf(bar.step) : null; }

  aim(row, place) {
    this.machine = row?.kind === "machine" ? row.name : null;
    this.setBehind(this.row && this.others.findLast(bar => bar.left + bar.right < 2 * place));
  }

  /** Earlier or later in the queue. */
  shift(by) {
    const { others } = this;
    this.setBehind(others[clamp(others.indexOf(this.behind) + by, -1, others.length - 1)]);
  }

  /** To the next machine that can take it, at about the same time. */
  hop(by) {
    const rows = this.plan.machineRows.filter(row => this.canTake(row));
    const row = rows[rows.indexOf(this.row) + by];
    if (row) this.aim(row, this.own.left);
  }

  /** False if the step is no longer there to be moved. */
  carryTo(plan) {
    const [gap, followed] = [this.gap, this.behindKeys];
    this.plan = plan;
    if (!this.step?.able.length) return false;
    if (followed && !this.behind) this.aim(this.row, gap);
    return Boolean(this.pointer || this.row);
  }
}
