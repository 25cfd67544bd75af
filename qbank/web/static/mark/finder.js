// Finding a student by the end of a roll number or by part of a name. Only Enter opens one, since
// "01" may be one student's whole ending and the start of another's.

import { byId, element, exam, figure, refuse, showChoices } from "./page.js";

const MOST_SHOWN = 8;
const [input, list] = [byId("find"), byId("matches")];
let [choices, active, actions] = [[], -1, null];

const folded = (text) =>
  text
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();

export function studentsMatching(text) {
  const [typed, words] = [folded(text), text.split(/\s+/).map(folded).filter(Boolean)];
  if (!typed) return [];
  const fits = ({ roll, name }) =>
    folded(roll).endsWith(typed) ||
    (!/\d/.test(typed) && words.every((word) => folded(name).includes(word)));
  return exam.students.filter(fits);
}

/** The one student whose whole roll number this is. */
export function studentWithRoll(text) {
  const same = exam.students.filter(({ roll }) => folded(roll) === folded(text));
  return same.length === 1 ? same[0] : same.find(({ roll }) => roll === text.trim());
}

function choiceOf(student, lead = "") {
  const { roll, name, status, total } = student;
  const standing = { marked: `marked: ${figure(total)}`, pending: "begun", absent: "absent" }[
    status
  ];
  const children = [
    lead,
    element("strong", "", roll),
    element("span", "grow", name),
    standing && element("span", `badge ${status}`, standing),
  ];
  return { children, student, pick: () => leave(() => actions.open(roll)) };
}

function search() {
  const text = input.value.trim();
  const [exact, next] = [studentWithRoll(text), actions.next()];
  const found = [...new Set([...(exact ? [exact] : []), ...studentsMatching(text)])];
  choices = found.slice(0, MOST_SHOWN).map((student) => choiceOf(student));
  if (!text && next) choices = [choiceOf(next, element("span", "quiet", "Next"))];
  if (folded(text) && !exact && !exam.hasRoster && exam.sets.length) {
    choices.push({
      children: [`Add “${text}” as a new student`],
      pick: () => leave(() => actions.add(text)),
    });
  }
  active = exact || choices.length === 1 ? 0 : -1;
  show(found.length - MOST_SHOWN);
  actions.expect(choices.flatMap(({ student }) => student ?? []));
}

function show(more = 0) {
  byId("question").classList.toggle("left", isFinding());
  list.hidden = !choices.length || document.activeElement !== input;
  input.setAttribute("aria-expanded", !list.hidden);
  showChoices(input, list, choices, active);
  if (more > 0) list.append(element("li", "quiet", `and ${more} more`));
}

function leave(then) {
  input.value = "";
  input.blur();
  then();
}

export const isFinding = () => document.activeElement === input;
export const isFinderEmpty = () => !input.value;

export function find(text = "") {
  input.value = text;
  input.focus();
  search();
}

/** Returns whether the key was used. Any other is the browser's to type. */
export function finderKey(key) {
  if (key === "Enter") {
    const text = input.value.trim();
    if (choices[active]) choices[active].pick();
    else if (choices.length)
      refuse(`“${text}” fits more than one. Type more of it, or choose with ↓.`);
    else
      refuse(
        text
          ? `No roll number ends in “${text}”, and no name has it.`
          : "Type a roll number’s last digits.",
      );
    if (!choices.length) input.select();
  } else if (key === "ArrowDown" || key === "ArrowUp") {
    active = Math.max(0, Math.min(choices.length - 1, active + (key === "ArrowDown" ? 1 : -1)));
    show();
  } else if (key === "ArrowLeft" && isFinderEmpty()) {
    leave(actions.back);
  } else if (key === "Escape") {
    leave(actions.cancel);
  } else {
    return false;
  }
  return true;
}

/** For a key that was pressed before the box had the focus. */
export const typeInFinder = (key) =>
  finderKey(key) || (key.length === 1 && find(input.value + key));

/** `given` has open(roll), add(roll), cancel(), back(), next() and expect(students). */
export function startFinder(given) {
  actions = given;
  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  input.addEventListener("blur", () => show());
}
