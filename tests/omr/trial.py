"""Simulated pages with known answers, and how the reader's responses compare with them."""

from random import Random

from qbank.bank import workspace_of
from qbank.marking.reasons import NO_RESPONSE
from qbank.omr.file_types import MISSING_PAGE
from qbank.store import exams
from tests.omr import filling
from tests.omr.distortions import FURTHER_KINDS, KINDS, bilevel

UNCLEAR = None
"""In place of a cell: it must go to review."""


class Light(str):
    """A cell that ends in a faint tick or cross: it may be read or reviewed, but not lost."""


def simulated_page(printed, page, msq, kind, dpi, seed):
    """A picture, and the cell under each of its labels. ``msq`` is the one that takes several."""
    random = Random(seed)
    steps = (KINDS | FURTHER_KINDS)[kind]
    image, cells = printed.image(page, dpi), {}
    shades = random.choice([filling.PEN, filling.PENCIL])
    # A threshold turns a faint mark into a dark one or into nothing, before any reader sees it.
    flaws = ["double"] if bilevel in steps or kind == "document filter" else ["double", "faint"]
    for label, bubbles in printed.pages[page].items():
        cell, chosen = filling.any_answer(bubbles, label == msq, random)
        chance, style = random.random(), random.choice(filling.CLEAN)
        if chance < 0.12:
            cell, chosen = "", []
        elif chance < 0.22 and label != msq:
            cell, first = UNCLEAR, chosen[-1]
            rival = random.choice(
                [b for b in bubbles if b["column"] == first["column"] and b != first]
            )
            if random.choice(flaws) == "double":
                chosen.append(rival)
            else:
                filling.mark(image, dpi, rival, random, "disc", random.randint(*filling.FAINT))
                chosen = chosen[: -1 if random.random() < 0.5 else None]
        elif 0.22 <= chance < 0.32 and "faint" in flaws:
            cell, stroke = Light(cell), random.choice(["tick", "cross"])
            filling.mark(image, dpi, chosen.pop(), random, stroke, random.randint(*filling.LIGHT))
        for bubble in chosen:
            filling.mark(image, dpi, bubble, random, style, random.randint(*shades))
        cells[label] = cell
    for step in steps:
        image = step(image, dpi, random)
    return image, cells


def outcome(cell, mark):
    """What became of one answer. ``mark`` is None if its student has no marks."""
    if mark is None or mark.reason in (NO_RESPONSE, MISSING_PAGE):
        return "refused"
    reviewed = mark.verdict == "review" and not mark.response
    if isinstance(cell, Light):
        return "light kept" if reviewed or mark.response == cell else "light lost"
    if reviewed:
        return "unclear" if cell is UNCLEAR else "reviewed"
    return "right" if mark.response == cell else "misread"


def orders(exam):
    """For each paper, the printed label of each part that was moved."""
    with workspace_of(exam).store.reading() as db:
        return {paper: labels.moved for paper, labels in exams.label_maps(db, exam.id).items()}


def several(moved):
    """The printed label of the msq."""
    return moved.get("3", "3")


def marks_as_printed(exam):
    """Each student's marks, by the label that they saw."""
    moved = orders(exam)
    return {
        student.roll: {moved[student.paper].get(x, x): mark for x, mark in student.parts.items()}
        for student in exam.marks()
        if student.paper
    }
