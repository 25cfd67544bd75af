"""What a corrected template means for the exams that were issued with an earlier version."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from sqlalchemy import Connection

from qbank.blueprints.models import Paper
from qbank.errors import QbankError
from qbank.marking.answer_key import Judge
from qbank.services.exams import Sitting
from qbank.store import exams
from qbank.templates.render import printer
from qbank.templates.template import Template

_COMPARED = 100
"""The papers of an exam on which the old and new keys are compared."""


def notes(db: Connection, corrected: Template) -> Iterator[str]:
    """For each exam that is marked by another version, what would change and how to change it."""
    for exam in exams.using(db, corrected.id):
        sitting = Sitting.load(db, exam)
        behind = {
            label: judge
            for label, judge in sitting.marker.judges.items()
            if judge.template.id == corrected.id and judge.template.digest != corrected.digest
        }
        if behind:
            papers = list(islice(exams.all_papers(db, exam), _COMPARED + 1))
            yield f"{exam} still uses an earlier version of {corrected.id}. " + _effect(
                sitting, behind, corrected, papers
            )


def _effect(
    sitting: Sitting, behind: dict[str, Judge], corrected: Template, papers: Sequence[Paper]
) -> str:
    changed, unfit = [], []
    for label, judge in behind.items():
        issued, ruling = sitting.templates[judge.slot.item], judge.ruling
        ruling = replace(ruling, latest=corrected.digest)
        try:
            new = Judge(sitting.plan, judge.slot, issued, ruling, {corrected.digest: corrected})
            if any(_key(judge, paper) != _key(new, paper) for paper in papers[:_COMPARED]):
                changed.append(label)
        except (QbankError, ValueError, IndexError):  # Its parts or parameters are others now.
            unfit.append(label)
    said = []
    if changed:
        was_issued = sitting.templates[behind[changed[0]].slot.item].digest == corrected.digest
        commands = " and ".join(
            f'"qbank amend {sitting.plan.id} {name} --{"restore" if was_issued else "latest"}"'
            for name in (
                changed if was_issued else _names(sitting, changed, set(behind) - {*unfit})
            )
        )
        said.append(f"This one changes the keys of {', '.join(changed)}: run {commands}.")
    if unfit:
        said.append(f"This one does not fit what was printed in {', '.join(unfit)}.")
    where = f" on its first {_COMPARED} papers" * (len(papers) > _COMPARED)
    return " ".join(said) or f"This one changes no key of {', '.join(behind)}{where}."


def _key(judge: Judge, paper: Paper) -> object:
    """All that decides whether an answer is right."""
    (draw,) = judge.draws([paper])
    part = judge.part.render(draw.parts[judge.slot.part], printer(judge.template, draw))
    if part.options:
        return part.key
    return part.key, part.accept, [f"{band.low:.9g} {band.high:.9g}" for band in part.accepted]


def _names(sitting: Sitting, labels: Sequence[str], fit: set[str]) -> list[str]:
    """The labels, with a question's number for its parts if all of them can be corrected."""
    whole = {x: n for n, own in sitting.questions.items() if fit.issuperset(own) for x in own}
    return list(dict.fromkeys(whole.get(label, label) for label in labels))
