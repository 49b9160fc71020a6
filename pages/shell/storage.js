// The visitor's work in the browser's storage. browser.py mounts one of the functions at the end.
// What is held reads "stamp:work:way back from an upload". A stamp names the tab that last changed
// the inputs, and starts with "!" once later changes have failed to fit.

const stampOf = text => text.split(":", 1)[0];
const bare = text => text.split(":", 2).join(":");
const markedOlder = text => "!" + text.slice(1);

function fits(slot, text) {
  try {
    localStorage.setItem(slot, text);
    return true;
  } catch (error) {
    if (error.name !== "QuotaExceededError") throw error;
    return false;
  }
}

function entriesIn(slot) {
  try { return Object.entries(JSON.parse(localStorage.getItem(slot)) ?? {}); } catch { return []; }
}

const asText = entries => JSON.stringify(Object.fromEntries(entries));

// Ways back from uploads give way first, and then the oldest earlier work, but only if that helps.
function store(slot, text, least = text) {
  if (fits(slot, text)) return true;
  const slots = kind => Object.keys(localStorage).filter(key => key.startsWith(`cutwise:${kind}:`));
  const before = [...slots("work"), ...slots("earlier")].map(key => [key, localStorage.getItem(key)]);
  for (const key of slots("work")) fits(key, bare(localStorage.getItem(key)));
  if (fits(slot, least)) return true;
  for (const key of slots("earlier")) {
    for (const entries = entriesIn(key); entries.shift(); ) {
      if (fits(key, asText(entries)) && fits(slot, least)) return true;
    }
  }
  for (const [key, held] of before) fits(key, held);
  return false;
}

function setAside({ earlier, most }, name, entry) {
  const entries = [...entriesIn(earlier).filter(([other]) => other !== name), [name, entry]];
  while (entries.length > most || (entries.length && !fits(earlier, asText(entries)))) entries.shift();
}

// The mark takes no more room. A storage that takes no write at all leaves only a cookie.
function markOlder(slot) {
  const held = localStorage.getItem(slot);
  try { if (held) localStorage.setItem(slot, markedOlder(held)); } catch { setCookie(stampOf(held)); }
}

function setCookie(stamp) {
  document.cookie = `cutwise_older=${stamp}; path=/; samesite=strict; max-age=${stamp ? 3e7 : 0}`;
}

function heldIn(slot) {
  const held = localStorage.getItem(slot) ?? "";
  const inCookie = document.cookie.split("; ").includes(`cutwise_older=${stampOf(held)}`);
  return held && inCookie ? markedOlder(held) : held;
}

// Once a page, as Firefox asks the visitor. Only https and localhost have it.
function askForLastingStorage() {
  window.cutwiseLasting ??= navigator.storage?.persist?.().catch(() => false);
}

// A tab writes only over its own work, or over that which it opened.
function keep(data, done) {
  const held = heldIn(data.work), stamp = stampOf(held), claimed = data.claims > done.claims;
  if (!(claimed || stamp.includes(data.tab) || [data.opened, done.marked].includes(stamp))) return "elsewhere";
  const text = `${data.stamp}:${data.text}`;
  let stored = false;
  try {
    stored = store(data.work, text, bare(text));
  } finally {
    if (!stored && held) {
      done.marked = markedOlder(stamp);
      markOlder(data.work);
    }
  }
  if (!stored) return "full";
  setCookie("");
  askForLastingStorage();
  if (claimed && held) {
    const entry = { when: data.when, why: "before “Replace my work”", text: held.slice(stamp.length + 1) };
    setAside(data, `${data.tab}.${data.claims}`, entry);
  }
  return "";
}

function write({ data, setStateValue }) {
  const done = (window.cutwiseWrites ??= {})[data.tab] ??= { revision: 0, claims: 0 };
  const aside = window.cutwiseAside ??= {};
  for (const [name, entry] of Object.entries(data.aside)) {
    try { if (aside[name] !== entry.text) setAside(data, name, entry); } catch {}
    aside[name] = entry.text;
  }
  if (data.revision <= done.revision) return;
  let trouble = "";
  try {
    if (data.text) trouble = keep(data, done);
    else for (const slot of [data.work, data.earlier, data.links]) localStorage.removeItem(slot);
  } catch {
    trouble = "off";
  }
  done.revision = data.revision;
  if (!trouble) done.claims = data.claims;
  if (trouble !== data.trouble) setStateValue("trouble", [trouble, data.revision]);
}

function read({ data, setStateValue }) {
  let answer = ["off", false];
  try { answer = [heldIn(data.work), entriesIn(data.earlier).length > 0]; } catch {}
  if (answer[0].includes(":")) askForLastingStorage();
  setStateValue("held", answer);
}

function sync({ data, setStateValue }) {
  const all = { ...Object.fromEntries(entriesIn(data.slot)), ...data.add };
  for (const name of data.drop) delete all[name];
  const text = asText(Object.entries(all).slice(-data.most));
  try { if (text !== asText(entriesIn(data.slot))) store(data.slot, text); } catch {}
  if (data.report && text !== data.seen) setStateValue("list", text);
}
