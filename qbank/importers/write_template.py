"""A question as a template file."""

import hashlib
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.representer import SafeRepresenter

from qbank.importers.models import (
    CannotImport,
    ImportedChoice,
    ImportedMatching,
    ImportedQuestion,
    brief,
    paragraphs,
    spelt,
)
from qbank.importers.rich_text.question_text import slug
from qbank.importers.write_numerical import NumericalFields
from qbank.importers.write_parts import part_fields
from qbank.markup.document import printable
from qbank.markup.plain import to_plain
from qbank.templates.variant import LETTERS

_NO_TITLE = re.compile(r"(?:q|qn|question|unnamed question|item|untitled)?[\W\d_]*", re.IGNORECASE)
_CODE = re.compile(r"(?=.*[0-9])[0-9a-f_-]{8,}")
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(\.[0-9]+)?")
_SHORT = 80


@dataclass(frozen=True)
class TemplateFile:
    text: str
    pictures: Mapping[str, bytes]
    notes: tuple[str, ...]


def id_of(question: ImportedQuestion) -> str:
    """Its title, and a digest of its wording that sets it apart from all other templates."""
    wording = "\0".join(" ".join(text.split()) for text in _wording(question))
    digest = hashlib.sha256(wording.encode(errors="replace")).hexdigest()[:6]
    return f"{slug(title_of(question), 48) or 'question'}-{digest}"


def title_of(question: ImportedQuestion) -> str:
    title = printable(question.title).strip()
    if _NO_TITLE.fullmatch(title) or _CODE.fullmatch(title):
        text = re.sub(r"<<(\w+)>>", r"\1", question.text or question.parts[0].ask)
        title = brief(re.sub("_{3,}", "…", to_plain(text)), 70) or title
    return brief(title, 120) or "Question"


def write(question: ImportedQuestion, id: str, topic: str) -> TemplateFile:
    """The file for a question. Raises `CannotImport` if it has no key, or is too large."""
    if len(question.parts) > len(LETTERS):
        raise CannotImport(f"it has more than {len(LETTERS)} parts. Split it.")
    names = frozenset([*question.params, *question.steps])
    working = NumericalFields(dict(question.steps), notes=list(question.notes), reserved=names)
    parts = []
    for index, part in enumerate(question.parts):
        step = "answer" if len(question.parts) == 1 else f"answer_{LETTERS[index].lower()}"
        fields = part_fields(part.answer, step, working)
        ask = " ".join(filter(None, [part.ask, str(fields.pop("ask", ""))]))
        if part.marks <= 0:
            working.notes.append("it carried no marks, and now has the usual weight of 1.")
        marks = {"marks": spelt(part.marks)} if part.marks > 0 and part.marks != 1 else {}
        parts.append({"type": fields["type"]} | ({"ask": ask} if ask else {}) | fields | marks)
    if not (
        question.text
        or question.parts[0].ask
        or isinstance(question.parts[0].answer, ImportedMatching)
    ):
        raise CannotImport("it has no text. Write the question.")
    examples = [
        {"given": example.given, "expect": {"answer": spelt(example.key)}, "note": example.note}
        for example in question.examples
    ]
    tags = [brief(printable(tag), 100) for tag in (*question.category, *question.tags)]
    heading = {"id": id, "title": title_of(question), "topic": topic, "bloom": question.bloom}
    sections: list[Mapping[str, object]] = [
        heading
        | {"difficulty": question.difficulty, "tags": list(dict.fromkeys(filter(None, tags)))},
        {"params": question.params},
        {"steps": _YamlBlock(working.steps)},
        {"methods": working.methods},
        {"mistakes": working.mistakes},
        {"text": question.text},
        {"parts": parts},
        {"solution": paragraphs(question.solution, *working.solution)},
        {"examples": examples},
    ]
    filled = [{name: value for name, value in section.items() if value} for section in sections]
    text = "\n".join(_dumped(section) for section in filled if section)
    pictures = {name: content for name, content in question.pictures.items() if name in text}
    return TemplateFile(text, pictures, tuple(dict.fromkeys(working.notes)))


def topic_of(name: str) -> str:
    """A category's or a file's name as topics are written, in any script."""
    words = re.findall(r"[^\s!-/:-@\[-`{-~]+", printable(name[:200]).casefold().replace("'", ""))
    return "-".join(words)[:80].strip("-")


def _wording(question: ImportedQuestion) -> Iterator[str]:
    yield from (question.title, question.text)
    for part in question.parts:
        yield part.ask
        if isinstance(part.answer, ImportedChoice):
            yield from (option.text for option in part.answer.options)
        elif isinstance(part.answer, ImportedMatching):
            yield from (left for left, _ in part.answer.pairs)


class _YamlBlock(dict[str, object]):
    """Fields that each have a line, however short they are."""


class _Representer(SafeRepresenter):
    """Blocks for paragraphs, one line for what is short, and numbers without quotes."""

    def ignore_aliases(self, data: Any) -> bool:
        return True

    def text(self, text: str) -> Any:
        if number := _NUMBER.fullmatch(text):
            return self.represent_scalar(
                f"tag:yaml.org,2002:{'float' if number[1] else 'int'}", text
            )
        style = "|" if "\n" in text else "'" if re.search(r"^\W|: | #|[:']$", text) else None
        return self.represent_scalar("tag:yaml.org,2002:str", text, style)

    def entries(self, entries: list[object] | tuple[object, ...]) -> Any:
        return self.represent_sequence("tag:yaml.org,2002:seq", entries, _is_short(entries))

    def fields(self, fields: Mapping[str, object]) -> Any:
        is_short = not {"type", "text"} & fields.keys() and _is_short(fields.values())
        is_short &= not isinstance(fields, _YamlBlock)
        return self.represent_mapping("tag:yaml.org,2002:map", list(fields.items()), is_short)


_Representer.add_representer(str, _Representer.text)
_Representer.add_representer(list, _Representer.entries)
_Representer.add_representer(tuple, _Representer.entries)
_Representer.add_representer(_YamlBlock, _Representer.fields)
_Representer.add_representer(dict, _Representer.fields)


def _is_short(values: Any) -> bool:
    is_plain = all(re.fullmatch(r"[\w .+*/()-]+", str(value)) for value in values)
    return is_plain and sum(len(str(value)) + 2 for value in values) <= _SHORT


def _dumped(fields: Mapping[str, object]) -> str:
    yaml = YAML(typ="safe", pure=True)
    yaml.Representer = _Representer
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.width = 100
    yaml.dump(_YamlBlock(fields), out := io.StringIO())
    return re.sub(r"(?<![ \\]) +\n", "\n", out.getvalue())
