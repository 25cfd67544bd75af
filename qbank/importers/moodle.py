"""Import Moodle XML."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from html import escape
from xml.etree.ElementTree import Element

from qbank.errors import Problem
from qbank.importers import xml_tree
from qbank.importers.lms_formulas import Term, rounded, translate
from qbank.importers.lms_variables import Variable, Wildcards, decimals_in, either_reading
from qbank.importers.models import (
    FULL,
    NONE,
    Answer,
    CannotImport,
    Entry,
    ImportedBand,
    ImportedCalculation,
    ImportedChoice,
    ImportedEssay,
    ImportedMatching,
    ImportedNumber,
    ImportedOption,
    ImportedPart,
    ImportedPhrases,
    ImportedQuestion,
    as_number,
    attempt,
    brief,
    number,
    paragraphs,
    partial_credit,
    spelt,
    true_or_false,
)
from qbank.importers.rich_text.html_tree import unescaped
from qbank.importers.rich_text.question_text import QuestionText, from_base64, gaps
from qbank.importers.source import ImportSource
from qbank.importers.xml_tree import inner_markup, text_at
from qbank.messages import Message
from qbank.templates.numbers import EXACT

_NO_CATEGORY = re.compile(r"\$\w+\$|top|Default for .*|", re.IGNORECASE)
_STOCK_FEEDBACK = re.compile(r"Your answer is (?:partially |in)?correct\.?|")
_NEARLY_FULL = Decimal("99.999")
_GAP_TYPES = (
    "NUMERICAL|NM|SHORTANSWER(?:_C)?|SAC?|MWC?|MULTI(?:CHOICE|RESPONSE)(?:_[VH]?S?)?|M[CR][VH]?S?"
)
_GAP = re.compile(rf"\{{([0-9]{{0,6}}):({_GAP_TYPES}):((?:\\\}}|[^}}]){{1,200000}}+)\}}")
_NEARLY_A_GAP = re.compile(
    r"\{[0-9.,]{0,8}:(?:[A-Z_]{2,20}[:}]|(?i:numerical|multi|short))[^}]{0,30}"
)
_CREDIT = re.compile(r"\s*(?:(=)|%(-?[0-9]{1,3}(?:[.,][0-9]{0,20})?)%)?")
# Neither after a backslash nor as part of a character such as &#126;.
_UNESCAPED = r"(?<!\\)(?<!&)(?<!&amp;)"
_IN_TEXT = re.compile(r"\{=((?:[^{}]|\{[^{}]+\})*+)\}|\{([^{}]{1,60})\}")
_RELATIVE, _NOMINAL, _GEOMETRIC = "123"


def recognises(source: ImportSource) -> bool:
    return source.text.lstrip().startswith("<") and bool(
        re.search(r"<quiz[\s>/]|<question\s+type", source.text)
    )


def read(source: ImportSource) -> Iterator[Entry]:
    category: tuple[str, ...] = ()
    for element in xml_tree.elements(xml_tree.xml_text(source.content), source.name, "question"):
        if isinstance(element, Problem):
            yield element
        elif element.get("type") == "category":
            category = category_path(text_at(element, "category"))
        else:
            place = source.place(xml_tree.line_of(element))
            if name := brief(text_at(element, "name")):
                place += f' ("{name}")'
            yield attempt(place, _question, element, source, category)


def category_path(text: str) -> tuple[str, ...]:
    """The names in ``$course$/top/Physics/Waves``, in which a doubled slash is part of a name."""
    names = [unescaped(name).replace("//", "/").strip() for name in re.split("(?<!/)/(?!/)", text)]
    return tuple(name for name in names if not _NO_CATEGORY.fullmatch(name))


def _question(
    place: str, element: Element, source: ImportSource, category: tuple[str, ...]
) -> ImportedQuestion:
    item, kind = MoodleItem(place, element, source, category), element.get("type", "").lower()
    if kind in ("cloze", "multianswer"):
        return item.question(*read_cloze(item.stem, item.prose, item.as_stem))
    if kind in ("calculated", "calculatedsimple", "calculatedmulti"):
        return read_calculated(lambda: MoodleItem(place, element, source, category))
    if kind in ("gapselect", "ddwtos"):
        return _missing_words(item)
    if kind == "description":
        raise CannotImport(
            Message(
                "not-a-question",
                "it is a description, which asks nothing. Copy it into the questions that need it.",
            )
        )
    if kind not in _ANSWERS:
        raise CannotImport(
            Message(
                "unsupported-question-type",
                f'Moodle\'s type "{brief(kind)}" has no counterpart. Write it as a template.',
                type=kind,
            )
        )
    return item.question(item.as_stem(item.stem), (ImportedPart(_ANSWERS[kind](item), item.marks),))


# Fields that every question type has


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
            self.prose.note(
                Message(
                    "unit-list-dropped", "its list of units gave way to qbank's own conversions."
                )
            )
        if units and text_at(self.element, "unitgradingtype", "0") != "0":
            self.prose.note(
                Message(
                    "unit-penalty-dropped",
                    'a missing unit lost marks. For that, give the blueprint "unit_penalty".',
                )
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
                Message(
                    "retry-penalty-dropped",
                    "the penalty for each further try was left out, as a paper has one try.",
                )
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


# Simple question types


def _true_or_false(item: MoodleItem) -> Answer:
    """Moodle reads the words, and failing those takes the first answer for "true"."""
    answers = item.element.findall("answer")
    words = [item.prose.words(text_at(answer, "text")).lower() for answer in answers]
    if len(answers) == 2 and not {"true", "false"} & {*words}:
        return replace(item.choice(), multiple=False, shuffle=False)
    options = dict(zip(words, item.options(), strict=True))
    right = [word for word, option in options.items() if option.credit >= FULL]
    if right not in (["true"], ["false"]):
        raise CannotImport(
            Message(
                "question-without-key",
                "just one of true and false must earn full marks. Mark the right one.",
            )
        )
    says = (options[word].says if word in options else "" for word in ("true", "false"))
    return true_or_false(right == ["true"], *says)


def _ticks(item: MoodleItem) -> Answer:
    """The plug-ins for all or nothing, in which every right option has full credit."""
    return replace(item.choice(), multiple=True)


def _short_answer(item: MoodleItem) -> Answer:
    return ImportedPhrases(item.options(), item.flag("usecase", False), wildcards=True)


def _numerical(item: MoodleItem) -> Answer:
    bands: list[ImportedBand] = []
    for option, answer in zip(item.options(), item.element.findall("answer"), strict=True):
        if option.text in ("*", ""):
            return ImportedNumber(tuple(bands), item.unit(), option)
        tolerance = text_at(answer, "tolerance", "0")
        if tolerance.endswith("%"):
            item.prose.note(
                Message(
                    "tolerance-read-as-absolute",
                    f'Moodle reads the tolerance "{brief(tolerance)}" as an amount, and so does '
                    "this.",
                    tolerance=tolerance,
                )
            )
        reach = number(tolerance.removesuffix("%"), "the tolerance")
        bands.append(
            ImportedBand.around(number(option.text, "the key"), reach, option.credit, option.says)
        )
    return ImportedNumber(tuple(bands), item.unit())


def _matching(item: MoodleItem) -> Answer:
    rows = item.element.findall("subquestion")
    return ImportedMatching(
        tuple((item.text(row), item.text(row.find("answer"), "html")) for row in rows)
    )


def _ordering(item: MoodleItem) -> Answer:
    """The answers are listed in their right order, so each is matched with its place."""
    item.prose.note(
        Message(
            "ordering-became-matching",
            "it asked for an order, and now asks to match each entry with its place.",
        )
    )
    entries = map(item.text, item.element.findall("answer"))
    return ImportedMatching(tuple((text, f"Place {n}") for n, text in enumerate(entries, 1)))


def _missing_words(item: MoodleItem) -> ImportedQuestion:
    choices = [*item.element.findall("selectoption"), *item.element.findall("dragbox")]
    words = [(item.prose.html(text_at(c, "text")), text_at(c, "group", "1")) for c in choices]
    keys = [int(key) - 1 for key in re.findall(r"\[\[([0-9]{1,4})\]\]", item.stem)]
    if not keys or not all(0 <= key < len(words) for key in keys):
        raise CannotImport(
            Message(
                "invalid-gap",
                "each gap must name one of the choices, as [[1]] does. Correct the gaps.",
            )
        )
    blanks, parts = list(gaps(item.prose, len(keys))), []
    share = item.marks / len(keys)
    for key, (_, ask) in zip(keys, blanks, strict=True):
        group = [text for text, own in words if own == words[key][1]]
        options = tuple(ImportedOption(text, FULL * (text == words[key][0])) for text in group)
        choice = ImportedChoice(options, shuffle=item.flag("shuffleanswers", True))
        parts.append(ImportedPart(choice, round(share, 4) or Decimal(1), ask))
    stand_ins = (stand_in for stand_in, _ in blanks)
    text = item.as_stem(re.sub(r"\[\[[0-9]{1,4}\]\]", lambda _: next(stand_ins), item.stem))
    return item.question(text, tuple(parts))


_ANSWERS: dict[str, Callable[[MoodleItem], Answer]] = {
    "multichoice": MoodleItem.choice,
    "multichoiceset": _ticks,
    "oumultiresponse": _ticks,
    "truefalse": _true_or_false,
    "shortanswer": _short_answer,
    "numerical": _numerical,
    "matching": _matching,
    "match": _matching,
    "ddmatch": _matching,
    "ordering": _ordering,
    "essay": lambda _: ImportedEssay(),
}


# Cloze questions


def read_cloze(
    source: str, prose: QuestionText, convert: Callable[[str], str]
) -> tuple[str, tuple[ImportedPart, ...]]:
    """The text with numbered blanks, and a part for each."""
    found = list(_GAP.finditer(source))
    if broken := _NEARLY_A_GAP.search(_GAP.sub("", source)):
        raise CannotImport(
            Message(
                "invalid-gap",
                f'the gap "{brief(broken[0])}" cannot be read. Write it as {{1:MC:=yes~no}}.',
                gap=broken[0],
            )
        )
    if not found:
        raise CannotImport(
            Message(
                "not-a-question",
                "it has no gap to fill in. Add one, such as {1:NUMERICAL:=9.8:0.1}.",
            )
        )
    blanks = list(gaps(prose, len(found)))
    parts = tuple(
        ImportedPart(_cloze_answer(gap[2], gap[3], prose), Decimal(gap[1] or 1), ask)
        for gap, (_, ask) in zip(found, blanks, strict=True)
    )
    stand_ins = (stand_in for stand_in, _ in blanks)
    return convert(_GAP.sub(lambda _: next(stand_ins), source)), parts


def _cloze_answer(kind: str, body: str, prose: QuestionText) -> Answer:
    options = list(_cloze_options(body, prose))
    if kind in ("NUMERICAL", "NM"):
        bands: list[ImportedBand] = []
        for option in options:
            key, _, reach = option.text.replace(",", ".").partition(":")
            if key.strip() == "*":
                return ImportedNumber(tuple(bands), otherwise=option)
            tolerance = number(reach or "0", "the tolerance")
            bands.append(
                ImportedBand.around(number(key, "the key"), tolerance, option.credit, option.says)
            )
        return ImportedNumber(tuple(bands))
    if kind.startswith(("S", "MW")):
        phrases = (ImportedOption(_cloze_phrase(o.text, prose), o.credit, o.says) for o in options)
        return ImportedPhrases(tuple(phrases), kind.endswith("C"), wildcards=True)
    shown = tuple(ImportedOption(prose.html(o.text), o.credit, o.says) for o in options)
    is_multiple = kind.startswith(("MR", "MULTIRESPONSE"))
    if is_multiple and (right := sum(o.credit >= FULL for o in shown)) > 1:
        shown = tuple(ImportedOption(o.text, o.credit / right, o.says) for o in shown)
    return ImportedChoice(shown, is_multiple, shuffle=kind.endswith("S"))


def _cloze_options(body: str, prose: QuestionText) -> Iterator[ImportedOption]:
    """Their texts are HTML, once the entities that hide a gap's own signs are decoded."""
    for piece in filter(str.strip, re.split(_UNESCAPED + "~", body)):
        mark = _CREDIT.match(piece)
        assert mark is not None
        credit = FULL if mark[1] else Decimal(mark[2].replace(",", ".")) if mark[2] else NONE
        texts = re.split(_UNESCAPED + "#", piece[mark.end() :], maxsplit=1)
        text, *says = (re.sub(r"\\([}#~])", r"\1", unescaped(text)) for text in texts)
        yield ImportedOption(text.strip(), credit, prose.html("".join(says)))


def _cloze_phrase(html: str, prose: QuestionText) -> str:
    return prose.words(html) if "</" in html else html


# Calculated questions


def read_calculated(fresh_item: Callable[[], MoodleItem]) -> ImportedQuestion:
    return either_reading(lambda listed: _CalculatedQuestion(fresh_item(), listed).question())


class _CalculatedQuestion:
    def __init__(self, item: MoodleItem, listed: bool) -> None:
        self._item = item
        self._wildcards = Wildcards(list(_variables(item.element)), item.prose, listed=listed)

    def question(self) -> ImportedQuestion:
        item = self._item
        item.substitute = lambda text: self._filled(text, is_given=True)
        text = item.as_stem(item.stem)
        item.substitute = self._filled
        if text_at(item.element, "synchronize", "0") != "0":
            item.prose.note(
                Message(
                    "values-not-shared",
                    "it shared its values with other questions, and now draws its own.",
                )
            )
        if item.element.get("type") != "calculatedmulti":
            return self._wildcards.fill(self._numerical(text))
        choice = item.choice(self._option)
        right = [option.text for option in choice.options if option.credit > 0]
        if (
            not self._wildcards.listed
            and self._wildcards.sets
            and not all("<<value_" in t for t in right)
        ):
            raise CannotImport(
                Message(
                    "unusable-variables",
                    "its key is not worked out, so it may hold only for the values listed.",
                )
            )
        return self._wildcards.fill(item.question(text, (ImportedPart(choice, item.marks),)))

    def _term(self, formula: str) -> Term:
        return translate(unescaped(formula), self._wildcards.terms, php=True)

    def _filled(self, text: str, answer: Element | None = None, *, is_given: bool = False) -> str:
        """A text with its wildcards held. In an ``answer``, values are rounded as that says."""

        def held(found: re.Match[str]) -> str:
            if found[2]:
                known = self._wildcards.terms.get(found[2])
                return self._wildcards.shown(known, is_given=is_given) if known else found[0]
            term, figures = self._term(re.sub(r"</?(?:span|br)\b[^<>]*>", "", found[1])), EXACT
            if answer is not None:
                length = decimals_in(text_at(answer, "correctanswerlength", "2"))
                if text_at(answer, "correctanswerformat", "2") == "1":
                    term = rounded(term, length)
                else:
                    figures = max(1, length)
            return self._wildcards.shown(term, figures, is_given=is_given)

        return _IN_TEXT.sub(held, text)

    def _option(self, answer: Element) -> str:
        self._item.substitute = lambda text: self._filled(text, answer)
        text = self._item.text(answer)
        self._item.substitute = self._filled
        return text

    def _numerical(self, text: str) -> ImportedQuestion:
        item, wildcards = self._item, self._wildcards
        answers = list(zip(item.options(), item.element.findall("answer"), strict=True))
        right = [(option, answer) for option, answer in answers if option.credit >= FULL]
        if not right or any(option.text == "*" for option, _ in right):
            raise CannotImport(
                Message(
                    "question-without-key",
                    "no formula alone earns full marks, so it has no key. Give it one.",
                )
            )
        key = self._term(right[0][0].text)
        wildcards.check_spread(key)
        options, remarks = [], []
        for option, _ in answers:
            formula = "" if option.text == "*" else self._term(option.text).text
            if option.credit >= FULL or formula not in ("", key.text):
                options.append(ImportedOption(formula, option.credit, option.says))
                continue
            what = "a number that is nearly right" if formula else "any other answer"
            if option.credit > 0:
                item.prose.note(partial_credit(what, option.credit))
            remarks.append(option.says and f"For {what}: {option.says}")
        computed = ImportedCalculation(
            tuple(options), self._tolerance([answer for _, answer in right]), item.unit()
        )
        question = item.question(text, (ImportedPart(computed, item.marks),))
        keys = [key.at(values) for values in wildcards.sets]
        if keys and not any(map(math.isfinite, keys)):
            raise CannotImport(
                Message(
                    "unusable-variables",
                    "its formula has no value for any of its dataset items. Correct it.",
                )
            )
        examples = wildcards.examples(keys, "Moodle's formula on dataset item")
        return replace(
            question, examples=examples, solution=paragraphs(question.solution, *remarks)
        )

    def _tolerance(self, answers: list[Element]) -> str:
        kinds = {text_at(answer, "tolerancetype", _RELATIVE) for answer in answers}
        amounts = {abs(number(text_at(a, "tolerance", "0"), "the tolerance")) for a in answers}
        if len(kinds) > 1 or not kinds <= {_RELATIVE, _NOMINAL, _GEOMETRIC}:
            raise CannotImport(
                Message(
                    "conflicting-tolerances",
                    "its right answers need one type of tolerance: relative, nominal or geometric.",
                )
            )
        if len(amounts) > 1:
            self._item.prose.note(
                Message(
                    "tolerance-widened",
                    "a part has one tolerance, so every right answer has the widest.",
                )
            )
        if _GEOMETRIC in kinds:
            self._item.prose.note(
                Message(
                    "tolerance-widened",
                    "its geometric tolerance is now relative: a little wider towards zero.",
                )
            )
        return spelt(max(amounts)) if _NOMINAL in kinds else f"{spelt(100 * max(amounts))}%"


def _variables(element: Element) -> Iterator[Variable]:
    used = "".join(
        text for child in element if child.tag != "dataset_definitions" for text in child.itertext()
    )
    for definition in element.iter("dataset_definition"):
        name = text_at(definition, "name")
        items = sorted(
            definition.iter("dataset_item"),
            key=lambda item: as_number(text_at(item, "number")) or 0,
        )
        values = tuple(number(text_at(item, "value"), f"{name}'s value") for item in items)
        low, high = (as_number(text_at(definition, end)) for end in ("minimum", "maximum"))
        if values and text_at(definition, "distribution") == "loguniform":
            low = high = None
        if f"{{{name}}}" in used:
            yield Variable(name, values, low, high, decimals_in(text_at(definition, "decimals")))
