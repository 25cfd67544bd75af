"""One item of Canvas's QTI 1.2."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from html import escape
from xml.etree.ElementTree import Element

from qbank.importers.canvas_formula import read_formula
from qbank.importers.canvas_scoring import ScoringRule, bands, rules_of
from qbank.importers.models import (
    FULL,
    NONE,
    Answer,
    CannotImport,
    ImportedChoice,
    ImportedEssay,
    ImportedMatching,
    ImportedNumber,
    ImportedOption,
    ImportedPart,
    ImportedPhrases,
    ImportedQuestion,
    brief,
    number,
    paragraphs,
)
from qbank.importers.rich_text.question_text import QuestionText, gaps
from qbank.importers.source import ImportSource
from qbank.importers.variables import either_reading
from qbank.importers.xml_tree import inner_markup, markup, text_at

_RESPONSES = ("response_lid", "response_str", "response_num", "response_grp", "response_xy")
_GENERAL = {"correct_fb": "For a right answer: ", "general_incorrect_fb": "For a wrong answer: "}
_BLANKS = ("fill_in_multiple_blanks", "multiple_dropdowns")
_KNOWN = (
    *_BLANKS, "", "multiple_choice", "true_false", "multiple_answers", "short_answer", "numerical",
    "matching", "essay", "file_upload",
)  # fmt: skip


@dataclass(frozen=True)
class Setting:
    """What an item has from the quiz and the group that it is in."""

    source: ImportSource
    category: tuple[str, ...] = ()
    shuffle: bool = False
    group: str = ""
    marks: Decimal | None = None


def metadata(element: Element) -> dict[str, str]:
    fields = [*element.findall("qtimetadata/*"), *element.findall("itemmetadata/qtimetadata/*")]
    return {text_at(field, "fieldlabel"): text_at(field, "fieldentry") for field in fields}


def read_item(place: str, element: Element, setting: Setting) -> ImportedQuestion:
    if (formula := element.find(".//calculated")) is not None:
        return either_reading(
            lambda listed: _CanvasItem(place, element, setting).calculated(formula, listed)
        )
    return _CanvasItem(place, element, setting).question()


def _as_html(holder: Element) -> str:
    """The material in an element, leaving out that of any response in it."""
    pieces = []
    for child in holder:
        if child.tag in ("mattext", "matemtext", "mat_formattedtext"):
            is_html = "html" in child.get("texttype", child.get("type", "")).lower() or len(child)
            plain = escape(child.text or "", quote=False).strip("\n").replace("\n", "<br>")
            pieces.append(inner_markup(child) if is_html else plain)
        elif child.tag == "matimage":
            address = child.get("uri") or f"data:;base64,{child.text or ''}"
            pieces.append(f'<img src="{escape(address)}">')
        elif child.tag in ("math", "matbreak"):
            pieces.append(markup(child) if child.tag == "math" else "<br>")
        elif child.tag in ("mataudio", "matvideo"):
            pieces.append(f"<{child.tag[3:]}/>")
        elif child.tag not in (*_RESPONSES, "response_label", "altmaterial"):
            pieces.append(_as_html(child))
    return " ".join(pieces)


class _CanvasItem:
    def __init__(self, place: str, element: Element, setting: Setting) -> None:
        self._place, self._element, self._setting = place, element, setting
        self._prose = QuestionText(setting.source.picture)
        self._substitute: Callable[[str], str] = lambda html: html
        fields = metadata(element)
        self._kind = fields.get("question_type", "").removesuffix("_question")
        self._is_by_hand = fields.get("qmd_computerscored") == "No"
        points = fields.get("points_possible") or fields.get("cc_weighting") or "1"
        self._marks = setting.marks or number(points, "the mark")
        self._stem = "".join(map(_as_html, element.findall("presentation")))
        self._responses = [found for found in element.iter() if found.tag in _RESPONSES]
        self._rules = rules_of(element)
        self._feedback = {found.get("ident", ""): found for found in element.iter("itemfeedback")}
        self._used: set[str] = set()

    def question(self) -> ImportedQuestion:
        if self._kind == "text_only" or not (self._responses or self._kind):
            raise CannotImport(
                "it is only text, and asks nothing. Copy it into the questions that need it."
            )
        if self._kind not in _KNOWN:
            raise CannotImport(
                f'Canvas\'s type "{brief(self._kind)}" has no counterpart. Write it as a template.'
            )
        if self._kind in _BLANKS:
            return self._blanks()
        if len(self._responses) == 1:
            self._stem += _as_html(self._responses[0])
        return self._finished(
            self._prose.html(self._stem), (ImportedPart(self._answer(), self._marks),)
        )

    def calculated(self, element: Element, listed: bool) -> ImportedQuestion:
        formula = read_formula(element, self._prose, listed)
        text = self._prose.html(formula.filled(self._stem, is_given=True))
        self._substitute = formula.filled
        return formula.complete(self._finished(text, (ImportedPart(formula.answer, self._marks),)))

    def _finished(self, text: str, parts: tuple[ImportedPart, ...]) -> ImportedQuestion:
        setting, title = self._setting, self._element.get("title", "")
        left = [name for name in self._feedback if name not in self._used]
        remarks = [(_GENERAL.get(name, ""), self._text(self._feedback[name])) for name in left]
        solution = paragraphs(*(lead + remark for lead, remark in remarks if remark))
        if setting.group:
            self._prose.note(
                'it was drawn from a group, now its tag. A blueprint\'s "pick" draws likewise.'
            )
        question = ImportedQuestion(
            self._place, text, parts, title, solution, setting.category, (setting.group,)
        )
        return self._prose.finish(question)

    def _text(self, holder: Element) -> str:
        return self._prose.html(self._substitute(_as_html(holder)))

    def _says(self, rules: list[ScoringRule]) -> str:
        names = [
            n
            for rule in rules
            for n in rule.feedback
            if n in self._feedback and n not in (*_GENERAL, "general_fb")
        ]
        self._used.update(names)
        return paragraphs(*(self._text(self._feedback[name]) for name in names))

    def _answer(self) -> Answer:
        responses = self._responses
        if self._kind in ("essay", "file_upload") or self._is_by_hand:
            return ImportedEssay()
        if self._kind == "matching" or (len(responses) > 1 and all(map(_as_html, responses))):
            return ImportedMatching(tuple(self._pairs()))
        if len(responses) != 1 or responses[0].tag not in _RESPONSES[:3]:
            raise CannotImport(
                "its responses are not of a kind that Canvas writes. Write it as a template."
            )
        if responses[0].tag == "response_lid":
            return self._choice(responses[0], None)
        is_number = any(
            box.get("fibtype", "String") != "String" for box in responses[0].iter("render_fib")
        )
        if self._kind == "numerical" or (
            not self._kind and (is_number or responses[0].tag == "response_num")
        ):
            return self._number()
        if not self._kind and not any(rule.values() for rule in self._rules):
            return ImportedEssay()
        return self._phrases()

    def _options(self, response: Element, ident: str | None) -> list[ImportedOption]:
        labels = list(response.iter("response_label"))
        names = [label.get("ident", "").strip() for label in labels]
        named: dict[str, list[ScoringRule]] = {}
        for rule in self._rules:
            for value in rule.values(ident):
                named.setdefault(value, []).append(rule)
                if rule.credit > 0 and names.count(value) != 1:
                    raise CannotImport(
                        f'its key, "{brief(value)}", is not just one of its options. Correct it.'
                    )
        options = []
        for label, name in zip(labels, names, strict=True):
            rules = named.get(name, [])
            credit = max((rule.credit for rule in rules if rule.credit), default=NONE)
            says = self._says([rule for rule in rules if len(rule.values()) == 1])
            options.append(
                ImportedOption(
                    self._text(label) or self._prose.plain(label.text or ""), credit, says
                )
            )
        return options

    def _choice(self, response: Element, ident: str | None) -> ImportedChoice:
        options = self._options(response, ident)
        if ident:  # A blank's score is its share of the whole.
            top = max([option.credit for option in options], default=NONE)
            options = [replace(o, credit=FULL * o.credit / top) if top > 0 else o for o in options]
        multiple = self._kind == "multiple_answers" or response.get("rcardinality") == "Multiple"
        if multiple and (right := sum(option.credit > 0 for option in options)) > 1:
            options = [replace(option, credit=option.credit / right) for option in options]
        own = [shown.get("shuffle", "").lower() for shown in response.iter("render_choice")]
        shuffle = ("yes" in own or self._setting.shuffle) and self._kind != "true_false"
        return ImportedChoice(tuple(options), multiple, shuffle)

    def _pairs(self) -> Iterator[tuple[str, str]]:
        spare: dict[str, None] = {}
        for response in self._responses:
            options, left = self._options(response, response.get("ident")), self._text(response)
            right = {option.text for option in options if option.credit > 0}
            if left and not right:
                raise CannotImport(
                    f'"{brief(left)}" has no right match, so it has no key. Give it one.'
                )
            yield from ((left, text) for text in sorted(right))
            spare |= dict.fromkeys(option.text for option in options)
        self._used.clear()  # A pair has no place for feedback, so that joins the solution.
        yield from (("", text) for text in spare)

    def _number(self) -> ImportedNumber:
        found = []
        for rule in sorted(self._rules, key=lambda rule: -rule.credit):
            try:
                own = bands(rule.condition)
            except CannotImport:
                if rule.credit > 0:
                    raise
                continue
            says = self._says([rule]) if own else ""
            found += [replace(band, credit=rule.credit, says=says) for band in own]
        return ImportedNumber(tuple(found))

    def _phrases(self) -> ImportedPhrases:
        credits: dict[str, Decimal] = {}
        remarks: dict[str, list[ScoringRule]] = {}
        for rule in self._rules:
            for value in rule.values():
                credits[value] = max(rule.credit, credits.get(value, NONE))
                remarks.setdefault(value, []).extend([rule] * (len(rule.values()) == 1))
        options = tuple(
            ImportedOption(text, credits[text], self._says(remarks[text])) for text in credits
        )
        return ImportedPhrases(
            options, any(test.get("case") == "Yes" for test in self._element.iter("varequal"))
        )

    def _blanks(self) -> ImportedQuestion:
        def name(response: Element) -> str:
            own = text_at(response, "material") or response.get("ident", "").removeprefix(
                "response_"
            )
            return f"[{own}]"

        if not self._responses or not all(
            name(response) in self._stem for response in self._responses
        ):
            raise CannotImport("a blank is not named in its text, as [name]. Put it in.")
        responses = sorted(self._responses, key=lambda response: self._stem.index(name(response)))
        stem, parts = self._stem, []
        for response, (stand_in, ask) in zip(
            responses, gaps(self._prose, len(responses)), strict=True
        ):
            stem = stem.replace(name(response), stand_in)
            answer = self._blank(response)
            parts.append(ImportedPart(answer, round(self._marks / len(responses), 4), ask))
        return self._finished(self._prose.html(stem), tuple(parts))

    def _blank(self, response: Element) -> Answer:
        """Every phrase listed for a blank that is typed in is right, though only one is scored."""
        labels = list(response.iter("response_label"))
        is_listed = any(label.get("answer_type") in ("dropdown", "wordbank") for label in labels)
        if self._kind == "multiple_dropdowns" or is_listed:
            return self._choice(response, response.get("ident"))
        if any(
            label.get("scoring_algorithm") in ("TextRegex", "TextCloseEnough", "TextContainsAnswer")
            for label in labels
        ):
            self._prose.note("answers that were close to a phrase, or held it, now go to review.")
        options = self._options(response, response.get("ident"))
        phrases = (self._prose.words(_as_html(label)) for label in labels)
        return ImportedPhrases(
            tuple(
                ImportedOption(text, FULL, o.says) for text, o in zip(phrases, options, strict=True)
            )
        )
