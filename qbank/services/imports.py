"""Turning another program's questions into template files, each of which has been checked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from qbank.errors import Problem, QbankError
from qbank.importers.models import CannotImport, ImportedQuestion
from qbank.importers.question_layout import arranged
from qbank.importers.registry import READERS, format_of
from qbank.importers.source import ImportSource
from qbank.importers.template_writer import TemplateFile, id_of, topic_of, write
from qbank.messages import Message
from qbank.services.templates import AddedTemplates, add_files, check_all
from qbank.services.workspace import Workspace
from qbank.templates.loader import parse_template
from qbank.templates.template import Template
from qbank.util.files import PathLike, read_bytes, write_bytes
from qbank.util.workers import Workers


@dataclass(frozen=True)
class Imported:
    """What became of a file's questions. Each problem's place is in that file."""

    format: str
    files: tuple[Path, ...]
    """A template for each question that was imported, in the file's order."""
    pictures: tuple[Path, ...] = ()
    skipped: tuple[Problem, ...] = ()
    notes: tuple[Problem, ...] = ()
    """What was changed or lost in the questions that were imported."""


@dataclass(frozen=True)
class _PendingTemplate:
    question: ImportedQuestion
    id: str
    topic: str


def import_questions(
    workers: Workers,
    file: PathLike,
    out: PathLike,
    format: str | None = None,
    topic: str | None = None,
) -> Imported:
    """Write a template for each question of ``file``. If none can be had, nothing is written."""
    source, folder = ImportSource.at(file), Path(out)
    if folder.exists() and not folder.is_dir():
        raise QbankError(
            Problem(
                Message("not-a-folder", "this is a file. Name a folder for the templates."),
                str(folder),
            )
        )
    format = format_of(source, format)
    entries = list(READERS[format].read(source))
    skipped = {n: entry for n, entry in enumerate(entries) if isinstance(entry, Problem)}
    drafts, uses = {}, Counter[str]()
    for n, entry in enumerate(entries):
        if isinstance(entry, ImportedQuestion):
            entry = arranged(entry)
            uses[id := id_of(entry)] += 1
            names = [*reversed(entry.category), source.name.partition(".")[0], "imported"]
            own = (topic or "").strip() or next(filter(None, map(topic_of, names)))
            drafts[n] = _PendingTemplate(entry, id if uses[id] == 1 else f"{id}-{uses[id]}", own)
    files: dict[Path, bytes] = {}
    notes: list[Problem] = []
    for n, outcome in sorted(_checked(workers, drafts).items()):
        place = drafts[n].question.place
        if isinstance(outcome, Message):
            skipped[n] = Problem(outcome, place)
            continue
        own_files = {folder / name: content for name, content in outcome.pictures.items()}
        own_files[folder / f"{drafts[n].id}.yaml"] = outcome.text.encode()
        if taken := next((path for path in own_files if _differs(path, own_files[path])), None):
            message = Message(
                "import-would-overwrite",
                f"{taken} exists and holds something else. Move it, or choose another folder.",
                path=str(taken),
            )
            skipped[n] = Problem(message, place)
            continue
        files |= own_files
        notes += [Problem(note, place) for note in outcome.notes]
    problems = tuple(skipped[n] for n in sorted(skipped))
    if not files:
        if problems:
            cause = Message("nothing-imported", "no question could be imported.")
        else:
            cause = Message(
                "no-questions-in-file", f"it holds no {format} questions.", format=format
            )
        raise QbankError(*problems, Problem(cause, source.name))
    _write_all(files)
    templates = tuple(path for path in files if path.suffix == ".yaml")
    pictures = tuple(path for path in files if path.suffix != ".yaml")
    return Imported(format, templates, pictures, problems, tuple(notes))


def import_into_bank(
    workspace: Workspace, files: Sequence[Path], out: Path, topic: str | None
) -> tuple[AddedTemplates, list[Imported]]:
    """Import each file into the folder ``out``, then add all of the templates to the bank."""
    results = [import_questions(workspace.workers, file, out, topic=topic) for file in files]
    return add_files(workspace, [path for result in results for path in result.files]), results


def _checked(
    workers: Workers, drafts: dict[int, _PendingTemplate]
) -> dict[int, TemplateFile | Message]:
    """Each draft's file if it, or else its fallback, passes the check; otherwise the reason."""
    outcomes: dict[int, TemplateFile | Message] = {}
    templates: dict[int, Template] = {}
    progress = workers.task("Reading")
    for done, (n, draft) in enumerate(drafts.items(), 1):
        try:
            outcomes[n] = written = write(draft.question, draft.id, draft.topic)
            templates[n] = parse_template(written.text, draft.id, written.pictures)
        except CannotImport as reason:
            outcomes[n] = reason.message
        except QbankError as error:
            outcomes[n] = _failure(error.problems)
        progress(done, len(drafts))
    for n, proof in zip(templates, check_all(workers, list(templates.values())), strict=True):
        if not proof.passed:
            outcomes[n] = _failure(proof.problems)
    again = {
        n: replace(draft, question=draft.question.fallback)
        for n, draft in drafts.items()
        if isinstance(outcomes[n], Message) and draft.question.fallback
    }
    return outcomes | (_checked(workers, again) if again else {})


def _failure(problems: Sequence[Problem]) -> Message:
    """The reason for skipping a question, under the code of its template's first problem."""
    first = problems[0].message
    return first.restated(f"as a template it fails the check: {first.statement}".rstrip())


def _differs(path: Path, content: bytes) -> bool:
    if not path.is_file():
        return path.exists() or path.is_symlink()
    # An editor or Git on Windows may have changed the line ends and nothing else.
    return read_bytes(path).replace(b"\r\n", b"\n") != content.replace(b"\r\n", b"\n")


def _write_all(files: dict[Path, bytes]) -> None:
    written: list[Path] = []
    try:
        for path, content in files.items():
            if not path.exists():
                written.append(write_bytes(path, content))
    except BaseException:
        for path in written:
            path.unlink(missing_ok=True)
        raise
