"""One question as a QTI item, with a response and a score for each of its answers."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

from qbank.exporters.html_writer import XML_DECLARATION, HtmlWriter, as_xml
from qbank.exporters.models import AnswerKind, LmsAnswer, LmsQuestion, Range, number
from qbank.exporters.qti_dialect import Dialect
from qbank.templates.variant import LETTERS

_DECLARED = {
    AnswerKind.NUMBER: ("single", "float"),
    AnswerKind.CHOICE: ("single", "identifier"),
    AnswerKind.CHOICES: ("multiple", "identifier"),
    AnswerKind.PAIRS: ("multiple", "directedPair"),
    AnswerKind.PHRASE: ("single", "string"),
    AnswerKind.ESSAY: ("single", "string"),
}


def item(question: LmsQuestion, html: HtmlWriter, q: Dialect) -> str:
    several = len(question.answers) > 1
    responses = [
        _QtiResponse(answer, f"_{place}" * several, html, q)
        for place, answer in enumerate(question.answers, 1)
    ]
    marked = [response for response in responses if response.answer.kind is not AnswerKind.ESSAY]
    outcomes = [_score(q, "SCORE", question.marks, by_hand=not marked)]
    outcomes.append(_outcome(q, "MAXSCORE", question.marks))
    rules = [rule for response in marked for rule in response.rules()]
    if several:
        outcomes += [_score(q, r.score, r.answer.marks, by_hand=r not in marked) for r in responses]
    if several and marked:
        scores = (q("variable", identifier=response.score) for response in marked)
        rules.append(q("setOutcomeValue", q("sum", *scores), identifier="SCORE"))
    feedback = {name: [text] for response in marked for name, text in response.feedback.items()}
    if question.solution or question.working:
        feedback["SOLUTION"] = [question.solution, *question.working]
        rules.append(_show(q, "SOLUTION"))
    if feedback:
        kind = {"cardinality": "multiple", "baseType": "identifier"}
        outcomes.append(q("outcomeDeclaration", identifier="FEEDBACK", **kind))
    shown = {"outcomeIdentifier": "FEEDBACK", "showHide": "show"}
    lines = [
        *(response.declaration() for response in responses),
        *outcomes,
        q("itemBody", html.blocks([question.stem]), *(response.body() for response in responses)),
        *([q("responseProcessing", *rules)] if rules else []),
        *(
            q.passage("modalFeedback", html.blocks(texts), identifier=name, **shown)
            for name, texts in feedback.items()
        ),
    ]
    root = q(
        "assessmentItem",
        *(f"\n{line}" for line in (*lines, "")),
        xmlns=q.namespace,
        identifier=question.id,
        title=question.name,
        adaptive=False,
        timeDependent=False,
    )
    return f"{XML_DECLARATION}{root}\n"


class _QtiResponse:
    """The XML for one answer of an item. Making its rules collects their texts in ``feedback``."""

    def __init__(self, answer: LmsAnswer, suffix: str, html: HtmlWriter, q: Dialect) -> None:
        self.answer, self._suffix, self._html, self._q = answer, suffix, html, q
        self.name, self.score = f"RESPONSE{suffix}", f"SCORE{suffix}"
        self.feedback: dict[str, str] = {}
        self._response = q("variable", identifier=self.name)
        self._choices = {LETTERS[n] + suffix: choice for n, choice in enumerate(answer.choices)}

    def _keys(self) -> list[str]:
        answer, suffix = self.answer, self._suffix
        pairs = enumerate(answer.pairs.matches, 1)
        return [
            *(number(each.value) for each in answer.ranges[:1]),
            *(name for name, choice in self._choices.items() if choice.right),
            *(f"L{row}{suffix} R{index + 1}{suffix}" for row, index in pairs),
            *answer.phrases[:1],
        ]

    @property
    def _is_mapped(self) -> bool:
        return self.answer.partial_credit and self.answer.kind in (
            AnswerKind.CHOICES,
            AnswerKind.PAIRS,
        )

    def declaration(self) -> str:
        q, keys, marks = self._q, self._keys(), self.answer.marks
        content = [q("correctResponse", *(q("value", as_xml(k)) for k in keys))] if keys else []
        if self._is_mapped:
            # A share is rounded up and the total is capped, so that the key earns every mark.
            each = number(marks / len(keys) + Fraction(1, 2 * 10**7) - Fraction(1, 10**12))
            wrong = -2 * marks if self.answer.kind is AnswerKind.CHOICES else Fraction(0)
            entries = (q("mapEntry", mapKey=key, mappedValue=each) for key in keys)
            bounds = {"lowerBound": 0, "upperBound": number(marks)}
            content.append(q("mapping", *entries, defaultValue=number(wrong), **bounds))
        many, type = _DECLARED[self.answer.kind]
        return q(
            "responseDeclaration", *content, identifier=self.name, cardinality=many, baseType=type
        )

    def body(self) -> str:
        q, answer, html = self._q, self.answer, self._html
        words = html.blocks(answer.prompt)
        if answer.kind is AnswerKind.PAIRS:
            return words + self._match()
        if answer.choices:
            options = (
                q("simpleChoice", html.inline(choice.text), identifier=name)
                for name, choice in self._choices.items()
            )
            return words + q(
                "choiceInteraction",
                *options,
                responseIdentifier=self.name,
                shuffle=not answer.fixed_order,
                maxChoices=1 if answer.kind is AnswerKind.CHOICE else 0,
            )
        if answer.kind is not AnswerKind.ESSAY:
            box = q("textEntryInteraction", responseIdentifier=self.name, expectedLength=20)
            return f"{words}<p>{box}</p>"
        words += q("extendedTextInteraction", responseIdentifier=self.name, expectedLines=15)
        if guide := html.blocks(answer.guide):
            use = "scoring" if q.hyphenated else None
            words += q.passage("rubricBlock", guide, view="scorer", use=use)
        return words

    def _match(self) -> str:
        q, (left, right, _) = self._q, self.answer.pairs

        def side(letter: str, texts: Iterable[str], most: int) -> str:
            entries = (
                q(
                    "simpleAssociableChoice",
                    self._html.inline(text),
                    identifier=f"{letter}{place}{self._suffix}",
                    matchMax=most,
                )
                for place, text in enumerate(texts, 1)
            )
            return q("simpleMatchSet", *entries)

        return q(
            "matchInteraction",
            side("L", left, 1),
            side("R", right, len(left)),
            responseIdentifier=self.name,
            shuffle=False,
            maxAssociations=len(left),
        )

    def rules(self) -> Iterator[str]:
        """The scoring rules. They reset the score first, so an earlier attempt has no effect."""
        q = self._q
        yield self._set_score(Fraction(0))
        yield _condition(q, self._branches())
        for name, choice in self._choices.items():
            if choice.feedback:
                value = q("baseValue", name, baseType="identifier")
                chosen = q(
                    "member" if self.answer.kind is AnswerKind.CHOICES else "match",
                    value,
                    self._response,
                )
                yield _condition(
                    q, [(chosen, self._feedback_rule(f"SAYS_{name}", choice.feedback))]
                )

    def _branches(self) -> Iterator[tuple[str, str]]:
        q, answer = self._q, self.answer
        answered = q("not", q("isNull", self._response))
        if answer.kind is AnswerKind.NUMBER:
            for place, each in enumerate(answer.ranges, 1):
                show_feedback = each.feedback and self._feedback_rule(
                    f"SAYS_{place}{self._suffix}", each.feedback
                )
                yield self._within(each), self._set_score(each.credit) + show_feedback
        elif answer.kind is AnswerKind.PHRASE:
            phrases = (q("baseValue", as_xml(text), baseType="string") for text in answer.phrases)
            same = (q("stringMatch", self._response, text, caseSensitive=False) for text in phrases)
            yield q("or", *same), self._set_score(Fraction(1))
        elif self._is_mapped:
            mapped = q("mapResponse", identifier=self.name)
            yield answered, q("setOutcomeValue", mapped, identifier=self.score)
        else:
            key = q("correct", identifier=self.name)
            yield q("match", self._response, key), self._set_score(Fraction(1))
            if (
                answer.kind is AnswerKind.CHOICE
                and (lost := min(c.credit for c in answer.choices)) < 0
            ):
                yield answered, self._set_score(lost)

    def _within(self, each: Range) -> str:
        """Uses bounds, since QTI players disagree about tolerances, above all for negative keys."""
        q = self._q
        low, high = (_float(q, edge) for edge in (each.low, each.high))
        return q("and", q("gte", self._response, low), q("lte", self._response, high))

    def _set_score(self, credit: Fraction) -> str:
        q = self._q
        return q("setOutcomeValue", _float(q, credit * self.answer.marks), identifier=self.score)

    def _feedback_rule(self, name: str, text: str) -> str:
        self.feedback[name] = text
        return _show(self._q, name)


def _condition(q: Dialect, branches: Iterable[tuple[str, str]]) -> str:
    each = (q("responseElseIf" if n else "responseIf", *pair) for n, pair in enumerate(branches))
    return q("responseCondition", *each)


def _show(q: Dialect, name: str) -> str:
    shown = q("variable", identifier="FEEDBACK"), q("baseValue", name, baseType="identifier")
    return q("setOutcomeValue", q("multiple", *shown), identifier="FEEDBACK")


def _float(q: Dialect, value: Decimal | Fraction) -> str:
    return q("baseValue", number(value), baseType="float")


def _score(q: Dialect, name: str, marks: Fraction, *, by_hand: bool) -> str:
    scorer = "human" if by_hand and q.hyphenated else None
    return _outcome(q, name, Fraction(0), normalMaximum=number(marks), externalScored=scorer)


def _outcome(q: Dialect, name: str, default: Fraction, **more: object) -> str:
    value = q("defaultValue", q("value", number(default)))
    return q(
        "outcomeDeclaration", value, identifier=name, cardinality="single", baseType="float", **more
    )
