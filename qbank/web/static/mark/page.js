// What the marking screen's modules share: the exam, requests, and speaking to the teacher.

export const byId = (id) => document.getElementById(id);
export const exam = JSON.parse(byId("marking").dataset.exam);

const TIMEOUT_MS = 30_000;

/** An element. Strings among its children become text, never markup. */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter((child) => child || child === 0));
  return made;
}

const lastDrawn = new WeakMap();

/** Whether `node` was last drawn from other facts. Setting what is there already costs a layout. */
export function isStale(node, ...facts) {
  const [before, now] = [lastDrawn.get(node), JSON.stringify(facts)];
  lastDrawn.set(node, now);
  return before !== now;
}

export const figure = (marks) => String(Math.round(marks * 100) / 100).replace("-", "−");
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Rejects if qbank does not answer. An array in `fields` is sent as a repeated field. */
export async function request(method, path, fields) {
  const pairs = Object.entries(fields).flatMap(([name, value]) =>
    [value ?? []].flat().map((one) => [name, one]),
  );
  const [url, form] = [`${exam.here}/mark${path}`, new URLSearchParams(pairs)];
  const options = { method, signal: AbortSignal.timeout(TIMEOUT_MS) };
  return method === "GET"
    ? fetch(`${url}?${form}`, options)
    : fetch(url, { ...options, body: form });
}

/** The reply, which has `problem` if qbank refused, and `unanswered` too if it did not answer. */
export async function ask(method, path, fields = {}) {
  let response;
  try {
    response = await request(method, path, fields);
    return await response.json();
  } catch {
    if (response?.status >= 500) return { problem: "qbank met an error that it did not expect." };
    const problem =
      response?.status === 403
        ? "qbank was started again. Open its new address in another tab, and keep this one open."
        : "qbank does not answer. Check that it is running, and keep this page open.";
    return { problem, unanswered: true };
  }
}

let correction = ["", ""];

export function say(text, tone = "") {
  byId("said").className = tone;
  byId("said").textContent = text.replace(...correction).trim();
}

/** Say `after` for `before`, in what is shown and in what is said until the next correction. */
export function correct(before = "", after = "") {
  correction = [before, after];
  const { textContent, className } = byId("said");
  if (before && textContent.includes(before)) say(textContent, className);
}

let speaker;

export const refuse = (text) => sayWithBeep(text, "bad");
export const warn = (text) => sayWithBeep(text, "warn");

/** The teacher's eyes are on the booklet. */
function sayWithBeep(text, colour) {
  say(text, colour);
  if (!navigator.userActivation?.hasBeenActive) return;
  navigator.vibrate?.(120);
  speaker ??= new AudioContext();
  const [tone, volume] = [
    new OscillatorNode(speaker, { frequency: 330 }),
    new GainNode(speaker, { gain: 0.1 }),
  ];
  tone.connect(volume).connect(speaker.destination);
  tone.start();
  tone.stop(speaker.currentTime + 0.12);
}

/** Fill a listbox. Each choice has `children` and `pick`; the one at `active` is highlighted. */
export function showChoices(input, list, choices, active) {
  const options = choices.map(({ children, pick }, index) => {
    const option = element("li", "", ...children);
    option.id = `${list.id}-${index}`;
    option.setAttribute("role", "option");
    option.setAttribute("aria-selected", index === active);
    option.addEventListener("mousedown", (event) => event.preventDefault()); // The input keeps the focus.
    option.addEventListener("click", pick);
    return option;
  });
  list.replaceChildren(...options);
  input.setAttribute("aria-activedescendant", options[active]?.id ?? "");
  options[active]?.scrollIntoView({ block: "nearest" });
}

for (const button of document.querySelectorAll("dialog [data-close]")) {
  button.addEventListener("click", () => button.closest("dialog").close());
}
