// The picked order in words. Users' text goes only into text nodes.

function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "onclick") made.onclick = value;
    else made.setAttribute(name, value);
  }
  made.append(...children.filter(Boolean));
  return made;
}

const titleOf = job => joined([job.name, job.part !== job.name && job.part], " ");

function placeOf({ row, start, end }) {
  if (!row) return end > start ? "a wait" : "no machine time";
  return row.kind === "outside" && row.name !== "Outside" ? `outside at ${row.name}` : row.name;
}

function standing(plan, job) {
  const { due, late_days: days, name } = plan.jobs[job.top];
  if (due === null) return "";
  const late = days >= 1 ? `${days.toFixed(1)} days` : `${Math.max(24 * days, 0.1).toFixed(1)} h`;
  return `${job.parent !== null ? `${name} is due` : "Due"} ${plan.dueText(due)}${days ? `, ${late} late` : ""}`;
}

function crewOf(plan, { work }) {
  const names = kind => [...new Set(work.filter(each => each.kind === kind).map(each => plan.people[each.person]?.name))];
  const [setters, runners] = [SETUP, RUN].map(kind => joined(names(kind), ", "));
  return joined([setters && `Set up by ${setters}`, runners && `Run by ${runners}`]);
}

function stepLines(plan, step) {
  const { job, quantity } = step;
  return [
    joined([titleOf(job), job.description]),
    joined([`Step ${step.title}`, placeOf(step), `${quantity.toLocaleString("en")} ${quantity === 1 ? "part" : "parts"}`, ...step.marks]),
    plan.spanText(step),
    step.waits,
    crewOf(plan, step),
    joined([capital(job.state), standing(plan, job)]),
  ];
}

function fillPanel(board) {
  const { plan, job, step: picked, parts: { panel, summary, steps } } = board;
  const focused = panel.getRootNode().activeElement?.dataset.name;
  panel.hidden = !job;
  if (!job) return;
  const button = (text, onclick, more) => element("button", { "data-name": text, onclick, ...more }, text);
  const line = (style, ...content) => element("div", { class: style }, ...content);
  const stepButton = step => element(
    "button",
    { class: "step", "data-name": keysOf(step), "aria-current": step === picked, onclick: () => board.pick(job, step) },
    element("b", {}, joined([step.title, placeOf(step), ...step.marks])),
    element("span", {}, plan.spanText(step)),
    element("span", { class: "faint" }, step.waits),
  );
  const [family, parent] = [plan.family(job), plan.jobs[job.parent]];
  const badge = element("span", { class: "state" }, capital(job.state));
  badge.style.background = plan.colours[job.state];
  const chance = job.chance !== null && !job.late_days && `${Math.round(100 * job.chance)}% likely`;
  const safe = job.safe_end === null ? "The safe date follows the search" : `Safe date ${plan.dayText(job.safe_end)}`;
  summary.replaceChildren(
    element("header", {}, element("h3", {}, titleOf(job)), button("×", () => board.pick(null), { "aria-label": "Close the order" })),
    line("faint", joined([job.description, job.customer])),
    line("dates", badge, joined([standing(plan, job), chance], ", ")),
    line("dates", `Ready ${plan.momentText(job.end)}${job.rushed ? ", rushed" : ""}`),
    line("", safe),
    line(
      "actions",
      !job.rushed && button("Rush", () => board.send("rush", job.key), { "aria-label": "Rush this order" }),
      picked?.able.length > 0 && button("Move step", () => board.liftPicked()),
      picked?.marks.includes("pinned") && button("Unpin", () => board.send("unpin", keysOf(picked))),
      button("Show path", () => board.showPath(!board.pathOnly), { "aria-pressed": board.pathOnly }),
      parent && button(`Goes into ${parent.name}`, () => board.pick(parent, picked)),
    ),
  );
  const heading = each => element("h4", {}, `${each === job ? "" : "Sub-job "}${titleOf(each)}`);
  steps.replaceChildren(...family.flatMap(each => [...(family.length > 1 ? [heading(each)] : []), ...each.steps.map(stepButton)]));
  [...panel.querySelectorAll("button")].find(each => each.dataset.name === focused)?.focus({ preventScroll: true });
}
