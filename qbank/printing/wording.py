"""The words that a paper adds to its questions: marks, rules and prompts."""

from collections.abc import Sequence
from fractions import Fraction

from qbank.blueprints.models import ExamPlan, Heading, MarkingRules, Paper, Section, Slot
from qbank.templates.variant import Entry, Part
from qbank.util.text import listed

COLUMN_TITLES = {"marks": "Marks", "outcome": "CO", "bloom": "BL"}

_COUNTS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_SHARES = {
    Fraction(1): "all",
    Fraction(1, 2): "half",
    Fraction(1, 3): "one third",
    Fraction(2, 3): "two thirds",
    Fraction(1, 4): "one quarter",
    Fraction(3, 4): "three quarters",
}


def amount(marks: Fraction) -> str:
    """``2``, ``2.5``, or ``4/3`` where decimals would not be exact."""
    return f"{float(marks):.10g}" if (marks * 1000).denominator == 1 else str(marks)


def in_marks(marks: Fraction) -> str:
    return f"{amount(marks)} mark{'' if marks == 1 else 's'}"


def course(heading: Heading) -> str:
    return " – ".join(filter(None, (heading.course_code, heading.course_name)))


def running_title(heading: Heading) -> str:
    """What names the exam on every page."""
    return " · ".join(filter(None, (heading.course_code or heading.course_name, heading.title)))


def facts(plan: ExamPlan) -> list[tuple[str, str]]:
    """The line under the title."""
    given = (("Date", plan.heading.date), ("Duration", plan.heading.duration))
    return [*(fact for fact in given if fact[1]), ("Maximum marks", amount(plan.maximum))]


def margin(slot: Slot, columns: Sequence[str]) -> list[str]:
    """What stands beside a part."""
    if tuple(columns) == ("marks",):
        return [f"[{amount(slot.marks)}]"]
    cells = {"marks": amount(slot.marks), "outcome": slot.outcome, "bloom": f"L{slot.bloom}"}
    return [cells[column] for column in columns]


def column_titles(columns: Sequence[str]) -> list[str]:
    """Marks in brackets need no title."""
    return [] if tuple(columns) == ("marks",) else [COLUMN_TITLES[name] for name in columns]


def legend(columns: Sequence[str]) -> str:
    meanings = {
        "outcome": "CO: course outcome.",
        "bloom": "BL: Bloom’s level (L1 remember, L2 understand, L3 apply, L4 analyse, "
        "L5 evaluate, L6 create).",
    }
    return " ".join(meanings[column] for column in columns if column in meanings)


def instructions(plan: ExamPlan) -> list[str]:
    """The blueprint's instructions, then those rules that hold for the whole paper."""
    return [*plan.heading.instructions, *_policy(plan.rules, plan)]


def _policy(rules: MarkingRules, plan: ExamPlan) -> list[str]:
    entries = {slot.entry for slot in plan.slots.values()}
    said = []
    if Entry.NUMBER in entries and rules.unit_penalty:
        said.append(
            "Write the unit with every numerical answer. A right number without its unit loses "
            f"{share(rules.unit_penalty)} of its marks."
        )
    if Entry.NUMBER in entries and rules.partial_tolerance:
        said.append(
            f"A numerical answer that is nearly right earns {share(rules.partial_credit)} of "
            "its marks."
        )
    if Entry.LETTERS in entries and rules.partial_msq:
        said.append(
            "Where you select all that apply, some of the right options with no wrong one earn "
            "part of the marks."
        )
    if Entry.PAIRS in entries and rules.partial_pairs:
        said.append("Where you write the pairs, each right pair earns its share of the marks.")
    return said


def section_marks(section: Section) -> str:
    """``5 × 2 = 10 marks``, or the total alone if the questions differ."""
    each = {side.marks for sides in section.choices for side in sides}
    count = min(section.answer_any or len(section.choices), len(section.choices))
    product = f"{count} × {amount(each.pop())} = " if len(each) == 1 and count > 1 else ""
    return product + in_marks(section.maximum)


def section_rules(section: Section, paper: Paper) -> str:
    """How many questions to answer, and what a wrong answer costs, by the printed labels."""
    said = []
    if section.answer_any and section.answer_any < len(section.choices):
        count = section.answer_any
        word = _COUNTS[count - 1] if count <= len(_COUNTS) else str(count)
        said.append(f"Answer any {word} question{'s' * (count > 1)}.")
    if any(len(sides) > 1 for sides in section.choices):
        said.append("Of questions joined by OR, answer only one.")
    slots = [slot for sides in section.choices for side in sides for slot in side.slots]
    letters = [slot for slot in slots if slot.entry is Entry.LETTER]
    shares = sorted({slot.negative for slot in letters if slot.negative})
    for lost in shares:
        labels = [paper.printed(slot.label) for slot in letters if slot.negative == lost]
        if len(labels) == len(slots):
            where = ""
        elif len(labels) == len(letters):
            where = " to a single-choice question"
        else:
            labels.sort(key=label_order)
            where = f" to question{'s' * (len(labels) > 1)} {listed(labels)}"
        said.append(f"A wrong answer{where} loses {share(lost)} of its marks.")
    if shares:
        others = any(not slot.negative for slot in slots)
        said.append(f"No marks are lost for a blank{', or in other questions' * others}.")
    return " ".join(said)


def prompt(part: Part) -> str:
    """What the student must be told of the form of the answer, as Markdown."""
    if part.entry is Entry.LETTERS:
        return "Select all that apply."
    if part.entry is Entry.FORMULA and part.symbols_text:
        return f"Give your answer in terms of {part.symbols_text}."
    return ""


def box_label(part: Part) -> str:
    """What stands before the box for the final answer."""
    asks_unit = part.entry is Entry.NUMBER and part.unit_text
    return f"Answer in {part.unit_text}" if asks_unit else "Answer"


def label_order(label: str) -> tuple[int, int, str]:
    """Sorts 2 before 10, and 1z before 1aa."""
    number = label.rstrip("abcdefghijklmnopqrstuvwxyz")
    return int(number), len(label), label


def share(fraction: Fraction) -> str:
    """``half``, ``one third``, ``10%``."""
    exact = (fraction * 1000).denominator == 1
    return _SHARES.get(fraction) or (f"{amount(fraction * 100)}%" if exact else str(fraction))
