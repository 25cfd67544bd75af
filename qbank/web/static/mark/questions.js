// A student's questions in the order printed, and which of them comes next.

import { exam } from "./page.js";

export const questionNumbered = (number) => exam.questions.find((each) => each.number === number);
export const questionWith = (label) =>
  exam.questions.find(({ parts }) => parts.some((part) => part.label === label));
export const partsOf = (booklet, question) =>
  question.parts.map(({ label }) => booklet.parts[label]);
export const printedNumber = (booklet, question) =>
  parseInt(partsOf(booklet, question)[0].printed, 10);
export const isAttempted = (booklet, question) =>
  partsOf(booklet, question).some((part) => part.attempted);

export function inPrintedOrder(booklet) {
  return [...exam.questions].sort(
    (one, other) => printedNumber(booklet, one) - printedNumber(booklet, other),
  );
}

/** Whether the student chose others instead. The store decides the same, a moment later. */
export function isDisplaced(booklet, question) {
  const attempts = exam.questions.filter(
    (each) => each.section === question.section && isAttempted(booklet, each),
  );
  const choices = new Set(attempts.map(({ choice }) => choice));
  return (
    !attempts.includes(question) &&
    (choices.has(question.choice) || choices.size >= question.needed)
  );
}

const isOpen = (part) => part.open;
/** A wrong answer on a sheet may still earn marks for its method. */
const deservesLook = (part) =>
  part.open || (!part.award && ["incorrect", "partial"].includes(part.verdict));

function firstPlace(booklet, questions, isWanted) {
  for (const question of questions.filter((each) => !isDisplaced(booklet, each))) {
    const part = question.parts.find(({ label }) => isWanted(booklet.parts[label]));
    if (part) return { question, label: part.label };
  }
  return null;
}

/** Where to begin among `questions`, or null if nothing is left to mark. */
export const placeToStart = (booklet, questions) => firstPlace(booklet, questions, deservesLook);

/** Where to go after a question: onwards, or else back to one that was left unmarked. */
export function placeAfter(booklet, questions, question) {
  const index = questions.indexOf(question);
  return (
    placeToStart(booklet, questions.slice(index + 1)) ??
    firstPlace(booklet, questions.slice(0, index), isOpen)
  );
}

export function unmarkedLabels(booklet, questions) {
  const chosen = questions.filter((question) => !isDisplaced(booklet, question));
  return chosen
    .flatMap((question) => partsOf(booklet, question).filter(isOpen))
    .map((part) => part.printed);
}
