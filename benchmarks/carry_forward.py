"""Whether carry-forward is fair both ways, in a simulated class on every built-in template.

``python -m benchmarks.carry_forward [SEED]``. One exam holds each template that has a numerical
part. Every case is an answer sheet for the whole class, graded into a fresh copy of the store.
"""

import math
import shutil
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from graders.units import TEMPERATURE, Unit, UnitError, parse_unit
from qbank import Bank
from qbank.bank import workspace_of
from qbank.marking.models import Mark
from qbank.services.exams import LoadedExam
from qbank.spreadsheets.writer import write_table
from qbank.store import exams
from qbank.templates.parts.base import NumericalAnswer
from qbank.templates.variant import Draw, Entry, PartDraw

STUDENTS, SEED = 60, 2
EXAM = "whole-bank"
COPIERS = {
    "the next student, 6 figures": (1, 6, False),
    "the next student, 4 figures": (1, 4, False),
    "the next student, 3 figures": (1, 3, False),
    "the next student, 2 figures": (1, 2, False),
    "the next student, worked on from 3 figures": (1, 3, True),
    "the previous student, 4 figures": (-1, 4, False),
    "two places on, 4 figures": (2, 4, False),
    "four places on, 4 figures": (4, 4, False),
}
"""Whose keys; to how many figures; whether later parts are worked from rounded earlier ones."""

Cells = dict[tuple[int, str], str]
"""By the student's place and the part's label."""


class TypedPart(NamedTuple):
    label: str
    index: int
    marks: float
    numerical: NumericalAnswer


class IssuedQuestion(NamedTuple):
    parts: list[TypedPart]
    draws: list[Draw]


class EarlyError(NamedTuple):
    carried: float
    """The value that the student goes on with, in the part's unit."""
    text: str


ErrorMaker = Callable[[PartDraw, Unit, int, Random], EarlyError | None]


def rounded(value: float, figures: int) -> float:
    return float(f"{value:.{figures}g}")


def written(value: float, figures: int, unit: str = "") -> EarlyError:
    number = rounded(value, figures)
    return EarlyError(number, f"{number:.12g} {unit}".rstrip())


def off_by(drawn: PartDraw, least: float, most: float, random: Random) -> float:
    """The key, too large or too small by a factor between these."""
    factor = math.exp(random.uniform(math.log(least), math.log(most)))
    return (drawn.value or 0.0) * factor ** random.choice([-1, 1])


def random_error(least: float, most: float) -> ErrorMaker:
    return lambda drawn, _, figures, random: written(off_by(drawn, least, most, random), figures)


def named_mistake(drawn: PartDraw, _: Unit, figures: int, random: Random) -> EarlyError | None:
    return written(random.choice(drawn.mistakes)[1], figures) if drawn.mistakes else None


def wrong_sign(drawn: PartDraw, _: Unit, figures: int, __: Random) -> EarlyError:
    return written(-(drawn.value or 0.0), figures)


def out_by_1000(drawn: PartDraw, _: Unit, figures: int, random: Random) -> EarlyError:
    return written((drawn.value or 0.0) * random.choice([1000, 0.001]), figures)


def out_by_273(drawn: PartDraw, unit: Unit, figures: int, _: Random) -> EarlyError | None:
    if unit.dimension != TEMPERATURE:
        return None
    shift = 273 if unit.offset or unit.is_difference else -273
    return written((drawn.value or 0.0) + shift, figures)


def wrong_dimension(drawn: PartDraw, unit: Unit, figures: int, random: Random) -> EarlyError:
    other = "W/m" if unit.dimension != parse_unit("W/m").dimension else "W"
    return written(off_by(drawn, 1.1, 2, random), figures, other)


def other_prefix(unit: Unit) -> Unit | None:
    for text in (unit.text[1:], f"k{unit.text}") if unit.text and not unit.offset else ():
        try:
            other = parse_unit(text)
        except UnitError:
            continue
        if other.dimension == unit.dimension and round(math.log10(other.scale / unit.scale)) % 6:
            return other
    return None


def prefix_ignored(drawn: PartDraw, unit: Unit, figures: int, random: Random) -> EarlyError | None:
    other = other_prefix(unit)
    return written(off_by(drawn, 1.1, 2, random), figures, other.pretty) if other else None


def prefix_followed(drawn: PartDraw, unit: Unit, figures: int, _: Random) -> EarlyError | None:
    if not (other := other_prefix(unit)):
        return None
    number, text = written(drawn.value or 0.0, figures, other.pretty)
    return EarlyError(number * other.scale / unit.scale, text)


def left_in_si(drawn: PartDraw, unit: Unit, figures: int, random: Random) -> EarlyError | None:
    if unit.scale == 1 and not unit.offset:
        return None
    number, text = written(unit.to_si(off_by(drawn, 1.1, 2, random)), figures)
    return EarlyError(unit.from_si(number), text)


ERRORS: dict[str, ErrorMaker] = {
    "a named mistake": named_mistake,
    "the wrong sign": wrong_sign,
    "a factor of 1000": out_by_1000,
    "°C for K": out_by_273,
    "3% to 10% out": random_error(1.03, 1.1),
    "10% to 50% out": random_error(1.1, 1.5),
    "1.5 to 10 times out": random_error(1.5, 10),
    "a wrong number, with a unit of another kind": wrong_dimension,
    "a wrong number and prefix, carried as the bare number": prefix_ignored,
    "a wrong prefix, carried as written": prefix_followed,
    "a wrong number, left in SI with no unit": left_in_si,
}


def issue(folder: Path, seed: int) -> list[IssuedQuestion]:
    rows = [[f"S{place:02}", f"Student {place}"] for place in range(STUDENTS)]
    roster = write_table(folder / "roster.csv", ["roll", "name"], rows)
    with Bank(folder / "issued.db") as bank:
        bank.init()
        uses = "".join(
            f"      - {{use: {each.id}}}\n"
            for each in bank.templates()
            if any(part.entry is Entry.NUMBER for part in bank.show(each.id, seed=0).parts)
        )
        blueprint = folder / "exam.yaml"
        blueprint.write_text(f"id: {EXAM}\nsections:\n  - questions:\n{uses}", encoding="utf-8")
        bank.issue(blueprint, roster=roster, seed=seed)
        with workspace_of(bank).store.reading() as db:
            loaded, papers = LoadedExam.load(db, EXAM), list(exams.all_papers(db, EXAM))
    questions = [
        IssuedQuestion([], [paper.draws[item] for paper in papers])
        for item in range(len(loaded.templates))
    ]
    for label, slot in loaded.plan.slots.items():
        numerical = loaded.templates[slot.item].parts[slot.part].numerical
        if numerical and slot.entry is Entry.NUMBER:
            part = TypedPart(label, slot.part, float(slot.marks), numerical)
            questions[slot.item].parts.append(part)
    return questions


def grade(folder: Path, cells: Cells) -> dict[tuple[int, str], Mark]:
    labels = list(dict.fromkeys(label for _, label in cells))
    rows = [[f"S{n:02}", *(cells.get((n, x), "") for x in labels)] for n in range(STUDENTS)]
    sheet = write_table(folder / "answers.csv", ["roll", *labels], rows)
    with Bank(shutil.copy(folder / "issued.db", folder / "graded.db")) as bank:
        exam = bank.exam(EXAM)
        exam.grade(sheet, confirm=True)
        parts = [{str(x): mark for x, mark in each.parts.items()} for each in exam.marks()]
    return {(place, label): parts[place][label] for place, label in cells}


def work_through(
    question: IssuedQuestion, figures: Sequence[int], errors: dict[tuple[int, str], EarlyError]
) -> Iterator[tuple[int, TypedPart, EarlyError]]:
    """Each student's answers, each worked from the earlier ones as they were written."""
    own: dict[str, np.ndarray] = {}
    for part in question.parts:
        numerical, carried = part.numerical, []
        worked = numerical.calculation.recompute(question.draws, own)[numerical.answer]
        for place, value in enumerate(numerical.unit.from_si(worked).tolist()):
            kept = figures[place]
            # A tight tolerance needs more figures, even of a student who has made no error.
            while kept < 8 and not numerical.tolerance.contains(value, rounded(value, kept)):
                kept += 1
            answer = errors.get((place, part.label)) or written(value, kept)
            carried.append(answer.carried)
            if math.isfinite(answer.carried):
                yield place, part, answer
        own[numerical.answer] = numerical.unit.to_si(np.array(carried))


def copy(
    folder: Path, questions: Sequence[IssuedQuestion], places: int, figures: int, worked: bool
) -> Counter[str]:
    """The marks that copiers earn. Those at the end of the row, with nobody to copy, stay away."""
    answers: Cells = {}
    for question in questions:
        if worked:
            for place, part, answer in work_through(question, [figures] * STUDENTS, {}):
                answers[place, part.label] = answer.text
            continue
        for part in question.parts:
            for place, draw in enumerate(question.draws):
                key = draw.parts[part.index].value or 0.0
                answers[place, part.label] = written(key, figures).text
    cells = {
        (n - places, x): text for (n, x), text in answers.items() if 0 <= n - places < STUDENTS
    }
    maximum = {part.label: part.marks for question in questions for part in question.parts}
    marks: Counter[str] = Counter()
    for (_, label), mark in grade(folder, cells).items():
        full = round(1000 * maximum[label])
        marks["all"] += full
        marks["review"] += full * (mark.verdict == "review")
        marks["carried" if mark.cause == "carried-forward" else "own key"] += round(
            1000 * (mark.marks or 0)
        )
    return marks


def carry(
    folder: Path, questions: Sequence[IssuedQuestion], make_error: ErrorMaker, random: Random
) -> Counter[str]:
    """The verdicts on later answers that follow from one early error, and so miss their keys."""
    cells: Cells = {}
    carries = []
    for question in questions:
        feeds = {p.label: p.numerical.calculation.feeds(p.numerical.answer) for p in question.parts}
        sources = [
            part
            for n, part in enumerate(question.parts)
            if any(part.numerical.answer in feeds[x.label] for x in question.parts[n + 1 :])
        ]
        figures, errors, erred_in = [3 + n % 2 for n in range(STUDENTS)], {}, {}
        for place, draw in enumerate(question.draws) if sources else ():
            part = random.choice(sources)
            drawn, unit = draw.parts[part.index], part.numerical.unit
            if error := make_error(drawn, unit, figures[place], random):
                errors[place, part.label], erred_in[place] = error, part
        for place, part, answer in work_through(question, figures, errors) if errors else ():
            if source := erred_in.get(place):
                cells[place, part.label] = answer.text
                key = question.draws[place].parts[part.index].value or 0.0
                if (
                    part.index > source.index
                    and source.numerical.answer in feeds[part.label]
                    and not part.numerical.tolerance.contains(key, answer.carried)
                ):
                    carries.append((place, part.label))
    marks = grade(folder, cells)
    return Counter(marks[cell].verdict for cell in carries)


def carry_rates(verdicts: Counter[str]) -> str:
    count, review = verdicts.total(), verdicts["review"]
    refused = count - review - verdicts["correct"]
    return (
        f"{count:,} carries, {review} to review ({review / count:.2%}), "
        f"{refused} refused ({refused / count:.2%})"
    )


def main(seed: int = SEED) -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        questions = issue(folder, seed)
        parts = sum(len(question.parts) for question in questions)
        print(f"{len(questions)} templates, {parts} typed numbers, {STUDENTS} students")
        print("Share of the marks that a copier earns with no review (target: under 1%)")
        for case, how in COPIERS.items():
            marks = copy(folder, questions, *how)
            carried, own, review = (
                marks[x] / marks["all"] for x in ("carried", "own key", "review")
            )
            print(
                f"  {case}: {carried + own:.2%} = {carried:.2%} carried + {own:.2%} by the "
                f"copier's own key; {review:.2%} to review",
                flush=True,
            )
        print("Honest carries at 3 or 4 figures (target: under 1% to review)")
        total: Counter[str] = Counter()
        for case, make_error in ERRORS.items():
            verdicts = carry(folder, questions, make_error, Random(f"{case} {seed}"))
            total += verdicts
            print(f"  {case}: {carry_rates(verdicts)}", flush=True)
        print(f"  all: {carry_rates(total)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
