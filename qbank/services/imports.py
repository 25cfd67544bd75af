"""Import questions from another format as template files, checking each before it is saved."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from qbank.errors import Problem, QbankError
from qbank.importers.models import CannotImport, ImportedQuestion
from qbank.importers.question_layout import arrange_for_paper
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
    """The result of an import. Each problem's place is in the imported file."""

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
    """Write a template for each question in ``file``, or nothing if none can be imported."""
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
    pending, uses = {}, Counter[str]()
    for n, entry in enumerate(entries):
        if isinstance(entry, ImportedQuestion):
            entry = arrange_for_paper(entry)
            uses[id := id_of(entry)] += 1
            names = [*reversed(entry.category), source.name.partition(".")[0], "imported"]
            own_topic = (topic or "").strip() or next(filter(None, map(topic_of, names)))
            pending[n] = _PendingTemplate(
                entry, id if uses[id] == 1 else f"{id}-{uses[id]}", own_topic
            )
    files: dict[Path, bytes] = {}
    notes: list[Problem] = []
    for n, result in sorted(_write_and_check(workers, pending).items()):
        place = pending[n].question.place
        if isinstance(result, Message):
            skipped[n] = Problem(result, place)
            continue
        new_files = {folder / name: content for name, content in result.pictures.items()}
        new_files[folder / f"{pending[n].id}.yaml"] = result.text.encode()
        if taken := next((path for path in new_files if _differs(path, new_files[path])), None):
            message = Message(
                "import-would-overwrite",
                f"{taken} exists and holds something else. Move it, or choose another folder.",
                path=str(taken),
            )
            skipped[n] = Problem(message, place)
            continue
        files |= new_files
        notes += [Problem(note, place) for note in result.notes]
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


def _write_and_check(
    workers: Workers, pending: dict[int, _PendingTemplate]
) -> dict[int, TemplateFile | Message]:
    """The file of each question that passes the check, or whose fallback does; else the reason."""
    results: dict[int, TemplateFile | Message] = {}
    templates: dict[int, Template] = {}
    progress = workers.task("Reading")
    for done, (n, item) in enumerate(pending.items(), 1):
        try:
            results[n] = written = write(item.question, item.id, item.topic)
            templates[n] = parse_template(written.text, item.id, written.pictures)
        except CannotImport as reason:
            results[n] = reason.message
        except QbankError as error:
            results[n] = _check_failure(error.problems)
        progress(done, len(pending))
    for n, check in zip(templates, check_all(workers, list(templates.values())), strict=True):
        if not check.passed:
            results[n] = _check_failure(check.problems)
    fallbacks = {
        n: replace(item, question=item.question.fallback)
        for n, item in pending.items()
        if isinstance(results[n], Message) and item.question.fallback
    }
    return results | (_write_and_check(workers, fallbacks) if fallbacks else {})


def _check_failure(problems: Sequence[Problem]) -> Message:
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
