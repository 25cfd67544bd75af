"""The fields that every type of question in Moodle XML has."""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from html import escape
from xml.etree.ElementTree import Element

from qbank.importers.models import (
    FULL,
    ImportedChoice,
    ImportedOption,
    ImportedPart,
    ImportedQuestion,
    as_number,
    number,
    paragraphs,
)
from qbank.importers.rich_text.html_tree import unescaped
from qbank.importers.rich_text.question_text import QuestionText, from_base64
from qbank.importers.source import ImportSource
from qbank.importers.xml_tree import inner_markup, text_at

_NO_CATEGORY = re.compile(r"\$\w+\$|top|Default for .*|", re.IGNORECASE)
_STOCK_FEEDBACK = re.compile(r"Your answer is (?:partially |in)?correct\.?|")
_NEARLY_FULL = Decimal("99.999")


def category_path(text: str) -> tuple[str, ...]:
    """The names in ``$course$/top/Physics/Waves``, in which a doubled slash is part of a name."""
    names = [unescaped(name).replace("//", "/").strip() for name in re.split("(?<!/)/(?!/)", text)]
    return tuple(name for name in names if not _NO_CATEGORY.fullmatch(name))


class MoodleItem:
    def __init__(
        self, place: str, element: Element, source: ImportSource, category: tuple[str, ...]
    ) -> None:
        self.element = element
        self.prose = QuestionText(self._file)
        self.substitute: Callable[[str], str] = lambda text: text
        """Applied to each text before it is read, for the wildcards of a calculated question."""
        self._place, self._source, self._category = place, source, category
        self._field = self._stem = element.find("questiontext")
        self._format = "html" if self._stem is None else self._stem.get("format", "auto")
        self.stem = _source_of(self._stem)
        self.marks = number(text_at(element, "defaultgrade", "1"), "the mark")

    def _file(self, name: str) -> bytes | None:
        """Each field has its own files, though some programs put them all in one."""
        own = [] if self._field is None else self._field.findall("file")
        for file in (*own, *self.element.iter("file")):
            if name in (
                file.get("name"),
                (file.get("path", "") + file.get("name", "")).lstrip("/"),
            ):
                return from_base64(file.text or "")
        if name == text_at(self.element, "image") and (
            old := text_at(self.element, "image_base64")
        ):
            return from_base64(old)
        return self._source.picture(name)

    def as_stem(self, source: str) -> str:
        self._field = self._stem
        text = self.prose.written(self.substitute(source), self._format)
        if picture := text_at(self.element, "image"):
            return paragraphs(text, self.prose.html(f'<img src="{escape(picture)}">'))
        return text

    def text(self, field: Element | None, format: str = "") -> str:
        if field is None:
            return ""
        self._field = field
        source = self.substitute(_source_of(field))
        return self.prose.written(source, field.get("format", format or self._format))

    def flag(self, name: str, default: bool) -> bool:
        values = [(found.text or "").strip().lower() for found in self.element.findall(name)]
        return values[-1] not in ("false", "0", "") if values else default

    def options(self) -> tuple[ImportedOption, ...]:
        """The answers, with their texts as they stand in the file."""
        options = []
        for answer in self.element.findall("answer"):
            credit = number(answer.get("fraction") or "0", "the fraction")
            says = self.text(answer.find("feedback"))
            options.append(
                ImportedOption(
                    _source_of(answer).strip(), FULL if credit >= _NEARLY_FULL else credit, says
                )
            )
        return tuple(options)

    def choice(self, shown: Callable[[Element], str] | None = None) -> ImportedChoice:
        texts = map(shown or self.text, self.element.findall("answer"))
        options = tuple(
            replace(o, text=text) for o, text in zip(self.options(), texts, strict=True)
        )
        return ImportedChoice(
            options, not self.flag("single", True), self.flag("shuffleanswers", True)
        )

    def unit(self) -> str:
        """The unit that the key is in."""
        units = self.element.findall("units/unit")
        bases = [unit for unit in units if as_number(text_at(unit, "multiplier", "1")) == 1]
        if len(units) > 1:
            self.prose.note("its list of units gave way to qbank's own conversions.")
        if units and text_at(self.element, "unitgradingtype", "0") != "0":
            self.prose.note(
                'a missing unit lost marks. For that, give the blueprint "unit_penalty".'
            )
        return text_at(bases[0], "unit_name") if bases else ""

    def question(self, text: str, parts: tuple[ImportedPart, ...]) -> ImportedQuestion:
        element = self.element
        solution = [self.text(element.find(name)) for name in ("generalfeedback", "graderinfo")]
        for name, lead in (
            ("correctfeedback", "For a right answer"),
            ("partiallycorrectfeedback", "For a partly right answer"),
            ("incorrectfeedback", "For a wrong answer"),
            ("hint", "Hint"),
        ):
            texts = map(self.text, element.findall(name))
            solution += [f"{lead}: {t}" for t in texts if not _STOCK_FEEDBACK.fullmatch(t)]
        if as_number(text_at(element, "penalty")) and element.get("type") != "truefalse":
            self.prose.note(
                "the penalty for each further try was left out, as a paper has one try."
            )
        tags = tuple(text_at(tag, ".") for tag in element.findall("tags/tag"))
        title, category = unescaped(text_at(element, "name")), self._category
        question = ImportedQuestion(
            self._place, text, parts, title, paragraphs(*solution), category, tags
        )
        return self.prose.finish(question)


def _source_of(field: Element | None) -> str:
    if field is None:
        return ""
    text = field.find("text")
    return (field.text or "") if text is None else inner_markup(text)
