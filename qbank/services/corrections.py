"""What a corrected template means for the exams that were issued with an earlier version."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from sqlalchemy import Connection

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import Paper
from qbank.errors import QbankError
from qbank.marking.answer_key import AnswerKey
from qbank.services.exams import LoadedExam
from qbank.store import exams
from qbank.templates.render import printer
from qbank.templates.template import Template

_COMPARED = 100
"""The papers of an exam on which the old and new keys are compared."""


def notes(db: Connection, corrected: Template) -> Iterator[str]:
    """For each exam that is marked by another version, what would change and how to change it."""
    for exam in exams.ids_using_template(db, corrected.id):
        loaded = LoadedExam.load(db, exam)
        behind = {
            label: answer_key
            for label, answer_key in loaded.marker.answer_keys.items()
            if answer_key.template.id == corrected.id
            and answer_key.template.digest != corrected.digest
        }
        if behind:
            papers = list(islice(exams.all_papers(db, exam), _COMPARED + 1))
            yield f"{exam} still uses an earlier version of {corrected.id}. " + _effect(
                loaded, behind, corrected, papers
            )


def _effect(
    loaded: LoadedExam,
    behind: dict[BlueprintLabel, AnswerKey],
    corrected: Template,
    papers: Sequence[Paper],
) -> str:
    changed, unfit = [], []
    for label, answer_key in behind.items():
        issued, active = loaded.templates[answer_key.slot.item], answer_key.active
        active = replace(active, latest=corrected.digest)
        try:
            new = AnswerKey(
                loaded.plan, answer_key.slot, issued, active, {corrected.digest: corrected}
            )
            if any(_key(answer_key, paper) != _key(new, paper) for paper in papers[:_COMPARED]):
                changed.append(label)
        except (QbankError, ValueError, IndexError):  # Its parts or parameters are others now.
            unfit.append(label)
    said = []
    if changed:
        was_issued = loaded.templates[behind[changed[0]].slot.item].digest == corrected.digest
        commands = " and ".join(
            f'"qbank amend {loaded.plan.id} {name} --{"restore" if was_issued else "latest"}"'
            for name in (changed if was_issued else _names(loaded, changed, set(behind) - {*unfit}))
        )
        said.append(f"This one changes the keys of {', '.join(changed)}: run {commands}.")
    if unfit:
        said.append(f"This one does not fit what was printed in {', '.join(unfit)}.")
    where = f" on its first {_COMPARED} papers" * (len(papers) > _COMPARED)
    return " ".join(said) or f"This one changes no key of {', '.join(behind)}{where}."


def _key(answer_key: AnswerKey, paper: Paper) -> object:
    """All that decides whether an answer is right."""
    (draw,) = answer_key.draws([paper])
    part = answer_key.part.render(
        draw.parts[answer_key.slot.part], printer(answer_key.template, draw)
    )
    if part.options:
        return part.key
    return part.key, part.accept, [f"{band.low:.9g} {band.high:.9g}" for band in part.accepted]


def _names(
    loaded: LoadedExam, labels: Sequence[BlueprintLabel], fit: set[BlueprintLabel]
) -> list[str]:
    """The labels, with a question's number for its parts if all of them can be corrected."""
    whole = {x: n for n, own in loaded.questions.items() if fit.issuperset(own) for x in own}
    return list(dict.fromkeys(whole.get(label, label) for label in labels))
