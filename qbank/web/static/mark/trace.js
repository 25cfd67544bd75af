// Typing a student's wrong value under its part, and showing what would explain it.

import { byId, element, refuse, request, say } from "./page.js";
import { whenIdle } from "./saves.js";
import { rowOf } from "./view.js";

/** By roll and label: the `values` typed, by the names of their steps, and the `html` found. */
const traces = new Map();
const nameOf = (roll, label) => JSON.stringify([roll, label]);

export const typedValues = (roll, label) => traces.get(nameOf(roll, label))?.values;

async function fetchTrace(roll, label, values) {
  await whenIdle(); // The values stored for the earlier parts count too.
  const fields = { roll, label, step: Object.keys(values), value: Object.values(values) };
  const response = await request("GET", "/trace", fields).catch(() => null);
  if (!response?.ok) return refuse("That value could not be traced. Check that qbank is running.");
  const trace = traces.get(nameOf(roll, label));
  if (trace.values === values) trace.html = await response.text();
}

/** Show each row's trace. One for values that were stored earlier is fetched first. */
function drawTraces({ detail: booklet }) {
  for (const row of byId("parts").querySelectorAll(".row")) {
    const { label } = row.dataset;
    const [name, stored] = [nameOf(booklet.roll, label), booklet.parts[label].award?.values ?? {}];
    const place = row.querySelector(".traced");
    const fill = () => {
      const html = traces.get(name)?.html ?? "";
      if (place.shown === html) return;
      place.innerHTML = place.shown = html; // Escaped by qbank.
      const names = new Map(JSON.parse(row.dataset.steps));
      for (const step of place.querySelectorAll("[data-step]"))
        step.textContent = names.get(step.dataset.step) ?? step.textContent;
    };
    if (!traces.has(name) && Object.keys(stored).length) {
      traces.set(name, { values: stored });
      fetchTrace(booklet.roll, label, stored).then(fill);
    }
    fill();
  }
}

byId("question").addEventListener("drawn", drawTraces);

/** A key that was tapped or held back while a value is asked for is part of it, and never marks. */
export function typeInTrace(key) {
  const form = document.activeElement.closest(".row > form");
  if (key === "Enter") form?.requestSubmit();
  else if (form && /^[\d.e-]$/.test(key)) form.querySelector("input").value += key;
  return Boolean(form);
}

/** Ask for a value. `typed` is called once there is a new one, and `found` when it is traced. */
export function openTrace({ roll, label }, typed, found) {
  const row = rowOf(label);
  const steps = JSON.parse(row.dataset.steps);
  if (!steps.length) return refuse("Only a numerical part has values to trace.");
  row.querySelector("form")?.remove();
  const [list, input] = [
    element("select", "", ...steps.map(([name, words]) => new Option(words, name))),
    element("input"),
  ];
  const form = element(
    "form",
    "inline",
    element("label", "", "Step (↑ ↓)", list),
    element("label", "grow", "The student’s value", input),
    element("button", "", "Trace"),
  );
  const own = () => typedValues(roll, label) ?? {};
  const pick = (index) => {
    list.selectedIndex = Math.max(0, Math.min(steps.length - 1, index));
    input.value = own()[list.value] ?? "";
    input.select();
  };
  const close = () => {
    row.focus({ preventScroll: true });
    form.remove();
  };
  Object.assign(input, { autocomplete: "off", spellcheck: false, enterKeyHint: "go" });
  list.addEventListener("change", () => pick(list.selectedIndex));
  form.addEventListener("keydown", (event) => {
    const step = event.target === input && { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step) pick(list.selectedIndex + step);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const entries = Object.entries({ ...own(), [list.value]: input.value.trim() });
    const values = Object.fromEntries(entries.filter(([, text]) => text));
    traces.set(nameOf(roll, label), { ...traces.get(nameOf(roll, label)), values });
    close();
    typed();
    await fetchTrace(roll, label, values);
    found();
    if (document.activeElement !== row) return;
    say([...row.querySelectorAll(".summary")].at(-1)?.textContent ?? "");
    row.querySelector(".traced").scrollIntoView({ block: "nearest" });
  });
  row.append(form);
  input.focus();
  pick(steps.length - 1);
  form.scrollIntoView({ block: "nearest" });
  say("Type the value as it is in the booklet, and press Enter. An empty box takes it out.");
}
