"""Amendments: changing how a part is marked for the whole class, and saying when one is needed."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import Paper, Slot
from qbank.errors import QbankError
from qbank.marking.amendments import make_amendment
from qbank.marking.answer_key import AnswerKey, active_amendments
from qbank.marking.models import Amendment, AmendmentKind, decimal
from qbank.messages import Message, message_of
from qbank.services import revisions, search
from qbank.services.exams import LoadedExam
from qbank.services.mark_updates import MarkUpdater
from qbank.services.models import Changes
from qbank.services.workspace import Workspace
from qbank.store import audit_log, exams, templates
from qbank.store.marks import count_verdicts
from qbank.store.responses import add_amendment
from qbank.templates.render import printer, render
from qbank.templates.template import Template
from qbank.templates.variant import Variant

_PAPERS_COMPARED = 100
"""On how many of an exam's papers the old and new keys are compared."""


def amend(
    workspace: Workspace,
    exam: str,
    label: str,
    options: Mapping[str, str | bool | None],
    reason: str,
    *,
    dry_run: bool,
    seen: str | None = None,
) -> Changes:
    """``options`` has a value or a switch for each `AmendmentKind`. Exactly one must be set.

    ``seen`` is the revision of the preview that this confirms, if there was one.
    """
    chosen = [(AmendmentKind(kind), given) for kind, given in options.items() if given]
    if len(chosen) != 1:
        raise QbankError(Message("amendment-count", "", kinds=list(options)))
    ((change, given),) = chosen
    value = "" if given is True else given
    with workspace.store.writing(dry_run=dry_run) as db:
        revisions.check_preview(db, exam, seen)
        loaded = LoadedExam.load(db, exam)
        labels = _labels_to_amend(db, loaded, label, change)
        amendments = [_amendment(db, loaded, each, change, value, reason) for each in labels]
        named = ", ".join([*labels[:-1], loaded.question(labels[-1])])
        if len({loaded.plan.slots[each].item for each in labels}) > 1:
            named = ", ".join(map(loaded.question, labels))
        summary = f"{named}: {change.value}{f' {value}' if value else ''}."
        entry = audit_log.begin(db, exam, "amend", summary, reason)
        for amendment in amendments:
            add_amendment(db, exam, entry, amendment)
        updater = MarkUpdater(db, LoadedExam.load(db, exam), entry)
        updater.remark(exams.students(db, exam), lambda _: labels)
        maximum = updater.loaded.marker.maximum
        exams.update_exam(db, exam, maximum=str(maximum))
    notes = []
    if maximum != loaded.issued.maximum:
        before, after = decimal(loaded.issued.maximum), decimal(maximum)
        statement = f"The maximum goes from {before} to {after}."
        notes.append(Message("maximum-changed", statement, before=before, after=after))
    answer_keys = updater.loaded.marker.answer_keys
    versions = {answer_keys[each].template.id: answer_keys[each].template.digest for each in labels}
    for used, digest in versions.items() if change is AmendmentKind.LATEST else ():
        own = {
            x: answer_key.template
            for x, answer_key in answer_keys.items()
            if answer_key.template.id == used
        }
        if others := [x for x, template in own.items() if template.digest != digest]:
            statement = f"Also from {used}, and not changed by this: {', '.join(others)}."
            notes.append(Message("parts-not-amended", statement, template=used, labels=others))
    return Changes(summary, tuple(updater.differences), tuple(notes))


def _labels_to_amend(
    db: Connection, loaded: LoadedExam, text: str, change: AmendmentKind
) -> list[BlueprintLabel]:
    try:
        labels = loaded.labels(text)
    except ValueError as error:
        raise QbankError(message_of(error, "part-not-found")) from None
    if len(labels) > 1 and change in (
        AmendmentKind.TOLERANCE,
        AmendmentKind.ACCEPT,
        AmendmentKind.REJECT,
    ):
        raise QbankError(Message("amendment-needs-one-part", "", kind=change.value, labels=labels))
    if change is not AmendmentKind.LATEST:
        return labels
    # In a group, only some of the templates may have been corrected.
    issued = {label: loaded.templates[loaded.plan.slots[label].item] for label in labels}
    now = templates.current(db, {template.id for template in issued.values()})
    return [x for x, t in issued.items() if t.id in now and now[t.id].digest != t.digest] or labels


def _amendment(
    db: Connection,
    loaded: LoadedExam,
    label: BlueprintLabel,
    change: AmendmentKind,
    value: str,
    reason: str,
) -> Amendment:
    plan = loaded.plan
    used = plan.items[plan.slots[label].item].template
    corrected = search.load(db, used) if change is AmendmentKind.LATEST else None
    papers = exams.all_papers(db, plan.id)
    return make_amendment(plan, loaded.templates, papers, label, change, value, reason, corrected)


class PartOverview(NamedTuple):
    """One part of an exam, and how the class did in it."""

    slot: Slot
    template: str
    title: str
    verdicts: Counter[str]
    amendments: tuple[Amendment, ...]

    @property
    def amended(self) -> bool:
        return accepts_other_answers(self.slot.label, self.amendments)


def accepts_other_answers(label: BlueprintLabel, amendments: Sequence[Amendment]) -> bool:
    """Whether a part accepts different answers from its template, because of amendments."""
    active = active_amendments(label, amendments)
    return bool(active.contents or active.tolerance)


def part_overviews(workspace: Workspace, exam: str) -> dict[str, PartOverview]:
    with workspace.store.reading() as db:
        loaded, counts = LoadedExam.load(db, exam), count_verdicts(db, exam)
    return {
        label: PartOverview(
            slot,
            loaded.templates[slot.item].id,
            loaded.templates[slot.item].spec.title,
            Counter({verdict: n for (own, verdict), n in counts.items() if own == label}),
            tuple(each for each in loaded.amendments if each.label == label),
        )
        for label, slot in loaded.plan.slots.items()
    }


def sample_variant(workspace: Workspace, exam: str, label: str) -> Variant:
    """The question that holds a part, as amended, on the first paper."""
    with workspace.store.reading() as db:
        loaded = LoadedExam.load(db, exam)
        (paper,) = exams.papers_by_id(db, exam, exams.paper_ids(db, exam)[:1]).values()
    if label not in loaded.plan.slots:
        statement = f'{exam} has no part "{label}".'
        raise QbankError(Message("part-not-found", statement, exam=exam, label=label))
    return render(*loaded.marker.amended(paper, BlueprintLabel(label)))


def correction_notes(db: Connection, corrected: Template) -> Iterator[Message]:
    """For each exam that uses another version of a template, say which keys this one changes."""
    for exam in exams.ids_using_template(db, corrected.id):
        loaded = LoadedExam.load(db, exam)
        outdated = {
            label: answer_key
            for label, answer_key in loaded.marker.answer_keys.items()
            if answer_key.template.id == corrected.id
            and answer_key.template.digest != corrected.digest
        }
        if outdated:
            papers = list(islice(exams.all_papers(db, exam), _PAPERS_COMPARED + 1))
            yield _correction_note(loaded, outdated, corrected, papers)


def _correction_note(
    loaded: LoadedExam,
    outdated: dict[BlueprintLabel, AnswerKey],
    corrected: Template,
    papers: Sequence[Paper],
) -> Message:
    changed, unfit = [], []
    for label, answer_key in outdated.items():
        issued, active = loaded.templates[answer_key.slot.item], answer_key.active
        active = replace(active, latest=corrected.digest)
        try:
            new = AnswerKey(
                loaded.plan, answer_key.slot, issued, active, {corrected.digest: corrected}
            )
            if any(
                _accepted_answers(answer_key, paper) != _accepted_answers(new, paper)
                for paper in papers[:_PAPERS_COMPARED]
            ):
                changed.append(label)
        except (QbankError, ValueError, IndexError):  # Its parts or parameters differ.
            unfit.append(label)
    exam = loaded.plan.id
    fields = {"exam": exam, "template": corrected.id, "changed": changed, "unfit": unfit}
    opening = f"{exam} still uses an earlier version of {corrected.id}."
    misfit = f" This one does not fit what was printed in {', '.join(unfit)}." if unfit else ""
    if not changed:
        where = f" on its first {_PAPERS_COMPARED} papers" * (len(papers) > _PAPERS_COMPARED)
        effect = misfit or f" This one changes no key of {', '.join(outdated)}{where}."
        return Message("exam-uses-earlier-version", opening + effect, **fields)
    was_issued = loaded.templates[outdated[changed[0]].slot.item].digest == corrected.digest
    return Message(
        "correction-changes-keys",
        f"{opening} This one changes the keys of {', '.join(changed)}:",
        kind="restore" if was_issued else "latest",
        names=changed if was_issued else _shortest_names(loaded, changed, set(outdated) - {*unfit}),
        after_remedy=misfit,
        **fields,
    )


def _accepted_answers(answer_key: AnswerKey, paper: Paper) -> object:
    """Everything that decides whether a response is right."""
    (draw,) = answer_key.draws([paper])
    part = answer_key.part.render(
        draw.parts[answer_key.slot.part], printer(answer_key.template, draw)
    )
    if part.options:
        return part.key
    return part.key, part.accept, [f"{band.low:.9g} {band.high:.9g}" for band in part.accepted]


def _shortest_names(
    loaded: LoadedExam, labels: Sequence[BlueprintLabel], fit: set[BlueprintLabel]
) -> list[str]:
    """The labels, with a question's number for its parts if all of them can be corrected."""
    whole = {x: n for n, own in loaded.questions.items() if fit.issuperset(own) for x in own}
    return list(dict.fromkeys(whole.get(label, label) for label in labels))
