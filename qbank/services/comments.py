"""An exam's reusable comments: listing, adding and editing them.

To give one, name its id in an award's details, pass the question's awards through
`marking.comments.with_comments`, and store them with `awards.decide_in`, all in one transaction.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.blueprints.labels import BlueprintLabel
from qbank.errors import QbankError
from qbank.marking.comments import (
    Comment,
    clean_text,
    comment_ids,
    parse_comment,
    parse_deduction,
    with_comments,
)
from qbank.marking.models import Award, decimal
from qbank.marking.totals import exact_sum
from qbank.messages import Message, message_of
from qbank.services import revisions
from qbank.services.awards import NewAward, StoredDecisions, store_awards
from qbank.services.exams import LoadedExam, find_exam
from qbank.services.mark_updates import BATCH_SIZE, MarkUpdater
from qbank.services.models import Changes
from qbank.services.revisions import StudentPart, UndoToken
from qbank.services.workspace import Workspace
from qbank.store import audit_log
from qbank.store.audit_log import LoggedChange
from qbank.store.comments import add_comment, commented_awards, load_comments, save_comment
from qbank.store.responses import load_awards
from qbank.util.batches import batched
from qbank.util.text import counted, suggest


class UsedComment(NamedTuple):
    comment: Comment
    rolls: tuple[str, ...]
    """The students who have it."""


def list_comments(workspace: Workspace, exam: str) -> list[UsedComment]:
    """The most used first, and the retired ones last."""
    with workspace.store.reading() as db:
        find_exam(db, exam)
        return list_in(db, exam)


def list_in(db: Connection, exam: str) -> list[UsedComment]:
    """`list_comments`, in the caller's transaction."""
    comments = load_comments(db, exam)
    rolls: dict[int, set[str]] = defaultdict(set)
    for (roll, _), award in commented_awards(db, exam).items() if comments else ():
        for id in comment_ids(award):
            rolls[id].add(roll)
    used = [UsedComment(comment, tuple(sorted(rolls[id]))) for id, comment in comments.items()]
    return sorted(used, key=lambda each: (each.comment.retired, -len(each.rolls)))


def create(workspace: Workspace, exam: str, line: str) -> Comment:
    """The comment in a typed line such as ``unit missing, −0.5``. It is added if it is new.

    Words with no deduction stand for the comment that has those words, if there is just one.
    """
    with workspace.store.writing() as db:
        return create_in(db, LoadedExam.load(db, exam), line)


def create_in(db: Connection, loaded: LoadedExam, line: str) -> Comment:
    """`create`, in the caller's write transaction."""
    try:
        text, deduction = parse_comment(line)
    except ValueError as error:
        raise QbankError(message_of(error, "invalid-comment")) from None
    known = load_comments(db, loaded.plan.id)
    if deduction is None:
        offered = [each for each in _matching(known, text, None) if not each.retired]
        if offered:
            return _only(offered, line)
    if same := _matching(known, text, deduction or Fraction(0)):
        save_comment(db, comment := same[0]._replace(retired=False))
        return comment
    _check_deduction(loaded, deduction or Fraction(0))
    return add_comment(db, loaded.plan.id, text, deduction or Fraction(0))


def find(db: Connection, exam: str, name: int | str) -> Comment:
    """The comment with this id or these words."""
    known, name = load_comments(db, exam), str(name).strip()
    found = [comment for id, comment in known.items() if str(id) == name]
    try:
        found = found or _matching(known, *parse_comment(name))
    except ValueError as error:
        raise QbankError(message_of(error, "invalid-comment")) from None
    if not found:
        nearest = suggest(name, (comment.text for comment in known.values()))
        statement = f'{exam} has no comment "{name}".{nearest}'
        raise QbankError(Message("comment-not-found", statement, exam=exam, given=name))
    return _only(found, name)


def _matching(known: Mapping[int, Comment], text: str, deduction: Fraction | None) -> list[Comment]:
    return [
        comment
        for comment in known.values()
        if comment.text.casefold() == text.casefold() and deduction in (None, comment.deduction)
    ]


def _only(found: list[Comment], name: str) -> Comment:
    if len(found) > 1:
        choices = " or ".join(f'"{each.text}, -{each.exact_deduction}"' for each in found)
        statement = f'"{name}" may be {choices}. Give its deduction too.'
        raise QbankError(Message("comment-ambiguous", statement, given=name))
    return found[0]


def _check_deduction(loaded: LoadedExam, deduction: Fraction) -> None:
    slots = loaded.plan.slots
    most = max(exact_sum([slots[x].marks for x in each]) for each in loaded.questions.values())
    if deduction > most:
        statement = (
            f"a comment cannot take off {decimal(deduction)}, as no question carries more than "
            f"{decimal(most)}."
        )
        raise QbankError(Message("deduction-too-large", statement, maximum=decimal(most)))


def edit(
    workspace: Workspace,
    exam: str,
    name: int | str,
    *,
    text: str | None = None,
    deduction: str | None = None,
    retired: bool | None = None,
    dry_run: bool = False,
    seen: str | None = None,
) -> StoredDecisions:
    """Change a comment for everyone who has it, or retire it, which changes no mark.

    ``name`` is its id or its words. A deduction may also end ``text``. ``seen`` is the
    `revisions.of_preview` of the dry run that this confirms, if there was one.
    """
    with workspace.store.writing(dry_run=dry_run) as db:
        revisions.check_preview(db, exam, seen)
        loaded, old = LoadedExam.load(db, exam), find(db, exam, name)
        new = _edited(old, text, deduction)._replace(
            retired=old.retired if retired is None else retired
        )
        if new == old:
            return StoredDecisions(Changes("That is the comment already."), None)
        _check_deduction(loaded, new.deduction)
        if set(_matching(load_comments(db, exam), new.text, new.deduction)) - {old}:
            statement = f'there is another comment "{new.line}". Give this one other words.'
            raise QbankError(Message("comment-exists", statement, given=new.line))
        changes, entry = _replace(db, loaded, old, new, "comment")
        return StoredDecisions(changes, UndoToken(revisions.of_entry(db, exam, entry), ()))


def _edited(old: Comment, text: str | None, deduction: str | None) -> Comment:
    try:
        amount = old.deduction if deduction is None else parse_deduction(deduction)
        if text is None or clean_text(text) == old.text:
            return old._replace(deduction=amount)
        words, typed = parse_comment(text)
    except ValueError as error:
        raise QbankError(message_of(error, "invalid-comment")) from None
    if typed is not None and amount not in (old.deduction, typed):
        statement = f'"{text}" and "{deduction}" are two different deductions. Keep one.'
        raise QbankError(Message("deductions-conflict", statement))
    return old._replace(text=words, deduction=amount if typed is None else typed)


def _replace(
    db: Connection, loaded: LoadedExam, old: Comment, new: Comment, action: str
) -> tuple[Changes, int]:
    exam = loaded.plan.id
    save_comment(db, new)
    holders = {x: a for x, a in commented_awards(db, exam).items() if old.id in comment_ids(a)}
    students = counted(len({roll for roll, _ in holders}), "student")
    if old[:3] != new[:3]:
        summary = f'The comment "{old.line}" becomes "{new.line}", for {students}.'
    elif new.retired:
        summary = f'The comment "{old.line}" is no longer offered. It stays for {students}.'
    else:
        summary = f'The comment "{old.line}" is offered again.'
    entry = audit_log.begin(db, exam, action, summary)
    lines = [
        LoggedChange("", "", subject, before, after)
        for (subject, before), (_, after) in zip(_as_logged(old), _as_logged(new), strict=True)
        if before != after
    ]
    audit_log.record(db, entry, lines)
    updater = MarkUpdater(db, loaded, entry)
    awards = {part: NewAward(award) for part, award in up_to_date(db, loaded, holders).items()}
    notes = store_awards(updater, awards) if awards else ()
    return Changes(summary, tuple(updater.differences), notes), entry


def _as_logged(comment: Comment) -> Iterator[tuple[str, str]]:
    yield f"comment {comment.id}", comment.text
    yield f"comment {comment.id} deduction", comment.exact_deduction
    yield f"comment {comment.id} retired", "yes" if comment.retired else "no"


def undo_edit(db: Connection, loaded: LoadedExam, entry: int) -> Changes | None:
    """Put back the comment that ``entry`` edited, for all who have it. None if it is no edit."""
    lines = {line.subject: line for line in audit_log.changes_of(db, entry) if not line.roll}
    for now in load_comments(db, loaded.plan.id).values() if lines else ():
        logged = dict(_as_logged(now))
        if lines.keys().isdisjoint(logged):
            continue
        if any(logged[subject] not in (x.before, x.after) for subject, x in lines.items()):
            statement = f'the comment was edited again, and is "{now.line}". Nothing was undone.'
            raise QbankError(Message("comment-edited-again", statement, comment=now.id))
        text, deduction, retired = (lines[x].before if x in lines else logged[x] for x in logged)
        before = Comment(now.id, text, Fraction(deduction), retired == "yes")
        if before == now:
            return Changes("That is undone already, so nothing was changed.")
        return _replace(db, loaded, now, before, "undo")[0]
    return None


def up_to_date(
    db: Connection, loaded: LoadedExam, awards: Mapping[StudentPart, Award | None]
) -> dict[StudentPart, Award]:
    """What changes when ``awards`` are laid over the stored ones and today's comments applied.

    That may be another part of the same question, whose share of a deduction has moved.
    """
    question_of = {x: tuple(labels) for labels in loaded.questions.values() for x in labels}
    questions: dict[str, dict[tuple[BlueprintLabel, ...], None]] = defaultdict(dict)
    for (roll, label), award in awards.items():
        if comment_ids(award):
            questions[roll][question_of[label]] = None
    comments, changed = load_comments(db, loaded.plan.id), dict[StudentPart, Award]()
    for rolls in batched(questions, BATCH_SIZE):
        stored = load_awards(db, loaded.plan.id, rolls)
        for roll, labels in [(each, x) for each in rolls for x in questions[each]]:
            own = {x: a for x in labels if (a := awards.get((roll, x), stored[roll].get(x)))}
            after = with_comments(own, comments)
            changed |= {
                (roll, x): award
                for x, award in after.items()
                if award != own[x] and comment_ids(award)
            }
    return changed
