// The dialog of reusable comments: giving one, taking one off, and editing one for everyone.

import { ask, byId, element, exam, figure, say, showChoices } from "./page.js";
import { absorb, whenIdle } from "./saves.js";

const dialog = byId("comments");
const [input, list, form] = [dialog.querySelector("input"), byId("comment-list"), byId("editing")];
const fields = form.elements;
let [choices, active, target, previewed] = [[], -1, null, ""];

/** `given` has the `title`, the ids that the part `has`, give(fields, words) and edited(reply). */
export function openComments(given) {
  target = given;
  byId("comments-title").textContent = given.title;
  [byId("choosing").hidden, form.hidden, input.value] = [false, true, ""];
  byId("edit-comment").hidden = !exam.comments.length;
  dialog.showModal();
  input.focus();
  search();
}

function give(pressFields, words) {
  dialog.close();
  target.give(pressFields, words);
}

function search() {
  const text = input.value.trim();
  const offered = exam.comments.filter(({ id, retired }) => !retired || target.has.includes(id));
  choices = offered.flatMap(({ id, line }, index) => {
    if (!line.toLowerCase().includes(text.toLowerCase())) return [];
    const has = target.has.includes(id);
    const children = [
      element("kbd", "", index < 9 ? index + 1 : "·"),
      element("span", "grow", line),
      has && element("span", "badge marked", "Given: take it off"),
    ];
    const pick = () =>
      give({ do: has ? "uncomment" : "comment", comment: id }, has ? `without “${line}”` : line);
    return [{ id, children, pick }];
  });
  if (text)
    choices.push({ children: [`Add “${text}”`], pick: () => give({ do: "comment", text }, text) });
  active = text ? 0 : -1;
  showChoices(input, list, choices, active);
}

input.addEventListener("input", search);
input.addEventListener("keydown", (event) => {
  const { key } = event;
  const numbered = !input.value && /^[1-9]$/.test(key) && choices[key - 1];
  if (event.isComposing) return;
  if (numbered) numbered.pick();
  else if (key === "Enter") choices[active]?.pick();
  else if (key === "F2" && exam.comments.length) startEditing();
  else if (key === "ArrowDown" || key === "ArrowUp") {
    active = Math.max(0, Math.min(choices.length - 1, active + (key === "ArrowDown" ? 1 : -1)));
    showChoices(input, list, choices, active);
  } else return;
  event.preventDefault();
  event.stopPropagation();
});

function startEditing() {
  fields.comment.replaceChildren(...exam.comments.map(({ id, line }) => new Option(line, id)));
  fields.comment.value = choices[active]?.id ?? exam.comments[0].id;
  [byId("choosing").hidden, form.hidden] = [true, false];
  fillForm();
  (choices[active]?.id ? fields.text : fields.comment).focus();
}

function fillForm() {
  const { text, deduction, retired } = exam.comments.find(
    ({ id }) => id === Number(fields.comment.value),
  );
  [fields.text.value, fields.deduction.value, fields.retired.checked] = [text, deduction, retired];
  showPreview("");
}

function showPreview(revision, ...children) {
  previewed = revision;
  byId("preview").replaceChildren(...children);
  form.querySelector(".primary").textContent = revision ? "Change it for everyone" : "Preview";
}

function tableOf({ rolls, totals }) {
  const row = (tag, ...cells) =>
    element("tr", "", ...cells.map((cell, n) => element(tag, n > 1 ? "number" : "", cell)));
  const rows = rolls.map((roll) => {
    const student = exam.students.find((each) => each.roll === roll);
    const [before, after] = totals[roll]?.map(figure) ?? [figure(student?.total ?? 0), "no change"];
    return row("td", roll, student?.name, before, after);
  });
  const head = element("thead", "", row("th", "Roll", "Name", "Total before", "After"));
  return rows.length
    ? element("div", "scroll tall", element("table", "", head, element("tbody", "", ...rows)))
    : "";
}

async function submit(seen, ...notes) {
  await whenIdle();
  const values = Object.fromEntries(new FormData(form));
  const reply = await ask("POST", "/comment", { ...values, seen });
  if (reply.code === "preview-outdated") {
    return submit(
      "",
      element("p", "callout warn", "Marks changed after the preview, so here it is again."),
    );
  }
  if (reply.problem) return showPreview("", element("p", "callout bad", reply.problem));
  if (!seen) {
    const isCurrent =
      JSON.stringify(values) === JSON.stringify(Object.fromEntries(new FormData(form)));
    const summary = element("p", "hint", `${reply.summary} Nothing is stored until you confirm.`);
    return isCurrent && showPreview(reply.seen, ...notes, summary, tableOf(reply));
  }
  absorb(reply);
  dialog.close();
  target.edited(reply);
  say(reply.summary);
}

byId("edit-comment").addEventListener("click", startEditing);
fields.comment.addEventListener("change", fillForm);
form.addEventListener("input", () => showPreview(""));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const seen = previewed;
  previewed = "";
  submit(seen);
});
