"""Editing a template as text. Its pictures are stored or attached, never read from disk."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import PurePosixPath

from qbank.errors import Problem, QbankError
from qbank.services import starters
from qbank.services import templates as stocking
from qbank.services.templates import AddedTemplates
from qbank.services.workspace import Workspace
from qbank.store import templates
from qbank.templates.images import MAX_IMAGE_BYTES, checked_image
from qbank.templates.parts import DEFAULT_TYPE
from qbank.templates.template import Template
from qbank.templates.validation import CheckResult
from qbank.templates.variant import Variant
from qbank.util.files import decode
from qbank.util.yaml_document import MAX_CHARACTERS

ORIGIN = "template"
"""What the problems in an edited text name in place of a file."""

_ID = re.compile(r"^(id[ \t]*:[ \t]*)[^\s#]+", re.MULTILINE)


@dataclass(frozen=True)
class TemplateEdit:
    """A template's text in the teacher's hands."""

    text: str
    source: str = ""
    """The id of the stored template whose pictures it may name."""
    digest: str = ""
    """The version of ``source`` that it is to follow; empty if it is to be a new template."""


@dataclass(frozen=True)
class TemplatePreview:
    """What the checker says of a text, with a variant if one can be drawn."""

    proof: CheckResult
    variant: Variant | None = None


def open_template(workspace: Workspace, id: str) -> TemplateEdit:
    template = stocking.load(workspace, id)
    return TemplateEdit(template.text, id, template.digest)


def copy_template(workspace: Workspace, id: str) -> TemplateEdit:
    return TemplateEdit(
        _renamed(workspace, stocking.load(workspace, id).text, f"{id[:90]}-copy"), id
    )


def new_template(workspace: Workspace, kind: str = "") -> TemplateEdit:
    """The starter for a type of part, without its advice for the command line."""
    kind = kind or DEFAULT_TYPE
    text = re.sub(r"\A(?:#.*qbank .*\n)+", "", starters.starter(kind))
    return TemplateEdit(_renamed(workspace, text, f"my-{kind}"))


def free_names(stem: str) -> Iterator[str]:
    yield stem
    yield from (f"{stem}-{number}" for number in count(2))


def _renamed(workspace: Workspace, text: str, stem: str) -> str:
    with workspace.store.reading() as db:
        taken = templates.all_stored_ids(db)
    name = next(name for name in free_names(stem) if name not in taken)
    return _ID.sub(lambda found: found[1] + name, text, count=1)


def preview_template(
    workspace: Workspace, edit: TemplateEdit, pictures: Mapping[str, bytes], seed: int
) -> TemplatePreview:
    try:
        template = _read(workspace, edit, pictures)
    except QbankError as error:
        return TemplatePreview(CheckResult(ORIGIN, error.problems))
    (proof,) = stocking.check_all(workspace.workers, [template])
    try:
        return TemplatePreview(proof, stocking.variant_of(template, seed))
    except QbankError:
        return TemplatePreview(proof)


def save(workspace: Workspace, edit: TemplateEdit, pictures: Mapping[str, bytes]) -> AddedTemplates:
    """Check and store a text, unless it would replace a version that the teacher has not seen."""
    template = _read(workspace, edit, pictures)
    with workspace.store.reading() as db:
        now = templates.current(db, [template.id]).get(template.id)
    if now and now.digest not in (edit.digest, template.digest):
        if edit.digest and template.id == edit.source:
            message = (
                f'"{template.id}" was changed after you opened it. Give this one another id to '
                "keep both, or open the newer one and make your change there."
            )
        else:
            message = f'the bank already has a template "{template.id}". Give this one another id.'
        named = _ID.search(edit.text)
        line = edit.text.count("\n", 0, named.start() if named else 0) + 1
        raise QbankError(Problem(message, f"{ORIGIN}, line {line}"))
    return stocking.add_templates(workspace, [template])


def add_uploads(
    workspace: Workspace, texts: Mapping[str, bytes], pictures: Mapping[str, bytes]
) -> AddedTemplates:
    """Store template files, given by name with the pictures that came with them: all or none."""
    found: dict[str, Template] = {}
    failed = []
    for name, content in texts.items():
        try:
            template = _parsed(decode(content[: 4 * MAX_CHARACTERS + 4]), name, pictures, {})
            if found.setdefault(template.id, template).digest != template.digest:
                message = f'another of these files has the id "{template.id}". Give each its own.'
                raise QbankError(Problem(message, name))
        except QbankError as error:
            failed.append(CheckResult(name, error.problems))
    return stocking.add_templates(workspace, list(found.values()), failed)


def _read(workspace: Workspace, edit: TemplateEdit, pictures: Mapping[str, bytes]) -> Template:
    with workspace.store.reading() as db:
        now = templates.current(db, [edit.source]).get(edit.source)
        kept = templates.load(db, now.version).files if now else {}
    return _parsed(edit.text, ORIGIN, pictures, kept)


def _parsed(
    text: str, origin: str, given: Mapping[str, bytes], kept: Mapping[str, bytes]
) -> Template:
    def load(name: str) -> bytes:
        content = picture_named(name, given) or kept.get(name)
        if content is None:
            raise ValueError(f'there is no picture "{name[:60]}". Attach a file of that name.')
        return content

    return Template(text.replace("\r\n", "\n"), origin, load)


def picture_named(name: str, given: Mapping[str, bytes]) -> bytes | None:
    """The attached picture that a path ends in, checked. Raises ValueError if it is unsafe."""
    content = given.get(PurePosixPath(name.replace("\\", "/")).name)
    if content is not None and len(content) > MAX_IMAGE_BYTES:
        raise ValueError(f'"{name}" is larger than {MAX_IMAGE_BYTES / 1e6:g} MB. Make it smaller.')
    return None if content is None else checked_image(name, content)
