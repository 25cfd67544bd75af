"""Import Canvas's QTI 1.2: a package, zipped or not, or one of its XML files."""

import math
import posixpath
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from html import escape
from xml.etree.ElementTree import Element

from qbank.errors import Problem, QbankError
from qbank.importers import xml_tree
from qbank.importers.lms_formulas import Term, rounded, translate
from qbank.importers.lms_variables import (
    LISTED_KEY,
    Variable,
    Wildcards,
    decimals_in,
    either_reading,
)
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
    spelt,
)
from qbank.importers.rich_text.question_text import QuestionText, gaps
from qbank.importers.source import ImportSource
from qbank.importers.xml_tree import inner_markup, markup, text_at
from qbank.messages import Message

MAX_FORMULAS = 30

_ROOT = re.compile(r"<(?:\w+:)?questestinterop[\s>]")
_LATER_QTI = re.compile(r"<(?:\w+:)?(?:assessmentItem|qti-assessment-item)[\s>]")
_WHOLE_COPIES = "non_cc_assessments/"
_RESPONSES = ("response_lid", "response_str", "response_num", "response_grp", "response_xy")
_GENERAL = {"correct_fb": "For a right answer: ", "general_incorrect_fb": "For a wrong answer: "}
_BLANKS = ("fill_in_multiple_blanks", "multiple_dropdowns")
_KNOWN = (
    *_BLANKS, "", "multiple_choice", "true_false", "multiple_answers", "short_answer", "numerical",
    "matching", "essay", "file_upload",
)  # fmt: skip


# Packages, quizzes and question banks


def recognises(source: ImportSource) -> bool:
    if source.members:
        names = map(posixpath.basename, source.members)
        return any(name == "imsmanifest.xml" or name.endswith(".qti") for name in names) or any(
            _files(source)
        )
    return source.text.lstrip().startswith("<") and bool(
        _ROOT.search(source.text) or _LATER_QTI.search(source.text)
    )


def read(source: ImportSource) -> Iterator[Entry]:
    """A course lists a quiz twice, and a bank's questions again in each quiz. Each is read once."""
    roots: list[tuple[str, Element]] = []
    for name, text in _files(source):
        origin = f"{source.name}, {name}" if name else source.name
        try:
            roots.append((origin, xml_tree.parse(text, origin)))
        except xml_tree.Malformed as error:
            for found in xml_tree.salvage(text, origin, "item", error):
                if isinstance(found, Problem):
                    yield found
                else:
                    roots.append((origin, found))
        except QbankError as error:
            yield from error.problems
    package = _Package(source, [root for _, root in roots])
    for origin, root in roots:
        yield from package.walk(root, origin, Setting(source))


def _files(source: ImportSource) -> Iterator[tuple[str, str]]:
    """The files of questions, Canvas's own complete copies first."""
    names = [name for name in source.members if name.lower().endswith((".xml", ".qti"))]
    is_later = False
    for name in (
        sorted(names, key=lambda name: _WHOLE_COPIES not in name) if source.members else [""]
    ):
        text = xml_tree.xml_text(source.member(name) if name else source.content)
        is_later |= bool(_LATER_QTI.search(text))
        if _ROOT.search(text) or not (name or is_later):
            is_later = False
            yield name, text
    if is_later:
        raise source.refusal(
            Message(
                "unsupported-import-file",
                "this is QTI 2 or 3. Export it as QTI 1.2, Moodle XML or GIFT.",
            )
        )


@dataclass(frozen=True)
class Setting:
    """What an item has from the quiz and the group that it is in."""

    source: ImportSource
    category: tuple[str, ...] = ()
    shuffle: bool = False
    group: str = ""
    marks: Decimal | None = None


class _Package:
    def __init__(self, source: ImportSource, roots: list[Element]) -> None:
        banks = [bank for root in roots for bank in root.iter("objectbank")]
        self._banks = {bank.get("ident") for bank in banks}
        self._banked = {item.get("ident"): item for bank in banks for item in bank.iter("item")}
        self._quizzes: set[str] = set()
        self._shuffled = set()
        for name in source.members:
            if name.endswith("assessment_meta.xml"):
                settings = xml_tree.xml_text(source.member(name))
                if re.search(r"<shuffle_answers>\s*true", settings):
                    self._shuffled |= {
                        *re.findall('identifier="([^"]*)"', settings),
                        *name.split("/"),
                    }

    def walk(self, element: Element, origin: str, setting: Setting) -> Iterator[Entry]:
        place, ident = f"{origin}, line {xml_tree.line_of(element)}", element.get("ident", "")
        if element.tag == "item":
            if not self._is_copy(element):
                title = brief(element.get("title", ""))
                yield attempt(place + f' ("{title}")' * bool(title), read_item, element, setting)
            return
        if element.tag in ("assessment", "objectbank"):
            is_plainer_copy = _WHOLE_COPIES not in origin and ident in self._quizzes
            if is_plainer_copy:
                return
            if _WHOLE_COPIES in origin and element.find(".//section/*") is not None:
                self._quizzes.add(ident)
            title = element.get("title") or metadata(element).get("bank_title", "")
            setting = replace(setting, category=(title,), shuffle=ident in self._shuffled)
        elif (selection := element.find("selection_ordering/selection")) is not None:
            bank = text_at(selection, ".//sourcebank_ref")
            if bank and bank not in self._banks and element.find(".//item") is None:
                yield Problem(
                    Message(
                        "canvas-bank-missing",
                        "this group draws on a bank that is not in the file. "
                        "Export the whole course.",
                        bank=bank,
                    ),
                    place,
                )
            marks = as_number(text_at(selection, ".//points_per_item"))
            setting = replace(setting, group=element.get("title", ""), marks=marks)
        for child in element:
            yield from self.walk(child, origin, setting)

    def _is_copy(self, item: Element) -> bool:
        """Whether a quiz's item says just what the bank's item that it came from does."""
        original = self._banked.get(metadata(item).get("assessment_question_identifierref", ""))
        return original is not None and original is not item and _gist(original) == _gist(item)


def _gist(item: Element) -> list[str]:
    return [
        text.strip() for child in item if child.tag != "itemmetadata" for text in child.itertext()
    ]


def metadata(element: Element) -> dict[str, str]:
    fields = [*element.findall("qtimetadata/*"), *element.findall("itemmetadata/qtimetadata/*")]
    return {text_at(field, "fieldlabel"): text_at(field, "fieldentry") for field in fields}


# Scoring rules


@dataclass(frozen=True)
class ScoringRule:
    condition: Element
    credit: Decimal
    """As a percentage of the highest score that any of the item's rules gives."""
    feedback: tuple[str, ...]

    def values(self, response: str | None = None) -> list[str]:
        """What a response must equal, leaving out what it must not."""
        tests = [
            test for test in _positive(self.condition) if response in (None, test.get("respident"))
        ]
        return [(test.text or "").strip() for test in tests]


def rules_of(item: Element) -> list[ScoringRule]:
    found = [c for c in item.iter("respcondition") if c.find("conditionvar") is not None]
    scores = list(map(_score, found))
    top = max([NONE, *scores]) or FULL
    return [
        ScoringRule(
            condition.findall("conditionvar")[0],
            FULL * score / top,
            tuple(shown.get("linkrefid", "") for shown in condition.iter("displayfeedback")),
        )
        for condition, score in zip(found, scores, strict=True)
    ]


def _score(condition: Element) -> Decimal:
    for change in condition.iter("setvar"):
        if re.search("incorrect|wrong", change.get("varname", ""), re.IGNORECASE):
            continue
        text = text_at(change, ".", "0")
        score = FULL if text == "SCORE.max" else number(text, "the score")
        return -score if change.get("action") == "Subtract" else score
    return NONE


def _positive(condition: Element) -> Iterator[Element]:
    for test in condition:
        if test.tag == "varequal":
            yield test
        elif test.tag != "not":
            yield from _positive(test)


def bands(condition: Element) -> list[ImportedBand]:
    """The numbers that meet a condition: a value, a range, or either of several."""
    tests = [test for test in condition if test.tag != "other"]
    if condition.tag == "varequal":
        return [_exact(condition)]
    if len(tests) == 1 and tests[0].tag in ("or", "and"):
        return bands(tests[0])
    lows = [_value(test) for test in tests if test.tag in ("vargte", "vargt")]
    highs = [_value(test) for test in tests if test.tag in ("varlte", "varlt")]
    if condition.tag != "or" and len(lows) == len(highs) == 1 and len(tests) == 2:
        return [ImportedBand.between(lows[0], highs[0])]
    if any(test.tag not in ("varequal", "and", "or") for test in tests):
        raise CannotImport(
            Message(
                "question-without-key",
                "its answer is neither a number nor a range with two ends. Give it one.",
            )
        )
    found = [band for test in tests for band in bands(test)]
    if [test.tag for test in tests] != ["varequal", "and"] or len(found) != 2:
        return found
    exact, whole = found
    if whole.low <= exact.key <= whole.high:
        return [ImportedBand(exact.key, whole.low, whole.high)]
    if exact.low < exact.high:  # Canvas goes by the margin or precision where it states one.
        return [exact]
    raise CannotImport(
        Message(
            "conflicting-keys",
            f"its key, {exact.key}, is outside its range, so the two conflict. Correct one.",
            key=str(exact.key),
        )
    )


def _exact(test: Element) -> ImportedBand:
    key, reach = _value(test), NONE
    if margin := test.get("margin"):
        reach = number(margin, "the margin") * (
            key / 100 if test.get("margintype") == "percent" else 1
        )
    elif re.fullmatch("[0-9]{1,2}", digits := test.get("precision", "")):
        first = 0 if test.get("precisiontype") == "decimals" else key.adjusted() + 1
        reach = Decimal(5).scaleb(first - int(digits) - 1)
    return ImportedBand.around(key, reach)


def _value(test: Element) -> Decimal:
    return number(test.text or "", "the key")


# Items


def read_item(place: str, element: Element, setting: Setting) -> ImportedQuestion:
    if (formula := element.find(".//calculated")) is not None:
        return either_reading(
            lambda listed: _CanvasItem(place, element, setting).calculated(formula, listed)
        )
    return _CanvasItem(place, element, setting).question()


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
                Message(
                    "not-a-question",
                    "it is only text, and asks nothing. Copy it into the questions that need it.",
                )
            )
        if self._kind not in _KNOWN:
            raise CannotImport(
                Message(
                    "unsupported-question-type",
                    f'Canvas\'s type "{brief(self._kind)}" has no counterpart. '
                    "Write it as a template.",
                    type=self._kind,
                )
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
                Message(
                    "group-became-tag",
                    'it was drawn from a group, now its tag. A blueprint\'s "pick" draws likewise.',
                    group=setting.group,
                )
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
                Message(
                    "unsupported-question-type",
                    "its responses are not of a kind that Canvas writes. Write it as a template.",
                    type=self._kind,
                )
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
                        Message(
                            "key-not-an-option",
                            f'its key, "{brief(value)}", is not just one of its options. '
                            "Correct it.",
                            key=value,
                        )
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
                    Message(
                        "question-without-key",
                        f'"{brief(left)}" has no right match, so it has no key. Give it one.',
                        entry=left,
                    )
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
            raise CannotImport(
                Message("invalid-gap", "a blank is not named in its text, as [name]. Put it in.")
            )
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
            self._prose.note(
                Message(
                    "phrase-marking-changed",
                    "answers that were close to a phrase, or held it, now go to review.",
                )
            )
        options = self._options(response, response.get("ident"))
        phrases = (self._prose.words(_as_html(label)) for label in labels)
        return ImportedPhrases(
            tuple(
                ImportedOption(text, FULL, o.says) for text, o in zip(phrases, options, strict=True)
            )
        )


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


# Formula questions


@dataclass(frozen=True)
class CanvasFormula:
    answer: ImportedCalculation
    wildcards: Wildcards
    keys: tuple[Decimal, ...]

    def filled(self, html: str, *, is_given: bool = False) -> str:
        def held(found: re.Match[str]) -> str:
            term = self.wildcards.terms.get(found[1] or found[2])
            return self.wildcards.shown(term, is_given=is_given) if term else found[0]

        return re.sub(r"\[([^\[\]]{1,60})\]|`(\w{1,60})`", held, html)

    def complete(self, question: ImportedQuestion) -> ImportedQuestion:
        if self.wildcards.listed:
            return self.wildcards.fill(question, self.keys)
        examples = self.wildcards.examples(list(map(float, self.keys)), "Canvas's answer for set")
        return self.wildcards.fill(replace(question, examples=examples))


def read_formula(element: Element, prose: QuestionText, listed: bool) -> CanvasFormula:
    sets = list(element.iter("var_set"))
    keys = tuple(_listed(text_at(values, "answer")) for values in sets)
    variables = [_variable(variable, sets) for variable in element.findall("vars/var")]
    wildcards = Wildcards(variables, prose, listed=listed)
    if listed:
        expression = LISTED_KEY
        prose.note(
            Message(
                "values-from-listed-sets",
                "it draws one of the sets of values that Canvas listed, with Canvas's answer.",
            )
        )
    else:
        term = _key(element, wildcards)
        found = map(term.at, wildcards.sets) if variables else [term.at({})] * len(keys)
        if not all(math.isclose(a, b, rel_tol=1e-9) for a, b in zip(found, keys, strict=False)):
            raise CannotImport(
                Message(
                    "conflicting-keys",
                    "its formula does not give the answers that it lists. Correct one.",
                )
            )
        wildcards.check_spread(term)
        expression = term.text
    return CanvasFormula(
        ImportedCalculation((ImportedOption(expression, FULL),), _tolerance(element)),
        wildcards,
        keys,
    )


def _listed(text: str) -> Decimal:
    return number(re.sub(r"\*10\^", "e", text), "the listed value")


def _variable(variable: Element, sets: list[Element]) -> Variable:
    name = variable.get("name", "")
    own = (
        "".join(v.text or "" for v in values.findall("var") if v.get("name") == name)
        for values in sets
    )
    low, high = (as_number(text_at(variable, end)) for end in ("min", "max"))
    decimals = decimals_in(variable.get("scale") or variable.get("precision", ""))
    return Variable(name, tuple(map(_listed, own)), low, high, decimals)


def _key(element: Element, wildcards: Wildcards) -> Term:
    """The last formula, which may use what earlier ones named, as in ``area = w * h``."""
    known, term = dict(wildcards.terms), None
    formulas = [found for found in element.iter("formula") if text_at(found, ".")]
    if not 0 < len(formulas) <= MAX_FORMULAS:
        raise CannotImport(
            Message(
                "lms-formula-count",
                f"it needs from 1 to {MAX_FORMULAS} formulas, or a list of answers.",
                limit=MAX_FORMULAS,
                count=len(formulas),
            )
        )
    for formula in formulas:
        name, _, text = text_at(formula, ".").rpartition("=")
        known[name.strip()] = term = translate(text, known, php=False)
    assert term is not None
    places = [found.get("decimal_places") for found in (*element.findall("formulas"), formulas[-1])]
    return next((rounded(term, decimals_in(text)) for text in places if text), term)


def _tolerance(element: Element) -> str:
    text = text_at(element, "answer_tolerance", "0")
    kinds = [kind for found in element.iter("answer_tolerance") for kind in found.attrib.values()]
    is_share = text.endswith("%") or "percent" in kinds
    return spelt(abs(number(text.removesuffix("%"), "the tolerance"))) + "%" * is_share
